package ordination

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// Map holds coordinates axis by axis: z[k][i] is sample i on axis k.
type Map [][]float64

// NewMap returns n samples at the origin.
func NewMap(n, dims int) Map {
	z := make(Map, dims)
	for k := range z {
		z[k] = make([]float64, n)
	}
	return z
}

// Len returns the number of samples.
func (z Map) Len() int { return len(z[0]) }

// Clone returns a copy that shares nothing with z.
func (z Map) Clone() Map {
	clone := make(Map, len(z))
	for k, axis := range z {
		clone[k] = slices.Clone(axis)
	}
	return clone
}

// Centre moves the map's mean to the origin, in place.
func (z Map) Centre() {
	for _, axis := range z {
		floats.AddConst(-stat.Mean(axis, nil), axis)
	}
}

// Norm returns the Frobenius norm.
func (z Map) Norm() float64 {
	squares := 0.0
	for _, axis := range z {
		squares += floats.Dot(axis, axis)
	}
	return math.Sqrt(squares)
}

// Scale multiplies every coordinate, in place.
func (z Map) Scale(factor float64) {
	for _, axis := range z {
		floats.Scale(factor, axis)
	}
}

// Select returns the map of the given samples, in that order.
func (z Map) Select(samples []int) Map {
	selected := make(Map, len(z))
	for k, axis := range z {
		selected[k] = table.Pick(axis, samples)
	}
	return selected
}

// Distance returns r_ij.
func (z Map) Distance(i, j int) float64 {
	squares := 0.0
	for _, axis := range z {
		squares += (axis[i] - axis[j]) * (axis[i] - axis[j])
	}
	return math.Sqrt(squares)
}

// Times returns Z·T, which has an axis for each column of T.
func (z Map) Times(t mat.Matrix) Map {
	_, dims := t.Dims()
	product := NewMap(z.Len(), dims)
	for k, out := range product {
		for l, axis := range z {
			floats.AddScaled(out, t.At(l, k), axis)
		}
	}
	return product
}

// crossProduct returns AᵀB.
func crossProduct(a, b Map) *mat.Dense {
	product := mat.NewDense(len(a), len(b), nil)
	for k := range a {
		for l := range b {
			product.Set(k, l, floats.Dot(a[k], b[l]))
		}
	}
	return product
}

// principalAxes returns z centred, and turned so that its axes are uncorrelated
// and in order of falling variance.
func principalAxes(z Map) Map {
	centred := z.Clone()
	centred.Centre()
	_, directions := descendingEigen(mat.NewSymDense(len(z), crossProduct(centred, centred).RawMatrix().Data))
	turned := centred.Times(directions)
	turned.fixSigns()
	return turned
}

// fixSigns flips each axis so that its farthest sample is on the positive side.
// Among samples that are equally far but for rounding, the first decides.
func (z Map) fixSigns() {
	for _, axis := range z {
		reach := floats.Norm(axis, math.Inf(1))
		farthest := slices.IndexFunc(axis, func(x float64) bool { return math.Abs(x) >= reach*(1-1e-6) })
		if farthest >= 0 && axis[farthest] < 0 {
			floats.Scale(-1, axis)
		}
	}
}
