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
	return newAbsolute(ctx, tableRows(in.Table).present(), kernel.SumShared, overUnion)
}
