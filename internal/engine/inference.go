package engine

import (
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Inference holds the tests that go beyond the one that a map is held against.
// None depends on the map.
type Inference struct {
	Design *Design `json:"design,omitempty"`
	// Adjusted is nil without covariates. In summary.json it stands with the other PERMANOVAs.
	Adjusted *stats.Adjusted `json:"-"`
	Permdisp *stats.Permdisp `json:"permdisp,omitempty"`
	Pairwise []stats.Pair    `json:"pairwise,omitempty"`
	Columns  *stats.Ranking  `json:"columns,omitempty"`
	Notices  notice.List     `json:"-"`
}

// Design says how the labels were shuffled, and how they perhaps should be.
type Design struct {
	Shuffled     string             `json:"shuffled"`
	Permutations int                `json:"permutations"`
	SmallestP    float64            `json:"smallest_p"`
	Suggestions  []stats.Suggestion `json:"suggestions,omitempty"`
}

// Inference runs the further tests of the groups, and ranks the metadata
// columns. Parts that need a group or every distance are nil without.
func (e *Engine) Inference(ctx context.Context, r *Result) (*Inference, error) {
	inference, err := e.GroupTests(ctx, r)
	if err != nil {
		return nil, err
	}
	inference.Columns, err = e.RankColumns(ctx, r)
	return inference, err
}

// GroupTests is Inference without the ranking of columns.
func (e *Engine) GroupTests(ctx context.Context, r *Result) (*Inference, error) {
	setup := r.Measured().Setup
	test := setup.Test
	if test == nil {
		return &Inference{}, nil
	}
	spread, err := noted(ctx, e, stageKey("permdisp", setup.testKey), func(ctx context.Context) (*stats.Permdisp, notice.List, error) {
		return test.Permdisp(ctx, setup.Distances, setup.DataTest)
	})
	if err != nil {
		return nil, err
	}
	pairs, err := noted(ctx, e, stageKey("pairwise", setup.testKey), func(ctx context.Context) ([]stats.Pair, notice.List, error) {
		return test.Pairwise(ctx, e.runner, setup.Distances, setup.DataTest)
	})
	if err != nil {
		return nil, err
	}
	adjusted, err := e.adjust(ctx, setup)
	if err != nil {
		return nil, err
	}
	return &Inference{
		Design:   &Design{test.Design.String(), test.Permutations, test.SmallestP, setup.suggestDesign()},
		Adjusted: adjusted.value, Permdisp: spread.value, Pairwise: pairs.value,
		Notices: slices.Concat(adjusted.notices, spread.notices, pairs.notices),
	}, nil
}

func (setup *Setup) suggestDesign() []stats.Suggestion {
	if setup.Settings.Strata != "" || setup.Settings.Unit != "" {
		return nil
	}
	return stats.SuggestDesign(setup.Groups, setup.Metadata)
}

func (e *Engine) adjust(ctx context.Context, setup *Setup) (withNotices[*stats.Adjusted], error) {
	s := setup.Settings
	if len(s.Covariates) == 0 {
		return withNotices[*stats.Adjusted]{}, nil
	}
	return noted(ctx, e, stageKey("adjusted", setup.testKey, s.Covariates), func(ctx context.Context) (*stats.Adjusted, notice.List, error) {
		return setup.Test.Adjust(ctx, setup.Distances, each(s.Covariates, setup.Metadata.Column))
	})
}

// RankColumns tests every metadata column on its own. It returns nil where there
// are none, or where distances are missing.
func (e *Engine) RankColumns(ctx context.Context, r *Result) (*stats.Ranking, error) {
	setup := r.Measured().Setup
	if setup.missing > 0 || len(setup.Metadata.Columns) == 0 {
		return nil, nil
	}
	screen := stats.Screen{Seed: *setup.Settings.Seed, Permutations: min(defaultPermutations(len(setup.Samples)), e.limits.Permutations)}
	if test := setup.Test; test != nil {
		screen.Test, screen.Result, screen.Design, screen.Permutations = test, setup.DataTest, test.Design, test.Permutations
	}
	return stage(ctx, e, stageKey("columns", setup.testKey), func(ctx context.Context) (*stats.Ranking, error) {
		return screen.Rank(ctx, setup.Distances, setup.Metadata.Columns)
	})
}

type withNotices[T any] struct {
	value   T
	notices notice.List
}

// noted is a stage that gives notices as well as a value.
func noted[T any](ctx context.Context, e *Engine, key string, compute func(context.Context) (T, notice.List, error)) (withNotices[T], error) {
	return stage(ctx, e, key, func(ctx context.Context) (withNotices[T], error) {
		value, notices, err := compute(ctx)
		return withNotices[T]{value, notices}, err
	})
}
