package intake

import (
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/intake/match"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// joiner makes one study of the parts. The data's spelling of every id is the one kept.
type joiner struct {
	// largestTable is Source.LargestTable.
	largestTable bool
	parts        []*part
	data         *part
	study        *study.Study
	matches      []Match
	// sampleSet holds the data's samples, if there is another part.
	sampleSet match.Set
	// rival could be the table too, and would then be rivalTable.
	rival             *part
	rivalTable        *table.Table
	unsureOrientation bool
}

func (j *joiner) join() (*study.Study, error) {
	if err := failure(slices.DeleteFunc(slices.Clone(j.parts), (*part).mayRecover)); err != nil {
		return nil, err
	}
	data, err := j.decide()
	if err != nil {
		return nil, err
	}
	j.data, data.usedAs = data, []string{data.kind}
	j.assignRoles()
	if err := failure(slices.DeleteFunc(slices.Clone(j.parts), func(p *part) bool { return p.reports != nil && p.kind == Table })); err != nil {
		return nil, err
	}
	content := data.content
	j.study = &study.Study{
		Samples: data.samples(), Table: content.Table, Distances: content.Distances, Sequences: content.Sequences,
		Metadata: &table.Metadata{Samples: data.samples()}, Files: study.Files{Data: data.name()},
	}
	if err := j.joinMetadata(); err != nil {
		return nil, err
	}
	j.joinCoordinates()
	if content.Table != nil {
		j.joinTree()
		j.joinTaxonomy()
		j.joinInnerProduct()
		j.joinNewSamples()
		j.joinMatrices()
	}
	if err := j.missingPart(); err != nil {
		return nil, err
	}
	j.gatherNotices()
	return j.study, nil
}

// mayRecover reports whether a part that the user gave may yet be read, or be done without: by another
// column of ids, the other way round, or as the lesser of two sets of reports.
func (p *part) mayRecover() bool {
	e, ours := fault.As(p.err)
	return ours && e.Kind == fault.BadInput && (p.sketch != nil || p.reports != nil)
}

// respell returns a part's ids as the data spells them, and records how they matched.
func (j *joiner) respell(p *part, kind, noun string, own []string) ([]string, Match) {
	theirs := p.ids(kind)
	result := match.IDs(own, theirs)
	summary := summarise(result, own, theirs)
	summary.Kind, summary.File, summary.IDs = kind, p.name(), noun+"s"
	if p != j.data {
		j.matches = append(j.matches, summary)
	}
	for _, loose := range summary.Loose {
		p.reading.Notices.Addf("ids-matched-loosely", "%s matched to %s although %s: %s here is %s there.", notice.Count(loose.Count, noun+" id")+notice.Plural(loose.Count, " was", " were"),
			j.data.name(), loose.Cause, formats.Quote(loose.Theirs), formats.Quote(loose.Own))
	}
	respelled := slices.Clone(theirs)
	for k, place := range result.Place {
		if place >= 0 {
			respelled[place] = own[k]
		}
	}
	return respelled, summary
}

func (j *joiner) joinMetadata() error {
	samples := j.study.Samples
	for _, p := range j.parts {
		if p.kind == Metadata && p.err == nil {
			j.findIDColumn(p)
		}
	}
	p := j.choose(Metadata, samples)
	if p == nil {
		return nil
	}
	ids, matched := j.respell(p, Metadata, "sample", samples)
	if matched.Matched == 0 {
		return fault.InFile(p.name(), fault.Input("ids-do-not-match", "None of its %s is in %s. It has ids such as %s, and the other file has %s. Spell the ids alike in both, or choose the column that holds them%v.",
			notice.Count(len(ids), "sample id"), j.data.name(), formats.Quote(ids[0]), formats.Quote(samples[0]), notice.Setting("id-column")))
	}
	if n := len(samples) - matched.Matched; n > 0 {
		p.reading.Notices.Addf("rows-missing", "It has no row for %s of %s: %s.", notice.Count(n, "sample"), j.data.name(), listed(matched.Missing, n))
	}
	if n := len(ids) - matched.Matched; n > 0 {
		p.reading.Notices.Addf("rows-unused", "%s in it %s not in %s: %s.", notice.Count(n, "sample"), notice.Plural(n, "is", "are"), j.data.name(), listed(matched.Extra, n))
	}
	joined := (&table.Metadata{Samples: ids, Columns: p.content.Metadata.Columns}).For(samples)
	if own := j.data.content.Metadata; own != nil && p != j.data {
		for _, column := range own.Columns {
			if joined.Column(column.Name) == nil {
				joined.Columns = append(joined.Columns, column)
			}
		}
	}
	j.study.Metadata, j.study.Files.Metadata = joined, p.name()
	return nil
}

// findIDColumn takes the ids from another column if most samples are there and not in the first.
func (j *joiner) findIDColumn(p *part) {
	samples := j.study.Samples
	best, most := "", match.IDs(samples, p.samples()).Count
	if p.options.IDColumn != "" || most == len(samples) {
		return
	}
	for _, column := range p.content.Metadata.Columns {
		// A measurement is among numbered samples only by chance.
		if count := match.IDs(samples, column.Text).Count; count > 2*most && 2*count > min(len(samples), len(column.Text)) && (most == 0 || !column.Numeric()) {
			best, most = column.Name, count
		}
	}
	if best != "" && p.reread(func(o *Options) { o.IDColumn = best }) {
		p.reading.Notices.Addf("id-column", "The sample ids were taken from the column %s, which fits %s.", formats.Quote(best), j.data.name())
	}
}

func (j *joiner) joinTree() {
	features := j.study.Table.Features
	p := j.choose(Tree, features)
	if p == nil {
		return
	}
	names, _ := j.respell(p, Tree, "feature", features)
	tree := *p.content.Tree
	tree.Name = slices.Clone(tree.Name)
	for k, tip := range tree.Tips() {
		tree.Name[tip] = names[k]
	}
	j.study.Tree, j.study.Files.Tree = rooted(withoutNegatives(&tree, &p.reading), &p.reading), p.name()
}

func (j *joiner) joinTaxonomy() {
	features := j.study.Table.Features
	p := j.choose(Taxonomy, features)
	if p == nil {
		return
	}
	if p != j.data && p.kind == Table {
		p.reading.Notices = notice.List{notice.New("lineages-only", "They gave only the lineages, and %s the abundances.", j.data.name())}
	}
	ids, matched := j.respell(p, Taxonomy, "feature", features)
	if matched.Matched == 0 {
		p.usedAs = nil
		p.reading.Notices.Addf("features-do-not-match", "None of its features is in %s: it has ids such as %s, and the table has %s.", j.data.name(), formats.Quote(ids[0]), formats.Quote(features[0]))
		return
	}
	if n := len(features) - matched.Matched; n > 0 {
		p.reading.Notices.Addf("lineages-missing", "It has no lineage for %s of %s, which %s as unassigned: %s.", notice.Count(n, "feature"), j.data.name(), notice.Plural(n, "counts", "count"), listed(matched.Missing, n))
	}
	own := p.content.Taxonomy
	j.study.Taxonomy = (&phylo.Taxonomy{Ranks: own.Ranks, Features: ids, Lineages: own.Lineages}).For(features)
	j.study.Files.Taxonomy = p.name()
}

// joinCoordinates aligns only on request, not to every PCoA in a folder of results.
func (j *joiner) joinCoordinates() {
	if p := j.choose(Coordinates, j.study.Samples); p != nil && !p.asked {
		p.usedAs = nil
	} else if p != nil {
		reference := *p.content.Table
		reference.Samples, _ = j.respell(p, Coordinates, "sample", j.study.Samples)
		j.study.Reference, j.study.Files.Reference = &reference, p.name()
	}
}

func (j *joiner) joinInnerProduct() {
	if p := j.choose(InnerProduct, j.study.Table.Features); p != nil {
		q := *p.content.Table
		columns := table.Places(q.Features)
		q.Features, _ = j.respell(p, InnerProduct, "feature", j.study.Table.Features)
		q.Samples = slices.Clone(q.Samples)
		for row, id := range q.Samples {
			q.Samples[row] = q.Features[columns[id]]
		}
		j.study.InnerProduct, j.study.Files.InnerProduct = &q, p.name()
	}
}

func (j *joiner) joinNewSamples() {
	features := j.study.Table.Features
	p := j.choose(NewSamples, features)
	if p == nil {
		return
	}
	if t := p.content.Table; p.reading.Guess("orientation") != nil && p.options.Orientation == "" {
		known := match.NewSet(features)
		if known.Fit(match.NewSet(t.Samples)) > known.Fit(match.NewSet(t.Features)) && p.reread(func(o *Options) { o.Orientation = otherWay(p.orientation()) }) {
			reason := "that fits the ids in " + j.data.name()
			p.reading.Guessed("orientation", p.orientation(), formats.Orientations, reason)
			p.reading.Notices.Addf("orientation", "Its samples were taken to be its %s, because %s.", sideOfSamples(p.orientation()), reason)
		}
	}
	added := *p.content.Table
	added.Features, _ = j.respell(p, NewSamples, "feature", features)
	j.study.NewSamples, j.study.Files.NewSamples = &added, p.name()
}

// gatherNotices gives the study the notices of the parts in use, in an order
// that does not depend on that of the files, and names the others.
func (j *joiner) gatherNotices() {
	var unused []string
	for _, kind := range Kinds {
		for _, p := range j.parts {
			if len(p.usedAs) > 0 && (p.usedAs[0] == kind || p.usedAs[0] == besideTable && kind == Distances) || len(p.usedAs) == 0 && p.kind == kind && p.standing() < 2 {
				for _, m := range p.reading.Notices {
					if len(p.usedAs) == 0 && !strings.HasSuffix(m.Code, "-do-not-match") {
						continue
					}
					j.study.Notices.Addf(m.Code, "%s: %v", p.name(), m)
				}
			}
		}
	}
	for _, p := range j.parts {
		// One workbook may be given twice, as the table and as the metadata.
		used := slices.ContainsFunc(j.parts, func(twin *part) bool { return len(twin.usedAs) > 0 && twin.file == p.file && twin.member == p.member })
		if p.err != nil && !used && (p.sure || p.standing() < 2) {
			j.study.Notices.Addf("file-unused", "Not used: %v", p.err)
		} else if !used && p.kind != Ignored {
			unused = append(unused, p.name())
		}
	}
	if len(unused) > 0 {
		slices.Sort(unused)
		j.study.Notices.Addf("file-unused", "The map is made from %s. Not used: %s.", j.data.name(), listed(unused, len(unused)))
	}
}
