package profile

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

// ranks are those of a Kraken report, and codes their letters. A strain's is S1.
var ranks = []string{"domain", "kingdom", "phylum", "class", "order", "family", "genus", "species", "strain"}

const codes = "DKPCOFGS"

// widestReport is KrakenUniq's.
const widestReport = 9

var (
	rankCode = regexp.MustCompile(`^([URDKPCOFGS]\d*|-)$`)
	rankWord = regexp.MustCompile(`^[a-z]+( [a-z]+)?$`)
)

// depthOf returns the place among ranks of a code or a rank's name, or none.
func depthOf(code string) int {
	switch {
	case len(code) == 1:
		return strings.IndexByte(codes, code[0])
	case code == "S1":
		return len(codes)
	case code == "superkingdom":
		return 0
	}
	return slices.Index(ranks, code)
}

// taxID reads a taxon's number, also after a spreadsheet has formatted it, or returns none.
func taxID(cell []byte) int {
	whole, _ := bytes.CutSuffix(cell, []byte(".0"))
	id := 0
	for _, b := range whole {
		if b-'0' <= 9 {
			id = 10*id + int(b-'0')
		} else if b != ',' && b != '.' && b != ' ' && b < utf8.RuneSelf {
			return none
		}
	}
	if len(whole) == 0 || len(whole) > 18 || whole[0]-'0' > 9 {
		return none
	}
	return id
}

// isTop knows the two rows that hold all reads between them: the unclassified, and the root.
func isTop(id int) bool { return id == 0 || id == 1 }

func rankOfCode(code string) string {
	if depth := depthOf(code); depth >= 0 {
		return ranks[depth]
	}
	return strings.ToLower(code)
}

// recogniseKraken knows the reports of Kraken 1 and 2, with or without minimizers, and
// of KrakenUniq. Bracken and Centrifuge write the same. The name is always last.
func recogniseKraken(rows []delimited.Record) *Format {
	width := len(rows[0].Cells)
	f := &Format{Name: "kraken", Noun: "Kraken report", usual: "species", start: rows[0].Line, sample: none, value: 1, level: width - 3, key: width - 2, name: width - 1}
	rank := rankCode
	if width == widestReport {
		f.Name, f.Noun, f.level, f.key, rank = "krakenuniq", "KrakenUniq report", f.key, f.level, rankWord
	} else if width != 6 && width != 8 {
		return nil
	}
	fits := func(row delimited.Record) bool {
		return len(row.Cells) == width && rank.MatchString(row.Cell(f.level)) && taxID([]byte(row.Cell(f.key))) >= 0 && delimited.IsNumber(row.Cell(0)) && delimited.IsNumber(row.Cell(1))
	}
	rows = rows[:min(len(rows), 4)]
	top := slices.ContainsFunc(rows, func(row delimited.Record) bool {
		return depthOf(row.Cell(f.level)) == 0 || isTop(taxID([]byte(row.Cell(f.key))))
	})
	if !top || !fits(rows[0]) || len(rows) > 2 && !fits(rows[1]) && !fits(rows[2]) {
		return nil
	}
	return f
}

// clade is a ranked taxon of a report, under the nearest one above it.
type clade struct {
	name          string
	depth, indent int
	above         *clade
}

// lineage returns a name for each rank, of which those below the clade's own are blank.
func (c *clade) lineage() []string {
	names := make([]string, len(ranks))
	for ; c != nil; c = c.above {
		names[c.depth] = c.name
	}
	return names
}

// readReport takes the reads in each clade of one rank. The indentation of the names gives their lineages.
func (s *scan) readReport() error {
	wanted, width := slices.Index(ranks, s.rank), s.format.name+1
	var path *clade
	var present [16]bool
	var cells [widestReport][]byte
	for s.nextRow() {
		row, indent, filled := *s.Row(), 0, true
		for column := range width {
			if column == width-1 {
				indent = row.Indent()
			}
			cells[column], filled = row.Next()
		}
		if !filled {
			if record, err := s.Record(); err != nil || !record.IsProse() && !record.IsComment() {
				return s.shortRow(width)
			}
			continue
		}
		name, depth := cells[width-1], depthOf(string(cells[s.format.level]))
		for path != nil && (indent > 0 && path.indent >= indent || depth >= 0 && path.depth >= depth) {
			path = path.above
		}
		if depth < 0 && path == nil && slices.Contains([]string{"Bacteria", "Archaea", "Eukaryota", "Viruses"}, string(name)) {
			depth = 0 // unranked in databases that were built since NCBI dropped the superkingdom
		}
		if depth >= 0 {
			present[depth] = true
		}
		id := taxID(cells[s.format.key])
		top := isTop(id)
		if !top && (depth < 0 || depth > wanted) {
			continue
		}
		value, err := s.number(cells[s.format.value])
		if err != nil {
			return err
		} else if top {
			s.total += value
			continue
		}
		if depth < wanted {
			path = &clade{name: string(name), depth: depth, indent: indent, above: path}
		} else if len(name) == 0 {
			return fault.Input("missing-id", "The taxon on %s has no name. The file may be damaged: copy it again, or run the profiler again.", s.Line(row.Line))
		} else if value != 0 {
			s.entries = append(s.entries, entry{id: id, name: string(name), above: path, value: value})
		}
	}
	for depth, rank := range ranks {
		if present[depth] {
			s.ranks = append(s.ranks, rank)
		}
	}
	return nil
}
