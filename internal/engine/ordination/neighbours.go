package ordination

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

var neighbourCount = parameter.Spec{
	Name: "neighbours", Label: "Neighbours", Min: 2, Max: 200, Default: 15, Whole: true,
	Help: "How many of its nearest samples each sample is linked to. A small number shows local detail, and a large one the overall shape.",
}

// neighboursFor returns the number asked for, or as many as there can be.
func neighboursFor(p Problem, most int, notices *notice.List) int {
	asked := int(neighbourCount.In(p.Parameters))
	if asked > most {
		notices.Addf("parameter-lowered", "%s are too few for %d neighbours%v, so %d were used.", notice.Count(p.Distances.N, "sample"), asked, notice.Setting("neighbours"), most)
	}
	return min(asked, most)
}

func neighboursUsed(k int) parameter.Values { return parameter.Values{neighbourCount.Name: float64(k)} }

// link leads to another sample, with a distance or a strength.
type link struct {
	to    int
	value float64
}

// graph holds each sample's links.
type graph [][]link

// nearestNeighbours links each sample to its k nearest others, the nearest
// first, and among equals the earlier.
func nearestNeighbours(ctx context.Context, d *triangle.Matrix, k int) (graph, error) {
	task.Report(ctx, "Finding neighbours", -1)
	g := make(graph, d.N)
	return g, task.Each(ctx, d.N, func(i int) {
		nearest := make([]link, 0, k+1)
		for j := range d.N {
			distance := d.At(i, j)
			if j == i || len(nearest) == k && distance >= nearest[k-1].value {
				continue
			}
			place := len(nearest)
			for place > 0 && nearest[place-1].value > distance {
				place--
			}
			nearest = slices.Insert(nearest, place, link{j, distance})[:min(len(nearest)+1, k)]
		}
		g[i] = nearest
	})
}

// symmetric returns the graph with every link both ways. Where both were there, merge makes one value of two.
func (g graph) symmetric(merge func(a, b float64) float64) graph {
	both := make(graph, len(g))
	for i, links := range g {
		for _, l := range links {
			both[i], both[l.to] = append(both[i], l), append(both[l.to], link{i, l.value})
		}
	}
	for i, links := range both {
		slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.to, b.to) })
		merged := links[:0]
		for _, l := range links {
			if last := len(merged) - 1; last >= 0 && merged[last].to == l.to {
				merged[last].value = merge(merged[last].value, l.value)
			} else {
				merged = append(merged, l)
			}
		}
		both[i] = merged
	}
	return both
}

// decay sets each link to exp(−(value − nearest)/width), at the width where measure,
// which grows with it, meets the target. The links must be in ascending order.
func decay(links []link, nearest, target float64, measure func(strengths []float64) float64) {
	reach := links[len(links)-1].value - nearest
	strengths := slices.Repeat([]float64{1}, len(links))
	low, high := -20.0, 10.0 // the logarithm of width/reach
	for reach > 0 && high-low > 1e-6 {
		middle := (low + high) / 2
		width := reach * math.Exp(middle)
		for k, l := range links {
			strengths[k] = math.Exp(-max(l.value-nearest, 0) / width)
		}
		if measure(strengths) > target {
			high = middle
		} else {
			low = middle
		}
	}
	for k := range links {
		links[k].value = strengths[k]
	}
}
