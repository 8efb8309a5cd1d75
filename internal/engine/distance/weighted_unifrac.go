package distance

import "context"

// weightedUniFrac is Σ l |p − q|, as in QIIME 2.
func weightedUniFrac(ctx context.Context, in Input) (Metric, error) {
	return newUniFrac(ctx, in, weightedLength, asItIs)
}

func weightedLength(length, share float64) float64 { return length * share }

// newUniFrac prepares a sum over branches of |value(l, p) − value(l, q)|.
func newUniFrac(ctx context.Context, in Input, value func(length, share float64) float64, normalise normalisation) (Metric, error) {
	if err := checkBranches(in); err != nil {
		return nil, err
	}
	return newAbsolute(ctx, branchRows(in, value), normalise)
}
