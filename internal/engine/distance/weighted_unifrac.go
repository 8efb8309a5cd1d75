package distance

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// weightedUniFrac is Σ l |p − q|, as in QIIME 2.
func weightedUniFrac(ctx context.Context, in Input) (Metric, error) {
	return newWeightedUniFrac(ctx, in, asItIs)
}

func newWeightedUniFrac(ctx context.Context, in Input, normalise normalisation) (Metric, error) {
	if err := checkBranches(in); err != nil {
		return nil, err
	}
	return newAbsolute(ctx, branchRows(in, asLong), kernel.SumMinima, normalise)
}
