package prepare

import (
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// keepFeatures narrows the abundances to the features that pass, and returns the others.
func (v *values) keepFeatures(passes func(feature int) bool) (dropped []string) {
	var kept []int
	for feature, id := range v.abundances.Features {
		if passes(feature) {
			kept = append(kept, feature)
		} else {
			dropped = append(dropped, id)
		}
	}
	if len(dropped) > 0 {
		v.abundances = v.abundances.SelectFeatures(kept)
		if v.taxonomy != nil {
			v.taxonomy = v.taxonomy.For(v.abundances.Features)
		}
	}
	return dropped
}

// collapse sums the features of each taxon at a rank.
func collapse(env *stage.Env, v *values, rankName string) error {
	if v.taxonomy == nil {
		return fault.Input("needs-taxonomy", "Collapsing to a rank needs a taxonomy. Add one%v, or do not collapse%v.", notice.Setting("taxonomy"), notice.Setting("collapse"))
	}
	rank, ok := v.taxonomy.Rank(rankName)
	if !ok {
		return fault.InFile(env.Study.Files.Taxonomy,
			fault.Input("unknown-rank", "The taxonomy has no rank %q%v. Choose one of: %s.", rankName, notice.Setting("collapse"), strings.Join(v.taxonomy.Ranks, ", ")))
	}
	collapsed := &phylo.Taxonomy{Ranks: v.taxonomy.Ranks[:rank+1]}
	v.cladeOf = map[string]string{}
	into := make([]int, len(v.abundances.Features))
	for place, clade := range v.taxonomy.Clades(rank) {
		collapsed.Features, collapsed.Lineages = append(collapsed.Features, clade.ID), append(collapsed.Lineages, clade.Lineage)
		for _, feature := range clade.Features {
			into[feature], v.cladeOf[v.abundances.Features[feature]] = place, clade.ID
		}
	}
	v.notices.Addf("collapsed", "%s summed into %s at the rank of %s.", wereCounted(len(into), "feature"),
		notice.Number(len(collapsed.Features))+" "+notice.Plural(len(collapsed.Features), "taxon", "taxa"), collapsed.Ranks[rank])
	v.abundances, v.taxonomy = v.abundances.Regroup(collapsed.Features, into), collapsed
	return nil
}

// dropRare leaves out the features that too few samples have.
func dropRare(env *stage.Env, v *values, minPrevalence float64) error {
	if minPrevalence < 1 {
		minPrevalence *= float64(len(v.abundances.Samples))
	}
	fewest := int(math.Ceil(min(minPrevalence, math.MaxInt32) - 1e-9))
	prevalence := v.abundances.Prevalence()
	dropped := v.keepFeatures(func(feature int) bool { return prevalence[feature] >= fewest })
	if len(v.abundances.Features) == 0 {
		return env.DataFault("no-features-left", "No feature is in %s or more. Lower the minimum prevalence%v.", notice.Count(fewest, "sample"), notice.Setting("min-prevalence"))
	}
	if v.rare = len(dropped); v.rare > 0 {
		v.notices.Addf("rare-features-left-out", "%s in fewer than %s and left out: %s", wereCounted(len(dropped), "feature"), notice.Count(fewest, "sample"), notice.Names(dropped))
	}
	return nil
}

// plantTree prunes the tree to the table, and leaves out the features that it lacks.
func plantTree(env *stage.Env, v *values, s Settings) error {
	tree := env.Study.Tree
	switch {
	case s.TaxonomyAsTree:
		tree = v.taxonomy.Tree()
		v.notices.Addf("taxonomy-as-tree", "The taxonomy serves as the tree, with every branch of length 1.")
	case s.UnitBranches:
		tree = &phylo.Tree{Parent: tree.Parent, Name: tree.Name, Length: slices.Repeat([]float64{1}, tree.Len())}
		tree.Length[0] = 0
		v.notices.Addf("unit-branches", "Every branch of the tree is counted as 1.")
	}

	all := v.abundances
	tips := tree.Locate(all.Features)
	dropped := v.keepFeatures(func(feature int) bool { return tips[feature] >= 0 })
	if len(dropped) == len(all.Features) {
		return fault.InFile(env.Study.Files.Tree, fault.Input(
			"tree-does-not-match", "None of the tree's tips is a feature of %s. The table has %q where the tree has %q. Give the tree that was built from these features, or choose Bray–Curtis%v.",
			env.Study.Files.Data, all.Features[0], tree.Name[tree.Tips()[0]], notice.Change("distance", "bray-curtis")))
	}
	if n := len(dropped); n > 0 {
		v.offTree = n
		total := grandTotal(all)
		lost := total - grandTotal(v.abundances)
		v.notices.Addf("features-not-in-tree", "%s %s not in the tree and %s left out, with %.1f%% of the counts (%.10g of %.10g): %s", notice.Count(n, "feature"),
			notice.Plural(n, "is", "are"), notice.Plural(n, "was", "were"), 100*lost/total, lost, total, notice.Names(dropped))
	}
	v.tree, v.tips = tree.Prune(slices.DeleteFunc(tips, func(tip int32) bool { return tip < 0 }))
	return nil
}

func grandTotal(t *table.Table) float64 {
	total := 0.0
	for sample := range t.Samples {
		total += t.Total(sample)
	}
	return total
}
