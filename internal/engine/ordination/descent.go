package ordination

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/task"
)

const (
	descentMemory  = 8
	mostDescending = 5000
	// L-BFGS has a short tail, so it can settle further than a majorization.
	descentStep, descentStepLarge = 1e-6, 1e-5
	mostHalvings                  = 20
)

// landscape is a loss over maps, to be minimised by L-BFGS (Nocedal 1980).
type landscape struct {
	evaluate func(ctx context.Context, z Map) (slope, error)
	// stiffness is about the loss's curvature in each sample's position, so that
	// gradient/stiffness is a majorization's step.
	stiffness []float64
}

// slope is the loss and its gradient at a map.
type slope struct {
	z, gradient Map
	loss        float64
}

// minimum is where a descent ended.
type minimum struct {
	z         Map
	loss      float64
	converged bool
}

// visitor is given each map of a descent, the first and the last included.
type visitor func(z Map, loss float64)

// secant is a step, and the change of the gradient over it.
type secant struct{ step, change Map }

// descend goes down from start, and the loss never rises.
func (l landscape) descend(ctx context.Context, start Map, visit visitor) (minimum, error) {
	tolerance := descentStep
	if start.Len() > largeMap {
		tolerance = descentStepLarge
	}
	var memory []secant
	here, err := l.evaluate(ctx, start)
	for steps := 0; err == nil; steps++ {
		visit(here.z, here.loss)
		move := l.soften(here.gradient).Norm() / here.z.Norm()
		if settled := !(move > tolerance); settled || steps == mostDescending {
			return minimum{here.z, here.loss, settled}, nil
		}
		task.Report(ctx, "Fitting the map", max(0, math.Log(move)/math.Log(tolerance)))

		var next slope
		if next, err = l.lineSearch(ctx, here, memory); err == nil && next.z == nil && len(memory) > 0 {
			memory = nil
			next, err = l.lineSearch(ctx, here, nil)
		}
		if err != nil {
			break
		}
		if next.z == nil { // nothing is left to gain above the rounding error
			return minimum{here.z, here.loss, true}, nil
		}
		if s := (secant{blend(next.z, 1, here.z, -1), blend(next.gradient, 1, here.gradient, -1)}); dot(s.step, s.change) > 0 {
			memory = append(memory[max(0, len(memory)+1-descentMemory):], s)
		}
		here = next
	}
	return minimum{}, err
}

// lineSearch halves the quasi-Newton step until it gains enough (Armijo's
// rule). It returns the zero slope if none does.
func (l landscape) lineSearch(ctx context.Context, here slope, memory []secant) (slope, error) {
	uphill := l.newtonStep(here.gradient, memory)
	gain, length := dot(uphill, here.gradient), min(1, here.z.Norm()/uphill.Norm())
	for range mostHalvings {
		z := blend(here.z, 1, uphill, -length)
		z.Centre()
		next, err := l.evaluate(ctx, z)
		if err != nil || next.loss < here.loss-1e-4*length*max(gain, 0) {
			return next, err
		}
		length /= 2
	}
	return slope{}, nil
}

// newtonStep multiplies the gradient by the inverse Hessian that the secants imply.
func (l landscape) newtonStep(gradient Map, memory []secant) Map {
	parts := make([]float64, len(memory))
	for k, s := range slices.Backward(memory) {
		parts[k] = dot(s.step, gradient) / dot(s.step, s.change)
		gradient = blend(gradient, 1, s.change, -parts[k])
	}
	step := l.soften(gradient)
	if len(memory) > 0 {
		last := memory[len(memory)-1]
		step.Scale(dot(last.step, last.change) / dot(last.change, l.soften(last.change)))
	}
	for k, s := range memory {
		step = blend(step, 1, s.step, parts[k]-dot(s.change, step)/dot(s.step, s.change))
	}
	return step
}

func (l landscape) soften(force Map) Map {
	step := force.Clone()
	for _, axis := range step {
		floats.Div(axis, l.stiffness)
	}
	return step
}

func dot(a, b Map) (sum float64) {
	for k := range a {
		sum += floats.Dot(a[k], b[k])
	}
	return sum
}
