package kernel

import (
	"math"
	"math/bits"
)

// Fold is a way to gather two samples' values p and q into one number, over the
// columns in which p is stored. Every processor gives the same bits.
type Fold int

const (
	SumMinima   Fold = iota // Σ min(p, q), for values that are not negative
	SumProducts             // Σ p q
	SumShared               // Σ q, where a column has one value besides 0, so that p is just a bit
	WidestGap               // max |p − q|, for which zeros are stored too
	folds
)

// TileWidth is the number of columns in a slab, and of samples in a block.
const TileWidth = 64

// Tile holds a number for each of one block's samples, side by side: for every
// column of a slab, or for every sample of another block. It fits the first-level cache.
type Tile = [TileWidth][TileWidth]float64

// foldLoop folds each packed sample with all of the panel's, into its row of sums.
// A sample's mask has a bit for each of its values, which follow the last sample's.
type foldLoop func(masks *[TileWidth]uint64, values []float64, panel, sums *Tile)

// laneFold folds one value with its column of the panel, into its sample's sums.
type laneFold func(p float64, qs, sums *[TileWidth]float64)

func addMinima(p float64, qs, sums *[TileWidth]float64) {
	for lane, q := range qs {
		sums[lane] += lesser(p, q)
	}
}

func addProducts(p float64, qs, sums *[TileWidth]float64) {
	for lane, q := range qs {
		sums[lane] = math.FMA(p, q, sums[lane])
	}
}

func eachStored(fold laneFold) foldLoop {
	return func(masks *[TileWidth]uint64, values []float64, panel, sums *Tile) {
		for sample, mask := range masks {
			for ; mask != 0; mask &= mask - 1 {
				p := 0.0
				if len(values) > 0 {
					p, values = values[0], values[1:]
				}
				fold(p, &panel[bits.TrailingZeros64(mask)], &sums[sample])
			}
		}
	}
}

var foldsPortable = [folds]foldLoop{
	SumMinima:   eachStored(addMinima),
	SumProducts: eachStored(addProducts),
	SumShared: eachStored(func(_ float64, qs, sums *[TileWidth]float64) {
		for lane, q := range qs {
			sums[lane] += q
		}
	}),
	WidestGap: eachStored(func(p float64, qs, widest *[TileWidth]float64) {
		for lane, q := range qs {
			widest[lane] = max(widest[lane], math.Abs(p-q))
		}
	}),
}

// runFolds counts the folds, from the first, that can take their values as runs.
const runFolds = SumProducts + 1

// runLoop is a foldLoop whose values are a column's factor times a share. A
// sample's changes have a bit for each column at which the next share begins.
type runLoop func(masks, changes *[TileWidth]uint64, shares []float64, factors *[TileWidth]float64, panel, sums *Tile)

var runFoldsPortable = [runFolds]runLoop{eachInRuns(addMinima), eachInRuns(addProducts)}

func eachInRuns(fold laneFold) runLoop {
	return func(masks, changes *[TileWidth]uint64, shares []float64, factors *[TileWidth]float64, panel, sums *Tile) {
		run := -1
		for sample, mask := range masks {
			for ; mask != 0; mask &= mask - 1 {
				column := bits.TrailingZeros64(mask)
				run += int(changes[sample] >> column & 1)
				fold(factors[column]*shares[run], &panel[column], &sums[sample])
			}
		}
	}
}

// List folds one value with the amounts of the holders that come before sample
// end, into their sums. Holders ascend. WidestGap has no such form.
func (f Fold) List(value float64, holders []int32, amounts []float64, end int32, sums []float64) {
	amounts = amounts[:len(holders)]
	if f == SumProducts {
		for k := 0; k < len(holders) && holders[k] < end; k++ {
			sums[holders[k]] += float64(value * amounts[k]) // the conversion forbids fusing
		}
		return
	}
	for k := 0; k < len(holders) && holders[k] < end; k++ {
		sums[holders[k]] += lesser(value, amounts[k])
	}
}

// lesser is min for numbers that are not negative. Those are in the order of
// their bits, and integers compare without a branch or a thought for NaN.
func lesser(p, q float64) float64 {
	return math.Float64frombits(min(math.Float64bits(p), math.Float64bits(q)))
}
