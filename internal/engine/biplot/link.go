package biplot

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/interp"

	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// curve gives the length on the map that a distance asks for, and its derivative.
type curve func(d float64) (length, slope float64)

// link turns distances into lengths. A non-metric map's own disparities are a staircase,
// whose derivative is 0 wherever it has one. So a pair starts at its disparity, and
// its length then changes as a smooth curve through the Shepard diagram does.
type link struct {
	curve
	// stairs is nil on a metric map.
	stairs []shepardRun
}

var sameLength = link{curve: func(d float64) (length, slope float64) { return d, 1 }}

// offsets returns how far the disparity of each distance lies above the curve.
func (l link) offsets(d []float64) []float64 {
	offsets := make([]float64, len(d))
	for j := 0; j < len(d) && l.stairs != nil; j++ {
		stair := sort.Search(len(l.stairs)-1, func(k int) bool { return l.stairs[k].longest >= d[j]*(1-float32Rounding) })
		smooth, _ := l.curve(d[j])
		offsets[j] = l.stairs[stair].r - smooth
	}
	return offsets
}

// shepardRun is some pairs that follow one another in distance: their mean
// distance and length on the map, their number, and the longest distance.
type shepardRun struct{ d, r, pairs, longest float64 }

func (p shepardRun) with(q shepardRun) shepardRun {
	pairs := p.pairs + q.pairs
	return shepardRun{p.d + (q.d-p.d)*q.pairs/pairs, p.r + (q.r-p.r)*q.pairs/pairs, pairs, q.longest}
}

// fitLink recovers the link of a non-metric map from its Shepard diagram.
func fitLink(distances *triangle.Matrix, z ordination.Map) (link, error) {
	const knotsWanted, leastStep = 10, 1.001 // tied distances would make the curve upright
	pairs := shepardPairs(distances, z)
	knots := rising(pairs, len(pairs)/knotsWanted+1, leastStep)
	if len(knots) < 2 { // with no order to keep, the map is as good as metric
		return sameLength, nil
	}
	// A map at rest would neither swell nor shrink under its springs: Σ t r = Σ r².
	stairs := rising(pairs, 1, 1)
	var tr, rr float64
	for _, pair := range pairs {
		rr += pair.r * pair.r
	}
	for _, stair := range stairs {
		tr += stair.pairs * stair.r * stair.r
	}
	for _, runs := range [][]shepardRun{stairs, knots} {
		for k := range runs {
			runs[k].r *= rr / tr
		}
	}
	smooth, err := powerCurve(knots)
	return link{smooth, stairs}, err
}

// shepardPairs returns the pairs of samples, or of a spread of them, by rising distance.
func shepardPairs(distances *triangle.Matrix, z ordination.Map) (pairs []shepardRun) {
	const mostSamples = 400
	samples := spreadOver(z.Len(), mostSamples)
	for k, i := range samples {
		for _, j := range samples[:k] {
			if d := distances.At(i, j); d > 0 {
				pairs = append(pairs, shepardRun{d, z.Distance(i, j), 1, d})
			}
		}
	}
	slices.SortFunc(pairs, func(a, b shepardRun) int { return cmp.Or(cmp.Compare(a.d, b.d), cmp.Compare(a.r, b.r)) })
	return pairs
}

// rising averages the pairs in runs of a given size, and pools runs until each
// is longer on the map than the one before, and step times as far in distance.
func rising(pairs []shepardRun, size int, step float64) (runs []shepardRun) {
	for chunk := range slices.Chunk(pairs, size) {
		run := chunk[0]
		for _, pair := range chunk[1:] {
			run = run.with(pair)
		}
		for len(runs) > 0 {
			last := runs[len(runs)-1]
			if run.d > step*last.d && run.r > last.r && last.r > 0 {
				break
			}
			run, runs = last.with(run), runs[:len(runs)-1]
		}
		runs = append(runs, run)
	}
	return runs
}

// powerCurve joins the knots by a monotone cubic on logarithmic scales. It goes on
// as a power down to 0 and up to the longest distance, and in proportion beyond.
func powerCurve(knots []shepardRun) (curve, error) {
	const farOut = 30
	var x, y []float64
	for _, knot := range knots {
		x, y = append(x, math.Log(knot.d)), append(y, math.Log(knot.r))
	}
	last, rest := len(x)-1, max(math.Log(knots[len(x)-1].longest)-x[len(x)-1], touching)
	top := y[last] + rest*(y[last]-y[last-1])/(x[last]-x[last-1])
	var cubic interp.FritschButland
	err := cubic.Fit(
		slices.Concat([]float64{x[0] - farOut}, x, []float64{x[last] + rest, x[last] + rest + farOut}),
		slices.Concat([]float64{y[0] - farOut*(y[1]-y[0])/(x[1]-x[0])}, y, []float64{top, top + farOut}))
	return func(d float64) (length, slope float64) {
		if d == 0 {
			return 0, 0
		}
		length = math.Exp(cubic.Predict(math.Log(d)))
		return length, length * cubic.PredictDerivative(math.Log(d)) / d
	}, err
}

// spreadOver returns at most the given number of 0 … n−1, evenly spaced.
func spreadOver(n, most int) []int {
	chosen := make([]int, min(n, most))
	for k := range chosen {
		chosen[k] = k * n / len(chosen)
	}
	return chosen
}
