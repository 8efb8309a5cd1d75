package drivers_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/reference"
)

// simper returns each feature's mean part of the Bray–Curtis distance between the groups (Clarke 1993).
func simper(tested *engine.Tested) []float64 {
	members, sums := tested.Groups.Members(), make([]float64, len(tested.Table.Features))
	for _, i := range members[0] {
		for _, j := range members[1] {
			floats.Add(sums, terms("bray-curtis", tested.Input, i, j))
		}
	}
	return sums
}

// foundOfFive makes five features five times as abundant in a random half of the samples, and counts those among the five largest shares and SIMPER's.
func foundOfFive(t *testing.T, counts *table.Table, candidates []int, seed uint64) (byShare, bySimper float64) {
	n := len(counts.Samples)
	c := &community{Rand: rand.New(rand.NewPCG(seed, 3)), rows: table.Each(stats.Sequence(n), counts.Dense)}
	group, chosen := table.Pick(repeated(n/2, n-n/2), c.Perm(n)), table.Pick(candidates, c.Perm(len(candidates))[:5])
	c.factor("group", 0, group)
	c.plant(group, 5, chosen...)
	for _, row := range c.rows {
		floats.Scale(perRead, row)
	}
	tested := analyse(t, c.study(), `{"group": "group", "distance": "bray-curtis", "transform": "relative", "permutations": 19}`)
	order := make([]int, len(counts.Features))
	floats.Argsort(simper(tested), order)
	// A selection has the same shares as its groups, and spares the tests.
	asSelection := drivers.Question{Rank: "feature", Selected: table.Pick(tested.Samples, tested.Groups.Members()[0])}
	for k, taxon := range explain(t, tested, asSelection).Taxa[:len(chosen)] {
		if slices.Contains(chosen, taxon.Features[0]) {
			byShare++
		}
		if slices.Contains(chosen, order[len(order)-1-k]) {
			bySimper++
		}
	}
	return byShare, bySimper
}

func TestLeadingSharesFindPlantedTaxaThatSIMPERMisses(t *testing.T) {
	const draws, leastPrevalence = 40, 6
	throat, _, err := intake.Load(t.Context(), []intake.Source{intake.FromPath(reference.Path(t, "studies", "throat", "table.tsv"))}, limits.Default())
	if err != nil {
		t.Fatal(err)
	}
	prevalence := throat.Table.Prevalence()
	counts := throat.Table.SelectFeatures(slices.DeleteFunc(stats.Sequence(len(prevalence)), func(k int) bool { return prevalence[k] < leastPrevalence }))
	rarestFirst := make([]int, len(counts.Features))
	floats.Argsort(table.Each(stats.Sequence(len(rarestFirst)), counts.Transposed().Total), rarestFirst)
	for _, commonest := range []int{30, 60, len(rarestFirst)} {
		var byShare, bySimper float64
		for seed := range uint64(draws) {
			ours, theirs := foundOfFive(t, counts, rarestFirst[len(rarestFirst)-commonest:], seed)
			byShare, bySimper = byShare+ours/draws, bySimper+theirs/draws
		}
		t.Logf("of five among the %d commonest features, the shares find %.2f and SIMPER %.2f", commonest, byShare, bySimper)
		if byShare < 1.5*bySimper {
			t.Error("the shares do not find half as many again as SIMPER")
		}
	}
}

func TestANullStudyGivesAFindingAboutOneTimeInTwenty(t *testing.T) {
	const studies = 600
	cage := repeated(1, 2, 3, 2, 1, 3, 2, 2, 3, 1, 2, 2, 3, 1, 2, 2, 3, 2, 1, 2)
	n := len(cage)
	for name, one := range map[string]struct {
		settings string
		build    func(c *community)
	}{
		"groups of 10 and 30": {`{"group": "group"}`, func(c *community) { c.factor("group", 0, repeated(10, 30)) }},
		"after a confounder": {`{"formula": "site + group"}`, func(c *community) {
			c.factor("site", 1, repeated(20, 20))
			c.factor("group", 0, slices.Concat(repeated(16, 4), repeated(10, 10)))
		}},
		"8 and 12 units": {`{"group": "group", "unit": "cage"}`, func(c *community) {
			c.factor("cage", 1.5, cage)
			c.factor("group", 0, table.Pick(table.Pick(repeated(8, 12), c.Perm(20)), cage))
		}},
		"a trend within units": {`{"formula": "day", "unit": "cage"}`, func(c *community) {
			c.factor("cage", 1.5, cage)
			c.measurement("day", func(int) float64 { return c.Float64() })
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var finding, smallP float64
			for seed := range uint64(studies) {
				c := newCommunity(seed, n, 12)
				one.build(c)
				r := explain(t, analyse(t, c.study(), fmt.Sprintf(`{"distance": "bray-curtis", "permutations": 59, "seed": %d}`, seed), one.settings), byFeature)
				finding += min(float64(r.Found), 1) / studies
				for _, taxon := range r.Taxa {
					if taxon.P <= 0.05 {
						smallP += 1 / float64(studies*len(r.Taxa))
					}
				}
			}
			t.Logf("%.1f%% of the studies have a finding, and %.1f%% of the taxa p ≤ 0.05", 100*finding, 100*smallP)
			// Three standard errors either way for the studies. Ties make a sparse taxon's test conservative.
			if finding < 0.02 || finding > 0.077 || smallP < 0.035 || smallP > 0.06 {
				t.Error("the tests do not keep their level")
			}
		})
	}
}

func TestAPlantedCladeLeadsUnderUniFrac(t *testing.T) {
	const draws = 10
	for _, name := range []string{"weighted-normalized-unifrac", "weighted-unifrac", "generalized-unifrac", "unweighted-unifrac"} {
		var withTaxonomy, without int
		for seed := range uint64(draws) {
			group, first := repeated(15, 25), 4*int(3*seed)
			c := newCommunity(seed, len(group), 128)
			c.factor("group", 0, group)
			// Each of the genus's features is rare in one group, and common in the other.
			for sample, row := range c.rows {
				for feature := first; feature < first+4; feature++ {
					row[feature] = math.Exp(1.5*c.NormFloat64() + 5*float64(group[sample]) - 0.5)
				}
			}
			st, settings := c.study(), fmt.Sprintf(`{"group": "group", "distance": %q, "permutations": 99}`, name)
			if top := explain(t, analyse(t, st, settings), drivers.Question{Rank: "genus"}).Taxa[0]; top.Name == fmt.Sprint("G", first/4) && top.Differs() {
				withTaxonomy++
			}
			st.Taxonomy = nil
			// An outline follows the largest shares first, so its first feature is in the leading clade.
			r := explain(t, analyse(t, st, settings), byFeature)
			outline := r.Outline(r.Taxa[:12])
			if top := outline[slices.IndexFunc(outline, func(b drivers.Branch) bool { return b.Taxon != nil })]; top.Taxon.Features[0]/4 == first/4 {
				without++
			}
		}
		if withTaxonomy < draws || without < draws-1 {
			t.Errorf("under %s the genus led in %d of %d studies, and its clade of the tree in %d", name, withTaxonomy, draws, without)
		}
	}
}
