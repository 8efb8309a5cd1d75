package biplot

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/interp"

	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// link gives the length on the map that a distance asks for, and its derivative.
type link func(d float64) (length, slope float64)

func sameLength(d float64) (length, slope float64) { return d, 1 }

// shepardPoint is the mean distance and length of some pairs.
type shepardPoint struct{ d, r, pairs float64 }

func (p shepardPoint) with(q shepardPoint) shepardPoint {
	pairs := p.pairs + q.pairs
	return shepardPoint{p.d + (q.d-p.d)*q.pairs/pairs, p.r + (q.r-p.r)*q.pairs/pairs, pairs}
}

// fitLink draws a smooth rising curve through a non-metric map's Shepard diagram.
// The map's own disparities are a staircase, whose derivative is 0 wherever it has one.
func fitLink(ctx context.Context, z ordination.Map, distancesOf func(sample int) []float64) (link, error) {
	const mostRows, mostColumns = 48, 2000
	samples, others := spreadOver(z.Len(), mostRows), spreadOver(z.Len(), mostColumns)
	rows := make([][]shepardPoint, len(samples))
	err := task.Each(ctx, len(samples), func(row int) {
		d := distancesOf(samples[row])
		for _, j := range others {
			if d[j] > 0 {
				rows[row] = append(rows[row], shepardPoint{d[j], z.Distance(samples[row], j), 1})
			}
		}
	})
	pairs := slices.Concat(rows...)
	slices.SortStableFunc(pairs, func(a, b shepardPoint) int { return cmp.Compare(a.d, b.d) })
	d, r := risingKnots(pairs)
	if err != nil || d == nil {
		return sameLength, err
	}
	var curve interp.FritschButland
	if err := curve.Fit(d, r); err != nil {
		return nil, err
	}
	// A map at rest would neither swell nor shrink under its springs: Σ t r = Σ r².
	var tr, rr float64
	for _, pair := range pairs {
		tr, rr = tr+curve.Predict(pair.d)*pair.r, rr+pair.r*pair.r
	}
	return func(d float64) (float64, float64) {
		return rr / tr * curve.Predict(d), rr / tr * curve.PredictDerivative(d)
	}, nil
}

// risingKnots averages the sorted pairs in a few runs, pools the runs that do not
// rise, and adds the origin and a knot far out along the last slope.
func risingKnots(pairs []shepardPoint) (d, r []float64) {
	const runs, farOut = 8, 100
	knots := []shepardPoint{{}}
	for run := range slices.Chunk(pairs, len(pairs)/runs+1) {
		knot := run[0]
		for _, pair := range run[1:] {
			knot = knot.with(pair)
		}
		for last := len(knots) - 1; last > 0 && (knot.d <= knots[last].d*(1+touching) || knot.r <= knots[last].r); last-- {
			knot, knots = knots[last].with(knot), knots[:last]
		}
		knots = append(knots, knot)
	}
	last := len(knots) - 1
	if knots[last].r == 0 {
		return nil, nil
	}
	for _, knot := range knots {
		d, r = append(d, knot.d), append(r, knot.r)
	}
	slope := (r[last] - r[last-1]) / (d[last] - d[last-1])
	return append(d, farOut*d[last]), append(r, r[last]+slope*(farOut-1)*d[last])
}

// spreadOver returns at most the given number of 0 … n−1, evenly spaced.
func spreadOver(n, most int) []int {
	chosen := make([]int, min(n, most))
	for k := range chosen {
		chosen[k] = k * n / len(chosen)
	}
	return chosen
}
