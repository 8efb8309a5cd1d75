package ordination

import (
	"context"
	"math"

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
