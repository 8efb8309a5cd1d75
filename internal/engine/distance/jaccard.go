package distance

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// jaccard is the number of features in one sample only, over the number in either.
func jaccard(ctx context.Context, in Input) (Metric, error) {
	if err := checkAbundances(in.Table); err != nil {
		return nil, err
	}
	present := tableRows(in.Table).mapped(len(in.Table.Features), func(feature int32, _ float64) (int32, float64) {
		return feature, 1
	})
	return newAbsolute(ctx, present, kernel.SumShared, overUnion)
}
