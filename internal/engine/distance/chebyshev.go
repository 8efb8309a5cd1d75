package distance

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// chebyshev is max |x − y|. The widest gap is nearly always in a common feature,
// so the rare ones are read only for a pair in which they could beat it.
func chebyshev(ctx context.Context, in Input) (Metric, error) {
	highest, lowest := make([]float64, len(in.Table.Samples)), make([]float64, len(in.Table.Samples))
	x, err := newIndex(ctx, tableRows(in.Table), commonShare, func(x *index, sample int, row sparseRow) {
		for k, column := range row.columns {
			if x.place[column] < 0 {
				highest[sample], lowest[sample] = max(highest[sample], row.values[k]), min(lowest[sample], row.values[k])
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return &overlap{
		index: x,
		fold:  kernel.WidestGap,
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
