package distance

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// dpcoa is sqrt(Σ l (p − q)²) (Pavoine et al. 2004).
func dpcoa(ctx context.Context, in Input) (Metric, error) {
	if err := checkBranches(in); err != nil {
		return nil, err
	}
	return newEuclidean(ctx, branchRows(in, math.Sqrt))
}

func localDPCoA(in Input) (Local, error) {
	return newQuadratic(in.Table, asShares{}, sharedPaths(in, 1)), nil
}

// sharedPaths is the Q that holds, for two features, scale times the length of
// the path from the root that they share. A product is a walk up the tree and one down.
func sharedPaths(in Input, scale float64) innerProduct {
	tree := in.Tree
	return func(v, out []float64) {
		sums := make([]float64, tree.Len())
		for feature, tip := range in.Tips {
			sums[tip] = v[feature]
		}
		for node := len(sums) - 1; node > 0; node-- {
			sums[tree.Parent[node]] += sums[node]
		}
		sums[0] = 0
		for node := 1; node < len(sums); node++ {
			sums[node] = sums[tree.Parent[node]] + scale*tree.Length[node]*sums[node]
		}
		for feature, tip := range in.Tips {
			out[feature] = sums[tip]
		}
	}
}

// asShares measures each value over the sample's total.
type asShares struct{}

func (asShares) apply(values []float64) {
	if total := floats.Sum(values); total != 0 {
		floats.Scale(1/total, values)
	}
}

func (asShares) chain(x, gradient []float64) {
	if total := floats.Sum(x); total != 0 {
		floats.AddConst(-floats.Dot(x, gradient)/total, gradient)
		floats.Scale(1/total, gradient)
	}
}
