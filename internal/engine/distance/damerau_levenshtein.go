package distance

import (
	"context"
	"math"
	"slices"
)

// damerauLevenshtein is the unrestricted distance: swapped letters may be edited again.
func damerauLevenshtein(_ context.Context, in Input) (Metric, error) {
	sequences, err := withoutGaps(in)
	return pairwise(func() func(i, j int) float64 {
		var e editor
		return func(i, j int) float64 { return float64(e.edits(sequences[i], sequences[j])) }
	}), err
}

// editor holds the working rows of the table of edits.
type editor struct{ space []int32 }

// edits needs only three rows, because a swap across letters that are both
// deleted and inserted is never cheaper than substituting (Zhao and Sahni 2019).
func (e *editor) edits(a, b []byte) int32 {
	const never = math.MaxInt32 / 2
	width := len(b) + 1
	e.space = slices.Grow(e.space[:0], 4*width)[:4*width]
	// acrossRows[j] is the cost before the last match in column j, less that match's row.
	older, above, row, acrossRows := e.space[:width], e.space[width:2*width], e.space[2*width:3*width], e.space[3*width:]
	for j := range row {
		above[j], row[j], acrossRows[j] = never, int32(j), never
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = int32(i)
		acrossColumns := int32(never)
		for j := 1; j < width; j++ {
			if a[i-1] == b[j-1] {
				row[j], acrossColumns = above[j-1], older[j-1]-int32(j)
				if j > 1 {
					acrossRows[j] = above[j-2] - int32(i)
				}
				continue
			}
			cost := 1 + min(above[j-1], above[j], row[j-1])
			if j > 1 && a[i-1] == b[j-2] {
				cost = min(cost, acrossRows[j]+int32(i))
			}
			if i > 1 && a[i-2] == b[j-1] {
				cost = min(cost, acrossColumns+int32(j))
			}
			row[j] = cost
		}
	}
	return row[len(b)]
}
