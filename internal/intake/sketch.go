package intake

import (
	"path"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/intake/match"
)

// sketch is what the first rows of a text show, whatever it is read as and even if it cannot be read.
type sketch struct {
	corner string
	// rows are the first ids, and columns those of the numbers.
	rows, columns []string
	// others are the other columns that could hold ids.
	others   []idColumn
	likeness abundance.Likeness
	lie      abundance.Lie
	// subject runs from 1, where the rows are surely samples, to -1, where they are surely features.
	subject                    float64
	lineages, similarity, long bool
}

type idColumn struct {
	heading string
	ids     match.Set
}

func newSketch(grid *delimited.Grid, layout *abundance.Layout, name string) *sketch {
	const mostOthers = 60
	s := &sketch{corner: layout.Corner(), rows: layout.FirstIDs(), columns: slices.Clone(layout.Names), likeness: layout.Likeness(), lie: layout.Lie(), lineages: len(layout.Lineage.Places) > 0}
	namesTaxa := false
	for column, heading := range grid.Header.Cells[:min(len(grid.Header.Cells), mostOthers)] {
		numbers, words := grid.Census(column)
		if heading != "" && heading != s.corner && (words > numbers || formats.NamesIDs(heading) || formats.NamesPlaces(heading)) && 2*grid.Levels(column) > len(grid.Rows) {
			s.others = append(s.others, idColumn{heading, match.NewSet(grid.Column(column))})
			namesTaxa = namesTaxa || abundance.AreFeatures(grid.Column(column))
		}
	}
	switch {
	case slices.ContainsFunc(grid.Header.Cells, formats.NamesSamples) && !formats.NamesFeatures(s.corner):
		s.subject = 1
	case formats.NamesTaxa(s.corner) || abundance.AreFeatures(s.rows):
		s.subject = -1
	case nameSays(name, "trait traits names tax taxa taxonomy annotation annotations"):
		s.subject = -0.8
	case formats.NamesPlaces(s.corner) || nameSays(name, sampleWords):
		s.subject = 1
	case s.lineages || namesTaxa && len(grid.Header.Cells) <= 4:
		s.subject = -0.6
	default:
		s.subject = 0.6
	}
	return s
}

// The words by which people name the file or sheet about their samples, and that of their counts.
const (
	sampleWords = "env environment environmental meta metadata design map mapping chem chemistry sites samples plots"
	countWords  = "spe species otu otus asv asvs counts count abundance abundances abund community comm table cover"
)

func nameSays(name, words string) bool {
	return slices.ContainsFunc(formats.Words(path.Base(name)), func(word string) bool { return slices.Contains(strings.Fields(words), word) })
}

// title is the name that the user gave to the part itself.
func (p *part) title() string {
	if p.member == "" || p.alone && p.wrapping.sheet {
		return p.file
	}
	return p.member
}

// sides returns the ids of a table's rows and columns, as they lie in its file.
func (p *part) sides() (rows, columns []string) {
	t := p.content.Table
	switch {
	case t == nil && p.sketch == nil:
		return nil, nil
	case t == nil:
		return p.sketch.rows, p.sketch.columns
	case p.orientation() == formats.SamplesAsColumns:
		return t.Features, t.Samples
	}
	return t.Samples, t.Features
}

// orientation returns the way that a table was read. One that cannot be turned has its samples as rows.
func (p *part) orientation() string {
	if guess := p.reading.Guess("orientation"); guess != nil {
		return guess.Value
	}
	return formats.SamplesAsRows
}

// rowIDs returns the ids that the part says something about.
func (p *part) rowIDs() match.Set {
	if p.idSet == nil {
		var ids []string
		switch {
		case p.err == nil && p.kind != Table && p.kind != FeatureList:
			ids = p.ids(p.kind)
		case p.sketch != nil && p.sketch.long:
			ids = p.sketch.rows
		case p.sketch != nil:
			ids, _ = p.sides()
		}
		p.idSet = new(match.NewSet(ids))
	}
	return *p.idSet
}

// fit measures from 0 to 1 how well the part's rows are the given ids. It also
// returns the column that holds them, if that is not the one that it was read by.
func (p *part) fit(ids match.Set) (fit float64, column string) {
	fit = ids.Fit(p.rowIDs())
	if p.sketch == nil || p.options.IDColumn != "" || p.kind == Table && p.isAbundant() {
		return fit, ""
	}
	for _, other := range p.sketch.others {
		if theirs := ids.Fit(other.ids); theirs > fit+0.25 || p.sketch.rows == nil && column == "" && theirs >= max(fit, goodFit) {
			fit, column = theirs, other.heading
		}
	}
	return fit, column
}

// likeness says whether the part's numbers look like abundances. A format that holds nothing else has no need to.
func (p *part) likeness() abundance.Likeness {
	if p.sketch == nil || p.sketch.long {
		return abundance.Unclear
	}
	return p.sketch.likeness
}

// isAbundant reports whether a table is one in its own right, and not perhaps a description of another's samples or features.
func (p *part) isAbundant() bool {
	const many = 8
	return p.asked || p.sketch == nil || p.sure && p.likeness() != abundance.Measurements ||
		p.likeness() == abundance.Community && len(p.sketch.columns) >= many && !nameSays(p.title(), sampleWords+" trait traits")
}
