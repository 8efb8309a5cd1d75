package inference

import (
	"cmp"
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/model"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

const (
	// A column is a suspect if it predicts so much of the focal term, and has a value in so many of the samples.
	leastOverlap, leastValued = 0.05, 0.8
	// mostSuspectLevels and mostSuspects bound the work, and mostConfounders the warnings.
	mostSuspectLevels, mostSuspects, mostConfounders = 50, 5, 2
)

// warnOfCovariates passes on the model's notices of confounding, unless the whole focal term stands out in spite of it.
func (t *Tests) warnOfCovariates(context.Context) ([]threat, error) {
	m := t.Model
	found := slices.DeleteFunc(slices.Clone(m.Notices), func(n notice.Message) bool { return n.Code != Confounded })
	switch {
	case m.Unadjusted == nil:
	case t.Focal.P <= stats.ConventionalLevel && m.Focal.DF == m.Unadjusted.DF:
		return nil, nil
	case m.Spec.By != model.ByMargin && m.Spec.Focal == len(m.Spec.Terms)-1:
		for k := range found {
			found[k] = notice.New(Confounded, "%v To compare their effects, test each after the others%v.", found[k], notice.Change("by", model.ByMargin).Button("Test each after the others"))
		}
	}
	return table.Each(found, func(n notice.Message) threat { return threat{Message: n} }), nil
}

// suspect is a column outside the model that goes with the focal term.
type suspect struct {
	column *table.Column
	// share is what it predicts of the focal term, and levels counts its values.
	share  float64
	levels int
}

// warnOfOtherColumns looks outside the model for a column that explains away a difference that was found.
func (t *Tests) warnOfOtherColumns(ctx context.Context) ([]threat, error) {
	spec := t.Model.Spec
	if !t.Settings.Wants(Columns) || t.Focal.P > stats.ConventionalLevel || len(spec.Terms[spec.Focal]) > 1 {
		return nil, nil
	}
	return Cached(ctx, t, "confounders", func(ctx context.Context, d *triangle.Matrix) (found []threat, _ error) {
		for _, s := range t.suspects() {
			warning, err := t.adjustFor(ctx, d, s)
			if _, refused := fault.As(err); err != nil && !refused {
				return nil, err
			}
			if found = append(found, warning...); len(found) == mostConfounders {
				break
			}
		}
		return found, nil
	})
}

// wholly is the share from which a column determines the focal term.
const wholly = 1 - 1e-9

func (t *Tests) suspects() (suspects []suspect) {
	m, metadata := t.Model, t.Source.Metadata
	known := append(table.Each(slices.Concat(m.Spec.Terms...), func(v model.Variable) string { return v.Column }), m.Spec.Strata, m.Spec.Unit)
	known = slices.Concat(known, m.Spec.Covariates, table.Each(m.Suggestions, func(s stats.Suggestion) string { return s.Column }))
	focal, tested, own := m.Spec.Terms[m.Spec.Focal][0], m.Focal.Model.Samples, t.Source.Env.Study.Metadata
	for k := range metadata.Columns {
		column := &metadata.Columns[k]
		samples := stats.Valued(tested, column)
		// Selections and other derived columns follow from the data, so they explain nothing.
		if slices.Contains(known, column.Name) || own == nil || own.Column(column.Name) == nil || float64(len(samples)) < leastValued*float64(len(tested)) {
			continue
		}
		v, of := stats.NewVariable(column, samples), stats.NewVariable(metadata.Column(focal.Source()), samples)
		if focal.Factor {
			of.Numbers = nil
		}
		if len(v.Names) < 2 || len(of.Names) < 2 || of.Numbers == nil && len(of.Names) > mostSuspectLevels || v.Numbers == nil && len(v.Names) > min(mostSuspectLevels, len(samples)/2) {
			continue
		}
		share, _ := stats.Overlap(stats.Term{Variables: []stats.Variable{v}}, stats.Term{Variables: []stats.Variable{of}})
		// A column that determines the focal term is mostly another name for it, unless it is one of the laboratory's.
		if share >= leastOverlap && (share < wholly || stats.Topic(column.Name) == stats.TopicTechnical) {
			suspects = append(suspects, suspect{column, share, len(v.Names)})
		}
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int { return cmp.Compare(b.share, a.share) })
	return suspects[:min(len(suspects), mostSuspects)]
}

// adjustFor warns of a suspect that explains more than the focal term does, each after the other, and leaves it no clear effect.
func (t *Tests) adjustFor(ctx context.Context, d *triangle.Matrix, s suspect) ([]threat, error) {
	name, focal := s.column.Name, t.Model.Focal
	if s.share >= wholly {
		found := notice.Phrase("Each %q holds only one value of %q, so a difference may come from %q instead.", name, focal.Name, name)
		if s.levels > focal.DF+1 && t.Model.Spec.Unit == "" {
			return []threat{{Message: notice.New(Confounded, "%v Treat it as the unit that is permuted%v.", found, notice.Change("unit", name).Button("Allow for "+name))}}, nil
		}
		return []threat{{Message: notice.New(Confounded, "%v No test can tell the two apart.", found)}}, nil
	}
	spec, fix := after(t.Model.Spec, name)
	wider, err := model.New(ctx, t.Source.Data, spec, t.seed)
	if err != nil || len(wider.Spec.Terms) < len(spec.Terms) || wider.Focal.DF < focal.DF {
		return nil, err
	}
	other := wider.Focal.Model.Term(0, true)
	sums, err := wider.Focal.Model.Sums(ctx, d, other, wider.Focal)
	if err != nil || sums.Terms[0]*float64(wider.Focal.DF) <= sums.Terms[1]*float64(other.DF) {
		return nil, err
	}
	adjusted, err := Run(ctx, t.Source, spec, t.Settings, t.seed)
	if err != nil || adjusted.Focal.P <= stats.ConventionalLevel {
		return nil, err
	}
	return []threat{{Message: notice.New(Confounded, "%q is associated with %q, and may be what the test found: after allowing for it, p = %s%v.",
		name, focal.Name, stats.FormatP(adjusted.Focal.P), fix.Button("Allow for "+name)), undone: afterAllowingFor(name)}}, nil
}

// after returns the model with a column as its first term, and the change of settings that gives it.
func after(spec model.Spec, column string) (model.Spec, notice.Fix) {
	first := model.Term{{Column: column}}
	spec.Terms, spec.Focal = slices.Concat([]model.Term{first}, spec.Terms), spec.Focal+1
	if spec.Formula != "" {
		spec.Formula = first.String() + " + " + spec.Formula
		return spec, notice.Change("formula", spec.Formula)
	}
	spec.Covariates = slices.Concat([]string{column}, spec.Covariates)
	return spec, notice.Change("covariates", spec.Covariates)
}
