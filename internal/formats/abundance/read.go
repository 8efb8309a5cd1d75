// Package abundance reads feature tables that are written as text.
package abundance

import (
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/metadata"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Read reads a table in either orientation, with any taxonomy or metadata beside its numbers.
func Read(r *delimited.Reader, grid *delimited.Grid) (formats.Content, error) {
	if IsShared(grid) {
		return readShared(r, grid)
	}
	if err := refuseLookalike(r.Head, grid); err != nil {
		return formats.Content{}, err
	}
	layout, err := NewLayout(grid, r.Reading)
	if err != nil {
		return formats.Content{}, err
	}
	if len(layout.Values) == 0 {
		return formats.Content{}, fault.Input("It is not a feature table: no column under the header on %s holds numbers. A table has ids in its first row and column, and counts between them.", r.Line(grid.Header.Line))
	}
	orientation, reason := layout.Orientation()
	if r.Options.Orientation != "" {
		orientation, reason = r.Options.Orientation, formats.Chosen
	}
	r.Guessed("orientation", orientation, formats.Orientations, reason)
	r.Format = formatName(r, layout)
	if others := layout.headings(layout.Words); len(others) > 0 || r.Options.IDColumn != "" {
		r.Guessed("id_column", layout.corner(), append([]string{layout.corner()}, others...), "")
	}

	r.Enter(grid)
	s := newScan(r, layout)
	if err := s.rows(); err != nil {
		return formats.Content{}, err
	}
	s.dropTotals()
	s.noteIDs()
	if orientation == formats.SamplesAsRows {
		return s.samplesAsRows()
	}
	return s.samplesAsColumns()
}

func (s *scan) samplesAsRows() (formats.Content, error) {
	content := formats.Content{Table: s.values}
	err := s.checkIDs("sample", "feature")
	if err != nil {
		return content, err
	}
	s.noteSkipped(s.layout.skipped)
	if names := s.layout.headings(s.textColumns); len(names) > 0 {
		s.Notices.Addf("%s no abundances, and %s read as metadata: %s.", columnsHold(len(names)), notice.Plural(len(names), "was", "were"), notice.Names(names))
		content.Metadata, err = metadata.FromRows(s.values.Samples, names, s.text, s.Reading)
	}
	return content, err
}

func (s *scan) samplesAsColumns() (formats.Content, error) {
	var content formats.Content
	err := s.checkIDs("feature", "sample")
	if err != nil {
		return content, err
	}
	s.noteSkipped(slices.Concat(s.layout.Words, s.layout.skipped))
	if lineage := s.layout.Lineage; len(lineage.Places) > 0 {
		for k := range s.text {
			s.text[k] = s.text[k][:len(lineage.Places)]
		}
		content.Taxonomy = lineage.Taxonomy(s.values.Samples, s.text)
	}
	content.Table = s.values.Transposed()
	if len(s.classes) > 0 {
		names, rows := []string{}, make([][]string, len(s.layout.Values))
		for _, class := range s.classes {
			names = append(names, strings.TrimLeft(strings.TrimPrefix(class.Cell(0), "#CLASS:"), "#"))
			for sample, column := range s.layout.Values {
				rows[sample] = append(rows[sample], class.Cell(column))
			}
		}
		content.Metadata, err = metadata.FromRows(content.Table.Samples, names, rows, s.Reading)
	}
	return content, err
}

func (s *scan) checkIDs(rowNoun, columnNoun string) error {
	if err := formats.CheckIDs(s.values.Features, columnNoun, func(k int) string { return "column " + notice.Number(s.layout.Values[k]+1) }); err != nil {
		return err
	}
	return formats.CheckIDs(s.values.Samples, rowNoun, func(k int) string { return s.Line(s.lines[k]) })
}

// noteIDs says where the rows' ids came from, if not plainly from the first column.
func (s *scan) noteIDs() {
	l := s.layout
	if l.id < 0 {
		s.Notices.Addf("Its rows have no ids, and were numbered from 1.")
		return
	}
	_, words := l.grid.Census(l.id)
	doubtful := words == 0 && l.corner() != "" && !formats.NamesIDs(l.corner())
	if s.Options.IDColumn == "" && (l.id != l.grid.First || doubtful) {
		s.Notices.Addf("The ids of its rows, such as %s, were taken from the column %s.", formats.Quote(s.values.Samples[0]), formats.Quote(l.corner()))
	}
}

func (s *scan) noteSkipped(columns []int) {
	if n := len(columns); n > 0 {
		s.Notices.Addf("%s no abundances, and %s left out: %s.", columnsHold(n),
			notice.Plural(n, "was", "were"), notice.Names(table.Pick(s.layout.grid.Header.Cells, columns)))
	}
}

func columnsHold(n int) string {
	return notice.Plural(n, "One column holds", notice.Number(n)+" columns hold")
}

func formatName(r *delimited.Reader, layout *Layout) string {
	extension := "tsv"
	if r.Delimiter() == ',' || r.Delimiter() == ';' {
		extension = "csv"
	}
	switch {
	case layout.bracken:
		return "bracken-combined"
	case most(layout.Names, sequence.MatchString):
		return "dada2-" + extension
	case layout.corner() == "#NAME":
		return "microbiomeanalyst"
	case formats.OneOf(layout.corner(), "cladename"):
		return "metaphlan"
	case formats.OneOf(layout.corner(), "otuid") && extension == "tsv":
		return "classic-tsv"
	}
	return extension
}
