package newick

import "github.com/ordiscope/ordiscope/internal/engine/phylo"

// RootAtMidpoint returns the tree with its root halfway along the longest path
// between two tips. No length may be negative.
func RootAtMidpoint(tree *phylo.Tree) *phylo.Tree {
	// height is the longest path down from a node, and farthest the tip at its end.
	height, farthest := make([]float64, tree.Len()), make([]int, tree.Len())
	longest, deep := 0.0, -1
	for node := tree.Len() - 1; node > 0; node-- {
		if tree.IsTip(node) {
			farthest[node] = node
		}
		parent, reach := tree.Parent[node], height[node]+tree.Length[node]
		if farthest[parent] > 0 && reach+height[parent] > longest {
			if longest, deep = reach+height[parent], farthest[parent]; reach > height[parent] {
				deep = farthest[node]
			}
		}
		if farthest[parent] == 0 || reach > height[parent] {
			height[parent], farthest[parent] = reach, farthest[node]
		}
	}
	if deep < 0 {
		return tree
	}
	below, climb := deep, longest/2
	for climb > tree.Length[below] && tree.Parent[below] > 0 {
		below, climb = int(tree.Parent[below]), climb-tree.Length[below]
	}
	return rootOnBranch(tree, below, min(climb, tree.Length[below]))
}

// rootOnBranch hangs the tree from a point so far above a node.
func rootOnBranch(tree *phylo.Tree, below int, climb float64) *phylo.Tree {
	children := make([][]int, tree.Len())
	for node := 1; node < tree.Len(); node++ {
		children[tree.Parent[node]] = append(children[tree.Parent[node]], node)
	}
	type step struct {
		node, from int
		parent     int32
		length     float64
	}
	above := int(tree.Parent[below])
	rooted := &phylo.Tree{Parent: []int32{-1}, Length: []float64{0}, Name: []string{""}}
	var tips []int32
	for stack := []step{{above, below, 0, tree.Length[below] - climb}, {below, above, 0, climb}}; len(stack) > 0; {
		s, own := stack[len(stack)-1], int32(rooted.Len())
		stack = stack[:len(stack)-1]
		rooted.Parent, rooted.Length, rooted.Name = append(rooted.Parent, s.parent), append(rooted.Length, s.length), append(rooted.Name, tree.Name[s.node])
		if tree.IsTip(s.node) {
			tips = append(tips, own)
		}
		if parent := int(tree.Parent[s.node]); parent >= 0 && parent != s.from {
			stack = append(stack, step{parent, s.node, own, tree.Length[s.node]})
		}
		for _, child := range children[s.node] {
			if child != s.from {
				stack = append(stack, step{child, s.node, own, tree.Length[child]})
			}
		}
	}
	pruned, _ := rooted.Prune(tips) // the old root may now be a bend, or a dead end
	return pruned
}
