package table

import (
	"math"
	"slices"
)

// Transform is an entry in the registry of transforms.
type Transform struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Help  string `json:"help"`
	// NeedsAbundances marks a transform that cannot take negative values.
	NeedsAbundances bool `json:"needs_abundances,omitempty"`
	// GivesNegatives marks a transform whose values are no longer abundances.
	GivesNegatives bool `json:"gives_negatives,omitempty"`
	// PerFeature marks a transform for attribute tables, in which a row of zeros is a sample like any other.
	PerFeature bool `json:"per_feature,omitempty"`
	// Rarefies marks the transform that takes a depth.
	Rarefies bool `json:"rarefies,omitempty"`
	// TakesPseudocount marks the transform that adds one before it takes logarithms.
	TakesPseudocount bool `json:"takes_pseudocount,omitempty"`
	// EvensTotals marks a transform after which a sample's total no longer matters, though its zeros do.
	EvensTotals bool `json:"-"`

	Options `json:"-"`

	fit func(study *Table, o Options) rowTransform
	// fillsZeros marks a transform that leaves no zeros.
	fillsZeros bool
}

// Options are the numbers that some transforms take.
type Options struct {
	// Depth is the number of reads that rarefying draws from each sample, by Seed.
	Depth int
	Seed  uint64
	// Repeat numbers the draws of repeated rarefying from 1. It is 0 for a single draw.
	Repeat      int
	Pseudocount float64
}

// rowTransform adds one sample's transformed values to out.
type rowTransform func(out *Table, sample string, features []int32, values []float64)

// Transforms returns every transform, in the order of the menu.
func Transforms() []Transform {
	return []Transform{
		{Name: "none", Label: "None", Help: "The values as they are in the table."},
		{Name: "relative", Label: "Relative abundance", Help: "Each value as a share of its sample's total.",
			NeedsAbundances: true, EvensTotals: true, fit: scaled(sum, identity)},
		{Name: "css", Label: "Cumulative sum scaling", Help: "Scales each sample by its counts up to their median, so that a few dominant taxa do not set the scale.",
			NeedsAbundances: true, fit: scaled(cumulativeSum, identity)},
		{Name: "log1p", Label: "Log(1 + x)", Help: "Evens out abundant and rare taxa.",
			NeedsAbundances: true, fit: scaled(one, math.Log1p)},
		{Name: "hellinger", Label: "Hellinger", Help: "The square root of relative abundance.",
			NeedsAbundances: true, EvensTotals: true, fit: scaled(sum, math.Sqrt)},
		{Name: "presence", Label: "Presence", Help: "1 where a taxon was seen, and 0 where it was not.",
			NeedsAbundances: true, fit: scaled(one, func(float64) float64 { return 1 })},
		{Name: "clr", Label: "Centred log-ratio", Help: "Log(x + pseudocount) minus its mean over the sample, for compositional analysis.",
			NeedsAbundances: true, GivesNegatives: true, TakesPseudocount: true, fit: centredLogRatio, fillsZeros: true},
		{Name: "rclr", Label: "Robust centred log-ratio", Help: "The log of each value above 0, minus the mean of those logs in the sample. Zeros stay 0, so it needs no pseudocount.",
			NeedsAbundances: true, GivesNegatives: true, fit: robustCentredLogRatio},
		{Name: "rarefy", Label: "Rarefy", Help: "Draws the same number of reads from every sample, and leaves out those with fewer.",
			NeedsAbundances: true, Rarefies: true, fit: rarefy},
		{Name: "min-max", Label: "Min–max", Help: "Stretches each feature from 0 to 1, for measurements in mixed units.",
			PerFeature: true, fit: minMax},
		{Name: "z-score", Label: "Z-score", Help: "Gives each feature mean 0 and standard deviation 1, for measurements in mixed units.",
			PerFeature: true, GivesNegatives: true, fit: zScore, fillsZeros: true},
	}
}

// LookupTransform finds a transform by name.
func LookupTransform(name string) (Transform, bool) {
	for _, transform := range Transforms() {
		if transform.Name == name {
			return transform, true
		}
	}
	return Transform{}, false
}

// Apply transforms t. What a transform learns from the data, such as a
// feature's range, it learns from study, so that new samples are treated alike.
func (tr Transform) Apply(t, study *Table) *Table {
	if tr.fit == nil {
		return t
	}
	transformRow := tr.fit(study, tr.Options)
	entries := len(t.Index)
	if tr.fillsZeros {
		entries = len(t.Samples) * len(t.Features)
	}
	out := emptyLike(t.Samples, t.Features, entries)
	for sample, id := range t.Samples {
		features, values := t.Row(sample)
		transformRow(out, id, features, values)
		out.endRow()
	}
	return out
}

// scaled divides a sample's non-zero values by its size, then applies f.
func scaled(size func(values []float64) float64, f func(float64) float64) func(*Table, Options) rowTransform {
	return func(*Table, Options) rowTransform {
		return func(out *Table, _ string, features []int32, values []float64) {
			if len(values) == 0 {
				return
			}
			divisor := size(values)
			for k, feature := range features {
				out.add(feature, f(values[k]/divisor))
			}
		}
	}
}

func identity(x float64) float64 { return x }

func one([]float64) float64 { return 1 }

func sum(values []float64) float64 {
	total := 0.0
	for _, value := range values {
		total += value
	}
	return total
}

// cumulativeSum is a thousandth of the sum of the values up to their median
// (Paulson et al. 2013).
func cumulativeSum(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	median := (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
	total := 0.0
	for _, value := range sorted {
		if value <= median {
			total += value
		}
	}
	return total / 1000
}

// addEvery adds f of every feature's value, the zeros too.
func (t *Table) addEvery(features []int32, values []float64, f func(feature int, x float64) float64) {
	next := 0
	for feature := range t.Features {
		x := 0.0
		if next < len(features) && int(features[next]) == feature {
			x = values[next]
			next++
		}
		t.add(int32(feature), f(feature, x))
	}
}
