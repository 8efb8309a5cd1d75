package table

import (
	"hash/fnv"
	"math/bits"
	"math/rand/v2"
)

// Draw says how many reads rarefying takes from each sample, and by what seed.
type Draw struct {
	Depth int
	Seed  uint64
}

// rarefy draws reads without replacement from whole counts. Each sample's draw
// is seeded by its id, so it stays the same when other samples are left out.
func rarefy(_ *Table, draw Draw) rowTransform {
	return func(out *Table, sample string, features []int32, values []float64) {
		id := fnv.New64a()
		id.Write([]byte(sample))
		random := rand.New(rand.NewPCG(draw.Seed, id.Sum64()))

		reads, left := newUrn(values), int64(sum(values))
		drawn := make([]float64, len(values))
		for range min(int64(draw.Depth), left) {
			drawn[reads.take(random.Int64N(left))]++
			left--
		}
		for k, feature := range features {
			out.add(feature, drawn[k])
		}
	}
}

// urn is a Fenwick tree of counts, so a draw costs the logarithm of the number
// of features however deep the sample is.
type urn []int64

func newUrn(counts []float64) urn {
	u := make(urn, len(counts)+1)
	for k, count := range counts {
		node := k + 1
		u[node] += int64(count)
		if parent := node + node&-node; parent < len(u) {
			u[parent] += u[node]
		}
	}
	return u
}

// take removes the read at a place, and returns which count it was in.
func (u urn) take(place int64) int {
	at := 0
	for step := 1 << bits.Len(uint(len(u))); step > 0; step /= 2 {
		switch next := at + step; {
		case next >= len(u):
		case u[next] <= place:
			place -= u[next]
			at = next
		default:
			u[next]--
		}
	}
	return at
}
