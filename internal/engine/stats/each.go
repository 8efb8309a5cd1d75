package stats

import (
	"context"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
)

// Sparse is a variable of the tested samples that is 0 but for those at Places, which ascend.
type Sparse struct {
	Places []int32
	Values []float64
}

// EachTest holds the tests of many variables, one by one.
type EachTest struct {
	// R2 is the share of each variable's variation that the term explains.
	R2, P []float64
	// Permutations is the most that any variable was given.
	Permutations int
}

// enoughExceedances is the number of permutations as extreme as the data that fixes a p-value to about a fifth.
const enoughExceedances = 20

// OnEach tests the term on each variable alone, as OnMap would. The planned permutations can be too
// few for any p to survive a correction for thousands of tests, so a variable that they seldom match
// is given more, until enoughExceedances do (Besag and Clifford 1991).
func (t *TermTest) OnEach(ctx context.Context, variables []Sparse) (*EachTest, error) {
	const mostAtOnce = 4096
	result := &EachTest{R2: make([]float64, len(variables)), P: slices.Repeat([]float64{1}, len(variables)), Permutations: t.Permutations}
	basis, others := t.Bases()
	var open []*tally
	for k, v := range variables {
		if one := t.newTally(v, basis, others); one != nil {
			one.p, result.R2[k] = &result.P[k], min(one.explained/one.total, 1)
			open = append(open, one)
		}
	}
	// A permutation can give a term more degrees of freedom than it has, but no more than the columns that it moves.
	vectors := max(t.DF, len(t.dealt))
	for from, most := 0, t.mostPermutations(variables, vectors); from < most && len(open) > 0; {
		to := min(from+mostAtOnce, most)
		if from < t.Permutations {
			to = min(to, t.Permutations)
		}
		task.Report(ctx, "Testing each taxon", float64(from)/float64(most))
		exceeded, err := t.exceedances(ctx, open, vectors, from, to)
		if err != nil {
			return nil, err
		}
		for k, one := range open {
			one.count(exceeded, k, from, to, from >= t.Permutations)
		}
		if from = to; to >= t.Permutations {
			result.Permutations = to
			open = slices.DeleteFunc(open, func(one *tally) bool { return one.exceedances >= enoughExceedances })
		}
	}
	return result, nil
}

// mostPermutations is enough for one variable alone to reach half the conventional level in q, if that is quick.
// It does not depend on the labels, which keeps the p-values valid.
func (t *TermTest) mostPermutations(variables []Sparse, vectors int) int {
	const productsPerDraw = 100 // placing a sample costs about so many of the kernel's products
	if t.Exact {
		return t.Permutations
	}
	work := productsPerDraw * len(t.Model.Samples)
	for _, v := range variables {
		work += len(v.Places)
	}
	wanted := 2 * float64(len(variables)) / ConventionalLevel
	return max(t.Permutations, int(min(wanted, heavyWork/float64(work*vectors)))-1)
}

// tally is one variable's test under way.
type tally struct {
	Sparse
	// left is what the model's other terms leave of total, and least the smallest F that ties with the observed one.
	total, left, explained, least float64
	exceedances                   int
	p                             *float64
}

// newTally returns nil for a variable of which the other terms leave nothing to explain.
func (t *TermTest) newTally(v Sparse, basis, others Basis) *tally {
	sum, squares := floats.Sum(v.Values), floats.Dot(v.Values, v.Values)
	one := &tally{Sparse: v, total: squares - sum*sum/float64(len(t.Model.Samples)), explained: v.explainedBy(basis)}
	if one.left = one.total - v.explainedBy(others); one.left <= aliased*squares {
		return nil
	}
	f := t.Ratio(one.explained, one.left, t.DF)
	one.least = f - tieTolerance*max(1, f)
	return one
}

// Dot returns the product with a vector that has an entry for every tested sample.
func (v Sparse) Dot(u []float64) (sum float64) {
	for k, place := range v.Places {
		sum += v.Values[k] * u[place]
	}
	return sum
}

func (v Sparse) explainedBy(b Basis) (sum float64) {
	for _, u := range b {
		along := v.Dot(u)
		sum += along * along
	}
	return sum
}

// count takes in the permutations from … to−1. A sequential test ends at the one that makes enough.
func (one *tally) count(exceeded [][]uint64, place, from, to int, sequential bool) {
	for batch, masks := range exceeded {
		mask := masks[place]
		if !sequential {
			one.exceedances += bits.OnesCount64(mask)
			continue
		}
		for ; mask != 0; mask &= mask - 1 {
			if one.exceedances++; one.exceedances == enoughExceedances {
				*one.p = enoughExceedances / float64(from+batch*kernel.TileWidth+bits.TrailingZeros64(mask)+1)
				return
			}
		}
	}
	*one.p = float64(1+one.exceedances) / float64(1+to)
}

// exceedances returns, for each batch of kernel.TileWidth permutations and each variable, a bit for every F that reaches the observed one.
func (t *TermTest) exceedances(ctx context.Context, open []*tally, vectors, from, to int) ([][]uint64, error) {
	const width = kernel.TileWidth
	n := len(t.Model.Samples)
	blocks := kernel.PackRows(len(open), n, func(k int) ([]int32, []float64) { return open[k].Places, open[k].Values })
	exceeded, slabs := make([][]uint64, kernel.Tiles(to-from)), kernel.Tiles(n)
	err := task.Each(ctx, len(exceeded), func(batch int) {
		first := from + batch*width
		// A lane holds one permutation: the term's vectors first, and those of the other terms last.
		panels, df := headroom.Make[kernel.Tile](vectors*slabs), make([]int, min(width, to-first))
		t.permutedBases(first, first+len(df), func(permutation int, basis, others Basis) {
			lane := permutation - first
			df[lane] = len(basis)
			layOut(panels, slabs, lane, basis)
			layOut(panels[(vectors-len(others))*slabs:], slabs, lane, others)
		})
		exceeded[batch] = make([]uint64, len(open))
		var products, explained, ofOthers kernel.Tile
		for b := 0; b < len(blocks) && ctx.Err() == nil; b++ {
			own := open[b*width : min((b+1)*width, len(open))]
			explained, ofOthers = kernel.Tile{}, kernel.Tile{}
			for k := range vectors {
				blocks[b].Times(panels[k*slabs:][:slabs], &products)
				if k < t.DF || t.Shuffled != ShuffledSamples {
					addSquares(explained[:len(own)], &products)
				} else {
					addSquares(ofOthers[:len(own)], &products)
				}
			}
			for row, one := range own {
				exceeded[batch][b*width+row] = t.reaching(one, &explained[row], &ofOthers[row], df)
			}
		}
	})
	return exceeded, err
}

func (t *TermTest) reaching(one *tally, explained, ofOthers *[kernel.TileWidth]float64, df []int) (mask uint64) {
	left, shuffledWhole := one.left, t.Shuffled == ShuffledSamples
	for lane, df := range df {
		if shuffledWhole {
			left = one.total - ofOthers[lane]
		}
		if t.Ratio(explained[lane], left, df) >= one.least {
			mask |= 1 << lane
		}
	}
	return mask
}

func layOut(panels []kernel.Tile, slabs, lane int, vectors Basis) {
	for k, u := range vectors {
		panel := panels[k*slabs:]
		for i, value := range u {
			panel[i/kernel.TileWidth][i%kernel.TileWidth][lane] = value
		}
	}
}

func addSquares(sums [][kernel.TileWidth]float64, products *kernel.Tile) {
	for row := range sums {
		for lane, product := range &products[row] {
			sums[row][lane] += product * product
		}
	}
}
