package ordination

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

var turnAndMirror = mat.NewDense(2, 2, []float64{0.6, 0.8, 0.8, -0.6})

func TestAlignUndoesASimilarity(t *testing.T) {
	z := normalCloud(1, 20, 2, 1)
	target := Similarity{Turn: turnAndMirror, Scale: 7, Shift: []float64{100, -3}}.Apply(z)
	similarity, residual := Align(z, target)
	moved := similarity.Apply(z)
	if residual > 1e-12 || !floats.EqualApprox(moved[0], target[0], 1e-9) || !floats.EqualApprox(moved[1], target[1], 1e-9) {
		t.Errorf("residual %g, similarity %+v", residual, similarity)
	}
	if facing := Facing(z, target); !floats.EqualApprox(facing[1], z.Times(turnAndMirror)[1], 1e-9) {
		t.Error("Facing does more than turn the map")
	}
}

func TestAlignResidualIsTheShareLeftOver(t *testing.T) {
	z, target := normalCloud(1, 9, 2, 1), normalCloud(2, 9, 1, 5)
	similarity, residual := Align(z, target)
	left := similarity.Apply(z)
	for k := range left {
		floats.Sub(left[k], target[k])
	}
	target.Centre()
	if want := math.Pow(left.Norm()/target.Norm(), 2); math.Abs(residual-want) > 1e-12 {
		t.Errorf("residual %g, want %g", residual, want)
	}
}

func TestPrincipalAxesIgnoreHowTheMapWasTurned(t *testing.T) {
	z := normalCloud(3, 15, 1, 2)
	a, b := principalAxes(z), principalAxes(z.Times(turnAndMirror))
	if !floats.EqualApprox(a[0], b[0], 1e-9) || !floats.EqualApprox(a[1], b[1], 1e-9) {
		t.Error("the same shape gives two maps")
	}
	if math.Abs(floats.Dot(a[0], a[1])) > 1e-9 || a[:1].Norm() < a[1:].Norm() || shapeGap(a, z) > 1e-12 {
		t.Error("the axes are not the principal ones")
	}
}
