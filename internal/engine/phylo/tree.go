// Package phylo holds the tree and the taxonomy that relate a study's features.
package phylo

// Tree is a rooted tree whose nodes are numbered in preorder: node 0 is the
// root, and a node's descendants follow it in one run. A loop up the numbers
// is a walk down the tree and a loop down them a walk up, so depth is no danger.
type Tree struct {
	Parent []int32   // -1 for the root
	Length []float64 // of the branch above each node; 0 for the root
	Name   []string
}

// Len returns the number of nodes.
func (t *Tree) Len() int { return len(t.Parent) }

// IsTip reports whether a node has no children.
func (t *Tree) IsTip(node int) bool {
	return node+1 == len(t.Parent) || int(t.Parent[node+1]) != node
}

// Tips returns the tips from left to right.
func (t *Tree) Tips() []int {
	var tips []int
	for node := range t.Parent {
		if t.IsTip(node) {
			tips = append(tips, node)
		}
	}
	return tips
}

// TotalLength returns the sum of the branch lengths.
func (t *Tree) TotalLength() float64 {
	total := 0.0
	for _, length := range t.Length {
		total += length
	}
	return total
}

// Locate returns the tip that has each feature's name, or -1.
func (t *Tree) Locate(features []string) []int32 {
	byName := make(map[string]int32, len(features))
	for _, tip := range t.Tips() {
		byName[t.Name[tip]] = int32(tip)
	}
	tips := make([]int32, len(features))
	for k, feature := range features {
		tip, ok := byName[feature]
		if !ok {
			tip = -1
		}
		tips[k] = tip
	}
	return tips
}

// Prune returns the tree that joins the root to the given tips, and the tips'
// numbers in it. Branches that no longer fork are merged, and the root stays
// where it is, so every path keeps its length.
func (t *Tree) Prune(tips []int32) (*Tree, []int32) {
	kept := make([]bool, t.Len())
	for _, tip := range tips {
		kept[tip] = true
	}
	children := make([]int32, t.Len())
	for node := t.Len() - 1; node > 0; node-- {
		if kept[node] {
			kept[t.Parent[node]] = true
			children[t.Parent[node]]++
		}
	}
	pruned := &Tree{Parent: []int32{-1}, Length: []float64{0}, Name: []string{t.Name[0]}}
	anchor := make([]int32, t.Len())    // the nearest node at or above that is in the pruned tree
	carried := make([]float64, t.Len()) // the path from there
	for node := 1; node < t.Len(); node++ {
		if !kept[node] {
			continue
		}
		parent := t.Parent[node]
		length := carried[parent] + t.Length[node]
		if children[node] == 1 {
			anchor[node], carried[node] = anchor[parent], length
			continue
		}
		anchor[node] = int32(pruned.Len())
		pruned.Parent = append(pruned.Parent, anchor[parent])
		pruned.Length = append(pruned.Length, length)
		pruned.Name = append(pruned.Name, t.Name[node])
	}
	renumbered := make([]int32, len(tips))
	for k, tip := range tips {
		renumbered[k] = anchor[tip]
	}
	return pruned, renumbered
}
