package phylo

import (
	"reflect"
	"slices"
	"testing"
)

func TestPruneKeepsEveryPathsLength(t *testing.T) {
	// (((a:1,b:2):3,c:4):5,d:6)
	tree := &Tree{Parent: []int32{-1, 0, 1, 2, 2, 1, 0}, Length: []float64{0, 5, 3, 1, 2, 4, 6}, Name: []string{"", "", "", "a", "b", "c", "d"}}
	pruned, tips := tree.Prune(tree.Locate([]string{"c", "a"}))
	want := &Tree{Parent: []int32{-1, 0, 1, 1}, Length: []float64{0, 5, 4, 4}, Name: []string{"", "", "a", "c"}}
	if !reflect.DeepEqual(pruned, want) || !slices.Equal(tips, []int32{3, 2}) {
		t.Errorf("got %+v with tips %v", pruned, tips)
	}
}

var guts = &Taxonomy{
	Ranks:    []string{"phylum", "genus"},
	Features: []string{"f1", "f2", "f3", "f4", "f5"},
	Lineages: [][]string{{"Firmicutes", "Blautia"}, {"Bacteroidota", "Blautia"}, {"Firmicutes", ""}, nil, {"Firmicutes", "Blautia"}},
}

func TestCladesTellNamesakesAndUnclassifiedApart(t *testing.T) {
	var names []string
	for _, clade := range guts.Clades(1) {
		names = append(names, clade.Name)
	}
	if want := []string{"Blautia", "Blautia", "Unclassified Firmicutes", Unassigned}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
	if got := guts.Clades(0)[0].Features; !slices.Equal(got, []int{0, 2, 4}) {
		t.Errorf("the first phylum has features %v", got)
	}
}

func TestTaxonomyAsTreeHangsFeaturesUnderTheirLastKnownTaxon(t *testing.T) {
	tree := guts.Tree()
	tips := tree.Locate(guts.Features)
	for feature, want := range []string{"Blautia", "Blautia", "Firmicutes", "", "Blautia"} {
		if got := tree.Name[tree.Parent[tips[feature]]]; got != want {
			t.Errorf("%s hangs under %q, want %q", guts.Features[feature], got, want)
		}
	}
	if tree.Parent[tips[0]] != tree.Parent[tips[4]] || tree.Parent[tips[0]] == tree.Parent[tips[1]] || tree.TotalLength() != 9 {
		t.Errorf("got %+v", tree)
	}
}
