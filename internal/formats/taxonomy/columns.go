package taxonomy

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// Columns says where a grid keeps its lineages: in one column, or in one a rank.
type Columns struct {
	Places []int
	// Ranks is nil for one column of whole lineages, and for ranks that are only numbered.
	Ranks []string
}

// headedRanks are the ranks that may head a column, from the top.
var headedRanks = []string{"domain", "superkingdom", "kingdom", "supergroup", "division", "subdivision", "phylum", "subphylum", "class", "subclass",
	"order", "suborder", "family", "subfamily", "genus", "species", "subspecies", "strain"}

var numberedRank = regexp.MustCompile(`^(rank|taxonomy|tax|ta|level|l)\d\d?$`)

func rankNamed(heading string) string {
	key := strings.TrimPrefix(formats.Key(heading), "tax")
	if key == "phyla" {
		return "phylum"
	}
	if slices.Contains(headedRanks, key) {
		return key
	}
	return ""
}

// FindColumns looks for lineages in every column but that of the ids.
func FindColumns(grid *delimited.Grid, id int) Columns {
	var named, numbered Columns
	whole := -1
	for column := grid.First; column < len(grid.Header.Cells); column++ {
		heading := grid.Header.Cells[column]
		if column == id || isNumeric(grid, column) {
			continue
		}
		switch rank := rankNamed(heading); {
		case rank != "" && !slices.Contains(named.Ranks, rank):
			named.Places, named.Ranks = append(named.Places, column), append(named.Ranks, rank)
		case numberedRank.MatchString(formats.Key(heading)):
			numbered.Places = append(numbered.Places, column)
		case formats.OneOf(heading, "taxon", "taxonomy", "consensuslineage", "lineage", "classification", "taxa"):
			whole = column
		case whole < 0 && HoldsLineages(grid.Rows, column):
			whole = column
		}
	}
	switch {
	case len(named.Places) >= 2:
		named.sortRanks()
		return named
	case whole >= 0:
		return Columns{Places: []int{whole}}
	case len(numbered.Places) >= 2:
		return numbered
	case slices.Equal(named.Ranks, []string{"genus"}) || slices.Equal(named.Ranks, []string{"phylum"}):
		return named // "class" or "species" alone may well describe samples
	}
	return Columns{}
}

func isNumeric(grid *delimited.Grid, column int) bool {
	for _, row := range grid.Rows {
		if cell := row.Cell(column); cell != "" && !formats.IsNA(cell) {
			return delimited.IsNumber(cell)
		}
	}
	return false
}

// sortRanks puts the top rank first, where EMU and others start from the species.
func (c *Columns) sortRanks() {
	places := map[string]int{}
	for k, rank := range c.Ranks {
		places[rank] = c.Places[k]
	}
	slices.SortFunc(c.Ranks, func(a, b string) int { return slices.Index(headedRanks, a) - slices.Index(headedRanks, b) })
	for k, rank := range c.Ranks {
		c.Places[k] = places[rank]
	}
}

// HoldsLineages reports whether most of a column's cells are lineages.
func HoldsLineages(rows []delimited.Record, column int) bool {
	lineages, others := 0, 0
	for _, row := range rows {
		if cell := row.Cell(column); IsLineage(cell) {
			lineages++
		} else if cell != "" {
			others++
		}
	}
	return lineages > others
}

// Taxonomy builds the taxonomy from each feature's cells in the columns.
func (c Columns) Taxonomy(features []string, cells [][]string) *phylo.Taxonomy {
	if len(c.Places) > 1 || c.Ranks != nil {
		return FromLevels(features, c.Ranks, cells)
	}
	lineages := make([]string, len(cells))
	for k := range cells {
		lineages[k] = cells[k][0]
	}
	return FromLineages(features, lineages)
}
