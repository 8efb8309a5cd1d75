package kernel

import (
	"context"
	"math"
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

const (
	// pairsPerBand is enough work to pay for waking another core.
	pairsPerBand = 1 << 17
	mostBands    = 64
)

// band is a run of the triangle's rows, with sums of its own for every sample
// that those rows touch.
type band struct {
	from, to int
	vectors  [][]float64
	totals   [6]float64
}

var scratch = sync.Pool{New: func() any { return new([]float64) }}

// sweep visits the triangle of n samples in bands of equal area, on all cores,
// and returns the sums of the bands' vectors and totals.
func sweep(ctx context.Context, n, vectors int, visit func(*band)) (*band, error) {
	bands := make([]band, min(max(triangle.Offset(n)/pairsPerBand, 1), mostBands))
	edge := func(k int) int { return int(float64(n) * math.Sqrt(float64(k)/float64(len(bands)))) }
	borrowed := make([]*[]float64, len(bands))
	err := task.Each(ctx, len(bands), func(k int) {
		b := &bands[k]
		b.from, b.to = edge(k), edge(k+1)
		borrowed[k] = scratch.Get().(*[]float64)
		*borrowed[k] = append((*borrowed[k])[:0], make([]float64, vectors*wholeLines(b.to))...)
		b.vectors = split(*borrowed[k], vectors, b.to)
		visit(b)
	})
	if err != nil {
		return nil, err
	}
	whole := &band{to: n, vectors: split(make([]float64, vectors*wholeLines(n)), vectors, n)}
	for k := range bands {
		whole.add(&bands[k])
		scratch.Put(borrowed[k])
	}
	return whole, nil
}

func (b *band) add(other *band) {
	for k, vector := range other.vectors {
		sum := b.vectors[k][:len(vector)]
		for i, value := range vector {
			sum[i] += value
		}
	}
	for k, total := range other.totals {
		b.totals[k] += total
	}
}

// split cuts vectors of length n that each begin on a cache line, as values does.
func split(values []float64, parts, n int) [][]float64 {
	vectors := make([][]float64, parts)
	for k := range vectors {
		vectors[k] = values[k*wholeLines(n):][:n:n]
	}
	return vectors
}

func wholeLines(n int) int { return (n + 7) &^ 7 }
