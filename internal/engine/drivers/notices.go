package drivers

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// CodeNoEffect is that of the notice that there is little or nothing to share out.
const CodeNoEffect = "drivers-no-effect"

func (r *Result) noteShares() {
	const apart = "The taxa are ranked by their own tests instead."
	switch source := r.focus.source; {
	case !r.Splits && source.Distance.Name == "":
		r.Notices.Addf("drivers-no-split", "These distances came as a matrix, which cannot be split among taxa, so the taxa have no shares. %s For shares, compute a distance from the table%v.",
			apart, notice.Setting("distance"))
	case !r.Splits:
		r.Notices.Addf("drivers-no-split", "The %s distance does not split among taxa, so they have no shares. %s For shares, choose a distance such as Bray–Curtis%v.",
			source.Distance.Label, apart, notice.Change("distance", "bray-curtis"))
	case r.focus.byEye:
	case r.Excess <= 0:
		r.Notices.Addf(CodeNoEffect, "%q explains no more than chance would (p = %s), so there is nothing to share out among the taxa. %s", r.Term, stats.FormatP(r.P), apart)
	case !r.Clear():
		r.Notices.Addf(CodeNoEffect, "The test finds no clear effect of %q (p = %s), so there is little to share out, and the taxa's shares are mostly chance.", r.Term, stats.FormatP(r.P))
	}
}

// noteCoarseP explains why nothing was found, where the permutations could not have shown one taxon alone.
func (r *Result) noteCoarseP() {
	least := 1 / float64(r.Permutations+1)
	if r.focus.byEye || r.Found > 0 || least*float64(r.Tested) <= stats.ConventionalLevel || !slices.ContainsFunc(r.Taxa, func(t Taxon) bool { return t.P <= least }) {
		return
	}
	advice := notice.Phrase("Choose a higher rank%v, or more permutations%v.", notice.Setting("drivers"), notice.Setting("permutations"))
	if r.focus.test.Exact {
		advice = notice.Phrase("The design allows no more, so take the leading taxa as hints and not as findings.")
	}
	r.Notices.Addf("drivers-coarse-p", "With %s, no taxon's p can be below %.2g, which is too coarse for one of %s taxa to reach q ≤ 0.05 alone. %v",
		notice.Count(r.Permutations, "permutation"), least, notice.Number(r.Tested), advice)
}
