package distance

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// manhattan is Σ |x − y|.
func manhattan(ctx context.Context, in Input) (Metric, error) {
	rows := tableRows(in.Table)
	if in.Table.HasNegative() {
		// |x − y| is the same sum over the positive parts and the negative parts.
		rows = rows.mapped(2*rows.columns, func(feature int32, value float64) (int32, float64) {
			if value < 0 {
				return 2*feature + 1, -value
			}
			return 2 * feature, value
		})
	}
	return newAbsolute(ctx, rows, kernel.SumMinima, asItIs)
}
