package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

var foldDefinitions = map[Fold]func(sum, p, q float64) float64{
	SumMinima:   func(sum, p, q float64) float64 { return sum + math.Min(p, q) },
	SumProducts: func(sum, p, q float64) float64 { return sum + p*q },
	SumShared:   func(sum, p, q float64) float64 { return sum + math.Min(p, q) },
	WidestGap:   func(widest, p, q float64) float64 { return math.Max(widest, math.Abs(p-q)) },
}

// randomBlock packs samples that have about the given share of the columns, and returns them dense too.
func randomBlock(random *rand.Rand, packer *Packer, samples int, levels []float64, share float64) (*Block, [][]float64) {
	dense := make([][]float64, samples)
	for sample := range dense {
		dense[sample] = make([]float64, len(levels))
		var columns []int32
		var values []float64
		for column, value := range levels {
			if packer.fold != SumShared {
				value = random.Float64()
			}
			if random.Float64() >= share {
				value = 0
			}
			if dense[sample][column] = value; value > 0 || packer.fold == WidestGap {
				columns, values = append(columns, int32(column)), append(values, value)
			}
		}
		packer.Add(columns, values)
	}
	return packer.Block(), dense
}

func randomLevels(random *rand.Rand, columns int) []float64 {
	levels := make([]float64, columns)
	for column := range levels {
		levels[column] = 1 + random.Float64()
	}
	return levels
}

func TestBlockFoldsMatchTheirDefinitions(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for fold := range folds {
			for _, columns := range []int{1, TileWidth - 1, TileWidth, TileWidth + 1, 3 * TileWidth} {
				levels, packer := randomLevels(random, columns), NewPacker(fold, columns)
				own, ownRows := randomBlock(random, packer, TileWidth, levels, 0.7)
				other, otherRows := randomBlock(random, packer, TileWidth-columns%2, levels, 0.3)
				run := func() (sums Tile) {
					var panel Tile
					for slab := range Tiles(columns) {
						own.Unpack(slab, levels, &panel)
						other.Fold(slab, &panel, &sums)
					}
					return sums
				}
				got := run()
				for j, theirs := range otherRows {
					want := make([]float64, TileWidth)
					for i, mine := range ownRows {
						for column := range columns {
							want[i] = foldDefinitions[fold](want[i], theirs[column], mine[column])
						}
					}
					holdClose(t, "fold", got[j][:], want)
				}
				if got != withPortable(run) {
					t.Fatalf("fold %d: the portable loop gives other bits", fold)
				}
			}
		}
	})
}

func TestListFoldsStopAtTheirEnd(t *testing.T) {
	for fold, want := range map[Fold][]float64{SumMinima: {2, 1, 3, 1}, SumProducts: {3, 1, 7, 1}} {
		sums := []float64{1, 1, 1, 1}
		fold.List(2, []int32{0, 2, 3}, []float64{1, 3, 5}, 3, sums)
		holdClose(t, "list", sums, want)
	}
}
