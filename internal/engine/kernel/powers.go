package kernel

import (
	"math"
	"math/bits"
)

// PowerSums holds Σ w |p − q| (p + q)^β and Σ w (p + q) (p + q)^β, the two sums of generalized UniFrac.
type PowerSums = [2]Tile

// FoldPowers is Fold for PowerSums, over the columns in which p is stored. The
// block must have factors, w is a column's weight, and β is from −1 to 0. Each
// term has ten good digits, and every processor gives the same bits.
func (b *Block) FoldPowers(slab int, weights *[TileWidth]float64, beta float64, panel *Tile, sums *PowerSums) {
	loop := active.powers
	if beta == -0.5 {
		loop = active.inverseRoots
	}
	loop(&b.masks[slab], &b.changes[slab], b.values[slab], b.slabFactors(slab), weights, beta, panel, sums)
}

// FoldShared is Fold for SumShared, whatever the block was packed for.
func (b *Block) FoldShared(slab int, panel, sums *Tile) {
	active.fold[SumShared](&b.masks[slab], nil, panel, sums)
}

// powerLoop is a runLoop for PowerSums.
type powerLoop func(masks, changes *[TileWidth]uint64, shares []float64, factors, weights *[TileWidth]float64, exponent float64, panel *Tile, sums *PowerSums)

func powersPortable(masks, changes *[TileWidth]uint64, shares []float64, factors, weights *[TileWidth]float64, exponent float64, panel *Tile, sums *PowerSums) {
	present, run := presentLanes(panel), -1
	var raised [TileWidth]float64
	for sample, mask := range masks {
		gaps, totals := &sums[0][sample], &sums[1][sample]
		for ; mask != 0; mask &= mask - 1 {
			column := bits.TrailingZeros64(mask)
			run += int(changes[sample] >> column & 1)
			p, weight := float64(factors[column]*shares[run]), weights[column]
			raiseLanes(p, exponent, present[column], &panel[column], &raised)
			for lane, q := range &panel[column] {
				term := weight * raised[lane]
				gaps[lane], totals[lane] = math.FMA(term, math.Abs(p-q), gaps[lane]), math.FMA(term, p+q, totals[lane])
			}
		}
	}
}

// raiseLanes finds (p + q)^exponent. Most lanes have q = 0, and so the same power.
func raiseLanes(p, exponent float64, present uint64, qs, raised *[TileWidth]float64) {
	raise := power
	if exponent == -0.5 {
		raise = inverseRoot
	}
	alone := raise(p, exponent)
	for lane := range raised {
		raised[lane] = alone
	}
	for ; present != 0; present &= present - 1 {
		lane := bits.TrailingZeros64(present)
		raised[lane] = raise(p+qs[lane], exponent)
	}
}

func presentLanes(panel *Tile) (present [TileWidth]uint64) {
	for column := range panel {
		for lane, q := range &panel[column] {
			present[column] |= min(math.Float64bits(q), 1) << lane
		}
	}
	return present
}

// inverseRoot is x^−½ by multiplications, of which a core does many in the time of
// a root and a division. Halving the exponent's bits is right within 4%, and
// each step, the series of u^−½ about 1 up to its square, triples the digits.
func inverseRoot(x, _ float64) float64 {
	y := math.Float64frombits(0x5fe6eb50c7b537a9 - math.Float64bits(x)>>1)
	for range 2 {
		u := x * y * y
		y *= math.FMA(math.FMA(3.0/8, u, -10.0/8), u, 15.0/8)
	}
	return y
}

// power is 2^(exponent × log₂ x), in steps that vectors can take.
func power(x, exponent float64) float64 {
	// x is 2^whole × m, with m from √½ to √2, where the series of ln m = 2 atanh((m − 1) / (m + 1)) is short.
	half := math.Float64bits(math.Sqrt2 / 2)
	shifted := math.Float64bits(x) + math.Float64bits(1) - half
	whole, m := float64(int(shifted>>52)-1023), math.Float64frombits(shifted&(1<<52-1)+half)
	ratio := (m - 1) / (m + 1)
	y := float64(exponent * math.FMA(ratio, polynomial(ratio*ratio, logSeries), whole))

	// Adding rounder leaves the nearest integer in the last bits, from where it joins the result's exponent.
	const rounder = 3 << 51
	rounded := y + rounder
	return math.Float64frombits(math.Float64bits(polynomial(y-(rounded-rounder), exp2Series)) + math.Float64bits(rounded)<<52)
}

const twoOverLn2 = 2 / math.Ln2

var (
	logSeries  = []float64{twoOverLn2, twoOverLn2 / 3, twoOverLn2 / 5, twoOverLn2 / 7, twoOverLn2 / 9, twoOverLn2 / 11}
	exp2Series = func() []float64 {
		taylor := []float64{1}
		for k := 1.0; k < 10; k++ {
			taylor = append(taylor, taylor[len(taylor)-1]*math.Ln2/k)
		}
		return taylor
	}()
)

// polynomial takes the coefficients from the constant one up.
func polynomial(x float64, coefficients []float64) float64 {
	value := coefficients[len(coefficients)-1]
	for k := len(coefficients) - 2; k >= 0; k-- {
		value = math.FMA(value, x, coefficients[k])
	}
	return value
}
