package intake

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/intake/match"
)

// proposal is one way to read all the files: this part is the table, it lies this
// way round, and the others describe its samples or its features.
type proposal struct {
	table       *part
	orientation string
	reason      string
	// margin is how much more speaks for the orientation than for the other.
	margin float64
	score  float64
}

// Below these differences two readings are close, and the user is asked.
const (
	closeTables       = 1
	closeOrientations = 1.5
)

// goodFit is the least at which a file is taken to be about some ids.
const goodFit = 0.3

// propose weighs each of the tables, which come in their usual order, and returns the best first.
func (j *joiner) propose(tables []*part) []proposal {
	const most, usualFirst = 12, 0.5
	proposals := make([]proposal, len(tables))
	for k, p := range tables {
		proposals[k] = proposal{table: p, score: p.merit() + usualFirst/float64(k+1)}
	}
	best := func(a, b proposal) int { return cmp.Compare(b.score, a.score) }
	slices.SortStableFunc(proposals, best)
	proposals = proposals[:min(len(proposals), most)]
	for k := range proposals {
		j.hearWitnesses(&proposals[k])
	}
	slices.SortStableFunc(proposals, best)
	return proposals
}

// merit is how much a part looks like the study's table by itself.
func (p *part) merit() float64 {
	merit := 0.0
	switch likeness := p.likeness(); {
	case len(p.reports) == 1 && p.err != nil:
		return -10
	case p.reports != nil:
		merit = p.reportsMerit()
	case p.sure && likeness == abundance.Measurements:
		merit = 1
	case p.sure && p.wrapping.object && p.sketch == nil:
		merit = 7 // a whole study, beside the matrices that it was made from
	case p.sure:
		merit = 6
	case likeness == abundance.Measurements:
		merit = -3
	case likeness == abundance.Community || p.sketch != nil && p.sketch.long:
		merit = 2
	}
	if !p.sure && nameSays(p.title(), sampleWords+" trait traits") {
		merit--
	} else if !p.sure && nameSays(p.title(), countWords) {
		merit++
	}
	if p.err != nil && p.sure {
		return merit - 2
	} else if p.err != nil {
		return merit - 1
	}
	return merit
}

// support is what the best witness to one side's being the samples, or the features, is worth.
type support struct {
	weight  float64
	witness *part
}

// hearWitnesses settles a proposal's orientation, and adds to its score for the files that fit it.
func (j *joiner) hearWitnesses(c *proposal) {
	const rows, columns = 0, 1
	var asSamples, asFeatures [2]support
	var sides [2]match.Set
	if len(j.parts) > 1 {
		rowIDs, columnIDs := c.table.sides()
		sides = [2]match.Set{match.NewSet(rowIDs), match.NewSet(columnIDs)}
	}
	for _, w := range j.parts {
		subject, trust := w.testimony()
		for side := 0; side < 2 && w != c.table && trust > 0; side++ {
			fit, _ := w.fit(sides[side])
			for _, s := range []struct {
				best   *support
				weight float64
			}{{&asSamples[side], 3 * (1 + subject)}, {&asFeatures[side], 3 * (1 - subject)}} {
				if weight := s.weight * fit * trust; weight > s.best.weight || weight > 0 && weight == s.best.weight && w.name() < s.best.witness.name() {
					*s.best = support{weight, w}
				}
			}
		}
	}
	lie := c.table.lie()
	forRows := asSamples[rows].weight + asFeatures[columns].weight - asSamples[columns].weight - asFeatures[rows].weight
	heard := forRows
	if lie.Orientation == formats.SamplesAsRows {
		forRows += lie.Weight
	} else {
		forRows -= lie.Weight
	}
	samples, features := columns, rows
	c.orientation, c.margin = formats.SamplesAsColumns, math.Abs(forRows)
	if forRows > 0 {
		samples, features, c.orientation, heard = rows, columns, formats.SamplesAsRows, -heard
	}
	witness := asSamples[samples]
	if asFeatures[features].weight > witness.weight {
		witness = asFeatures[features]
	}
	if heard < 0 && (heard < -1 || c.orientation != lie.Orientation) && lie.Reason != formats.Chosen {
		c.reason = "that fits the ids in " + witness.witness.name()
	} else if c.orientation == lie.Orientation {
		c.reason = lie.Reason
	}
	if asSamples[samples].weight > 2 {
		c.score += 3
	}
	if asFeatures[features].weight > 2 {
		c.score += 0.2
	}
}

// testimony says what a part's rows are, from 1 for samples to -1 for features, and how far that can be trusted.
func (p *part) testimony() (subject, trust float64) {
	switch {
	case p.kind == Distances, p.kind == Metadata && p.asked:
		return 1, 1
	case p.kind == Tree, p.kind == Taxonomy && (p.sure || p.asked):
		return -1, 1
	case p.kind == Sequences:
		return -1, 0.5
	case p.sketch == nil || p.kind != Table && p.kind != Metadata && p.kind != Taxonomy:
		return 0, 0
	case p.kind == Table && (p.isAbundant() || p.sketch.long):
		return 0, 0
	case p.kind == Table && p.likeness() == abundance.Community && !nameSays(p.title(), sampleWords):
		return p.sketch.subject, 0.3
	}
	return p.sketch.subject, 1
}

// lie returns what the part alone tells of its orientation.
func (p *part) lie() abundance.Lie {
	const unmovable = 100
	guess := p.reading.Guess("orientation")
	switch {
	case guess == nil && p.err != nil && p.sketch != nil && !p.sketch.long:
		return p.sketch.lie
	case guess == nil:
		return abundance.Lie{Orientation: formats.SamplesAsRows, Weight: unmovable}
	case p.options.Orientation != "":
		return abundance.Lie{Orientation: guess.Value, Reason: guess.Reason, Weight: unmovable}
	case p.sketch != nil && p.content.Table != nil && p.sketch.lie.Weight < 1:
		return withTotals(p.sketch.lie, p.content.Table)
	case p.sketch != nil:
		return p.sketch.lie
	}
	byNames := abundance.LieByNames(p.sides())
	if guess.Reason != formats.Declared {
		return byNames
	}
	// People do write a BIOM table the wrong way round, but not one that is classified.
	lie := abundance.Lie{Orientation: guess.Value, Reason: guess.Reason, Weight: 3.5}
	if p.content.Taxonomy != nil || p.content.Metadata != nil || byNames.Weight > 0 && byNames.Orientation == guess.Value {
		lie.Weight = 5
	}
	return lie
}

// withTotals adds a last clue to a table that was read as the lie says: some
// taxa are far commoner than others, while samples have totals that are more alike.
func withTotals(lie abundance.Lie, t *table.Table) abundance.Lie {
	const fewest, clearly, weight = 6, 2, 1.0
	if len(t.Samples) < fewest || len(t.Features) < fewest || t.HasNegative() {
		return lie
	}
	ofSamples, ofFeatures := make([]float64, len(t.Samples)), make([]float64, len(t.Features))
	for sample := range t.Samples {
		ofSamples[sample] = t.Total(sample)
	}
	for k, feature := range t.Index {
		ofFeatures[feature] += t.Value[k]
	}
	unevenness := func(totals []float64) float64 {
		totals = slices.DeleteFunc(totals, func(total float64) bool { return total == 0 })
		for k := range totals {
			totals[k] = math.Log(totals[k])
		}
		return stat.StdDev(totals, nil)
	}
	const reason = "their totals are more alike than those of the other side"
	switch ratio := unevenness(ofFeatures) / unevenness(ofSamples); {
	case ratio > 2*clearly:
		return abundance.Lie{Orientation: lie.Orientation, Reason: cmp.Or(lie.Reason, reason), Weight: lie.Weight + 2*weight}
	case ratio > clearly:
		return abundance.Lie{Orientation: lie.Orientation, Reason: cmp.Or(lie.Reason, reason), Weight: lie.Weight + weight}
	case ratio < 1.0/clearly, ratio < 0.8 && lie.Weight == 0 && len(t.Samples) > 5*len(t.Features):
		return abundance.Lie{Orientation: otherWay(lie.Orientation), Reason: reason, Weight: weight - lie.Weight}
	}
	return lie
}

func otherWay(orientation string) string {
	return formats.Orientations[1-slices.Index(formats.Orientations, orientation)]
}
