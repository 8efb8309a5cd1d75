package ordination

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// kruskalByDefinition takes each disparity from the max–min formula of isotonic regression.
func kruskalByDefinition(d *triangle.Matrix, z Map) float64 {
	var pairs [][2]float64
	squares := sumOverPairs(d, z, func(d, r float64) float64 { pairs = append(pairs, [2]float64{d, r}); return r * r })
	slices.SortFunc(pairs, func(a, b [2]float64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	running := []float64{0}
	for k, pair := range pairs {
		running = append(running, running[k]+pair[1])
	}
	residual := 0.0
	for k, pair := range pairs {
		disparity := 0.0
		for from := 0; from <= k; from++ {
			least := math.Inf(1)
			for to := k + 1; to <= len(pairs); to++ {
				least = min(least, (running[to]-running[from])/float64(to-from))
			}
			disparity = max(disparity, least)
		}
		residual += (pair[1] - disparity) * (pair[1] - disparity)
	}
	return math.Sqrt(residual / squares)
}

func TestNMDSMinimisesKruskalsStress(t *testing.T) {
	plain := func() *triangle.Matrix { return manhattanOf(normalCloud(1, 16, 1, 1, 1, 1, 1, 1)) }
	tied := plain()
	for pair, distance := range tied.Data {
		tied.Data[pair] = float32(math.Round(float64(distance)))
	}
	for name, d := range map[string]*triangle.Matrix{"plain": plain(), "tied": tied, "missing": withMissing(plain(), 0.2)} {
		for dims := 2; dims <= 3; dims++ {
			fit, iterations, _ := runMethod(t, "nmds", Problem{Distances: d, Dims: dims, Starts: 2})
			checkMinimum(t, name, fit, func(z Map) float64 { return kruskalByDefinition(d, z) })
			if !slices.IsSortedFunc(iterations, func(a, b Iteration) int { return cmp.Compare(b.Loss, a.Loss) }) {
				t.Errorf("%s: the stress rises", name)
			}
		}
	}
}

func TestNMDSUndoesAMonotoneDistortion(t *testing.T) {
	for _, n := range []int{50, binnedFrom + 20} {
		points := normalCloud(2, n, 2, 1)
		d := matrixFrom(n, func(i, j int) float64 { return 5 + math.Sqrt(points.Distance(i, j)) })
		fit := mustFit(t, "nmds", Problem{Distances: d, Starts: 1})
		if gap := shapeGap(fit.Map, points); gap > 1e-4 || fit.Loss > 1e-4 || hasNotice(fit, "degenerate") {
			t.Errorf("%d points: residual %g, stress %g, notices %q", n, gap, fit.Loss, fit.Notices)
		}
	}
}

func TestNMDSWarnsOfADegenerateFit(t *testing.T) {
	points := normalCloud(3, 24, 1, 1, 1, 1, 1, 1)
	for i := range 12 {
		points[0][i] += 15
	}
	if fit := mustFit(t, "nmds", Problem{Distances: euclideanOf(points), Starts: 2}); !hasNotice(fit, "degenerate") {
		t.Errorf("two far clusters: stress %g, notices %q", fit.Loss, fit.Notices)
	}
}
