package inference

import (
	"cmp"
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// The codes of the warnings.
const (
	Confounded    = "confounded"
	UnequalSpread = "unequal-spread"
)

// threat is a warning, and what is known of its effect on the conclusion.
type threat struct {
	notice.Message
	// undone says when a difference that was found is lost, as "after rarefying". It is empty if it holds, or nobody knows.
	undone string
}

// Warnings returns what threatens the conclusion, the gravest first. It runs further
// tests, so a live map should not wait for it. The slice is never nil.
func (t *Tests) Warnings(ctx context.Context) ([]notice.Message, error) {
	threats, err := t.threats(ctx)
	return append([]notice.Message{}, table.Each(threats, func(one threat) notice.Message { return one.Message })...), err
}

func (t *Tests) threats(ctx context.Context) (threats []threat, _ error) {
	if t.Model == nil {
		return t.warnOfDepth(ctx)
	}
	for _, check := range []func(context.Context) ([]threat, error){
		t.warnOfRepeatedSamples,
		t.warnOfDepth,
		t.warnOfCovariates,
		t.warnOfOtherColumns,
		t.warnOfSpread,
	} {
		found, err := check(ctx)
		if err != nil {
			return nil, err
		}
		threats = append(threats, found...)
	}
	return threats, nil
}

// warnOfRepeatedSamples passes on the model's suggestions, and tries each on a difference that was found.
func (t *Tests) warnOfRepeatedSamples(ctx context.Context) (threats []threat, _ error) {
	for _, s := range t.Model.Suggestions {
		threats = append(threats, threat{Message: s.Notice()})
		if s.Setting == "" || t.Decisive.P > stats.ConventionalLevel || slices.Contains(t.Source.Metadata.Column(s.Column).Text, "") {
			continue
		}
		spec := t.Model.Spec
		if s.Setting == "unit" {
			spec.Unit = s.Column
		} else {
			spec.Strata = s.Column
		}
		designed, err := Run(ctx, t.Source, spec, t.Settings, t.seed)
		if _, refused := fault.As(err); err != nil && !refused {
			return nil, err
		} else if err == nil && designed.Decisive.P > stats.ConventionalLevel {
			threats[len(threats)-1].undone = afterAllowingFor(s.Column)
		}
	}
	return threats, nil
}

func afterAllowingFor(column string) string { return "after allowing for " + notice.Quoted(column) }

// warnOfSpread speaks where the dispersions differ, and PERMANOVA or W*d finds a difference.
func (t *Tests) warnOfSpread(ctx context.Context) ([]threat, error) {
	spread, welch, err := t.UnequalSpread(ctx)
	if spread == nil || t.ByWelch() {
		return nil, err
	}
	byMean := func(a, b stats.Spread) int { return cmp.Compare(a.Mean, b.Mean) }
	found := notice.Phrase("The samples of %q vary more than those of %q (PERMDISP p = %s), which can mislead PERMANOVA.",
		slices.MaxFunc(spread.Spreads, byMean).Group, slices.MinFunc(spread.Spreads, byMean).Group, stats.FormatP(spread.P))
	if welch == nil {
		return []threat{{Message: notice.New(UnequalSpread, "%v Report both tests.", found)}}, nil
	}
	outcome := "finds no clear difference"
	if welch.P <= stats.ConventionalLevel {
		outcome = "finds a difference"
	}
	if len(t.Model.Spec.Terms) > 1 {
		return []threat{{Message: notice.New(UnequalSpread, "%v Welch's W*d, which allows for that but not for the other terms, %s (p = %s).", found, outcome, stats.FormatP(welch.P))}}, nil
	}
	return []threat{{Message: notice.New(UnequalSpread, "%v Welch's W*d, which allows for that, %s: p = %s%v.",
		found, outcome, stats.FormatP(welch.P), notice.Change("welch", true).Button("Use W*d"))}}, nil
}

// UnequalSpread returns PERMDISP and W*d where unequal dispersion bears on the conclusion, and otherwise nil. W*d may be nil alone.
func (t *Tests) UnequalSpread(ctx context.Context) (*stats.Permdisp, *stats.Welch, error) {
	if !t.Settings.Wants(Permdisp) || t.OfGroupsAlone() == nil {
		return nil, nil, nil
	}
	spread, _, err := t.Permdisp(ctx)
	if err != nil || spread == nil || spread.P > stats.ConventionalLevel {
		return nil, nil, err
	}
	welch, _, err := t.Welch(ctx)
	// Where the larger group is the wider one, PERMANOVA misses differences.
	missed := welch != nil && welch.P <= stats.ConventionalLevel && t.OfGroupsAlone().P > stats.ConventionalLevel
	if err != nil || t.Focal.P > stats.ConventionalLevel && !missed {
		return nil, nil, err
	}
	return spread, welch, nil
}
