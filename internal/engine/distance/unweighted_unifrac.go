package distance

import "context"

// unweightedUniFrac is the length of the branches in one sample only, over that
// of the branches in either.
func unweightedUniFrac(ctx context.Context, in Input) (Metric, error) {
	return newUniFrac(ctx, in, func(length, _ float64) float64 { return length }, overUnion)
}
