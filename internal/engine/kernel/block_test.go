package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var foldDefinitions = map[Fold]func(sum, p, q float64) float64{
	SumMinima:   func(sum, p, q float64) float64 { return sum + math.Min(p, q) },
	SumProducts: func(sum, p, q float64) float64 { return sum + p*q },
	SumShared:   func(sum, p, q float64) float64 { return sum + math.Min(p, q) },
	WidestGap:   func(widest, p, q float64) float64 { return math.Max(widest, math.Abs(p-q)) },
}

// randomBlock packs samples that have about the given share of the columns, and returns them dense too.
// Most values repeat the one before, even from one sample to the next.
func randomBlock(random *rand.Rand, packer *Packer, samples, width int, share float64) (*Block, [][]float64) {
	dense, fold, factors, run := make([][]float64, samples), packer.next.fold, packer.next.factors, 1.0
	for sample := range dense {
		dense[sample] = make([]float64, width)
		var columns []int32
		var values []float64
		for column := range width {
			if fold != SumShared && random.IntN(4) == 0 {
				run = random.Float64()
			}
			value := run
			if random.Float64() >= share {
				value = 0
			}
			if value > 0 || fold == WidestGap {
				columns, values = append(columns, int32(column)), append(values, value)
			}
			if dense[sample][column] = value; factors != nil {
				dense[sample][column] *= factors[column]
			}
		}
		packer.Add(columns, values)
	}
	return packer.Block(), dense
}

type packing struct {
	name     string
	fold     Fold
	factored bool
}

var packings = []packing{
	{"SumMinima", SumMinima, false}, {"SumProducts", SumProducts, false}, {"SumShared", SumShared, true}, {"WidestGap", WidestGap, false},
	{"SumMinimaOfRuns", SumMinima, true}, {"SumProductsOfRuns", SumProducts, true},
}

func (form packing) packer(random *rand.Rand, columns int) *Packer {
	var factors []float64
	for form.factored && len(factors) < columns {
		factors = append(factors, 1+random.Float64())
	}
	return NewPacker(form.fold, columns, factors)
}

func TestBlockFoldsMatchTheirDefinitions(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, form := range packings {
			for _, columns := range []int{1, TileWidth - 1, TileWidth, TileWidth + 1, 3 * TileWidth} {
				packer := form.packer(random, columns)
				own, ownRows := randomBlock(random, packer, TileWidth, columns, 0.7)
				other, otherRows := randomBlock(random, packer, TileWidth-columns%2, columns, 0.3)
				run := func() (sums Tile) {
					var panel Tile
					for slab := range Tiles(columns) {
						own.Unpack(slab, &panel)
						other.Fold(slab, &panel, &sums)
					}
					return sums
				}
				got := run()
				for j, theirs := range otherRows {
					want := make([]float64, TileWidth)
					for i, mine := range ownRows {
						for column := range columns {
							want[i] = foldDefinitions[form.fold](want[i], theirs[column], mine[column])
						}
					}
					holdClose(t, form.name, got[j][:], want)
				}
				if got != withPortable(run) {
					t.Fatalf("%s: the portable loop gives other bits", form.name)
				}
			}
		}
	})
}

func TestARunOfSharesIsStoredOnceInEachSlab(t *testing.T) {
	packer := NewPacker(SumMinima, 2*TileWidth, make([]float64, 2*TileWidth))
	packer.Add([]int32{1, 5, 9, 63, 64, 70}, []float64{0.25, 0.25, 0.5, 0.5, 0.5, 0.5})
	if got := packer.Block().values; !slices.Equal(got[0], []float64{0.25, 0.5}) || !slices.Equal(got[1], []float64{0.5}) {
		t.Errorf("the slabs hold %v", got)
	}
}

func TestListFoldsStopAtTheirEnd(t *testing.T) {
	for fold, want := range map[Fold][]float64{SumMinima: {2, 1, 3, 1}, SumProducts: {3, 1, 7, 1}} {
		sums := []float64{1, 1, 1, 1}
		fold.List(2, []int32{0, 2, 3}, []float64{1, 3, 5}, 3, sums)
		holdClose(t, "list", sums, want)
	}
}
