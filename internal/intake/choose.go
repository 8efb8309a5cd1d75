package intake

import (
	"math"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/table"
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

// isTransformed knows logarithms and the like: they are negative, or are fractions and never zero.
func (p *part) isTransformed() bool {
	t := p.content.Table
	return t != nil && (t.HasNegative() || len(t.Index) == len(t.Samples)*len(t.Features) && p.hasFractions())
}

func (p *part) hasFractions() bool {
	return p.content.Table != nil && slices.ContainsFunc(p.content.Table.Value, func(value float64) bool { return value != math.Trunc(value) })
}

// isNumbered reports whether a part's ids are R's numbers of its rows.
func (p *part) isNumbered() bool {
	for k, id := range p.samples() {
		if id != strconv.Itoa(k+1) {
			return false
		}
	}
	return p.sketch != nil && p.sketch.corner == ""
}

// choose picks the part that gives the study one kind. Of those that match any id it is the one of
// best standing, and then with the most ids in common. What a table brings with it comes last.
func (j *joiner) choose(kind string, ids []string) *part {
	candidates := slices.DeleteFunc(slices.Clone(j.parts), func(p *part) bool { return !j.offers(p, kind) })
	var best *part
	var bestScore []int
	for _, p := range candidates {
		shared, standing := len(ids), p.standing()
		if p == j.data {
			standing = 3
		} else if len(candidates) > 1 || !p.insists() {
			shared = match.IDs(ids, p.ids(kind)).Count
		}
		if shared == 0 && !p.insists() {
			if kind == Metadata && len(candidates) == 1 && p.standing() < 2 {
				p.reading.Notices.Addf("ids-do-not-match", "None of its ids, such as %s, is a sample of %s, such as %s.", formats.Quote(p.samples()[0]), j.data.name(), formats.Quote(ids[0]))
			}
			continue
		}
		grouping, columns := kind == Metadata && 2*shared > len(ids) && hasGroups(p.content.Metadata), 0
		if kind == Metadata && !grouping {
			columns = len(p.content.Metadata.Columns)
		}
		// Rows that are only numbered are the samples if they are as many, and else anything.
		stray := kind == Metadata && p != j.data && len(p.samples()) != len(ids) && p.isNumbered()
		score := []int{oneIf(standing == 0), min(shared, 1), -standing, oneIf(!stray), oneIf(grouping), shared, columns, oneIf(kind == Tree && rootChildren(p.content.Tree) <= 2)}
		if order := slices.Compare(score, bestScore); best == nil || order > 0 || order == 0 && p.name() < best.name() {
			best, bestScore = p, score
		}
	}
	if best != nil {
		best.usedAs = append(best.usedAs, kind)
	}
	return best
}

// offers reports whether a part may give the study a kind.
func (j *joiner) offers(p *part, kind string) bool {
	switch data := j.data; {
	case !p.holds(kind):
		return false
	case p == data:
		return true
	case p.kind == Table: // Kraken's reports classify the taxa of Bracken's tables
		return kind == Taxonomy && data.reading.Format == "bracken" && p.reports != nil && p.reading.Format != "bracken"
	case data.wrapping.object && p.file == data.file: // an R object's own parts come before others of its workspace
		return p.asked || !data.holds(kind)
	}
	return true
}

// insists reports whether a part is so plainly meant for the study that ids which do not match are worth a complaint.
func (p *part) insists() bool {
	if p.kind == Metadata && !p.asked {
		return p.standing() < 2 && (p.sure || p.sketch != nil && formats.NamesIDs(p.sketch.corner))
	}
	return p.kind != Table && (p.sure || p.standing() < 2)
}

// hasGroups tells the study's design from statistics of the samples, such as their reads at each step.
func hasGroups(m *table.Metadata) bool {
	return slices.ContainsFunc(m.Columns, func(column table.Column) bool {
		levels := len(table.Places(column.Text))
		return !column.Numeric() && levels > 1 && levels < len(column.Text)
	})
}
