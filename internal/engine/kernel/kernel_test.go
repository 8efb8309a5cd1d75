package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// aroundLanes lies on both sides of every vector's width, and of two vectors'.
var aroundLanes = []int{1, 2, 3, 4, 5, 6, 8, 9, 10, 16, 17, 18, 33, 34}

// severalBands is a number of samples that sweep splits.
const severalBands = 901

// onEveryProcessor runs the test with each version of the loops that this machine has.
func onEveryProcessor[T interface{ Run(string, func(T)) bool }](t T, test func(t T, random *rand.Rand)) {
	defer func(chosen loops) { active = chosen }(active)
	for _, active = range available {
		t.Run(active.name, func(t T) { test(t, rand.New(rand.NewPCG(1, 2))) })
	}
}

// withPortable returns what the portable loops give.
func withPortable[T any](compute func() T) T {
	defer func(chosen loops) { active = chosen }(active)
	active = portable
	return compute()
}

func randomTriangle(random *rand.Rand, n int) *triangle.Matrix {
	d := triangle.New(n)
	for k := range d.Data {
		d.Data[k] = 3 * random.Float32()
	}
	return d
}

func randomVectors(random *rand.Rand, count, n int) [][]float64 {
	vectors := make([][]float64, count)
	for k := range vectors {
		vectors[k] = make([]float64, n)
		for i := range n {
			vectors[k][i] = random.NormFloat64()
		}
	}
	return vectors
}

func mapDistance(z [][]float64, i, j int) (r float64) {
	for _, axis := range z {
		r = math.Hypot(r, axis[i]-axis[j])
	}
	return r
}

// holdClose compares to twelve digits of the largest value wanted.
func holdClose(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: %d values, want %d", what, len(got), len(want))
	}
	scale := 1e-200
	for _, value := range want {
		scale = max(scale, math.Abs(value))
	}
	for k := range want {
		if !(math.Abs(got[k]-want[k]) <= 1e-12*scale) {
			t.Fatalf("%s: value %d of %d is %v, and the definition gives %v", what, k, len(want), got[k], want[k])
		}
	}
}
