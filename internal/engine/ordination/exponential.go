package ordination

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
)

var tau = parameter.Spec{
	Name: "tau", Label: "τ", Min: 0, Max: 10, Default: 2,
	Help: "How much more the short distances count than the long ones. At 0 this is metric MDS.",
}

// leastExponentialWeight keeps a far outlier tied to the map.
const leastExponentialWeight = 1e-12

// exponential minimises Σ exp(−τ d / mean d) (d − r)².
func exponential(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	rate := tau.In(p.Parameters) / summarise(p.Distances).mean()
	weight := func(d float64) (w, slope float64) {
		if w = math.Exp(-rate * d); w < leastExponentialWeight {
			return leastExponentialWeight, 0
		}
		return w, -rate * w
	}
	return weightedMDS(ctx, p, weight, 1, observe)
}
