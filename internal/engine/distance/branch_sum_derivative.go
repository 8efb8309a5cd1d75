package distance

import "github.com/ordiscope/ordiscope/internal/engine/phylo"

// branchSum measures distances of the form Σ l f(p, q) / Σ l g(p, q), where p
// and q are two samples' masses below a branch of length l. The UniFracs have
// that form, and so have Manhattan, Bray–Curtis and Jaccard on a tree with one
// branch a feature. It visits only the branches that a sample has.
type branchSum struct {
	branchForm
	tree *phylo.Tree
	tips []int32
	rows sparseRows
}

type branchForm struct {
	term func(p, q float64) (f, g float64)
	// ratio is false where the distance is Σ l f alone.
	ratio bool
	// onTree is true where masses are shares of the sample, on the study's tree,
	// and false where they are the features' own values.
	onTree bool
}

// cancelled is the share of a sum that rounding may leave when its terms cancel.
const cancelled = 1e-12

func newBranchSum(in Input, form branchForm) *branchSum {
	if form.onTree {
		return &branchSum{form, in.Tree, in.Tips, branchRows(in, func(_, share float64) float64 { return share })}
	}
	features := len(in.Table.Features)
	star := &phylo.Tree{Parent: make([]int32, features+1), Length: make([]float64, features+1)}
	star.Parent[0] = -1
	tips := make([]int32, features)
	for feature := range tips {
		tips[feature] = int32(features - feature) // as in branchRows, columns count back from the last node
		star.Length[tips[feature]] = 1
	}
	return &branchSum{form, star, tips, tableRows(in.Table)}
}

// each yields every sample, and its mass below each branch that it has.
func (s *branchSum) each(yield func(j int, branches branchMasses) bool) {
	read := s.rows.open()
	for j := range s.rows.samples {
		if !yield(j, branchMasses{read(j), int32(s.tree.Len() - 1)}) {
			return
		}
	}
}

type branchMasses struct {
	row  sparseRow
	last int32
}

func (b branchMasses) all(yield func(node int32, q float64) bool) {
	for k, column := range b.row.columns {
		if !yield(b.last-column, b.row.values[k]) {
			return
		}
	}
}

// whole returns what masses are divided by in a sample with this total.
func (s *branchSum) whole(total float64) float64 {
	if s.onTree && total != 0 {
		return total
	}
	return 1
}

// amounts returns the sum of x below each node.
func (s *branchSum) amounts(x []float64) []float64 {
	below := make([]float64, s.tree.Len())
	for feature, tip := range s.tips {
		below[tip] = x[feature]
	}
	for node := len(below) - 1; node > 0; node-- {
		below[s.tree.Parent[node]] += below[node]
	}
	return below
}

// masses returns the mass below each node, once every amount is shifted and the
// sample has the given total.
func (s *branchSum) masses(amounts []float64, shift, total float64) []float64 {
	whole := s.whole(total)
	masses := make([]float64, len(amounts))
	for node, amount := range amounts {
		masses[node] = (amount + shift) / whole
	}
	return masses
}

func (a fraction) plus(b fraction) fraction  { return fraction{a.above + b.above, a.below + b.below} }
func (a fraction) minus(b fraction) fraction { return fraction{a.above - b.above, a.below - b.below} }

func (s *branchSum) branch(node int32, p, q float64) fraction {
	f, g := s.term(p, q)
	return fraction{s.tree.Length[node] * f, s.tree.Length[node] * g}
}

// sums starts from the terms for a sample that has nothing, and corrects them
// at the branches that each sample has.
func (s *branchSum) sums(p []float64) []fraction {
	alone := make([]fraction, len(p))
	var empty fraction
	for node := range p {
		alone[node] = s.branch(int32(node), p[node], 0)
		empty = empty.plus(alone[node])
	}
	sums := make([]fraction, len(s.rows.samples))
	for j, branches := range s.each {
		sum := empty
		for node, q := range branches.all {
			sum = sum.plus(s.branch(node, p[node], q).minus(alone[node]))
		}
		if sum.above < cancelled*empty.above {
			sum.above = 0
		}
		sums[j] = sum
	}
	return sums
}

func (s *branchSum) value(sum fraction) float64 {
	switch {
	case !s.ratio:
		return sum.above
	case sum.below <= 0:
		return 0
	}
	return sum.above / sum.below
}

// From implements Local.
func (s *branchSum) From(x []float64) []float64 {
	amounts := s.amounts(x)
	d := make([]float64, len(s.rows.samples))
	for j, sum := range s.sums(s.masses(amounts, 0, amounts[0])) {
		d[j] = s.value(sum)
	}
	return d
}

func newAxes(dims, n int) [][]float64 {
	axes := make([][]float64, dims)
	for k := range axes {
		axes[k] = make([]float64, n)
	}
	return axes
}
