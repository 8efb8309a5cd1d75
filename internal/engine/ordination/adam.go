package ordination

import "math"

const (
	adamRate                 = 0.02
	adamMomentum, adamMemory = 0.9, 0.999
)

// adam is Kingma and Ba's optimiser, with cosine decay, for a map whose samples
// each have a gradient in one of an epoch's steps. The idle steps are folded into
// that one: the averages decay for all of them, and the move, which they would
// have spread out, is √steps times the rate.
type adam struct {
	mean, square     Map
	momentum, memory float64
	fullRate         float64
	// These follow the epoch.
	rate, meanBias, squareBias float64
}

func newAdam(samples, dims, stepsPerEpoch int) *adam {
	steps := min(float64(stepsPerEpoch), 100) // beyond this a move would cross the map
	return &adam{
		mean: NewMap(samples, dims), square: NewMap(samples, dims),
		momentum: math.Pow(adamMomentum, steps), memory: math.Pow(adamMemory, steps),
		fullRate: adamRate * math.Sqrt(steps),
	}
}

func (a *adam) beginEpoch(epoch, epochs int) {
	a.rate = a.fullRate * (1 + math.Cos(math.Pi*float64(epoch)/float64(epochs))) / 2
	a.meanBias, a.squareBias = 1-math.Pow(a.momentum, float64(epoch+1)), 1-math.Pow(a.memory, float64(epoch+1))
}

// step moves some samples. Calls for different samples may run at once.
func (a *adam) step(z Map, samples []int, gradient Map) {
	for k, axis := range gradient {
		mean, square := a.mean[k], a.square[k]
		for place, g := range axis {
			i := samples[place]
			mean[i] = a.momentum*mean[i] + (1-a.momentum)*g
			square[i] = a.memory*square[i] + (1-a.memory)*g*g
			z[k][i] -= a.rate * mean[i] / a.meanBias / (math.Sqrt(square[i]/a.squareBias) + 1e-12)
		}
	}
}
