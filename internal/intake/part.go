package intake

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/profile"
	"github.com/ordiscope/ordiscope/internal/formats/rdata"
	"github.com/ordiscope/ordiscope/internal/intake/match"
)

// part is one thing to read: a file, or a sheet or member of one.
type part struct {
	// file is the source's name, and member the place inside it, if any.
	file, member string
	stream       stream
	// given are the user's options, and options those in force.
	given, options Options
	budget         *budget
	// depth counts the containers round it.
	depth    int
	wrapping wrapping
	// asked is set when the user gave the part its kind.
	asked bool
	// alone is set for the only member of a file, and needless for a file that no
	// study uses: people give whole folders, so its refusal does not stop the rest.
	alone, needless bool
	// object is set for an object of R's.
	object *rdata.Item

	// format is set for one sample's report. The first of a set becomes the table of all the reports, into which the others are merged.
	format     *profile.Format
	reports    []*part
	mergedInto *part
	// suspected is the format that a table has if other files show it to be a report.
	suspected *profile.Format
	// sample and added are the two parts of a report's name.
	sample, added string

	kind string
	// sure is set when the content leaves no doubt of the kind.
	sure    bool
	reading formats.Reading
	content formats.Content
	preview [][]string
	sketch  *sketch
	// among holds the study's samples, once they are known.
	among *match.Set
	// layout is set for a table that is written as text.
	layout string
	idSet  *match.Set
	err    error
	// usedAs lists the kinds that the study takes from this part.
	usedAs []string
}

// wrapping is what a part's containers say of it.
type wrapping struct {
	// format overrules that of the content: "qza", "xlsx".
	format              string
	qzaType, qzaArchive string
	sheet, object, hdf5 bool
}

// name is how messages call the part.
func (p *part) name() string {
	switch {
	case p.reports != nil:
		return p.reportsName()
	case p.member == "" || p.alone && p.wrapping.sheet:
		return p.file
	case p.wrapping.object:
		return p.file + ", object " + formats.Quote(p.member)
	case p.wrapping.sheet:
		return p.file + ", sheet " + formats.Quote(p.member)
	}
	return p.file + ", " + p.member
}

// read reads the part by its options, afresh.
func (p *part) read() {
	p.kind, p.content, p.preview, p.sketch, p.idSet, p.layout = p.options.Kind, formats.Content{}, nil, nil, nil, ""
	err := p.attempt(p.parse)
	if err == nil {
		err = p.finish()
	}
	if p.err = fault.InFile(p.name(), err); err != nil {
		p.content = formats.Content{}
	}
}

// attempt starts a reading, and starts it again if a late cell shows the numbers to have decimal commas.
func (p *part) attempt(parse func() error) error {
	p.reading = formats.Reading{Options: p.options, Limits: p.budget.limits, Sheet: p.wrapping.sheet}
	for _, column := range slices.Sorted(maps.Keys(p.options.ColumnRoles)) {
		if p.options.ColumnRoles[column] == formats.RoleID {
			p.reading.Options.IDColumn = cmp.Or(p.reading.Options.IDColumn, column)
		}
	}
	if p.among != nil {
		p.reading.InStudy = p.among.Has
	}
	if p.object != nil {
		p.reading.Options.Decimal, p.reading.Categories = formats.DecimalPoint, p.object.Factors
	}
	err := parse()
	if errors.Is(err, delimited.ErrDecimalComma) {
		p.reading.Options.Decimal, p.reading.Guesses, p.reading.Notices = formats.DecimalComma, nil, nil
		err = parse()
	}
	return err
}

// reread reads the part again with one guess changed, as the other files suggest.
// If that fails, the part stays as it was.
func (p *part) reread(change func(*Options)) bool {
	trial := *p
	change(&trial.options)
	if trial.read(); trial.err != nil {
		return false
	}
	*p = trial
	return true
}

// holds reports whether the part can give the study this kind, as its own or beside its table.
func (p *part) holds(kind string) bool {
	if p.err != nil || p.kind != Table {
		return p.err == nil && p.kind == kind
	}
	switch kind {
	case Metadata:
		return p.content.Metadata != nil
	case Tree:
		return p.content.Tree != nil
	case Taxonomy:
		return p.content.Taxonomy != nil
	}
	return kind == Table
}

// samples returns the ids of the samples that the part is about.
func (p *part) samples() []string {
	switch c := p.content; {
	case c.Table != nil:
		return c.Table.Samples
	case c.Metadata != nil:
		return c.Metadata.Samples
	}
	return p.content.Samples
}

// ids returns the ids by which the part is joined as the given kind.
func (p *part) ids(kind string) []string {
	switch kind {
	case Tree:
		return tipNames(p.content.Tree)
	case Taxonomy:
		return p.content.Taxonomy.Features
	case InnerProduct, NewSamples:
		return p.content.Table.Features
	}
	return p.samples()
}
