package kernel

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// Product returns m·x for each vector x, in one read of m.
func Product(ctx context.Context, m *triangle.Matrix, x [][]float64) ([][]float64, error) {
	return product(ctx, m, x, false)
}

// SquaredProduct returns (d∘d)·x for each vector x, without forming the squares.
func SquaredProduct(ctx context.Context, d *triangle.Matrix, x [][]float64) ([][]float64, error) {
	return product(ctx, d, x, true)
}

func product(ctx context.Context, m *triangle.Matrix, x [][]float64, squared bool) ([][]float64, error) {
	checkLengths(x, m.N)
	whole, err := sweep(ctx, m.N, len(x), func(b *band) {
		for i := b.from; i < b.to; i++ {
			row, tail := m.Row(i), i&^(2*active.lanes-1)
			for k, y := range b.vectors {
				y[i] += active.multiply(row[:tail], x[k], y, x[k][i], squared) +
					multiplyPortable(row[tail:], x[k][tail:], y[tail:], x[k][i], squared)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return whole.vectors, nil
}

// multiplyPortable returns row·x and adds own × row to y: a row of the triangle
// is also a column.
func multiplyPortable(row []float32, x, y []float64, own float64, squared bool) float64 {
	x, y = x[:len(row)], y[:len(row)]
	dot := 0.0
	for j, stored := range row {
		value := float64(stored)
		if squared {
			value *= value
		}
		dot += value * x[j]
		y[j] += value * own
	}
	return dot
}
