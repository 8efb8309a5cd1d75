package distance

import (
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

const (
	// blocksAtOnce is how many blocks' sums stay in the second-level cache while
	// the slabs go by.
	blocksAtOnce = 16
	// cancellation is how small a difference of sums may be, against the sums,
	// and still have seven good digits.
	cancellation = 1e-7
)

// overlap is a distance that follows from a fold over what two samples share,
// so that a pair costs nothing for the columns that either lacks.
type overlap struct {
	*index
	// quick turns the fold into the distance, unless that would be inexact.
	quick func(i, j int, folded float64) (d float64, ok bool)
	// direct is the definition, for the pairs that quick declines.
	direct func(i, j int, a, b sparseRow) float64
}

// workspace is what one block's rows are computed in.
type workspace struct {
	panel kernel.Tile
	sums  [blocksAtOnce]kernel.Tile
	// folded holds each of the block's samples against all samples up to the block's last.
	folded [kernel.TileWidth][]float64
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// Rows implements Metric.
func (o *overlap) Rows(from, to int, out []float32) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	read, readOther := sync.OnceValue(o.rows.open), sync.OnceValue(o.rows.open)
	for i := from; i < to; i++ {
		if i == from || i%kernel.TileWidth == 0 {
			o.foldCommon(i/kernel.TileWidth, w)
		}
		folded := w.folded[i%kernel.TileWidth]
		o.foldRare(i, folded)
		own := sync.OnceValue(func() sparseRow { return read()(i) })
		row := out[triangle.Offset(i)-triangle.Offset(from):][:i]
		for j := range row {
			d, ok := o.quick(i, j, folded[j])
			if !ok {
				d = o.direct(i, j, own(), readOther()(j))
			}
			row[j] = float32(d)
		}
	}
}

// foldCommon fills w.folded from the common columns. Each slab of the block is
// laid out as a panel, and the earlier blocks stream past it.
func (o *overlap) foldCommon(block int, w *workspace) {
	if width := len(o.blocks) * kernel.TileWidth; len(w.folded[0]) < width {
		for lane := range w.folded {
			w.folded[lane] = make([]float64, width)
		}
	}
	for first := 0; first <= block; first += blocksAtOnce {
		others := o.blocks[first:min(first+blocksAtOnce, block+1)]
		clear(w.sums[:len(others)])
		for slab := range kernel.Tiles(o.width) {
			o.blocks[block].Unpack(slab, &w.panel)
			for k, other := range others {
				other.Fold(slab, &w.panel, &w.sums[k])
			}
		}
		for k := range others {
			for lane, folded := range &w.folded {
				part, sums := (*[kernel.TileWidth]float64)(folded[(first+k)*kernel.TileWidth:]), &w.sums[k]
				for j := range part {
					part[j] = sums[j][lane]
				}
			}
		}
	}
}

// foldRare adds what sample i shares with the samples before it in rare columns.
// A widest gap has no such sum, and leaves them to quick and direct.
func (o *overlap) foldRare(i int, folded []float64) {
	if o.fold == kernel.WidestGap {
		return
	}
	for k, column := range o.rare[i].columns {
		holders, amounts := o.lists.of(column)
		o.fold.List(o.rare[i].values[k], holders, amounts, int32(i), folded)
	}
}
