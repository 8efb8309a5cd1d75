package distance

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
)

// normalisation makes a distance of Σ |p − q| > 0 and Σ (p + q).
type normalisation func(difference, total float64) float64

func asItIs(difference, _ float64) float64 { return difference }

func overTotal(difference, total float64) float64 { return difference / total }

// overUnion divides by Σ max(p, q).
func overUnion(difference, total float64) float64 { return 2 * difference / (total + difference) }

// newAbsolute prepares Σ |p − q| = Σ p + Σ q − 2 Σ min(p, q) for rows with no
// negative value. The fold is SumMinima, or SumShared for presence.
func newAbsolute(ctx context.Context, rows sparseRows, fold kernel.Fold, normalise normalisation) (Metric, error) {
	totals := make([]float64, len(rows.samples))
	x, err := newIndex(ctx, rows, fold, func(sample int, row sparseRow) {
		totals[sample] = sumOf(row.values)
	})
	if err != nil {
		return nil, err
	}
	return &overlap{
		index: x,
		quick: func(i, j int, shared float64) (float64, bool) {
			total := totals[i] + totals[j]
			difference := total - 2*shared
			return normalise(difference, total), difference > cancellation*total
		},
		direct: func(i, j int, a, b sparseRow) float64 {
			difference := 0.0
			for _, pair := range a.beside(b) {
				difference += math.Abs(pair.p - pair.q)
			}
			if difference == 0 {
				return 0
			}
			return normalise(difference, totals[i]+totals[j])
		},
	}, nil
}

func sumOf(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum
}
