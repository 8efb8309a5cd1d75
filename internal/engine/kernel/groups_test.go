package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// randomLabels draws labellings whose groups differ in size, and may be empty.
func randomLabels(random *rand.Rand, samples, groups, count int) (*Labels, [][]int) {
	labels, plain := NewLabels(samples, groups, count), make([][]int, count)
	for t := range plain {
		plain[t] = make([]int, samples)
		labels.Set(t, plain[t]) // a labelling may be replaced
		for sample := range samples {
			plain[t][sample] = random.IntN(groups)
		}
		labels.Set(t, plain[t])
	}
	return labels, plain
}

// aroundTiles lists samples, groups and labellings on both sides of the tiles and lanes.
var aroundTiles = [][3]int{
	{2, 2, 1}, {tileRows - 1, 2, labelLanes - 1}, {tileRows, 4, labelLanes}, {tileRows + 1, 5, labelLanes + 1},
	{70, 8, 70}, {70, 9, 5}, {tileColumns, 3, 3}, {tileColumns + 1, 300, 3}, {tileColumns + tileRows + 2, 2, 3},
}

func groupSizes(of []int, groups int) []float64 {
	sizes := make([]float64, groups)
	for _, group := range of {
		sizes[group]++
	}
	return sizes
}

// holdLabelSums compares a kernel with the definition, and to the bit with its portable twin.
func holdLabelSums(t *testing.T, kernel func(out []float64), want []float64) {
	t.Helper()
	run := func() []float64 {
		out := slices.Repeat([]float64{7}, len(want))
		kernel(out)
		return out
	}
	got := run()
	holdClose(t, "sums", got, want)
	if !slices.Equal(got, withPortable(run)) {
		t.Fatal("the portable loop gives other bits")
	}
}

func TestWithinGroupsMatchesItsDefinition(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, size := range aroundTiles {
			d := randomTriangle(random, size[0])
			labels, plain := randomLabels(random, size[0], size[1], size[2])
			want := make([]float64, len(plain))
			for k, of := range plain {
				sizes := groupSizes(of, size[1])
				for i := range d.N {
					for j := range i {
						if of[i] == of[j] {
							want[k] += d.At(i, j) * d.At(i, j) / sizes[of[i]]
						}
					}
				}
			}
			holdLabelSums(t, func(out []float64) { WithinGroups(d, labels, out) }, want)
		}
	})
}

func TestBetweenGroupsMatchesItsDefinition(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		for _, size := range aroundTiles {
			z := randomVectors(random, 3, size[0])
			labels, plain := randomLabels(random, size[0], size[1], size[2])
			want := make([]float64, len(plain))
			for k, of := range plain {
				sizes := groupSizes(of, size[1])
				for _, axis := range z {
					means := make([]float64, len(sizes))
					for sample, group := range of {
						means[group] += axis[sample] / sizes[group]
					}
					for group, mean := range means {
						want[k] += sizes[group] * mean * mean
					}
				}
			}
			holdLabelSums(t, func(out []float64) { BetweenGroups(z, labels, out) }, want)
		}
	})
}
