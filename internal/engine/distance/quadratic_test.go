package distance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// quadraticDefinition returns the formula of a generalized Euclidean distance on dense matrices, or nil.
func quadraticDefinition(name string, in Input) func(x, y []float64) float64 {
	var q mat.Matrix
	switch name {
	case "dpcoa":
		return func(x, y []float64) float64 {
			return math.Sqrt(overBranches(in, x, y, func(p, q float64) float64 { return (p - q) * (p - q) }))
		}
	case "agpca":
		// ((1−ρ)⁻¹I + (ρQ)⁻¹)⁻¹ without the inverse of Q, which branches of length 0 take away.
		rho := in.Parameters["rho"]
		var product mat.Dense
		if err := product.Solve(denseCovariance(in, rho), denseCovariance(in, 1)); err != nil {
			panic(err)
		}
		product.Scale(rho*(1-rho), &product)
		q = &product
	case "generalized-euclidean":
		rows, columns := table.Places(in.InnerProduct.Samples), table.Places(in.InnerProduct.Features)
		given := mat.NewDense(len(in.Tips), len(in.Tips), nil)
		given.Apply(func(a, b int, _ float64) float64 {
			return in.InnerProduct.Dense(rows[in.Table.Features[a]])[columns[in.Table.Features[b]]]
		}, given)
		q = given
	default:
		return nil
	}
	return func(x, y []float64) float64 {
		gap := mat.NewVecDense(len(x), floats.SubTo(make([]float64, len(x)), x, y))
		return math.Sqrt(mat.Inner(gap, q, gap))
	}
}

// denseCovariance returns ρQ + (1−ρ)I, with Q the shared paths scaled to a trace of the number of features.
func denseCovariance(in Input, rho float64) *mat.Dense {
	n := len(in.Tips)
	q := mat.NewDense(n, n, nil)
	q.Apply(func(a, b int, _ float64) (shared float64) {
		left, right := in.Tips[a], in.Tips[b]
		for left != right {
			left, right = min(left, right), in.Tree.Parent[max(left, right)]
		}
		for ; left > 0; left = in.Tree.Parent[left] {
			shared += in.Tree.Length[left]
		}
		return shared
	}, q)
	q.Scale(rho*float64(n)/q.Trace(), q)
	for a := range n {
		q.Set(a, a, q.At(a, a)+1-rho)
	}
	return q
}

// randomInnerProduct returns a singular Q, with one more feature than asked for, and its own orders of rows and columns.
func randomInnerProduct(random *rand.Rand, features []string) *table.Table {
	ids := append(slices.Clone(features), "extra")
	factors := mixedRows(random, len(ids), len(ids)/2)
	rows, columns := random.Perm(len(ids)), random.Perm(len(ids))
	values := make([][]float64, len(ids))
	for r, a := range rows {
		for _, b := range columns {
			values[r] = append(values[r], floats.Dot(eachOf(factors[a], math.Log1p), eachOf(factors[b], math.Log1p)))
		}
	}
	return table.FromDense(table.Pick(ids, rows), table.Pick(ids, columns), values)
}

func TestGeneralizedEuclideanDistancesMatchDenseAlgebra(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	in := onRandomTree(random, mixedRows(random, bandRows+3, 25))
	in.Parameters, in.InnerProduct = parameter.Values{"rho": 0.3}, randomInnerProduct(random, in.Table.Features)
	for _, spec := range generalizedEuclideanFamily {
		d, define := computed(t, spec, in), quadraticDefinition(spec.Name, in)
		for i := range d.N {
			for j := range i {
				if want := define(in.Table.Dense(i), in.Table.Dense(j)); !(math.Abs(d.At(i, j)-want) <= 1e-6*want) {
					t.Fatalf("%s: d(%d, %d) = %.9g, and dense algebra gives %.9g", spec.Name, i, j, d.At(i, j), want)
				}
			}
		}
	}
}

func TestAdaptiveGPCAKeepsItsShapeAtTheEndsOfRho(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	in := onRandomTree(random, mixedRows(random, 5, 25))
	floats.AddConst(0.1, in.Tree.Length[1:]) // so that Q has an inverse
	spec, _ := Lookup("agpca")
	const near = 1e-8
	for end, inside := range []float64{near, 1 - near} {
		in.Parameters = parameter.Values{"rho": float64(end)}
		got := computed(t, spec, in).At(1, 0)
		in.Parameters = parameter.Values{"rho": inside}
		if want := computed(t, spec, in).At(1, 0) / math.Sqrt(near); math.Abs(got-want) > 1e-4*want {
			t.Errorf("at ρ = %d the distance is %g, and just inside it tends to %g", end, got, want)
		}
	}
}

func TestFittedRhoMaximisesTheDenseLikelihood(t *testing.T) {
	for _, truth := range []float64{0.1, 0.5, 0.9} {
		random := rand.New(rand.NewPCG(7, 8))
		const samples, features = 200, 30
		in := onRandomTree(random, mixedRows(random, samples, features))
		var factor mat.Cholesky
		factor.Factorize(mat.NewSymDense(features, denseCovariance(in, truth).RawMatrix().Data))
		x := mat.NewDense(samples, features, nil)
		x.Apply(func(int, int, float64) float64 { return 3 * random.NormFloat64() }, x)
		x.Mul(x, factor.RawU())
		rows := make([][]float64, samples)
		for j := range rows {
			rows[j] = eachOf(x.RawRowView(j), func(value float64) float64 { return value + 50 })
		}
		in.Table = table.FromDense(in.Table.Samples, in.Table.Features, rows)

		deviance := func(rho float64) float64 {
			factor.Factorize(mat.NewSymDense(features, denseCovariance(in, rho).RawMatrix().Data))
			squares, mean := 0.0, meanRow(in.Table)
			for _, row := range rows {
				centred, solved := mat.NewVecDense(features, floats.SubTo(make([]float64, features), row, mean)), &mat.VecDense{}
				if err := factor.SolveVecTo(solved, centred); err != nil {
					t.Fatal(err)
				}
				squares += mat.Dot(centred, solved)
			}
			return factor.LogDet() + features*math.Log(squares)
		}
		fitted, err := fitAdaptiveRho(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		rho := fitted["rho"]
		if math.Abs(rho-truth) > 0.05 || deviance(rho) > min(deviance(rho-2e-4), deviance(rho+2e-4)) {
			t.Errorf("samples drawn with ρ = %g gave %g, which is far from it or not the likeliest", truth, rho)
		}
	}
}

func TestAnUnfitInnerProductIsRefusedByName(t *testing.T) {
	spec, _ := Lookup("generalized-euclidean")
	ids := []string{"a", "b", "c"}
	in := Input{Table: table.FromDense([]string{"S1", "S2"}, ids, [][]float64{{1, 2, 3}, {3, 1, 1}})}
	for naming, q := range map[string]*table.Table{
		"needs an inner product":     nil,
		"1 feature of the table: c":  table.FromDense(ids[:2], ids[:2], [][]float64{{1, 0}, {0, 1}}),
		`row "a", column "c"`:        table.FromDense(ids, ids, [][]float64{{1, 0, 0.5}, {0, 1, 0}, {0, 0, 1}}),
		"not positive semi-definite": table.FromDense(ids, ids, [][]float64{{1, 0.9, 0.1}, {0.9, 1, 0.9}, {0.1, 0.9, 1}}),
	} {
		in.InnerProduct = q
		holdRefused(t, spec, in, naming)
	}
}
