package scene

import (
	"math"
	"strconv"
)

// Point is a place or a step.
type Point struct{ X, Y float64 }

// Plus returns p moved by times the step.
func (p Point) Plus(times float64, step Point) Point {
	return Point{p.X + times*step.X, p.Y + times*step.Y}
}

// To returns the step from p to q.
func (p Point) To(q Point) Point { return Point{q.X - p.X, q.Y - p.Y} }

// Length returns the length of a step.
func (p Point) Length() float64 { return math.Hypot(p.X, p.Y) }

// Unit returns a step of length 1 in the same direction; no step stays none.
func (p Point) Unit() Point {
	if length := p.Length(); length > 0 {
		return Point{p.X / length, p.Y / length}
	}
	return Point{}
}

// Across returns the step turned by a right angle.
func (p Point) Across() Point { return Point{-p.Y, p.X} }

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Around returns the square that reaches radius from its centre.
func Around(centre Point, radius float64) Rect { return Rect{centre, centre}.Grown(radius) }

func (r Rect) Width() float64  { return r.Max.X - r.Min.X }
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }
func (r Rect) Centre() Point   { return Point{(r.Min.X + r.Max.X) / 2, (r.Min.Y + r.Max.Y) / 2} }

// Grown returns r with each side moved outwards.
func (r Rect) Grown(by float64) Rect {
	return Rect{Point{r.Min.X - by, r.Min.Y - by}, Point{r.Max.X + by, r.Max.Y + by}}
}

// Including returns the least rectangle that holds r and p.
func (r Rect) Including(p Point) Rect {
	return Rect{Point{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}, Point{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}}
}

// Nearest returns the point of r that is closest to p.
func (r Rect) Nearest(p Point) Point {
	return Point{min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y)}
}

// Holds reports whether p lies in r or on its edge.
func (r Rect) Holds(p Point) bool { return r.Nearest(p) == p }

// Overlaps reports whether the two share any area.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Cut returns the part of the segment from a to b that lies in r, if there is one.
func (r Rect) Cut(a, b Point) (from, to Point, ok bool) {
	step := a.To(b)
	enter, leave := 0.0, 1.0
	for _, span := range [][3]float64{{step.X, r.Min.X - a.X, r.Max.X - a.X}, {step.Y, r.Min.Y - a.Y, r.Max.Y - a.Y}} {
		speed, low, high := span[0], span[1], span[2]
		if speed != 0 {
			enter, leave = max(enter, min(low/speed, high/speed)), min(leave, max(low/speed, high/speed))
		} else if low > 0 || high < 0 {
			return a, b, false
		}
	}
	// Rounding can put the ends of a very long segment far outside.
	return r.Nearest(a.Plus(enter, step)), r.Nearest(a.Plus(leave, step)), enter <= leave
}

// Outline returns a polygon that stays within tolerance of the ellipse.
func (e Ellipse) Outline(tolerance float64) []Point {
	const fewest, most = 12, 2000
	sides := math.Pi * math.Sqrt(max(e.Radii[0], e.Radii[1])/(2*tolerance))
	points := make([]Point, int(min(max(math.Ceil(sides), fewest), most)))
	sin, cos := math.Sincos(e.Angle)
	major := Point{cos, sin}
	for k := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(points)))
		points[k] = e.Centre.Plus(e.Radii[0]*cos, major).Plus(e.Radii[1]*sin, major.Across())
	}
	return points
}

// RGB splits a colour of the form "#rrggbb".
func RGB(colour string) (r, g, b uint8) {
	value, _ := strconv.ParseUint(colour[1:], 16, 24) // the figure checks users' colours
	return uint8(value >> 16), uint8(value >> 8), uint8(value)
}

// Opacity reads one of a Style's opacities.
func Opacity(value float64) float64 {
	if value == 0 {
		return 1
	}
	return value
}
