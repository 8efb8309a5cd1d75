package distance

import "context"

// euclidean is sqrt(Σ (x − y)²).
func euclidean(ctx context.Context, in Input) (Metric, error) {
	return newEuclidean(ctx, tableRows(in.Table))
}

// newEuclidean prepares the Euclidean distance between any rows.
func newEuclidean(ctx context.Context, rows sparseRows) (Metric, error) {
	return newSquared(ctx, rows, standardising{})
}
