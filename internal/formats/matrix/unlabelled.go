package matrix

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// lacksRowIDs knows a matrix that was written with row.names = FALSE.
func lacksRowIDs(grid *delimited.Grid) bool {
	return isBareSimilarity(grid) || isBareDistances(grid) || shuffledDiagonal(grid) != nil
}

func isBareDistances(grid *delimited.Grid) bool {
	for k, row := range grid.Rows {
		own := row.Cell(grid.First + k)
		if own == "" || !isZero(own) || row.Cell(grid.First) != grid.Rows[0].Cell(grid.First+k) || k > 0 && isZero(row.Cell(grid.First)) && k < 3 {
			return false
		}
	}
	return len(grid.Rows) > 2 && grid.Header.Cell(grid.First) != ""
}

// isBareSimilarity knows what sourmash compare writes: a header, and rows with no ids. A few bad cells do not make it a table.
func isBareSimilarity(grid *delimited.Grid) bool {
	const corner = 12
	n := min(len(grid.Rows), len(grid.Header.Cells)-grid.First, corner)
	wholes, mirrored, partial := 0, 0, false
	for i, row := range grid.Rows[:max(n, 0)] {
		if isWhole(row.Cell(grid.First + i)) {
			wholes++
		}
		for j := range i {
			if value := numberIn(row.Cell(grid.First + j)); math.Abs(value-numberIn(grid.Rows[j].Cell(grid.First+i))) < pairTolerance {
				mirrored, partial = mirrored+1, partial || value != 0 && value != 1
			}
		}
	}
	return n > 2 && grid.Header.Cell(grid.First) != "" && partial && 4*wholes > 3*n && 3*mirrored >= n*(n-1)
}

// shuffledDiagonal knows a matrix with no row ids whose columns are in another order than its rows:
// each row has a sample's value for itself once, and is symmetric about those cells. It returns that value, or nil.
func shuffledDiagonal(grid *delimited.Grid) *float32 {
	const corner = 12
	width := len(grid.Header.Cells) - grid.First
	rows := slices.DeleteFunc(slices.Clone(grid.Rows[:min(len(grid.Rows), corner)]), delimited.Record.IsProse)
	if len(rows) < 3 || len(rows) > width || grid.Header.Cell(grid.First) == "" || !delimited.IsNumber(rows[0].Cell(grid.First)) {
		return nil
	}
	for _, own := range []float32{0, 1, 100} {
		var values [][]float32
		var columns []int
		for _, row := range rows {
			numbers := make([]float32, width)
			for k := range numbers {
				numbers[k] = float32(numberIn(row.Cell(grid.First + k)))
			}
			column := onlyPlace(numbers, own)
			if column < 0 || slices.Contains(columns, column) {
				break
			}
			values, columns = append(values, numbers), append(columns, column)
		}
		mirrored, varied := len(values) == len(rows), false
		for i := range values {
			for j := range i {
				value := values[i][columns[j]]
				mirrored, varied = mirrored && abs(value-values[j][columns[i]]) < pairTolerance, varied || value != values[1][columns[0]]
			}
		}
		if mirrored && varied {
			return &own
		}
	}
	return nil
}

// onlyPlace returns where a row has a value, or -1 unless it has it once.
func onlyPlace(row []float32, value float32) int {
	if at := slices.Index(row, value); !slices.Contains(row[at+1:], value) {
		return at
	}
	return -1
}

// nameRows gives rows that have no ids those of the columns.
func (m *rows) nameRows(grid *delimited.Grid) error {
	own := shuffledDiagonal(grid)
	if m.ids = slices.Clone(m.header); own == nil {
		return nil
	}
	inOrder := true
	for k, row := range m.values {
		inOrder = inOrder && at(row, k) == *own
	}
	for k := 0; k < m.n && !inOrder; k++ {
		column := onlyPlace(m.values[k], *own)
		if column < 0 {
			return fault.Input("bad-matrix", "Its rows have no ids and are not in the order of its columns, and nothing tells which sample is on %s. Write it again with the ids in its first column.", m.Line(m.lines[k]))
		}
		m.ids[k] = m.header[column]
	}
	return nil
}
