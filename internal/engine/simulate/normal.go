package simulate

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/study"
)

// normalGroups draws independent normal features. A group's mean is 0 where it is not given.
func normalGroups(random *rand.Rand, samples int, variances []float64, means ...[]float64) *study.Study {
	return rowByRow(samples, len(variances), len(means), func(group int, row []float64) {
		for feature, variance := range variances {
			row[feature] = math.Sqrt(variance) * random.NormFloat64()
		}
		floats.Add(row[:len(means[group])], means[group])
	})
}

func hiddenDifference(random *rand.Rand, samples, _ int) *study.Study {
	return normalGroups(random, samples, []float64{3, 3, 1}, nil, []float64{0, 0, 1})
}

func threeGroups(random *rand.Rand, samples, _ int) *study.Study {
	return normalGroups(random, samples, []float64{5, 5, 1, 1}, nil, []float64{0, 0, 2, 0}, []float64{0, 0, 1, math.Sqrt(3)})
}

func noisyBlobs(random *rand.Rand, samples, features int) *study.Study {
	centres := [][]float64{{-6, -3}, {7, -3}, {-1, 6}}
	return rowByRow(samples, features, len(centres), func(group int, row []float64) {
		clear(row)
		copy(row, centres[group])
		for feature, mean := range row {
			row[feature] = math.Round(1e4*(mean+random.NormFloat64())) / 1e4 // four decimals keep a large file short
		}
	})
}

func compositional(random *rand.Rand, samples, features int) *study.Study {
	deviations := []float64{0.01, 0.2, 0.2, 0.1}
	contrast := []float64{1, -1, 0, 0}
	return rowByRow(samples, features, 2, func(group int, row []float64) {
		for feature, deviation := range deviations {
			mean := 0.25 + float64(1-2*group)*contrast[feature]/(20*math.Sqrt2)
			for row[feature] = 0; row[feature] <= 0; {
				row[feature] = mean + deviation*random.NormFloat64()
			}
		}
		floats.Scale(1/floats.Sum(row), row)
	})
}
