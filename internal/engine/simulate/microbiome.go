package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

const (
	// trialSamples is the size at which the supplement has its full effect. In a
	// larger study the effect is smaller, so that its p-value stays about the same.
	trialSamples = 80
	// Deviations on the log scale: of a genus between people, of a feature
	// within its genus, and of the number of reads.
	genusSpread, featureSpread, depthSpread = 0.25, 0.9, 0.3
	typicalDepth                            = 30_000
)

// microbiome is a trial in which two gradients, gut transit time and the share
// of plants in the diet, move the abundant genera. They are balanced between the
// arms, and fill an ordinary map. The supplement moves a few lesser genera.
func microbiome(random *rand.Rand, samples, features int) *study.Study {
	c := newCommunity(random, features)
	draws := 460 * math.Cbrt(float64(features)/20_000)
	st := emptyStudy(samples, c.taxonomy.Features, []string{"control", "fibre"}, min(features, int(draws)))
	st.Taxonomy, st.Tree = c.taxonomy, c.tree(random)

	transit, plants := balancedGradient(random, samples), balancedGradient(random, samples)
	dose := min(1, math.Sqrt(trialSamples/float64(samples)))
	shares := make([]float64, len(c.genera))
	for sample := range samples {
		fibre := dose * (float64(groupOf(sample, samples, 2)) - 0.5)
		for g, genus := range c.genera {
			shares[g] = genus.percent * math.Exp(genus.transit*transit[sample]+genus.plants*plants[sample]+genus.fibre*fibre+genusSpread*random.NormFloat64())
		}
		floats.Scale(typicalDepth*math.Exp(depthSpread*random.NormFloat64())/floats.Sum(shares), shares)
		c.sequence(random, shares, draws, st.Table)
	}
	st.Metadata.Columns = append(st.Metadata.Columns, volunteerColumns(random, transit, plants)...)
	return st
}

// balancedGradient is normal, with a mean of 0 and a deviation of 1 in each arm.
func balancedGradient(random *rand.Rand, samples int) []float64 {
	gradient := make([]float64, samples)
	for sample := range gradient {
		gradient[sample] = random.NormFloat64()
	}
	for _, arm := range [][]float64{gradient[:(samples+1)/2], gradient[(samples+1)/2:]} {
		floats.AddConst(-stat.Mean(arm, nil), arm)
		floats.Scale(1/stat.StdDev(arm, nil), arm)
	}
	return gradient
}

type strain struct {
	feature int
	reads   float64
}

// sequence adds a sample to the table. Each genus's expected reads are shared
// among a few of its features, the one of rank r being drawn with odds of 1/r.
func (c *community) sequence(random *rand.Rand, reads []float64, draws float64, t *table.Table) {
	strains := make([]strain, 0, int(draws)+len(c.genera))
	for g, members := range c.members {
		first, total, logRanks := len(strains), 0.0, math.Log1p(float64(len(members)))
		for range 1 + int(draws*float64(len(members))/float64(len(t.Features))) {
			logRank := random.Float64() * logRanks
			weight := math.Exp(featureSpread*random.NormFloat64() - logRank/2)
			strains = append(strains, strain{members[min(int(math.Exp(logRank)), len(members))-1], weight})
			total += weight
		}
		for k := first; k < len(strains); k++ {
			strains[k].reads *= reads[g] / total
		}
	}
	slices.SortFunc(strains, func(a, b strain) int { return cmp.Compare(a.feature, b.feature) })
	for k, s := range strains {
		if k+1 < len(strains) && strains[k+1].feature == s.feature {
			strains[k+1].reads += s.reads
		} else if count := (distuv.Poisson{Lambda: s.reads, Src: random}).Rand(); count > 0 {
			t.Index, t.Value = append(t.Index, int32(s.feature)), append(t.Value, count)
		}
	}
	t.Start = append(t.Start, len(t.Index))
}

// volunteerColumns has two columns that follow the gradients, and three that have no effect.
func volunteerColumns(random *rand.Rand, transit, plants []float64) []table.Column {
	category := func(name string, level func(sample int) string) table.Column {
		column := table.Column{Name: name}
		for sample := range transit {
			column.Text = append(column.Text, level(sample))
		}
		return column
	}
	measurement := func(name string, value func(sample int) float64) table.Column {
		column := table.Column{Name: name}
		for sample := range transit {
			whole := math.Round(value(sample))
			column.Text, column.Numbers = append(column.Text, strconv.Itoa(int(whole))), append(column.Numbers, whole)
		}
		return column
	}
	return []table.Column{
		category("diet", func(sample int) string {
			if plants[sample]+0.6*random.NormFloat64() > 0.5 {
				return "vegetarian"
			}
			return "omnivore"
		}),
		measurement("transit_hours", func(sample int) float64 { return 32 * math.Exp(0.3*transit[sample]+0.15*random.NormFloat64()) }),
		measurement("age", func(int) float64 { return 20 + 50*random.Float64() }),
		category("sex", func(int) string { return []string{"female", "male"}[random.IntN(2)] }),
		category("clinic", func(int) string { return []string{"north", "south", "west"}[random.IntN(3)] }),
	}
}
