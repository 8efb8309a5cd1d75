package intake

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

const previewRows, previewColumns = 6, 8

// preview shows the top left corner of a part as it was understood, under a row of headings.
func preview(c formats.Content) [][]string {
	switch {
	case c.Table != nil:
		t := c.Table
		var dense [][]float64
		for sample := range min(len(t.Samples), previewRows) {
			dense = append(dense, t.Dense(sample))
		}
		return corner("sample", t.Samples, t.Features, previewColumns, func(i, j int) string { return shown(dense[i][j]) })
	case c.Distances != nil:
		return corner("sample", c.Samples, c.Samples, previewColumns, func(i, j int) string { return shown(c.Distances.At(i, j)) })
	case c.Sequences != nil:
		return corner("sample", c.Samples, []string{"sequence"}, 1, func(i, _ int) string { return c.Sequences[i] })
	case c.Metadata != nil:
		m := c.Metadata
		return corner("sample", m.Samples, m.Names(), len(m.Columns), func(i, j int) string { return m.Columns[j].Text[i] })
	case c.Taxonomy != nil:
		t := c.Taxonomy
		return corner("feature", t.Features, t.Ranks, len(t.Ranks), func(i, j int) string {
			return delimited.Record{Cells: t.Lineages[i]}.Cell(j)
		})
	case c.Tree != nil:
		tips := c.Tree.Tips()
		return corner("tip", tipNames(c.Tree), []string{"branch length"}, 1, func(i, _ int) string { return shown(c.Tree.Length[tips[i]]) })
	}
	return nil
}

// Depth is a sample's total, and its rank from 1 among the totals.
type Depth struct {
	Sample string  `json:"sample"`
	Rank   int     `json:"rank"`
	Total  float64 `json:"total"`
}

// depths lists every sample or, of very many, an even spread with both ends.
func depths(t *table.Table) []Depth {
	const most = 2000
	if t.HasNegative() {
		return nil
	}
	all := make([]Depth, len(t.Samples))
	for sample, id := range t.Samples {
		all[sample] = Depth{Sample: id, Total: t.Total(sample)}
	}
	slices.SortStableFunc(all, func(a, b Depth) int { return cmp.Compare(a.Total, b.Total) })
	kept := make([]Depth, min(len(all), most))
	for k := range kept {
		place := k * (len(all) - 1) / max(len(kept)-1, 1)
		kept[k] = all[place]
		kept[k].Rank = place + 1
	}
	return kept
}

func corner(heading string, rows, columns []string, width int, cell func(i, j int) string) [][]string {
	columns = columns[:min(len(columns), width)]
	grid := [][]string{{heading}}
	for _, name := range columns {
		grid[0] = append(grid[0], formats.Shorten(name))
	}
	for i, id := range rows[:min(len(rows), previewRows)] {
		row := []string{formats.Shorten(id)}
		for j := range columns {
			row = append(row, formats.Shorten(cell(i, j)))
		}
		grid = append(grid, row)
	}
	return grid
}

func shown(value float64) string {
	switch {
	case value != value:
		return ""
	case value == float64(int64(value)):
		return strconv.FormatInt(int64(value), 10)
	}
	return strconv.FormatFloat(value, 'g', 5, 64)
}

// previewOf shows the first cells of a text as they are written.
func previewOf(head []delimited.Record) [][]string {
	var rows [][]string
	for _, record := range head[:min(len(head), previewRows+1)] {
		var row []string
		for _, cell := range record.Cells[:min(len(record.Cells), previewColumns+1)] {
			row = append(row, formats.Shorten(cell))
		}
		rows = append(rows, row)
	}
	return rows
}
