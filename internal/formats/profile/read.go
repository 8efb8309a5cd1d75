package profile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Profile is the rows of one file that are of one rank.
type Profile struct {
	entries []entry
	// samples is empty unless the file names its own.
	samples formats.Numbering
	// ranks are all that the file has.
	ranks []string
	// total counts a report's reads, of any rank or none.
	total float64
	// unplaced names the rows that are of no taxon.
	unplaced []string
	// column heads the values.
	column string
}

type entry struct {
	sample int
	// id is the taxon's number, which outlasts its name, or none.
	id    int
	name  string
	value float64
	// Its lineage is in one of these, or in its name.
	above  *clade
	levels *[]string
}

type scan struct {
	*delimited.Reader
	Profile
	format  Format
	rank    string
	numbers delimited.Numbers
}

// Read reads the rows of one rank: by default species, or the format's own.
func (f *Format) Read(r *delimited.Reader, rank string) (*Profile, error) {
	s := &scan{Reader: r, format: *f, rank: cmp.Or(rank, f.usual), numbers: delimited.Numbers{Decimal: r.Options.Decimal}}
	if chosen := slices.IndexFunc(f.header, func(heading string) bool { return r.Options.ColumnRoles[heading] == formats.RoleAbundance }); chosen >= 0 {
		s.format.value = chosen
	}
	s.column = delimited.Record{Cells: f.header}.Cell(s.format.value)
	const usualEntries = 1024
	s.entries = make([]entry, 0, usualEntries)
	read := s.readList
	if f.isReport() {
		read = s.readReport
	}
	if err := cmp.Or(read(), r.Err()); err != nil {
		return nil, err
	}
	if r.Delimiter() == '\t' && s.numbers.Mark() == "" && s.numbers.DoubtfulComma() == "" {
		return &s.Profile, nil // as its program wrote it, with decimal points
	}
	return &s.Profile, s.numbers.Settle(r)
}

func (f *Format) isReport() bool { return f.Name == "kraken" || f.Name == "krakenuniq" }

func (s *scan) nextRow() bool {
	for s.Next() {
		if s.Row().Line >= s.format.start {
			return true
		}
	}
	return false
}

func (s *scan) readList() error {
	f := &s.format
	for s.nextRow() {
		row, err := s.Record()
		if err != nil {
			return err
		} else if row.IsComment() || row.IsProse() || slices.Equal(row.Cells, f.header) || formats.NamesTotal(row.Cell(0)) {
			continue
		} else if row.Width() <= f.value && !s.Sheet {
			return s.shortRow(f.value + 1)
		}
		e := entry{id: taxID([]byte(row.Cell(f.key))), name: cmp.Or(row.Cell(f.name), row.Cell(f.key))}
		if f.name == none {
			e.name = strings.Trim(strings.Join(table.Each(f.lineage.Places, row.Cell), ";"), ";")
		}
		if f.sample >= 0 {
			if row.Cell(f.sample) == "" {
				return fault.Input("missing-id", "The row on %s names no sample. Name it, or delete the row.", s.Line(row.Line))
			}
			e.sample, _ = s.samples.Of(row.Cell(f.sample))
		}
		if f.key >= 0 && e.id == none || e.name == "" {
			s.unplaced = append(s.unplaced, formats.Shorten(cmp.Or(e.name, s.Line(row.Line))))
			continue
		}
		if rank := s.rankOf(row); f.usual != "" {
			if !slices.Contains(s.ranks, rank) && len(s.ranks) < 100 {
				s.ranks = append(s.ranks, rank)
			}
			if rank != s.rank {
				continue
			}
		}
		if e.value, err = s.number([]byte(row.Cell(f.value))); err != nil {
			return err
		} else if e.value == 0 {
			continue
		}
		if f.lineage.Places != nil {
			e.levels = new(table.Each(f.lineage.Places, row.Cell))
		}
		s.entries = append(s.entries, e)
		if err := s.CheckSize(len(s.samples.Names), len(s.entries)/max(len(s.samples.Names), 1)); err != nil {
			return err
		}
	}
	return nil
}

// rankOf returns Bracken's level, or for HUMAnN 1 for a total and 2 for one species' share of it.
func (s *scan) rankOf(row delimited.Record) string {
	if s.format.level >= 0 {
		return rankOfCode(row.Cell(s.format.level))
	} else if strings.Contains(row.Cell(0), "|") {
		return "2"
	}
	return "1"
}

func (s *scan) number(cell []byte) (float64, error) {
	value, ok := s.numbers.Parse(cell)
	if !ok && len(cell) > 0 && string(cell) != "-" || math.Abs(value) > formats.Largest {
		return 0, s.NotNumber(s.Row().Line, cmp.Or(s.column, notice.Number(s.format.value+1)), string(cell), notice.Phrase("Run the profiler again, or replace it with a number."))
	}
	return value, nil
}

func (s *scan) shortRow(width int) error {
	return fault.Input("short-row", "The row on %s has fewer than the %d cells of a %s. The file may have been cut short: copy it again, or run the profiler again.", s.Line(s.Row().Line), width, s.format.Noun)
}

// roles lists the columns that could hold the abundances.
func (f *Format) roles(used string) []formats.ColumnRole {
	if f.Plain {
		return nil
	}
	var roles []formats.ColumnRole
	for _, heading := range f.header {
		words := table.Places(formats.Words(heading))
		if heading == used {
			roles = append(roles, formats.ColumnRole{Name: heading, Role: formats.RoleAbundance})
		} else if slices.ContainsFunc([]string{"abundance", "reads", "count", "counts", "percent", "coverage"}, func(word string) bool { _, ok := words[word]; return ok }) {
			roles = append(roles, formats.ColumnRole{Name: heading, Role: formats.RoleIgnored})
		}
	}
	return roles
}
