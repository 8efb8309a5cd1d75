package distance

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// chebyshev is max |x − y|. The widest gap is nearly always in a common feature,
// so the rare ones are read only for a pair in which they could beat it.
func chebyshev(ctx context.Context, in Input) (Metric, error) {
	x, err := newIndex(ctx, tableRows(in.Table), kernel.WidestGap, func(int, sparseRow) {})
	if err != nil {
		return nil, err
	}
	highest, lowest := make([]float64, len(x.rare)), make([]float64, len(x.rare))
	for sample, row := range x.rare {
		for _, value := range row.values {
			highest[sample], lowest[sample] = max(highest[sample], value), min(lowest[sample], value)
		}
	}
	return &overlap{
		index: x,
		quick: func(i, j int, gap float64) (float64, bool) {
			return gap, gap >= highest[i]-lowest[j] && gap >= highest[j]-lowest[i]
		},
		direct: func(_, _ int, a, b sparseRow) float64 {
			gap := 0.0
			for _, pair := range a.beside(b) {
				gap = max(gap, math.Abs(pair.p-pair.q))
			}
			return gap
		},
	}, nil
}
