package delimited

import (
	"io"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
)

// WriteTable writes a table with a row a feature and a column a sample.
func WriteTable(out io.Writer, t *table.Table) error {
	w := NewWriter(out)
	w.Text("feature-id")
	w.Row(t.Samples...)
	byFeature := t.Transposed()
	for feature, id := range t.Features {
		w.Text(id)
		w.Number(byFeature.Dense(feature)...)
		w.End()
	}
	return w.Flush()
}

// WriteMetadata writes QIIME 2 metadata. The row of types is there only when a
// column would otherwise be read back as another type.
func WriteMetadata(out io.Writer, m *table.Metadata) error {
	w := NewWriter(out)
	w.Text("sample-id")
	w.Row(m.Names()...)
	types, needed := []string{"#q2:types"}, false
	for _, column := range m.Columns {
		if column.Numeric() {
			types = append(types, formats.Numeric)
			continue
		}
		types = append(types, formats.Categorical)
		words := false
		for _, text := range column.Text {
			words = words || text != "" && !IsNumber(text)
			needed = needed || formats.IsNA(text)
		}
		needed = needed || !words
	}
	if needed {
		w.Row(types...)
	}
	for sample, id := range m.Samples {
		w.Text(id)
		for _, column := range m.Columns {
			if column.Numeric() {
				w.Number(column.Numbers[sample])
			} else {
				w.Text(column.Text[sample])
			}
		}
		w.End()
	}
	return w.Flush()
}

// WriteTaxonomy writes a taxonomy as QIIME 2 exports it.
func WriteTaxonomy(out io.Writer, t *phylo.Taxonomy) error {
	w := NewWriter(out)
	w.Row("Feature ID", "Taxon")
	for feature, id := range t.Features {
		lineage := strings.Join(t.Lineages[feature], "; ")
		if lineage == "" {
			lineage = phylo.Unassigned
		}
		w.Row(id, lineage)
	}
	return w.Flush()
}
