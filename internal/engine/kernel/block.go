package kernel

import (
	"math"
	"math/bits"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/bulk"
)

// Block holds up to TileWidth samples' values for one fold, slab by slab and without zeros.
type Block struct {
	fold    Fold
	factors []float64
	// masks and changes have a word for each slab and sample. Only a block of runs has changes.
	masks, changes [][TileWidth]uint64
	values         [][]float64
}

// Packer builds blocks from samples, and keeps its working space from one to the next.
type Packer struct {
	next    Block
	samples int
	words   bulk.Arena[[TileWidth]uint64]
	values  bulk.Arena[float64]
}

// NewPacker returns a packer for samples with that many columns.
//
// With factors, a sample's value is its share times the column's factor, and a
// run of equal shares is stored once: on a tree, a sample has the same share
// of every branch between two of its forks. SumShared stores no shares, and so
// needs factors. WidestGap takes none.
func NewPacker(fold Fold, columns int, factors []float64) *Packer {
	p := &Packer{next: Block{fold: fold, values: make([][]float64, Tiles(columns))}}
	if factors != nil {
		p.next.factors = make([]float64, Tiles(columns)*TileWidth)
		copy(p.next.factors, factors)
	}
	p.begin()
	return p
}

// Tiles returns how many slabs hold n columns, or how many blocks n samples.
func Tiles(n int) int { return (n + TileWidth - 1) / TileWidth }

func (b *Block) hasRuns() bool { return b.factors != nil && b.fold != SumShared }

func (b *Block) slabFactors(slab int) *[TileWidth]float64 {
	return (*[TileWidth]float64)(b.factors[slab*TileWidth:])
}

func (p *Packer) begin() {
	p.samples, p.next.masks = 0, p.words.Make(len(p.next.values))
	if p.next.hasRuns() {
		p.next.changes = p.words.Make(len(p.next.values))
	}
}

// Add appends a sample, given by its values in ascending columns, or its shares if there are factors.
func (p *Packer) Add(columns []int32, values []float64) {
	b := &p.next
	for k := 0; k < len(columns); {
		slab, first, mask := columns[k]/TileWidth, k, uint64(0)
		for ; k < len(columns) && columns[k] < (slab+1)*TileWidth; k++ {
			mask |= 1 << (columns[k] & (TileWidth - 1))
		}
		b.masks[slab][p.samples] = mask
		if b.hasRuns() {
			b.values[slab], b.changes[slab][p.samples] = appendRuns(b.values[slab], columns[first:k], values[first:k])
		} else if b.fold != SumShared {
			b.values[slab] = append(b.values[slab], values[first:k]...)
		}
	}
	p.samples++
}

// appendRuns writes every share and keeps those that differ from the one before,
// since a branch would often be guessed wrong.
func appendRuns(stored []float64, columns []int32, shares []float64) (_ []float64, changes uint64) {
	kept, last := len(stored), ^math.Float64bits(shares[0])
	stored = slices.Grow(stored, len(shares))[:kept+len(shares)]
	for k, share := range shares {
		changed := uint64(0)
		if math.Float64bits(share) != last {
			changed = 1
		}
		stored[kept], last = share, math.Float64bits(share)
		changes |= changed << (columns[k] & (TileWidth - 1))
		kept += int(changed)
	}
	return stored[:kept], changes
}

// Block returns the samples added since the last call.
func (p *Packer) Block() *Block {
	b, all := p.next, p.values.Concat(p.next.values...)
	b.values = make([][]float64, len(b.values))
	for slab, values := range p.next.values {
		b.values[slab], all, p.next.values[slab] = all[:len(values)], all[len(values):], values[:0]
	}
	p.begin()
	return &b
}

// Unpack lays a slab out as a panel: a row a column, a lane a sample.
func (b *Block) Unpack(slab int, panel *Tile) {
	*panel = Tile{}
	values, at := b.values[slab], -1
	for sample, mask := range &b.masks[slab] {
		for ; mask != 0; mask &= mask - 1 {
			switch column := bits.TrailingZeros64(mask); {
			case b.factors == nil:
				at++
				panel[column][sample] = values[at]
			case b.fold == SumShared:
				panel[column][sample] = b.factors[slab*TileWidth+column]
			default:
				at += int(b.changes[slab][sample] >> column & 1)
				panel[column][sample] = b.factors[slab*TileWidth+column] * values[at]
			}
		}
	}
}

// Fold folds a slab of each sample with another block's panel of that slab, into
// sums[sample][the other's sample].
func (b *Block) Fold(slab int, panel, sums *Tile) {
	if b.hasRuns() {
		active.foldRuns[b.fold](&b.masks[slab], &b.changes[slab], b.values[slab], b.slabFactors(slab), panel, sums)
		return
	}
	active.fold[b.fold](&b.masks[slab], b.values[slab], panel, sums)
}
