package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

var foldDefinitions = map[Fold]func(sum, p, q float64) float64{
	SumMinima:   func(sum, p, q float64) float64 { return sum + math.Min(p, q) },
	SumProducts: func(sum, p, q float64) float64 { return sum + p*q },
	WidestGap:   func(widest, p, q float64) float64 { return math.Max(widest, math.Abs(p-q)) },
}

// randomPanel returns a panel with zeros in it, and entries for about the given share of its columns.
func randomPanel(random *rand.Rand, columns int, share float64) ([]Entry, []PanelColumn) {
	var entries []Entry
	panel := make([]PanelColumn, columns)
	for column := range panel {
		for lane := range PanelWidth {
			panel[column][lane] = max(0, random.NormFloat64())
		}
		if random.Float64() < share {
			entries = append(entries, Entry{column, random.Float64()})
		}
	}
	return entries, panel
}

func TestPanelFoldsMatchTheirDefinitions(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for fold, definition := range foldDefinitions {
			for _, columns := range []int{0, 1, 2, 9, 100} {
				entries, panel := randomPanel(random, columns, 0.7)
				before := PanelColumn(randomVectors(random, 1, PanelWidth)[0])
				run := func() PanelColumn {
					sums := before
					fold.Panel(entries, panel, &sums)
					return sums
				}
				got, want := run(), before
				for _, entry := range entries {
					for lane := range want {
						want[lane] = definition(want[lane], entry.Value, panel[entry.Column][lane])
					}
				}
				holdClose(t, "fold", got[:], want[:])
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
