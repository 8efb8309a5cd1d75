package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/reference"
)

// furtherTests is the part of summary.json that holds the tests beyond the first.
type furtherTests struct {
	Permanova struct{ Data, Map, Adjusted permanova }
	Pairwise  []struct {
		permanova
		A, B string
		Q    float64
	}
	Columns struct {
		Ranked []struct{ Column string }
	}
	Notices []string
}

func testsOf(t *testing.T, study string, flags ...string) (tests furtherTests) {
	t.Helper()
	out := runStudy(t, reference.Path(t, "studies", study), flags...)
	if err := json.Unmarshal([]byte(contents(t, out, "summary.json")), &tests); err != nil {
		t.Fatal(err)
	}
	return tests
}

// vegan returns one of the tests in a study's expected.json.
func vegan(t *testing.T, study, key string) (want permanova) {
	t.Helper()
	var all map[string]json.RawMessage
	reference.JSON(t, &all, "studies", study, "expected.json")
	if err := json.Unmarshal(all[key], &want); err != nil {
		t.Fatal(err)
	}
	return want
}

func (f furtherTests) notes(phrase string) bool {
	return strings.Contains(strings.Join(f.Notices, "\n"), phrase)
}

func TestPairsMatchVeganAndWarningsFitRealStudies(t *testing.T) {
	for study, group := range map[string]string{"algal": "Treatment", "antibiotic": "abx", "throat": "SmokingStatus", "cirrhosis": "status"} {
		got := testsOf(t, study, "--group", group, "--method", "pcoa")
		wantTest(t, study+": the one pair's", got.Pairwise[0].permanova, vegan(t, study, "permanova"))
		if got.notes("Unequal spread") != (study == "cirrhosis") || got.notes("permute the samples within") != (study == "antibiotic") {
			t.Errorf("%s: the notices are %q", study, got.Notices)
		}
	}
}

func TestStrataMatchVeganAndFMDSFollowsThem(t *testing.T) {
	got := testsOf(t, "antibiotic", "--group", "abx", "--strata", "subject")
	wantTest(t, "the data's", got.Permanova.Data, vegan(t, "antibiotic", "permanova_within_subject"))
	if got.Permanova.Map.P != got.Permanova.Data.P || got.notes("--strata") || len(got.Columns.Ranked) != 4 {
		t.Errorf("got %+v", got)
	}
}

func TestCovariatesMatchVeganOnRealStudies(t *testing.T) {
	got := testsOf(t, "throat", "--group", "SmokingStatus", "--covariates", "Age,Sex", "--method", "pcoa")
	wantTest(t, "throat", got.Permanova.Adjusted, vegan(t, "throat", "permanova_smoking_after_age_sex"))
	// No permutation reaches this F, and vegan drew 999 of them.
	got = testsOf(t, "antibiotic", "--group", "abx", "--covariates", "subject", "--permutations", "999", "--method", "pcoa")
	wantTest(t, "antibiotic", got.Permanova.Adjusted, vegan(t, "antibiotic", "permanova_abx_after_subject"))

	got = testsOf(t, "antibiotic", "--group", "abx", "--covariates", "subject,condition", "--permutations", "99", "--method", "pcoa")
	if !got.notes(`condition is confounded with "abx"`) || got.Permanova.Adjusted.P != 0 {
		t.Errorf("got %+v", got)
	}
}
