package ordination

import (
	"math"
	"testing"
)

// plainGuttman is the definition: G_i = (1/N) Σ_j (d_ij / r_ij)(z_i − z_j).
func plainGuttman(p Problem, z Map) Map {
	g := NewMap(z.Len(), len(z))
	for i := range z.Len() {
		for j := range z.Len() {
			if r := z.Distance(i, j); r > 0 {
				for k := range z {
					g[k][i] += p.Distances.At(i, j) / r * (z[k][i] - z[k][j]) / float64(z.Len())
				}
			}
		}
	}
	return g
}

func TestMetricMapIsAFixedPointOnItsPrincipalAxes(t *testing.T) {
	for _, dims := range []int{2, 3} {
		p := Problem{Distances: manhattanOf(normalCloud(1, 50, 3, 2, 1, 1, 1)), Dims: dims, Starts: 1}
		z := mustFit(t, "mds", p).Map
		if move := blend(plainGuttman(p, z), 1, z, -1).Norm() / z.Norm(); move > 2*settledStep {
			t.Errorf("%d dimensions: a further step moves the map by %v", dims, move)
		}
		if spread := crossProduct(z, z); math.Abs(spread.At(0, 1)) > 1e-9*spread.At(0, 0) || spread.At(0, 0) < spread.At(1, 1) {
			t.Errorf("%d dimensions: the axes are not principal: %v", dims, spread)
		}
	}
}

func TestMomentumSavesSteps(t *testing.T) {
	steps, plain := 0, 0
	for seed := range uint64(10) {
		p := Problem{Distances: euclideanOf(normalCloud(seed, 80, 1, 1, 1, 1, 1, 1)), Starts: 1}
		z := mustFit(t, "pcoa", p).Map
		for g := plainGuttman(p, z); blend(g, 1, z, -1).Norm() > settledStep*z.Norm(); g = plainGuttman(p, z) {
			z = g
			plain++
		}
		steps += mustFit(t, "mds", p).Iterations
	}
	if 2*steps > plain {
		t.Errorf("%d steps with momentum, %d without", steps, plain)
	}
}
