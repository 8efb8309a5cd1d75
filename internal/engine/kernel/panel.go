package kernel

import "math"

// PanelWidth is the number of samples that one sample is compared with at a time.
const PanelWidth = 64

// PanelColumn holds a number for each sample of a panel: one feature's values,
// or a sum.
type PanelColumn [PanelWidth]float64

// Entry is a sample's value in one column of a panel.
type Entry struct {
	Column int
	Value  float64
}

// Fold is a way to gather pairs of values p and q into one number.
type Fold int

const (
	SumMinima   Fold = iota // Σ min(p, q)
	SumProducts             // Σ p q
	WidestGap               // max |p − q|
	folds
)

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
