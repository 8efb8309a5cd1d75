package distance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// angle is 1 less the cosine between two samples or, if each is first centred
// on its mean, 1 less their correlation.
type angle struct {
	samples *table.Table
	centred bool
	// norms holds the length of each sample, once centred.
	norms []float64
}

func localCosine(in Input) (Local, error)      { return newAngle(in.Table, false), nil }
func localCorrelation(in Input) (Local, error) { return newAngle(in.Table, true), nil }

func newAngle(samples *table.Table, centred bool) *angle {
	a := &angle{samples: samples, centred: centred, norms: make([]float64, len(samples.Samples))}
	for j := range a.norms {
		_, a.norms[j] = a.direction(samples.Dense(j))
	}
	return a
}

func (c *angle) centre(v []float64) {
	if c.centred {
		floats.AddConst(-floats.Sum(v)/float64(len(v)), v)
	}
}

// direction returns x as a unit vector, and its length. A flat sample has no
// direction: it is given an infinite length, which puts it at a right angle to others.
func (c *angle) direction(x []float64) (unit []float64, norm float64) {
	unit = slices.Clone(x)
	c.centre(unit)
	if norm = math.Sqrt(floats.Dot(unit, unit)); norm <= cancelled*math.Abs(x[0]) {
		return make([]float64, len(x)), math.Inf(1)
	}
	floats.Scale(1/norm, unit)
	return unit, norm
}

// Bytes implements Local.
func (c *angle) Bytes() int64 { return int64(8 * len(c.norms)) }

// From implements Local.
func (c *angle) From(x []float64) []float64 {
	unit, own := c.direction(x)
	d := make([]float64, len(c.norms))
	for j, norm := range c.norms {
		if gap := 1 - rowDot(c.samples, j, unit)/norm; gap > cancelled && !math.IsInf(min(own, norm), 1) {
			d[j] = gap
		}
	}
	return d
}

// Axes implements Local: the gradient is minus the part of the other sample's
// direction that lies across x, over the length of x.
func (c *angle) Axes(x []float64, a [][]float64, _ Side) [][]float64 {
	unit, norm := c.direction(x)
	axes := newAxes(len(a), len(x))
	for k, axis := range axes {
		for j, other := range c.norms {
			addRow(axis, a[k][j]/other, c.samples, j)
		}
		c.centre(axis)
		floats.AddScaled(axis, -floats.Dot(axis, unit), unit)
		floats.Scale(-1/norm, axis)
	}
	return axes
}
