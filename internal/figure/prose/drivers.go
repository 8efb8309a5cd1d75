package prose

import (
	"fmt"

	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/taxa"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// DriversCaveat says what the taxa behind a test are not.
func DriversCaveat(r *drivers.Result) string {
	if !r.Relative {
		return "This explains the test, and does not replace a model of each feature."
	}
	if r.Presence {
		return "Only presence counts here, and a deeper sample shows more rare features. This explains the test, and does not replace a differential-abundance method."
	}
	return "These are relative abundances, so a rise in one taxon lowers the others. This explains the test, and does not replace a differential-abundance method."
}

// DriversEffect names what is explained: "the difference between A and B".
func DriversEffect(r *drivers.Result) string {
	switch {
	case r.Interaction && r.Pair != nil:
		return fmt.Sprintf("the interaction %s, in %s and %s", notice.Quoted(r.Term), r.Pair[0], r.Pair[1])
	case r.Interaction:
		return "the interaction " + notice.Quoted(r.Term)
	case len(r.Groups) == 2:
		return "the difference between " + notice.Joined(table.Each(r.Groups, notice.Quoted), "and")
	case r.Trend != "":
		return "the trend with " + notice.Quoted(r.Trend)
	}
	return "the differences by " + notice.Quoted(r.Term)
}

// DriversLead sums up the first taxa of a result.
func DriversLead(r *drivers.Result, shown int) string {
	found := fmt.Sprintf("%s of the %s tested %s q ≤ 0.05.", notice.Number(r.Found), notice.Number(r.Tested), notice.Plural(r.Found, "has", "have"))
	if r.Found == 0 {
		found = fmt.Sprintf("None of the %s tested has q ≤ 0.05.", notice.Number(r.Tested))
	}
	switch {
	case !r.Clear():
		return fmt.Sprintf("The test finds no clear effect (p = %s), so there is little to share out. %s", stats.FormatP(r.P), found)
	case !r.HasShares():
		return "There are no shares, so the taxa are ranked by their own tests. " + found
	}
	leading, sum := r.Leading(shown).Taxa, 0.0
	for _, t := range leading {
		sum += *t.Share
	}
	over := ""
	if sum >= 1.005 {
		over = ", since the others’ shares add up to less than 0"
	}
	return fmt.Sprintf("The leading %s for %.0f%% of %s%s. %s", notice.Plural(len(leading), "taxon accounts", notice.Number(len(leading))+" taxa account"), 100*sum, DriversEffect(r), over, found)
}

// DriversTest says what each taxon's p and q are of.
func DriversTest(r *drivers.Result) string {
	switch {
	case r.Presence && r.Rank == taxa.RankFeature:
		return "its presence"
	case r.Presence:
		return "the ranks of the number of its features that were present"
	case r.Relative:
		return "the ranks of its relative abundance"
	}
	return "the ranks of its values"
}

func (w *writer) drivers(r *drivers.Result) {
	each := "Each " + r.Rank
	if r.HasShares() {
		over, then := "features", ""
		if split, _ := w.Distance.Split(); split.Branches {
			over, then = "branches of the tree", " Each branch’s part was passed down to the features below it, at every fork in proportion to each side’s part in the fitted change."
		}
		w.add("To find the taxa behind %s, the sum of squares beyond its mean under permutation was divided exactly among the %s, by the terms that each adds to the distance.%s", DriversEffect(r), over, then)
	}
	w.add("%s was tested on %s under the same model and permutation design, with up to %s, and its p-value was adjusted for %s%s.",
		each, DriversTest(r), notice.Count(r.Permutations, "permutation"), notice.Count(r.Tested, "test"), w.cite(benjamini1995))
}
