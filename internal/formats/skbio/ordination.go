// Package skbio writes scikit-bio's ordination format, which QIIME 2 imports and Emperor draws.
package skbio

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Ordination is a map of samples, with an eigenvalue and a share for each axis.
type Ordination struct {
	Samples     []string
	Axes        [][]float64
	Eigenvalues []float64
	Explained   []float64
}

// The format has no quoting, so an id cannot hold what parts cells and lines.
var oneCell = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ")

// WriteOrdination writes the format's six sections, three of them empty.
func WriteOrdination(w io.Writer, o Ordination) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "Eigvals\t%d\n%s\n\n", len(o.Axes), cells(o.Eigenvalues))
	fmt.Fprintf(out, "Proportion explained\t%d\n%s\n\n", len(o.Axes), cells(o.Explained))
	fmt.Fprintf(out, "Species\t0\t0\n\nSite\t%d\t%d\n", len(o.Samples), len(o.Axes))
	point := make([]float64, len(o.Axes))
	for sample, id := range o.Samples {
		for k, axis := range o.Axes {
			point[k] = axis[sample]
		}
		fmt.Fprintf(out, "%s\t%s\n", oneCell.Replace(id), cells(point))
	}
	fmt.Fprint(out, "\nBiplot\t0\t0\n\nSite constraints\t0\t0\n")
	return out.Flush()
}

func cells(values []float64) string {
	texts := make([]string, len(values))
	for k, value := range values {
		texts[k] = strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strings.Join(texts, "\t")
}
