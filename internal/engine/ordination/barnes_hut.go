package ordination

import "slices"

// A cell counts as one body when its diagonal is below openingAngle times its distance.
const openingAngle = 0.6

// cellTree halves a map's points again and again along the widest side.
type cellTree struct {
	points []point
	// cells is in preorder.
	cells []cell
}

type cell struct {
	centre point
	count  float64
	// near is the squared distance within which the cell must be opened: 0 for a leaf.
	near float64
	// skip is the first cell that is not inside this one.
	skip int
}

func newCellTree(z Map) *cellTree {
	t := &cellTree{points: z.points(), cells: make([]cell, 0, 2*z.Len())}
	t.grow(slices.Clone(t.points))
	return t
}

func (t *cellTree) grow(points []point) {
	low, high, sum := points[0], points[0], point{}
	for _, p := range points {
		low = point{min(low.x, p.x), min(low.y, p.y), min(low.z, p.z)}
		high = point{max(high.x, p.x), max(high.y, p.y), max(high.z, p.z)}
		sum = sum.plus(1, p)
	}
	at, count, size := len(t.cells), float64(len(points)), high.minus(low)
	t.cells = append(t.cells, cell{centre: point{}.plus(1/count, sum), count: count})

	side := func(p point) float64 {
		switch {
		case size.x >= size.y && size.x >= size.z:
			return p.x
		case size.y >= size.z:
			return p.y
		}
		return p.z
	}
	middle, cut := (side(low)+side(high))/2, 0
	for k, p := range points {
		if side(p) < middle {
			points[k], points[cut] = points[cut], p
			cut++
		}
	}
	if cut > 0 { // else the points are in one place
		t.cells[at].near = size.square() / (openingAngle * openingAngle)
		t.grow(points[:cut])
		t.grow(points[cut:])
	}
	t.cells[at].skip = len(t.cells)
}

// repel returns Σ q² (p − z_j) and Σ q, with q = 1/(1 + r²), over the points other than p, which is one of them.
func (t *cellTree) repel(p point) (force point, kernels float64) {
	for at := 0; at < len(t.cells); {
		c := &t.cells[at]
		gap := p.minus(c.centre)
		square := gap.square()
		if square < c.near {
			at++
			continue
		}
		q := 1 / (1 + square)
		force, kernels, at = force.plus(c.count*q*q, gap), kernels+c.count*q, c.skip
	}
	return force, kernels - 1
}
