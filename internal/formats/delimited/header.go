package delimited

import (
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
)

// IsComment reports whether a record starts with "#".
func (r Record) IsComment() bool { return strings.HasPrefix(r.Cell(0), "#") }

// IsProse reports whether a record is a lone sentence or rule, as under a table, and not an id.
func (r Record) IsProse() bool {
	return len(r.Cells) == 1 && (strings.Count(r.Cells[0], " ") >= 2 || formats.Key(r.Cells[0]) == "")
}

// Filled counts the cells that are not blank.
func (r Record) Filled() int {
	filled := 0
	for _, cell := range r.Cells {
		if cell != "" {
			filled++
		}
	}
	return filled
}

func (r Record) first() int {
	return slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })
}

// Grid finds the header, under any titles and comments.
func (r *Reader) Grid() (*Grid, error) {
	if len(r.Head) == 0 {
		return nil, fault.Input("empty-file", "It is empty. Export it again.")
	}
	at := headerRow(r.Head)
	grid := &Grid{Header: r.Head[at], Titles: withoutComments(r.Head[:at]), Rows: withoutComments(r.Head[at+1:]), Partial: len(r.Head) == headRows || !r.ended}
	if len(grid.Rows) == 0 { // the ids themselves start with "#"
		grid.Rows = r.Head[at+1:]
	}
	if len(grid.Rows) > 1 && isUnits(grid.Rows[0], grid.Header.first(), grid.Rows[1]) {
		grid.units, grid.Rows = grid.Rows[0].Line, grid.Rows[1:]
	}
	grid.First = grid.Header.first()
	longer, longest := 0, 0
	for _, row := range grid.Rows {
		grid.First, longest = min(grid.First, row.first()), max(longest, len(row.Cells))
		if len(row.Cells) == len(grid.Header.Cells)+1 {
			longer++
		}
	}
	// A spreadsheet pads every row to the longest, the header too.
	header := &grid.Header
	padded := r.Sheet || len(grid.Rows) > 0 && header.blanks > grid.Rows[0].blanks
	if 2*longer > len(grid.Rows) && grid.lacksCorner(padded) {
		header.Cells, grid.shifted = slices.Insert(slices.Clone(header.Cells), 0, ""), padded
	} else if padded && longest > len(header.Cells) && (r.Sheet || longest <= len(header.Cells)+header.blanks) {
		header.Cells = append(slices.Clone(header.Cells), make([]string, longest-len(header.Cells))...)
	}
	return grid, nil
}

// isUnits knows a row such as "-, cm, mg/l" between the header and the numbers.
func isUnits(row Record, first int, next Record) bool {
	return slices.Contains([]string{"", "-", "unit", "units"}, strings.ToLower(row.Cell(first))) &&
		!slices.ContainsFunc(row.Cells, IsNumber) && slices.ContainsFunc(next.Cells, IsNumber) &&
		slices.ContainsFunc(row.Cells, func(cell string) bool { return cell == "-" || strings.ContainsAny(cell, "%/°([") })
}

// lacksCorner tells a header that lacks its first cell, as R writes it, from one
// that lacks its last. Once a spreadsheet has padded it, only a table of numbers
// whose last column is not their total is sure to be R's.
func (g *Grid) lacksCorner(padded bool) bool {
	corner := g.Header.Cell(0)
	if corner == "" || g.Header.IsComment() {
		return false
	}
	if formats.NamesIDs(corner) { // R's row names are then numbers, or the ids again
		return g.Counts(0) && !padded || !slices.ContainsFunc(g.Rows, func(row Record) bool { return row.Cell(0) != row.Cell(1) })
	}
	if !padded {
		return true
	}
	totals := true
	for _, row := range g.Rows[:min(len(g.Rows), 5)] {
		sum, last := 0.0, 0.0
		for _, cell := range row.Cells[1:] {
			value, ok := new(Numbers).Parse([]byte(cell))
			if !ok {
				return false
			}
			sum, last = sum+value, value
		}
		totals = totals && math.Abs(sum-2*last) <= 1e-6*sum
	}
	return !totals
}

// Enter moves past the header, and says which titles it passed.
func (r *Reader) Enter(grid *Grid) {
	if len(grid.Titles) > 0 {
		title := grid.Titles[0]
		r.Notices.Addf("text-skipped", "The header was found on %s. The text above it was skipped: %s.", r.Line(grid.Header.Line), formats.Quote(title.Cell(title.first())))
	}
	if grid.shifted {
		r.Notices.Addf("header-shifted", "Its last column has no heading, as when a table from R is opened in a spreadsheet, so the headings were moved one column to the right.")
	}
	if grid.units > 0 {
		r.Notices.Addf("text-skipped", "The row of units on %s was skipped.", r.Line(grid.units))
	}
	for r.Next() && r.row.Line < max(grid.Header.Line, grid.units) {
	}
}

func withoutComments(records []Record) []Record {
	return slices.DeleteFunc(slices.Clone(records), Record.IsComment)
}

// headerRow returns the first row that is about as wide as the rest. A comment
// counts only if it is like "#OTU ID", or is all that could head the numbers under it.
func headerRow(head []Record) int {
	var lengths []int
	margin := len(head[0].Cells)
	for _, record := range withoutComments(head) {
		if margin = min(margin, record.first()); record.Filled() > 1 {
			lengths = append(lengths, len(record.Cells))
		}
	}
	width, _ := mode(lengths)
	wide := func(record Record) bool {
		return record.Filled() >= 2 && 2*record.Filled() > width-margin || len(record.Cells) == width && record.Cell(margin) == ""
	}
	for at, record := range head {
		first := record.Cell(record.first())
		if !record.IsComment() {
			if !wide(record) && (record.Filled() < 2 || !formats.NamesIDs(first)) {
				continue
			}
			if next := at + 1; next < len(head) && !formats.NamesIDs(first) && (isHeading(head[next]) || groupsOver(record, head[next])) && wide(head[next]) {
				continue // a title in several cells, or a row of groups above the samples
			}
			if at > 0 && headsRow(head[at-1], record) {
				return at - 1
			}
			return at
		}
		if len(record.Cells) > 1 && (formats.NamesIDs(first) || formats.OneOf(first, "name", "taxonomy")) && !strings.HasSuffix(first, ":") && wide(record) {
			return at
		}
	}
	return max(0, slices.IndexFunc(head, func(record Record) bool { return !record.IsComment() }))
}

// isHeading tells "OTU, S1, S2" from a row of data whose id happens to be "OTU".
func isHeading(record Record) bool {
	first := record.Cell(record.first())
	return formats.NamesIDs(first) && (formats.OneOf(first, "sampleid", "otuid", "featureid") || !slices.ContainsFunc(record.Cells, IsNumber))
}

// groupsOver reports whether a row with a blank corner gives the groups of the samples that the next row names.
func groupsOver(row, next Record) bool {
	corner := next.Cell(next.first())
	return row.Cell(next.first()) == "" && (formats.NamesTaxa(corner) || formats.NamesPlaces(corner)) &&
		len(table.Places(row.Cells)) < len(row.Cells) && len(table.Places(next.Cells)) == len(next.Cells)
}

// headsRow reports whether a comment is the header of the row under it.
func headsRow(comment, row Record) bool {
	if !comment.IsComment() || len(comment.Cells) < len(row.Cells) || comment.Filled() < len(comment.Cells) || row.Cell(0) == "" || formats.NamesIDs(row.Cell(0)) {
		return false
	}
	numbers := !slices.ContainsFunc(row.Cells[1:], func(cell string) bool { return !IsNumber(cell) })
	return numbers || len(comment.Cells) == len(row.Cells) && !strings.Contains(comment.Cell(0), " ")
}
