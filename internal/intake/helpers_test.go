package intake

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// A small study, written for these tests.
const (
	smallTable    = "id\tS1\tS2\tS3\nOTU1\t5\t0\t1200\nOTU2\t0\t7\t3\nOTU3\t2\t1\t0\n"
	smallShown    = "OTU1 OTU2 OTU3 | S1: 5 0 2 | S2: 0 7 1 | S3: 1200 3 0"
	smallMetadata = "sample-id\tsite\tpH\nS3\tskin\t5.5\nS1\tgut\t7\nS2\tgut\t6.25\n"
	smallColumns  = `site ["gut" "gut" "skin"]; pH [7 6.25 5.5]`
	smallTree     = "((OTU1:1,OTU2:2):1,OTU3:3);"
	smallTaxonomy = "Feature ID\tTaxon\nOTU1\tk__B; p__X\nOTU2\tk__B; p__Y\nOTU3\tk__A\n"
)

func file(name, content string) Source {
	return Source{Name: name, Size: int64(len(content)), Open: func() (File, error) { return memoryFile{strings.NewReader(content)}, nil }}
}

type memoryFile struct{ *strings.Reader }

func (memoryFile) Close() error { return nil }

func with(source Source, options Options) Source {
	source.Options = options
	return source
}

func tryLoad(t testing.TB, sources ...Source) (*study.Study, error) {
	loaded, _, err := Load(t.Context(), sources, limits.Default())
	return loaded, err
}

func load(t testing.TB, sources ...Source) *study.Study {
	t.Helper()
	loaded, err := tryLoad(t, sources...)
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func showColumns(st *study.Study) string {
	var columns []string
	for _, column := range st.Metadata.Columns {
		if column.Numeric() {
			columns = append(columns, fmt.Sprint(column.Name, " ", column.Numbers))
		} else {
			columns = append(columns, fmt.Sprintf("%s %q", column.Name, column.Text))
		}
	}
	return strings.Join(columns, "; ")
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func gzipped(t testing.TB, content string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, content)
	must(t, err)
	must(t, w.Close())
	return packed.String()
}

// zipped packs pairs of name and content.
func zipped(t testing.TB, pairs ...string) string {
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	for k := 0; k < len(pairs); k += 2 {
		entry, err := w.Create(pairs[k])
		must(t, err)
		_, err = io.WriteString(entry, pairs[k+1])
		must(t, err)
	}
	must(t, w.Close())
	return packed.String()
}

func artifact(t testing.TB, semanticType, name, content string) string {
	return zipped(t, "u/VERSION", "QIIME 2\narchive: 7.0\nframework: 2025.4.0\n", "u/metadata.yaml", "uuid: u\ntype: "+semanticType+"\n",
		"u/provenance/VERSION", "", "u/data/"+name, content)
}

// book makes a workbook of pairs of sheet name and TSV, which edit may then change.
func book(t testing.TB, edit func(*excelize.File), pairs ...string) string {
	f := excelize.NewFile() // its first sheet stays empty
	for k := 0; k < len(pairs); k += 2 {
		_, err := f.NewSheet(pairs[k])
		must(t, err)
		for row, line := range strings.Split(pairs[k+1], "\n") {
			for column, cell := range strings.Split(line, "\t") {
				place, _ := excelize.CoordinatesToCellName(column+1, row+1)
				must(t, f.SetCellDefault(pairs[k], place, cell))
			}
		}
	}
	if edit != nil {
		edit(f)
	}
	var packed bytes.Buffer
	must(t, f.Write(&packed))
	return packed.String()
}
