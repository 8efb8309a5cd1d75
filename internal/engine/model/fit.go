package model

import (
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// mostModelDF bounds the columns of the model matrix, which is held dense.
const mostModelDF = 1000

// complete returns those of the samples that have a value of every term, and the columns that others lack.
func (m *Model) complete(terms []Term, samples []int) (complete []int, gapped []string) {
	complete = samples
	for _, v := range slices.Concat(terms...) {
		column := m.metadata.Column(v.Source())
		if len(stats.Valued(samples, column)) < len(samples) && !slices.Contains(gapped, v.Column) {
			complete, gapped = stats.Valued(complete, column), append(gapped, v.Column)
		}
	}
	return complete, gapped
}

// completeOfAll is complete for the whole model, with a notice of those that are left out.
func (m *Model) completeOfAll() []int {
	samples, gapped := m.complete(m.Spec.Terms, stats.Sequence(len(m.metadata.Samples)))
	if lost := len(m.metadata.Samples) - len(samples); lost > 0 {
		names := table.AbsentFrom(table.Pick(m.metadata.Samples, samples), m.metadata.Samples)
		m.Notices.Addf("missing-covariates", "%s no value of a covariate (%s). %s on the map, but %s left out of the tests of the model: %s",
			notice.Count(lost, "sample")+notice.Plural(lost, " has", " have"), notice.Names(gapped),
			notice.Plural(lost, "It stays", "They stay"), notice.Plural(lost, "was", "were"), notice.Names(names))
	}
	return samples
}

// values gives the terms their values in some samples.
func (m *Model) values(terms []Term, samples []int) []stats.Term {
	taken := map[Variable]stats.Variable{}
	return table.Each(terms, func(term Term) stats.Term {
		return stats.Term{Name: term.Name(), Variables: table.Each(term, func(v Variable) stats.Variable {
			if _, ok := taken[v]; !ok {
				values := stats.NewVariable(m.metadata.Column(v.Source()), samples)
				if v.Factor {
					values.Numbers = nil
				}
				taken[v] = values
			}
			return taken[v]
		})}
	})
}

func (m *Model) linear(terms []Term, samples []int) *stats.Linear {
	return stats.NewLinear(m.values(terms, samples), samples, len(m.metadata.Samples))
}

// plan returns the test of term k, with its permutations.
func (m *Model) plan(ctx context.Context, l *stats.Linear, k int) (*stats.TermTest, error) {
	test := l.Term(k, m.Spec.By == ByMargin)
	if err := test.Permute(ctx, m.Design.Among(l.Samples), m.Spec.Permutations, m.seed); err != nil {
		return nil, err
	}
	return test, nil
}

// checkWidth refuses a model that is too large to fit, before its matrix is made.
func checkWidth(terms []stats.Term) error {
	width, widest := 0.0, terms[0]
	for _, term := range terms {
		if width += term.Width(terms); term.Width(terms) > widest.Width(terms) {
			widest = term
		}
	}
	if width <= mostModelDF || len(terms) == 1 && len(widest.Variables) == 1 {
		return nil
	}
	return fault.Input("model-too-large", "The model has %.0f degrees of freedom, of which %q takes %.0f, and at most %s can be fitted. "+
		"Leave that term out. If it names subjects, give it as the unit%v or the strata%v instead.",
		width, widest.Name, widest.Width(terms), notice.Number(mostModelDF), notice.Setting("unit"), notice.Setting("strata"))
}

// fitFormula refuses any term that cannot be fitted, since the user wrote each one.
func (m *Model) fitFormula(ctx context.Context) error {
	samples := m.completeOfAll()
	if len(samples) < 3 {
		_, gapped := m.complete(m.Spec.Terms, stats.Sequence(len(m.metadata.Samples)))
		return fault.Input("too-few-samples", "Only %s a value of every term, which is too few to test. Fill in the missing values of %s, or leave that out of the formula%v.",
			notice.Count(len(samples), "sample")+notice.Plural(len(samples), " has", " have"), notice.Names(gapped), notice.Setting("formula"))
	}
	terms := m.values(m.Spec.Terms, samples)
	if err := checkWidth(terms); err != nil {
		return err
	}
	l := stats.NewLinear(terms, samples, len(m.metadata.Samples))
	if err := m.checkTerms(l); err != nil {
		return err
	}
	return m.planRows(ctx, l)
}

func (m *Model) checkTerms(l *stats.Linear) error {
	marginal, formula := m.Spec.By == ByMargin, notice.Setting("formula")
	for _, term := range l.Terms {
		for _, v := range term.Variables {
			if len(v.Names) == 1 {
				return fault.Input("constant-term", "%q is %q in every sample that is tested, so it can explain nothing. Leave it out of the formula%v.", v.Column, v.Names[0], formula)
			}
		}
	}
	widest := 0
	for k := range l.Terms {
		if l.DF(k) > l.DF(widest) {
			widest = k
		}
	}
	if l.ResidualDF < 1 {
		return fault.Input("no-residual-df", "The model leaves no residual degrees of freedom: its terms take all %d that %d samples have, and %q takes %d of them. "+
			"Leave that term out of the formula%v, or use a column with fewer levels.", len(l.Samples)-1, len(l.Samples), l.Terms[widest].Name, l.DF(widest), formula)
	}
	for k, term := range l.Terms {
		if l.DF(k) == 0 {
			return m.determined(term, l.Terms[:k])
		}
	}
	for k, term := range l.Terms {
		if marginal && !l.Contained(k) && l.Term(k, true).DF == 0 {
			return m.determined(term, slices.Delete(slices.Clone(l.Terms), k, k+1))
		}
	}
	if marginal && l.Contained(m.Spec.Focal) {
		return fault.Input("no-marginal-test", "%q is part of an interaction, so it has no marginal test. Test the terms in order%v, or make the interaction the focal term%v.",
			l.Terms[m.Spec.Focal].Name, notice.Change("by", ByTerms).Button("Test in order"), notice.Setting("term"))
	}
	return nil
}

// determined refuses a term that adds nothing to the others, and names the one that is to blame if there is one.
func (m *Model) determined(term stats.Term, others []stats.Term) error {
	culprits := slices.DeleteFunc(slices.Clone(others), func(other stats.Term) bool { _, fixes := stats.Overlap(other, term); return !fixes })
	if len(culprits) == 0 || len(term.Variables) > 1 {
		culprits = others
	}
	advice := notice.Phrase("Leave one of them out of the formula%v. If one names subjects or cages, give it as the unit instead%v.", notice.Setting("formula"), notice.Setting("unit"))
	if len(term.Variables) > 1 {
		advice = notice.Phrase("Too few combinations of their values occur to fit an interaction, so leave it out of the formula%v.", notice.Setting("formula"))
	}
	return fault.Input("term-determined", "The term %q is determined by %s, so their effects cannot be told apart. %v", term.Name, quotedNames(culprits), advice)
}

func quotedNames(terms []stats.Term) string {
	return notice.Joined(table.Each(terms, func(term stats.Term) string { return `"` + term.Name + `"` }), "and")
}

// planRows plans every term's test. Only the focal term must have one.
func (m *Model) planRows(ctx context.Context, l *stats.Linear) error {
	marginal := m.Spec.By == ByMargin
	var rows []*stats.TermTest
	for k, term := range l.Terms {
		if marginal && l.Contained(k) {
			continue
		}
		row, err := m.plan(ctx, l, k)
		_, refused := fault.As(err)
		switch {
		case err != nil && (k == m.Spec.Focal || !refused):
			return err
		case k == m.Spec.Focal:
			m.Focal = row
		case refused:
			row = l.Term(k, marginal)
			m.Notices.Addf("term-not-tested", "The term %q has no p-value, because the design allows no permutation of it.", term.Name)
		case row.Slow():
			row = l.Term(k, marginal)
			m.Notices.Addf("term-not-tested", "The term %q has no p-value, because its %s degrees of freedom would take too long to permute. To test it, make it the focal term%v.",
				term.Name, notice.Number(row.DF), notice.Setting("term"))
		}
		rows = append(rows, row)
	}
	m.Rows = rows
	return nil
}
