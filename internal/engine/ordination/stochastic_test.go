package ordination

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

func fitInBatches(t *testing.T, name string, d *triangle.Matrix, dims int) *Fit {
	t.Helper()
	spec, _ := Lookup(name)
	p := Problem{Samples: make([]string, d.N), Dims: dims, Seed: 1}
	p.Among = func(_ context.Context, samples []int) (*triangle.Matrix, error) { return d.Select(samples), nil }
	fit, err := spec.Stochastic(t.Context(), p, func(it Iteration) {
		if math.IsNaN(it.Map.Norm() + it.Loss + it.Stress1) {
			t.Fatalf("%s: iteration %d is not finite", name, it.Number)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestStochasticMapsAreAsGoodAsExactOnes(t *testing.T) {
	for _, c := range []struct{ n, dims int }{{30, 2}, {310, 2}, {210, 3}} {
		d := manhattanOf(normalCloud(1, c.n, 300, 200, 100, 100, 100))
		exact, batched := mustFit(t, "mds", Problem{Distances: d, Dims: c.dims}), fitInBatches(t, "mds", d, c.dims)
		if raw := sumOverPairs(d, batched.Map, func(d, r float64) float64 { return (d - r) * (d - r) }); raw > 1.02*exact.Loss {
			t.Errorf("%+v: metric stress %g in the units of d, want %g", c, raw, exact.Loss)
		}
		exact, batched = mustFit(t, "nmds", Problem{Distances: d, Dims: c.dims, Starts: 1}), fitInBatches(t, "nmds", d, c.dims)
		if math.Abs(batched.Loss-exact.Loss) > 0.002 {
			t.Errorf("%+v: non-metric stress %g, want %g", c, batched.Loss, exact.Loss)
		}
	}
}

func TestTheStochasticStartPlacesSamplesBeyondItsLandmarks(t *testing.T) {
	points := normalCloud(1, 2100, 3, 1)
	s := &stochastic{random: rand.New(rand.NewPCG(1, 1)), Problem: Problem{Samples: make([]string, points.Len()), Dims: 2}}
	s.Among = func(_ context.Context, samples []int) (*triangle.Matrix, error) {
		return euclideanOf(points.Select(samples)), nil
	}
	if err := s.start(t.Context()); err != nil || landmarksFor(points.Len()) == points.Len() {
		t.Fatalf("no start beyond the landmarks: %v", err)
	}
	if gap, mean := shapeGap(s.z, points), summarise(euclideanOf(points)).mean(); gap > 1e-9 || math.Abs(s.meanDistance/mean-1) > 0.01 {
		t.Errorf("Procrustes residual %g; mean distance %g, want %g", gap, s.meanDistance, mean)
	}
}

func TestStochasticMapsDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	d := manhattanOf(normalCloud(1, 300, 3, 2, 1))
	one := fitInBatches(t, "nmds", d, 2)
	runtime.GOMAXPROCS(3)
	if !reflect.DeepEqual(one.Map, fitInBatches(t, "nmds", d, 2).Map) {
		t.Error("one core and three give different maps")
	}
}

func TestStochasticMapsTakeBatchesOfEqualSamples(t *testing.T) {
	d := matrixFrom(200, func(i, _ int) float64 { return float64(i / 199) })
	for _, name := range []string{"mds", "nmds"} {
		if z := fitInBatches(t, name, d, 2).Map; math.Abs(z.Distance(0, 199)-1) > 0.05 || z.Distance(0, 1) > 0.05 {
			t.Errorf("%s: the odd sample is at %g, and two equal ones %g apart", name, z.Distance(0, 199), z.Distance(0, 1))
		}
	}
}
