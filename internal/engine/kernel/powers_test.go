package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPowersMatchTheStandardLibraryToTenDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100_000 {
		x, exponent := math.Pow(10, 300-600*random.Float64()), -random.Float64()
		if got, want := power(x, exponent), math.Pow(x, exponent); !(math.Abs(got/want-1) < 1e-10) {
			t.Fatalf("%g^%g is %g, and math.Pow gives %g", x, exponent, got, want)
		}
		if got := inverseRoot(x, 0); !(math.Abs(got*math.Sqrt(x)-1) < 1e-10) {
			t.Fatalf("%g^−½ is %g, and math.Sqrt gives %g", x, got, 1/math.Sqrt(x))
		}
	}
}

func TestPowerSumsMatchTheirDefinitions(t *testing.T) {
	onEveryProcessor(t, func(t *testing.T, random *rand.Rand) {
		packer, weights := packing{factored: true}.packer(random, TileWidth-1), new([TileWidth]float64)
		own, ownRows := randomBlock(random, packer, TileWidth, TileWidth-1, 0.7)
		other, otherRows := randomBlock(random, packer, TileWidth-1, TileWidth-1, 0.3)
		for column := range weights {
			weights[column] = random.Float64()
		}
		for _, beta := range []float64{-1, -0.75, -0.5, -0.01} {
			run := func() (sums PowerSums) {
				var panel Tile
				own.Unpack(0, &panel)
				other.FoldPowers(0, weights, beta, &panel, &sums)
				return sums
			}
			got := run()
			for j, theirs := range otherRows {
				for i, mine := range ownRows {
					gap, total := 0.0, 0.0
					for column, p := range theirs {
						if q := mine[column]; p > 0 {
							gap += weights[column] * math.Abs(p-q) * math.Pow(p+q, beta)
							total += weights[column] * math.Pow(p+q, beta+1)
						}
					}
					if !(math.Abs(got[0][j][i]-gap) <= 1e-10*gap && math.Abs(got[1][j][i]-total) <= 1e-10*total) {
						t.Fatalf("β = %g: the sums are %g and %g, and by definition %g and %g", beta, got[0][j][i], got[1][j][i], gap, total)
					}
				}
			}
			if got != withPortable(run) {
				t.Errorf("β = %g: the portable loop gives other bits", beta)
			}
		}
	})
}
