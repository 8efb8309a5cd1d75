package matrix

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// Recognise reports whether the first rows of a text are those of a distance matrix.
func Recognise(head []delimited.Record, grid *delimited.Grid) bool {
	if phylipCount(head) > 0 && (len(head[1].Cells) == 1 || isZero(head[1].Cell(1))) || isBareTriangle(head) || pairColumn(grid) >= 0 {
		return true
	}
	if len(grid.Header.Cells) < grid.First+2 {
		return false
	}
	if lacksRowIDs(grid) || lacksFirstRow(grid) {
		return true
	}
	s := look(grid)
	// Ids that count from 1 agree by chance, and then the values must tell.
	named := s.sameIDs && !grid.Counts(grid.First)
	return s.hollow && (s.symmetric && s.filled || named || s.sameIDs && s.triangular) || named && !s.symmetric
}

// IsSymmetric reports whether a grid has the same ids along both sides, and the same values.
func IsSymmetric(grid *delimited.Grid) bool {
	s := look(grid)
	return s.sameIDs && s.symmetric
}

// shape is what the top left corner of a grid has in common with a distance matrix.
type shape struct {
	sameIDs, symmetric bool
	// hollow has nothing on its diagonal, filled has something everywhere else, and triangular is blank on one side.
	hollow, filled, triangular bool
	// whole has 1 or 100 on its diagonal.
	whole bool
}

func look(grid *delimited.Grid) shape {
	const corner = 12
	names := grid.Header.Cells[min(grid.First+1, len(grid.Header.Cells)):]
	rows := slices.DeleteFunc(slices.Clone(grid.Rows), func(row delimited.Record) bool { return row.IsProse() || formats.NamesTotal(row.Cell(grid.First)) })
	if len(rows) < 2 || len(rows) > len(names) {
		return shape{}
	}
	rows = rows[:min(len(rows), corner)]
	columns := make([]int, len(rows))
	for i, row := range rows {
		if columns[i] = i; !SameID(names[i], row.Cell(grid.First)) {
			columns[i] = slices.Index(names, row.Cell(grid.First))
		}
	}
	s := shape{sameIDs: !slices.Contains(columns, -1), symmetric: true, hollow: true, whole: true, filled: len(rows) > 2}
	value := func(i, j int) string {
		if s.sameIDs {
			j = columns[j]
		}
		return rows[i].Cell(grid.First + 1 + j)
	}
	for i := range rows {
		s.hollow, s.whole = s.hollow && isZero(value(i, i)), s.whole && isWhole(value(i, i))
		for j := range i {
			s.symmetric, s.filled = s.symmetric && value(i, j) == value(j, i), s.filled && !isZero(value(i, j))
		}
	}
	s.triangular = value(0, 1) == "" || value(1, 0) == ""
	return s
}

func isZero(cell string) bool {
	return strings.Trim(cell, "0.,-+eE") == "" || formats.IsNA(cell)
}

func numberIn(cell string) float64 {
	value, ok := new(delimited.Numbers).Parse([]byte(cell))
	if !ok {
		return math.NaN()
	}
	return value
}

// isWhole knows what a similarity matrix has on its diagonal.
func isWhole(cell string) bool { return numberIn(cell) == 1 || numberIn(cell) == 100 }

// IsSimilarity reports whether a grid has 1 or 100 along its diagonal, and the same ids along both sides.
func IsSimilarity(grid *delimited.Grid) bool {
	s := look(grid)
	return s.sameIDs && s.whole && s.symmetric
}

// SameID reports whether a heading is a row's id, allowing for case, punctuation and R's changes.
func SameID(heading, id string) bool {
	if heading == id || heading == formats.RName(id) {
		return true
	}
	key := formats.Key(norm.NFC.String(id))
	return key != "" && key == formats.Key(norm.NFC.String(heading))
}

// phylipCount returns the number of samples that a PHYLIP matrix states on its first line, or 0.
func phylipCount(head []delimited.Record) int {
	if len(head) < 2 || head[0].Filled() != 1 || head[1].Cell(0) == "" {
		return 0
	}
	count, _ := strconv.Atoi(head[0].Cells[len(head[0].Cells)-1])
	return max(count, 0)
}

// isBareTriangle knows a lower triangle with neither a header nor a count.
func isBareTriangle(head []delimited.Record) bool {
	diagonal := len(head[0].Cells) - 1
	for k, row := range head {
		if len(row.Cells) != k+1+diagonal || row.Cell(0) == "" || k > 0 && !delimited.IsNumber(row.Cell(1)) {
			return false
		}
	}
	return len(head) > 2 && (diagonal == 0 || diagonal == 1 && isZero(head[0].Cell(1)))
}

// lacksFirstRow knows a lower triangle as R prints it, with no row for the first
// sample and no column for the last.
func lacksFirstRow(grid *delimited.Grid) bool {
	names := grid.Header.Cells[grid.First+1:]
	for k, row := range grid.Rows {
		if len(row.Cells) != grid.First+k+2 || k+1 < len(names) && !SameID(names[k+1], row.Cell(grid.First)) {
			return false
		}
	}
	return len(grid.Rows) > 1
}
