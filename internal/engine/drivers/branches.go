package drivers

import (
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// passDown turns the excess of each branch into that of each feature, and keeps the sum. A fork passes
// what it has to its children, in proportion to how much of its change with the term each of them makes.
//
// Leaving a branch with the lowest taxon that holds it would give much of a real effect to "Bacteria",
// since the deep branches of a tree are long and one misnamed feature is enough to spoil a clade.
func (f *focus) passDown(ctx context.Context, ofBranches []float64, presence bool) ([]float64, error) {
	tree := f.source.Tree
	parts, err := f.partsInChange(ctx, tree, presence)
	if err != nil {
		return nil, err
	}
	totals, children := make([]float64, tree.Len()), make([]float64, tree.Len())
	for node := 1; node < tree.Len(); node++ {
		parts[node] = max(parts[node], 0)
		totals[tree.Parent[node]] += parts[node]
		children[tree.Parent[node]]++
	}
	held := slices.Clone(ofBranches)
	for node := 1; node < tree.Len(); node++ {
		if parent := tree.Parent[node]; totals[parent] > 0 {
			held[node] += held[parent] * parts[node] / totals[parent]
		} else {
			held[node] += held[parent] / children[parent]
		}
	}
	return table.Each(f.source.Tips, func(tip int32) float64 { return held[tip] }), nil
}

// partsInChange returns ⟨Hx, Hp⟩ for each node, where x is the amount below it and p that below its parent.
// Those of a fork's children add up to ‖Hp‖².
func (f *focus) partsInChange(ctx context.Context, tree *phylo.Tree, presence bool) ([]float64, error) {
	features := table.Each(stats.Sequence(len(f.source.Tips)), func(k int) stats.Sparse { return f.amounts.seen([]int{k}, presence) })
	parts, change := make([]float64, tree.Len()), make([]float64, tree.Len())
	basis, _ := f.test.Bases()
	for _, vector := range basis {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(change)
		vector = f.withinStrata(vector)
		for k, tip := range f.source.Tips {
			change[tip] = features[k].Dot(vector)
		}
		for node := tree.Len() - 1; node > 0; node-- {
			change[tree.Parent[node]] += change[node]
		}
		for node := 1; node < tree.Len(); node++ {
			parts[node] += change[node] * change[tree.Parent[node]]
		}
	}
	return parts, nil
}
