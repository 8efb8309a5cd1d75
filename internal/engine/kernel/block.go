package kernel

import "math/bits"

// Block holds up to TileWidth samples' values for one fold, slab by slab and without zeros.
type Block struct {
	fold   Fold
	masks  [][TileWidth]uint64
	values [][]float64
}

// Packer builds blocks from samples, and keeps its working space from one to the next.
type Packer struct {
	fold    Fold
	masks   [][TileWidth]uint64
	values  [][]float64
	samples int
}

// NewPacker returns a packer for samples with that many columns.
func NewPacker(fold Fold, columns int) *Packer {
	slabs := Tiles(columns)
	return &Packer{fold: fold, masks: make([][TileWidth]uint64, slabs), values: make([][]float64, slabs)}
}

// Tiles returns how many slabs hold n columns, or how many blocks n samples.
func Tiles(n int) int { return (n + TileWidth - 1) / TileWidth }

// Add appends a sample, given by its values in ascending columns.
func (p *Packer) Add(columns []int32, values []float64) {
	for k := 0; k < len(columns); {
		slab, first, mask := columns[k]/TileWidth, k, uint64(0)
		for ; k < len(columns) && columns[k] < (slab+1)*TileWidth; k++ {
			mask |= 1 << (columns[k] & (TileWidth - 1))
		}
		p.masks[slab][p.samples] = mask
		if p.fold != SumShared {
			p.values[slab] = append(p.values[slab], values[first:k]...)
		}
	}
	p.samples++
}

// Block returns the samples added since the last call.
func (p *Packer) Block() *Block {
	b := &Block{fold: p.fold, masks: p.masks, values: make([][]float64, len(p.values))}
	stored := 0
	for _, values := range p.values {
		stored += len(values)
	}
	all := make([]float64, 0, stored)
	for slab, values := range p.values {
		all = append(all, values...)
		b.values[slab], p.values[slab] = all[len(all)-len(values):], values[:0]
	}
	p.masks, p.samples = make([][TileWidth]uint64, len(p.masks)), 0
	return b
}

// Unpack lays a slab out as a panel: a row a column, a lane a sample. For
// SumShared, levels holds each column's one value.
func (b *Block) Unpack(slab int, levels []float64, panel *Tile) {
	*panel = Tile{}
	values := b.values[slab]
	for sample, mask := range &b.masks[slab] {
		for ; mask != 0; mask &= mask - 1 {
			column := bits.TrailingZeros64(mask)
			if b.fold == SumShared {
				panel[column][sample] = levels[slab*TileWidth+column]
			} else {
				panel[column][sample], values = values[0], values[1:]
			}
		}
	}
}

// Fold folds a slab of each sample with another block's panel of that slab, into
// sums[sample][the other's sample].
func (b *Block) Fold(slab int, panel, sums *Tile) {
	active.fold[b.fold](&b.masks[slab], b.values[slab], panel, sums)
}
