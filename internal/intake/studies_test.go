package intake

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/reference"
)

// The sizes are those that the studies' README states.
func TestReferenceStudiesLoadFromFilesInAnyOrder(t *testing.T) {
	for _, c := range []struct {
		name, group       string
		samples, features int
		tree, taxonomy    bool
	}{
		{"algal", "Treatment", 36, 72, true, true},
		{"antibiotic", "abx", 162, 1651, true, true},
		{"throat", "SmokingStatus", 60, 856, true, false},
		{"cirrhosis", "status", 232, 542, false, true},
		{"digits", "digit", 1797, 64, false, false},
	} {
		paths, _ := filepath.Glob(reference.Path(t, "studies", c.name, "*.[tn][sw][vk]"))
		for range 2 {
			slices.Reverse(paths)
			var sources []Source
			for _, path := range paths {
				sources = append(sources, FromPath(path))
			}
			st, _, err := Load(t.Context(), sources, limits.Default())
			if err != nil {
				t.Fatalf("%s: %v", c.name, err)
			}
			if len(st.Samples) != c.samples || len(st.Table.Features) != c.features || (st.Tree != nil) != c.tree || (st.Taxonomy != nil) != c.taxonomy {
				t.Errorf("%s: %d samples, %d features, files %+v", c.name, len(st.Samples), len(st.Table.Features), st.Files)
			}
			if group := st.Metadata.Column(c.group); group == nil || group.Numeric() || slices.Contains(group.Text, "") {
				t.Errorf("%s: the column %s is not a category of every sample", c.name, c.group)
			}
		}
	}
}
