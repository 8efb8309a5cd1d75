package intake

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/intake/match"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// assignRoles reads each other text as what its rows show it to be, whatever it looked like alone.
func (j *joiner) assignRoles() {
	if len(j.parts) == 1 {
		return
	}
	j.sampleSet = match.NewSet(j.data.samples())
	var features match.Set
	if t := j.data.content.Table; t != nil {
		features = match.NewSet(t.Features)
	}
	j.findSimilarities(&j.sampleSet)
	for _, p := range j.parts {
		if p == j.data || p.sketch == nil || !slices.Contains([]string{Table, Metadata, Taxonomy}, p.kind) || p.kind == Table && p.isAbundant() {
			continue
		}
		toSamples, sampleColumn := p.fit(j.sampleSet)
		toFeatures, featureColumn := p.fit(features)
		switch {
		case p.asked && p.kind != Metadata, p.kind == Taxonomy && p.sure && p.err == nil && featureColumn == "":
		case toSamples >= goodFit && toSamples+0.1*p.sketch.subject > toFeatures:
			p.among = &j.sampleSet // blanks and controls, which the table lacks, may share an id
			j.readAs(p, Metadata, sampleColumn, "samples")
		case p.asked:
		case toFeatures >= goodFit && p.sketch.lineages:
			j.readAs(p, Taxonomy, featureColumn, "features")
		case toFeatures >= goodFit || p.kind == Metadata && formats.NamesFeatures(p.sketch.corner):
			p.options.Kind = FeatureList
			p.read()
		case !j.joinBySite(p):
			j.joinByPosition(p)
		}
	}
	if j.has(Metadata) || j.data.holds(Metadata) {
		return
	}
	// With no other, variables that are coded as 0 and 1 are the metadata, though they look like a community.
	for _, p := range j.parts {
		if fit, _ := p.fit(j.sampleSet); p != j.data && p.kind == Table && p.err == nil && p.sketch != nil && !p.sure && !p.asked && fit >= goodFit && features.Fit(match.NewSet(p.sketch.columns)) < goodFit {
			j.readAs(p, Metadata, "", "samples")
		}
	}
}

// readAs reads a part as another kind, or by another column of ids. If that fails, a part that could be read stays as it was.
func (j *joiner) readAs(p *part, kind, column, rows string) {
	const mostCells = 1e6
	looked := p.kind
	if looked == kind && column == "" && p.err == nil || p.size() > mostCells {
		return
	}
	change := func(o *Options) {
		if o.Kind = kind; column != "" {
			o.IDColumn = column
		}
	}
	if p.err != nil {
		change(&p.options)
		p.read()
	} else if !p.reread(change) {
		return
	}
	if looked != kind {
		p.reading.Notices.Addf("read-as-"+kind, "It looks like %s, but its rows are the %s of %s, so it was read as %s.", nouns[looked], rows, j.data.name(), nouns[kind])
	}
	if column != "" {
		p.reading.Notices.Addf("id-column", "The ids were taken from the column %s, which fits %s.", formats.Quote(column), j.data.name())
	}
}

// joinByPosition pairs the rows of two files that have no ids, as R's write.csv leaves them with row.names = FALSE.
func (j *joiner) joinByPosition(p *part) {
	if j.data.sketch == nil || j.data.sketch.rows != nil || j.data.orientation() != formats.SamplesAsRows || j.data.sketch.long || p.options.IDColumn != "" || p.kind == Taxonomy {
		return
	}
	trial := *p
	if trial.reread(func(o *Options) { o.Kind, o.IDColumn = Metadata, formats.RowNumbers }) && len(trial.samples()) == len(j.data.samples()) {
		*p = trial
		p.reading.Notices.Addf("joined-by-position", "The rows of %s have no ids, and this has as many rows, so the two were joined by position. Check that they are in the same order.", j.data.name())
	}
}

// findSimilarities reads as distances a matrix with 1 along its diagonal, unless it is an
// inner product of some table's features. Once the samples are known, they tell.
func (j *joiner) findSimilarities(samples *match.Set) {
	for _, p := range j.parts {
		if p.kind != InnerProduct || p.asked || p.sketch == nil || !p.sketch.similarity {
			continue
		}
		ofTable := func(t *part) bool {
			rows, columns := t.sides()
			return t.kind == Table && (t.isAbundant() || t.merit() >= 0) && max(p.rowIDs().Fit(match.NewSet(rows)), p.rowIDs().Fit(match.NewSet(columns))) > 0
		}
		if samples == nil && !slices.ContainsFunc(j.parts, ofTable) || samples != nil && samples.Fit(p.rowIDs()) >= goodFit {
			p.reread(func(o *Options) { o.Kind = Distances })
		}
	}
}

// missingPart returns the error of a file that the study cannot do without: its only metadata, its
// only tree, or what may be its table. Any other file that cannot be read is only left out.
func (j *joiner) missingPart() error {
	for _, p := range j.parts {
		if p.err == nil || p.needless {
			continue
		}
		needed := false
		switch p.kind {
		case Metadata:
			fit, _ := p.fit(j.sampleSet)
			needed = fit >= goodFit && p.sketch.subject > 0 && (j.study.Files.Metadata == "" || p.sure && !hasGroups(j.study.Metadata)) && p.isSampleSheet()
		case Tree:
			needed = j.study.Table != nil && j.study.Tree == nil
		case "":
			e, _ := fault.As(p.err)
			needed = p.standing() < 2 && e.Kind == fault.OverLimit && (!j.data.sure || j.data.kind != Table)
		}
		if needed {
			return p.err
		}
	}
	return nil
}

// isSampleSheet tells metadata from a list that has many rows for each sample, such as of reads or measurements.
func (p *part) isSampleSheet() bool {
	return 2*p.rowIDs().Len() > len(p.sketch.rows)
}

// failure returns the error that stops any study: a defect, or that of a file whose kind the user gave.
func failure(parts []*part) error {
	for _, p := range parts {
		if e, ours := fault.As(p.err); p.err != nil && (p.asked || !ours || e.Kind != fault.BadInput && e.Kind != fault.OverLimit) {
			return p.err
		}
	}
	return nil
}

// noteFeatureList is all that reading a list about the features does.
func noteFeatureList(reading *formats.Reading) {
	reading.Notices.Addf("feature-list", "Its rows are features, as in a list of names, traits or results, so the study does not use it. If it classifies them, read it as a taxonomy%v.", notice.Setting("taxonomy"))
}
