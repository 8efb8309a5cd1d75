package figure

import (
	"math"
	"strconv"
	"strings"
)

// scale places a continuous variable's numbers from 0 to 1.
type scale struct {
	low, high float64
	log       bool
}

// scale spans the whole study's numbers. It reports false if none can be placed.
func (v *variable) scale() (scale, bool) {
	s := scale{low: math.Inf(1), high: math.Inf(-1), log: v.log}
	for _, number := range v.whole.Numbers {
		if s.takes(number) {
			s.low, s.high = min(s.low, number), max(s.high, number)
		}
	}
	return s, s.low <= s.high
}

func (s scale) takes(number float64) bool { return !math.IsNaN(number) && (!s.log || number > 0) }

func (s scale) at(number float64) float64 {
	low, high := s.low, s.high
	if s.log {
		low, high, number = math.Log(low), math.Log(high), math.Log(number)
	}
	if high == low {
		return 0.5
	}
	return min(max((number/2-low/2)/(high/2-low/2), 0), 1) // halved, so that no difference overflows
}

// ticks returns a few round numbers on the scale, or its ends if it holds too few.
func (s scale) ticks() []float64 {
	const about = 4
	ticks := roundNumbers(s.low, s.high, about)
	if s.log {
		ticks = nil
		from, to := math.Ceil(math.Log10(s.low)), math.Log10(s.high)
		for power := from; power <= to+1e-9; power += max(1, math.Ceil((to-from)/about)) {
			ticks = append(ticks, math.Pow(10, power))
		}
	}
	switch {
	case s.low == s.high:
		return []float64{s.low}
	case len(ticks) < 2:
		return []float64{s.low, s.high}
	}
	return ticks
}

// roundStep returns the 1, 2 or 5 times a power of ten that is nearest to length.
func roundStep(length float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(length)))
	for _, step := range [][2]float64{{1, math.Sqrt2}, {2, math.Sqrt(10)}, {5, math.Sqrt(50)}} {
		if length < step[1]*power {
			return step[0] * power
		}
	}
	return 10 * power
}

func roundNumbers(low, high, about float64) []float64 {
	return multiples(roundStep((high-low)/about), low, high)
}

// multiples returns those of step from low to high; none if floats cannot tell them apart.
func multiples(step, low, high float64) []float64 {
	const slack, largestExact = 1e-9, 1e14
	first, last := math.Ceil(low/step-slack), math.Floor(high/step+slack)
	if !(max(math.Abs(first), math.Abs(last)) < largestExact) {
		return nil
	}
	var numbers []float64
	for k := first; k <= last; k++ {
		numbers = append(numbers, k*step)
	}
	return numbers
}

// write gives one of the variable's numbers as a legend shows it.
func (v *variable) write(number float64) string {
	if v.share {
		return significant(100*number, 3) + "%"
	}
	return significant(number, 5)
}

// significant rounds to at most the given digits, with an exponent only where
// plain decimals would be long. Whole numbers below a thousand million stay whole.
func significant(number float64, digits int) string {
	size := math.Abs(number)
	if size != 0 && (size < 1e-5 || size >= 1e9) {
		return trueMinus(strconv.FormatFloat(number, 'g', digits, 64))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', digits, 64), 64)
	if size >= math.Pow(10, float64(digits)) {
		rounded = math.Round(number)
	}
	return trueMinus(strconv.FormatFloat(rounded+0, 'f', -1, 64))
}

// tickLabel writes a multiple of step with as many decimals as step has.
func tickLabel(number, step float64) string {
	if step < 1e-6 || step >= 1e6 {
		return significant(number, 12)
	}
	decimals := max(0, int(-math.Floor(math.Log10(step)+1e-9)))
	return trueMinus(strconv.FormatFloat(number+0, 'f', decimals, 64))
}

func trueMinus(number string) string { return strings.ReplaceAll(number, "-", "−") }
