package prose

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/engine/mapping"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/simulate"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

func describe(t *testing.T, settings engine.Settings, shown Shown) (Methods, *engine.Result) {
	t.Helper()
	return describeOf(t, 30, settings, shown)
}

func describeOf(t *testing.T, features int, settings engine.Settings, shown Shown) (Methods, *engine.Result) {
	t.Helper()
	st, err := simulate.Run("microbiome", simulate.Options{Seed: 1, Samples: 24, Features: features})
	if err != nil {
		t.Fatal(err)
	}
	e := engine.New(st, engine.Options{})
	result, err := e.Run(t.Context(), settings, engine.Watcher{})
	if err != nil {
		t.Fatal(err)
	}
	methods, err := WriteMethods(t.Context(), e, result, shown)
	if err != nil {
		t.Fatal(err)
	}
	return methods, result
}

func TestParagraphGivesEverySettingThatChangesTheResult(t *testing.T) {
	methods, r := describe(t, engine.Settings{
		Preparing: engine.Preparing{Exclude: []string{"S01"}, Transform: "rarefy", Depth: 100},
		Measuring: engine.Measuring{Distance: "generalized-unifrac"},
		Modelling: engine.Modelling{Group: "group", Strata: "sex", Covariates: []string{"age"}, Permutations: 199},
		Mapping:   engine.Mapping{Match: mapping.MatchEffectSize},
		Seed:      new(uint64(7)),
	}, Shown{LocalBiplot: true})
	for _, want := range []string{
		"23 of 24 samples", "(S01)", "100 reads", "generalized UniFrac distance (α = 0.5; Chen et al. 2012)",
		"199 permutations within “sex”", fmt.Sprintf("F = %.2f, R² = %.3f", r.DataTest.F, r.DataTest.R2), "after “age”",
		"Kim et al. 2026", "PERMANOVA R² approaches", "uses the group labels", "Fukuyama 2022", "seed 7",
	} {
		if !strings.Contains(methods.Paragraph, want) {
			t.Errorf("%q is missing from: %s", want, methods.Paragraph)
		}
	}
}

func TestParagraphSaysWhatWasDoneToTheTableAndNoMore(t *testing.T) {
	for _, c := range []struct {
		prepared  engine.Preparing
		want, not []string
	}{
		{engine.Preparing{Transform: "rarefy", MinDepth: 1, MinPrevalence: 1}, []string{"We analysed 24 samples.", "pseudocount 1;"}, []string{"left out", "leaving", "removed", "averaged"}},
		{engine.Preparing{Rarefactions: 3, Depth: 21202, MinDepth: 1}, []string{"with fewer than 21,202 reads", "3 times", "averaged over the draws", "first of the rarefied"}, []string{"1 count"}},
		{engine.Preparing{Transform: "relative", Pseudocount: new(0.001), Keep: map[string][]string{"sex": {"female"}}}, []string{"pseudocount 0.001;", "with a value of “sex” other than female"}, []string{"rarefied"}},
	} {
		methods, _ := describe(t, engine.Settings{Preparing: c.prepared, Measuring: engine.Measuring{Distance: "aitchison"}}, Shown{LocalBiplot: true})
		has := func(words string) bool { return strings.Contains(methods.Paragraph, words) }
		if slices.Contains(table.Each(c.want, has), false) || slices.ContainsFunc(c.not, has) {
			t.Errorf("want %q and not %q in: %s", c.want, c.not, methods.Paragraph)
		}
	}
	if rare, r := describeOf(t, 400, engine.Settings{Preparing: engine.Preparing{MinPrevalence: 0.9}}, Shown{}); !strings.Contains(rare.Paragraph,
		fmt.Sprintf("removed %d features found in fewer than 90%% of the samples", 400-len(r.Table.Features))) {
		t.Errorf("the prevalence filter is missing from: %s", rare.Paragraph)
	}
	methods, _ := describe(t, engine.Settings{Modelling: engine.Modelling{Group: "group", Permutations: 99}, Testing: engine.Testing{Sensitivity: true}}, Shown{})
	if !strings.Contains(methods.Paragraph, "distances: Bray–Curtis (R² = ") || !slices.Contains(methods.References, tang2016.full) {
		t.Errorf("the sensitivity is missing from: %s", methods.Paragraph)
	}
}

func TestEveryMethodCitesItsSourceAndListsJustWhatItCites(t *testing.T) {
	citation := regexp.MustCompile(`(?:\(|; )([\pL ]+?)(?: et al\.| and \pL+)? (\d{4})\)`)
	for _, method := range ordination.All() {
		methods, _ := describe(t, engine.Settings{Preparing: engine.Preparing{Transform: "css"}, Modelling: engine.Modelling{Group: "group", Permutations: 99}, Mapping: engine.Mapping{Method: method.Name}}, Shown{})
		if source := methodPhrases[method.Name].source; !slices.Contains(methods.References, source.full) {
			t.Errorf("%s has no source", method.Name)
		}
		cited := citation.FindAllStringSubmatch(methods.Paragraph, -1)
		for _, match := range cited {
			if !slices.ContainsFunc(methods.References, func(full string) bool {
				return strings.HasPrefix(full, match[1]+" ") && strings.Contains(full, "("+match[2]+")")
			}) {
				t.Errorf("%s: %q is not among the references", method.Name, match[0])
			}
		}
		if len(cited) != len(methods.References) {
			t.Errorf("%s: %d citations and %d references", method.Name, len(cited), len(methods.References))
		}
	}
}

func TestParametersAreGivenAsTheyWereUsed(t *testing.T) {
	// 24 samples have 23 neighbours each, of which t-SNE can attend to a third.
	for method, want := range map[string]string{"tsne": "perplexity = 7.667", "isomap": "neighbours = 23", "umap": "neighbours = 24"} {
		methods, r := describe(t, engine.Settings{Mapping: engine.Mapping{Method: method}, Parameters: map[string]float64{"neighbours": 50}}, Shown{})
		if !strings.Contains(methods.Paragraph, want) || !strings.Contains(Caption(r, engine.Review{}), want) {
			t.Errorf("%q is missing from %s or from %s", want, methods.Paragraph, Caption(r, engine.Review{}))
		}
	}
}

func TestPhrasesFollowTheRegistries(t *testing.T) {
	for _, transform := range table.Transforms() {
		if _, worded := transformPhrases[transform.Name]; !worded && transform.Name != "none" && !transform.Rarefies {
			t.Errorf("transform %s has no phrase", transform.Name)
		}
	}
	for name := range distanceSources {
		if _, known := distance.Lookup(name); !known {
			t.Errorf("there is no distance %s", name)
		}
	}
}

func TestParagraphSaysHowTheEffectWasDividedAmongTaxa(t *testing.T) {
	for name, branches := range map[string]bool{"bray-curtis": false, "weighted-unifrac": true} {
		st, err := simulate.Run("microbiome", simulate.Options{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		e := engine.New(st, engine.Options{})
		r, err := e.Run(t.Context(), engine.Settings{Measuring: engine.Measuring{Distance: name}, Modelling: engine.Modelling{Group: "group", Permutations: 99}}, engine.Watcher{})
		if err != nil {
			t.Fatal(err)
		}
		explained, err := drivers.Explain(t.Context(), r.Tested().Source, r.Tests, drivers.Question{})
		if err != nil {
			t.Fatal(err)
		}
		methods, err := WriteMethods(t.Context(), e, r, Shown{Drivers: explained})
		text := methods.Paragraph
		if err != nil || !strings.Contains(text, "divided exactly among the") || !strings.Contains(text, "Each genus was tested") || strings.Contains(text, "passed down") != branches {
			t.Errorf("under %s (%v): %s", name, err, text)
		}
	}
}
