package ordination

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// A map has settled when a plain step moves it by less than this share of its norm.
const (
	settledStep      = 1e-5
	settledStepLarge = 1e-4
	largeMap         = 1000
	mostMajorizing   = 10_000
)

// majorizer minimises Σ (d − r)² + penalty(Z). Majorizing the stress at Z leaves
// N‖Z − G‖² + penalty(Z), where G is the Guttman transform (de Leeuw 1977).
type majorizer struct {
	distances *triangle.Matrix
	// minimum returns the map that minimises the majorized objective.
	minimum func(guttman Map) Map
	penalty func(Map) float64

	current, previous iterate
	// streak counts the steps since momentum last overshot.
	streak int
}

// iterate is a map with what one pass over the distances says of it.
type iterate struct {
	z, guttman Map
	stress     kernel.Stress
}

func (m *majorizer) visit(ctx context.Context, z Map) (iterate, error) {
	guttman, stress, err := kernel.Guttman(ctx, m.distances, z)
	return iterate{z: z, guttman: guttman, stress: stress}, err
}

func (m *majorizer) start(ctx context.Context, z Map) (err error) {
	m.current, err = m.visit(ctx, z)
	return err
}

func (m *majorizer) objective(it iterate) float64 { return it.stress.Residual + m.penalty(it.z) }

// advance takes one step. It first tries Nesterov's extrapolation of the Guttman
// transform, which saves most of a majorization's slow tail, and falls back on
// the plain step if that would raise the objective. So the objective never rises.
func (m *majorizer) advance(ctx context.Context) error {
	m.streak++
	if m.streak > 1 {
		momentum := float64(m.streak-1) / float64(m.streak+2)
		trial, err := m.visit(ctx, m.minimum(blend(m.current.guttman, 1+momentum, m.previous.guttman, -momentum)))
		if err != nil {
			return err
		}
		if m.objective(trial) <= m.objective(m.current) {
			m.previous, m.current = m.current, trial
			return nil
		}
		m.streak = 1
	}
	next, err := m.visit(ctx, m.minimum(m.current.guttman))
	m.previous, m.current = m.current, next
	return err
}

// settled reports whether a plain step would hardly move the map, and tells the
// context's listener how near that is.
func (m *majorizer) settled(ctx context.Context, stage string) bool {
	z, tolerance := m.current.z, settledStep
	if z.Len() > largeMap {
		tolerance = settledStepLarge
	}
	move, size := blend(m.minimum(m.current.guttman), 1, z, -1).Norm(), z.Norm()
	if move <= tolerance*size {
		return true
	}
	task.Report(ctx, stage, max(0, math.Log(move/size)/math.Log(tolerance)))
	return false
}

func (m *majorizer) iteration(number int) Iteration {
	return Iteration{Number: number, Map: m.current.z, Stress1: m.current.stress.Stress1(), Loss: m.objective(m.current)}
}

// blend returns αA + βB.
func blend(a Map, alpha float64, b Map, beta float64) Map {
	mix := NewMap(a.Len(), len(a))
	for k, axis := range mix {
		floats.ScaleTo(axis, alpha, a[k])
		floats.AddScaled(axis, beta, b[k])
	}
	return mix
}
