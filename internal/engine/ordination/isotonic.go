package ordination

import (
	"context"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// regression overwrites a map's distances r with their isotonic regression on d: the disparities.
type regression func(ctx context.Context, r *triangle.Matrix) error

// pool is a run of values that share one fitted value, and end is the place after its last.
type pool struct {
	sum, count float64
	end        int
}

func (p pool) mean() float32 { return float32(p.sum / p.count) }

// pushPool adds the next value of a sequence, and pools adjacent violators.
func pushPool(pools []pool, next pool) []pool {
	for len(pools) > 0 {
		last := pools[len(pools)-1]
		if last.sum*next.count < next.sum*last.count {
			break
		}
		next.sum, next.count, pools = next.sum+last.sum, next.count+last.count, pools[:len(pools)-1]
	}
	return append(pools, next)
}

const (
	binCount = 1 << 13
	// missingBin follows the others.
	missingBin = binCount
	// pairChunks is the fixed split of a pass over all pairs.
	pairChunks = 8
)

// bins cuts the range of the distances by the bits of a float32. That is nearly
// a log scale, so outliers cost little resolution. The first bin is for 0.
type bins struct {
	lowest int64
	shift  uint8
}

func newBins(d *triangle.Matrix) bins {
	s := summarise(d)
	b := bins{lowest: int64(math.Float32bits(s.smallest))}
	for (int64(math.Float32bits(s.largest))-b.lowest)>>b.shift >= binCount-1 {
		b.shift++
	}
	return b
}

func (b bins) of(d float32) int {
	if !known(d) {
		return missingBin
	}
	return int(min(max((int64(rankBits(d))-b.lowest)>>(b.shift&63)+1, 0), binCount-1))
}

// rankBits is in the order of the numbers, which are not negative. −0 is 0.
func rankBits(x float32) uint32 { return math.Float32bits(x) &^ (1 << 31) }

func eachChunk(ctx context.Context, pairs int, do func(chunk, from, to int)) error {
	return task.Each(ctx, pairChunks, func(chunk int) { do(chunk, chunk*pairs/pairChunks, (chunk+1)*pairs/pairChunks) })
}

// monotoneCurve is an isotonic regression among curves that are flat within
// each bin. It needs no sorting, and holds for pairs that it was not fitted to.
type monotoneCurve struct {
	bins
	levels [binCount + 1]float32
}

func (b bins) fit(ctx context.Context, d, r *triangle.Matrix) (*monotoneCurve, error) {
	type total struct{ sum, count float64 }
	totals := make([][binCount + 1]total, pairChunks)
	err := eachChunk(ctx, len(d.Data), func(chunk, from, to int) {
		own, lengths := &totals[chunk], r.Data[from:to]
		for pair, distance := range d.Data[from:to] {
			t := &own[b.of(distance)]
			t.sum += float64(lengths[pair])
			t.count++
		}
	})
	var pools []pool
	for bin := range binCount {
		next := pool{end: bin + 1}
		for chunk := range totals {
			next.sum += totals[chunk][bin].sum
			next.count += totals[chunk][bin].count
		}
		if next.count > 0 {
			pools = pushPool(pools, next)
		}
	}
	curve, bin := &monotoneCurve{bins: b}, 0
	for k, p := range pools {
		for ; bin < p.end || k == len(pools)-1 && bin < binCount; bin++ {
			curve.levels[bin] = p.mean()
		}
	}
	return curve, err
}

// apply writes the disparities of d to out, which may be d.
func (c *monotoneCurve) apply(ctx context.Context, d, out *triangle.Matrix) error {
	return eachChunk(ctx, len(d.Data), func(_, from, to int) {
		disparities := out.Data[from:to]
		for pair, distance := range d.Data[from:to] {
			disparities[pair] = c.levels[c.of(distance)]
		}
	})
}

func (b bins) regression(d *triangle.Matrix) regression {
	return func(ctx context.Context, r *triangle.Matrix) error {
		curve, err := b.fit(ctx, d, r)
		if err != nil {
			return err
		}
		return curve.apply(ctx, d, r)
	}
}

// rankedPair is a value above a pair's place in the triangle, so that integers sort by value.
type rankedPair uint64

func rank(value float32, pair uint32) rankedPair {
	return rankedPair(rankBits(value))<<32 | rankedPair(pair)
}

func (p rankedPair) value() float32 { return math.Float32frombits(uint32(p >> 32)) }
func (p rankedPair) pair() uint32   { return uint32(p) }

// ranking is the known pairs in the order of their distances.
type ranking struct {
	pairs []rankedPair
	// ties holds the runs of equal distances, each as from and to.
	ties [][2]uint32
}

// rank deals the pairs into their bins, and sorts the bins side by side.
func (b bins) rank(ctx context.Context, d *triangle.Matrix) (ranking, error) {
	starts := make([]int, missingBin+2)
	for _, distance := range d.Data {
		starts[b.of(distance)+1]++
	}
	for bin := range binCount {
		starts[bin+1] += starts[bin]
	}
	pairs, next := make([]rankedPair, starts[missingBin]), slices.Clone(starts)
	for pair, distance := range d.Data {
		if bin := b.of(distance); bin != missingBin {
			pairs[next[bin]] = rank(distance, uint32(pair))
			next[bin]++
		}
	}
	err := task.Each(ctx, binCount, func(bin int) { slices.Sort(pairs[starts[bin]:starts[bin+1]]) })

	var ties [][2]uint32
	for from, to := 0, 0; from < len(pairs); from = to {
		for to < len(pairs) && pairs[to].value() == pairs[from].value() {
			to++
		}
		if to-from > 1 {
			ties = append(ties, [2]uint32{uint32(from), uint32(to)})
		}
	}
	return ranking{pairs, ties}, err
}

// regression is exact, and lets tied distances take different values (Kruskal's
// primary approach). It is for one goroutine.
func (r ranking) regression() regression {
	pairs := slices.Clone(r.pairs)
	var pools []pool
	return func(ctx context.Context, lengths *triangle.Matrix) error {
		for k, p := range pairs {
			pairs[k] = rank(lengths.Data[p.pair()], p.pair())
		}
		err := eachChunk(ctx, len(r.ties), func(_, from, to int) {
			for _, tie := range r.ties[from:to] {
				slices.Sort(pairs[tie[0]:tie[1]])
			}
		})
		pools = pools[:0]
		for k, p := range pairs {
			pools = pushPool(pools, pool{float64(p.value()), 1, k + 1})
		}
		from := 0
		for _, pooled := range pools {
			mean := pooled.mean()
			for _, p := range pairs[from:pooled.end] {
				lengths.Data[p.pair()] = mean
			}
			from = pooled.end
		}
		return err
	}
}
