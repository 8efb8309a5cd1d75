package distance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// innerProduct sets out to Q v, for a positive semi-definite Q that is never formed.
type innerProduct func(v, out []float64)

// coordinates turns a sample's values into what Q measures, and keeps zeros.
type coordinates interface {
	apply(values []float64)
	// chain turns a gradient by the coordinates of x into one by x.
	chain(x, gradient []float64)
}

type asGiven struct{}

func (asGiven) apply([]float64)      {}
func (asGiven) chain(_, _ []float64) {}

// quadratic is the generalized Euclidean distance sqrt((x − y)ᵀ Q (x − y)). It
// needs one product with Q for each x, and one sparse dot product for each y.
// Samples are taken from their mean, so that a large offset costs no precision.
type quadratic struct {
	times       innerProduct
	coordinates coordinates
	rows        *table.Table
	mean        []float64
	// squares holds each sample's squared distance from the mean.
	squares []float64
}

func newQuadratic(samples *table.Table, coordinates coordinates, times innerProduct) *quadratic {
	rows := *samples
	rows.Value = slices.Clone(samples.Value)
	for j := range rows.Samples {
		_, values := rows.Row(j)
		coordinates.apply(values)
	}
	q := &quadratic{times: times, coordinates: coordinates, rows: &rows, mean: meanRow(&rows), squares: make([]float64, len(rows.Samples))}
	centred, product := make([]float64, len(q.mean)), make([]float64, len(q.mean))
	for j := range q.squares {
		centreRow(centred, q.rows, j, q.mean)
		times(centred, product)
		q.squares[j] = floats.Dot(centred, product)
	}
	return q
}

// measure reports the distance from a centred point to each of the first n samples.
func (q *quadratic) measure(centred []float64, n int, report func(j int, d float64)) {
	product := make([]float64, len(centred))
	q.times(centred, product)
	square, offset := floats.Dot(centred, product), floats.Dot(q.mean, product)
	for j, other := range q.squares[:n] {
		d2 := square + other - 2*(rowDot(q.rows, j, product)-offset)
		if d2 <= cancelled*(square+other) {
			d2 = 0
		}
		report(j, math.Sqrt(d2))
	}
}

// Rows implements Metric.
func (q *quadratic) Rows(from, to int, out []float32) {
	centred := make([]float64, len(q.mean))
	for i := from; i < to; i++ {
		row := out[triangle.Offset(i)-triangle.Offset(from):]
		centreRow(centred, q.rows, i, q.mean)
		q.measure(centred, i, func(j int, d float64) { row[j] = float32(d) })
	}
}

// Bytes implements Local.
func (q *quadratic) Bytes() int64 {
	return int64(8 * (len(q.rows.Value) + len(q.mean) + len(q.squares)))
}

// From implements Local.
func (q *quadratic) From(x []float64) []float64 {
	centred := slices.Clone(x)
	q.coordinates.apply(centred)
	floats.Sub(centred, q.mean)
	d := make([]float64, len(q.squares))
	q.measure(centred, len(d), func(j int, value float64) { d[j] = value })
	return d
}

// Axes implements Local: Q Σ_j a_j (x − y_j) / d_j. A sample at distance 0 gives no direction, and is left out.
func (q *quadratic) Axes(x []float64, a [][]float64, _ Side) [][]float64 {
	d := q.From(x)
	point := slices.Clone(x)
	q.coordinates.apply(point)
	axes := newAxes(len(a), len(x))
	for k, axis := range axes {
		sum, weights := make([]float64, len(x)), 0.0
		for j := range d {
			if d[j] > 0 {
				addRow(sum, -a[k][j]/d[j], q.rows, j)
				weights += a[k][j] / d[j]
			}
		}
		floats.AddScaled(sum, weights, point)
		q.times(sum, axis)
		q.coordinates.chain(x, axis)
	}
	return axes
}

func rowDot(t *table.Table, row int, v []float64) (sum float64) {
	features, values := t.Row(row)
	for k, feature := range features {
		sum += values[k] * v[feature]
	}
	return sum
}

func addRow(to []float64, weight float64, t *table.Table, row int) {
	features, values := t.Row(row)
	for k, feature := range features {
		to[feature] += weight * values[k]
	}
}

func meanRow(t *table.Table) []float64 {
	mean := make([]float64, len(t.Features))
	for row := range t.Samples {
		addRow(mean, 1/float64(len(t.Samples)), t, row)
	}
	return mean
}

func centreRow(out []float64, t *table.Table, row int, mean []float64) {
	floats.ScaleTo(out, -1, mean)
	addRow(out, 1, t, row)
}
