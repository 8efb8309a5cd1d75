package ordination

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// Similarity is a rotation or reflection, then a scaling, then a shift.
type Similarity struct {
	Turn  *mat.Dense
	Scale float64
	Shift []float64
}

// Apply returns the moved map.
func (s Similarity) Apply(z Map) Map {
	moved := z.Times(s.Turn)
	moved.Scale(s.Scale)
	for k, axis := range moved {
		floats.AddConst(s.Shift[k], axis)
	}
	return moved
}

// Align returns the similarity that brings z closest to a target of the same
// samples (Procrustes), and the share of the target's sum of squares that is
// left over: 0 for the same shape, 1 for nothing in common. Axes that the target
// lacks count as zero, and those that z lacks are ignored.
func Align(z, target Map) (Similarity, float64) {
	from, to := z.Clone(), NewMap(z.Len(), len(z))
	for k := range min(len(z), len(target)) {
		copy(to[k], target[k])
	}
	fromMean, toMean := means(from), means(to)
	from.Centre()
	to.Centre()

	var svd mat.SVD
	if !svd.Factorize(crossProduct(from, to), mat.SVDFull) {
		panic("ordination: a map to be aligned is not finite")
	}
	var u, v, turn mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	turn.Mul(&u, v.T())

	similarity, residual := Similarity{Turn: &turn, Scale: 1, Shift: toMean}, 1.0
	if shared := floats.Sum(svd.Values(nil)); shared > 0 {
		similarity.Scale = shared / math.Pow(from.Norm(), 2)
		residual = max(0, 1-math.Pow(shared/(from.Norm()*to.Norm()), 2))
	}
	for k := range similarity.Shift {
		similarity.Shift[k] -= similarity.Scale * floats.Dot(fromMean, mat.Col(nil, k, &turn))
	}
	return similarity, residual
}

// Facing returns z turned or mirrored about the origin to face as target does.
func Facing(z, target Map) Map {
	similarity, _ := Align(z, target)
	return z.Times(similarity.Turn)
}

func means(z Map) []float64 {
	centre := make([]float64, len(z))
	for k, axis := range z {
		centre[k] = stat.Mean(axis, nil)
	}
	return centre
}
