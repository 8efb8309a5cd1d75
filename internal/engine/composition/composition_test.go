package composition

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

func community() Community {
	features := []string{"f1", "f2", "f3"}
	return Community{
		Table: table.FromDense([]string{"shallow", "deep", "other", "empty"}, features,
			[][]float64{{1, 1, 2}, {0, 100, 900}, {8, 2, 0}, {0, 0, 0}}),
		Taxonomy: &phylo.Taxonomy{
			Ranks: []string{"phylum", "genus"}, Features: features,
			Lineages: [][]string{{"Bacteroidota", "Bacteroides"}, {"Bacteroidota", "Bacteroides"}, {"Bacillota", "Blautia"}},
		},
	}
}

func names(taxa []Taxon) (names []string) {
	for _, taxon := range taxa {
		names = append(names, taxon.Name)
	}
	return names
}

// The values come from the definition: Blautia is 2/4 of one sample and 9/10 of the other.
func TestBarsAreMeansOfSharesWhateverTheDepth(t *testing.T) {
	bars, err := community().Bars([]string{"deep", "shallow", "gone"}, "")
	if err != nil {
		t.Fatal(err)
	}
	if got := names(bars.Taxa); bars.Rank != "genus" || !slices.Equal(got, []string{"Blautia", "Bacteroides"}) {
		t.Fatalf("got %v at rank %s", got, bars.Rank)
	}
	for what, pair := range map[string][2][]float64{
		"the selection":                   {bars.Selected, {0.7, 0.3}},
		"the rest, without the empty one": {bars.Rest, {0, 1}},
		"the deep sample":                 {bars.Samples[1].Shares, {0.9, 0.1}},
	} {
		if !floats.EqualApprox(pair[0], pair[1], 1e-12) {
			t.Errorf("%s has shares %v, want %v", what, pair[0], pair[1])
		}
	}
}

func TestBarsRefuseWhatHasNoShares(t *testing.T) {
	signed := Community{Table: table.FromDense([]string{"deep"}, []string{"f1"}, [][]float64{{-1}})}
	for _, test := range []struct {
		community          Community
		sample, rank, want string
	}{
		{signed, "deep", "", "negative"},
		{community(), "gone", "", "None of the selected"},
		{community(), "deep", "order", "phylum, genus, feature"},
	} {
		if _, err := test.community.Bars([]string{test.sample}, test.rank); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

func TestFindLooksAtEveryRankCommonestFirst(t *testing.T) {
	for query, want := range map[string][]string{
		"":    {"Bacteroides", "Blautia"},
		"BAC": {"Bacteroidota", "Bacteroides", "Bacillota"},
		"f":   {"f3", "f1", "f2"},
		"zz":  nil,
	} {
		if got := names(community().Find(query, 3)); !slices.Equal(got, want) {
			t.Errorf("%q finds %v, want %v", query, got, want)
		}
	}
}
