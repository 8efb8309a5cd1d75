package ordination

import "context"

// searchingMDS is metric MDS that can also take missing distances, several starts and evolution.
func searchingMDS(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	switch {
	case p.Start == nil:
		return weightedMDS(ctx, p, evenWeight, 1, observe)
	case p.Starts <= 1 && !p.Evolve:
		return metricMDS(ctx, p, observe)
	}
	descend := func(ctx context.Context, start Map, visit visitor) (minimum, error) {
		fit, err := metricMDS(ctx, Problem{Distances: p.Distances, Start: start}, func(it Iteration) { visit(it.Map, it.Loss) })
		if err != nil {
			return minimum{}, err
		}
		return minimum{fit.Map, fit.Loss, fit.Converged}, nil
	}
	return search{Problem: p, descend: descend, units: ownUnits}.run(ctx, observe)
}
