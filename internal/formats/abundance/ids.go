package abundance

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// findIDs returns the column that names the rows. The first does not if it holds values, or repeats a few words.
func findIDs(grid *delimited.Grid, reading *formats.Reading) (int, error) {
	id, err := grid.IDColumn(reading)
	if err != nil || reading.Options.IDColumn != "" {
		return id, err
	}
	if name := slices.Index(grid.Header.Cells, "name"); name >= 0 && findMark(grid.Header.Cells).isSet() {
		return name, nil
	}
	if frogs := slices.Index(grid.Header.Cells, "observation_name"); frogs >= 0 && !grid.Distinct(id) {
		return frogs, nil
	}
	ranks := taxonomy.FindColumns(grid, delimited.NoColumn)
	isRank := len(ranks.Places) > 1 && slices.Contains(ranks.Places, id)
	// A column "Sample" may number the replicates within each site.
	replicates := formats.NamesSamples(grid.Header.Cell(id)) && 2*grid.Levels(id) <= len(grid.Rows) && areTaxa(grid.Header.Cells)
	repeats := !grid.Distinct(id) && (isRank || replicates || 3*grid.Levels(id) <= 2*len(grid.Rows) && !formats.NamesIDs(grid.Header.Cell(id)))
	values := holdsValues(grid, id)
	if !repeats && !values {
		return id, nil
	}
	best, bestMerit := delimited.NoColumn, 0
	for column, heading := range grid.Header.Cells {
		if numbers, words := grid.Census(column); words <= numbers || !grid.Distinct(column) || !values && slices.Contains(ranks.Places, column) || taxonomy.HoldsLineages(grid.Rows, column) {
			continue
		}
		merit := 1
		switch cells := grid.Column(column); {
		case values:
		case formats.NamesIDs(heading) || most(cells, featureName.MatchString):
			merit = 3
		case formats.NamesPlaces(heading) || formats.NamesTaxa(heading):
			merit = 2
		}
		if merit > bestMerit {
			best, bestMerit = column, merit
		}
	}
	switch {
	case values && bestMerit == 0 && len(ranks.Places) > 2, values && bestMerit == 0 && slices.Contains(ranks.Ranks, "phylum"):
		return byLineage, nil
	case bestMerit < 2 && !values && len(ranks.Places) > 0 && (isRank || !slices.Contains(ranks.Places, id)):
		return byLineage, nil
	case bestMerit < 2 && formats.OneOf(grid.Header.Cell(id), "domain", "kingdom", "phylum", "family", "genus"):
		return id, nil
	case bestMerit == 0 && !values && len(grid.Header.Cells) < 6:
		return id, nil // perhaps a long table, which must not pass for a wide one
	}
	return best, nil
}

// holdsValues tells a first column of values from one of numbered ids: its
// numbers repeat, or its heading is one of a series, as in "V1, V2", or a taxon's.
func holdsValues(grid *delimited.Grid, column int) bool {
	heading := grid.Header.Cell(column)
	if numbers, words := grid.Census(column); words > 0 || numbers == 0 || heading == "" || formats.NamesIDs(heading) || strings.HasSuffix(formats.Key(heading), "id") {
		return false
	}
	stem := strings.TrimRight(heading, "0123456789")
	return !grid.Distinct(column) || isFeatureID(heading) || stem != heading && stem != "" && stem == strings.TrimRight(grid.Header.Cell(column+1), "0123456789") ||
		taxonName.MatchString(heading) && taxonName.MatchString(grid.Header.Cell(column+1))
}

// rowID returns the id of the row whose cells these are.
func (s *scan) rowID() string {
	switch l := s.layout; {
	case l.id == delimited.NoColumn:
		return strconv.Itoa(len(s.ids) + 1)
	case l.id == byLineage, s.cells[l.id] == "" && len(l.Lineage.Places) > 1 && taxonomy.NamesRank(l.Corner()):
		if l.id != byLineage {
			s.unranked++
		}
		var levels []string
		for _, column := range l.Lineage.Places {
			levels = append(levels, cmp.Or(s.cells[column], "__")) // as QIIME 2 writes a rank that is not assigned
		}
		return strings.Join(levels, ";")
	default:
		return s.cells[l.id]
	}
}

// partNamesakes keeps apart the rows that only a taxon names, where several have the same, as "uncultured" does.
func (g *gathered) partNamesakes() {
	if g.samplesAsRows || !g.namedByTaxa() {
		return
	}
	times := map[string]int{}
	var repeated []string
	for row, id := range g.ids {
		if times[id]++; times[id] > 1 && id != "" {
			g.table.Features[row] = id + " (" + strconv.Itoa(times[id]) + ")"
			if times[id] == 2 {
				repeated = append(repeated, formats.Shorten(id))
			}
		}
	}
	if g.ids = g.table.Features; repeated != nil {
		g.Notices.Addf("namesakes", "Some taxa have several rows, which were numbered and kept as features of their own: %s.", notice.Names(repeated))
	}
}

// namedByTaxa tells names, which a few rows may share, from ids such as "OTU1", which none may.
func (g *gathered) namedByTaxa() bool {
	l := g.layout
	if l.id == byLineage || len(l.Values) < 3 {
		return l.id == byLineage
	}
	named := areTaxa(g.ids) || formats.OneOf(l.Corner(), "taxon", "taxa") && !most(g.ids, isFeatureID)
	return taxonomy.NamesRank(l.Corner()) || most(g.ids, taxonomy.IsLineage) || named && 4*len(table.Places(g.ids)) >= 3*len(g.ids)
}

// noteIDs says where the rows' ids came from, if not plainly from the first column.
func (g *gathered) noteIDs() {
	switch l := g.layout; l.id {
	case delimited.NoColumn:
		g.Notices.Addf("rows-numbered", "Its rows have no ids, and were numbered from 1.")
	case byLineage:
		g.Notices.Addf("id-column", "Its rows have no ids, and were named by their lineages, such as %s.", formats.Quote(g.ids[0]))
	default:
		if n := g.unranked; n > 0 {
			g.Notices.Addf("named-by-lineage", "%s nothing in the column %s, and %s named by the other ranks.", notice.Count(n, "row")+notice.Plural(n, " has", " have"), formats.Quote(l.Corner()), notice.Plural(n, "was", "were"))
		}
		_, words := l.grid.Census(l.id)
		doubtful := words == 0 && l.Corner() != "" && !formats.NamesIDs(l.Corner())
		if g.Options.IDColumn == "" && (l.id != l.grid.First || doubtful) {
			g.Notices.Addf("id-column", "The ids of its rows, such as %s, were taken from the column %s.", formats.Quote(g.ids[0]), formats.Quote(l.Corner()))
		}
	}
}
