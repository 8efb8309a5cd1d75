package ordination

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// metricMDS minimises Σ (d − r)² from p.Start by the Guttman transform, and
// turns the finished map to its principal axes. No distance may be missing.
func metricMDS(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	m := &majorizer{
		distances: p.Distances,
		minimum:   func(guttman Map) Map { return guttman },
		penalty:   func(Map) float64 { return 0 },
	}
	err := m.start(ctx, p.Start)
	for number := 0; err == nil; number++ {
		it := m.iteration(number)
		if settled := m.settled(ctx, "Fitting the metric map"); settled || number == mostMajorizing {
			it.Map = principalAxes(it.Map)
			it.Map.flipToward(p.Start)
			observe(it)
			return &Fit{Map: it.Map, Iterations: number, Converged: settled, Loss: it.Loss}, nil
		}
		observe(it)
		err = m.advance(ctx)
	}
	return nil, err
}

// flipToward flips the axes that run against the other map's, so that a map
// does not turn over as it finishes.
func (z Map) flipToward(other Map) {
	for k, axis := range z {
		if floats.Dot(axis, other[k]) < 0 {
			floats.Scale(-1, axis)
		}
	}
}
