package kernel

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

func guttmanByDefinition(w, d *triangle.Matrix, z [][]float64) (pulls [][]float64, stress Stress) {
	for _, axis := range z {
		pull := make([]float64, d.N)
		stress = Stress{}
		for i := range d.N {
			for j := range d.N {
				weight, r := 1.0, mapDistance(z, i, j)
				if w != nil {
					weight = w.At(i, j)
				}
				if weight > 0 && r > 0 {
					pull[i] += weight * d.At(i, j) / r * (axis[i] - axis[j])
				}
				if weight > 0 && j < i {
					stress.Residual += weight * (d.At(i, j) - r) * (d.At(i, j) - r)
					stress.Squares += weight * r * r
				}
			}
		}
		pulls = append(pulls, pull)
	}
	return pulls, stress
}

func holdGuttman(t *testing.T, w, d *triangle.Matrix, z [][]float64) {
	t.Helper()
	got, stress, err := WeightedGuttman(t.Context(), w, d, z)
	if err != nil {
		t.Fatal(err)
	}
	want, wantStress := guttmanByDefinition(w, d, z)
	for k := range want {
		holdClose(t, "pull", got[k], want[k])
	}
	holdClose(t, "residual", []float64{stress.Residual}, []float64{wantStress.Residual})
	holdClose(t, "squares", []float64{stress.Squares}, []float64{wantStress.Squares})
}

func TestGuttmanMatchesItsDefinition(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range aroundLanes {
			for dims := 2; dims <= 3; dims++ {
				d, w, z := randomTriangle(random, n), randomTriangle(random, n), randomVectors(random, dims, n)
				for _, axis := range z {
					axis[n-1] = axis[0] // two points in one place
				}
				holdGuttman(t, nil, d, z)
				for k := 0; k < len(d.Data); k += 3 {
					d.Data[k], w.Data[k] = float32(math.NaN()), 0
				}
				holdGuttman(t, w, d, z)
			}
		}
		holdGuttman(t, nil, randomTriangle(random, severalBands), randomVectors(random, 2, severalBands))
	})
}

func TestGuttmanIsExactInAnyUnits(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, unit := range []float64{1e-30, 1e30} {
			d, z := randomTriangle(random, 20), randomVectors(random, 2, 20)
			for k := range d.Data {
				d.Data[k] *= float32(unit)
			}
			for i := range d.N {
				z[0][i], z[1][i] = unit*z[0][i], unit*z[1][i]
			}
			holdGuttman(t, nil, d, z)
		}
	})
}

func TestAPerfectCentredMapIsItsOwnGuttmanTransform(t *testing.T) {
	d := &triangle.Matrix{N: 3, Data: []float32{3, 4, 5}}
	z := [][]float64{{-1, 2, -1}, {-4. / 3, -4. / 3, 8. / 3}}
	g, stress, err := Guttman(t.Context(), d, z)
	if err != nil || stress.Stress1() > 1e-15 {
		t.Fatalf("Stress-1 is %g (error: %v)", stress.Stress1(), err)
	}
	holdClose(t, "x", g[0], z[0])
	holdClose(t, "y", g[1], z[1])
}

func TestProductsMatchTheirDefinitions(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range append(aroundLanes, severalBands) {
			m, x := randomTriangle(random, n), randomVectors(random, 3, n)
			plain, _ := Product(t.Context(), m, x)
			squared, _ := SquaredProduct(t.Context(), m, x)
			for k, vector := range x {
				wantPlain, wantSquared := make([]float64, n), make([]float64, n)
				for i := range n {
					for j, value := range vector {
						wantPlain[i] += m.At(i, j) * value
						wantSquared[i] += m.At(i, j) * m.At(i, j) * value
					}
				}
				holdClose(t, "product", plain[k], wantPlain)
				holdClose(t, "squared product", squared[k], wantSquared)
			}
		}
	})
}

func TestSquaredFormsMatchTheirDefinition(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, size := range [][2]int{{2, 1}, {TileWidth - 1, TileWidth + 1}, {TileWidth, TileWidth}, {2*TileWidth + 1, 3}} {
			d, x := randomTriangle(random, size[0]), randomVectors(random, size[1], size[0])
			want := make([]float64, len(x))
			for k, vector := range x {
				for i := range d.N {
					for j := range d.N {
						want[k] += vector[i] * d.At(i, j) * d.At(i, j) * vector[j]
					}
				}
			}
			got, _ := SquaredForms(t.Context(), d, x)
			holdClose(t, "forms", got, want)
		}
	})
}

func TestMomentsSkipMissingPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	d, z := randomTriangle(random, severalBands), randomVectors(random, 3, severalBands)
	want := make([]float64, 6)
	for i := range d.N {
		for j := range i {
			if (i+j)%5 == 0 {
				d.Set(i, j, math.NaN())
				continue
			}
			known, r := d.At(i, j), mapDistance(z, i, j)
			for k, term := range []float64{1, known, r, known * known, r * r, known * r} {
				want[k] += term
			}
		}
	}
	got, _ := Moments(t.Context(), d, z)
	holdClose(t, "moments", []float64{got.N, got.D, got.R, got.DD, got.RR, got.DR}, want)
}

func TestOneCoreAndManyGiveTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	d, z := randomTriangle(random, 1500), randomVectors(random, 2, 1500)
	onCores := func(cores int) []any {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		g, stress, _ := Guttman(t.Context(), d, z)
		product, _ := SquaredProduct(t.Context(), d, z)
		moments, _ := Moments(t.Context(), d, z)
		forms, _ := SquaredForms(t.Context(), d, z)
		return []any{forms, g, stress, product, moments}
	}
	if !reflect.DeepEqual(onCores(1), onCores(4)) {
		t.Error("the results differ")
	}
}

func TestSweepsStopWhenCancelled(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Guttman(ctx, randomTriangle(random, 9), randomVectors(random, 2, 9)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
}
