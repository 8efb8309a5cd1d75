package ordination

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Above binnedFrom samples, most of the way is gone on binned distances.
const binnedFrom = 300

// nonMetric holds what the descents of one problem share.
type nonMetric struct {
	distances *triangle.Matrix
	weights   pairWeights
	bins      bins
	ranking   ranking
}

// nmds minimises Kruskal's stress, sqrt(Σ (r − r̂)² / Σ r²), where r̂ is the
// isotonic regression of r on d.
func nmds(ctx context.Context, p Problem, observe Observer) (*Fit, error) {
	d := p.Distances
	m, incomplete := &nonMetric{distances: d, weights: unitWeights(d.N), bins: newBins(d)}, p.Start == nil
	notices, err := p.ensureStart(ctx)
	if err != nil {
		return nil, err
	}
	if incomplete {
		if m.weights, err = newPairWeights(ctx, d, evenWeight); err != nil {
			return nil, err
		}
	}
	task.Report(ctx, "Ranking the distances", -1)
	if m.ranking, err = m.bins.rank(ctx, d); err != nil {
		return nil, err
	}
	fit, err := search{
		Problem: p, descend: m.descend, weights: m.weights.matrix, disparities: m.disparities,
		perfect: 1e-5, rugged: true, units: freeUnits,
	}.run(ctx, observe)
	if err != nil {
		return nil, err
	}
	fit.Notices = append(append(notices, degeneracy(d, fit.Map, fit.Loss)...), fit.Notices...)
	return fit, nil
}

func (m *nonMetric) descend(ctx context.Context, start Map, visit visitor) (end minimum, err error) {
	regressions := []regression{m.ranking.regression()}
	if m.distances.N > binnedFrom {
		regressions = []regression{m.bins.regression(m.distances), regressions[0]}
	}
	end.z = start
	disparities := triangle.New(m.distances.N)
	for _, regress := range regressions {
		end, err = m.squaredStress(end.z, regress, disparities).descend(ctx, end.z, func(z Map, loss float64) { visit(z, math.Sqrt(loss)) })
		if err != nil {
			return end, err
		}
	}
	end.loss = math.Sqrt(end.loss)
	return end, nil
}

func (m *nonMetric) disparities(ctx context.Context, z Map) (*triangle.Matrix, error) {
	r := triangle.New(z.Len())
	if err := z.measure(ctx, r); err != nil {
		return nil, err
	}
	return r, m.ranking.regression()(ctx, r)
}

// squaredStress is smooth where the stress itself is not, at 0. The regression is
// a projection, so the disparities count as fixed in the gradient.
func (m *nonMetric) squaredStress(start Map, regress regression, disparities *triangle.Matrix) landscape {
	knownShare := float64(len(m.ranking.pairs)) / float64(len(m.distances.Data))
	squares := knownShare * float64(start.Len()) * dot(start, start)
	return landscape{
		stiffness: m.weights.stiffness(1 / squares),
		evaluate: func(ctx context.Context, z Map) (slope, error) {
			if err := z.measure(ctx, disparities); err != nil {
				return slope{}, err
			}
			if err := regress(ctx, disparities); err != nil {
				return slope{}, err
			}
			f, err := m.weights.forces(ctx, disparities, z)
			if err != nil {
				return slope{}, err
			}
			return slope{z: z, gradient: f.normalisedGradient(), loss: f.Residual / f.Squares}, nil
		},
	}
}

// kruskalStress is the stress of a map whose distances are all known.
func kruskalStress(ctx context.Context, d *triangle.Matrix, z Map) (float64, error) {
	ranked, err := newBins(d).rank(ctx, d)
	if err != nil {
		return 0, err
	}
	m := &nonMetric{distances: d, weights: unitWeights(d.N), ranking: ranked}
	at, err := m.squaredStress(z, ranked.regression(), triangle.New(d.N)).evaluate(ctx, z)
	return math.Sqrt(at.loss), err
}

// normalisedGradient is that of Σ w (d − r)² / Σ w r².
func (f forces) normalisedGradient() Map {
	return blend(f.inward, 2*(1-f.Residual/f.Squares)/f.Squares, f.outward, -2/f.Squares)
}

// measure writes the map's distances to r.
func (z Map) measure(ctx context.Context, r *triangle.Matrix) error {
	const rowsPerTask = 256
	return task.Each(ctx, (r.N+rowsPerTask-1)/rowsPerTask, func(k int) {
		for i := k * rowsPerTask; i < min((k+1)*rowsPerTask, r.N); i++ {
			row := r.Row(i)
			x, y, depth := z[0][:len(row)], z[1][:len(row)], z[len(z)-1][:len(row)]
			xi, yi, depthI, solid := z[0][i], z[1][i], z[len(z)-1][i], float64(len(z)-2)
			for j := range row {
				dx, dy, dz := xi-x[j], yi-y[j], solid*(depthI-depth[j])
				row[j] = float32(math.Sqrt(float64(float32(dx*dx + dy*dy + dz*dz))))
			}
		}
	})
}

// degeneracy warns of a fit whose low stress means little. z is in the units of d.
func degeneracy(d *triangle.Matrix, z Map, stress float64) (notices notice.List) {
	const nearZero, collapsedShare, fewSamples = 0.01, 0.05, 10
	if stress > nearZero {
		return nil
	}
	collapsed := 0
	for i := range d.N {
		for j, distance := range d.Row(i) {
			if z.Distance(i, j) < float64(distance)/10 {
				collapsed++
			}
		}
	}
	switch {
	case float64(collapsed) > collapsedShare*float64(len(d.Data)):
		notices.Addf("degenerate-fit", "This NMDS is degenerate: its stress is near 0 because the samples have collapsed into a few clusters, which hides all differences within them. "+
			"Choose metric MDS%v, or map each cluster by itself.", notice.Change("method", "mds"))
	case d.N <= fewSamples:
		notices.Addf("few-samples", "The stress is near 0, but with only %d samples many maps keep the order of the distances as well as this one. Metric MDS%v uses their sizes too.", d.N, notice.Change("method", "mds"))
	}
	return notices
}
