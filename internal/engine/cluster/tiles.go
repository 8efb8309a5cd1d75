package cluster

import "github.com/ordiscope/ordiscope/internal/engine/triangle"

// Tiles is the distances in a dendrogram's order, averaged over runs of samples
// where there are more than a picture can show.
type Tiles struct {
	// Run k is the places Edges[k] … Edges[k+1]−1 of the order.
	Edges []int `json:"edges"`
	// Means[k][l] is the mean distance between runs k and l ≤ k.
	Means [][]float32 `json:"means"`
}

// NewTiles cuts the order into at most so many runs, as equal as can be.
func NewTiles(d *triangle.Matrix, order []int, most int) Tiles {
	runs := min(most, len(order))
	t := Tiles{Edges: make([]int, runs+1), Means: make([][]float32, runs)}
	for k := range runs {
		t.Edges[k+1] = (k + 1) * len(order) / runs
		for l := range k + 1 {
			t.Means[k] = append(t.Means[k], meanBetween(d, order[t.Edges[k]:t.Edges[k+1]], order[t.Edges[l]:t.Edges[l+1]]))
		}
	}
	return t
}

func meanBetween(d *triangle.Matrix, rows, columns []int) float32 {
	sum, pairs := 0.0, 0.0
	for _, i := range rows {
		for _, j := range columns {
			if i != j {
				sum, pairs = sum+d.At(i, j), pairs+1
			}
		}
	}
	return float32(sum / max(pairs, 1))
}
