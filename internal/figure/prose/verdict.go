package prose

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/agreement"
	"github.com/ordiscope/ordiscope/internal/engine/inference"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// verdict gives the conclusion with its test, the warnings, and then how the map compares.
func verdict(r *engine.Result, review engine.Review) []string {
	model, c := r.Tests.Model, review.Conclusion
	if c == nil {
		return nil
	}
	name, figures := testName(model), outcome(r.DataTest)
	if r.Tests.ByWelch() {
		name, figures = "Welch's W*d", "W*d"+strings.TrimPrefix(figures, "F")
	}
	test := fmt.Sprintf("%s on %s: %s (%s); on this map, R² = %.3f, p = %s.", name, testedData(r), figures, permutations(model.Focal.Plan), r.MapTest.R2, stats.FormatP(r.MapTest.P))
	return slices.Concat([]string{c.Headline, test, c.Pairs}, cautions(review), faithfulness(r, review))
}

// cautions gives what each warning found, without its advice.
func cautions(review engine.Review) (sentences []string) {
	for _, warning := range review.Warnings {
		if warning.Code == inference.UnequalSpread {
			sentences = append(sentences, typeset(warning.Text))
		} else {
			sentences = append(sentences, typeset(firstSentence(warning.Text)))
		}
	}
	if sentences != nil {
		sentences[0] = "Caution: " + sentences[0]
	}
	return sentences
}

var goQuoted = regexp.MustCompile(`"([^"\\]|\\.)*"`)

// typeset gives the names in a message the quotation marks of the rest of the prose.
func typeset(message string) string {
	return goQuoted.ReplaceAllStringFunc(message, func(quoted string) string {
		if name, err := strconv.Unquote(quoted); err == nil {
			return notice.Quoted(name)
		}
		return quoted
	})
}

// firstSentence does not end within a quoted name.
func firstSentence(text string) string {
	for at, quoted := 0, false; at < len(text); at++ {
		if quoted = quoted != (text[at] == '"'); !quoted && strings.HasPrefix(text[at:], ". ") {
			return text[:at+1]
		}
	}
	return text
}

// faithfulness speaks only where the two p-values would not say it all.
func faithfulness(r *engine.Result, review engine.Review) []string {
	switch {
	case review.Map.Kind != agreement.VerdictAgrees:
		return []string{review.Map.Headline, strings.TrimSpace(strings.Replace(review.Map.Detail, agreement.PlainMap, "", 1))}
	case max(r.DataTest.P, r.MapTest.P) <= r.Tests.Model.Focal.SmallestP:
		return []string{"Both p-values are the smallest possible, so the permutations cannot tell the two apart."}
	}
	return nil
}

// takenOut says which columns the map is without, or nothing.
func takenOut(r *engine.Result) string {
	if r.Partial == nil {
		return ""
	}
	return "the effect of " + termNames(r.Model.TakenOut)
}

// axisShares says what the axes' titles mean, or nothing where they give no shares.
func axisShares(r *engine.Result) string {
	spectrum := r.AxisSpectrum()
	if spectrum == nil {
		return ""
	}
	text := "The share of an axis is its eigenvalue over the sum of all eigenvalues."
	if r.Partial != nil || r.Fit.Dual != nil {
		text = "The share of an axis is its eigenvalue over the total variation in the data."
	}
	switch shown := min(spectrum.Constrained, len(r.Map)); {
	case r.Fit.Dual == nil:
		return text
	case shown == len(r.Map):
		return "The axes are constrained by " + notice.Quoted(r.Model.Text()) + ", and samples stand at their weighted-average scores. " + text
	default:
		return fmt.Sprintf("%s constrains %s, on which samples stand at their weighted-average scores; the rest is PCoA of the residuals. %s",
			notice.Quoted(r.Model.Text()), notice.Plural(shown, "the first axis", "the first "+notice.Number(shown)+" axes"), text)
	}
}

func joinSentences(sentences []string) string {
	return strings.Join(slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" }), " ")
}
