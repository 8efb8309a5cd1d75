package ordination

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

const (
	// The finished map's stress is measured on at most so many samples.
	measuredSamples        = 2000
	smallBatch, largeBatch = 100, 1000
	collectEvery           = 8000
	largeBatchFrom         = 5000
)

// stochastic minimises Stress-1 in random batches of samples, and computes only
// the distances within a batch. Its map is at a scale where they average 1.
type stochastic struct {
	Problem
	byRank bool
	random *rand.Rand
	z      Map
	adam   *adam
	// meanDistance is estimated once. A batch's own mean would leap with every outlier.
	meanDistance float64
	// copied counts the samples whose distances have been asked for.
	copied atomic.Int64
}

// goal is what an epoch's batches are to fit.
type goal struct {
	// curve is nil for the distances themselves.
	curve *monotoneCurve
	// unit is the target that a length of 1 on the map stands for.
	unit float64
}

// batch is some samples with their distances, and what it found of the map.
type batch struct {
	samples []int
	// targets is the distances, or their disparities.
	targets *triangle.Matrix
	sums    kernel.PairSums
	stress  kernel.Stress
}

func stochasticMDS(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	return (&stochastic{Problem: p}).run(ctx, observe)
}

func stochasticNMDS(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	return (&stochastic{Problem: p, byRank: true}).run(ctx, observe)
}

// epochsFor falls from 200 at 5,000 samples to 20 at 50,000, so that the work never drops as a study grows.
func epochsFor(samples int) int { return min(max(1_000_000/samples, 20), 200) }

func (s *stochastic) run(ctx context.Context, observe Observer) (*Fit, error) {
	const stage = "Fitting the map, batch by batch"
	n := len(s.Samples)
	size, epochs := smallBatch, epochsFor(n)
	if n >= largeBatchFrom {
		size = largeBatch
	}
	batches := max(n/size, 1)
	s.random, s.adam = rand.New(rand.NewPCG(s.Seed, 0)), newAdam(n, s.Dims, batches)
	task.Report(ctx, stage, 0)
	if err := s.start(ctx); err != nil {
		return nil, err
	}
	first := s.z.Clone()
	for epoch := range epochs {
		before := s.z.Clone()
		s.adam.beginEpoch(epoch, epochs)
		found, err := s.epoch(ctx, batches)
		if err != nil {
			return nil, err
		}
		observe(s.iteration(epoch, before, found))
		task.Report(ctx, stage, float64(epoch+1)/float64(epochs))
	}
	s.z = principalAxes(s.z)
	s.z.flipToward(first)
	return s.finish(ctx, epochs, observe)
}

// epoch moves every sample once. Its batches share no sample, so they run side by side.
func (s *stochastic) epoch(ctx context.Context, count int) (whole batch, err error) {
	n := len(s.Samples)
	order, batches := s.random.Perm(n), make([]batch, count)
	for k := range batches {
		batches[k].samples = order[k*n/count : (k+1)*n/count]
		slices.Sort(batches[k].samples)
	}
	goal, err := s.goalFor(ctx, &batches[0])
	if err != nil {
		return whole, err
	}
	err = eachOrFail(ctx, count, func(k int) error {
		b := &batches[k]
		gradient, err := s.gradient(ctx, b, goal)
		if gradient != nil {
			s.adam.step(s.z, b.samples, gradient)
		}
		b.targets = nil
		return err
	})
	for _, b := range batches {
		whole.sums.DD, whole.sums.DR, whole.sums.RR = whole.sums.DD+b.sums.DD, whole.sums.DR+b.sums.DR, whole.sums.RR+b.sums.RR
		whole.stress.Residual, whole.stress.Squares = whole.stress.Residual+b.stress.Residual, whole.stress.Squares+b.stress.Squares
	}
	return whole, err
}

// among collects the batches' garbage as it goes. Left alone, the heap would grow
// to twice a large table first, and fresh pages cost more than the distances do.
// The first call collects what reading the table left.
func (s *stochastic) among(ctx context.Context, samples []int) (*triangle.Matrix, error) {
	size := int64(len(samples))
	if (s.copied.Add(size)-1)%collectEvery < size && len(s.Samples) > collectEvery {
		runtime.GC()
	}
	return s.Among(ctx, samples)
}

// load computes a batch's distances, unless it has them.
func (s *stochastic) load(ctx context.Context, b *batch) (err error) {
	if b.targets != nil {
		return nil
	}
	if b.targets, err = s.among(ctx, b.samples); err != nil {
		return err
	}
	b.sums, err = kernel.Moments(ctx, b.targets, s.z.Select(b.samples))
	return err
}

// goalFor fits the non-metric curve to an epoch's first batch, unless its samples are all alike.
func (s *stochastic) goalFor(ctx context.Context, first *batch) (goal, error) {
	metric := goal{unit: s.meanDistance}
	if !s.byRank {
		return metric, nil
	}
	if err := s.load(ctx, first); err != nil || first.sums.DR == 0 {
		return metric, err
	}
	r := triangle.New(len(first.samples))
	if err := s.z.Select(first.samples).measure(ctx, r); err != nil {
		return metric, err
	}
	curve, err := newBins(first.targets).fit(ctx, first.targets, r)
	// The disparities have the same sum as the lengths that they were fitted to.
	return goal{curve: curve, unit: s.meanDistance * first.sums.R / first.sums.D}, err
}

// gradient is that of the batch's Stress-1. It is nil where there is nothing to learn.
func (s *stochastic) gradient(ctx context.Context, b *batch, goal goal) (Map, error) {
	if err := s.load(ctx, b); err != nil || b.sums.D == 0 {
		return nil, err
	}
	if goal.curve != nil {
		if err := goal.curve.apply(ctx, b.targets, b.targets); err != nil {
			return nil, err
		}
	}
	z := s.z.Select(b.samples)
	z.Centre()
	z.Scale(goal.unit) // the same as dividing the targets, and far less work
	f, err := unitWeights(len(b.samples)).forces(ctx, b.targets, z)
	if b.stress = f.Stress; err != nil || f.Squares == 0 || f.Residual == 0 {
		return nil, err
	}
	gradient := f.normalisedGradient()
	gradient.Scale(goal.unit / (2 * f.Stress1()))
	return gradient, nil
}

// iteration brings z to the units of the distances.
func (s *stochastic) iteration(number int, z Map, found batch) Iteration {
	z.Centre()
	return Iteration{Number: number, Map: z, Stress1: scaleToFit(z, found.sums).Stress().Stress1(), Loss: found.stress.Stress1()}
}

// finish measures the loss at its best: at the best scale, or with the best curve.
func (s *stochastic) finish(ctx context.Context, epochs int, observe Observer) (*Fit, error) {
	n := len(s.Samples)
	b := batch{samples: s.random.Perm(n)[:min(n, measuredSamples)]}
	if err := s.load(ctx, &b); err != nil {
		return nil, err
	}
	last := s.iteration(epochs, s.z, b)
	fit := &Fit{Map: s.z, Iterations: epochs, Converged: true, Loss: last.Stress1 / math.Hypot(1, last.Stress1)}
	if s.byRank {
		z := s.z.Select(b.samples)
		var err error
		if fit.Loss, err = kruskalStress(ctx, b.targets, z); err != nil {
			return nil, err
		}
		fit.Notices = degeneracy(b.targets, z, fit.Loss)
	}
	last.Loss = fit.Loss
	observe(last)
	return fit, nil
}

func eachOrFail(ctx context.Context, n int, do func(k int) error) error {
	failures := make([]error, n)
	return cmp.Or(task.Each(ctx, n, func(k int) { failures[k] = do(k) }), cmp.Or(failures...))
}
