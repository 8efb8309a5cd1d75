package ordination

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// probeSamples is the most on which a passing map's Stress-1 is estimated.
const probeSamples = 400

// units says whether a method's map is in the units of the distances by itself.
type units bool

const (
	ownUnits units = true
	// freeUnits maps are shown at the scale that fits the distances best.
	freeUnits units = false
)

// reporter numbers a method's maps and passes them to the observer, each one
// step late, so that the last can be replaced by its finished form.
type reporter struct {
	distances *triangle.Matrix
	units     units
	observe   Observer

	probe          []int
	probeDistances *triangle.Matrix
	first          Map
	held           *Iteration
}

func newReporter(d *triangle.Matrix, u units, observe Observer) *reporter {
	probe := evenlySpaced(d.N, probeSamples)
	return &reporter{distances: d, units: u, observe: observe, probe: probe, probeDistances: d.Select(probe)}
}

// evenlySpaced picks at most so many of n samples.
func evenlySpaced(n, most int) []int {
	picked := make([]int, min(n, most))
	for k := range picked {
		picked[k] = k * n / len(picked)
	}
	return picked
}

// visit takes the method's next map, and keeps no hold of it.
func (r *reporter) visit(z Map, loss float64) {
	number := 0
	if r.held != nil {
		r.observe(*r.held)
		number = r.held.Number + 1
	} else {
		r.first = z.Clone()
	}
	z = z.Clone()
	z.Centre()
	sums, _ := kernel.Moments(context.Background(), r.probeDistances, z.Select(r.probe)) // fails only if cancelled
	r.held = &Iteration{Number: number, Map: z, Stress1: r.settleScale(z, sums), Loss: loss}
}

// finish turns the last map to its principal axes, and reports it.
func (r *reporter) finish(ctx context.Context, converged bool, notices notice.List) (*Fit, error) {
	last := *r.held
	last.Map = principalAxes(last.Map)
	last.Map.flipToward(r.first)
	sums, err := kernel.Moments(ctx, r.distances, last.Map)
	if err != nil {
		return nil, err
	}
	last.Stress1 = r.settleScale(last.Map, sums)
	r.observe(last)
	return &Fit{Map: last.Map, Iterations: last.Number, Converged: converged, Loss: last.Loss, Notices: notices}, nil
}

// settleScale brings z to the units of the distances, and returns its Stress-1.
func (r *reporter) settleScale(z Map, sums kernel.PairSums) float64 {
	if r.units == freeUnits {
		sums = scaleToFit(z, sums)
	}
	return sums.Stress().Stress1()
}

// scaleToFit scales z, in place, to the least Σ (d − r)², and returns its new sums.
func scaleToFit(z Map, sums kernel.PairSums) kernel.PairSums {
	if sums.DR > 0 {
		scale := sums.DR / sums.RR
		z.Scale(scale)
		sums.R, sums.DR, sums.RR = scale*sums.R, scale*sums.DR, scale*scale*sums.RR
	}
	return sums
}
