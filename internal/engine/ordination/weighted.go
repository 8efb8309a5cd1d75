package ordination

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// pairWeights is the w of Σ w (d − r)².
type pairWeights struct {
	// matrix is nil where every weight is 1.
	matrix *triangle.Matrix
	// totals holds Σ_j w_ij for each sample.
	totals []float64
}

func unitWeights(n int) pairWeights {
	return pairWeights{totals: slices.Repeat([]float64{float64(n)}, n)}
}

func evenWeight(float64) (w, slope float64) { return 1, 0 }

// newPairWeights gives a missing distance the weight 0.
func newPairWeights(ctx context.Context, d *triangle.Matrix, weight Weight) (pairWeights, error) {
	matrix := triangle.New(d.N)
	err := task.Each(ctx, d.N, func(i int) {
		row := matrix.Row(i)
		for j, distance := range d.Row(i) {
			if known(distance) {
				w, _ := weight(float64(distance))
				row[j] = float32(w)
			}
		}
	})
	if err != nil {
		return pairWeights{}, err
	}
	totals, err := kernel.Product(ctx, matrix, Map{slices.Repeat([]float64{1}, d.N)})
	if err != nil {
		return pairWeights{}, err
	}
	return pairWeights{matrix: matrix, totals: totals[0]}, nil
}

func known(distance float32) bool { return !math.IsNaN(float64(distance)) }

// forces splits the gradient of ½ Σ w (d − r)² into inward − outward, which are
// Σ_j w (z_i − z_j) and Σ_j w (d/r)(z_i − z_j). z must be centred.
type forces struct {
	inward, outward Map
	kernel.Stress
}

func (w pairWeights) forces(ctx context.Context, d *triangle.Matrix, z Map) (f forces, err error) {
	if f.outward, f.Stress, err = kernel.WeightedGuttman(ctx, w.matrix, d, z); err != nil {
		return f, err
	}
	f.inward = z.Clone()
	for _, axis := range f.inward {
		floats.Mul(axis, w.totals)
	}
	if w.matrix == nil {
		return f, nil
	}
	neighbours, err := kernel.Product(ctx, w.matrix, z)
	if err != nil {
		return f, err
	}
	f.inward = blend(f.inward, 1, neighbours, -1)
	return f, nil
}

// stiffness is the curvature of factor × Σ w (d − r)².
func (w pairWeights) stiffness(factor float64) []float64 {
	return floats.ScaleTo(make([]float64, len(w.totals)), 2*factor, w.totals)
}

// weightedMDS minimises factor × Σ w(d) (d − r)² over the known distances.
func weightedMDS(ctx context.Context, p Problem, weight Weight, factor float64, observe Observer) (*Fit, error) {
	incomplete := p.Start == nil
	notices, err := p.ensureStart(ctx)
	if err != nil {
		return nil, err
	}
	weights, err := newPairWeights(ctx, p.Distances, weight)
	if err != nil {
		return nil, err
	}
	stress := landscape{
		stiffness: weights.stiffness(factor),
		evaluate: func(ctx context.Context, z Map) (slope, error) {
			f, err := weights.forces(ctx, p.Distances, z)
			if err != nil {
				return slope{}, err
			}
			return slope{z: z, gradient: blend(f.inward, 2*factor, f.outward, -2*factor), loss: factor * f.Residual}, nil
		},
	}
	fit, err := search{Problem: p, descend: stress.descend, weights: weights.matrix, rugged: incomplete, units: ownUnits}.run(ctx, observe)
	if err != nil {
		return nil, err
	}
	fit.Weight, fit.Notices = weight, append(notices, fit.Notices...)
	return fit, nil
}

// knownDistances sums up the distances that are not missing.
type knownDistances struct {
	count int
	sum   float64
	// smallest is the least that is above 0.
	smallest, largest float32
}

func summarise(d *triangle.Matrix) knownDistances {
	s := knownDistances{smallest: math.MaxFloat32}
	for _, distance := range d.Data {
		if !known(distance) {
			continue
		}
		s.count++
		s.sum += float64(distance)
		if distance > s.largest {
			s.largest = distance
		}
		if distance > 0 && distance < s.smallest {
			s.smallest = distance
		}
	}
	return s
}

func (s knownDistances) mean() float64 { return s.sum / float64(s.count) }
