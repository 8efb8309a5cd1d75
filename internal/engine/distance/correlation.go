package distance

import "context"

var correlationRows = standardising{centre: true, unit: true}

// correlation is 1 − Pearson's r. A constant sample is at 0 from its like and 1 from others.
func correlation(ctx context.Context, in Input) (Metric, error) {
	return newSquared(ctx, tableRows(in.Table), correlationRows)
}
