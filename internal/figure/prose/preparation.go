package prose

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/ordiscope/ordiscope/internal/engine/inference"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/notice"
)

var straightQuotes = regexp.MustCompile(`"([^"]*)"`)

// samples gives only the rules that left a sample out.
func (w *writer) samples(inStudy int) {
	if len(w.Samples) == inStudy {
		w.add("We analysed %s.", notice.Count(inStudy, "sample"))
		return
	}
	var losses []string
	for _, loss := range w.LeftOut {
		if loss.Lack == "" {
			losses = append(losses, fmt.Sprintf("%s by name (%s)", notice.Number(len(loss.Samples)), notice.Names(loss.Samples)))
		} else {
			losses = append(losses, notice.Number(len(loss.Samples))+" with "+straightQuotes.ReplaceAllString(loss.Lack, "“$1”"))
		}
	}
	w.add("We analysed %s of %s, leaving out %s.", notice.Number(len(w.Samples)), notice.Count(inStudy, "sample"), notice.Joined(losses, "and"))
}

func (w *writer) values() {
	if w.Table == nil {
		return
	}
	s := w.Settings
	if s.Collapse != "" {
		w.add("Features were summed by %s.", rankName(w.Result))
	}
	if n := w.RareFeatures; n > 0 {
		fewest := fmt.Sprintf("%g samples", s.MinPrevalence)
		if s.MinPrevalence < 1 {
			fewest = fmt.Sprintf("%.4g%% of the samples", 100*s.MinPrevalence)
		}
		w.add("We removed %s found in fewer than %s.", notice.Count(n, "feature"), fewest)
	}
	if n := w.FeaturesOffTree; n > 0 {
		w.add("We removed %s that the tree lacks.", notice.Count(n, "feature"))
	}
	features := notice.Count(len(w.Table.Features), "feature")
	switch transform := transformPhrases[s.Transform]; {
	case s.Transform == "none":
		w.add("The values of %s were used as given.", features)
	case s.Depth > 0:
		w.add("Each sample was rarefied without replacement to %s (%s)%s.", notice.Count(s.Depth, "read"), features, times(w.Draws()))
	default:
		w.add("The values of %s were %s%s.", features, cmp.Or(transform.words, "given the "+transformName(w.Result)),
			w.cite(transform.source, w.pseudocount(w.Transformation().TakesPseudocount)...))
	}
}

func times(draws int) string {
	if draws <= 1 {
		return ""
	}
	return ", " + notice.Number(draws) + " times"
}

// pseudocount returns the detail of a step that takes one.
func (w *writer) pseudocount(taken bool) []string {
	if !taken {
		return nil
	}
	return []string{fmt.Sprintf("pseudocount %.4g", w.Transformation().Pseudocount)}
}

func (w *writer) distances() {
	if w.Settings.Matrix != "" {
		w.add("Distances between samples were read from a matrix computed beforehand (%s), and the table served only to describe the samples.", w.Settings.Matrix)
		return
	}
	if w.Distance.Name == "" {
		w.add("Distances between samples were read from a matrix computed beforehand.")
		return
	}
	averaged := ""
	if w.Draws() > 1 {
		averaged = ", averaged over the draws"
	}
	details := append(distanceParameters(w.Result), w.pseudocount(w.Distance.Needs.Pseudocount)...)
	w.add("Samples were compared by the %s distance%s%s.", DistanceName(w.Result.Distance), w.cite(distanceSources[w.Distance.Name], details...), averaged)
}

func (w *writer) sensitivity(s *inference.Sensitivity) {
	on := "relative abundances"
	if s.Depth > 0 {
		on = "counts rarefied to " + notice.Count(s.Depth, "read")
	}
	if s.Rarefactions > 1 {
		on += ", with distances averaged over " + notice.Count(s.Rarefactions, "draw")
	}
	rows := table.Each(s.Rows, func(row inference.SensitivityRow) string {
		return fmt.Sprintf("%s (R² = %.3f, p = %s)", midSentence(row.Label), row.R2, stats.FormatP(row.P))
	})
	w.add("The test was repeated for %s on %s, under %s: %s.", notice.Count(s.Samples, "sample"), on, notice.Count(len(rows), "distance"), notice.Joined(rows, "and"))
	w.add("Their smallest p-value was compared with that of each permutation%s, which gave a combined p = %s.", w.cite(tang2016), stats.FormatP(s.P))
}
