package ordination

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSelectionAgreesWithSorting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		fewValues := rapid.Map(rapid.IntRange(0, 9), func(n int) float64 { return float64(n) })
		values := rapid.SliceOfN(fewValues, 1, 60).Draw(t, "values")
		rank := rapid.IntRange(0, len(values)-1).Draw(t, "rank")
		if want := slices.Sorted(slices.Values(values))[rank]; selectRank(values, rank) != want {
			t.Fatalf("want %v", want)
		}
	})
}

func TestARankInsideARunOfTiesMovesToItsNearerEnd(t *testing.T) {
	for rank, want := range map[int]gap{1: {1, 1, 5}, 2: {1, 1, 5}, 4: {5, 5, 7}, 5: {5, 5, 7}} {
		if got := nearestGap([]float64{5, 7, 5, 1, 5, 5}, rank); got != want {
			t.Errorf("rank %d: got %v, want %v", rank, got, want)
		}
	}
}
