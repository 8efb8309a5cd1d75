// Package drivers is the stage that says which taxa are behind a test. It splits the focal
// term's sum of squares beyond chance exactly among them, and tests each taxon on its own.
// docs/drivers.md has the derivation.
package drivers

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/distances"
	"github.com/ordiscope/ordiscope/internal/engine/inference"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/taxa"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// MostUnasked is the most samples whose taxa the page finds without being asked.
const MostUnasked = 1000

// Question says what is to be explained. The zero value asks for the focal term, by genus if there are any.
type Question struct {
	// Rank is one of the taxonomy's, or "feature".
	Rank string
	// Pair narrows the focal term to two of its groups.
	Pair []string
	// Selected holds the ids of samples to set against the rest, in place of the focal term.
	Selected []string
}

// Result is a test explained by taxa.
type Result struct {
	// Term is the term that is explained, and Pair the two groups to which it was narrowed.
	Term string   `json:"term"`
	Pair []string `json:"pair,omitempty"`
	// Rank is that of the taxa, and Ranks lists those that the study has.
	Rank  string   `json:"rank"`
	Ranks []string `json:"ranks"`
	// Samples counts the samples of the test.
	Samples int `json:"samples"`
	// R2 is the term's on these samples, and P its p-value. Samples that were chosen by eye have no P.
	R2 float64 `json:"r2"`
	P  float64 `json:"p,omitempty"`
	// Splits says that the distance is a sum over features or branches.
	Splits bool `json:"splits"`
	// Excess is the term's sum of squares beyond chance. The taxa have shares only if it is above 0.
	Excess float64 `json:"excess_ss"`
	// Groups names the groups of each taxon's means and prevalences. A trend has none.
	Groups []string `json:"groups"`
	// Trend is the term's column of numbers, if it has one.
	Trend string `json:"trend,omitempty"`
	// Interaction says that the term has several columns.
	Interaction bool `json:"interaction,omitempty"`
	// Relative says that amounts are shares of a sample, and not measurements.
	Relative bool `json:"relative"`
	// Presence says that each taxon was tested on the number of its features that a sample has, in place of its amount.
	Presence bool `json:"presence,omitempty"`
	// Permutations is the most that any taxon's test was given.
	Permutations int `json:"permutations,omitempty"`
	// Tested counts all the taxa, and Found those with q ≤ 0.05.
	Tested int `json:"tested"`
	Found  int `json:"found"`
	// Taxa has the largest share first or, where there are no shares, the smallest p.
	Taxa []Taxon `json:"taxa"`
	// Notices say what limits the explanation.
	Notices notice.List `json:"-"`

	focus *focus
	named *taxa.Index
}

// Taxon is one taxon's part in a test.
type Taxon struct {
	taxa.Taxon
	// Key tells it from every other row, of any rank.
	Key string `json:"key"`
	// Share is its part of the excess. The shares add up to 1, and one may be negative.
	Share *float64 `json:"share,omitempty"`
	// R2 is the part of the variation in its own ranks that the term explains.
	R2 float64 `json:"r2"`
	// P tests its own ranks under the same model and design, and Q allows for the number of taxa.
	P float64 `json:"p,omitempty"`
	Q float64 `json:"q,omitempty"`
	// Direction is "higher in A", "lower in A", "rises with x" or "falls with x". An interaction has none.
	Direction string `json:"direction,omitempty"`
	// Sign is 1 for higher or rises, and −1 for lower or falls. Group is the one that Direction names.
	Sign  int    `json:"sign,omitempty"`
	Group string `json:"group,omitempty"`
	// Mean is its mean amount, and Prevalence the share of the samples that have it.
	Mean       float64 `json:"mean"`
	Prevalence float64 `json:"prevalence"`
	// Means and Prevalences hold the same for each group.
	Means       []float64 `json:"means"`
	Prevalences []float64 `json:"prevalences"`

	excess float64
}

// Differs reports whether the taxon's own test finds more than chance.
func (t Taxon) Differs() bool { return t.Q > 0 && t.Q <= stats.ConventionalLevel }

// FullName is a feature's id, or a taxon's name with nothing cut out of it.
func (t Taxon) FullName() string {
	if t.Rank == taxa.RankFeature || strings.Contains(t.Name, "…") {
		return t.ID
	}
	return t.Name
}

// Grouping returns the groups of the test's samples. It is nil for a trend.
func (r *Result) Grouping() *stats.Groups { return r.focus.groups }

// Bytes estimates the memory that the result takes.
func (r *Result) Bytes() int64 {
	return int64(len(r.Taxa)) * int64(300+16*len(r.Groups))
}

// HasShares reports whether there is an excess to share out.
func (r *Result) HasShares() bool { return r.Splits && r.Excess > 0 }

// OfSelection reports whether it is of samples that were chosen by eye.
func (r *Result) OfSelection() bool { return r.focus.byEye }

// Clear reports whether the test found an effect to explain.
func (r *Result) Clear() bool { return r.P > 0 && r.P <= stats.ConventionalLevel }

// Leading returns the result with only its first taxa.
func (r *Result) Leading(most int) *Result {
	part := *r
	part.Taxa = r.Taxa[:min(most, len(r.Taxa))]
	return &part
}

// Contributing returns the first taxa, without those whose shares are 0 or less.
func (r *Result) Contributing(most int) []Taxon {
	return slices.DeleteFunc(slices.Clone(r.Leading(most).Taxa), func(t Taxon) bool { return t.Share != nil && *t.Share <= 0 })
}

// Pointing returns the contributing taxa as the arrows know them.
func (r *Result) Pointing(most int) (leading []*taxa.Taxon) {
	for _, t := range r.Contributing(most) {
		leading = append(leading, r.named.Of[t.Depth][t.Features[0]])
	}
	return leading
}

// Explain answers a question about the tests of a source. Where those are of a subsample, so is the answer.
func Explain(ctx context.Context, source *distances.Source, tests *inference.Tests, q Question) (*Result, error) {
	named, depth, err := atRank(ctx, source.Data, q.Rank)
	if err != nil {
		return nil, err
	}
	f, err := newFocus(ctx, source, tests, q)
	if err != nil {
		return nil, err
	}
	return stage.Cached(ctx, source.Env, stage.Key("drivers", f.key, depth), func(ctx context.Context) (*Result, error) {
		return f.explain(ctx, named, depth)
	})
}

func (f *focus) explain(ctx context.Context, named *taxa.Index, depth int) (*Result, error) {
	split, splits := f.source.Distance.Split()
	r := &Result{
		Term: f.test.Name, Pair: f.pair, Rank: named.Ranks[depth], Ranks: named.Ranks, Samples: len(f.samples), R2: f.result.R2, Splits: splits,
		Groups: []string{}, Interaction: f.interaction, Relative: f.amounts.totals != nil, Presence: split.Presence || f.source.Prepared.Transform == "presence", focus: f, named: named,
	}
	if f.groups != nil {
		r.Groups = f.groups.Names
	}
	if f.trend != nil {
		r.Trend = f.trend.Column
	}
	r.Taxa = table.Each(named.Levels[depth], func(t *taxa.Taxon) Taxon { return Taxon{Taxon: *t} })
	if splits {
		excess, err := f.excess(ctx, split)
		if err == nil && split.Branches {
			excess, err = f.passDown(ctx, excess, r.Presence)
		}
		if err != nil {
			return nil, err
		}
		r.Excess = floats.Sum(excess)
		for k, t := range r.Taxa {
			r.Taxa[k].excess = floats.Sum(table.Pick(excess, t.Features))
		}
	}
	r.Taxa = slices.DeleteFunc(r.Taxa, func(t Taxon) bool { return t.excess == 0 && !f.amounts.holdsAny(t.Features) })
	ranks, err := f.describe(ctx, r.Taxa, r.Presence)
	if err == nil && !f.byEye {
		err = r.testEach(ctx, ranks)
	}
	if err != nil {
		return nil, err
	}
	r.rank()
	r.noteShares()
	r.noteCoarseP()
	return r, nil
}

func (r *Result) testEach(ctx context.Context, ranks []stats.Sparse) error {
	each, err := r.focus.test.OnEach(ctx, ranks)
	if err != nil {
		return err
	}
	r.P, r.Permutations = r.focus.result.P, each.Permutations
	for k, q := range stats.QValues(each.P) {
		t := &r.Taxa[k]
		if t.R2, t.P, t.Q = each.R2[k], each.P[k], q; t.Differs() {
			r.Found++
		}
	}
	return nil
}

func (r *Result) rank() {
	r.Tested = len(r.Taxa)
	for k, t := range r.Taxa {
		r.Taxa[k].Key = t.Rank + ":" + t.ID
	}
	if !r.HasShares() {
		slices.SortStableFunc(r.Taxa, func(a, b Taxon) int {
			return cmp.Or(cmp.Compare(a.P, b.P), cmp.Compare(b.R2, a.R2), cmp.Compare(b.excess, a.excess))
		})
		return
	}
	for k, t := range r.Taxa {
		r.Taxa[k].Share = new(t.excess / r.Excess)
	}
	slices.SortStableFunc(r.Taxa, func(a, b Taxon) int { return cmp.Compare(b.excess, a.excess) })
}
