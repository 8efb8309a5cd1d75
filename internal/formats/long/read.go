// Package long reads tables that have a row for each pair of sample and feature.
package long

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/metadata"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// pivot gathers a long table.
type pivot struct {
	*delimited.Reader
	*Columns
	numbers           delimited.Numbers
	cells             formats.Cells
	samples, features formats.Numbering
	// ofSample and ofFeature hold the first row of each.
	ofSample, ofFeature []delimited.Record
	// varies marks the columns that differ within a sample, and so are not its metadata.
	varies []bool
	// respelled marks those that differ at all, if only in how a word is typed.
	respelled       []bool
	zeroed, unnamed int
}

// Read spreads the rows into a table. A column that is the same throughout each
// sample becomes metadata, and columns of ranks become the taxonomy.
func (c *Columns) Read(r *delimited.Reader) (formats.Content, error) {
	r.Format = "long"
	p := &pivot{Reader: r, Columns: c, numbers: delimited.Numbers{Decimal: r.Options.Decimal}, varies: make([]bool, len(c.grid.Header.Cells)), respelled: make([]bool, len(c.grid.Header.Cells))}
	roles := p.keyRoles()
	r.Roles = formats.ColumnRoles(c.grid.Header.Cells, roles)
	r.NoteUnknownRoles(c.grid.Header.Cells)
	if c.sample == nil || c.feature == nil {
		return formats.Content{}, fault.Input("long-table", "A long table needs a column that names the sample and one that names the feature. Say which they are%v.", notice.Setting("role"))
	}
	for r.Enter(c.grid); r.Next(); {
		if err := p.row(); err != nil {
			return formats.Content{}, err
		}
	}
	if r.Err() != nil {
		return formats.Content{}, r.Err()
	}
	if len(p.ofSample) == 0 {
		return formats.Content{}, fault.Input("empty-file", "It has a header but no rows of numbers. Export the table again.")
	}
	if err := p.numbers.Settle(r); err != nil {
		return formats.Content{}, err
	}
	return p.assemble(roles)
}

// keyRoles returns the roles that are known before the rows are read.
func (p *pivot) keyRoles() []string {
	roles := slices.Repeat([]string{formats.RoleIgnored}, len(p.varies))
	for role, columns := range map[string][]int{formats.RoleSample: p.sample, formats.RoleFeature: p.feature} {
		for _, column := range columns {
			roles[column] = role
		}
	}
	if p.value >= 0 {
		roles[p.value] = formats.RoleAbundance
	}
	return roles
}

func (p *pivot) row() error {
	row, err := p.Record()
	if err != nil || row.IsProse() || row.IsComment() && row.Filled() < 3 || slices.Equal(row.Cells, p.grid.Header.Cells) {
		return err
	}
	if width := len(p.varies); len(row.Cells) > width {
		return fault.Input("long-row", "There are more cells on %s than the header's %s. Give every column a heading, and put quotes round any name that holds the delimiter.", p.Line(row.Line), notice.Number(width))
	}
	sampleID, featureID := tidied(joined(row, p.sample, "_")), tidied(joined(row, p.feature, " "))
	if strings.Trim(sampleID, "_") == "" || featureID == "" || formats.NamesTotal(sampleID) || formats.NamesTotal(featureID) {
		p.unnamed++
		return nil
	}
	value, err := p.valueOf(row)
	if err != nil {
		return err
	}
	sample, isNew := p.samples.Of(sampleID)
	if isNew {
		p.ofSample = append(p.ofSample, row)
	}
	for column := range p.varies {
		if cell, first := row.Cell(column), p.ofSample[sample].Cell(column); !p.varies[column] && cell != first {
			p.respelled[column], p.varies[column] = true, !strings.EqualFold(plain(cell), plain(first))
		}
	}
	feature, isNew := p.features.Of(featureID)
	if isNew {
		p.ofFeature = append(p.ofFeature, row)
	}
	p.cells.Add(sample, feature, value)
	return p.CheckSize(len(p.ofSample), len(p.ofFeature))
}

// tidied makes one name of those that look the same, since each is typed many times in a long table.
func tidied(name string) string {
	if !strings.Contains(name, "  ") && !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r >= utf8.RuneSelf }) {
		return strings.TrimSpace(name)
	}
	return strings.Join(strings.Fields(norm.NFC.String(name)), " ")
}

// plain undoes the slips of typing one word many times.
func plain(cell string) string { return strings.TrimSuffix(tidied(norm.NFKC.String(cell)), ".") }

func (p *pivot) valueOf(row delimited.Record) (float64, error) {
	if p.value < 0 {
		return 1, nil
	}
	cell, cure := row.Cell(p.value), notice.Phrase("Replace it with a number.")
	value, ok := p.numbers.Parse([]byte(cell))
	switch {
	case ok && math.Abs(value) <= formats.Largest:
		return value, nil
	case cell == "" || formats.IsNA(cell) && p.Options.NA == formats.NAZero:
		p.zeroed++
		return 0, nil
	case formats.IsNA(cell):
		cure = p.OfferZero()
	}
	return 0, p.NotNumber(row.Line, p.grid.Header.Cell(p.value), cell, cure)
}

func (p *pivot) assemble(roles []string) (content formats.Content, err error) {
	header := p.grid.Header.Cells
	t, repeats := p.cells.Table(p.samples.Names, p.features.Names)
	p.note(repeats)
	var about, ranks []int
	found := taxonomy.FindColumns(p.grid, delimited.NoColumn)
	for column, heading := range header {
		switch chosen := p.Options.ColumnRoles[heading]; {
		case chosen == formats.RoleIgnored || column == p.value || heading == "":
		case chosen == formats.RoleTaxonomy || chosen != formats.RoleMetadata && slices.Contains(found.Places, column) && p.varies[column]:
			ranks = append(ranks, column)
		case slices.Contains(p.feature, column) || slices.Equal(p.sample, []int{column}):
		case chosen == "" && slices.Contains(found.Places, column) && len(found.Places) > 1:
			ranks = append(ranks, column)
		case p.respelled[column] && (chosen == formats.RoleMetadata || !p.varies[column]):
			p.Notices.Addf("first-value", "The column %s has several values within a sample, and the first was used.", formats.Quote(heading))
			fallthrough
		case !p.varies[column]:
			about = append(about, column)
		}
	}
	var unused []string
	for column, heading := range header {
		switch {
		case roles[column] != formats.RoleIgnored:
		case slices.Contains(about, column):
			roles[column] = formats.RoleMetadata
		case slices.Contains(ranks, column):
			roles[column] = formats.RoleTaxonomy
		case heading != "":
			unused = append(unused, heading)
		}
	}
	if p.Roles = formats.ColumnRoles(header, roles); unused != nil {
		p.Notices.Addf("other-columns", "These columns were left out: %s.", notice.Names(unused))
	}
	if about != nil {
		if content.Metadata, err = metadata.FromRows(t.Samples, table.Pick(header, about), cellsAt(p.ofSample, about), p.Reading); err != nil {
			return content, err
		}
	}
	if ranks != nil {
		lineage := taxonomy.ColumnsAt(p.grid, ranks)
		content.Taxonomy = lineage.Taxonomy(t.Features, cellsAt(p.ofFeature, lineage.Places))
	}
	if level := slices.IndexFunc(header, abundance.NamesLevel); level >= 0 {
		kept, err := abundance.OneLevel(slices.Concat(cellsAt(p.ofFeature, []int{level})...), p.Reading)
		if err != nil {
			return content, err
		} else if kept != nil {
			t = t.SelectFeatures(kept)
		}
	}
	content.Table = t
	return content, nil
}

func (p *pivot) note(repeats int) {
	named := func(columns ...int) string {
		names := table.Pick(p.grid.Header.Cells, columns)
		for k := range names {
			names[k] = formats.Quote(names[k])
		}
		return strings.Join(names, " with ")
	}
	values := "each row counts as 1"
	if p.value >= 0 {
		values = named(p.value) + " holds the abundances"
	}
	p.Notices.Addf("long-table", "It is a long table: %s names the samples, %s the features, and %s. If that is wrong, change the columns' roles%v.", named(p.sample...), named(p.feature...), values, notice.Setting("role"))
	if repeats > 0 && p.value >= 0 {
		p.Notices.Addf("rows-summed", "%s the sample and feature of another, and their values were summed. If they are different samples, give the column that tells them apart the role of sample too%v.",
			notice.Count(repeats, "row")+notice.Plural(repeats, " has", " have"), notice.Setting("role"))
	}
	for _, names := range [][]string{p.samples.Names, p.features.Names} {
		var folded formats.Numbering
		if at := slices.IndexFunc(names, func(name string) bool { _, isNew := folded.Of(strings.ToLower(name)); return !isNew }); at >= 0 {
			p.Notices.Addf("values-differ-in-case", "%s is also written in another letter case, and the two count as different.", formats.Quote(names[at]))
		}
	}
	if p.unnamed > 0 {
		p.Notices.Addf("rows-left-out", "%s of totals, or with no sample or no feature, %s left out.", notice.Count(p.unnamed, "row"), notice.Plural(p.unnamed, "was", "were"))
	}
	p.NoteZeroed(p.zeroed)
}

func cellsAt(rows []delimited.Record, columns []int) [][]string {
	cells := make([][]string, len(rows))
	for k, row := range rows {
		for _, column := range columns {
			cells[k] = append(cells[k], row.Cell(column))
		}
	}
	return cells
}
