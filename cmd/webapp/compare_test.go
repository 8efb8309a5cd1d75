package main

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// qualityRows reads quality.tsv as its methods in order, and their cells by column.
func qualityRows(t *testing.T, dir string) (methods []string, cells map[string]map[string]string) {
	t.Helper()
	lines := strings.Split(strings.TrimSuffix(contents(t, dir, "quality.tsv"), "\n"), "\n")
	cells = map[string]map[string]string{}
	for _, line := range lines[1:] {
		row := strings.Split(line, "\t")
		methods, cells[row[0]] = append(methods, row[0]), map[string]string{}
		for k, column := range strings.Split(lines[0], "\t") {
			cells[row[0]][column] = row[k]
		}
	}
	return methods, cells
}

func TestCompareGivesEachMethodTheQualityThatRunGivesIt(t *testing.T) {
	study := succeed(t, "simulate", "hidden-difference", "--samples", "40")
	flags := []string{"--group", "group", "--permutations", "499"}
	out := succeed(t, slices.Concat([]string{"compare", "--methods", "tsne,fmds,umap-supervised"}, studyIn(study), flags)...)
	methods, cells := qualityRows(t, out)
	if !slices.Equal(methods, []string{"tsne", "fmds", "umap-supervised"}) {
		t.Fatalf("the rows are %v", methods)
	}
	for k, method := range methods {
		var summary struct{ Quality map[string]float64 }
		if err := json.Unmarshal([]byte(contents(t, runStudy(t, study, append(flags, "--method", method)...), "summary.json")), &summary); err != nil {
			t.Fatal(err)
		}
		if len(summary.Quality) != 10 {
			t.Errorf("%s: the summary's quality is %v", method, summary.Quality)
		}
		for key, want := range summary.Quality {
			if got, err := strconv.ParseFloat(cells[method][key], 64); err != nil || got != want {
				t.Errorf("%s: %s is %q, and %v in the summary", method, key, cells[method][key], want)
			}
		}
		if got, want := cells[method]["uses_labels"], []string{"0", "1", "1"}[k]; got != want {
			t.Errorf("%s: uses_labels is %s", method, got)
		}
		if lines := strings.Count(contents(t, out, "coordinates-"+method+".tsv"), "\n"); lines != 41 {
			t.Errorf("%s: the coordinates have %d lines", method, lines)
		}
	}
}

func TestCompareLeavesOutOnlyMethodsThatWereNotAskedFor(t *testing.T) {
	compare := slices.Concat([]string{"compare", "--out", t.TempDir()}, studyIn(succeed(t, "simulate", "three-groups", "--samples", "18")))
	got := ordiscope(t, append(compare, "--group", "group", "--permutations", "99")...)
	methods, _ := qualityRows(t, compare[2])
	if slices.Contains(methods, "supermds") || !slices.Contains(methods, "umap") || !strings.Contains(got.stderr, "SuperMDS was left out") {
		t.Errorf("the rows are %v, and the notices %s", methods, got.stderr)
	}

	ordiscope(t, append(compare, "--methods", "pcoa")...)
	if _, cells := qualityRows(t, compare[2]); cells["pcoa"]["f_correlation"] != "" || cells["pcoa"]["pearson"] == "" {
		t.Errorf("without a group the row is %v", cells["pcoa"])
	}

	for flags, want := range map[string]struct {
		code   int
		phrase string
	}{
		"--methods mds,supermds --group group": {exitBadInput, "two groups"},
		"--methods pcoa,fmds":                  {exitBadUsage, "--group"},
		"--methods pcoa,pca":                   {exitBadUsage, `"pca"`},
		"--methods mds,mds":                    {exitBadUsage, "twice"},
		"--method mds":                         {exitBadUsage, "--methods"},
	} {
		if got := ordiscope(t, append(compare, strings.Fields(flags)...)...); got.code != want.code || !strings.Contains(got.stderr, want.phrase) {
			t.Errorf("%s: exit %d: %s", flags, got.code, got.stderr)
		}
	}
}
