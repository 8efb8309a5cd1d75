package phylo

import (
	"slices"
	"strconv"
	"strings"
)

// Taxonomy gives each feature its lineage.
type Taxonomy struct {
	// Ranks names the levels from the top, in lower case: "domain", "phylum"…
	Ranks    []string
	Features []string
	// Lineages holds a name for each rank, without prefixes such as "g__". A
	// lineage may stop early, and "" is a rank that was not assigned.
	Lineages [][]string
}

// Unassigned stands for a lineage of which nothing is known.
const Unassigned = "Unassigned"

// For returns the taxonomy of the given features, joined by id.
func (t *Taxonomy) For(features []string) *Taxonomy {
	byID := make(map[string][]string, len(t.Features))
	for k, feature := range t.Features {
		byID[feature] = t.Lineages[k]
	}
	joined := &Taxonomy{Ranks: t.Ranks, Features: features, Lineages: make([][]string, len(features))}
	for k, feature := range features {
		joined.Lineages[k] = byID[feature]
	}
	return joined
}

// Rank finds a rank by its name, or by its number counted from 1.
func (t *Taxonomy) Rank(name string) (int, bool) {
	if number, err := strconv.Atoi(name); err == nil {
		return number - 1, number >= 1 && number <= len(t.Ranks)
	}
	rank := slices.Index(t.Ranks, strings.ToLower(name))
	return rank, rank >= 0
}

// Clade is the features that share a lineage down to some rank.
type Clade struct {
	// ID is the lineage joined by semicolons, which tells namesakes apart.
	ID string
	// Name is what a legend shows: "Bacteroides", "Unclassified Lachnospiraceae".
	Name     string
	Lineage  []string
	Features []int
}

// Clades groups the features at a rank, in order of first appearance. Features
// that are not assigned at that rank are grouped under their last known taxon.
func (t *Taxonomy) Clades(rank int) []Clade {
	var clades []Clade
	byID := map[string]int{}
	for feature, lineage := range t.Lineages {
		known := lineage[:min(rank+1, len(lineage))]
		for len(known) > 0 && known[len(known)-1] == "" {
			known = known[:len(known)-1]
		}
		id, name := Unassigned, Unassigned
		if len(known) > 0 {
			id, name = strings.Join(known, ";"), known[len(known)-1]
			if len(known) <= rank && name != Unassigned {
				name = "Unclassified " + name
			}
		}
		place, seen := byID[id]
		if !seen {
			place = len(clades)
			byID[id] = place
			clades = append(clades, Clade{ID: id, Name: name, Lineage: known})
		}
		clades[place].Features = append(clades[place].Features, feature)
	}
	return clades
}

// Tree returns the taxonomy as a tree with branches of length 1, and each
// feature as a tip below its last known taxon.
func (t *Taxonomy) Tree() *Tree {
	order := make([]int, len(t.Features))
	known := make([][]string, len(t.Features))
	for feature, lineage := range t.Lineages {
		order[feature] = feature
		known[feature] = slices.DeleteFunc(slices.Clone(lineage), func(name string) bool { return name == "" })
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(known[a], known[b]) })

	tree := &Tree{Parent: []int32{-1}, Length: []float64{0}, Name: []string{""}}
	grow := func(parent int32, name string) int32 {
		tree.Parent, tree.Length, tree.Name = append(tree.Parent, parent), append(tree.Length, 1), append(tree.Name, name)
		return int32(tree.Len() - 1)
	}
	path := []int32{0}
	for _, feature := range order {
		shared := 0
		for shared < len(known[feature]) && shared+1 < len(path) && tree.Name[path[shared+1]] == known[feature][shared] {
			shared++
		}
		path = path[:shared+1]
		for _, name := range known[feature][shared:] {
			path = append(path, grow(path[len(path)-1], name))
		}
		grow(path[len(path)-1], t.Features[feature])
	}
	return tree
}
