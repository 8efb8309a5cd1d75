package distance

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// unweightedUniFrac is the length of the branches in one sample only, over that
// of the branches in either.
func unweightedUniFrac(ctx context.Context, in Input) (Metric, error) {
	if err := checkBranches(in); err != nil {
		return nil, err
	}
	return newAbsolute(ctx, branchRows(in, asLong).present(), kernel.SumShared, overUnion)
}
