package drivers

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/taxa"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Branch is a line of an outline: a taxon or a clade, with the shares of all that lies within it.
type Branch struct {
	Name string
	// Parent is a place in the outline, or −1.
	Parent int
	Share  float64
	// Taxon is its own row of the result, if it is one of the leading taxa.
	Taxon *Taxon
}

// node is a part of the taxonomy or the tree. Node 0 is the root, and a parent comes before its children.
type node struct {
	name   string
	parent int
	// always marks one that is shown even where it does not fork.
	always bool
}

// Outline places the leading taxa on the taxonomy or, without one, on the tree. It gives them in preorder with
// the forks above them, the largest share first. It is nil where there are no shares, or nothing to place them on.
func (r *Result) Outline(leading []Taxon) []Branch {
	nodes, nodeOf := r.onTaxonomy()
	if len(r.Ranks) == 1 {
		nodes, nodeOf = r.onTree()
	}
	if nodes == nil || !r.HasShares() {
		return nil
	}
	shares, rows, children := make([]float64, len(nodes)), make([]*Taxon, len(nodes)), make([][]int, len(nodes))
	for k, t := range r.Taxa {
		shares[nodeOf[k]] += *t.Share
		if slices.ContainsFunc(leading, func(other Taxon) bool { return other.Key == t.Key }) {
			rows[nodeOf[k]] = &r.Taxa[k]
		}
	}
	for k := len(nodes) - 1; k > 0; k-- {
		parent := nodes[k].parent
		if shares[parent] += shares[k]; rows[k] != nil || children[k] != nil {
			children[parent] = append(children[parent], k)
		}
	}
	trunk := 0
	for len(children[trunk]) == 1 {
		trunk = children[trunk][0]
	}
	var outline []Branch
	var visit func(k, parent int)
	visit = func(k, parent int) {
		// The fork that holds every leading taxon tells nothing.
		if n := nodes[k]; rows[k] != nil || n.always || k != trunk && len(children[k]) > 1 {
			outline, parent = append(outline, Branch{Name: n.name, Parent: parent, Share: shares[k], Taxon: rows[k]}), len(outline)
		}
		slices.SortStableFunc(children[k], func(a, b int) int { return cmp.Compare(shares[b], shares[a]) })
		for _, child := range children[k] {
			visit(child, parent)
		}
	}
	visit(0, -1)
	return outline
}

// onTaxonomy returns the nodes, and that of each of the result's taxa.
func (r *Result) onTaxonomy() (nodes []node, nodeOf []int) {
	nodes, places := []node{{}}, map[string]int{}
	for _, t := range r.Taxa {
		at := 0
		for depth := 0; depth <= t.Depth; depth++ {
			holder := r.named.Of[depth][t.Features[0]]
			key := holder.Rank + ":" + holder.ID
			if _, seen := places[key]; !seen {
				places[key] = len(nodes)
				nodes = append(nodes, node{holder.Name, at, holder.Rank == "phylum"})
			}
			at = places[key]
		}
		nodeOf = append(nodeOf, at)
	}
	return nodes, nodeOf
}

// onTree is onTaxonomy for the features of a study that has a tree of them all. A clade is called after its most abundant feature.
func (r *Result) onTree() (nodes []node, nodeOf []int) {
	source := r.focus.source
	tree, tips := source.Tree, source.Tips
	if whole := source.Env.Study.Tree; tree == nil && whole != nil {
		if tips = whole.Locate(source.Table.Features); !slices.Contains(tips, -1) {
			tree, tips = whole.Prune(tips)
		}
	}
	if tree == nil {
		return nil, nil
	}
	features := r.named.Levels[0]
	sizes, largest := make([]int, tree.Len()), make([]*taxa.Taxon, tree.Len())
	for feature, tip := range tips {
		sizes[tip], largest[tip] = 1, features[feature]
	}
	nodes = make([]node, tree.Len())
	for k := tree.Len() - 1; k > 0; k-- {
		parent := int(tree.Parent[k])
		if nodes[k] = (node{name: largest[k].Name, parent: parent}); sizes[k] > 1 {
			nodes[k].name = fmt.Sprintf("Clade of %s with %s", notice.Number(sizes[k]), largest[k].Name)
		}
		if sizes[parent] += sizes[k]; largest[parent] == nil || largest[k].Bulk >= largest[parent].Bulk {
			largest[parent] = largest[k]
		}
	}
	return nodes, table.Each(r.Taxa, func(t Taxon) int { return int(tips[t.Features[0]]) })
}
