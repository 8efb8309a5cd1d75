package inference

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/model"
	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Settings choose the tests that are reported beside the focal term's.
type Settings struct {
	PairsWithin string   `json:"pairs_within,omitempty" help:"Compare the pairs of groups within each level of a {COLUMN}, such as at each time."`
	Welch       bool     `json:"welch,omitempty" help:"Base the conclusion and F-MDS on Welch's W*d, which allows for groups of unequal dispersion. It takes one column of groups, and no other term."`
	Sensitivity bool     `json:"sensitivity,omitempty" help:"Also test the focal term under Bray–Curtis, Jaccard, Aitchison and both UniFracs, on rarefied counts, with one p that allows for having tried them all."`
	Tests       []string `json:"tests,omitempty" label:"tests" choices:"permanova,pairwise,permdisp,columns" help:"The {TESTS} to report (default: all). The focal term is always tested."`
}

// The values of Settings.Tests.
const (
	Permanova = "permanova"
	Pairwise  = "pairwise"
	Permdisp  = "permdisp"
	Columns   = "columns"
)

// Wants reports whether a test is to be reported.
func (s Settings) Wants(test string) bool { return len(s.Tests) == 0 || slices.Contains(s.Tests, test) }

// Resolve spells the column as the metadata does, and clears the settings that have no effect.
func (s Settings) Resolve(columns *prepare.Columns, spec model.Spec) (_ Settings, err error) {
	s.Sensitivity = s.Sensitivity && spec.HasTerms()
	s.Welch = s.Welch && len(spec.Terms) == 1 && len(spec.Terms[0]) == 1 && spec.Grouping(columns.Metadata, "") != ""
	if s.PairsWithin == "" || !spec.HasTerms() {
		s.PairsWithin = ""
		return s, nil
	}
	if s.PairsWithin, err = columns.Find("pairs-within", s.PairsWithin); err != nil {
		return s, err
	}
	if spec.Grouping(columns.Metadata, s.PairsWithin) == "" {
		return s, fault.Input("no-pairs", "The focal term, %q, has no groups to compare within each level of %q. Choose another column%v, or another focal term.",
			spec.Terms[spec.Focal].Name(), s.PairsWithin, notice.Setting("pairs-within"))
	}
	return s, nil
}
