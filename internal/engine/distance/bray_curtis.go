package distance

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// brayCurtis is Σ |x − y| / Σ (x + y).
func brayCurtis(ctx context.Context, in Input) (Metric, error) {
	if err := checkAbundances(in.Table); err != nil {
		return nil, err
	}
	return newAbsolute(ctx, tableRows(in.Table), kernel.SumMinima, overTotal)
}
