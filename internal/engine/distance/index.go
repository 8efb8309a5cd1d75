package distance

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
)

const (
	// commonShare is the share of samples above which a column costs less in a
	// vector panel, zeros and all, than as a list.
	commonShare = 1.0 / 10
	// largestValue keeps every distance within what float32 can hold.
	largestValue = 1e30
	mostChunks   = 8
)

// index is the rows turned on their side, to find what one sample shares with all others.
type index struct {
	rows sparseRows
	// place is a common column's number in the panels, and −1 for a rare one.
	place  []int32
	common int
	panels []kernel.PanelColumn
	// A rare column c is had by holders[start[c]:start[c+1]], ascending, in those amounts.
	start   []int
	holders []int32
	amounts []float64
}

// newIndex reads the rows twice, on all cores. Columns that more than the given
// share of samples have go into panels. note sees each row once, when the index
// knows which columns are common.
func newIndex(ctx context.Context, rows sparseRows, share float64, note func(x *index, sample int, row sparseRow)) (*index, error) {
	x := &index{rows: rows, place: make([]int32, rows.columns), start: make([]int, rows.columns+1)}
	counts, err := x.count(ctx)
	if err != nil {
		return nil, err
	}
	x.lay(counts, share)
	return x, x.eachRow(ctx, func(chunk, sample int, row sparseRow) {
		panel, next := x.panel(sample/kernel.PanelWidth), counts[chunk]
		for k, column := range row.columns {
			if place := x.place[column]; place >= 0 {
				panel[place][sample%kernel.PanelWidth] = row.values[k]
				continue
			}
			slot := x.start[column] + int(next[column])
			x.holders[slot], x.amounts[slot] = int32(sample), row.values[k]
			next[column]++
		}
		note(x, sample, row)
	})
}

// count returns how many samples of each chunk have each column.
func (x *index) count(ctx context.Context) ([][]int32, error) {
	counts := make([][]int32, x.chunks())
	for chunk := range counts {
		counts[chunk] = make([]int32, x.rows.columns)
	}
	refusals := make([]error, len(counts))
	err := x.eachRow(ctx, func(chunk, sample int, row sparseRow) {
		count := counts[chunk]
		for k, column := range row.columns {
			count[column]++
			if !(math.Abs(row.values[k]) <= largestValue) && refusals[chunk] == nil {
				refusals[chunk] = fault.Input("Sample %q has a value of %g, too large to take distances from. Use smaller units, or take logarithms (--transform log1p).",
					x.rows.samples[sample], row.values[k])
			}
		}
	})
	for _, refusal := range refusals {
		if refusal != nil {
			return nil, refusal
		}
	}
	return counts, err
}

// lay makes room for every column, and turns a rare one's counts into where
// each chunk's part of its list begins.
func (x *index) lay(counts [][]int32, share float64) {
	for column := range x.place {
		var total int32
		for _, count := range counts {
			count[column], total = total, total+count[column]
		}
		if float64(total) > share*float64(len(x.rows.samples)) {
			x.place[column], total = int32(x.common), 0
			x.common++
		} else {
			x.place[column] = -1
		}
		x.start[column+1] = x.start[column] + int(total)
	}
	x.panels = make([]kernel.PanelColumn, panelsFor(len(x.rows.samples))*x.common)
	x.holders, x.amounts = make([]int32, x.start[len(x.place)]), make([]float64, x.start[len(x.place)])
}

// eachRow visits the rows in chunks of whole panels, each chunk in order.
func (x *index) eachRow(ctx context.Context, visit func(chunk, sample int, row sparseRow)) error {
	n := len(x.rows.samples)
	edge := func(chunk int) int { return min(n, chunk*panelsFor(n)/x.chunks()*kernel.PanelWidth) }
	return task.Each(ctx, x.chunks(), func(chunk int) {
		read := x.rows.open()
		for sample := edge(chunk); sample < edge(chunk+1) && ctx.Err() == nil; sample++ {
			visit(chunk, sample, read(sample))
		}
	})
}

func (x *index) chunks() int { return min(panelsFor(len(x.rows.samples)), mostChunks) }

func (x *index) panel(k int) []kernel.PanelColumn { return x.panels[k*x.common : (k+1)*x.common] }

// list returns the samples that have a rare column, and their amounts.
func (x *index) list(column int32) ([]int32, []float64) {
	from, to := x.start[column], x.start[column+1]
	return x.holders[from:to], x.amounts[from:to]
}

func panelsFor(samples int) int { return (samples + kernel.PanelWidth - 1) / kernel.PanelWidth }
