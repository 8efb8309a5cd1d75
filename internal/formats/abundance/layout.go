package abundance

import (
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

// Layout says what each column of a text table holds.
type Layout struct {
	// Values are the columns of abundances, and Names their ids.
	Values []int
	Names  []string
	// Lineage holds the taxonomy, and Words whatever else is said of the rows.
	Lineage taxonomy.Columns
	Words   []int

	grid *delimited.Grid
	// id is a column, delimited.NoColumn or byLineage.
	id   int
	mark mark
	// measured is set where measurements of samples stand beside the abundances.
	measured bool
	// skipped are columns that are of no use to a study.
	skipped []int
	spreads []spread
}

// byLineage stands for the column of ids where only the ranks name the rows.
const byLineage = -2

// NewLayout tells the columns apart by their headings and first rows.
func NewLayout(grid *delimited.Grid, reading *formats.Reading) (*Layout, error) {
	id, err := findIDs(grid, reading)
	if err != nil {
		return nil, err
	}
	header := grid.Header.Cells
	l := &Layout{grid: grid, id: id, Lineage: taxonomy.FindColumns(grid, id), spreads: make([]spread, len(header))}
	l.mark = findMark(header)
	for column := grid.First; column < len(header); column++ {
		name := header[column]
		if column == id || slices.Contains(l.Lineage.Places, column) {
			continue
		}
		s := spreadOf(grid, column)
		_, marked := l.mark.cut(name)
		switch l.spreads[column] = s; {
		case name == "" && (s.numbers+s.words == 0 || column < id):
		case s.words > s.numbers || s.numbers == 0 && (isAnnotation(name) || taxonomy.NamesRank(name)) || namesClass(name) || slices.Contains(reading.Categories, name):
			l.Words = append(l.Words, column)
		case isAnnotation(name) || column < id && grid.Counts(column) || !marked || name == "tot_all":
			l.skipped = append(l.skipped, column)
		default:
			l.Values = append(l.Values, column)
		}
	}
	l.name()
	if formats.NamesFeatures(l.Corner()) || AreFeatures(l.FirstIDs()) || len(l.Lineage.Places) > 0 && !most(l.Names, isFeatureID) {
		l.separateAnnotations()
	} else if !l.keepFeatureRun() && reading.Options.Orientation != formats.SamplesAsColumns {
		l.separateMeasurements()
	}
	l.applyRoles(reading.Options.ColumnRoles)
	return l, nil
}

func (l *Layout) name() {
	l.Names = l.headings(l.Values)
	for k := range l.Names {
		l.Names[k], _ = l.mark.cut(l.Names[k])
	}
}

// setAside takes some of the columns of numbers for something other than abundances.
func (l *Layout) setAside(to *[]int, aside func(k int) bool) {
	var kept []int
	for k, column := range l.Values {
		if aside(k) {
			*to = append(*to, column)
		} else {
			kept = append(kept, column)
		}
	}
	l.Values = kept
	slices.Sort(*to)
	l.name()
}

// applyRoles gives columns the roles that the user chose.
func (l *Layout) applyRoles(roles map[string]string) {
	if len(roles) == 0 {
		return
	}
	lineage := slices.Clone(l.Lineage.Places)
	lists := map[string]*[]int{formats.RoleAbundance: &l.Values, formats.RoleMetadata: &l.Words, formats.RoleTaxonomy: &lineage, formats.RoleIgnored: &l.skipped}
	for column, name := range l.grid.Header.Cells {
		if to := lists[roles[name]]; to != nil && column != l.id {
			for _, list := range lists {
				*list = slices.DeleteFunc(*list, func(other int) bool { return other == column })
			}
			at, _ := slices.BinarySearch(*to, column)
			*to = slices.Insert(*to, at, column)
		}
	}
	if !slices.Equal(lineage, l.Lineage.Places) {
		l.Lineage = taxonomy.ColumnsAt(l.grid, lineage)
	}
	if l.id == byLineage && len(lineage) == 0 {
		l.id = delimited.NoColumn
	}
	l.name()
}

// roles lists the role of each column. Of very many abundances only those at the edges are listed, where the doubt is.
func (l *Layout) roles(chosen map[string]string) []formats.ColumnRole {
	const atEachEdge = 100
	all := slices.Repeat([]string{formats.RoleIgnored}, len(l.grid.Header.Cells))
	for k, column := range l.Values {
		if all[column] = formats.RoleAbundance; k >= atEachEdge && k < len(l.Values)-atEachEdge && chosen[l.grid.Header.Cell(column)] == "" {
			all[column] = ""
		}
	}
	for _, column := range l.Words {
		all[column] = formats.RoleMetadata
	}
	for _, column := range l.Lineage.Places {
		all[column] = formats.RoleTaxonomy
	}
	if l.id >= 0 {
		all[l.id] = formats.RoleID
	}
	return formats.ColumnRoles(l.grid.Header.Cells, all)
}

// namesClass knows the column in which a table of attributes has each row's class, often as a number.
func namesClass(heading string) bool {
	return len(heading) < 8 && formats.OneOf(heading, "label", "class", "target", "group", "cluster")
}

// isAnnotation knows the columns that pipelines put beside the counts.
func isAnnotation(heading string) bool {
	key := formats.Key(heading)
	return strings.HasSuffix(key, "taxid") || slices.Contains([]string{"taxonomyid", "taxonid", "ncbiid", "confidence", "taxonomy", "consensuslineage",
		"sequence", "seq", "sequencelength", "seqlength", "numotus", "otusize", "asvsize", "additionalspecies", "evalue", "pident", "metadatansti"}, key)
}

// Corner returns the heading over the rows' ids.
func (l *Layout) Corner() string {
	if l.id < 0 {
		return ""
	}
	return l.grid.Header.Cell(l.id)
}

func (l *Layout) headings(columns []int) []string { return table.Pick(l.grid.Header.Cells, columns) }

// FirstIDs returns the ids of the first rows, if a column holds them.
func (l *Layout) FirstIDs() []string {
	if l.id < 0 {
		return nil
	}
	return l.grid.Column(l.id)
}

// TextColumns counts the columns beside the abundances that are not measurements.
func (l *Layout) TextColumns() int {
	return count(l.Words, func(column int) bool { return !l.measured || l.spreads[column].words > 0 })
}
