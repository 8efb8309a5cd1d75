package stats

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
)

// Bases returns the term's basis, and the rest of the model's without the mean.
func (t *TermTest) Bases() (basis, others Basis) {
	if t.OneWay == nil {
		return t.Basis, t.Others[1:]
	}
	return zeros(t.DF, len(t.Model.Samples)).contrast(t.OneWay.Groups.Of), nil
}

// permutedBases is Permuted for one grouping too, without the cost of Dense.
func (t *TermTest) permutedBases(from, to int, use func(permutation int, basis, others Basis)) {
	if t.OneWay == nil {
		t.Permuted(from, to, use)
		return
	}
	space := zeros(t.DF, len(t.Model.Samples))
	t.shuffler.each(from, to, func(permutation int, of []int) { use(permutation, space.contrast(of), nil) })
}

// contrast sets b to Helmert's contrasts of len(b) + 1 groups: each against all those before it.
func (b Basis) contrast(of []int) Basis {
	sizes, byGroup := make([]float64, len(b)+1), make([]float64, len(b)+1)
	for _, group := range of {
		sizes[group]++
	}
	before := 0.0
	for k, u := range b {
		before += sizes[k]
		own := sizes[k+1]
		for group := range k + 1 {
			byGroup[group] = math.Sqrt(own / (before * (before + own)))
		}
		byGroup[k+1] = -math.Sqrt(before / (own * (before + own)))
		for sample, group := range of {
			u[sample] = byGroup[group]
		}
	}
	return b
}

// BeyondChance returns, for each pair of the tested samples, w = −H less its mean over the
// design's permutations. Σ w d² is then the term's sum of squares beyond chance, and Σ w is 0.
func (t *TermTest) BeyondChance(ctx context.Context) (*triangle.Matrix, error) {
	w := triangle.New(len(t.Model.Samples))
	basis, _ := t.Bases()
	var err error
	if t.Design.Unit == nil && (t.OneWay != nil || t.Shuffled == ShuffledSamples) {
		err = addStratifiedMean(ctx, w, basis, t.Design.Strata)
	} else {
		err = t.addPermutedMean(ctx, w, basis)
	}
	if err != nil {
		return nil, err
	}
	err = addProjection(ctx, w, basis, -1)
	// Beside rounding, a permutation in which the term loses a degree of freedom leaves a remainder.
	sum := 0.0
	for _, value := range w.Data {
		sum += float64(value)
	}
	for pair, value := range w.Data {
		w.Data[pair] = float32(float64(value) - sum/float64(len(w.Data)))
	}
	return w, err
}

// addProjection adds scale × Σ u uᵀ to w.
func addProjection(ctx context.Context, w *triangle.Matrix, vectors [][]float64, scale float64) error {
	width := len(vectors)
	bySample := headroom.Make[float64](w.N * width)
	for k, u := range vectors {
		for i, value := range u {
			bySample[i*width+k] = value
		}
	}
	return task.Each(ctx, w.N, func(i int) {
		row, own := w.Row(i), bySample[i*width:][:width]
		for j := range row {
			row[j] += float32(scale * floats.Dot(own, bySample[j*width:][:width]))
		}
	})
}

// addStratifiedMean adds the exact mean of H where samples trade places within strata, which may be nil.
// Two samples of one stratum are drawn without replacement, which takes its variance over n from their product.
func addStratifiedMean(ctx context.Context, w *triangle.Matrix, basis Basis, strata *Groups) error {
	if strata == nil {
		strata = oneGroup(w.N)
	}
	means, spreads := make([][]float64, len(basis)), make([]float64, len(strata.Sizes))
	for k, u := range basis {
		means[k] = table.Pick(strata.means(u), strata.Of)
		for i, stratum := range strata.Of {
			spreads[stratum] += (u[i] - means[k][i]) * (u[i] - means[k][i])
		}
	}
	for stratum, members := range strata.Members() {
		n := float64(len(members))
		for k, i := range members {
			for _, j := range members[:k] {
				w.Row(i)[j] -= float32(spreads[stratum] / (n * (n - 1)))
			}
		}
	}
	return addProjection(ctx, w, means, 1)
}

// addPermutedMean adds the mean of H over the observed arrangement and the planned permutations.
func (t *TermTest) addPermutedMean(ctx context.Context, w *triangle.Matrix, observed Basis) error {
	const vectorsAtOnce, quickWork = 128, 1e9
	count := t.Permutations
	if !t.Exact && t.work(t.DF, count) > quickWork {
		count = min(count, fewerPermutations)
	}
	scale, step := 1/float64(count+1), max(1, vectorsAtOnce/t.DF)
	err := addProjection(ctx, w, observed, scale)
	for from := 0; from < count && err == nil; from += step {
		var vectors Basis
		t.permutedBases(from, min(from+step, count), func(_ int, basis, _ Basis) { vectors = append(vectors, basis.Clone()...) })
		err = addProjection(ctx, w, vectors, scale)
	}
	return err
}
