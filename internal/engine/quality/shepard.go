package quality

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/task"
)

const (
	// mostShepardPoints is the number of pairs above which they are binned.
	mostShepardPoints = 2000
	shepardBins       = 56
	// bands is the number of interleaved sets of rows that are summed apart. It is
	// fixed, so that sums do not depend on the number of cores.
	bands = 8
)

// Shepard is the diagram of the map's distances against the data's.
type Shepard struct {
	Pairs int `json:"pairs"`
	// MaxData and MaxMap are the longest distances.
	MaxData float64 `json:"max_data"`
	MaxMap  float64 `json:"max_map"`
	// Scale is the factor that brings the map's distances closest to the data's.
	Scale float64 `json:"scale"`
	// Points is set for a small map. For a large one Counts[x][y] counts the
	// pairs in equal bins from 0 to the longest distances.
	Points []ShepardPoint `json:"points,omitempty"`
	Counts [][]int        `json:"counts,omitempty"`
}

// ShepardPoint is one pair of samples.
type ShepardPoint struct {
	Samples [2]int  `json:"samples"`
	Data    float64 `json:"data"`
	Map     float64 `json:"map"`
}

// eachPair visits the pairs whose distance is known, each band on one goroutine.
func (m Map) eachPair(ctx context.Context, visit func(band, i, j int, d, r float64)) error {
	return task.Each(ctx, bands, func(band int) {
		for i := band; i < m.Distances.N && ctx.Err() == nil; i += bands {
			for j, d := range m.Distances.Row(i) {
				if d == d {
					visit(band, i, j, float64(d), m.Points.Distance(i, j))
				}
			}
		}
	})
}

// Shepard returns the diagram of all pairs.
func (m Map) Shepard(ctx context.Context) (*Shepard, error) {
	s := &Shepard{Pairs: int(m.Sums.N), Scale: BestScale(m.Sums)}
	var longestData, longestMap [bands]float64
	var points [bands][]ShepardPoint
	binned := s.Pairs > mostShepardPoints
	err := m.eachPair(ctx, func(band, i, j int, d, r float64) {
		if d > longestData[band] {
			longestData[band] = d
		}
		if r > longestMap[band] {
			longestMap[band] = r
		}
		if !binned {
			points[band] = append(points[band], ShepardPoint{[2]int{j, i}, d, r})
		}
	})
	s.MaxData, s.MaxMap, s.Points = floats.Max(longestData[:]), floats.Max(longestMap[:]), slices.Concat(points[:]...)
	if err != nil || !binned {
		return s, err
	}

	bin := func(value, longest float64) int {
		return min(int(value/max(longest, math.SmallestNonzeroFloat64)*shepardBins), shepardBins-1)
	}
	counts := new([bands][shepardBins][shepardBins]int)
	err = m.eachPair(ctx, func(band, _, _ int, d, r float64) { counts[band][bin(d, s.MaxData)][bin(r, s.MaxMap)]++ })
	for x := range shepardBins {
		column := make([]int, shepardBins)
		for band := range bands {
			for y := range column {
				column[y] += counts[band][x][y]
			}
		}
		s.Counts = append(s.Counts, column)
	}
	return s, err
}

// Misfits returns each sample's Σ_j (d − scale × r)².
func (m Map) Misfits(ctx context.Context, scale float64) ([]float64, error) {
	var sums [bands][]float64
	for band := range sums {
		sums[band] = make([]float64, m.Distances.N)
	}
	err := m.eachPair(ctx, func(band, i, j int, d, r float64) {
		square := (d - scale*r) * (d - scale*r)
		sums[band][i] += square
		sums[band][j] += square
	})
	for _, band := range sums[1:] {
		floats.Add(sums[0], band)
	}
	return sums[0], err
}
