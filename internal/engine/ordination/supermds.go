package ordination

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

var supervision = parameter.Spec{
	Name: "supervision", Label: "Supervision α", Min: 0, Max: 1, Default: 0.5,
	Help: "How much separating the two groups counts against keeping the distances. At 0 this is metric MDS.",
}

// superMDS minimises (1−α) ½ Σ (d − r)² + α Σ ‖d u − (z_j − z_i)‖², the second sum
// over i in one group and j in the other (Witten and Tibshirani 2011). Their u is
// the diagonal; any unit vector gives the same map turned, so it is taken to be
// the way in which the start already parts the groups.
func superMDS(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	if groups := slices.Max(p.Labels) + 1; groups != 2 {
		return nil, fault.Input("needs-two-groups", "SuperMDS takes two groups, and there are %d. Choose another column to group by%v, or F-MDS%v, which takes any number.", groups, notice.Setting("group"), notice.Change("method", "fmds"))
	}
	alpha, weights := supervision.In(p.Parameters), unitWeights(p.Distances.N)
	push := newGroupPush(p.Distances, p.Labels, p.Start)
	objective := landscape{
		stiffness: weights.stiffness((1 - alpha) / 2),
		evaluate: func(ctx context.Context, z Map) (slope, error) {
			f, err := weights.forces(ctx, p.Distances, z)
			if err != nil {
				return slope{}, err
			}
			pushed := push.at(z)
			gradient := blend(blend(f.inward, 1, f.outward, -1), 1-alpha, pushed.gradient, alpha)
			return slope{z: z, gradient: gradient, loss: (1-alpha)*f.Residual/2 + alpha*pushed.loss}, nil
		},
	}
	for i, group := range p.Labels {
		objective.stiffness[i] += 2 * alpha * push.sizes[1-group]
	}
	report := newReporter(p.Distances, ownUnits, observe)
	end, err := objective.descend(ctx, p.Start, report.visit)
	if err != nil {
		return nil, err
	}
	fit, err := report.finish(ctx, end.converged, nil)
	if err != nil {
		return nil, err
	}
	turn, _ := Align(end.z, fit.Map)
	fit.Direction = make([]float64, p.Dims)
	for k, part := range push.direction {
		floats.AddScaled(fit.Direction, part, turn.Turn.RawRowView(k))
	}
	return fit, nil
}

// groupPush is Σ ‖d u − (z_j − z_i)‖², in a form that costs O(N) a map.
type groupPush struct {
	labels    []int
	sizes     [2]float64
	direction []float64
	// across holds each sample's Σ d to the other group, negative in group 0.
	across []float64
	// squares is Σ d² between the groups.
	squares float64
}

func newGroupPush(d *triangle.Matrix, labels []int, start Map) *groupPush {
	g := &groupPush{labels: labels, across: make([]float64, d.N)}
	for i, group := range labels {
		g.sizes[group]++
		for j, distance := range d.Row(i) {
			if labels[j] != group {
				signed := float64(2*group-1) * float64(distance)
				g.across[i], g.across[j], g.squares = g.across[i]+signed, g.across[j]-signed, g.squares+signed*signed
			}
		}
	}
	for _, axis := range start {
		sums := g.sums(axis)
		g.direction = append(g.direction, sums[1]/g.sizes[1]-sums[0]/g.sizes[0])
	}
	if floats.Norm(g.direction, 2) == 0 {
		g.direction[0] = 1
	}
	floats.Scale(1/floats.Norm(g.direction, 2), g.direction)
	return g
}

func (g *groupPush) sums(axis []float64) (sums [2]float64) {
	for i, x := range axis {
		sums[g.labels[i]] += x
	}
	return sums
}

func (g *groupPush) at(z Map) slope {
	s := slope{z: z, gradient: NewMap(z.Len(), len(z)), loss: g.squares}
	for k, axis := range z {
		sums := g.sums(axis)
		for i, x := range axis {
			other := 1 - g.labels[i]
			inward, outward := g.sizes[other]*x-sums[other], g.direction[k]*g.across[i]
			s.gradient[k][i] = 2 * (inward - outward)
			s.loss += x * (inward - 2*outward)
		}
	}
	return s
}
