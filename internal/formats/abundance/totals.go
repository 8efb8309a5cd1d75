package abundance

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
)

// dropTotals leaves out a first or last row or column of totals, known by its
// name or by being the sum of all the others.
func (s *scan) dropTotals() {
	t := s.values
	if row := totalAmong(t.Samples, func(row int) bool { return rowIsSum(t, row) }); row >= 0 {
		s.Notices.Addf("The totals on %s were left out.", s.Line(s.lines[row]))
		kept := allBut(len(t.Samples), row)
		t, s.lines = t.SelectSamples(kept), table.Pick(s.lines, kept)
		if s.text != nil {
			s.text = table.Pick(s.text, kept)
		}
	}
	if column := totalAmong(t.Features, func(column int) bool { return columnIsSum(t, column) }); column >= 0 {
		s.Notices.Addf("The column of totals, %s, was left out.", formats.Quote(t.Features[column]))
		kept := allBut(len(t.Features), column)
		t, s.layout.Values = t.SelectFeatures(kept), table.Pick(s.layout.Values, kept)
	}
	s.values = t
}

func totalAmong(ids []string, isSum func(place int) bool) int {
	for _, place := range []int{len(ids) - 1, 0} {
		if len(ids) > 1 && formats.NamesTotal(ids[place]) {
			return place
		}
	}
	for _, place := range []int{len(ids) - 1, 0} {
		if len(ids) > 3 && isSum(place) {
			return place
		}
	}
	return -1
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

func allBut(n, dropped int) []int {
	kept := make([]int, 0, n-1)
	for k := range n {
		if k != dropped {
			kept = append(kept, k)
		}
	}
	return kept
}
