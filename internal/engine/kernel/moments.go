package kernel

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// PairSums holds the number of pairs, and their Σd, Σr, Σd², Σr² and Σdr.
type PairSums struct{ N, D, R, DD, RR, DR float64 }

// Stress returns the stress of the map that was summed. Rounding cannot make it negative.
func (s PairSums) Stress() Stress {
	return Stress{Residual: max(0, s.DD-2*s.DR+s.RR), Squares: s.RR}
}

// Moments sums the distances d and the distances r of the map z over the pairs
// whose d is not missing.
func Moments(ctx context.Context, d *triangle.Matrix, z [][]float64) (PairSums, error) {
	whole, err := sweep(ctx, d.N, 0, func(b *band) {
		var count, sumD, sumR, sumDD, sumRR, sumDR float64
		squares := make([]float64, b.to)
		for i := b.from; i < b.to; i++ {
			squaredDistances(z, i, squares[:i])
			for j, stored := range d.Row(i) {
				if stored != stored {
					continue
				}
				d, r := float64(stored), math.Sqrt(squares[j])
				count, sumD, sumR = count+1, sumD+d, sumR+r
				sumDD, sumRR, sumDR = sumDD+d*d, sumRR+squares[j], sumDR+d*r
			}
		}
		b.totals = [...]float64{count, sumD, sumR, sumDD, sumRR, sumDR}
	})
	if err != nil {
		return PairSums{}, err
	}
	t := whole.totals
	return PairSums{N: t[0], D: t[1], R: t[2], DD: t[3], RR: t[4], DR: t[5]}, nil
}

// squaredDistances fills out with r² from sample i to the first samples.
func squaredDistances(z [][]float64, i int, out []float64) {
	clear(out)
	for _, axis := range z {
		own := axis[i]
		for j, other := range axis[:len(out)] {
			out[j] += (own - other) * (own - other)
		}
	}
}
