package quality

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// waves is sin((i² + 1)(k + 1) × 0.37) / (1 + 0.2k) for sample i on axis k of five.
func waves(n int) ordination.Map {
	x := ordination.NewMap(n, 5)
	for k, axis := range x {
		for i := range axis {
			axis[i] = math.Sin(float64((i*i+1)*(k+1))*0.37) / (1 + 0.2*float64(k))
		}
	}
	return x
}

func distancesOf(x ordination.Map) *triangle.Matrix {
	d := triangle.New(x.Len())
	for i := range d.N {
		for j := range i {
			d.Set(i, j, x.Distance(i, j))
		}
	}
	return d
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func mapOf(t *testing.T, d *triangle.Matrix, z ordination.Map) Map {
	return Map{Distances: d, Points: z, Sums: must(kernel.Moments(t.Context(), d, z))}
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", name, got, want, tolerance)
	}
}

func TestTrustworthinessMatchesScikitLearn(t *testing.T) {
	// scikit-learn 1.2.1: trustworthiness(X, X[:, :2], n_neighbors=k), and with the two exchanged.
	x := waves(60)
	ranks := must(Rank(t.Context(), distancesOf(x), x[:2]))
	for k, want := range map[int][2]float64{
		1:  {0.9982758620689656, 0.9988505747126437},
		5:  {0.9907692307692307, 0.9876923076923076},
		29: {0.8764008620689655, 0.8854525862068966},
	} {
		near(t, "trustworthiness", ranks.Trustworthiness(k), want[0], 1e-12)
		near(t, "continuity", ranks.Continuity(k), want[1], 1e-12)
	}
}

func TestReversedNeighboursScoreZeroAtEverySize(t *testing.T) {
	z := waves(21)[:2]
	reversed := distancesOf(z)
	for k, r := range reversed.Data {
		reversed.Data[k] = 1 / r
	}
	worst, best := must(Rank(t.Context(), reversed, z)), must(Rank(t.Context(), distancesOf(z), z))
	for k := 1; k <= 19; k++ {
		near(t, "the worst trustworthiness", worst.Trustworthiness(k), 0, 1e-12)
		near(t, "the best trustworthiness", best.Trustworthiness(k), 1, 0)
	}
}

func TestCorrelationsMatchSciPy(t *testing.T) {
	// SciPy 1.10.1: pearsonr and spearmanr of pdist, and spearmanr with d rounded to halves.
	x := waves(60)
	d := distancesOf(x)
	measures := must(mapOf(t, d, x[:2]).Measure(t.Context(), 1))
	near(t, "Pearson", measures.Pearson, 0.8505411010423405, 1e-7)
	near(t, "Spearman", measures.Spearman, 0.8477532335473053, 1e-6)
	for k, value := range d.Data {
		d.Data[k] = float32(math.Round(2 * float64(value)))
	}
	near(t, "Spearman with ties", must(mapOf(t, d, x[:2]).Measure(t.Context(), 1)).Spearman, 0.796930614010906, 1e-6)
}

func TestScaledStressIsTheLeastOverAllScales(t *testing.T) {
	x := waves(30)
	d, least := distancesOf(x), math.Inf(1)
	for scale := 1.0; scale < 2; scale += 0.001 {
		var residual, squares float64
		for i := range d.N {
			for j := range i {
				r := scale * x[:2].Distance(i, j)
				residual, squares = residual+math.Pow(d.At(i, j)-r, 2), squares+r*r
			}
		}
		if scale == 1 {
			near(t, "Stress-1", Stress1(mapOf(t, d, x[:2]).Sums), math.Sqrt(residual/squares), 1e-9)
		}
		least = min(least, math.Sqrt(residual/squares))
	}
	near(t, "scaled Stress-1", must(mapOf(t, d, x[:2]).Measure(t.Context(), 1)).Stress1Scaled, least, 1e-6)
}

func TestFMeasuresFollowTheirDefinitions(t *testing.T) {
	x := waves(10)
	m := mapOf(t, distancesOf(x), x[:2])
	m.DataTest, m.MapTest = &stats.Permanova{P: 0.2}, &stats.Permanova{P: 0.6}
	for k := range 999 {
		m.DataTest.Null = append(m.DataTest.Null, float64(k))
		m.MapTest.Null = append(m.MapTest.Null, float64(k%500))
	}
	measures := must(m.Measure(t.Context(), 1))
	near(t, "F-correlation over the first 500", *measures.FCorrelation, 1, 1e-12)
	near(t, "F-rank-ratio", *measures.FRankRatio, 0.5, 1e-12)

	m.DataTest = &stats.Permanova{P: 1, Null: make([]float64, 999)}
	if measures := must(m.Measure(t.Context(), 1)); measures.FCorrelation != nil || measures.FRankRatio != nil {
		t.Errorf("a test with nothing to compare gave %+v", measures)
	}
}

func TestLargeMapIsRankedOnAMarkedSubset(t *testing.T) {
	random, x := rand.New(rand.NewPCG(1, 1)), ordination.NewMap(1200, 4)
	for _, axis := range x {
		for i := range axis {
			axis[i] = random.NormFloat64()
		}
	}
	d := distancesOf(x)
	measures, exact := must(mapOf(t, d, x[:2]).Measure(t.Context(), 1)), must(Rank(t.Context(), d, x[:2]))
	near(t, "trustworthiness", *measures.TrustworthinessLocal, exact.Trustworthiness(96), 0.01)
	near(t, "samples ranked", float64(measures.RankedSamples), 1000, 0)
}

func TestAwkwardMapsGiveFiniteMeasures(t *testing.T) {
	x := waves(12)
	holed := distancesOf(x[:2])
	holed.Set(3, 7, math.NaN())
	measures := must(mapOf(t, holed, x[:2]).Measure(t.Context(), 1))
	near(t, "Spearman of the known pairs", measures.Spearman, 1, 1e-12)
	if measures.TrustworthinessLocal != nil {
		t.Error("neighbourhoods were ranked although a distance is missing")
	}
	equilateral := &triangle.Matrix{N: 3, Data: []float32{1, 1, 1}}
	for _, m := range []Map{mapOf(t, holed, x[:2]), mapOf(t, distancesOf(x), ordination.NewMap(12, 2)), mapOf(t, equilateral, waves(3)[:2])} {
		// Encoding refuses NaN and infinities.
		if _, err := json.Marshal([]any{must(m.Measure(t.Context(), 1)), must(m.Shepard(t.Context())), must(m.Misfits(t.Context(), BestScale(m.Sums)))}); err != nil {
			t.Error(err)
		}
	}
}

func TestShepardHoldsEveryPairOnce(t *testing.T) {
	small := waves(20)
	d := distancesOf(small)
	diagram := must(mapOf(t, d, small[:2]).Shepard(t.Context()))
	near(t, "points", float64(len(diagram.Points)), 190, 0)
	for _, point := range diagram.Points {
		near(t, "d", point.Data, d.At(point.Samples[0], point.Samples[1]), 0)
	}

	large := waves(100)[:2]
	diagram = must(mapOf(t, distancesOf(large), large).Shepard(t.Context()))
	onDiagonal := 0
	for x, column := range diagram.Counts {
		onDiagonal += column[x]
	}
	near(t, "pairs on the diagonal of a perfect map", float64(onDiagonal), 4950, 0)
}

func TestDisplacedSampleHasHalfOfTheMisfit(t *testing.T) {
	z := waves(30)[:2]
	d := distancesOf(z)
	z[0][17] += 2
	misfits := must(mapOf(t, d, z).Misfits(t.Context(), 1))
	near(t, "its share", misfits[17]/floats.Sum(misfits), 0.5, 1e-9)
	near(t, "the worst sample", float64(slices.Index(misfits, slices.Max(misfits))), 17, 0)
}

func TestNullsShareBinsThatReachANearbyObservedF(t *testing.T) {
	data, onMap := &stats.Permanova{F: 6, Null: []float64{0.55, 1.05, 1.05}}, &stats.Permanova{F: 500, Null: []float64{0.05, 4.05, 2.05}}
	nulls := CompareNulls(data, onMap)
	if nulls.From != 0 || nulls.To != 6 || nulls.Data[5] != 1 || nulls.Data[10] != 2 || nulls.Map[40] != 1 || nulls.Pairs[2] != [2]float64{1.05, 2.05} {
		t.Errorf("got %+v", nulls)
	}
}
