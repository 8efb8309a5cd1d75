package intake

import (
	"cmp"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/intake/match"
)

// standing orders the parts that could serve alike: what the user named, then
// files of their own, then members of an archive or workbook.
func (p *part) standing() int {
	switch {
	case p.asked:
		return 0
	case p.member == "" || p.alone:
		return 1
	}
	return 2
}

// size is how much a part holds: of a table and its rarefied twin, the first holds more.
func (p *part) size() int {
	if p.content.Table != nil {
		return len(p.content.Table.Index)
	}
	return len(p.content.Samples)
}

// chooseData picks the part that gives the study its samples, whatever the order of the files.
func (j *joiner) chooseData() (*part, error) {
	candidates := slices.DeleteFunc(slices.Clone(j.parts), func(p *part) bool { return !p.isData() })
	if len(candidates) == 0 {
		return nil, j.noData()
	}
	doubt := func(p *part) int {
		if p.sure || p.asked {
			return 0
		}
		return 1
	}
	order := func(a, b *part) int {
		sheets := 0
		if a.wrapping.sheet && b.wrapping.sheet && a.file == b.file {
			sheets = slices.Index(j.parts, a) - slices.Index(j.parts, b)
		}
		return cmp.Or(min(a.standing(), 1)-min(b.standing(), 1), slices.Index(dataKinds, a.kind)-slices.Index(dataKinds, b.kind),
			doubt(a)-doubt(b), a.standing()-b.standing(), sheets, b.size()-a.size(), cmp.Compare(a.name(), b.name()))
	}
	slices.SortStableFunc(candidates, order)
	// Measurements of the samples look like a table; beside a matrix or sequences they are metadata.
	if first := candidates[0]; first.kind == Table && doubt(first) > 0 && len(first.content.Table.Features) < fewColumns && !j.has(Metadata) {
		if other := slices.IndexFunc(candidates, func(p *part) bool { return p.kind != Table }); other >= 0 {
			return candidates[other], nil
		}
	}
	return candidates[0], nil
}

// fewColumns is more than most metadata has, and fewer than most tables have.
const fewColumns = 50

func (j *joiner) has(kind string) bool {
	return slices.ContainsFunc(j.parts, func(p *part) bool { return p.err == nil && p.kind == kind })
}

func (j *joiner) noData() error {
	const cure = "Add a feature table, a distance matrix or sequences"
	for _, p := range j.parts {
		if p.err != nil && slices.Contains(dataKinds, p.kind) {
			return p.err
		}
	}
	for _, p := range j.parts {
		switch {
		case p.kind == InnerProduct && !p.asked && p.err == nil:
			return fault.InFile(p.name(), fault.Input("It is a square matrix with values other than 0 on its diagonal, so it does not hold distances. If these are similarities, turn them into distances first, as 1 − s does."))
		case p.kind != "" && p.kind != Ignored && !p.sure && !p.asked && p.err == nil:
			return fault.InFile(p.name(), fault.Input("It was read as %s, so there is nothing to map yet. %s; or, if this is the table, say so (--table).", nouns[p.kind], cure))
		}
	}
	return fault.Input("There is nothing to map yet. %s (--table, --distances or --sequences).", cure)
}

// findMetadata reads a second grid of numbers as metadata if its rows are the
// samples, unless it may as well be a second table or the real one.
func (j *joiner) findMetadata(data *part) {
	for _, p := range j.parts {
		if p == data || p.asked || p.sure || p.kind != Table || p.err == nil && (j.has(Metadata) || p.size() > 1e6) {
			continue
		}
		trial := *p
		if !trial.reread(func(o *Options) { o.Kind = Metadata }) {
			continue
		}
		shared := match.IDs(data.samples(), trial.samples()).Count
		if t := data.content.Table; t != nil {
			if p.err != nil && !data.sure && !data.asked && len(trial.content.Metadata.Columns) >= len(t.Features) {
				continue
			}
			if !data.sure {
				shared = max(shared, match.IDs(t.Features, trial.samples()).Count)
			}
		}
		if 2*shared > len(trial.samples()) || 2*shared > len(data.samples()) {
			*p = trial
			p.reading.Notices.Addf("It is mostly numbers, but its rows are the samples of %s, so it was read as metadata.", data.name())
		}
	}
}

// choose picks the part that gives the study one kind: the one of best standing
// and then with the most ids in common. What a table brings with it comes last.
func (j *joiner) choose(kind string, data *part, ids []string) *part {
	var best *part
	var bestScore []int
	for _, p := range j.parts {
		if !p.holds(kind) || p.kind == Table && p != data {
			continue
		}
		score := []int{-3, 0, 0}
		if p != data {
			score = []int{-p.standing(), match.IDs(ids, p.ids(kind)).Count, 0}
			if score[1] == 0 && p.standing() == 2 && !p.sure {
				continue
			}
			if kind == Tree && rootChildren(p.content.Tree) <= 2 {
				score[2] = 1
			}
		}
		if order := slices.Compare(score, bestScore); best == nil || order > 0 || order == 0 && p.name() < best.name() {
			best, bestScore = p, score
		}
	}
	if best != nil {
		best.usedAs = append(best.usedAs, kind)
	}
	return best
}

// orient turns a table round if the other files' ids fit it better that way.
func (j *joiner) orient(data *part) {
	guess := data.reading.Guess("orientation")
	if guess == nil || data.options.Orientation != "" {
		return
	}
	t := data.content.Table
	for _, kind := range []string{Metadata, Tree, Taxonomy} {
		for _, p := range j.parts {
			if p.err != nil || p.kind != kind {
				continue
			}
			own, other := t.Samples, t.Features
			if kind != Metadata {
				own, other = other, own
			}
			if j.turn(data, p.ids(kind), own, other, p.name()) {
				return
			}
		}
	}
	data.noteUnsureOrientation()
}

// turn compares the shares of each side's ids that are among the given ones. It
// reports whether that told the orientation.
func (j *joiner) turn(p *part, ids, own, other []string, witness string) bool {
	fit := func(side []string) float64 {
		shared := float64(match.IDs(side, ids).Count)
		return shared / (float64(len(side)+len(ids)) - shared)
	}
	guess := *p.reading.Guess("orientation")
	asRead, turned := fit(own), 0.0
	if asRead < 1 {
		turned = fit(other)
	}
	reason := "that fits the ids in " + witness
	switch {
	// Where both sides fit a little, as plain numbers do, the file's own evidence stands.
	case turned > asRead && (asRead == 0 || guess.Reason == "") && (guess.Reason == "" || turned > 0.1):
		value := formats.Orientations[1-slices.Index(formats.Orientations, guess.Value)]
		if !p.reread(func(o *Options) { o.Orientation = value }) {
			return false
		}
		p.reading.Guessed("orientation", value, formats.Orientations, reason)
		p.reading.Notices.Addf("Its samples were taken to be its %s, because %s.", sideOfSamples(value), reason)
	case asRead > turned && guess.Reason == "":
		p.reading.Guessed("orientation", guess.Value, formats.Orientations, reason)
		fallthrough
	case asRead > turned:
		if guess.Value == formats.SamplesAsRows {
			p.reading.Notices.Addf("Its samples were taken to be its rows, because %s.", reason)
		}
	default:
		return false
	}
	return true
}

// noteUnsureOrientation says which way a table was read when no other file could confirm it.
func (p *part) noteUnsureOrientation() {
	switch guess := p.reading.Guess("orientation"); {
	case guess == nil || p.err != nil || guess.Reason == formats.Chosen:
	case guess.Reason == "":
		p.reading.Notices.Addf("Nothing tells which way round it is, so its samples were taken to be its %s. If that is wrong, change the orientation (--orientation).", sideOfSamples(guess.Value))
	case guess.Value == formats.SamplesAsRows:
		p.reading.Notices.Addf("Its samples were taken to be its rows, because %s.", guess.Reason)
	}
}

func sideOfSamples(orientation string) string {
	if orientation == formats.SamplesAsRows {
		return "rows"
	}
	return "columns"
}
