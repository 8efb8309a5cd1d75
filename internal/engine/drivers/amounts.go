package drivers

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// amounts holds how much of each feature the tested samples have.
type amounts struct {
	// byFeature has a row for each feature, and a column for each sample.
	byFeature *table.Table
	// totals holds each sample's. It is nil for measurements, which are no parts of a whole.
	totals []float64
}

// newAmounts takes the values before their transform, unless that rarefies: then depth must not decide what is seen.
func newAmounts(data *prepare.Data, samples []int) amounts {
	values, transform := data.Abundances, data.Prepared.Transformation()
	if transform.Rarefies {
		values = data.Table
	}
	var a amounts
	if !data.Env.Signed && !transform.PerFeature {
		a.totals = table.Each(samples, values.Total)
	}
	if len(samples) < len(values.Samples) {
		values = values.SelectSamples(samples)
	}
	a.byFeature = values.Transposed()
	return a
}

func (a amounts) Bytes() int64 { return a.byFeature.Bytes() }

func (a amounts) holdsAny(features []int) bool {
	return slices.ContainsFunc(features, func(feature int) bool { return a.byFeature.Start[feature+1] > a.byFeature.Start[feature] })
}

// of returns the features' share of each sample, or the sum of their measurements.
func (a amounts) of(features []int) stats.Sparse {
	sum := a.sum(features, func(value float64) float64 { return value })
	for k := 0; a.totals != nil && k < len(sum.Places); k++ {
		sum.Values[k] /= a.totals[sum.Places[k]]
	}
	return sum
}

// seen is of or, under a distance of presence, the number of the features that each sample has.
// A family that every sample has can still lose most of its members, which is what such a distance sees.
func (a amounts) seen(features []int, presence bool) stats.Sparse {
	if presence {
		return a.sum(features, func(float64) float64 { return 1 })
	}
	return a.of(features)
}

// sum adds f of the features' values up in each sample that has any.
func (a amounts) sum(features []int, f func(float64) float64) (sum stats.Sparse) {
	if len(features) == 1 {
		places, values := a.byFeature.Row(features[0])
		return stats.Sparse{Places: places, Values: table.Each(values, f)}
	}
	dense := make([]float64, len(a.byFeature.Features))
	for _, feature := range features {
		places, values := a.byFeature.Row(feature)
		for k, place := range places {
			dense[place] += f(values[k])
		}
	}
	for place, value := range dense {
		if value != 0 {
			sum.Places, sum.Values = append(sum.Places, int32(place)), append(sum.Values, value)
		}
	}
	return sum
}

// ranked returns the mid-ranks of a variable of n samples, less that of its zeros, so that it stays sparse.
func ranked(v stats.Sparse, n int) stats.Sparse {
	// Shares that are equal but for the rounding of a sum are ties: a taxon that is all of every sample must not vary.
	const rounding = 1e-12
	sorted, order := slices.Clone(v.Values), make([]int, len(v.Values))
	floats.Argsort(sorted, order)
	negatives, _ := slices.BinarySearch(sorted, 0)
	ranks, zeros := make([]float64, len(sorted)), float64(n-len(sorted))
	for from, to := 0, 0; from < len(sorted); from = to {
		for to < len(sorted) && sorted[to]-sorted[from] <= rounding*math.Abs(sorted[from]) {
			to++
		}
		rank := float64(from+to)/2 - float64(negatives) + math.Copysign(zeros/2, sorted[from])
		for _, k := range order[from:to] {
			ranks[k] = rank
		}
	}
	return stats.Sparse{Places: v.Places, Values: ranks}
}

// Samples describes the samples of the test that was explained.
type Samples struct {
	IDs []string
	// Amounts is one taxon's.
	Amounts []float64
	// Trend is nil unless the term has a column of numbers.
	Trend []float64
}

// SamplesOf returns the taxon's amount in each sample of the test.
func (r *Result) SamplesOf(t Taxon) Samples {
	f := r.focus
	s := Samples{IDs: table.Pick(f.source.Samples, f.samples), Amounts: make([]float64, len(f.samples))}
	if f.trend != nil {
		s.Trend = f.trend.Numbers
	}
	own := f.amounts.of(t.Features)
	for k, place := range own.Places {
		s.Amounts[place] = own.Values[k]
	}
	return s
}
