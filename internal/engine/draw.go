package engine

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// The methods that the engine itself has a use for.
const (
	methodPCoA = "pcoa"
	methodMDS  = "mds"
	methodFMDS = "fmds"
)

// recipe is the part of the settings that a map depends on, beside its distances.
type recipe struct {
	Method     string
	Dims       int
	Axes       []int
	Lambda     Lambda
	Match      string
	Stochastic bool
	Starts     int
	Evolve     bool
	Parameters parameter.Values
}

// recipeFor returns a method's recipe when all else is left at its default.
func recipeFor(method string, dims int) recipe {
	return recipe{Method: method, Dims: dims, Parameters: parameter.Values{}}
}

func (setup *Setup) recipe() recipe {
	s := setup.Settings
	r := recipeFor(s.Method, s.Dims)
	r.Axes, r.Lambda, r.Match = s.Axes, s.Lambda, s.Match
	r.Stochastic, r.Starts, r.Evolve = s.Solver == SolverStochastic, s.Starts, s.Evolve
	for _, spec := range setup.Method.Parameters {
		r.Parameters[spec.Name] = s.Parameters[spec.Name]
	}
	return r
}

func (r recipe) key(setup *Setup) string {
	switch method, _ := ordination.Lookup(r.Method); {
	case r.Lambda.Fixed:
		return stageKey("map", passingMark, r, setup.testKey)
	case method.UsesLabels:
		return stageKey("map", r, setup.testKey)
	case r.Method == methodPCoA:
		return stageKey("map", r, setup.distanceKey)
	}
	return stageKey("map", r, setup.distanceKey, setup.Settings.Seed)
}

// audience hears a map on its way, unless that comes from the cache. Either function may be nil.
type audience struct {
	// start hears the map that the method starts from.
	start, main ordination.Observer
}

// draw returns the map of a recipe, with its history.
func (e *Engine) draw(ctx context.Context, setup *Setup, r recipe, watching audience) (*history, error) {
	return stage(ctx, e, r.key(setup), func(ctx context.Context) (h *history, err error) {
		h = new(history)
		h.fit, err = e.solve(ctx, setup, r, watching.start, func(it ordination.Iteration) {
			h.record(it)
			if watching.main != nil {
				watching.main(it)
			}
		})
		return h, err
	})
}

func (e *Engine) solve(ctx context.Context, setup *Setup, r recipe, onStart, observe ordination.Observer) (*ordination.Fit, error) {
	method, _ := ordination.Lookup(r.Method)
	problem := ordination.Problem{
		Samples: setup.Samples, Dims: r.Dims, Axes: r.Axes, Seed: *setup.Settings.Seed,
		Starts: r.Starts, Evolve: r.Evolve, Parameters: r.Parameters,
		Among: func(ctx context.Context, samples []int) (*triangle.Matrix, error) {
			if setup.Distances != nil {
				return setup.Distances.Select(samples), nil
			}
			return e.among(ctx, setup.Data, samples)
		},
	}
	if r.Stochastic {
		return method.Stochastic(ctx, problem, observe)
	}
	problem.Distances = setup.Distances
	if method.UsesLabels {
		problem.Labels, problem.Agreement = setup.Groups.Of, r.agreement(setup)
	}
	if method.StartsFrom != "" && setup.missing == 0 {
		first := recipeFor(method.StartsFrom, r.Dims)
		start, err := e.draw(ctx, setup, first, audience{main: onStart})
		if err != nil {
			return nil, err
		}
		problem.Start = start.fit.Map
		if r.Method == methodFMDS {
			if problem.Agreement.Start, err = e.testMap(ctx, setup, first.key(setup), problem.Start); err != nil {
				return nil, err
			}
		}
	}
	return method.Exact(ctx, problem, observe)
}

func (r recipe) agreement(setup *Setup) *ordination.Agreement {
	agreement := &ordination.Agreement{Test: setup.Test, Data: setup.DataTest, Lambda: math.Inf(1), EffectSize: r.Match == MatchEffectSize}
	if r.Lambda.Fixed {
		agreement.Lambda = r.Lambda.Value
	}
	return agreement
}

// settleLambda finds λ* for a recipe with a fixed λ. From λ* up every λ has the
// same map, so there the recipe becomes the one without a bound.
func (e *Engine) settleLambda(ctx context.Context, setup *Setup, r recipe, onStart ordination.Observer) (recipe, float64, error) {
	unbounded := r
	unbounded.Lambda = Lambda{}
	drawn, err := e.draw(ctx, setup, unbounded, audience{start: onStart})
	if err != nil {
		return r, 0, err
	}
	needed := drawn.fit.FMDS.LambdaNeeded
	if r.Lambda.Value >= needed {
		return unbounded, needed, nil
	}
	return r, needed, nil
}
