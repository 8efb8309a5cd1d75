package intake

import (
	"bufio"
	"bytes"
	"io"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/biom"
	"github.com/ordiscope/ordiscope/internal/formats/coordinates"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/fasta"
	"github.com/ordiscope/ordiscope/internal/formats/long"
	"github.com/ordiscope/ordiscope/internal/formats/matrix"
	"github.com/ordiscope/ordiscope/internal/formats/metadata"
	"github.com/ordiscope/ordiscope/internal/formats/newick"
	"github.com/ordiscope/ordiscope/internal/formats/profile"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
	"github.com/ordiscope/ordiscope/internal/formats/text"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// parse hands the part to the reader that its first bytes call for.
func (p *part) parse() error {
	switch {
	case p.kind == Ignored:
		return nil
	case p.reports != nil:
		return p.readReports()
	case p.object != nil && p.object.Read != nil:
		return p.parseObject()
	case p.wrapping.hdf5:
		err := p.mustBe(Table, NewSamples)
		if err == nil {
			p.content, err = biom.ReadHDF5(p.budget.ctx, p.stream.at, p.stream.size, &p.reading)
		}
		return err
	}
	source, err := p.openText()
	if err != nil {
		return err
	}
	head, err := source.Peek(source.Size())
	if err != nil && err != io.EOF {
		return err
	}
	switch head = bytes.TrimSpace(head); {
	case p.wrapping.sheet:
	case isTree(head):
		if err = p.mustBe(Tree); err == nil {
			p.content.Tree, err = newick.Read(source, &p.reading)
		}
		return err
	case jsonStart.Match(head):
		looksLikeBIOM := bytes.Contains(head, []byte(`"rows"`)) || bytes.Contains(head, []byte(`"matrix_type"`))
		if err = p.mustBe(Table, NewSamples); err == nil {
			p.content, err = biom.ReadJSON(source, &p.reading)
		}
		p.sure = p.sure && (err == nil || looksLikeBIOM)
		return err
	case fastaStart.Match(head):
		if err = p.mustBe(Sequences); err == nil {
			p.content, err = fasta.Read(source, &p.reading)
		}
		return err
	default:
		if err := refuseText(head); err != nil {
			p.needless = true
			return err
		}
	}
	return p.parseRows(source)
}

func (p *part) openText() (*bufio.Reader, error) {
	raw, err := p.stream.open()
	if err != nil {
		return nil, err
	}
	decoded, err := text.NewReader(raw, &p.reading)
	return bufio.NewReaderSize(decoded, 16<<10), err
}

// mustBe settles the kind of a format that holds only one, or the first of a few.
func (p *part) mustBe(kinds ...string) error {
	p.sure = true
	if p.kind == "" {
		p.kind = kinds[0]
	}
	if !slices.Contains(kinds, p.kind) {
		return fault.Input("wrong-kind", "It is %s, not %s. Give it as %s, or choose another file.", nouns[kinds[0]], nouns[p.kind], nouns[kinds[0]])
	}
	return nil
}

func (p *part) parseRows(source io.Reader) error {
	rows, err := delimited.NewReader(source, &p.reading)
	if err != nil {
		return err
	}
	p.preview = previewOf(rows.Head)
	if len(rows.Head) > 0 && rows.Head[0].Cell(0) == "Eigvals" {
		if err = p.mustBe(Coordinates); err == nil {
			p.content.Table, err = coordinates.Read(rows)
		}
		return err
	}
	if format := profile.Recognise(rows.Head); format != nil && (p.kind == "" || p.kind == SampleReport || !format.Plain && (p.kind == Table || p.kind == NewSamples)) {
		return p.takeReport(format)
	}
	grid, err := rows.Grid()
	if err != nil {
		return err
	}
	if p.kind == "" && !p.wrapping.object {
		p.suspected = profile.Suspect(grid)
	}
	return p.parseGrid(rows, grid)
}

// takeReport leaves a report to be read with the rest of its set, unless it is a new sample.
func (p *part) takeReport(format *profile.Format) error {
	p.format, p.sure, p.preview = format, true, nil
	p.sample, p.added = profile.SampleName(p.path())
	if p.kind != NewSamples {
		p.kind = SampleReport
		return nil
	}
	own := *p
	p.reports = []*part{&own}
	return p.readReports()
}

func (p *part) parseGrid(rows *delimited.Reader, grid *delimited.Grid) error {
	layout, layoutErr := abundance.NewLayout(grid, &p.reading)
	pivot, isLong := long.Find(grid, p.options)
	guess, sure := guessKind(rows, grid, layout, isLong)
	if layout != nil {
		p.sketch = newSketch(grid, layout, p.title())
		p.sketch.long, p.sketch.similarity = isLong, guess == InnerProduct && matrix.IsSimilarity(grid)
	}
	var err error
	if p.kind == "" {
		p.kind = guess
	}
	p.sure = sure && guess == p.kind
	switch p.kind {
	case "":
		p.needless = true
		return fault.Input("unknown-format", "It is not a feature table, a tree, metadata, a taxonomy or a distance matrix: no rows of cells were found in it. Check that it is the right file.")
	case Tree:
		return fault.Input("not-a-tree", "It is not a tree: Newick starts with an opening bracket, and NEXUS with #NEXUS. Export the tree in one of these formats.")
	case Sequences:
		return fault.Input("not-fasta", `It is not FASTA, which starts with ">" and a name. Export the sequences in that format.`)
	case SampleReport:
		return fault.Input("wrong-kind", "It is not a report of Kraken, Bracken, MetaPhlAn, mOTUs, sylph, Kaiju, EMU or HUMAnN, nor two columns of taxa and numbers. Check that it is the right file.")
	case FeatureList:
		noteFeatureList(&p.reading)
	case Metadata:
		p.content.Metadata, err = metadata.Read(rows, grid)
	case Taxonomy:
		p.content.Taxonomy, err = taxonomy.Read(rows, grid)
	case Distances:
		p.content, err = matrix.Read(rows, grid)
	case InnerProduct, Coordinates:
		if layoutErr != nil {
			return layoutErr
		}
		p.reading.Options.Orientation = formats.SamplesAsRows
		p.content, err = layout.Read(rows)
		p.reading.Guesses = slices.DeleteFunc(p.reading.Guesses, func(g formats.Guess) bool { return g.Option == "orientation" })
	default:
		if guess == Distances {
			p.reading.Notices.Addf("read-as-asked", "It looks like a distance matrix, but was read as a feature table, as you asked. If it holds distances, give it as such%v.", notice.Setting("distances"))
		}
		if isLong {
			p.layout = formats.Long
			p.content, err = pivot.Read(rows)
		} else if err = layoutErr; err == nil {
			p.layout = formats.Wide
			p.content, err = layout.Read(rows)
		}
	}
	return err
}

// finish does what is common to all the formats of a kind.
func (p *part) finish() error {
	t := p.content.Table
	if t == nil {
		return p.reading.CheckSize(len(p.samples()), 0)
	}
	if p.kind == InnerProduct {
		return p.checkInnerProduct()
	}
	if err := p.reading.CheckSize(len(t.Samples), len(t.Features)); err != nil || p.kind == Coordinates {
		return err
	}
	t, err := abundance.OneRank(t, &p.reading)
	if err != nil {
		return err
	}
	p.content.Table = t
	if p.content.Taxonomy == nil {
		p.content.Taxonomy = taxonomy.FromIDs(t.Features)
	}
	if p.content.Taxonomy != nil && len(p.content.Taxonomy.Ranks) == 0 {
		p.content.Taxonomy = nil
	}
	return nil
}

// checkInnerProduct gives the columns the names of the rows, where R has changed them.
func (p *part) checkInnerProduct() error {
	q := p.content.Table
	if slices.EqualFunc(q.Features, q.Samples, matrix.SameID) {
		q.Features = q.Samples
	}
	if !slices.Equal(slices.Sorted(slices.Values(q.Samples)), slices.Sorted(slices.Values(q.Features))) {
		return fault.Input("bad-inner-product", "An inner product has the same feature ids along both sides, but this has %d rows, starting with %s, and %d columns, starting with %s. Give it a row and a column for each feature.",
			len(q.Samples), formats.Quote(q.Samples[0]), len(q.Features), formats.Quote(q.Features[0]))
	}
	return nil
}
