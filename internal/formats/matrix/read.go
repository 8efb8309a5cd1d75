// Package matrix reads distance matrices: square or one triangle, with a header
// of ids or with PHYLIP's count of samples, or as a list of pairs.
package matrix

import (
	"bytes"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// rows gathers a matrix. Its memory grows with the rows read, not with the size claimed.
type rows struct {
	*delimited.Reader
	n int
	// header is nil without one; then, if unsized, n is only the most that there may be.
	header  []string
	unsized bool
	// first is the first column in use, which holds the rows' ids if labelled.
	first    int
	labelled bool

	numbers delimited.Numbers
	ids     []string
	lines   []int
	// values has each row as written, without the blanks at its end. A blank is NaN.
	values [][]float32
}

// Read reads a matrix. A blank or NA is a missing distance; a pair that is given
// twice must agree.
func Read(r *delimited.Reader, grid *delimited.Grid) (formats.Content, error) {
	m := &rows{Reader: r, n: phylipCount(r.Head), labelled: true, numbers: delimited.Numbers{Decimal: r.Options.Decimal}}
	switch first := pairColumn(grid); {
	case first >= 0:
		if err := m.readPairs(grid, first); err != nil {
			return formats.Content{}, err
		}
		r.Format = "pairs"
		return m.content()
	case m.n > 0:
		r.Next()
	case isBareTriangle(r.Head):
		m.n, m.unsized = r.Limits.MatrixSamples, true
	default:
		m.enter(grid)
	}
	if m.n > r.Limits.MatrixSamples {
		return formats.Content{}, TooMany(m.Reading)
	}
	if err := m.read(); err != nil {
		return formats.Content{}, err
	}
	if !m.labelled {
		if err := m.nameRows(grid); err != nil {
			return formats.Content{}, err
		}
	}
	err := formats.CheckIDs(m.ids, "sample", func(k int) string { return r.Line(m.lines[k]) })
	if err == nil && m.header == nil {
		err = m.checkPhylipRows()
	} else if err == nil {
		err = m.orderColumns()
	}
	if err != nil {
		return formats.Content{}, err
	}
	r.Format = m.formatName(grid)
	return m.content()
}

func (m *rows) content() (formats.Content, error) {
	distances, err := m.fold()
	return formats.Content{Samples: m.ids, Distances: distances}, err
}

// enter takes the ids from the header, and moves past it.
func (m *rows) enter(grid *delimited.Grid) {
	m.first, m.labelled = grid.First, !lacksRowIDs(grid)
	if m.header = grid.Header.Cells[m.first:]; m.labelled {
		m.header = m.header[1:]
	}
	if m.n = len(m.header); m.n > 0 && lacksFirstRow(grid) {
		m.n, m.ids, m.lines, m.values = m.n+1, []string{m.header[0]}, []int{grid.Header.Line}, [][]float32{nil}
	}
	m.Enter(grid)
}

// TooMany is the refusal of a matrix past the limit.
func TooMany(reading *formats.Reading) error {
	return fault.Limit("too-many-samples", "It is a matrix of more samples than the limit of %s. Give fewer samples or the feature table, or raise the limit%v.", notice.Number(reading.Limits.MatrixSamples), notice.Startup("max-matrix-samples"))
}

func (m *rows) read() error {
	for m.Next() {
		row := m.Row()
		for range m.first {
			row.Next()
		}
		// PHYLIP wraps a long row over several lines.
		if last := len(m.values) - 1; m.header != nil || last < 0 || !m.continues(*row, last) {
			if started, err := m.startRow(row); err != nil {
				return err
			} else if !started {
				continue
			}
		}
		if err := m.readValues(row); err != nil {
			return err
		}
	}
	if m.Err() != nil {
		return m.Err()
	}
	if m.unsized {
		m.n = len(m.ids)
	}
	if len(m.ids) < m.n || m.n == 0 {
		return fault.Input("bad-matrix", "It has %s for %s. A distance matrix has one row and one column for each sample; this one may have been cut short.", notice.Count(len(m.ids), "row"), notice.Count(m.n, "sample"))
	}
	return m.numbers.Settle(m.Reader)
}

// startRow takes a row's id, unless the row is a comment or comes under the matrix.
func (m *rows) startRow(row *delimited.Row) (bool, error) {
	var id []byte
	if m.labelled {
		if id, _ = row.Next(); bytes.HasPrefix(id, []byte("# ")) {
			return false, nil
		}
	}
	if len(m.ids) < m.n {
		m.ids, m.lines, m.values = append(m.ids, string(id)), append(m.lines, row.Line), append(m.values, nil)
		return true, nil
	}
	if m.unsized {
		return false, TooMany(m.Reading)
	}
	if second, _ := row.Next(); formats.NamesTotal(string(id)) || len(second) == 0 {
		m.Notices.Addf("text-skipped", "What is under the matrix, on %s, was skipped: %s.", m.Line(row.Line), formats.Quote(string(id)))
		return false, nil
	}
	return false, fault.Input("bad-matrix", "It should have %s, but another starts on %s. A distance matrix has one row and one column for each sample; if this is a feature table, give it as one.", notice.Count(m.n, "row"), m.Line(row.Line))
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
			return fault.Input("long-row", "There are more than %s on %s. A distance matrix has one row and one column for each sample.", notice.Count(m.n, "value"), m.Line(row.Line))
		case !ok && (len(cell) == 0 || string(cell) == "-" || formats.IsNA(string(cell))):
			value = math.NaN()
		case !ok || math.Abs(value) > formats.Largest:
			return fault.Input("bad-number", "Value %d on %s is %s, which is not a distance. Replace it with a number, or leave it blank if it is not known.", len(values)+1, m.Line(row.Line), formats.Quote(string(cell)))
		}
		if values = append(values, float32(value)); len(cell) > 0 {
			written = len(values)
		}
	}
	if m.header != nil && last == m.n-1 && last > 1 && len(values) < m.n && len(m.values[last-1]) == m.n && len(m.values[0]) == m.n {
		return fault.Input("short-row", "There are only %s on %s, where the other rows have %s. The file may have been cut short: export it again.", notice.Count(len(values), "value"), m.Line(row.Line), notice.Number(m.n))
	}
	m.values[last] = values[:written]
	return nil
}

func (m *rows) formatName(grid *delimited.Grid) string {
	phylip := m.header == nil && !m.unsized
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
