package stats

import (
	"math"
	"testing"
)

func (e Ellipse) holds(x, y float64) bool {
	sin, cos := math.Sincos(e.Angle)
	x, y = x-e.Centre[0], y-e.Centre[1]
	return math.Hypot((cos*x+sin*y)/e.Radii[0], (cos*y-sin*x)/e.Radii[1]) <= 1
}

func slanted(seed uint64, n int) (x, y []float64) {
	z := normalMap(seeded(seed), n, 2)
	for i := range n {
		z[0][i], z[1][i] = 5+3*z[0][i], z[1][i]-2*z[0][i]
	}
	return z[0], z[1]
}

func TestEllipseHoldsItsShareOfNormalPoints(t *testing.T) {
	x, y := slanted(1, 20000)
	for _, level := range []float64{0.68, 0.95} {
		ellipse, _ := NewEllipse(x, y, level)
		inside := 0.0
		for i := range x {
			if ellipse.holds(x[i], y[i]) {
				inside++
			}
		}
		near(t, "share inside", inside/20000, level, 0.01)
	}
}

func TestMeanEllipseCoversTheTrueMeanOfSmallGroups(t *testing.T) {
	covered := 0.0
	for seed := range uint64(4000) {
		x, y := slanted(seed, 5)
		if ellipse, _ := MeanEllipse(x, y, 0.95); ellipse.holds(5, 0) {
			covered++
		}
	}
	near(t, "coverage", covered/4000, 0.95, 0.012)
}

func TestEllipseNeedsThreePointsOffALine(t *testing.T) {
	for _, points := range [][2][]float64{{{0, 1}, {1, 0}}, {{0, 1, 2}, {0.1, 0.4, 0.7}}, {{1, 1, 1}, {2, 2, 2}}} {
		if _, ok := NewEllipse(points[0], points[1], 0.68); ok {
			t.Errorf("%v gave an ellipse", points)
		}
	}
}
