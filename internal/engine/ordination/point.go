package ordination

// point is one sample's place; on a flat map its z is 0.
type point struct{ x, y, z float64 }

func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y, p.z - q.z} }

// plus returns p + factor × q.
func (p point) plus(factor float64, q point) point {
	return point{p.x + factor*q.x, p.y + factor*q.y, p.z + factor*q.z}
}

func (p point) square() float64 { return p.x*p.x + p.y*p.y + p.z*p.z }

func (z Map) points() []point {
	points := make([]point, z.Len())
	for i := range points {
		points[i].x, points[i].y = z[0][i], z[1][i]
		if len(z) == 3 {
			points[i].z = z[2][i]
		}
	}
	return points
}

func (z Map) set(i int, p point) {
	z[0][i], z[1][i] = p.x, p.y
	if len(z) == 3 {
		z[2][i] = p.z
	}
}
