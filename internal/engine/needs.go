package engine

import (
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// defaultDistance returns "" for a study that brings its own distances.
func (e *Engine) defaultDistance(s Settings, transform table.Transform, notices *notice.List) string {
	const phylogenetic = "weighted-normalized-unifrac"
	switch st := e.study; {
	case st.Distances != nil:
		return ""
	case st.Table == nil:
		for _, sequence := range st.Sequences {
			if len(sequence) != len(st.Sequences[0]) {
				return "needleman-wunsch"
			}
		}
		return "hamming"
	case e.signed || transform.GivesNegatives || transform.PerFeature:
		return "euclidean"
	case s.TaxonomyAsTree:
		return phylogenetic
	case st.Tree == nil:
	case s.Collapse != "":
		notices.Addf("Collapsed taxa are not tips of the tree, so the distance is Bray–Curtis and not UniFrac.")
	case st.Tree.TotalLength() == 0 && !s.UnitBranches:
		notices.Addf("%s has no branch lengths, so the distance is Bray–Curtis and not UniFrac.", st.Files.Tree)
	default:
		return phylogenetic
	}
	return "bray-curtis"
}

// checkNeeds refuses a transform or a distance that the study cannot feed.
func (e *Engine) checkNeeds(s Settings, transform table.Transform, spec distance.Spec) error {
	switch st := e.study; {
	case st.Distances != nil && spec.Name != "":
		return e.dataFault("This holds distances already, so %s cannot be computed from it. Leave out --distance, or give the table (--table).", spec.Label)
	case st.Distances != nil:
		return nil
	case spec.Needs.Sequences && st.Table != nil:
		return e.dataFault("%s compares sequences, and this is a table. Choose another distance (--distance), or give a FASTA file (--sequences).", spec.Label)
	case !spec.Needs.Sequences && st.Table == nil:
		return e.dataFault("%s needs an abundance table, and this holds sequences. Choose a sequence distance, such as --distance needleman-wunsch.", spec.Label)
	case spec.Needs.InnerProduct && st.InnerProduct == nil:
		return fault.Input("%s needs a matrix Q with a row and a column for each feature. Add it (--inner-product), or choose another distance.", spec.Label)
	case e.signed && transform.NeedsAbundances:
		return e.negativeFault("the transform "+transform.Label, "Choose z-score, min-max or none (--transform).")
	case e.signed && spec.Needs.Abundances && transform.Name != "min-max":
		return e.negativeFault(spec.Label, "Choose the Euclidean or Manhattan distance (--distance).")
	case transform.GivesNegatives && spec.Needs.Abundances:
		return fault.Input("The transform %s gives negative values, which %s cannot take. Choose the Euclidean distance (--distance euclidean), or another transform.", transform.Label, spec.Label)
	case spec.Needs.Tree:
		return e.checkTree(s, spec)
	}
	return nil
}

func (e *Engine) negativeFault(what, cure string) error {
	cell, _ := e.study.Table.Find(func(value float64) bool { return value < 0 })
	return e.dataFault("Sample %q has %g of %q, and %s cannot take negative values. %s", cell.Sample, cell.Value, cell.Feature, what, cure)
}

func (e *Engine) checkTree(s Settings, spec distance.Spec) error {
	switch st := e.study; {
	case s.TaxonomyAsTree && st.Taxonomy == nil:
		return fault.Input("The study has no taxonomy to serve as a tree. Add one (--taxonomy), or give a tree (--tree).")
	case s.TaxonomyAsTree:
		return nil
	case st.Tree == nil && st.Taxonomy != nil:
		return fault.Input("%s needs a tree. Add one (--tree), let the taxonomy serve as one (--taxonomy-as-tree), or choose a distance that needs none, such as Bray–Curtis.", spec.Label)
	case st.Tree == nil:
		return fault.Input("%s needs a tree. Add one (--tree), or choose a distance that needs none, such as Bray–Curtis (--distance bray-curtis).", spec.Label)
	case s.Collapse != "":
		return fault.Input("%s needs a tree, and collapsed taxa are not its tips. Let the taxonomy serve as the tree (--taxonomy-as-tree), or do not collapse.", spec.Label)
	case st.Tree.TotalLength() == 0 && !s.UnitBranches:
		return fault.InFile(st.Files.Tree, fault.Input("The tree has no branch lengths, which %s needs. Give a tree that has them, count every branch as 1 (--unit-branches), or choose Bray–Curtis.", spec.Label))
	}
	return nil
}
