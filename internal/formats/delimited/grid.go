package delimited

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Grid is the part of a text that has a header and rows under it.
type Grid struct {
	// Header has a cell for every column, even where R left out the first.
	Header Record
	// Rows are the first rows under the header, without the comments.
	Rows []Record
	// First is the first column that is in use.
	First int
	// Titles are the rows above the header, without the comments.
	Titles []Record
	// Partial is set if more rows may follow these.
	Partial bool
	// units is the line of a row of units under the header, or 0.
	units int
	// shifted is set if it is only a guess that the header lacked its first cell.
	shifted bool
}

// NoColumn is the column of ids where the rows are only numbered.
const NoColumn = -1

// IDColumn returns the column that the options name or else the first, unless
// that only numbers the rows, or another is headed like ids and the first is not.
func (g *Grid) IDColumn(reading *formats.Reading) (int, error) {
	if name := reading.Options.IDColumn; name == formats.RowNumbers {
		return NoColumn, nil
	} else if name != "" {
		if column := slices.Index(g.Header.Cells, name); column >= 0 {
			return column, nil
		}
		return 0, fault.Input("unknown-column", "It has no column %s to take the ids from. Choose one of %s%v.", formats.Quote(name), notice.Names(g.Header.Cells[g.First:]), notice.Setting("id-column"))
	}
	if next := g.First + 1; formats.OneOf(g.Header.Cell(g.First), "", "x", "unnamed0", "index", "no", "nr", "row") && g.Counts(g.First) {
		numbers, words := g.Census(next)
		same := !slices.ContainsFunc(g.Rows, func(row Record) bool { return row.Cell(g.First) != row.Cell(next) })
		if !same && g.Distinct(next) && (formats.NamesIDs(g.Header.Cell(next)) || words > numbers && len(g.Rows) > 2) {
			return next, nil
		}
	}
	if heading := g.Header.Cell(g.First); heading != "" && !formats.NamesIDs(heading) && !strings.HasPrefix(heading, "#") {
		for column, other := range g.Header.Cells {
			if formats.NamesIDs(other) && !formats.OneOf(other, "taxon", "taxa", "taxonid", "classification", "function") && g.Distinct(column) && !g.Counts(column) {
				return column, nil
			}
		}
	}
	return g.First, nil
}

// Counts reports whether a column only numbers the rows, as R and pandas do.
func (g *Grid) Counts(column int) bool {
	previous := -1
	for _, row := range g.Rows {
		number, err := strconv.Atoi(row.Cell(column))
		if err != nil || number <= previous || previous < 0 && number > 1 || strconv.Itoa(number) != row.Cell(column) {
			return false
		}
		previous = number
	}
	return len(g.Rows) > 0
}

// IsRagged reports whether few rows are as wide as the header, as in prose.
func (g *Grid) IsRagged() bool {
	even := 0
	for _, row := range g.Rows {
		if len(row.Cells) <= len(g.Header.Cells) && len(row.Cells)+row.blanks >= len(g.Header.Cells) {
			even++
		}
	}
	return 2*even <= len(g.Rows)
}

// Column returns a column's cells in the first rows.
func (g *Grid) Column(column int) []string {
	cells := make([]string, len(g.Rows))
	for k, row := range g.Rows {
		cells[k] = row.Cell(column)
	}
	return cells
}

// Levels counts a column's different cells in the first rows.
func (g *Grid) Levels(column int) int { return len(table.Places(g.Column(column))) }

// Distinct reports whether no two of the first rows have the same cell in a column.
func (g *Grid) Distinct(column int) bool { return g.Levels(column) == len(g.Rows) }

// Census counts a column's numbers and words in the first rows. Blanks and NA are neither.
func (g *Grid) Census(column int) (numbers, words int) {
	for _, row := range g.Rows {
		switch cell := row.Cell(column); {
		case cell == "" || cell == "-" || formats.IsNA(cell):
		case len(cell) == 1 && cell[0]-'0' <= 9 || IsNumber(cell):
			numbers++
		default:
			words++
		}
	}
	return numbers, words
}
