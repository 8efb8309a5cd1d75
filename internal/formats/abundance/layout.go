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
	if reading.Options.IDColumn == "" && holdsValues(grid, id) {
		id = -1
		for column := range header {
			if numbers, words := grid.Census(column); id < 0 && words > numbers && grid.Distinct(column) && !taxonomy.HoldsLineages(grid.Rows, column) {
				id = column
			}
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
		case words > numbers || numbers == 0 && isAnnotation(name) || namesClass(name):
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
	l.separateMetadata()
	return l, nil
}

// namesClass knows the column in which a table of attributes has each row's class, often as a number.
func namesClass(heading string) bool {
	return len(heading) < 8 && formats.OneOf(heading, "label", "class", "target", "group", "cluster")
}

// separateMetadata finds measurements such as age before or after a run of columns
// that are named like features, as in the CSV behind QIIME 2's bar plots.
func (l *Layout) separateMetadata() {
	if formats.NamesFeatures(l.corner()) || most(l.firstIDs(), isFeatureID) {
		return
	}
	first := slices.IndexFunc(l.Names, isFeatureID)
	if first < 0 {
		return
	}
	last := len(l.Names) - 1
	for !isFeatureID(l.Names[last]) {
		last--
	}
	if run := l.Names[first : last+1]; len(run) < 3 || !most(run, isFeatureID) {
		return
	}
	values, names := l.Values, l.Names
	l.Values, l.Names = nil, nil
	for k, name := range names {
		if k >= first && k <= last || formats.NamesTotal(name) || formats.OneOf(name, "unassigned", "unclassified", "unknown", "other", "others", "bacteria", "archaea", "eukaryota") {
			l.Values, l.Names = append(l.Values, values[k]), append(l.Names, name)
		} else {
			l.Words = append(l.Words, values[k])
		}
	}
	slices.Sort(l.Words)
}

// holdsValues tells a first column of values from one of numbered ids: its
// numbers repeat, or its heading is one of a series, as in "V1, V2".
func holdsValues(grid *delimited.Grid, column int) bool {
	heading := grid.Header.Cell(column)
	if numbers, words := grid.Census(column); words > 0 || numbers == 0 || heading == "" || formats.NamesIDs(heading) || strings.HasSuffix(formats.Key(heading), "id") {
		return false
	}
	stem := strings.TrimRight(heading, "0123456789")
	return !grid.Distinct(column) || isFeatureID(heading) || stem != heading && stem != "" && stem == strings.TrimRight(grid.Header.Cell(column+1), "0123456789")
}

// isAnnotation knows the columns that pipelines put beside the counts.
func isAnnotation(heading string) bool {
	key := formats.Key(heading)
	return strings.HasSuffix(key, "taxid") || slices.Contains([]string{"taxonomyid", "taxonid", "ncbiid", "confidence", "taxonomy", "consensuslineage",
		"sequence", "seq", "sequencelength", "seqlength", "numotus", "otusize", "asvsize", "additionalspecies", "evalue", "pident", "metadatansti"}, key)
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
