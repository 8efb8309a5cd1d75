package matrix

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// pairColumn returns the first of three columns that hold two ids and their
// distance, as mothur's column format and R's melt write them, or -1.
func pairColumn(grid *delimited.Grid) int {
	first := len(grid.Header.Cells) - 3
	if len(grid.Rows) < 2 || first != grid.First && (first != grid.First+1 || grid.Header.Cell(grid.First) != "") {
		return -1
	}
	rows := slices.Clone(grid.Rows)
	if delimited.IsNumber(grid.Header.Cell(first + 2)) {
		rows = append(rows, grid.Header)
	}
	grid = &delimited.Grid{Rows: slices.DeleteFunc(rows, func(row delimited.Record) bool { return row.IsProse() || formats.NamesTotal(row.Cell(first)) })}
	if numbers, words := grid.Census(first + 2); numbers <= words {
		return -1
	}
	for _, row := range grid.Rows {
		own := row.Cell(first) == row.Cell(first+1)
		if value := row.Cell(first + 2); delimited.IsNumber(row.Cell(first+1)) || own && !isZero(value) && !isWhole(value) {
			return -1
		}
	}
	few, many := table.Places(grid.Column(first)), table.Places(grid.Column(first+1))
	if len(few) > len(many) {
		few, many = many, few
	}
	shared := 0
	for id := range few {
		if _, ok := many[id]; ok {
			shared++
		}
	}
	// In one triangle, the first or the last sample is in only one of the columns.
	if shared < len(few)-1 || shared == 0 {
		return -1
	}
	return first
}

type pair struct {
	from, to, line int
	value          float32
}

// readPairs fills the rows from a list of pairs.
func (m *rows) readPairs(grid *delimited.Grid, first int) error {
	if !delimited.IsNumber(grid.Header.Cell(first + 2)) {
		m.Enter(grid)
	}
	var ids formats.Numbering
	var pairs []pair
	for m.Next() {
		row, err := m.Record()
		if err != nil {
			return err
		} else if row.IsComment() || row.IsProse() || formats.NamesTotal(row.Cell(first)) || slices.Equal(row.Cells, grid.Header.Cells) && row.Line != grid.Header.Line {
			continue
		}
		cell := row.Cell(first + 2)
		value, ok := m.numbers.Parse([]byte(cell))
		if cell == "" || formats.IsNA(cell) {
			value = math.NaN()
		} else if !ok || math.Abs(value) > formats.Largest {
			return m.NotNumber(row.Line, notice.Number(first+3), cell, notice.Phrase("Replace it with a distance, or leave it blank if it is not known."))
		}
		if row.Cell(first) == "" || row.Cell(first+1) == "" {
			return fault.Input("missing-id", "The pair on %s lacks an id. Name both samples, or delete the row.", m.Line(row.Line))
		}
		from, _ := ids.Of(row.Cell(first))
		to, _ := ids.Of(row.Cell(first + 1))
		if len(ids.Names) > m.Limits.MatrixSamples {
			return TooMany(m.Reading)
		}
		for len(m.lines) < len(ids.Names) {
			m.lines = append(m.lines, row.Line)
		}
		if len(pairs) == cap(pairs) {
			if err := m.CheckCells(len(pairs), 1); err != nil {
				return err
			}
		}
		pairs = append(pairs, pair{from, to, row.Line, float32(value)})
	}
	if m.Err() != nil {
		return m.Err()
	}
	m.ids, m.n = ids.Names, len(ids.Names)
	if err := m.spread(pairs); err != nil {
		return err
	}
	m.Notices.Addf("pair-list", "It lists pairs of samples, and its last column was read as their distances.")
	return m.numbers.Settle(m.Reader)
}

func (m *rows) spread(pairs []pair) error {
	if all := m.n * (m.n - 1) / 2; 2*len(pairs) < all || m.n < 2 {
		return fault.Input("bad-matrix", "It lists only %s of %s. Write the distances of all pairs; in mothur, with no cutoff.", notice.Count(len(pairs), "pair"), notice.Count(m.n, "sample"))
	}
	headroom.Need(4 * int64(m.n) * int64(m.n))
	for range m.n {
		m.values = append(m.values, slices.Repeat([]float32{float32(math.NaN())}, m.n))
	}
	for _, p := range pairs {
		if earlier := m.values[p.from][p.to]; earlier == earlier && earlier != p.value {
			return fault.Input("bad-matrix", "The pair of %s and %s comes again on %s, with another value. Give each pair one distance.", formats.Quote(m.ids[p.from]), formats.Quote(m.ids[p.to]), m.Line(p.line))
		}
		m.values[p.from][p.to] = p.value
	}
	return nil
}
