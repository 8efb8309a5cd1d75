package abundance

import (
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// scan streams the rows of a text table into a sparse one.
type scan struct {
	*delimited.Reader
	layout  *Layout
	numbers delimited.Numbers
	// place is each column's number among the values, or -1; run counts the
	// columns of values that follow on from it.
	place []int32
	run   []int

	blocks blocks
	ids    []string
	lines  []int
	// text has, for each row, the cells of textColumns.
	text        [][]string
	textColumns []int
	cells       []string
	// classes are rows that describe the columns, such as MicrobiomeAnalyst's "#CLASS".
	classes []delimited.Record

	blanks, missing int
	// unranked counts the rows whose own rank is blank, which their lineages name.
	unranked int
	// footer is a line of prose, which is an error if another row follows it.
	footer *delimited.Record
}

func newScan(r *delimited.Reader, layout *Layout) *scan {
	width := len(layout.grid.Header.Cells)
	s := &scan{
		Reader: r, layout: layout, numbers: delimited.Numbers{Decimal: r.Options.Decimal},
		place: slices.Repeat([]int32{-1}, width), run: make([]int, width+1), cells: make([]string, width),
		blocks:      blocks{width: len(layout.Values)},
		textColumns: slices.Concat(layout.Lineage.Places, layout.Words),
	}
	for k, column := range slices.Backward(layout.Values) {
		s.place[column], s.run[column] = int32(k), s.run[column+1]+1
	}
	return s
}

func (s *scan) rows() error {
	for s.Next() {
		skip, err := s.aside()
		if err == nil && !skip {
			err = s.row(len(s.place))
		}
		if err != nil {
			return err
		}
	}
	return s.finish()
}

// aside reports whether the row is a comment, a footer or a row of classes.
func (s *scan) aside() (bool, error) {
	row := *s.Row()
	first, _ := row.Next()
	second, _ := row.Next()
	if len(second) == 0 || len(first) > 0 && first[0] == '#' || len(s.ids) == 0 {
		record, err := s.Record()
		switch {
		case err != nil:
			return false, err
		case strings.HasPrefix(strings.ToUpper(record.Cell(0)), "#CLASS"):
			s.classes = append(s.classes, record)
			return true, nil
		case record.IsComment() && !delimited.IsNumber(record.Cell(s.layout.Values[0])):
			return true, nil
		case len(s.ids) == 0 && s.isWords(record):
			s.classes = append(s.classes, record)
			return true, nil
		case record.IsProse():
			s.footer = &record
			return true, nil
		}
	}
	if s.footer != nil {
		return false, fault.Input("bad-row", "There is text but no numbers on %s: %s. Delete it, or fill in its values.", s.Line(s.footer.Line), formats.Quote(s.footer.Cell(0)))
	}
	return false, nil
}

// isWords reports whether a row has a word for every sample, as the groups above LEfSe's input do.
func (s *scan) isWords(row delimited.Record) bool {
	return len(s.layout.Values) > 2 && !slices.Equal(row.Cells, s.layout.grid.Header.Cells) && !slices.ContainsFunc(s.layout.Values, func(column int) bool {
		cell := row.Cell(column)
		return cell == "" || cell == "-" || formats.IsNA(cell) || delimited.IsNumber(cell)
	})
}

// row reads the first so many columns of the current row.
func (s *scan) row(width int) error {
	row, t := s.Row(), s.blocks.withRoom()
	for column := 0; column < width; column++ {
		if run := min(s.run[column], width-column); run > 4 {
			column += row.SkipZeros(run - 1)
		}
		cell, ok := row.Next()
		switch {
		case s.place[column] < 0:
			s.cells[column] = string(cell)
		case !ok && !s.Sheet:
			return fault.Input("short-row", "The row on %s has %s, where the header has %s. The file may have been cut short: export it again, or fill in the row.",
				s.Line(row.Line), notice.Count(column, "cell"), notice.Number(width))
		default:
			value, ok := s.numbers.Parse(cell)
			if !ok || math.Abs(value) > formats.Largest {
				if err := s.notNumber(string(cell), column); err != nil {
					return err
				}
			} else if value != 0 {
				t.Index, t.Value = append(t.Index, s.place[column]), append(t.Value, value)
			}
		}
	}
	for cell, ok := row.Next(); ok; cell, ok = row.Next() {
		if len(cell) == 0 {
			continue
		}
		// Semicolons cut up a lineage in the last column if it is not in quotes.
		if s.Delimiter() != ';' || !slices.Equal(s.layout.Lineage.Places, []int{width - 1}) {
			return fault.Input("long-row", "There are more cells on %s than the header's %s; the first extra one is %s. Give every column a heading, and put quotes round any name that holds the delimiter.",
				s.Line(row.Line), notice.Number(width), formats.Quote(string(cell)))
		}
		s.cells[width-1] += ";" + string(cell)
	}
	s.ids, t.Start, s.lines = append(s.ids, s.rowID()), append(t.Start, len(t.Index)), append(s.lines, row.Line)
	if len(s.textColumns) > 0 {
		s.text = append(s.text, table.Pick(s.cells, s.textColumns))
	}
	return s.CheckSide(len(s.ids))
}

// notNumber counts a cell that stands for zero, and refuses any other.
func (s *scan) notNumber(cell string, column int) error {
	cure := notice.Phrase("Replace it with a number.")
	switch missing := formats.IsNA(cell) || cell == "-"; {
	case cell == "":
		s.blanks++
		return nil
	case missing && s.Options.NA == formats.NAZero:
		s.missing++
		return nil
	case missing:
		cure = s.OfferZero()
	case cell == s.layout.grid.Header.Cell(column):
		cure = notice.Phrase("The header seems to be repeated there: delete that line.")
	case delimited.IsNumber(cell) && s.Options.Decimal != "":
		cure = notice.Phrase("Check the decimal mark%v, or replace it.", notice.Setting("decimal"))
	}
	return s.NotNumber(s.Row().Line, s.layout.grid.Header.Cell(column), cell, cure)
}

func (s *scan) finish() error {
	if s.Err() != nil {
		return s.Err()
	}
	if len(s.lines) == 0 {
		return fault.Input("empty-file", "It has a header but no rows of numbers. Export the table again.")
	}
	if s.blanks > 0 {
		s.Notices.Addf("read-as-zero", "%s %s read as zero.", notice.Count(s.blanks, "blank cell"), notice.Plural(s.blanks, "was", "were"))
	}
	s.NoteZeroed(s.missing)
	if s.footer != nil {
		s.Notices.Addf("text-skipped", "The text under the table, on %s, was skipped: %s.", s.Line(s.footer.Line), formats.Quote(s.footer.Cell(0)))
	}
	return s.numbers.Settle(s.Reader)
}
