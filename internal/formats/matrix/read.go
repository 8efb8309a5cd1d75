// Package matrix reads distance matrices: square or one triangle, with a header
// of ids or with PHYLIP's count of samples.
package matrix

import (
	"math"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// PhylipCount returns the number of samples that a PHYLIP matrix states on its first line, or 0.
func PhylipCount(head []delimited.Record) int {
	if len(head) < 2 || head[0].Filled() != 1 {
		return 0
	}
	count, _ := strconv.Atoi(head[0].Cells[len(head[0].Cells)-1])
	if second := len(head[1].Cells); second > 1 && head[1].Cell(0) == "" {
		return 0
	}
	return max(count, 0)
}

// rows gathers a matrix. Its memory grows with the rows read, not with the size claimed.
type rows struct {
	*delimited.Reader
	n       int
	numbers delimited.Numbers
	ids     []string
	lines   []int
	// values has each row as written, without the blanks at its end. A blank is NaN.
	values [][]float32
}

// Read reads a matrix. A blank or NA is a missing distance; a pair that is given
// twice must agree.
func Read(r *delimited.Reader, grid *delimited.Grid) (formats.Content, error) {
	m := &rows{Reader: r, n: PhylipCount(r.Head), numbers: delimited.Numbers{Decimal: r.Options.Decimal}}
	var header []string
	first, labelled := 0, true
	if m.n > 0 {
		r.Next()
	} else {
		first, labelled = grid.First, !lacksRowIDs(grid)
		if header = grid.Header.Cells[first:]; labelled {
			header = header[1:]
		}
		m.n = len(header)
		r.Enter(grid)
	}
	if m.n > r.Limits.MatrixSamples {
		return formats.Content{}, fault.Limit("It is a matrix of %s samples, above the limit of %s. Give fewer samples or the feature table, or raise the limit (--max-matrix-samples).",
			notice.Number(m.n), notice.Number(r.Limits.MatrixSamples))
	}
	if err := m.read(first, labelled, header == nil); err != nil {
		return formats.Content{}, err
	}
	if !labelled {
		m.ids = header
	}
	if err := formats.CheckIDs(m.ids, "sample", func(k int) string { return r.Line(m.lines[k]) }); err != nil {
		return formats.Content{}, err
	}
	var err error
	if header == nil {
		err = m.checkPhylipRows()
	} else {
		err = m.orderColumns(header)
	}
	if err != nil {
		return formats.Content{}, err
	}
	r.Format = m.formatName(grid, header == nil)
	distances, err := m.fold()
	return formats.Content{Samples: m.ids, Distances: distances}, err
}

// lacksRowIDs knows a matrix that was written with row.names = FALSE.
func lacksRowIDs(grid *delimited.Grid) bool {
	for k, row := range grid.Rows {
		if value, err := strconv.ParseFloat(row.Cell(grid.First+k), 64); err != nil || value != 0 {
			return false
		}
	}
	return len(grid.Rows) > 1 && grid.Header.Cell(grid.First) != ""
}

func (m *rows) read(first int, labelled, phylip bool) error {
	for m.Next() {
		row := m.Row()
		for range first {
			row.Next()
		}
		// PHYLIP wraps a long row over several lines.
		if last := len(m.values) - 1; phylip && last >= 0 && m.continues(*row, last) {
			if err := m.readValues(row); err != nil {
				return err
			}
			continue
		}
		var id []byte
		if labelled {
			if id, _ = row.Next(); len(id) > 1 && id[0] == '#' && id[1] == ' ' {
				continue
			}
		}
		if len(m.ids) == m.n {
			return fault.Input("It should have %s, but another starts on %s. A distance matrix has one row and one column for each sample; if this is a feature table, give it as one.", notice.Count(m.n, "row"), m.Line(row.Line))
		}
		m.ids, m.lines, m.values = append(m.ids, string(id)), append(m.lines, row.Line), append(m.values, nil)
		if err := m.readValues(row); err != nil {
			return err
		}
	}
	if m.Err() != nil {
		return m.Err()
	}
	if len(m.ids) < m.n || m.n == 0 {
		return fault.Input("It has %s for %s. A distance matrix has one row and one column for each sample; this one may have been cut short.", notice.Count(len(m.ids), "row"), notice.Count(m.n, "sample"))
	}
	return m.numbers.Settle(m.Reader)
}

func (m *rows) continues(row delimited.Row, last int) bool {
	wanted := m.n
	if len(m.values[0]) == 0 {
		wanted = last
	} else if last > 0 && len(m.values[0]) < m.n {
		return false
	}
	cell, _ := row.Next()
	return m.Delimiter() == ' ' && len(m.values[last]) < wanted && delimited.IsNumber(string(cell))
}

func (m *rows) readValues(row *delimited.Row) error {
	last := len(m.values) - 1
	values, written := m.values[last], len(m.values[last])
	if last > 0 {
		values = slices.Grow(values, min(m.n, len(m.values[last-1])+1))
	}
	for cell, ok := row.Next(); ok; cell, ok = row.Next() {
		value, ok := m.numbers.Parse(cell)
		switch {
		case len(values) == m.n && len(cell) == 0:
			continue
		case len(values) == m.n:
			return fault.Input("There are more than %s on %s. A distance matrix has one row and one column for each sample.", notice.Count(m.n, "value"), m.Line(row.Line))
		case !ok && (len(cell) == 0 || string(cell) == "-" || formats.IsNA(string(cell))):
			value = math.NaN()
		case !ok || math.Abs(value) > formats.Largest:
			return fault.Input("Value %d on %s is %s, which is not a distance. Replace it with a number, or leave it blank if it is not known.", len(values)+1, m.Line(row.Line), formats.Quote(string(cell)))
		}
		if values = append(values, float32(value)); len(cell) > 0 {
			written = len(values)
		}
	}
	if last == m.n-1 && last > 1 && len(values) < m.n && len(m.values[last-1]) == m.n && len(m.values[0]) == m.n {
		return fault.Input("There are only %s on %s, where the other rows have %s. The file may have been cut short: export it again.", notice.Count(len(values), "value"), m.Line(row.Line), notice.Number(m.n))
	}
	m.values[last] = values[:written]
	return nil
}

// orderColumns puts the columns in the order of the rows. R changes the names in
// a header, but not those of the rows, so names that differ only so are the same.
func (m *rows) orderColumns(header []string) error {
	if slices.EqualFunc(header, m.ids, SameID) {
		return nil
	}
	places := table.Places(header)
	for k, id := range m.ids {
		if _, ok := places[id]; !ok {
			return fault.Input("The row %s on %s has no column of that name; column %d is %s. A distance matrix has the same ids along both sides.",
				formats.Quote(id), m.Line(m.lines[k]), k+1, formats.Quote(header[k]))
		}
	}
	for k, written := range m.values {
		m.values[k] = make([]float32, m.n)
		for column, id := range m.ids {
			m.values[k][column] = at(written, places[id])
		}
	}
	m.Notices.Addf("Its columns are not in the order of its rows, and were matched to them by id.")
	return nil
}

// SameID reports whether a heading is a row's id, or what R makes of it.
func SameID(heading, id string) bool { return heading == id || heading == formats.RName(id) }

func (m *rows) formatName(grid *delimited.Grid, phylip bool) string {
	switch lower := len(m.values[0]) <= 1; {
	case phylip && lower:
		return "phylip-lower"
	case phylip:
		return "phylip-square"
	case lower:
		return "lower-triangle"
	case m.Delimiter() == ',' || m.Delimiter() == ';':
		return "square-csv"
	case grid.Header.Cell(0) == "" && m.Head[0].Cell(0) == "":
		return "lsmat"
	}
	return "square-tsv"
}

func at(row []float32, column int) float32 {
	if column < len(row) {
		return row[column]
	}
	return float32(math.NaN())
}

// checkPhylipRows refuses a row of the wrong length: with no header, nothing
// else would show that its values are under the wrong columns.
func (m *rows) checkPhylipRows() error {
	first := len(m.values[0])
	for k, row := range m.values {
		wanted := m.n
		if first <= 1 {
			wanted = k + first
		}
		if len(row) != wanted {
			return fault.Input("The row %s on %s has %s, and should have %d. Write the matrix again, square or as its lower triangle.", formats.Quote(m.ids[k]), m.Line(m.lines[k]), notice.Count(len(row), "value"), wanted)
		}
	}
	return nil
}
