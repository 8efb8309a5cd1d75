package inference

import (
	"cmp"
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/distances"
	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Sensitivity is the test of the focal term under each of the usual distances, on the same samples and permutations.
type Sensitivity struct {
	Term string `json:"term"`
	// P allows for having tried all the distances.
	P    float64          `json:"p"`
	Rows []SensitivityRow `json:"rows"`
	// Pattern says in a sentence or two what the rows suggest.
	Pattern      string `json:"pattern"`
	Samples      int    `json:"samples"`
	Permutations int    `json:"permutations"`
	// Depth and Rarefactions say how counts were rarefied. They are left out for a table that holds none.
	Depth        int `json:"depth,omitempty"`
	Rarefactions int `json:"rarefactions,omitempty"`
	// LeftOut names the samples of the analysis that these tests do without.
	LeftOut []string `json:"left_out,omitempty"`
	// Notices name those samples, and the distances that could not be tested.
	Notices notice.List `json:"notices,omitempty"`
}

// SensitivityRow is the test under one distance.
type SensitivityRow struct {
	Transform string  `json:"transform"`
	Distance  string  `json:"distance"`
	Label     string  `json:"label"`
	R2        float64 `json:"r2"`
	// F is the pseudo-F, or Welch's W*d where the conclusion rests on that.
	F float64 `json:"f"`
	P float64 `json:"p"`
	// Exclude is the setting that gives this row its samples, where the analysis's own would not.
	Exclude []string `json:"exclude,omitempty"`
}

// usualDistances are in the order of the table.
var usualDistances = []string{"bray-curtis", "weighted-normalized-unifrac", "aitchison", "jaccard", "unweighted-unifrac"}

// Sensitivity tests the focal term under the usual distances that the study allows, with counts rarefied first.
func (t *Tests) Sensitivity(ctx context.Context) (*Sensitivity, error) {
	env := t.Source.Env
	if env.Study.Table == nil || env.Signed {
		return nil, env.DataFault("needs-table", "Other distances can be tried%v only on a table of abundances, which this is not. Give the table%v, or leave this check out.",
			notice.Setting("sensitivity"), notice.Setting("table"))
	}
	if t.Model == nil {
		return nil, fault.Usage("needs-group", "Other distances can be tried%v only where something is tested. Choose a group%v.", notice.Setting("sensitivity"), notice.Setting("group"))
	}
	return stage.Cached(ctx, env, stage.Key("sensitivity", t.Key, t.ByWelch()), func(ctx context.Context) (*Sensitivity, error) {
		s := &Sensitivity{Term: t.Model.Focal.Name}
		sources, err := t.usualSources(ctx, &s.Notices)
		if err != nil {
			return nil, err
		}
		return s, t.testEach(ctx, sources, s)
	})
}

// usualSources prepares each distance on one set of samples. Those on the tree go first
// and set the depth, since they lose the reads of the features that the tree lacks.
func (t *Tests) usualSources(ctx context.Context, notices *notice.List) (sources []*distances.Source, _ error) {
	own := t.Source.Whole()
	prepared := own.Prepared
	prepared.Transform, prepared.Pseudocount = "relative", nil
	if own.Env.Counts {
		prepared.Transform, prepared.Rarefactions = "rarefy", cmp.Or(prepared.Rarefactions, t.safeRarefactions())
	}
	hasTree := own.Env.Study.Tree != nil || prepared.TaxonomyAsTree
	for _, onTree := range []bool{true, false} {
		for _, name := range usualDistances {
			spec, _ := distance.Lookup(name)
			if spec.Needs.Tree != onTree || onTree && !hasTree {
				continue
			}
			source, err := own.Instead(ctx, prepared, name, t.seed)
			if err == nil && len(sources) > 0 && len(source.Samples) > len(sources[0].Samples) {
				prepared.Exclude = slices.Concat(prepared.Exclude, table.AbsentFrom(sources[0].Samples, source.Samples))
				source, err = own.Instead(ctx, prepared, name, t.seed)
			}
			if refusal, refused := fault.As(err); refused && onTree {
				notices.Addf("distance-not-tried", "The UniFrac distances were not tried: %s", refusal.Message.Text)
				break
			} else if err != nil {
				return nil, err
			}
			sources, prepared.Depth = append(sources, source), source.Prepared.Depth
		}
	}
	slices.SortFunc(sources, func(a, b *distances.Source) int {
		return slices.Index(usualDistances, a.Distance.Name) - slices.Index(usualDistances, b.Distance.Name)
	})
	return sources, nil
}

// safeRarefactions is one draw where averaging would cost the test its level. A mean steadies deep
// samples more than shallow ones, and only groups of about equal size bear that difference in dispersion.
func (t *Tests) safeRarefactions() int {
	if t.depthGap(t.depths(), false) != "" {
		if groups := t.Model.Groups; groups == nil || 4*slices.Max(groups.Groups.Sizes) > 5*slices.Min(groups.Groups.Sizes) {
			return 1
		}
	}
	return prepare.SuggestedRarefactions(len(t.Source.Whole().Samples))
}

func (t *Tests) testEach(ctx context.Context, sources []*distances.Source, s *Sensitivity) error {
	own, first := t.Source.Whole(), sources[0]
	s.Samples, s.Depth, s.Rarefactions = len(first.Samples), first.Prepared.Depth, first.Prepared.Rarefactions
	if s.LeftOut = table.AbsentFrom(first.Samples, own.Samples); len(s.LeftOut) > 0 {
		s.Notices.Addf("samples-left-out", "The tests under other distances leave out %s with too few reads: %s", notice.Count(len(s.LeftOut), "sample"), notice.Names(s.LeftOut))
	}
	var statistics [][]float64
	var refusals []error
	for k, source := range sources {
		task.Report(ctx, "Trying other distances", float64(k)/float64(len(sources)))
		result, err := t.concludingOn(task.WithProgress(ctx, nil), source)
		if refusal, refused := fault.As(err); refused {
			refusals = append(refusals, err)
			s.Notices.Addf("distance-not-tried", "%s could not be tested: %s", source.Distance.Label, refusal.Message.Text)
			continue
		} else if err != nil {
			return err
		}
		row := SensitivityRow{Transform: source.Prepared.Transform, Distance: source.Distance.Name, Label: source.Distance.Label, R2: result.R2, F: result.F, P: result.P}
		if len(source.Prepared.Exclude) > len(own.Prepared.Exclude) {
			row.Exclude = source.Prepared.Exclude
		}
		s.Rows, statistics = append(s.Rows, row), append(statistics, append([]float64{result.F}, result.Null...))
	}
	if s.Rows == nil {
		return refusals[0]
	}
	s.P, s.Permutations = stats.CombinedP(statistics), len(statistics[0])-1
	s.Pattern = s.pattern()
	return nil
}
