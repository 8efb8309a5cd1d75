package distance

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
)

// sparseRow is a sample's non-zero values, by ascending column.
type sparseRow struct {
	columns []int32
	values  []float64
}

// rowReader returns a sample's row, which is good until the next call.
type rowReader func(sample int) sparseRow

// sparseRows is the samples as a distance sees them. Rows are made when they
// are read, because a study's branch rows are many times the size of its table.
type sparseRows struct {
	samples []string
	columns int
	// open returns a reader for one goroutine.
	open func() rowReader
}

func (r *sparseRow) reset() { r.columns, r.values = r.columns[:0], r.values[:0] }

func (r *sparseRow) add(column int32, value float64) {
	if value != 0 {
		r.columns, r.values = append(r.columns, column), append(r.values, value)
	}
}

// resized returns a row of n entries in the same memory, if there is room.
func (r sparseRow) resized(n int) sparseRow {
	return sparseRow{slices.Grow(r.columns[:0], n)[:n], slices.Grow(r.values[:0], n)[:n]}
}

// fillZeros gives the row an entry for each of its columns.
func (r *sparseRow) fillZeros(columns int) {
	dense := make([]float64, columns)
	for k, column := range r.columns {
		dense[column] = r.values[k]
	}
	*r = r.resized(columns)
	for column, value := range dense {
		r.columns[column], r.values[column] = int32(column), value
	}
}

// valuePair is two samples' values in one column.
type valuePair struct{ p, q float64 }

// beside yields every column that either row has.
func (r sparseRow) beside(other sparseRow) iter.Seq2[int32, valuePair] {
	return func(yield func(int32, valuePair) bool) {
		for a, b := 0, 0; a < len(r.columns) || b < len(other.columns); {
			mine, theirs := columnAt(r.columns, a), columnAt(other.columns, b)
			var p, q float64
			if mine <= theirs {
				p, a = r.values[a], a+1
			}
			if theirs <= mine {
				q, b = other.values[b], b+1
			}
			if !yield(min(mine, theirs), valuePair{p, q}) {
				return
			}
		}
	}
}

func columnAt(columns []int32, k int) int32 {
	if k == len(columns) {
		return math.MaxInt32
	}
	return columns[k]
}

// tableRows has a column a feature.
func tableRows(t *table.Table) sparseRows {
	read := func(sample int) sparseRow {
		columns, values := t.Row(sample)
		return sparseRow{columns, values}
	}
	return sparseRows{samples: t.Samples, columns: len(t.Features), open: func() rowReader { return read }}
}

// mapped returns rows of the given width, with every non-zero value moved and changed by f.
func (rows sparseRows) mapped(columns int, f func(column int32, value float64) (int32, float64)) sparseRows {
	return sparseRows{samples: rows.samples, columns: columns, open: func() rowReader {
		read, row := rows.open(), sparseRow{}
		return func(sample int) sparseRow {
			row.reset()
			source := read(sample)
			for k, column := range source.columns {
				row.add(f(column, source.values[k]))
			}
			return row
		}
	}}
}

// branchRows has a column a branch, from the last node back to the first. It
// holds value(l, p), where p > 0 is the share of the sample below the branch.
func branchRows(in Input, value func(length, share float64) float64) sparseRows {
	tree, last := in.Tree, in.Tree.Len()-1
	return sparseRows{samples: in.Table.Samples, columns: last, open: func() rowReader {
		below := make([]float64, tree.Len())
		reached := make([]uint64, tree.Len()/64+1)
		reach := func(node int32, amount float64) {
			below[node] += amount
			reached[node>>6] |= 1 << (node & 63)
		}
		var row sparseRow
		return func(sample int) sparseRow {
			row.reset()
			features, amounts := in.Table.Row(sample)
			for k, feature := range features {
				reach(in.Tips[feature], amounts[k])
			}
			total := in.Table.Total(sample)
			// A parent comes before its children, so going down the numbers visits
			// only the branches that the sample has, each when its sum is complete.
			for word := len(reached) - 1; word >= 0; word-- {
				for reached[word] != 0 {
					bit := bits.Len64(reached[word]) - 1
					reached[word] &^= 1 << bit
					node := word<<6 | bit
					if node > 0 {
						row.add(int32(last-node), value(tree.Length[node], below[node]/total))
						reach(tree.Parent[node], below[node])
					}
					below[node] = 0
				}
			}
			return row
		}
	}}
}

// checkBranches refuses input that branchRows cannot take.
func checkBranches(in Input) error {
	if in.Tree == nil {
		return fault.Input("This distance needs a tree. Add one (--tree), or choose Bray–Curtis (--distance bray-curtis).")
	}
	for node, length := range in.Tree.Length {
		if length < 0 {
			return fault.Input("The tree has a branch of negative length (%g, above %q). Set such lengths to 0.", length, in.Tree.Name[node])
		}
	}
	return checkAbundances(in.Table)
}

// checkAbundances refuses a negative value by name.
func checkAbundances(t *table.Table) error {
	for sample, name := range t.Samples {
		features, values := t.Row(sample)
		for k, value := range values {
			if value < 0 {
				return fault.Input("This distance needs abundances, but sample %q has %g of %q. Choose the Euclidean distance (--distance euclidean).",
					name, value, t.Features[features[k]])
			}
		}
	}
	return nil
}
