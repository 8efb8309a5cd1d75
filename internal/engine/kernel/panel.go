package kernel

import (
	"math"
	"unsafe"
)

// PanelWidth is the number of samples that one sample is compared with at a time.
const PanelWidth = 64

// PanelColumn holds a number for each sample of a panel: one feature's values,
// or a sum.
type PanelColumn = [PanelWidth]float64

// Entry is a sample's value in one column of a panel.
type Entry = struct {
	Column int
	Value  float64
}

// Fold is a way to gather pairs of values p and q into one number.
type Fold int

const (
	SumMinima   Fold = iota // Σ min(p, q), for p and q that are not negative
	SumProducts             // Σ p q
	WidestGap               // max |p − q|
	folds
)

type panelLoop func(entries []Entry, panel []PanelColumn, sums *PanelColumn)

// Panel folds one sample's entries with each sample of a panel, into sums.
// Columns ascend. Every processor gives the same bits.
func (f Fold) Panel(entries []Entry, panel []PanelColumn, sums *PanelColumn) {
	if len(entries) > 0 {
		_ = &panel[entries[len(entries)-1].Column] // the vector loops check no bounds
		active.fold[f](entries, panel, sums)
	}
}

func sumMinimaPortable(entries []Entry, panel []PanelColumn, sums *PanelColumn) {
	for _, entry := range entries {
		for lane, value := range &panel[entry.Column] {
			sums[lane] += min(entry.Value, value)
		}
	}
}

func sumProductsPortable(entries []Entry, panel []PanelColumn, sums *PanelColumn) {
	for _, entry := range entries {
		for lane, value := range &panel[entry.Column] {
			sums[lane] = math.FMA(entry.Value, value, sums[lane])
		}
	}
}

func widestGapPortable(entries []Entry, panel []PanelColumn, sums *PanelColumn) {
	for _, entry := range entries {
		for lane, value := range &panel[entry.Column] {
			sums[lane] = max(sums[lane], math.Abs(entry.Value-value))
		}
	}
}

// List folds one value with the amounts of the holders that come before sample
// end, into their sums. Holders ascend. WidestGap has no such form.
func (f Fold) List(value float64, holders []int32, amounts []float64, end int32, sums []float64) {
	amounts = amounts[:len(holders)]
	if f == SumProducts {
		for k := 0; k < len(holders) && holders[k] < end; k++ {
			sums[holders[k]] += float64(value * amounts[k]) // the conversion forbids fusing, on every processor
		}
		return
	}
	// Positive numbers are in the order of their bits, and integers compare without a branch.
	bits := math.Float64bits(value)
	for k := 0; k < len(holders) && holders[k] < end; k++ {
		sums[holders[k]] += math.Float64frombits(min(bits, math.Float64bits(amounts[k])))
	}
}

// Flatten views consecutive panels' columns as one number a sample.
func Flatten(columns []PanelColumn) []float64 {
	return unsafe.Slice(&columns[0][0], len(columns)*PanelWidth)
}
