package ordination

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// normalCloud draws n normal points with the given deviation on each axis.
func normalCloud(seed uint64, n int, deviations ...float64) Map {
	random := rand.New(rand.NewPCG(seed, 0))
	z := NewMap(n, len(deviations))
	for k, axis := range z {
		for i := range axis {
			axis[i] = deviations[k] * random.NormFloat64()
		}
	}
	return z
}

func matrixFrom(n int, distance func(i, j int) float64) *triangle.Matrix {
	d := triangle.New(n)
	for i := range n {
		for j := range i {
			d.Set(i, j, distance(i, j))
		}
	}
	return d
}

func euclideanOf(z Map) *triangle.Matrix { return matrixFrom(z.Len(), z.Distance) }

func manhattanOf(z Map) *triangle.Matrix {
	return matrixFrom(z.Len(), func(i, j int) (sum float64) {
		for _, axis := range z {
			sum += math.Abs(axis[i] - axis[j])
		}
		return sum
	})
}

// runMethod solves a problem as the engine does, starting from the map that the
// registry names, and returns the iterations too.
func runMethod(t *testing.T, name string, p Problem) (*Fit, []Iteration, error) {
	t.Helper()
	spec, _ := Lookup(name)
	if p.Dims == 0 {
		p.Dims = 2
	}
	for i := len(p.Samples); i < p.Distances.N; i++ {
		p.Samples = append(p.Samples, "S"+strconv.Itoa(i+1))
	}
	if spec.StartsFrom != "" && p.Start == nil && p.Distances.Missing() == 0 {
		p.Start = mustFit(t, spec.StartsFrom, Problem{Distances: p.Distances, Dims: p.Dims}).Map
	}
	var iterations []Iteration
	fit, err := spec.Exact(t.Context(), p, func(iteration Iteration) { iterations = append(iterations, iteration) })
	return fit, iterations, err
}

func mustFit(t *testing.T, name string, p Problem) *Fit {
	t.Helper()
	fit, _, err := runMethod(t, name, p)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

// shapeGap is the Procrustes residual: 0 for maps of the same shape.
func shapeGap(a, b Map) float64 {
	_, residual := Align(a, b)
	return residual
}
