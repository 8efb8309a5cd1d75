package stats

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// basis holds orthonormal vectors with an entry for each tested sample.
type basis [][]float64

// aliased is the share of its length below which what is left of a vector is rounding error.
const aliased = 1e-7

func intercept(n int) basis { return basis{slices.Repeat([]float64{1 / math.Sqrt(float64(n))}, n)} }

// beyond returns a basis for what the vectors add to b, overwriting them.
func (b basis) beyond(vectors [][]float64) basis {
	var added basis
	for _, v := range vectors {
		length := math.Sqrt(floats.Dot(v, v))
		for _, known := range []basis{b, added} {
			for _, u := range known {
				floats.AddScaled(v, -floats.Dot(u, v), u)
			}
		}
		if left := math.Sqrt(floats.Dot(v, v)); left > aliased*length {
			floats.Scale(1/left, v)
			added = append(added, v)
		}
	}
	return added
}

// coding turns each sample's level into the columns of a model matrix.
type coding func(of []int) [][]float64

// indicators codes a category: a column for each level but the first.
func indicators(levels int) coding {
	return func(of []int) [][]float64 {
		columns := make([][]float64, levels-1)
		for k := range columns {
			columns[k] = make([]float64, len(of))
		}
		for sample, level := range of {
			if level > 0 {
				columns[level-1][sample] = 1
			}
		}
		return columns
	}
}

// trend codes a measurement as one column, given each sample's level and value.
func trend(levels *Groups, numbers []float64) coding {
	// Scaled and shifted, so that neither huge values nor a huge offset cost precision.
	scale := max(floats.Norm(numbers, math.Inf(1)), math.SmallestNonzeroFloat64)
	values := make([]float64, len(levels.Names))
	for sample, level := range levels.Of {
		values[level] = numbers[sample]/scale - numbers[0]/scale
	}
	return func(of []int) [][]float64 {
		column := make([]float64, len(of))
		for sample, level := range of {
			column[sample] = values[level]
		}
		return [][]float64{column}
	}
}

// model is McArdle and Anderson's (2001) linear model of the distances among
// some of the samples. Terms are added in turn, and each is credited with what
// it explains beyond those before it.
type model struct {
	distances *triangle.Matrix
	samples   []int
	known     basis
	total     float64
	residual  float64
}

func newModel(ctx context.Context, d *triangle.Matrix, samples []int) (*model, error) {
	sums, err := sumSquares(ctx, d, samples, oneGroup(len(samples)))
	return &model{distances: d, samples: samples, known: intercept(len(samples)), total: sums.total, residual: sums.total}, err
}

// explained returns each term's Σ uᵀGu, where G is the doubly centred −d²/2.
// The vectors u sum to 0, so G need not be centred.
func (m *model) explained(ctx context.Context, terms ...basis) ([]float64, error) {
	vectors := slices.Concat(terms...)
	for k, u := range vectors {
		vectors[k] = m.widen(u)
	}
	forms, err := kernel.SquaredForms(ctx, m.distances, vectors)
	if err != nil {
		return nil, err
	}
	sums := make([]float64, len(terms))
	for k, term := range terms {
		sums[k], forms = -floats.Sum(forms[:len(term)])/2, forms[len(term):]
	}
	return sums, nil
}

// widen gives the samples that are not tested a weight of 0, which spares a copy of the distances.
func (m *model) widen(u []float64) []float64 {
	if len(u) == m.distances.N {
		return u
	}
	wide := make([]float64, m.distances.N)
	for k, sample := range m.samples {
		wide[sample] = u[k]
	}
	return wide
}

// add takes a term that lies beyond the known ones, and returns its sum of squares.
func (m *model) add(ctx context.Context, term basis) (float64, error) {
	sums, err := m.explained(ctx, term)
	if err != nil {
		return 0, err
	}
	m.known = append(m.known, term...)
	m.residual -= sums[0]
	return sums[0], nil
}

// fRatio is that of a last term with the given sum of squares and degrees of freedom.
func (m *model) fRatio(explained float64, df int) float64 {
	if df == 0 {
		return 0
	}
	return fRatio(explained, m.residual, df, len(m.samples)-len(m.known)-df)
}

// shuffleLabels returns the F ratios of a last term whose levels are shuffled,
// while the known terms stay with their samples (Draper and Stoneman 1966).
func (m *model) shuffleLabels(ctx context.Context, s *shuffler, permutations int, v variable) ([]float64, error) {
	code := v.coding()
	return inBatches(ctx, permutations, v.df(), func(from, to int, null []float64) error {
		var terms []basis
		s.each(from, to, func(_ int, of []int) { terms = append(terms, m.known.beyond(code(of))) })
		sums, err := m.explained(ctx, terms...)
		for k, sum := range sums {
			null[k] = m.fRatio(sum, len(terms[k]))
		}
		return err
	})
}

// shuffleSamples returns the F ratios of a last term when the samples are
// shuffled against all terms at once (Manly 1997), which is what vegan does.
// The shuffler's labels are the samples themselves.
func (m *model) shuffleSamples(ctx context.Context, s *shuffler, permutations int, last basis) ([]float64, error) {
	residualDF := len(m.samples) - len(m.known) - len(last)
	return inBatches(ctx, permutations, len(m.known)-1+len(last), func(from, to int, null []float64) error {
		var terms []basis
		s.each(from, to, func(_ int, order []int) { terms = append(terms, m.known[1:].reordered(order), last.reordered(order)) })
		sums, err := m.explained(ctx, terms...)
		for k := range len(sums) / 2 {
			null[k] = fRatio(sums[2*k+1], m.total-sums[2*k], len(last), residualDF)
		}
		return err
	})
}

func (b basis) reordered(order []int) basis {
	moved := make(basis, len(b))
	for k, u := range b {
		moved[k] = table.Pick(u, order)
	}
	return moved
}

// inBatches fills a null distribution on all cores, where a permutation takes so many vectors.
func inBatches(ctx context.Context, permutations, vectors int, fill func(from, to int, null []float64) error) ([]float64, error) {
	null, step := make([]float64, permutations), max(1, kernel.TileWidth/vectors)
	failures := make([]error, (permutations+step-1)/step)
	var done atomic.Int64
	err := task.Each(ctx, len(failures), func(batch int) {
		from, to := batch*step, min((batch+1)*step, permutations)
		failures[batch] = fill(from, to, null[from:to])
		task.Report(ctx, "Adjusting for covariates", float64(done.Add(1))/float64(len(failures)))
	})
	return null, cmp.Or(err, cmp.Or(failures...))
}
