package abundance

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
)

// dropTotals leaves out rows and columns of totals or means. They are known by
// their names or, at the table's edges, by being the sum of all the others.
func (s *scan) dropTotals() {
	t := s.values
	if kept, dropped := splitTotals(t.Samples, func(row int) bool { return rowIsSum(t, row) }); dropped != nil {
		for _, row := range dropped {
			s.Notices.Addf("The row %s, on %s, sums up the others and was left out.", formats.Quote(t.Samples[row]), s.Line(s.lines[row]))
		}
		t, s.lines = t.SelectSamples(kept), table.Pick(s.lines, kept)
		if s.text != nil {
			s.text = table.Pick(s.text, kept)
		}
	}
	if kept, dropped := splitTotals(t.Features, func(column int) bool { return columnIsSum(t, column) }); dropped != nil {
		for _, column := range dropped {
			s.Notices.Addf("The column %s sums up the others and was left out.", formats.Quote(t.Features[column]))
		}
		t, s.layout.Values = t.SelectFeatures(kept), table.Pick(s.layout.Values, kept)
	}
	s.values = t
}

func splitTotals(ids []string, isSum func(place int) bool) (kept, dropped []int) {
	for place, id := range ids {
		atEdge := len(ids) > 3 && (place == 0 || place == len(ids)-1)
		if formats.NamesTotal(id) || atEdge && !isFeatureID(id) && !sampleName.MatchString(id) && isSum(place) {
			dropped = append(dropped, place)
		} else {
			kept = append(kept, place)
		}
	}
	if kept == nil || len(dropped) > 8 { // repeated ids, which are refused later
		return nil, nil
	}
	return kept, dropped
}

// In both tests, most of the sums must have several terms: else the "total" may
// just be the twin of the only other row that is not empty.

func rowIsSum(t *table.Table, row int) bool {
	if !same(2*t.Total(row), sum(t.Value)) {
		return false
	}
	sums, terms := make([]float64, len(t.Features)), 0
	for k, column := range t.Index {
		sums[column] += t.Value[k]
		terms++
	}
	own := t.Dense(row)
	columns, _ := t.Row(row)
	return len(columns) >= 3 && terms > 2*len(columns) && slices.EqualFunc(own, sums, func(a, b float64) bool { return same(2*a, b) })
}

func columnIsSum(t *table.Table, column int) bool {
	filled := 0
	for row := range t.Samples {
		columns, values := t.Row(row)
		at, found := slices.BinarySearch(columns, int32(column))
		if len(columns) > 0 && (!found || !same(2*values[at], sum(values))) {
			return false
		}
		filled += min(1, len(columns))
	}
	return filled >= 3 && len(t.Index) > 2*filled
}

func sum(values []float64) float64 {
	total := 0.0
	for _, value := range values {
		total += value
	}
	return total
}

func same(a, b float64) bool { return math.Abs(a-b) <= 1e-6*math.Abs(b) }
