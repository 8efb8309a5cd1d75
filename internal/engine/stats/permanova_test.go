package stats

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

func TestOneAxisIsTheAnalysisOfVariance(t *testing.T) {
	// By hand: means 2 and 6, SS_B = 24, SS_W = 4. Of the 10 divisions this is the most extreme.
	z := [][]float64{{1, 2, 3, 5, 6, 7}}
	test := mustTest(t, lettered("g", "aaabbb"), Design{}, 9999, 1)
	for name, result := range map[string]*Permanova{"data": mustRun(t, test, euclidean(z)), "map": test.OnMap(z)} {
		near(t, name+" F", result.F, 24, 1e-9)
		near(t, name+" R²", result.R2, 24.0/28, 1e-12)
		near(t, name+" p", result.P, 0.1, 0.01)
	}
}

func TestMapAndItsDistancesShareEveryPermutedF(t *testing.T) {
	for _, n := range []int{7, 33, 130} {
		z := normalMap(seeded(1), n, 3)
		test := mustTest(t, NewGroups(numbered("g", n, func(i int) int { return i * i % 5 })), Design{}, blockSize+3, 1)
		data, onMap := mustRun(t, test, euclidean(z)), test.OnMap(z)
		if !floats.EqualApprox(data.Null, onMap.Null, 1e-5) {
			t.Errorf("%d samples: the permuted F differ", n)
		}
		near(t, "F", onMap.F, data.F, 1e-5)
	}
}

func TestPermutationDependsOnSeedAndNumberAlone(t *testing.T) {
	z, groups := normalMap(seeded(2), 30, 2), NewGroups(numbered("g", 30, func(i int) int { return i % 3 }))
	null := func(permutations int, seed uint64) []float64 {
		return mustTest(t, groups, Design{}, permutations, seed).OnMap(z).Null[:150]
	}
	if !slices.Equal(null(150, 7), null(999, 7)) {
		t.Error("asking for more permutations changed the first ones")
	}
	if slices.Equal(null(150, 7), null(150, 8)) {
		t.Error("another seed gave the same permutations")
	}
}

func TestDecodedJobGivesTheSameBytes(t *testing.T) {
	d := euclidean(normalMap(seeded(3), 12, 2))
	test := mustTest(t, lettered("g", "aabbaabbaabb"), Design{Unit: lettered("u", "ppqqrrssttuu")}, 300, 5)
	remote, err := test.OnDistances(t.Context(), decodingRunner{}, d)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(remote.Null, mustRun(t, test, d).Null) {
		t.Error("the permuted F differ after encoding")
	}

	inputs, err := (&permanovaJob{shuffler: test.shuffler, permutations: 300, distances: d}).Inputs()
	if err != nil {
		t.Fatal(err)
	}
	for k, input := range inputs {
		for length := range input {
			cut := slices.Clone(inputs)
			cut[k] = input[:length]
			if _, err := DecodeJob(cut); err == nil {
				t.Fatalf("a job with input %d cut off at byte %d was accepted", k, length)
			}
		}
	}
}

type decodingRunner struct{}

func (decodingRunner) Run(ctx context.Context, job task.Job, out []byte) error {
	inputs, err := job.Inputs()
	if err != nil {
		return err
	}
	decoded, err := DecodeJob(inputs)
	if err != nil {
		return err
	}
	return task.Local{}.Run(ctx, decoded, out)
}

func TestDegenerateGroupsAreRefused(t *testing.T) {
	for values, phrase := range map[string]string{"aaaa": "only one group", "abcd": "its own group", "": "No sample"} {
		_, err := NewTest(t.Context(), lettered("diet", values), Design{}, 99, 1)
		refused(t, err, phrase, `"diet"`, "--group")
	}
}

func TestDegenerateDistancesAreRefusedAndMapsStayFinite(t *testing.T) {
	test := mustTest(t, lettered("g", "aabb"), Design{}, 99, 1)
	holed := euclidean([][]float64{{1, 2, 3, 4}})
	holed.Set(0, 3, math.NaN())
	for phrase, d := range map[string]*triangle.Matrix{
		"All samples are alike": triangle.New(4),
		"no spread":             euclidean([][]float64{{1, 1, 2, 2}}),
		"missing":               holed,
	} {
		_, err := test.OnDistances(t.Context(), task.Local{}, d)
		refused(t, err, phrase)
	}

	if heap := test.OnMap([][]float64{{3, 3, 3, 3}}); heap.F != 0 || heap.R2 != 0 || heap.P != 1 {
		t.Errorf("one heap gave F %v, R² %v, p %v", heap.F, heap.R2, heap.P)
	}
	heaps := test.OnMap([][]float64{{1, 1, 2, 2}})
	if math.IsInf(heaps.F, 0) || !(heaps.F > 1e6) || heaps.R2 != 1 {
		t.Errorf("two heaps gave F %v, R² %v", heaps.F, heaps.R2)
	}
	near(t, "p of two heaps, one of three divisions", heaps.P, 1.0/3, 0.15)
}

func TestCancelStopsATest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	test := mustTest(t, lettered("g", "aabb"), Design{}, 99, 1)
	if _, err := test.OnDistances(ctx, task.Local{}, euclidean([][]float64{{1, 2, 3, 4}})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
