package distance

import (
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// largestGap is the Chebyshev distance from one sample.
type largestGap struct{ samples *table.Table }

func localChebyshev(in Input) (Local, error) { return largestGap{in.Table}, nil }

// gaps fills out with x less sample j, and returns the largest in size.
func (c largestGap) gaps(x []float64, j int, out []float64) (largest float64) {
	copy(out, x)
	features, values := c.samples.Row(j)
	for k, feature := range features {
		out[feature] -= values[k]
	}
	for _, gap := range out {
		largest = max(largest, math.Abs(gap))
	}
	return largest
}

// Bytes implements Local.
func (largestGap) Bytes() int64 { return 0 }

// From implements Local.
func (c largestGap) From(x []float64) []float64 {
	d, gaps := make([]float64, len(c.samples.Samples)), make([]float64, len(x))
	for j := range d {
		d[j] = c.gaps(x, j, gaps)
	}
	return d
}

// Axes implements Local. Widening any of the largest gaps raises the distance;
// narrowing one lowers it only if no other is as large.
func (c largestGap) Axes(x []float64, a [][]float64, side Side) [][]float64 {
	axes, gaps := newAxes(len(a), len(x)), make([]float64, len(x))
	var widest []int
	for j := range c.samples.Samples {
		largest := c.gaps(x, j, gaps)
		widest = widest[:0]
		for feature, gap := range gaps {
			if math.Abs(gap) >= largest*(1-cancelled) {
				widest = append(widest, feature)
			}
		}
		for _, feature := range widest {
			slope := absSlopes(gaps[feature], 0)[side]
			if widens := (slope > 0) == (side == Above); widens || len(widest) == 1 {
				for k := range a {
					axes[k][feature] += slope * a[k][j]
				}
			}
		}
	}
	return axes
}
