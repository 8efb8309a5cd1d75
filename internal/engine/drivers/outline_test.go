package drivers_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/biplot"
	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/figure"
)

func TestAnOutlineAddsUpAllThatIsWithinEachBranch(t *testing.T) {
	c, _ := planted(7, 4, 5, 20, 70)
	for _, hasTaxonomy := range []bool{true, false} {
		for _, name := range []string{"bray-curtis", "weighted-unifrac"} {
			st := c.study()
			if !hasTaxonomy {
				st.Taxonomy = nil
			}
			tested := analyse(t, st, fmt.Sprintf(`{"group": "group", "distance": %q, "permutations": 99}`, name))
			r := explain(t, tested, byFeature)
			outline, leading, forks := r.Outline(r.Taxa[:6]), 0, 0
			for k, b := range outline {
				if b.Taxon == nil {
					below := 0.0
					for _, other := range outline[k+1:] {
						if other.Parent == k {
							below += other.Share
						}
					}
					// The taxa that are not shown have shares near 0.
					if forks++; below == 0 || math.Abs(b.Share-below) > 0.2 {
						t.Errorf("%s: the fork %+v stands over shares of %g", name, b, below)
					}
					continue
				}
				want := *b.Taxon.Share
				if leading++; math.Abs(b.Share-want) > 1e-9 || b.Parent >= k {
					t.Errorf("%s: %+v holds shares of %g", name, b, want)
				}
			}
			if leading != 6 || forks == 0 && name == "bray-curtis" {
				t.Errorf("%s: the outline has %d leading taxa and %d forks", name, leading, forks)
			}
		}
	}
}

func TestArrowsAreOfTheLeadingTaxaAndAreTheMeansOfTheirLocalAxes(t *testing.T) {
	c, _ := planted(8, 4, 5, 20, 70)
	e := engine.New(c.study(), engine.Options{})
	r, err := e.Run(t.Context(), settingsOf(t, `{"group": "group", "distance": "bray-curtis", "method": "pcoa", "permutations": 99}`), engine.Watcher{})
	if err != nil {
		t.Fatal(err)
	}
	drawn, err := figure.DrawBiplot(t.Context(), e, r, figure.View{Biplot: biplot.Options{Kind: biplot.KindDrivers, Count: 3}})
	local, failure := r.Biplot().Profile(t.Context(), r.Samples, biplot.Options{})
	if err != nil || failure != nil || len(drawn.Arrows) != 3 {
		t.Fatal(err, failure, drawn.Drawing)
	}
	for k, arrow := range drawn.Arrows {
		mean, place := make([]float64, 2), slices.Index(local.Taxa, arrow.Taxon)
		for _, sample := range local.Samples {
			floats.AddScaled(mean, 1/float64(len(local.Samples)), []float64{sample.Axes[0][place], sample.Axes[1][place]})
		}
		if want := explain(t, r.Tested(), drivers.Question{}).Taxa[k].Name; arrow.Taxon.Name != want || !floats.EqualApprox(arrow.Axis, mean, 1e-12) {
			t.Errorf("arrow %d is %s at %v, not %s at %v", k, arrow.Taxon.Name, arrow.Axis, want, mean)
		}
	}
}
