package stats

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// ConventionalLevel is the p-value at which a reader takes a difference as found.
const ConventionalLevel = 0.05

// Permdisp is Anderson's (2006) test of whether groups differ in spread: the F
// test, by permutation, of the samples' distances to their group's centroid. Each
// distance is multiplied by √(n_g / (n_g − 1)), since a small group lies nearer its own centroid.
type Permdisp struct {
	F       float64  `json:"f"`
	P       float64  `json:"p"`
	Spreads []Spread `json:"spreads"`
	// Column holds the groups.
	Column   string `json:"column"`
	Shuffled string `json:"shuffled"`
	// Permutations may be fewer than the main test's, in a large study.
	Permutations int `json:"permutations"`
	// FixedCentroids says that the study is so large that the centroids were not found again in each permutation.
	FixedCentroids bool `json:"fixed_centroids,omitempty"`
	// Warning is set where unequal spread may be what PERMANOVA found.
	Warning string `json:"warning,omitempty"`
	// ToCentroid holds each sample's distance.
	ToCentroid []float64 `json:"-"`
}

// Spread is a group's mean distance to its centroid.
type Spread struct {
	Group   string  `json:"group"`
	Samples int     `json:"samples"`
	Mean    float64 `json:"mean"`
}

// Permdisp tests the spreads under the test's permutations. differ says that
// PERMANOVA told the groups apart. The result is nil, with a notice, where the
// distances to the centroids do not vary within any group.
func (t *Test) Permdisp(ctx context.Context, d *triangle.Matrix, differ bool) (*Permdisp, notice.List, error) {
	toCentroid, members := make([]float64, d.N), t.Groups.Members()
	if err := task.Each(ctx, len(members), func(group int) { centroidDistances(d, members[group], toCentroid) }); err != nil {
		return nil, nil, err
	}
	var notices notice.List
	means := t.Groups.means(toCentroid)
	var residual float64
	for sample, group := range t.Groups.Of {
		residual += math.Pow(toCentroid[sample]-means[group], 2)
	}
	if residual <= leastResidual*floats.Dot(toCentroid, toCentroid) {
		notices.Addf("dispersion-not-tested", "The dispersions of the groups were not compared (PERMDISP): within each group every sample is equally far from the centroid, "+
			"as it must be in a group of one or two.")
		return nil, notices, nil
	}

	result := &Permdisp{F: anovaRatio(toCentroid, members), Column: t.Groups.Column, Shuffled: t.Design.String(), ToCentroid: toCentroid}
	if err := t.permuteSpreads(ctx, d, result); err != nil {
		return nil, nil, err
	}
	var alone []string
	for group, name := range t.Groups.Names {
		result.Spreads = append(result.Spreads, Spread{name, t.Groups.Sizes[group], means[group]})
		if t.Groups.Sizes[group] == 1 {
			alone = append(alone, name)
		}
	}
	if len(alone) > 0 {
		notices.Addf("single-sample-group", "A group of one sample has a dispersion of 0, so PERMDISP finds unequal dispersion too often: %s.", notice.Names(alone))
	}
	if result.P <= ConventionalLevel && differ {
		result.Warning = result.warning()
		notices.Addf("unequal-spread", "%s", result.Warning)
	}
	return result, notices, nil
}

func (p *Permdisp) warning() string {
	byMean := func(a, b Spread) int { return cmp.Compare(a.Mean, b.Mean) }
	wide, tight := slices.MaxFunc(p.Spreads, byMean), slices.MinFunc(p.Spreads, byMean)
	return fmt.Sprintf("Unequal spread may be what PERMANOVA found: the samples of %q vary more than those of %q "+
		"(mean distance to the centroid %.3g against %.3g; PERMDISP p = %.2g). The groups may differ in composition too; report both tests.",
		wide.Group, tight.Group, wide.Mean, tight.Mean, p.P)
}

const (
	// A group of this many units knows its centroid well enough for a large study to keep it.
	steadyGroup, largeStudy = 100, 1000
	// quickSpreads is the number of squared distances past which the centroids are found in fewer permutations.
	quickSpreads = 3e8
)

// permuteSpreads finds the p-value. Keeping the observed centroids would reject far too
// often where a group is small, so they are found again wherever that matters and can be afforded.
func (t *Test) permuteSpreads(ctx context.Context, d *triangle.Matrix, result *Permdisp) error {
	pairs, units := 0.0, make([]int, len(t.Groups.Names))
	for _, size := range t.Groups.Sizes {
		pairs += float64(triangle.Offset(size))
	}
	for _, group := range t.shuffler.Labels {
		units[group]++
	}
	if result.Permutations = t.Permutations; !t.Exact && pairs*float64(t.Permutations) > quickSpreads {
		result.Permutations = min(t.Permutations, fewerPermutations)
	}
	if d.N > largeStudy && slices.Min(units) >= steadyGroup || pairs*float64(result.Permutations) > heavyWork {
		result.P, result.Permutations, result.FixedCentroids = t.OnMap([][]float64{result.ToCentroid}).P, t.Permutations, true
		return nil
	}

	null := make([]float64, result.Permutations)
	err := inBatches(ctx, len(null), 1, func(from, to int) error {
		toCentroid, members := make([]float64, d.N), make([][]int, len(t.Groups.Names))
		t.shuffler.each(from, to, func(permutation int, of []int) {
			for group := range members {
				members[group] = members[group][:0]
			}
			for sample, group := range of {
				members[group] = append(members[group], sample)
			}
			for _, samples := range members {
				centroidDistances(d, samples, toCentroid)
			}
			null[permutation] = anovaRatio(toCentroid, members)
		})
		return nil
	})
	result.P = PValue(result.F, null)
	return err
}

// centroidDistances sets the entries of one group's samples. It needs no eigenvectors: the
// square of a sample's distance is |mean of d² to its group's samples − Σ_{pairs in g} d² / n_g²|.
func centroidDistances(d *triangle.Matrix, samples []int, out []float64) {
	pairs := 0.0
	for i, sample := range samples {
		row, own := d.Row(sample), 0.0
		for _, other := range samples[:i] {
			square := float64(row[other]) * float64(row[other])
			own += square
			out[other] += square
		}
		out[sample], pairs = own, pairs+own
	}
	n := float64(len(samples))
	for _, sample := range samples {
		out[sample] = math.Sqrt(math.Abs(out[sample]/n-pairs/(n*n)) * n / max(n-1, 1))
	}
}

// anovaRatio returns the F of a one-way analysis of variance.
func anovaRatio(values []float64, members [][]int) float64 {
	mean := stat.Mean(values, nil)
	var between, total float64
	for _, samples := range members {
		sum := 0.0
		for _, sample := range samples {
			sum += values[sample] - mean
			total += (values[sample] - mean) * (values[sample] - mean)
		}
		between += sum * sum / float64(len(samples))
	}
	return fRatio(between, total, len(members)-1, len(values)-len(members))
}
