package distance

import (
	"context"
	"math"
)

// aitchison is the Euclidean distance between ln(x + 1) less its mean over the sample.
func aitchison(ctx context.Context, in Input) (Metric, error) {
	if err := checkAbundances(in.Table); err != nil {
		return nil, err
	}
	logs := tableRows(in.Table).mapped(len(in.Table.Features), func(feature int32, value float64) (int32, float64) {
		return feature, math.Log1p(value)
	})
	return newSquared(ctx, logs, standardising{centre: true})
}
