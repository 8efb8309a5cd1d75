package distance

import "math"

func localWeightedUniFrac(in Input) (Local, error) {
	return absoluteDifferences(in, branchForm{onTree: true}), nil
}

func localNormalizedUniFrac(in Input) (Local, error) {
	return absoluteDifferences(in, branchForm{onTree: true, ratio: true}), nil
}

func localUnweightedUniFrac(in Input) (Local, error) { return newPresenceSum(in, true), nil }

// absoluteDifferences is Σ l abs(p − q), over Σ l (p + q) if the form is a ratio.
func absoluteDifferences(in Input, form branchForm) Local {
	form.term = func(p, q float64) (f, g float64) { return math.Abs(p - q), p + q }
	form.overlap = func(length, p float64, holders []int32, q []float64, sums []fraction) {
		for k, j := range holders {
			sums[j].above += length * (math.Abs(p-q[k]) - math.Abs(p) - math.Abs(q[k]))
		}
	}
	slopes := func(p, q float64) termSlopes { return termSlopes{absSlopes(p, q), 1} }
	corrections := func(p float64, holders []int32, q []float64, weights []fraction) [2]float64 {
		// Most branches are absent from the sample, and there every holder has more.
		if p == 0 && form.onTree {
			all := 0.0
			for _, j := range holders {
				all += weights[j].above
			}
			return [2]float64{Above: -2 * all}
		}
		// Signs are taken by their bits, since a branch on them would often be guessed wrong.
		var all, rising, falling float64
		for k, j := range holders {
			weight, gap, tie := weights[j].above, p-q[k], cancelled*math.Abs(q[k])
			all, rising, falling = all+weight, rising+weight*math.Copysign(1, gap+tie), falling+weight*math.Copysign(1, gap-tie)
		}
		alone := absSlopes(p, 0)
		return [2]float64{Above: rising - all*alone[Above], Below: falling - all*alone[Below]}
	}
	return kinked{newBranchSum(in, form), slopes, corrections}
}

func localGeneralizedUniFrac(in Input) (Local, error) {
	alpha := uniFracAlpha.In(in.Parameters)
	if alpha == 1 {
		return localNormalizedUniFrac(in)
	}
	sum := newBranchSum(in, branchForm{onTree: true, ratio: true, term: func(p, q float64) (f, g float64) {
		if p+q <= 0 {
			return 0, 0
		}
		g = math.Pow(p+q, alpha)
		return g * math.Abs(p-q) / (p + q), g
	}})
	slopes := func(p, q float64) (slopes termSlopes) {
		if p == 0 {
			return slopes // only an absent feature can raise this branch, and those are stepped
		}
		weight := math.Pow(p+q, alpha) / (p + q)
		for side, sign := range absSlopes(p, q) {
			slopes.f[side] = weight * (sign + (alpha-1)*math.Abs(p-q)/(p+q))
		}
		slopes.g = alpha * weight
		return slopes
	}
	corrections := func(p float64, holders []int32, q []float64, weights []fraction) (total [2]float64) {
		alone := slopes(p, 0)
		for k := 0; k < len(holders) && p > 0; k++ {
			both, weight := slopes(p, q[k]), weights[holders[k]]
			for side := range total {
				total[side] += weight.above*(both.f[side]-alone.f[side]) + weight.below*(both.g-alone.g)
			}
		}
		return total
	}
	return steepAtZero{kinked{sum, slopes, corrections}, stepped{sum, smallestStep(in.Table)}}, nil
}

// steepAtZero is generalized UniFrac below α = 1. A branch that neither sample
// has grows as p^α, whose slope at 0 is infinite, so absent features take a step.
type steepAtZero struct {
	kinked
	absent stepped
}

// Axes implements Local.
func (s steepAtZero) Axes(x []float64, a [][]float64, side Side) [][]float64 {
	axes, steps := s.kinked.Axes(x, a, side), s.absent.Axes(x, a, side)
	for k := range axes {
		for feature, value := range x {
			if value == 0 {
				axes[k][feature] = steps[k][feature]
			}
		}
	}
	return axes
}

// ForPresent implements Costly.
func (s steepAtZero) ForPresent() Local { return s.kinked }

// Costly is a Local whose absent features take most of its time.
type Costly interface {
	// ForPresent returns a Local whose axes are right only for the features that x has.
	ForPresent() Local
}
