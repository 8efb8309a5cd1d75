package distance

import (
	"context"
	"math"
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

var uniFracAlpha = parameter.Spec{
	Name: "alpha", Label: "α", Min: 0, Max: 1, Default: 0.5,
	Help: "How much abundant lineages count in generalized UniFrac: 1 is the weighted normalized form, and 0 counts all alike.",
}

// generalizedUniFrac is Σ l (p + q)^(α−1) |p − q| / Σ l (p + q)^α (Chen et al. 2012).
// Its rows hold l p, as weighted UniFrac's do, which leaves each branch the weight w = l^(1−α).
func generalizedUniFrac(ctx context.Context, in Input) (Metric, error) {
	if err := checkBranches(in); err != nil {
		return nil, err
	}
	g := &generalized{alpha: uniFracAlpha.In(in.Parameters), cancelled: ctx.Err}
	if g.alpha == 1 {
		return weightedNormalizedUniFrac(ctx, in)
	}
	rows := branchRows(in, asLong)
	g.weights, g.totals = make([]float64, rows.columns), make([]float64, len(rows.samples))
	for branch, length := range rows.factors {
		g.weights[branch] = math.Pow(length, 1-g.alpha)
	}
	var err error
	g.index, err = newIndex(ctx, rows, kernel.SumMinima, func(sample int, row sparseRow) { g.totals[sample] = g.alone(row) })
	if err != nil {
		return nil, err
	}
	g.slabWeights = make([][kernel.TileWidth]float64, kernel.Tiles(g.width))
	for branch, place := range g.place {
		if place >= 0 {
			g.slabWeights[place/kernel.TileWidth][place%kernel.TileWidth] = g.weights[branch]
		}
	}
	for _, row := range g.rare {
		g.rareTotals = append(g.rareTotals, g.alone(row))
	}
	for _, amount := range g.lists.amounts {
		g.powers = append(g.powers, g.power(amount))
	}
	return g, nil
}

// generalized takes the common branches in tiles. It counts the rare ones as if
// a pair had none in common, and corrects that for those that it has.
type generalized struct {
	*index
	alpha float64
	// cancelled is asked within a task, which in a large study takes seconds.
	cancelled func() error
	// weights has an entry for every branch, and slabWeights for the common ones.
	weights     []float64
	slabWeights [][kernel.TileWidth]float64
	// totals holds each sample's Σ w p^α, rareTotals the part of it in rare branches, and powers each listed p^α.
	totals, rareTotals, powers []float64
}

type fraction struct{ above, below float64 }

// powerSpace is what one block's rows are computed in.
type powerSpace struct {
	// panel holds a slab's q, and powers its w q^α.
	panel, powers kernel.Tile
	sums          [blocksAtOnce]kernel.PowerSums
	met           [blocksAtOnce]kernel.Tile
	// fractions holds each of the block's samples against all samples up to the block's last.
	fractions [kernel.TileWidth][]fraction
}

var powerSpaces = sync.Pool{New: func() any { return new(powerSpace) }}

// Rows implements Metric.
func (g *generalized) Rows(from, to int, out []float32) {
	w := powerSpaces.Get().(*powerSpace)
	defer powerSpaces.Put(w)
	read, readOther := sync.OnceValue(g.rows.open), sync.OnceValue(g.rows.open)
	for i := from; i < to; i++ {
		if i == from || i%kernel.TileWidth == 0 {
			g.sumCommon(i/kernel.TileWidth, w)
		}
		if g.cancelled() != nil {
			return
		}
		sums := w.fractions[i%kernel.TileWidth][:i]
		for k, branch := range g.rare[i].columns {
			g.correct(branch, g.rare[i].values[k], sums)
		}
		row := out[triangle.Offset(i)-triangle.Offset(from):]
		for j, sum := range sums {
			if !(sum.above > cancellation*sum.below) {
				sum = g.direct(read()(i), readOther()(j))
			}
			if row[j] = 0; sum.above > 0 {
				row[j] = float32(sum.above / sum.below)
			}
		}
	}
}

// sumCommon fills w.fractions. The tiles cover the common branches that the
// earlier sample has. Any other branch adds the same to both sums: w p^α for each sample.
func (g *generalized) sumCommon(block int, w *powerSpace) {
	for first := 0; first <= block; first += blocksAtOnce {
		others := g.blocks[first:min(first+blocksAtOnce, block+1)]
		g.foldTiles(g.blocks[block], others, w)
		for lane, total := range g.totals[block*kernel.TileWidth : min((block+1)*kernel.TileWidth, len(g.totals))] {
			w.fractions[lane] = w.fractions[lane][:first*kernel.TileWidth]
			for j := first * kernel.TileWidth; j < min((first+len(others))*kernel.TileWidth, len(g.totals)); j++ {
				k, sample := j/kernel.TileWidth-first, j%kernel.TileWidth
				apart := total - w.met[k][sample][lane] + g.rareTotals[j]
				w.fractions[lane] = append(w.fractions[lane], fraction{w.sums[k][0][sample][lane] + apart, w.sums[k][1][sample][lane] + apart})
			}
		}
	}
}

func (g *generalized) foldTiles(own *kernel.Block, others []*kernel.Block, w *powerSpace) {
	clear(w.sums[:len(others)])
	clear(w.met[:len(others)])
	for slab := 0; slab < len(g.slabWeights) && g.cancelled() == nil; slab++ {
		weights := &g.slabWeights[slab]
		own.Unpack(slab, &w.panel)
		for column, weight := range weights {
			for lane, q := range &w.panel[column] {
				w.powers[column][lane] = weight * g.power(q)
			}
		}
		for k, other := range others {
			other.FoldPowers(slab, weights, g.alpha-1, &w.panel, &w.sums[k])
			other.FoldShared(slab, &w.powers, &w.met[k])
		}
	}
}

func (g *generalized) correct(branch int32, p float64, sums []fraction) {
	holders, amounts := g.lists.of(branch)
	weight, own, powers := g.weights[branch], g.power(p), g.powers[g.lists.start[branch]:]
	for k := 0; k < len(holders) && int(holders[k]) < len(sums); k++ {
		q, apart := amounts[k], own+powers[k]
		together := g.power(p + q)
		sum := &sums[holders[k]]
		sum.above += weight * (together*math.Abs(p-q)/(p+q) - apart)
		sum.below += weight * (together - apart)
	}
}

func (g *generalized) direct(a, b sparseRow) (sum fraction) {
	for branch, values := range a.beside(b) {
		p, q := values.p, values.q
		term := g.weights[branch] * g.power(p+q)
		sum.above += term * math.Abs(p-q) / (p + q)
		sum.below += term
	}
	return sum
}

// alone returns Σ w p^α.
func (g *generalized) alone(row sparseRow) (sum float64) {
	for k, branch := range row.columns {
		sum += g.weights[branch] * g.power(row.values[k])
	}
	return sum
}

// power is x^α, and 0 for an absent branch even where α is 0.
func (g *generalized) power(x float64) float64 {
	switch {
	case g.alpha == 0.5:
		return math.Sqrt(x)
	case x == 0:
		return 0
	}
	return math.Exp(g.alpha * math.Log(x))
}
