package ordination

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

var perplexity = parameter.Spec{
	Name: "perplexity", Label: "Perplexity", Min: 2, Max: 100, Default: 30,
	Help: "About how many neighbours of each sample count. A small number shows local detail, and a large one the overall shape.",
}

const (
	tsneSteps        = 750
	exaggeratedSteps = 250
	exaggeration     = 12
	tsneChunk        = 128
)

// tsne minimises KL(P‖Q) between normal neighbourhoods in the data and Student-t
// ones on the map (van der Maaten and Hinton 2008), by gradient descent with
// momentum and gains. The Barnes–Hut approximation gives the repulsion.
func tsne(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	var notices notice.List
	n, wanted := p.Distances.N, perplexity.In(p.Parameters)
	if most := max(float64(n-1)/3, 1); wanted > most {
		notices.Addf("parameter-lowered", "%s are too few for a perplexity of %g%v, so %.3g was used.", notice.Count(n, "sample"), wanted, notice.Setting("perplexity"), most)
		wanted = most
	}
	affinities, err := tsneAffinities(ctx, p.Distances, wanted)
	if err != nil {
		return nil, err
	}
	z := shaken(p.Start, 1e-4, rand.New(rand.NewPCG(p.Seed, 0)))
	velocity, gains := NewMap(n, p.Dims), NewMap(n, p.Dims)
	for _, axis := range gains {
		floats.AddConst(1, axis)
	}
	report := newReporter(p.Distances, freeUnits, observe)
	for step := 0; ; step++ {
		pull, momentum := 1.0, 0.8
		if step < exaggeratedSteps {
			pull, momentum = exaggeration, 0.5
		}
		at, err := tsneSlope(ctx, affinities, z, pull)
		if err != nil {
			return nil, err
		}
		if report.visit(z, at.loss); step == tsneSteps {
			break
		}
		rate := float64(n) / (4 * pull) // the largest at which the attraction is stable (Belkina et al. 2019)
		for k, axis := range at.gradient {
			for i, g := range axis {
				if g*velocity[k][i] < 0 {
					gains[k][i] += 0.2
				} else {
					gains[k][i] = max(0.8*gains[k][i], 0.01)
				}
				velocity[k][i] = momentum*velocity[k][i] - rate*gains[k][i]*g
				z[k][i] += velocity[k][i]
			}
		}
		keepFromVanishing(z, velocity)
		task.Report(ctx, "Fitting the t-SNE map", float64(step)/tsneSteps)
	}
	fit, err := report.finish(ctx, true, notices)
	if err == nil {
		fit.Used = parameter.Values{perplexity.Name: wanted}
	}
	return fit, err
}

// keepFromVanishing enlarges a map that the exaggeration is shrinking to one point, as it
// does where every sample is every other's neighbour. So small a map moves alike at any size.
func keepFromVanishing(z, velocity Map) {
	const least = 1e-12
	variance := 0.0
	for _, axis := range z {
		variance += stat.Variance(axis, nil)
	}
	if size := math.Sqrt(variance); size < least {
		z.Centre()
		velocity.Centre()
		velocity.Scale(least / size)
		z.Scale(least / size)
	}
}

// shaken returns z with the given deviation on its first axis, and a little
// noise that parts equal samples and fills an empty axis.
func shaken(z Map, deviation float64, random *rand.Rand) Map {
	z = z.Clone()
	z.Scale(deviation / stat.StdDev(z[0], nil))
	for _, axis := range z {
		for i := range axis {
			axis[i] += deviation / 100 * random.NormFloat64()
		}
	}
	return z
}

// tsneAffinities returns P, which is symmetric and sums to 1.
func tsneAffinities(ctx context.Context, d *triangle.Matrix, perplexity float64) (graph, error) {
	g, err := nearestNeighbours(ctx, d, min(d.N-1, int(3*perplexity)+1))
	if err != nil {
		return nil, err
	}
	err = task.Each(ctx, d.N, func(i int) {
		links := g[i]
		for k := range links {
			links[k].value *= links[k].value
		}
		decay(links, links[0].value, math.Log(perplexity), func(strengths []float64) float64 {
			total := floats.Sum(strengths)
			return stat.Entropy(strengths)/total + math.Log(total)
		})
		total := 0.0
		for _, l := range links {
			total += l.value
		}
		for k := range links {
			links[k].value /= 2 * float64(d.N) * total
		}
	})
	return g.symmetric(func(a, b float64) float64 { return a + b }), err
}

// tsneSlope returns the divergence, and its gradient with the attraction multiplied by pull.
func tsneSlope(ctx context.Context, affinities graph, z Map, pull float64) (slope, error) {
	n, tree := z.Len(), newCellTree(z)
	attraction, repulsion := NewMap(n, len(z)), NewMap(n, len(z))
	kernels, divergences := make([]float64, n), make([]float64, n)
	err := task.Each(ctx, (n+tsneChunk-1)/tsneChunk, func(chunk int) {
		for i := chunk * tsneChunk; i < min((chunk+1)*tsneChunk, n); i++ {
			var towards, away point
			here := tree.points[i]
			for _, l := range affinities[i] {
				gap := here.minus(tree.points[l.to])
				spread := 1 + gap.square()
				towards = towards.plus(l.value/spread, gap)
				if l.to < i && l.value > 0 {
					divergences[i] += 2 * l.value * math.Log(l.value*spread)
				}
			}
			away, kernels[i] = tree.repel(here)
			attraction.set(i, towards)
			repulsion.set(i, away)
		}
	})
	total := floats.Sum(kernels)
	return slope{z: z, gradient: blend(attraction, 4*pull, repulsion, -4/total), loss: floats.Sum(divergences) + math.Log(total)}, err
}
