package stats

import (
	"slices"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

func mustRank(t *testing.T, screen Screen, d *triangle.Matrix, columns ...*table.Column) *Ranking {
	t.Helper()
	var values []table.Column
	for _, column := range columns {
		values = append(values, *column)
	}
	ranking, err := screen.Rank(t.Context(), d, values)
	if err != nil {
		t.Fatal(err)
	}
	return ranking
}

func TestColumnsThatCannotBeTestedAreListed(t *testing.T) {
	d := euclidean([][]float64{{1, 1, 2, 2, 5, 5}})
	ranking := mustRank(t, Screen{Permutations: 99}, d, letters("blank", "......"), letters("constant", "aaaaa."),
		letters("id", "abcdef"), letters("copies", "aabbcc"), letters("fine", "ab.bab"))
	want := []Skipped{
		{"blank", "fewer than three values"}, {"constant", "one value only"},
		{"id", "no two samples share a value"}, {"copies", "no variation is left to test against"},
	}
	if !slices.Equal(ranking.Skipped, want) || len(ranking.Ranked) != 1 || ranking.Ranked[0].Samples != 5 {
		t.Errorf("got %+v", ranking)
	}
}

func TestEachColumnIsShuffledAsTheDesignRequires(t *testing.T) {
	subject := letters("subject", "ppqqrrssttuu")
	columns := []*table.Column{subject, letters("sex", "ffffffmmmmmm"), letters("visit", "ababababbaba"), letters("alias", "PPQQRRSSTTUU")}
	want := map[string]string{"subject": "freely", "sex": `by whole "subject"`, "visit": `within each "subject"`, "alias": `by whole "subject"`}
	for _, design := range []Design{{Strata: NewGroups(subject)}, {Unit: NewGroups(subject)}} {
		ranking := mustRank(t, Screen{Design: design, Permutations: 99}, euclidean(normalMap(seeded(1), 12, 2)), columns...)
		if len(ranking.Ranked) != len(columns) {
			t.Fatalf("got %+v", ranking)
		}
		for _, row := range ranking.Ranked {
			if row.Shuffled != want[row.Column] || (row.P == 0) != (row.Column == "alias") {
				t.Errorf("%v: %s was shuffled %s, p = %v", design, row.Column, row.Shuffled, row.P)
			}
		}
	}
}

func TestLargeStudyHasExactR2AndPFromASubset(t *testing.T) {
	const n = screenedSamples + 50
	z := normalMap(seeded(1), n, 2)
	side := numbered("side", n, func(i int) int { return int(min(max(z[0][i], -1), 0)) })
	row := mustRank(t, Screen{Permutations: 31}, euclidean(z), side).Ranked[0]
	near(t, "R²", row.R2, mustTest(t, NewGroups(side), Design{}, 1, 1).OnMap(z).R2, 1e-6)
	if row.Samples != n || row.PermutedSamples != screenedSamples || row.P != 1.0/32 {
		t.Errorf("got %+v", row)
	}
}
