// Package kernel holds the hot loops. Each has a portable form, and vector
// twins that are chosen when the program starts. Work is split by the size of
// the problem alone and summed in order, so the number of cores changes no result.
package kernel

// loops is one processor's version of every innermost loop.
type loops struct {
	name string
	// lanes is what the length of a row must be a multiple of, for pull and multiply.
	lanes    int
	pull     func(row *pullRow)
	multiply func(row []float32, x, y []float64, own float64, squared bool) float64
	match    func(values []float64, theirs []labelBlock, mine *labelBlock, sums *[labelLanes]float64)
	fold     [folds]func(entries []Entry, panel []PanelColumn, sums *PanelColumn)
}

var portable = loops{
	name:     "portable",
	lanes:    1,
	pull:     pullPortable,
	multiply: multiplyPortable,
	match:    matchPortable,
	fold:     [folds]func([]Entry, []PanelColumn, *PanelColumn){sumMinimaPortable, sumProductsPortable, widestGapPortable},
}

var active = portable
