package distances

import (
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// defaultDistance returns "" for a study that brings its own distances.
func defaultDistance(env *stage.Env, s prepare.Settings, notices *notice.List) string {
	transform := s.Transformation()
	const phylogenetic = "weighted-normalized-unifrac"
	switch st := env.Study; {
	case st.Distances != nil:
		return ""
	case st.Table == nil:
		for _, sequence := range st.Sequences {
			if len(sequence) != len(st.Sequences[0]) {
				return "needleman-wunsch"
			}
		}
		return "hamming"
	case env.Signed || transform.GivesNegatives || transform.PerFeature:
		return "euclidean"
	case s.TaxonomyAsTree:
		return phylogenetic
	case st.Tree == nil:
	case s.Collapse != "":
		notices.Addf("default-distance", "Collapsed taxa are not tips of the tree, so the distance is Bray–Curtis and not UniFrac.")
	case st.Tree.TotalLength() == 0 && !s.UnitBranches:
		notices.Addf("default-distance", "%s has no branch lengths, so the distance is Bray–Curtis and not UniFrac.", st.Files.Tree)
	default:
		return phylogenetic
	}
	return "bray-curtis"
}

// checkNeeds refuses a transform or a distance that the study cannot feed.
func checkNeeds(env *stage.Env, s prepare.Settings, spec distance.Spec) error {
	transform := s.Transformation()
	switch st := env.Study; {
	case st.Distances != nil && spec.Name != "":
		return env.DataFault("needs-table", "This holds distances already, so %s cannot be computed from it. Choose no distance%v, or give the table%v.", spec.Label, notice.Setting("distance"), notice.Setting("table"))
	case st.Distances != nil:
		return nil
	case spec.Needs.Sequences && st.Table != nil:
		return env.DataFault("needs-sequences", "%s compares sequences, and this is a table. Choose another distance%v, or give a FASTA file%v.", spec.Label, notice.Setting("distance"), notice.Setting("sequences"))
	case !spec.Needs.Sequences && st.Table == nil:
		return env.DataFault("needs-table", "%s needs an abundance table, and this holds sequences. Choose a sequence distance, such as Needleman–Wunsch%v.", spec.Label, notice.Change("distance", "needleman-wunsch"))
	case spec.Needs.InnerProduct && st.InnerProduct == nil:
		return fault.Input("needs-inner-product", "%s needs a matrix Q with a row and a column for each feature. Add it%v, or choose another distance.", spec.Label, notice.Setting("inner-product"))
	case env.Signed && transform.NeedsAbundances:
		return negativeFault(env, "the transform "+transform.Label, notice.Phrase("Choose z-score, min-max or none%v.", notice.Setting("transform")))
	case env.Signed && spec.Needs.Abundances && transform.Name != "min-max":
		return negativeFault(env, spec.Label, notice.Phrase("Choose the Euclidean or Manhattan distance%v.", notice.Setting("distance")))
	case transform.GivesNegatives && spec.Needs.Abundances:
		return fault.Input("negative-values", "The transform %s gives negative values, which %s cannot take. Choose the Euclidean distance%v, or another transform.", transform.Label, spec.Label, notice.Change("distance", "euclidean"))
	case spec.Needs.Tree:
		return checkTree(env, s, spec)
	}
	return nil
}

func negativeFault(env *stage.Env, what string, advice notice.Message) error {
	cell, _ := env.Study.Table.Find(func(value float64) bool { return value < 0 })
	return env.DataFault("negative-values", "Sample %q has %g of %q, and %s cannot take negative values. %s", cell.Sample, cell.Value, cell.Feature, what, advice)
}

func checkTree(env *stage.Env, s prepare.Settings, spec distance.Spec) error {
	switch st := env.Study; {
	case s.TaxonomyAsTree && st.Taxonomy == nil:
		return fault.Input("needs-taxonomy", "The study has no taxonomy to serve as a tree. Add one%v, or give a tree%v.", notice.Setting("taxonomy"), notice.Setting("tree"))
	case s.TaxonomyAsTree:
		return nil
	case st.Tree == nil && st.Taxonomy != nil:
		return fault.Input("needs-tree", "%s needs a tree. Add one%v, let the taxonomy serve as one%v, or choose a distance that needs none, such as Bray–Curtis.", spec.Label, notice.Setting("tree"), notice.Setting("taxonomy-as-tree"))
	case st.Tree == nil:
		return fault.Input("needs-tree", "%s needs a tree. Add one%v, or choose a distance that needs none, such as Bray–Curtis%v.", spec.Label, notice.Setting("tree"), notice.Change("distance", "bray-curtis"))
	case s.Collapse != "":
		return fault.Input("needs-tree", "%s needs a tree, and collapsed taxa are not its tips. Let the taxonomy serve as the tree%v, or do not collapse.", spec.Label, notice.Setting("taxonomy-as-tree"))
	case st.Tree.TotalLength() == 0 && !s.UnitBranches:
		return fault.InFile(st.Files.Tree, fault.Input("needs-branch-lengths", "The tree has no branch lengths, which %s needs. Give a tree that has them, count every branch as 1%v, or choose Bray–Curtis.", spec.Label, notice.Setting("unit-branches")))
	}
	return nil
}
