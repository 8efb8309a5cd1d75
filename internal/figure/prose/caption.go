// Package prose says in words what an analysis did: a figure's caption, and the
// paragraph for a paper's methods.
package prose

import (
	"fmt"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/agreement"
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/mapping"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Headline names a map: "F-MDS of Bray–Curtis distances".
func Headline(r *engine.Result) string {
	return r.Method.Label + " of " + DistanceName(r.Distance) + " distances"
}

// Caption gives what a reader needs to judge a map: how it was made, whether it
// saw the groups, and the verdict.
func Caption(r *engine.Result, review engine.Review) string {
	details := distanceParameters(r)
	if r.Settings.Transform != "none" {
		details = append(details, transformName(r))
	}
	if r.Settings.Collapse != "" {
		details = append(details, "summed by "+rankName(r))
	}
	text := fmt.Sprintf("%s%s between %s", Headline(r), bracketed(details), notice.Count(len(r.Samples), "sample"))
	if r.Groups != nil {
		text += ", grouped by " + notice.Quoted(r.Groups.Column)
	}
	if out := takenOut(r); out != "" {
		text += ", with " + out + " taken out"
	}
	sentences := []string{text + "; " + strings.Join(append(methodParameters(r), fit(r)), ", ") + "."}
	if r.Alignment != nil {
		sentences = append(sentences, alignment(r.Alignment))
	}
	sentences = append(sentences, axisShares(r))
	if r.Unmoved() {
		sentences = append(sentences, agreement.PlainMap)
	} else if r.Method.UsesLabels {
		sentences = append(sentences, r.Method.Label+" uses the group labels, so the map is not itself evidence that the groups differ.")
	}
	return joinSentences(append(sentences, verdict(r, review)...))
}

func alignment(a *agreement.Alignment) string {
	return fmt.Sprintf("The map was turned, scaled and shifted onto the known coordinates of %s (Procrustes m² = %.3g).", notice.Count(a.Samples, "sample"), a.Residual)
}

func bracketed(details []string) string {
	if len(details) == 0 {
		return ""
	}
	return " (" + strings.Join(details, ", ") + ")"
}

// midSentence drops the capital of a label that starts with a common word. Names keep theirs.
func midSentence(label string) string {
	for _, word := range strings.Fields("Adaptive Centred Correlation Cosine Cumulative Exponential Generalized Given " +
		"Log Metric Min Neighbours Non- Perplexity Presence Relative Robust Supervis Unweighted Weighted Z-") {
		if strings.HasPrefix(label, word) {
			return strings.ToLower(label[:1]) + label[1:]
		}
	}
	return label
}

// DistanceName is the distance's label as it stands within a sentence.
func DistanceName(d distance.Spec) string {
	if d.Name == "" {
		return "the given"
	}
	return midSentence(d.Label)
}

func transformName(r *engine.Result) string {
	transform, _ := table.LookupTransform(r.Settings.Transform)
	if transform.Rarefies {
		return "rarefied to " + notice.Count(r.Settings.Depth, "read") + times(r.Draws())
	}
	return midSentence(transform.Label) + " transform"
}

func rankName(r *engine.Result) string {
	if r.Taxonomy != nil {
		if rank, ok := r.Taxonomy.Rank(r.Settings.Collapse); ok {
			return r.Taxonomy.Ranks[rank]
		}
	}
	return r.Settings.Collapse
}

func distanceParameters(r *engine.Result) []string {
	var parts []string
	for _, spec := range r.Distance.Parameters {
		parts = append(parts, fmt.Sprintf("%s = %.4g", midSentence(spec.Label), spec.In(r.Input.Parameters)))
		if _, fitted := r.Fitted[spec.Name]; fitted {
			parts[len(parts)-1] += " as fitted"
		}
	}
	if r.Settings.TaxonomyAsTree {
		parts = append(parts, "the taxonomy as the tree")
	}
	if r.Settings.UnitBranches {
		parts = append(parts, "all branches of length 1")
	}
	return parts
}

func methodParameters(r *engine.Result) []string {
	var parts []string
	if fmds := r.Fit.FMDS; fmds != nil {
		const negligible = 5e-4
		switch {
		case r.Settings.Lambda.Fixed:
			parts = append(parts, fmt.Sprintf("λ = %.4g", fmds.Lambda))
		case fmds.Lambda < negligible:
			parts = append(parts, "λ = 0 as none was needed")
		default:
			parts = append(parts, fmt.Sprintf("λ = %.3f chosen automatically", fmds.Lambda))
		}
		if r.Settings.Match == mapping.MatchEffectSize {
			parts = append(parts, "matching the effect size")
		} else if fmds.Bounds != nil {
			parts = append(parts, "matching each pair of groups")
		}
	}
	for _, spec := range r.Method.Parameters {
		value, known := r.Fit.Used[spec.Name]
		if !known {
			value = spec.In(r.Settings.Parameters)
		}
		parts = append(parts, fmt.Sprintf("%s = %.4g", midSentence(spec.Label), value))
	}
	return parts
}

// fit gives the measure that a method's maps are known by. Stress-1 depends on a
// map's scale, and so would be unfair to those that do not minimise it.
func fit(r *engine.Result) string {
	switch r.Method.Name {
	case "fmds", "mds":
		return fmt.Sprintf("Stress-1 = %.3f", r.Stress1)
	case "nmds":
		return fmt.Sprintf("Kruskal stress = %.3f", r.Fit.Loss)
	}
	return fmt.Sprintf("Shepard correlation = %.2f", r.Pearson)
}

func testedData(r *engine.Result) string {
	if r.Spared() {
		return "the distances of " + notice.Count(len(r.Measured.Samples), "sample") + " drawn at random"
	}
	return "the full data"
}
