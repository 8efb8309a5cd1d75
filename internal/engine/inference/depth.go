package inference

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/model"
	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// UnevenDepth is the code of the warning that read depth can move the result.
const UnevenDepth = "uneven-depth"

// The ratios of depth that count. Shares feel only the noise of shallow samples, so they bear a wider gap.
const (
	leastGap, leastGapOfShares = 1.1, 1.5
	// A gap of plainGap counts from a p of plainGapP, since a small study can give no smaller one.
	plainGap, plainGapP = 1.8, 0.25
	// Depth ranges widely from wideDeciles between the outer deciles, or wideRange between the extremes.
	wideDeciles, wideRange = 3, 10
)

// warnOfDepth speaks where depth differs with the focal term, or ranges widely under a distance that feels it.
func (t *Tests) warnOfDepth(ctx context.Context) ([]threat, error) {
	source := t.Source.Whole()
	env, transform := source.Env, source.Transformation()
	if source.Distance.Name == "" || transform.Rarefies || !env.Reads && (!env.Counts || !source.Distance.Needs.Abundances) {
		return nil, nil
	}
	return stage.Cached(ctx, env, stage.Key("depth warning", t.Key, t.ByWelch()), func(ctx context.Context) ([]threat, error) {
		ofShares := transform.EvensTotals && !source.Distance.FeelsZeros || transform.Name == "none" && source.Distance.OfShares
		depths := t.depths()
		found := t.depthGap(depths, ofShares)
		if found == "" && !ofShares {
			found = depthRange(depths)
		}
		if found == "" {
			return nil, nil
		}
		risk := source.Distance.Label + " can mistake a difference in depth for a difference in composition."
		if ofShares {
			risk = "Relative abundances allow for that, but shallower samples still miss rare taxa."
		}
		outcome, err := t.afterRarefying(ctx)
		outcome.Message = notice.New(UnevenDepth, "%s %s %v", found, risk, outcome.Message)
		return []threat{outcome}, err
	})
}

// depths returns the tested samples' totals, of at least 1 so that they have logarithms.
func (t *Tests) depths() []float64 {
	return table.Each(t.Source.Places, func(place int) float64 { return max(t.Source.Env.Study.Table.Total(place), 1) })
}

// depthGap tests log depth as the focal term was tested, and words the gap if there is one.
func (t *Tests) depthGap(depths []float64, ofShares bool) string {
	if t.Model == nil || t.asksAboutDepth() {
		return ""
	}
	focal, logs := t.Model.Focal, [][]float64{table.Each(depths, math.Log)}
	ofTerm, _ := focal.Split(logs)
	gap := math.Exp(slices.Max(ofTerm[0]) - slices.Min(ofTerm[0]))
	if gap < leastGap || ofShares && gap < leastGapOfShares {
		return ""
	}
	if p := focal.OnMap(logs).P; p > stats.ConventionalLevel && (gap < plainGap || p > plainGapP) {
		return ""
	}
	spec, metadata := t.Model.Spec, t.Source.Metadata
	column := spec.Grouping(metadata, "")
	if column == "" || len(spec.Terms[spec.Focal]) > 1 {
		return fmt.Sprintf("Read depth changes %.1f-fold with %q, and runs from %s to %s.", gap, focal.Name, notice.Number(int(slices.Min(depths))), reads(slices.Max(depths)))
	}
	groups := stats.NewGroups(metadata.Column(column))
	medians := table.Each(groups.Members(), func(members []int) float64 {
		sorted := slices.Sorted(slices.Values(table.Pick(depths, members)))
		return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
	})
	low, high := slices.Min(medians), slices.Max(medians)
	return fmt.Sprintf("Read depth differs with %q: the median is %s in %q and %s in %q.", focal.Name,
		reads(high), groups.Names[slices.Index(medians, high)], notice.Number(int(low)), groups.Names[slices.Index(medians, low)])
}

// asksAboutDepth reports whether read depth is itself in the focal term.
func (t *Tests) asksAboutDepth() bool {
	spec, name := t.Model.Spec, prepare.MeasureName(t.Source.Env, prepare.ReadDepth)
	return slices.ContainsFunc(spec.Terms[spec.Focal], func(v model.Variable) bool { return v.Column == name })
}

func depthRange(depths []float64) string {
	sorted, last := slices.Sorted(slices.Values(depths)), len(depths)-1
	if sorted[last-last/10] < wideDeciles*sorted[last/10] && sorted[last] < wideRange*sorted[0] {
		return ""
	}
	return fmt.Sprintf("Read depth ranges widely, from %s to %s.", notice.Number(int(sorted[0])), reads(sorted[last]))
}

func reads(depth float64) string { return notice.Count(int(depth), "read") }

// afterRarefying words the fix, with the p that it gives.
func (t *Tests) afterRarefying(ctx context.Context) (threat, error) {
	source := t.Source.Whole()
	prepared, name := source.Prepared, source.Distance.Name
	prepared.Transform, prepared.Pseudocount = "rarefy", nil
	prepared.Depth, prepared.Rarefactions = table.SuggestedDepth(source.Abundances.Totals()), t.safeRarefactions()
	prepared.Depth = max(prepared.Depth, 1)
	fix := notice.Change("transform", "rarefy").And("depth", prepared.Depth).And("rarefactions", prepared.Rarefactions)
	if source.Prepared.Pseudocount != nil {
		fix = fix.And("pseudocount", "")
	}
	if transform := source.Prepared.Transform; name == "euclidean" && (transform == "clr" || transform == "rclr") {
		name, fix = "aitchison", fix.And("distance", "aitchison")
	}
	fix = fix.Button("Rarefy")
	to, loss := reads(float64(prepared.Depth)), ""
	if shallow := prepare.Shallower(source.Abundances, prepared.Depth); len(shallow) > 0 {
		loss = " That leaves out " + notice.Names(shallow) + "."
	}
	if t.Model == nil {
		return threat{Message: notice.Phrase("Rarefy to %s%v.%s", to, fix, loss)}, nil
	}

	p, err := t.pUnder(ctx, prepared, name)
	if _, refused := fault.As(err); refused {
		return threat{Message: notice.Phrase("Rarefying to %s leaves too little to test, so choose a lower depth%v.%s", to, notice.Change("transform", "rarefy").And("depth", nil), loss)}, nil
	}
	own, ownErr := t.concluding(ctx)
	if err = cmp.Or(err, ownErr); err != nil {
		return threat{}, err
	}
	effect, undone := "which changes the conclusion", "after rarefying"
	if (p <= stats.ConventionalLevel) == (own.P <= stats.ConventionalLevel) {
		effect, undone = "so the conclusion stands", ""
	}
	return threat{Message: notice.Phrase("Rarefied to %s%v, the data give p = %s, %s.%s", to, fix, stats.FormatP(p), effect, loss), undone: undone}, nil
}

func (t *Tests) pUnder(ctx context.Context, prepared prepare.Settings, distance string) (float64, error) {
	source, err := t.Source.Instead(ctx, prepared, distance, t.seed)
	if err != nil {
		return 0, err
	}
	result, err := t.concludingOn(ctx, source)
	if err != nil {
		return 0, err
	}
	return result.P, nil
}
