package png

import (
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// stroke returns a band along each segment and a disc at each end and corner.
// All wind the same way, so that where they overlap they add and do not cancel.
func stroke(path scene.Path, tolerance float64) [][]scene.Point {
	half := path.LineWidth / 2
	points := path.Points
	var polygons [][]scene.Point
	var before scene.Point
	if path.Closed {
		before = points[len(points)-1].To(points[0]).Unit().Across()
	}
	for k, from := range points {
		var side scene.Point
		if k+1 < len(points) || path.Closed {
			to := points[(k+1)%len(points)]
			side = from.To(to).Unit().Across()
			polygons = append(polygons, []scene.Point{from.Plus(-half, side), to.Plus(-half, side), to.Plus(half, side), from.Plus(half, side)})
		}
		// On a smooth curve the bands leave no gap to fill, and discs would roughen its edge.
		const gapInTolerances = 8
		if gap := half * before.To(side).Length(); gap > gapInTolerances*tolerance {
			polygons = append(polygons, scene.Ellipse{Centre: from, Radii: [2]float64{half, half}}.Outline(tolerance))
		}
		before = side
	}
	return polygons
}

// letters returns the outlines of a line of text.
func letters(text scene.Text) ([][]scene.Point, error) {
	along := scene.Point{X: 1}
	if text.Upwards {
		along = scene.Point{Y: -1}
	}
	glyphs := text.Font.Face.Glyphs(typeface.Clean(text.Text))
	pen := text.At.Plus(-float64(text.Anchor)*text.Font.Width(glyphs), along)
	unit := text.Font.Size / float64(fixed.I(typeface.UnitsPerEm))
	onPage := func(p fixed.Point26_6) scene.Point {
		return pen.Plus(unit*float64(p.X), along).Plus(unit*float64(p.Y), along.Across())
	}
	var polygons [][]scene.Point
	for _, glyph := range glyphs {
		segments, err := text.Font.Face.Outline(glyph)
		if err != nil {
			return nil, err
		}
		for _, segment := range segments {
			last, point := len(polygons)-1, onPage(segment.Args[0])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				polygons = append(polygons, []scene.Point{point})
			case sfnt.SegmentOpLineTo:
				polygons[last] = append(polygons[last], point)
			case sfnt.SegmentOpQuadTo: // TrueType has no cubic curves
				polygons[last] = appendCurve(polygons[last], point, onPage(segment.Args[1]))
			}
		}
		pen = pen.Plus(text.Font.Width(string(glyph)), along)
	}
	return polygons, nil
}

func appendCurve(polygon []scene.Point, control, end scene.Point) []scene.Point {
	const steps = 6
	start := polygon[len(polygon)-1]
	for step := range steps {
		t := float64(step+1) / steps
		polygon = append(polygon, start.Plus(2*t*(1-t), start.To(control)).Plus(t*t, start.To(end)))
	}
	return polygon
}

// clipped cuts a polygon to a rectangle, side by side (Sutherland and Hodgman).
func clipped(polygon []scene.Point, r scene.Rect) []scene.Point {
	if !slices.ContainsFunc(polygon, func(p scene.Point) bool { return !r.Holds(p) }) {
		return polygon
	}
	for _, inside := range []func(scene.Point) float64{
		func(p scene.Point) float64 { return p.X - r.Min.X },
		func(p scene.Point) float64 { return r.Max.X - p.X },
		func(p scene.Point) float64 { return p.Y - r.Min.Y },
		func(p scene.Point) float64 { return r.Max.Y - p.Y },
	} {
		var kept []scene.Point
		for k, from := range polygon {
			to := polygon[(k+1)%len(polygon)]
			a, b := inside(from), inside(to)
			if a >= 0 {
				kept = append(kept, from)
			}
			if (a < 0) != (b < 0) {
				kept = append(kept, from.Plus(a/(a-b), from.To(to)))
			}
		}
		polygon = kept
	}
	return polygon
}
