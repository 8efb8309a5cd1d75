package abundance

import (
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

// Layout says what each column of a text table holds.
type Layout struct {
	// Values are the columns of numbers, and Names their ids.
	Values []int
	Names  []string
	// Lineage holds the taxonomy, and Words any other text.
	Lineage taxonomy.Columns
	Words   []int

	grid *delimited.Grid
	// id is -1 where the rows have no ids.
	id      int
	bracken bool
	// skipped are columns of numbers that are not abundances.
	skipped []int
}

// NewLayout tells the columns apart by their headings and first rows.
func NewLayout(grid *delimited.Grid, reading *formats.Reading) (*Layout, error) {
	id, err := grid.IDColumn(reading)
	if err != nil {
		return nil, err
	}
	header := grid.Header.Cells
	if heading := grid.Header.Cell(id); reading.Options.IDColumn == "" && heading != "" && !strings.Contains(formats.Key(heading), "id") && !formats.NamesIDs(heading) {
		if numbers, words := grid.Census(id); words == 0 && numbers > 0 && !grid.Distinct(id) {
			id = -1
		}
	}
	l := &Layout{grid: grid, id: id, Lineage: taxonomy.FindColumns(grid, id)}
	l.bracken = slices.ContainsFunc(header, func(heading string) bool {
		sample, ok := strings.CutSuffix(heading, "_num")
		return ok && slices.Contains(header, sample+"_frac")
	})
	for column := grid.First; column < len(header); column++ {
		name := header[column]
		if column == id || slices.Contains(l.Lineage.Places, column) {
			continue
		}
		numbers, words := grid.Census(column)
		switch {
		case name == "" && (numbers+words == 0 || column < id):
		case words > numbers || numbers == 0 && isAnnotation(name):
			l.Words = append(l.Words, column)
		case isAnnotation(name) || column < id && grid.Counts(column) || l.bracken && !strings.HasSuffix(name, "_num"):
			l.skipped = append(l.skipped, column)
		default:
			if l.bracken {
				name = strings.TrimSuffix(name, "_num")
			}
			l.Values, l.Names = append(l.Values, column), append(l.Names, name)
		}
	}
	return l, nil
}

// isAnnotation knows the columns that pipelines put beside the counts.
func isAnnotation(heading string) bool {
	key := formats.Key(heading)
	return strings.HasSuffix(key, "taxid") || slices.Contains([]string{"taxonomyid", "taxonid", "ncbiid", "confidence", "taxonomy", "consensuslineage",
		"sequence", "seq", "sequencelength", "seqlength", "otusize", "asvsize", "additionalspecies", "evalue", "pident", "metadatansti"}, key)
}

func (l *Layout) corner() string {
	if l.id < 0 {
		return ""
	}
	return l.grid.Header.Cell(l.id)
}

func (l *Layout) headings(columns []int) []string {
	names := make([]string, len(columns))
	for k, column := range columns {
		names[k] = l.grid.Header.Cell(column)
	}
	return names
}

func (l *Layout) firstIDs() []string {
	if l.id < 0 {
		return nil
	}
	ids := make([]string, len(l.grid.Rows))
	for k, row := range l.grid.Rows {
		ids[k] = row.Cell(l.id)
	}
	return ids
}
