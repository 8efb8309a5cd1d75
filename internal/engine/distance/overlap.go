package distance

import (
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

const (
	// bandRows samples take turns at each slab of a panel while it is in cache.
	bandRows    = 64
	slabColumns = 256
	// cancellation is how small a difference of sums may be, against the sums,
	// and still have seven good digits.
	cancellation = 1e-7
)

// overlap is a distance that follows from a fold over what two samples share,
// so that a pair costs nothing for the columns that either lacks.
type overlap struct {
	*index
	fold kernel.Fold
	// quick turns the fold into the distance, unless that would be inexact.
	quick func(i, j int, folded float64) (d float64, ok bool)
	// direct is the definition, for the pairs that quick declines.
	direct func(i, j int, a, b sparseRow) float64
}

// band is the working space for a run of rows.
type band struct {
	// entries holds each row's values in the common columns.
	entries [bandRows][]kernel.Entry
	// folded is indexed by row, then by panel.
	folded []kernel.PanelColumn
}

var bands = sync.Pool{New: func() any { return new(band) }}

// Rows implements Metric.
func (o *overlap) Rows(from, to int, out []float32) {
	b := bands.Get().(*band)
	defer bands.Put(b)
	read, readOther := o.rows.open(), o.rows.open()
	for top := from; top < to; top += bandRows {
		rows := min(bandRows, to-top)
		panels := panelsFor(top + rows)
		b.folded = append(b.folded[:0], make([]kernel.PanelColumn, rows*panels)...)
		for r := range rows {
			b.entries[r] = o.foldRare(top+r, read(top+r), kernel.Flatten(b.folded[r*panels:]), b.entries[r][:0])
		}
		o.foldCommon(b, rows, panels)
		for r := range rows {
			i := top + r
			o.finish(i, kernel.Flatten(b.folded[r*panels:]), out[triangle.Offset(i)-triangle.Offset(from):][:i], read, readOther)
		}
	}
}

// foldRare folds sample i with the samples before it in its rare columns, and
// returns its entries in the common ones.
func (o *overlap) foldRare(i int, row sparseRow, folded []float64, entries []kernel.Entry) []kernel.Entry {
	if o.fold == kernel.WidestGap {
		return o.allCommon(i, entries)
	}
	for k, column := range row.columns {
		value := row.values[k]
		if place := o.place[column]; place >= 0 {
			entries = append(entries, kernel.Entry{Column: int(place), Value: value})
			continue
		}
		holders, amounts := o.list(column)
		o.fold.List(value, holders, amounts, int32(i), folded)
	}
	return entries
}

// allCommon returns sample i's entries with its zeros, which leave gaps too.
func (o *overlap) allCommon(i int, entries []kernel.Entry) []kernel.Entry {
	panel := o.panel(i / kernel.PanelWidth)
	for place := range panel {
		entries = append(entries, kernel.Entry{Column: place, Value: panel[place][i%kernel.PanelWidth]})
	}
	return entries
}

func (o *overlap) foldCommon(b *band, rows, panels int) {
	left := b.entries
	var slab [bandRows][]kernel.Entry
	for end := slabColumns; end < o.common+slabColumns; end += slabColumns {
		for r, entries := range left[:rows] {
			n := 0
			for n < len(entries) && entries[n].Column < end {
				n++
			}
			slab[r], left[r] = entries[:n], entries[n:]
		}
		for k := range panels {
			panel := o.panel(k)
			for r, entries := range slab[:rows] {
				o.fold.Panel(entries, panel, &b.folded[r*panels+k])
			}
		}
	}
}

func (o *overlap) finish(i int, folded []float64, out []float32, read, readOther rowReader) {
	var own *sparseRow
	for j := range out {
		d, ok := o.quick(i, j, folded[j])
		if !ok {
			if own == nil {
				own = new(read(i))
			}
			d = o.direct(i, j, *own, readOther(j))
		}
		out[j] = float32(d)
	}
}
