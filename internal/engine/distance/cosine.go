package distance

import "context"

var cosineRows = standardising{unit: true}

// cosine is 1 − x·y / (‖x‖ ‖y‖). A sample of zeros is at 0 from its like and 1 from others.
func cosine(ctx context.Context, in Input) (Metric, error) {
	return newSquared(ctx, tableRows(in.Table), cosineRows)
}
