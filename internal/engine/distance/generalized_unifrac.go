package distance

import (
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

var uniFracAlpha = parameter.Spec{
	Name: "alpha", Label: "α", Min: 0, Max: 1, Default: 0.5,
	Help: "How much abundant lineages count in generalized UniFrac: 1 is the weighted normalized form, and 0 counts all alike.",
}

// generalizedUniFrac is Σ l (p + q)^(α−1) |p − q| / Σ l (p + q)^α (Chen et al. 2012).
func generalizedUniFrac(ctx context.Context, in Input) (Metric, error) {
	if err := checkBranches(in); err != nil {
		return nil, err
	}
	g := &generalized{lengths: in.Tree.Length, alpha: uniFracAlpha.In(in.Parameters), totals: make([]float64, len(in.Table.Samples))}
	if g.alpha == 1 {
		return weightedNormalizedUniFrac(ctx, in)
	}
	const allRare = 1
	shares := branchRows(in, unweighted)
	var err error
	g.index, err = newIndex(ctx, shares, kernel.SumMinima, allRare, func(sample int, row sparseRow) {
		for k, branch := range row.columns {
			g.totals[sample] += g.length(branch) * g.power(row.values[k])
		}
	})
	if err != nil {
		return nil, err
	}
	g.powers = make([]float64, len(g.lists.amounts))
	for k, share := range g.lists.amounts {
		g.powers[k] = g.power(share)
	}
	return g, nil
}

// generalized begins each pair as if its samples had no branch in common, when
// both sums are Σ l p^α + Σ l q^α, and corrects that for the branches that they share.
type generalized struct {
	*index
	alpha   float64
	lengths []float64
	// totals holds each sample's Σ l p^α, and powers each listed share's p^α.
	totals, powers []float64
}

// Rows implements Metric.
func (g *generalized) Rows(from, to int, out []float32) {
	sums := make([]fraction, to)
	for i := from; i < to; i++ {
		own := g.rare[i]
		for j := range i {
			sums[j] = fraction{g.totals[i] + g.totals[j], g.totals[i] + g.totals[j]}
		}
		for k, branch := range own.columns {
			g.correct(branch, own.values[k], sums[:i])
		}
		row := out[triangle.Offset(i)-triangle.Offset(from):]
		for j, sum := range sums[:i] {
			if !(sum.above > cancellation*sum.below) {
				sum = g.direct(own, g.rare[j])
			}
			if row[j] = 0; sum.above > 0 {
				row[j] = float32(sum.above / sum.below)
			}
		}
	}
}

type fraction struct{ above, below float64 }

func (g *generalized) correct(branch int32, p float64, sums []fraction) {
	holders, shares := g.lists.of(branch)
	length, own, powers := g.length(branch), g.power(p), g.powers[g.lists.start[branch]:]
	for k := 0; k < len(holders) && int(holders[k]) < len(sums); k++ {
		q, apart := shares[k], own+powers[k]
		together := g.power(p + q)
		sum := &sums[holders[k]]
		sum.above += length * (together*math.Abs(p-q)/(p+q) - apart)
		sum.below += length * (together - apart)
	}
}

func (g *generalized) direct(a, b sparseRow) (sum fraction) {
	for branch, shares := range a.beside(b) {
		p, q := shares.p, shares.q
		weight := g.length(branch) * g.power(p+q)
		sum.above += weight * math.Abs(p-q) / (p + q)
		sum.below += weight
	}
	return sum
}

func (g *generalized) length(branch int32) float64 { return g.lengths[len(g.lengths)-1-int(branch)] }

func (g *generalized) power(share float64) float64 {
	if g.alpha == 0.5 {
		return math.Sqrt(share)
	}
	return math.Exp(g.alpha * math.Log(share))
}
