package distance

import "context"

// weightedNormalizedUniFrac is Σ l |p − q| / Σ l (p + q), as in phyloseq.
func weightedNormalizedUniFrac(ctx context.Context, in Input) (Metric, error) {
	return newWeightedUniFrac(ctx, in, overTotal)
}
