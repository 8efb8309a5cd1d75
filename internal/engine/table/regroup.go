package table

import "slices"

// Prevalence counts, for each feature, the samples that have it.
func (t *Table) Prevalence() []int {
	samples := make([]int, len(t.Features))
	for _, feature := range t.Index {
		samples[feature]++
	}
	return samples
}

// Regroup returns a table of other features. Each old feature is added to the
// new one at its place in into, or dropped where that is negative.
func (t *Table) Regroup(features []string, into []int) *Table {
	out := emptyLike(t.Samples, features, len(t.Index))
	sums := make([]float64, len(features))
	var touched []int
	for sample := range t.Samples {
		old, values := t.Row(sample)
		touched = touched[:0]
		for k, feature := range old {
			if place := into[feature]; place >= 0 {
				sums[place] += values[k]
				touched = append(touched, place)
			}
		}
		slices.Sort(touched)
		for _, place := range slices.Compact(touched) {
			out.add(int32(place), sums[place])
			sums[place] = 0
		}
		out.endRow()
	}
	return out
}

// Cell is one value of a table, with its place, for messages.
type Cell struct {
	Sample, Feature string
	Value           float64
}

// Find returns the first non-zero value that matches.
func (t *Table) Find(matches func(value float64) bool) (Cell, bool) {
	for sample, id := range t.Samples {
		features, values := t.Row(sample)
		if k := slices.IndexFunc(values, matches); k >= 0 {
			return Cell{Sample: id, Feature: t.Features[features[k]], Value: values[k]}, true
		}
	}
	return Cell{}, false
}
