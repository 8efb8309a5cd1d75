package quality

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
)

const (
	nullBins = 60
	// furthestShown is how far past the permuted F ratios the bins stretch to reach an observed one.
	furthestShown = 2
)

// Nulls sets the permuted F ratios of the data beside those of the map.
type Nulls struct {
	// From and To are the ends of the equal bins that Data and Map count.
	From float64 `json:"from"`
	To   float64 `json:"to"`
	Data []int   `json:"data"`
	Map  []int   `json:"map"`
	// Pairs holds the data's F and the map's under each permutation of the F-correlation.
	Pairs [][2]float64 `json:"pairs"`
}

// CompareNulls takes two tests that share their permutations.
func CompareNulls(data, onMap *stats.Permanova) *Nulls {
	both := slices.Concat(data.Null, onMap.Null)
	n := &Nulls{From: min(0, slices.Min(both)), To: max(1, slices.Max(both))}
	reach := furthestShown * n.To
	for _, f := range []float64{data.F, onMap.F} {
		if f <= reach {
			n.From, n.To = min(n.From, f), max(n.To, f)
		}
	}
	n.Data, n.Map = n.count(data.Null), n.count(onMap.Null)
	for t := range min(correlatedPermutations, len(data.Null)) {
		n.Pairs = append(n.Pairs, [2]float64{data.Null[t], onMap.Null[t]})
	}
	return n
}

func (n *Nulls) count(null []float64) []int {
	counts := make([]int, nullBins)
	for _, f := range null {
		counts[min(int((f-n.From)/(n.To-n.From)*nullBins), nullBins-1)]++
	}
	return counts
}
