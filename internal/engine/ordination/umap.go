package ordination

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

const (
	// Nearness on the map is 1/(1 + a r^2b), fitted to a minimum distance of 0.1.
	umapA, umapB  = 1.577, 0.895
	umapDeviation = 2.5
	negativeDraws = 5
	longestMove   = 4
	// A link between groups is weakened by exp(−groupPenalty).
	groupPenalty = 5
)

// umap lays out the fuzzy graph of nearest neighbours by stochastic gradient
// descent with negative sampling (McInnes et al. 2018). It uses Labels if there are any.
func umap(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	var notices notice.List
	k := neighboursFor(p, p.Distances.N, &notices)
	g, err := fuzzyGraph(ctx, p.Distances, k)
	if err != nil {
		return nil, err
	}
	if p.Labels != nil {
		g = g.separating(p.Labels)
	}
	epochs := 500
	if len(g) > 10_000 {
		epochs = 200
	}
	random := rand.New(rand.NewPCG(p.Seed, 0))
	z := shaken(p.Start, umapDeviation, random)
	points, report := z.points(), newReporter(p.Distances, freeUnits, observe)
	report.visit(z, g.crossEntropy(points))
	for epoch := range epochs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g.layOut(points, epoch, 1-float64(epoch)/float64(epochs), random)
		for i, p := range points {
			z.set(i, p)
		}
		report.visit(z, g.crossEntropy(points))
		task.Report(ctx, "Fitting the UMAP map", float64(epoch+1)/float64(epochs))
	}
	fit, err := report.finish(ctx, true, notices)
	if err == nil {
		fit.Used = neighboursUsed(k)
	}
	return fit, err
}

func fuzzyUnion(a, b float64) float64 { return a + b - a*b }

// fuzzyGraph gives each sample links that sum to log₂ k, the nearest at full
// strength. As in umap-learn, a sample is one of its own k neighbours.
func fuzzyGraph(ctx context.Context, d *triangle.Matrix, k int) (graph, error) {
	g, err := nearestNeighbours(ctx, d, k-1)
	if err != nil {
		return nil, err
	}
	err = task.Each(ctx, d.N, func(i int) {
		apart := max(slices.IndexFunc(g[i], func(l link) bool { return l.value > 0 }), 0)
		decay(g[i], g[i][apart].value, math.Log2(float64(k)), floats.Sum)
	})
	return g.symmetric(fuzzyUnion), err
}

// separating weakens the links between groups, then restores each sample's strongest to 1.
func (g graph) separating(labels []int) graph {
	for i, links := range g {
		strongest := 0.0
		for k, l := range links {
			if labels[l.to] != labels[i] {
				links[k].value *= math.Exp(-groupPenalty)
			}
			strongest = max(strongest, links[k].value)
		}
		for k := range links {
			links[k].value /= strongest
		}
	}
	return g.symmetric(fuzzyUnion)
}

// layOut is one epoch. A link takes its turn in a share of the epochs equal to its strength.
func (g graph) layOut(points []point, epoch int, rate float64, random *rand.Rand) {
	for i, links := range g {
		for _, l := range links {
			if int(float64(epoch+1)*l.value) == int(float64(epoch)*l.value) {
				continue
			}
			gap := points[i].minus(points[l.to])
			if square := gap.square(); square > 0 {
				farness := umapFarness(square)
				move := clipped(-2*umapB*farness/(square*(1+farness)), gap)
				points[i], points[l.to] = points[i].plus(rate, move), points[l.to].plus(-rate, move)
			}
			for range negativeDraws {
				gap := points[i].minus(points[random.IntN(len(points))])
				if square := gap.square(); square > 0 {
					points[i] = points[i].plus(rate, clipped(2*umapB/((0.001+square)*(1+umapFarness(square))), gap))
				}
			}
		}
	}
}

// umapFarness is a r^2b.
func umapFarness(square float64) float64 { return umapA * math.Exp(umapB*math.Log(square)) }

func clipped(factor float64, gap point) point {
	clip := func(x float64) float64 { return min(max(factor*x, -longestMove), longestMove) }
	return point{clip(gap.x), clip(gap.y), clip(gap.z)}
}

// crossEntropy is the attractive part of UMAP's loss, −Σ w ln(nearness). The rest is only ever sampled.
func (g graph) crossEntropy(points []point) (loss float64) {
	for i, links := range g {
		for _, l := range links {
			if l.to < i {
				loss += l.value * math.Log(1+umapFarness(points[i].minus(points[l.to]).square()))
			}
		}
	}
	return loss
}
