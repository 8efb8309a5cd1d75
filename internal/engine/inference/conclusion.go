package inference

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/model"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Conclusion is the test of the focal term, in words.
type Conclusion struct {
	// Finding is "effect", "no-clear-effect", or "dispersion" where only the groups' spreads clearly differ.
	Finding  string `json:"finding"`
	Headline string `json:"headline"`
	// Detail gives the effect's size and p, and Pairs says which of three or more groups differ.
	Detail string `json:"detail"`
	Pairs  string `json:"pairs,omitempty"`
}

// The values of Conclusion.Finding.
const (
	Effect        = "effect"
	NoClearEffect = "no-clear-effect"
	Dispersion    = "dispersion"
)

// mostNamed is the most pairs that a sentence lists.
const mostNamed = 6

// Conclude words the result in the light of the warnings. It is nil where nothing is tested.
func (t *Tests) Conclude(ctx context.Context) (*Conclusion, error) {
	if t.Model == nil {
		return nil, nil
	}
	threats, err := t.threats(ctx)
	if err != nil {
		return nil, err
	}
	c := &Conclusion{Finding: NoClearEffect, Detail: t.effectSize()}
	if t.Decisive.P <= stats.ConventionalLevel {
		c.Finding = Effect
	}
	spread, welch, err := t.UnequalSpread(ctx)
	if err != nil {
		return nil, err
	}
	confirmed := welch != nil && welch.P <= stats.ConventionalLevel
	if welch != nil && !confirmed && len(t.Model.Spec.Terms) == 1 {
		c.Finding = Dispersion
		c.Headline = t.subject() + " differ in dispersion (spread), but do not clearly differ in average composition."
		c.Detail = fmt.Sprintf("PERMDISP p = %s; Welch's W*d p = %s. PERMANOVA, which responds to both, gives R² = %.3f, p = %s.",
			stats.FormatP(spread.P), stats.FormatP(welch.P), t.Focal.R2, stats.FormatP(t.Focal.P))
		return c, nil
	}
	doubted := slices.ContainsFunc(threats, func(one threat) bool { return one.Code != UnequalSpread || !confirmed })
	exception := ""
	if c.Finding == Effect {
		if at := slices.IndexFunc(threats, func(one threat) bool { return one.undone != "" }); at >= 0 {
			exception = ", but not " + threats[at].undone
		}
		c.Pairs, err = t.differingPairs(ctx)
	}
	c.Headline = t.headline(c.Finding == Effect, doubted) + exception + "."
	return c, err
}

// wordLike matches a group's name that can stand in a sentence by itself, as a code such as "+" or "2" cannot.
var wordLike = regexp.MustCompile(`^\pL{2}.{1,22}$`)

// subject names the groups.
func (t *Tests) subject() string {
	groups := t.Model.Focal.Model.Terms[t.Model.Spec.Focal].Variables[0]
	if names := groups.Names; len(names) == 2 && wordLike.MatchString(names[0]) && wordLike.MatchString(names[1]) {
		return notice.Quoted(names[0]) + " and " + notice.Quoted(names[1])
	}
	return "The groups of " + notice.Quoted(groups.Column)
}

func (t *Tests) headline(found, doubted bool) string {
	m := t.Model
	verb := func(clear, doubtful, unclear string) string {
		switch {
		case !found:
			return unclear
		case doubted:
			return doubtful
		}
		return clear
	}
	variables := m.Focal.Model.Terms[m.Spec.Focal].Variables
	names := table.Each(variables, func(v stats.Variable) string { return notice.Quoted(v.Column) })
	var text string
	switch last := len(names) - 1; {
	case last > 0:
		text = "The effect of " + names[last] + verb(" depends on ", " appears to depend on ", " does not clearly depend on ") + notice.Joined(names[:last], "and")
	case variables[0].Numbers != nil:
		text = "The samples" + verb(" change with ", " appear to change with ", " do not clearly change with ") + names[0]
	default:
		text = t.subject() + verb(" differ", " appear to differ", " do not clearly differ")
	}
	others := table.Each(m.Adjusting(), func(term model.Term) string { return notice.Quoted(term.Name()) })
	if others = slices.DeleteFunc(others, func(name string) bool { return slices.Contains(names, name) }); len(others) > 0 {
		text += " after allowing for " + notice.Joined(others, "and")
	}
	return text
}

func (t *Tests) effectSize() string {
	focal, figures := t.Model.Focal, fmt.Sprintf("R² = %.3f, p = %s", t.Decisive.R2, stats.FormatP(t.Decisive.P))
	if t.ByWelch() {
		figures += " by Welch's W*d"
	}
	if design := focal.Design; design != (stats.Design{}) {
		figures += ", permuted " + design.String()
	}
	if t.Unadjusted != nil && len(t.Model.Adjusting()) > 0 {
		figures += "; unadjusted, p = " + stats.FormatP(t.Unadjusted.P)
	}
	text := fmt.Sprintf("%s explains %.1f%% of the variation (%s).", notice.Quoted(focal.Name), 100*t.Decisive.R2, figures)
	if focal.SmallestP > stats.ConventionalLevel {
		text += fmt.Sprintf(" This test cannot give a p below %.2g, however large the effect.", focal.SmallestP)
	}
	return text
}

func (t *Tests) differingPairs(ctx context.Context) (string, error) {
	if !t.Settings.Wants(Pairwise) || t.Settings.PairsWithin != "" || t.ByWelch() {
		return "", nil
	}
	pairs, _, err := t.Pairs(ctx)
	if err != nil || len(pairs) < 2 {
		return "", err
	}
	var differing, others []string
	for _, pair := range pairs {
		if pair.Q <= stats.ConventionalLevel {
			differing = append(differing, pair.Name())
		} else {
			others = append(others, pair.Name())
		}
	}
	switch {
	case len(differing) == 0:
		return "No single pair clearly differs at q ≤ 0.05.", nil
	case len(others) == 0:
		return fmt.Sprintf("All %d pairs differ at q ≤ 0.05.", len(pairs)), nil
	case len(others) <= min(len(differing), mostNamed):
		return "At q ≤ 0.05 every pair differs except " + strings.Join(others, ", ") + ".", nil
	case len(differing) <= mostNamed:
		return "Of the pairs, only " + strings.Join(differing, ", ") + notice.Plural(len(differing), " clearly differs", " clearly differ") + " at q ≤ 0.05.", nil
	}
	return fmt.Sprintf("%d of the %d pairs differ at q ≤ 0.05.", len(differing), len(pairs)), nil
}
