// Package quality measures how faithful a map is to the distances that it was drawn from.
package quality

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

const (
	// rankedSamples is the most samples whose pairs are ranked; more are stood for by a seeded subset.
	rankedSamples = 1000
	// The sizes of the local and the global neighbourhood, as shares of the samples.
	localShare, globalShare = 0.08, 0.75
	// correlatedPermutations is the number of permutations behind the F-correlation.
	correlatedPermutations = 500
)

// Measures is "quality" in summary.json. A measure is nil where it is not
// defined: neighbourhoods need every distance, and the F measures need a test.
type Measures struct {
	// Stress1 is sqrt(Σ (d − r)² / Σ r²) as the map stands, and Stress1Scaled that at the map's best scale.
	Stress1       float64 `json:"stress1"`
	Stress1Scaled float64 `json:"stress1_scaled"`
	Pearson       float64 `json:"pearson"`
	Spearman      float64 `json:"spearman"`

	TrustworthinessLocal  *float64 `json:"trustworthiness_local,omitempty"`
	TrustworthinessGlobal *float64 `json:"trustworthiness_global,omitempty"`
	ContinuityLocal       *float64 `json:"continuity_local,omitempty"`
	ContinuityGlobal      *float64 `json:"continuity_global,omitempty"`

	FCorrelation *float64 `json:"f_correlation,omitempty"`
	FRankRatio   *float64 `json:"f_rank_ratio,omitempty"`

	// RankedSamples is set where the measures that need ranks come from a subset of that size.
	RankedSamples int `json:"ranked_samples,omitempty"`
}

// Map is what is measured.
type Map struct {
	Distances *triangle.Matrix
	Points    ordination.Map
	// Sums are those of kernel.Moments.
	Sums kernel.PairSums
	// DataTest and MapTest share their permutations, or are nil.
	DataTest, MapTest *stats.Permanova
}

// Measure computes every measure; the seed chooses the subset of a large map.
func (m Map) Measure(ctx context.Context, seed uint64) (*Measures, error) {
	measures := &Measures{Stress1: Stress1(m.Sums), Stress1Scaled: scaledStress1(m.Sums), Pearson: Pearson(m.Sums)}
	d, z := m.Distances, m.Points
	if d.N > rankedSamples {
		subset := stats.Subset(d.N, rankedSamples, seed)
		d, z, measures.RankedSamples = d.Select(subset), z.Select(subset), rankedSamples
	}
	ranks, err := Rank(ctx, d, z)
	if err != nil {
		return nil, err
	}
	measures.Spearman = ranks.spearman
	if ranks.complete {
		local, global := NeighbourhoodSizes(d.N)
		measures.TrustworthinessLocal, measures.TrustworthinessGlobal = new(ranks.Trustworthiness(local)), new(ranks.Trustworthiness(global))
		measures.ContinuityLocal, measures.ContinuityGlobal = new(ranks.Continuity(local)), new(ranks.Continuity(global))
	}
	if m.DataTest != nil && m.MapTest != nil {
		measures.compareTests(m.DataTest, m.MapTest)
	}
	return measures, nil
}

// NeighbourhoodSizes returns the local and the global k for a map of n samples.
func NeighbourhoodSizes(n int) (local, global int) {
	n = min(n, rankedSamples)
	size := func(share float64) int { return min(max(int(math.Round(share*float64(n))), 1), n-2) }
	return size(localShare), size(globalShare)
}

func (m *Measures) compareTests(data, onMap *stats.Permanova) {
	shared := min(correlatedPermutations, len(data.Null))
	if r, ok := correlation(data.Null[:shared], onMap.Null[:shared]); ok {
		m.FCorrelation = &r
	}
	if data.P < 1 {
		m.FRankRatio = new((1 - onMap.P) / (1 - data.P))
	}
}

// Stress1 returns sqrt(Σ (d − r)² / Σ r²).
func Stress1(s kernel.PairSums) float64 {
	return s.Stress().Stress1()
}

// scaledStress1 is the least Stress-1 over all scales of the map: the sine of the angle between d and r.
func scaledStress1(s kernel.PairSums) float64 {
	if s.DD == 0 || s.RR == 0 {
		return 1
	}
	return math.Sqrt(max(0, 1-s.DR/s.DD*s.DR/s.RR))
}

// Pearson returns the correlation of d and r, or 0 if either is constant.
func Pearson(s kernel.PairSums) float64 {
	spread := (s.N*s.DD - s.D*s.D) * (s.N*s.RR - s.R*s.R)
	if !(spread > 0) {
		return 0
	}
	return min(max((s.N*s.DR-s.D*s.R)/math.Sqrt(spread), -1), 1)
}

// BestScale returns the factor that brings the map's distances closest to the data's.
func BestScale(s kernel.PairSums) float64 {
	if s.RR == 0 {
		return 1
	}
	return s.DR / s.RR
}

func correlation(x, y []float64) (float64, bool) {
	if len(x) < 2 {
		return 0, false
	}
	r := stat.Correlation(x, y, nil)
	if math.IsNaN(r) || math.IsInf(r, 0) {
		return 0, false
	}
	return min(max(r, -1), 1), true
}
