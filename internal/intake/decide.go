package intake

import (
	"cmp"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/intake/match"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// decide picks the part that gives the study its samples, and its orientation, by
// what makes all the files fit best. The order of the files plays no part. The
// best may be a table that cannot be read: the next best must not be mapped in its place.
func (j *joiner) decide() (*part, error) {
	j.findSimilarities(nil)
	candidates := slices.DeleteFunc(slices.Clone(j.parts), func(p *part) bool { return !slices.Contains(dataKinds, p.kind) || p.needless })
	if slices.ContainsFunc(candidates, func(p *part) bool { return p.asked }) {
		candidates = slices.DeleteFunc(candidates, func(p *part) bool { return !p.asked })
	}
	if len(candidates) == 0 {
		return nil, cmp.Or(firstError(j.parts), j.noData())
	}
	if !j.largestTable {
		j.confirmTables(candidates)
	}
	slices.SortStableFunc(candidates, j.usualOrder)
	other := slices.IndexFunc(candidates, func(p *part) bool { return p.kind != Table })
	if other == 0 {
		return candidates[0], candidates[0].err
	} else if other < 0 {
		other = len(candidates)
	}
	proposals := j.propose(candidates[:other])
	best := proposals[0]
	if other < len(candidates) && j.describesSamplesOnly(best.table, candidates[other]) {
		return candidates[other], candidates[other].err
	}
	unopened := slices.IndexFunc(j.parts, func(p *part) bool { return p.err != nil && p.kind == "" && !p.needless && p.standing() < 2 })
	if unopened >= 0 && !best.table.asked && best.table.merit() < 0 { // that is likelier to be the table
		return nil, j.parts[unopened].err
	}
	if best.table.err != nil && !j.turn(best) {
		return nil, best.table.err
	}
	j.turn(best)
	j.ask(proposals)
	return best.table, nil
}

// confirmTables puts a plain grid on a level with a table whose headings leave no doubt, such as a
// summary by phylum, if it has the same samples and a taxonomy or a tree has its features.
func (j *joiner) confirmTables(candidates []*part) {
	const nearlyAll, most = 0.8, 12
	sure := slices.DeleteFunc(slices.Clone(candidates), func(p *part) bool { return !p.sure || p.content.Table == nil })
	for _, p := range candidates {
		if len(sure) == 0 || p.sure || p.content.Table == nil || p.likeness() == abundance.Measurements {
			continue
		}
		rows, columns := p.sides()
		sides := [2]match.Set{match.NewSet(rows), match.NewSet(columns)}
		for side := range sides {
			p.sure = p.sure || slices.ContainsFunc(sure[:min(len(sure), most)], func(t *part) bool { return sides[side].Fit(match.NewSet(t.samples())) > nearlyAll }) &&
				slices.ContainsFunc(j.parts, func(w *part) bool {
					return w.err == nil && (w.kind == Taxonomy || w.kind == Tree) && sides[1-side].Fit(w.rowIDs()) > nearlyAll
				})
		}
	}
}

// usualOrder is that in which parts are preferred where nothing else tells.
func (j *joiner) usualOrder(a, b *part) int {
	sheets := 0
	if a.wrapping.sheet && !a.wrapping.object && b.wrapping.sheet && a.file == b.file {
		sheets = slices.Index(j.parts, a) - slices.Index(j.parts, b)
	}
	order := cmp.Or(slices.Index(dataKinds, a.kind)-slices.Index(dataKinds, b.kind), oneIf(a.err != nil)-oneIf(b.err != nil), oneIf(b.sure)-oneIf(a.sure), a.standing()-b.standing(), sheets)
	// These read every value of both tables, and cmp.Or would evaluate them even where the order is settled.
	if order == 0 && !j.largestTable {
		const cleaned = "nochim nonchim nochimeras"
		order = cmp.Or(oneIf(a.isTransformed())-oneIf(b.isTransformed()), oneIf(nameSays(b.title(), cleaned))-oneIf(nameSays(a.title(), cleaned)),
			b.size()-a.size(), oneIf(a.hasFractions())-oneIf(b.hasFractions()))
	}
	return cmp.Or(order, b.size()-a.size(), cmp.Compare(a.name(), b.name()))
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// describesSamplesOnly knows measurements of the samples, which look like a table; beside a matrix or sequences they are metadata.
func (j *joiner) describesSamplesOnly(p, other *part) bool {
	const fewColumns = 50 // more than most metadata has, and fewer than most tables have
	if p.asked || p.sketch == nil {
		return !p.asked && p.merit() < 0
	}
	if p.sure || p.sketch.long || p.likeness() == abundance.Community || len(p.sketch.columns) >= fewColumns || abundance.AreFeatures(p.sketch.rows) {
		return false
	}
	fit, _ := p.fit(other.rowIDs())
	if p.likeness() == abundance.Measurements && other.kind == Distances && fit >= goodFit {
		return true
	}
	return !j.has(Metadata) && (fit >= goodFit && other.kind == Distances || len(p.sketch.rows) < fewColumns || fit >= goodFit && p.likeness() == abundance.Measurements)
}

// turn reads the table the proposed way round, and reports whether that is how it now lies.
func (j *joiner) turn(c proposal) bool {
	p := c.table
	if p.reading.Guess("orientation") == nil || p.given.Orientation != "" {
		return p.err == nil
	}
	if c.orientation != p.orientation() && !p.reread(func(o *Options) { o.Orientation = c.orientation }) || p.err != nil {
		return false
	}
	p.reading.Guessed("orientation", c.orientation, formats.Orientations, c.reason)
	return true
}

// ask says how the table was read and, if another reading is close, leaves the question open.
func (j *joiner) ask(proposals []proposal) {
	best := proposals[0]
	p, guess := best.table, best.table.reading.Guess("orientation")
	if next := proposals[min(1, len(proposals)-1)]; next.table != p && next.table.err == nil && !p.sure && !next.table.sure && !p.asked && best.score-next.score < closeTables {
		j.rival, j.rivalTable = next.table, next.table.content.Table
		if next.orientation != next.table.orientation() {
			j.rivalTable = j.rivalTable.Transposed()
		}
		p.reading.Notices.Addf("table-assumed", "It was taken for the feature table, but %s could be the table too. If it is, say so%v.", next.table.name(), notice.Setting("table"))
	}
	if guess == nil || p.given.Orientation != "" {
		return
	}
	side, instead := sideOfSamples(guess.Value), notice.Change("orientation", otherWay(guess.Value))
	switch j.unsureOrientation = best.margin < closeOrientations; {
	case guess.Reason == "":
		j.unsureOrientation = true
		p.reading.Notices.Addf("orientation-assumed", "Nothing tells which way round it is, so its samples were taken to be its %s. If that is wrong, change the orientation%v.", side, instead)
	case j.unsureOrientation:
		p.reading.Notices.Addf("orientation-assumed", "Its samples were taken to be its %s, but only because %s. If that is wrong, change the orientation%v.", side, guess.Reason, instead)
	case p.options.Orientation != "" || guess.Value == formats.SamplesAsRows && guess.Reason != formats.Declared:
		p.reading.Notices.Addf("orientation", "Its samples were taken to be its %s, because %s.", side, guess.Reason)
	}
}

func sideOfSamples(orientation string) string {
	if orientation == formats.SamplesAsRows {
		return "rows"
	}
	return "columns"
}

func (j *joiner) has(kind string) bool {
	return slices.ContainsFunc(j.parts, func(p *part) bool { return p.err == nil && p.kind == kind })
}

func (j *joiner) noData() error {
	const cure = "Add a feature table, a distance matrix or sequences"
	for _, p := range j.parts {
		if p.err != nil && p.standing() < 2 {
			return p.err
		}
	}
	for _, p := range j.parts {
		switch {
		case p.kind == InnerProduct && !p.asked && p.err == nil:
			return fault.InFile(p.name(), fault.Input("bad-diagonal", "It is a square matrix, but its diagonal is neither all 0, as with distances, nor all 1 and the largest value, as with similarities. Turn its values into distances first."))
		case p.kind != "" && p.kind != Ignored && !p.sure && !p.asked && p.err == nil:
			return fault.InFile(p.name(), fault.Input("no-study", "It was read as %s, so there is nothing to map yet. %s; or, if this is the table, say so%v.", nouns[p.kind], cure, notice.Setting("table")))
		}
	}
	return fault.Input("no-study", "There is nothing to map yet. %s%v.", cure, notice.Setting("table"))
}
