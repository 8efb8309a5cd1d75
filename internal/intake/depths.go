package intake

import (
	"cmp"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// Depth is a sample's total, and its rank from 1 among the totals.
type Depth struct {
	Sample string  `json:"sample"`
	Rank   int     `json:"rank"`
	Total  float64 `json:"total"`
}

// depths lists every sample or, of very many, an even spread with both ends.
func depths(t *table.Table) []Depth {
	const most = 2000
	if t.HasNegative() {
		return nil
	}
	all := make([]Depth, len(t.Samples))
	for sample, id := range t.Samples {
		all[sample] = Depth{Sample: id, Total: t.Total(sample)}
	}
	slices.SortStableFunc(all, func(a, b Depth) int { return cmp.Compare(a.Total, b.Total) })
	kept := make([]Depth, min(len(all), most))
	for k := range kept {
		place := k * (len(all) - 1) / max(len(kept)-1, 1)
		kept[k] = all[place]
		kept[k].Rank = place + 1
	}
	return kept
}
