package main

import (
	"encoding/json"
	"html"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/reference"
)

type verdictSummary struct {
	Eigenvalues []float64
	PCoA        struct{ Trace float64 }
	Quality     struct{ Stress1 float64 }
	Permanova   struct{ Data, Map permanova }
	Verdict     struct {
		Kind         string
		Contradicted []struct{ A, B string }
	}
	Warnings []struct{ Code string }
	Envfit   []struct {
		Column string
		R2, P  float64
	}
}

// runVerdict returns the summary, what was printed, and the figure, whose description is its caption.
func runVerdict(t *testing.T, dir, flags string) (summary verdictSummary, printed, figure string) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	got := ordiscope(t, slices.Concat([]string{"run", "--out", out}, studyIn(reference.Path(t, dir)), strings.Fields(flags))...)
	if got.code != 0 {
		t.Fatalf("%s %s: %s", dir, flags, got.stderr)
	}
	if err := json.Unmarshal([]byte(contents(t, out, "summary.json")), &summary); err != nil {
		t.Fatal(err)
	}
	return summary, got.stdout, html.UnescapeString(contents(t, out, "figure.svg"))
}

// The truths are those with which the cases were simulated.
func TestTheMisleadingCasesGiveTheirRightConclusions(t *testing.T) {
	for _, c := range []struct{ dir, flags, warning, want string }{
		{"cases/wrong-pair", "--group g", "", "except A vs B"},
		{"cases/merged-pair", "--group g", "", "All 3 pairs differ"},
		{"cases/confounded", "--group g", "confounded", "appear to differ, but not after allowing for “age”."},
		{"cases/confounded", "--group g --covariates age", "confounded", "do not clearly differ after allowing for “age”"},
		{"cases/unequal-spread", "--group g", "unequal-spread", "do not clearly differ in average composition"},
		{"cases/unequal-spread", "--group g --welch", "", "do not clearly differ in average composition"},
		{"cases/cages", "--group g", "repeated-samples", "appear to differ, but not after allowing for “cage”."},
		{"cases/uneven-depth", "--group g", "uneven-depth", "appear to differ, but not after rarefying."},
		{"cases/cages", "--group g --unit cage", "", "do not clearly differ"},
		{"studies/algal", "--group Treatment", "", "do not clearly differ"},
	} {
		flags := c.flags + " --permutations 1999"
		summary, printed, figure := runVerdict(t, c.dir, flags)
		tested := ordiscope(t, slices.Concat([]string{"test", "--out", t.TempDir()}, studyIn(reference.Path(t, c.dir)), strings.Fields(flags))...)
		for where, text := range map[string]string{"run": printed, "test": tested.stdout, "the caption": figure} {
			if !strings.Contains(text, c.want) {
				t.Errorf("%s %s: %s lacks %q", c.dir, c.flags, where, c.want)
			}
		}
		codes := ""
		for _, warning := range summary.Warnings {
			codes += warning.Code
		}
		if codes != c.warning || summary.Verdict.Kind != "agrees" {
			t.Errorf("%s %s: the warnings are %q, and the map %s", c.dir, c.flags, codes, summary.Verdict.Kind)
		}
	}
}

// The stresses are those of the table in ../shared/methods.md, from another implementation.
func TestFMDSMeetsTheReferenceStress(t *testing.T) {
	for _, c := range []struct {
		dir, flags   string
		stress       float64
		contradicted bool
	}{
		{"cases/wrong-pair", "--group g --match significance", 0.224, true},
		{"cases/wrong-pair", "--group g", 0.238, false},
		{"cases/merged-pair", "--group g --match significance", 0.276, true},
		{"cases/merged-pair", "--group g", 0.284, false},
		{"studies/antibiotic", "--group condition --match significance", 0.194, true},
		{"studies/antibiotic", "--group condition", 0.204, false},
		{"studies/throat", "--formula PackYears", 0.237, false},
		{"studies/throat", "--group SmokingStatus --covariates Sex,PackYears", 0.236, false},
	} {
		summary, _, _ := runVerdict(t, c.dir, c.flags+" --permutations 999 --tests permanova")
		t.Logf("%s %s: %.4f, %d pairs contradicted", c.dir, c.flags, summary.Quality.Stress1, len(summary.Verdict.Contradicted))
		if math.Abs(summary.Quality.Stress1/c.stress-1) > 0.03 || summary.Verdict.Contradicted != nil != c.contradicted || summary.Verdict.Kind == "agrees" == c.contradicted {
			t.Errorf("%s %s: Stress-1 is %.4f, not %v; the verdict is %+v", c.dir, c.flags, summary.Quality.Stress1, c.stress, summary.Verdict)
		}
	}
}

func TestDBRDAPartialPCoAAndEnvfitMatchVegan(t *testing.T) {
	var vegan struct {
		Throat struct {
			DBRDA struct {
				Eigenvalues []float64 `json:"constrained_eigenvalues"`
				Total       float64   `json:"total_inertia"`
			}
			PartialDBRDA struct {
				Eigenvalue float64 `json:"constrained_eigenvalues"`
			} `json:"partial_dbrda"`
			PartialPCoA struct{ Eigenvalues []float64 }    `json:"partial_pcoa"`
			Envfit      struct{ R2, P map[string]float64 } `json:"envfit_on_pcoa"`
		}
	}
	if err := json.Unmarshal([]byte(contents(t, reference.Path(t, "cases", "expected.json"))), &vegan); err != nil {
		t.Fatal(err)
	}
	want := vegan.Throat
	run := func(flags string) verdictSummary {
		summary, _, _ := runVerdict(t, "studies/throat", flags+" --transform relative --distance bray-curtis --tests permanova")
		return summary
	}
	near := func(a, b float64) bool { return math.Abs(a/b-1) < 1e-5 }
	for flags, values := range map[string][]float64{
		"--method dbrda --permutations 99 --formula Sex+Age+SmokingStatus":           want.DBRDA.Eigenvalues,
		"--method dbrda --permutations 99 --formula SmokingStatus --partial Sex,Age": {want.PartialDBRDA.Eigenvalue},
		"--method pcoa --partial Sex,Age":                                            want.PartialPCoA.Eigenvalues,
	} {
		if got := run(flags); len(values) == 0 || !slices.EqualFunc(got.Eigenvalues[:len(values)], values, near) || !near(got.PCoA.Trace, want.DBRDA.Total) {
			t.Errorf("%s: the eigenvalues are %v of %v, and vegan's %v", flags, got.Eigenvalues, got.PCoA.Trace, values)
		}
	}
	columns := []string{"PackYears", "Sex", "Age"}
	fits := run("--method pcoa --envfit " + strings.Join(columns, ",")).Envfit
	for k, name := range columns {
		if p := want.Envfit.P[name]; fits[k].Column != name || !near(fits[k].R2, want.Envfit.R2[name]) || math.Abs(fits[k].P-p) > 4*math.Sqrt(2*p*(1-p)/9999) {
			t.Errorf("envfit gives %+v, and vegan r² = %v, p = %v", fits[k], want.Envfit.R2[name], p)
		}
	}
}
