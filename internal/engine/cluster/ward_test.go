package cluster

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

func onALine(x []float64) *triangle.Matrix {
	d := triangle.New(len(x))
	for i := range x {
		for j := range i {
			d.Set(i, j, math.Abs(x[i]-x[j]))
		}
	}
	return d
}

// For points, a height is by definition sqrt(2 n m / (n + m)) times the distance between the two centroids.
func TestWardHeightsAreTheAddedVariance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, values := range []int{1, 5, 1 << 20} { // the first two give ties
		x := make([]float64, 60)
		for i := range x {
			x[i] = float64(random.IntN(values))
		}
		tree, err := Ward(t.Context(), onALine(x))
		if err != nil {
			t.Fatal(err)
		}
		last := tree.Merges[len(tree.Merges)-1]
		if len(slices.Compact(slices.Sorted(slices.Values(tree.Order)))) != len(x) || len(tree.Merges) != len(x)-1 || last.To-last.From != len(x) {
			t.Fatalf("not a tree of all samples: %+v", tree)
		}
		ordered := table.Pick(x, tree.Order)
		for _, merge := range tree.Merges {
			a, b := ordered[merge.From:merge.Split], ordered[merge.Split:merge.To]
			n, m := float64(len(a)), float64(len(b))
			if want := math.Sqrt(2*n*m/(n+m)) * math.Abs(stat.Mean(a, nil)-stat.Mean(b, nil)); math.Abs(merge.Height-want) > 1e-7*float64(values) {
				t.Fatalf("%+v, want the height %g", merge, want)
			}
		}
	}
}

func TestTilesAverageRunsOfTheOrder(t *testing.T) {
	d, order := onALine([]float64{10, 0, 14, 2}), []int{1, 3, 0, 2}
	if got, want := NewTiles(d, order, 2), (Tiles{Edges: []int{0, 2, 4}, Means: [][]float32{{2}, {11, 4}}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := NewTiles(d, order, 9).Means[2]; !slices.Equal(got, []float32{10, 8, 0}) {
		t.Errorf("with room for every sample, the third row is %v", got)
	}
}
