package inference

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/notice"
)

var midSentence = strings.NewReplacer("Weighted", "weighted", "Unweighted", "unweighted")

// pattern reads the rows that find a difference against those that do not.
func (s *Sensitivity) pattern() string {
	var finding, tried, labels []string
	for _, row := range s.Rows {
		if tried = append(tried, row.Distance); row.P <= stats.ConventionalLevel {
			finding, labels = append(finding, row.Distance), append(labels, midSentence.Replace(row.Label))
		}
	}
	// only reports whether the difference shows under some of one kind of distance, and under none of another that was tried.
	only := func(these, not []string) bool {
		among := func(names, kind []string) bool {
			return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(kind, name) })
		}
		return among(finding, these) && among(tried, not) && !among(finding, not)
	}
	var (
		byAbundance = []string{"bray-curtis", "weighted-normalized-unifrac"}
		byPresence  = []string{"jaccard", "unweighted-unifrac"}
		onTree      = []string{"weighted-normalized-unifrac", "unweighted-unifrac"}
		offTree     = []string{"bray-curtis", "aitchison", "jaccard"}
	)
	under := "The difference shows under " + notice.Joined(labels, "and") + " only"
	switch {
	case len(finding) == 0:
		return "None of these distances finds a clear difference."
	case s.P > stats.ConventionalLevel:
		return fmt.Sprintf("%s, which often happens by chance when %d distances are tried. Do not report it alone.", under, len(tried))
	case len(finding) == len(tried):
		return "The difference shows under every distance, so it does not depend on that choice."
	case only(byPresence, byAbundance):
		return under + ". That suggests a difference in which rare taxa are present, rather than in the abundant ones."
	case only(byAbundance, byPresence):
		return under + ". That suggests a difference in the amounts of common taxa, rather than in which taxa are present."
	case only(offTree[1:2], slices.Concat(byAbundance, byPresence)):
		return under + ". That suggests changed ratios among the less abundant taxa."
	case only(offTree, onTree):
		return under + ". That suggests a difference among close relatives, which UniFrac counts as nearly the same."
	case only(onTree, offTree):
		return under + ". That suggests small changes that add up over whole lineages."
	}
	return fmt.Sprintf("The difference shows under %d of the %d distances, in abundance and in presence alike.", len(finding), len(tried))
}
