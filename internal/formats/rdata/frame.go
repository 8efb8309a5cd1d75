package rdata

import (
	"bytes"
	"slices"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
)

// frame is a data frame or a matrix, as cells of text.
type frame struct {
	format        string
	rows, columns []string
	// corner says what the rows are, as the dimnames of a table do.
	corner string
	cell   func(row, column int) string
	// factors are the columns that R holds as categories, and nested those that are no plain vector.
	factors, nested []string
}

// frame returns the cells of a data frame, a tibble, Bioconductor's DataFrame or a matrix, or nil.
func (o *object) frame() *frame {
	switch {
	case o.slot("listData") != nil && o.slot("nrows") != nil:
		return frameOf(o.slot("listData"), o.slot("rownames"), o.slot("nrows").index(0))
	case o.slot("row.names") != nil:
		names := o.slot("row.names")
		if names.len() == 2 && names.isNumeric() && names.index(0) < 0 { // the short form of 1:n
			return frameOf(o, nil, int(max(names.number(1), -names.number(1))))
		}
		return frameOf(o, names, names.len())
	}
	rows, columns := o.slot("dim").index(0), o.slot("dim").index(1)
	if o.slot("dim").len() != 2 || rows < 1 || columns < 1 || rows*columns != o.len() {
		return nil
	}
	names, text := o.slot("dimnames"), o.printer()
	corner := ""
	if sides := names.names(); len(sides) > 0 {
		corner = sides[0]
	}
	return &frame{
		format: "r-matrix", corner: corner, rows: numbered(names.element(0), rows, ""), columns: numbered(names.element(1), columns, "V"),
		cell: func(row, column int) string { return text(column*rows + row) },
	}
}

func frameOf(list, rowNames *object, rows int) *frame {
	f := &frame{format: "r-data-frame"}
	var printers []func(int) string
	for k, name := range numbered(list.slot("names"), len(list.items), "V") {
		column := list.items[k]
		if rows < 1 || column.len() != rows {
			f.nested = append(f.nested, name)
			continue
		}
		if column.is("factor") {
			f.factors = append(f.factors, name)
		}
		f.columns, printers = append(f.columns, name), append(printers, column.printer())
	}
	if f.columns == nil {
		return nil
	}
	f.rows, f.cell = numbered(rowNames, rows, ""), func(row, column int) string { return printers[column](row) }
	return f
}

func (f *frame) row(row int, cells []string) []string {
	for column := range f.columns {
		cells = append(cells, f.cell(row, column))
	}
	return cells
}

// cellsFor returns a row of cells for each id: the row of that name if all have one, and else the one in that place.
func (f *frame) cellsFor(ids []string) [][]string {
	places := map[string]int{}
	for row, id := range f.rows {
		places[id] = row
	}
	byName := len(ids) != len(f.rows) || !slices.ContainsFunc(ids, func(id string) bool { _, ok := places[id]; return !ok })
	rows := make([][]string, len(ids))
	for k, id := range ids {
		row, named := places[id]
		if !byName {
			row = k
		} else if !named {
			continue
		}
		rows[k] = f.row(row, make([]string, 0, len(f.columns)))
	}
	return rows
}

// text writes the frame as R's write.table would, so that it is read by the rules of any other table.
func (f *frame) text(room int64, bounds limits.Limits) ([]byte, error) {
	var text bytes.Buffer
	out := delimited.NewWriter(&text)
	cells := slices.Concat([]string{f.corner}, f.columns)
	out.Row(cells...)
	for row, id := range f.rows {
		cells = f.row(row, append(cells[:0], id))
		length := 0
		for _, cell := range cells {
			length += len(cell) + 1
		}
		if room -= int64(length); room < 0 {
			return nil, formats.TooLarge(bounds)
		}
		// A factor's few bytes can stand for a long text. The writer holds back up to 64 KB.
		if wanted := length + 64<<10; text.Available() < wanted {
			headroom.Need(int64(2*text.Cap() + wanted))
			text.Grow(wanted)
		}
		out.Row(cells...)
	}
	err := out.Flush()
	return text.Bytes(), err
}
