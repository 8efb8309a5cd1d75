package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/study"
)

// deepAndShallow gives each group one tip of every pair of sisters, and e times
// as much of one half of the tree. Counts are negative binomial.
func deepAndShallow(random *rand.Rand, samples, features int) *study.Study {
	const meanCount, shape = 40, 4
	left := leftTips(features)
	st := rowByRow(samples, features, 2, func(group int, row []float64) {
		clear(row)
		for feature := group; feature < features; feature += 2 {
			mean := float64(meanCount)
			if (feature < left) == (group == 0) {
				mean *= math.E
			}
			rate := distuv.Gamma{Alpha: shape, Beta: shape / mean, Src: random}.Rand()
			row[feature] = distuv.Poisson{Lambda: rate, Src: random}.Rand()
		}
	})
	st.Taxonomy = &phylo.Taxonomy{Ranks: []string{"half", "set"}, Features: st.Table.Features}
	for feature := range features {
		half := "Half 2"
		if feature < left {
			half = "Half 1"
		}
		st.Taxonomy.Lineages = append(st.Taxonomy.Lineages, []string{half, half + []string{" odd", " even"}[feature%2]})
	}
	st.Tree = &phylo.Tree{}
	growBalanced(st.Tree, -1, st.Table.Features)
	st.Tree.Length[0] = 0
	return st
}

// leftTips splits tips as evenly as it can without parting two sisters.
func leftTips(tips int) int {
	if tips == 2 {
		return 1
	}
	return (tips + 2) / 4 * 2
}

func growBalanced(tree *phylo.Tree, parent int32, tips []string) {
	if len(tips) == 1 {
		addNode(tree, parent, 1, tips[0])
		return
	}
	node, left := addNode(tree, parent, 1, ""), leftTips(len(tips))
	growBalanced(tree, node, tips[:left])
	growBalanced(tree, node, tips[left:])
}

func addNode(tree *phylo.Tree, parent int32, length float64, name string) int32 {
	tree.Parent, tree.Length, tree.Name = append(tree.Parent, parent), append(tree.Length, length), append(tree.Name, name)
	return int32(tree.Len() - 1)
}
