// Package abundance reads feature tables that are written as text.
package abundance

import (
	"cmp"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// Read reads a wide table in either orientation, with any taxonomy or metadata beside its numbers.
func (l *Layout) Read(r *delimited.Reader) (formats.Content, error) {
	grid := l.grid
	if IsShared(grid) {
		return readShared(r, grid)
	}
	if err := refuseLookalike(r.Head, grid); err != nil {
		return formats.Content{}, err
	}
	r.Roles = l.roles(r.Options.ColumnRoles)
	r.NoteUnknownRoles(grid.Header.Cells)
	if len(l.Values) == 0 {
		return formats.Content{}, fault.Input("not-a-table", "It is not a feature table: no column under the header on %s holds abundances. A table has ids in its first row and column, and counts between them.", r.Line(grid.Header.Line))
	}
	lie := l.Lie()
	if r.Options.Orientation != "" {
		lie = Lie{Orientation: r.Options.Orientation, Reason: formats.Chosen}
	}
	r.Guessed("orientation", lie.Orientation, formats.Orientations, lie.Reason)
	r.Format = formatName(r, l)
	if others := l.headings(l.Words); len(others) > 0 || r.Options.IDColumn != "" {
		r.Guessed("id_column", cmp.Or(r.Options.IDColumn, l.Corner()), append([]string{l.Corner()}, others...), "")
	}

	r.Enter(grid)
	s := newScan(r, l)
	if err := s.rows(); err != nil {
		return formats.Content{}, err
	}
	g := s.gather(lie.Orientation == formats.SamplesAsRows)
	g.noteIDs()
	if err := g.keepOneLevel(); err != nil {
		return formats.Content{}, err
	}
	g.dropTotals()
	g.partNamesakes()
	if err := g.checkIDs(); err != nil {
		return formats.Content{}, err
	}
	if g.samplesAsRows {
		return g.withMetadataColumns()
	}
	return g.withLineages()
}

func formatName(r *delimited.Reader, layout *Layout) string {
	extension := "tsv"
	if r.Delimiter() == ',' || r.Delimiter() == ';' {
		extension = "csv"
	}
	switch corner := layout.Corner(); {
	case layout.mark.suffix == "_num":
		return "bracken-combined"
	case most(layout.Names, sequence.MatchString):
		return "dada2-" + extension
	case corner == "#NAME":
		return "microbiomeanalyst"
	case formats.OneOf(corner, "cladename"):
		return "metaphlan"
	case formats.OneOf(corner, "observationname"):
		return "frogs"
	case formats.OneOf(corner, "otuid") && extension == "tsv":
		return "classic-tsv"
	}
	return extension
}
