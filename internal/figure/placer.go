package figure

import (
	"iter"
	"math"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// label asks for a name beside a point of the page.
type label struct {
	text   string
	font   typeface.Font
	colour string
	anchor scene.Point
	// clearance is kept between anchor and text. towards is the side that is preferred, if any.
	clearance float64
	towards   scene.Point
	// insistent labels go further afield, and will cover marks rather than be left out.
	insistent bool
	// near labels would rather cover marks than stray, where a long leader would be taken for an arrow.
	near bool
}

// labelPlacer finds room for labels, first come first served. A label never
// touches another or leaves the frame, and covers as few marks as it can.
type labelPlacer struct {
	frame scene.Rect
	taken boxGrid
	marks boxGrid
	// items is what has been placed, for the layer of labels.
	items []scene.Item
}

func newLabelPlacer(frame scene.Rect) *labelPlacer {
	return &labelPlacer{frame: frame, taken: boxGrid{}, marks: boxGrid{}}
}

// reserve keeps all labels out of a box.
func (l *labelPlacer) reserve(box scene.Rect) { l.taken.add(box) }

// avoid steers labels away from a mark.
func (l *labelPlacer) avoid(box scene.Rect) {
	if box.Overlaps(l.frame) {
		l.marks.add(box)
	}
}

// avoidLine steers labels away from a segment.
func (l *labelPlacer) avoidLine(from, to scene.Point) {
	const spacing = 3
	from, to, visible := l.frame.Cut(from, to)
	along := from.To(to)
	for done := 0.0; visible && done <= along.Length(); done += spacing {
		l.marks.add(scene.Around(from.Plus(done, along.Unit()), 0.5))
	}
}

// place draws the label, and reports whether there was room for it.
func (l *labelPlacer) place(want label) bool {
	want.text = typeface.Clean(want.text)
	if want.text == "" || !l.frame.Holds(want.anchor) {
		return false
	}
	var best scene.Rect
	least, overMarks := math.Inf(1), false
	for box, detour := range candidates(want) {
		if detour >= least {
			continue
		}
		if clutter, fits := l.clutter(want, box); fits && detour+clutter < least {
			best, least, overMarks = box, detour+clutter, l.marks.count(box, 1) > 0
		}
	}
	if math.IsInf(least, 1) {
		return false
	}
	l.draw(want, best, overMarks)
	return true
}

// clutter is the cost of the marks that a box would cover and the labels that
// its leader would cross. Only an insistent label fits where there is any.
func (l *labelPlacer) clutter(want label, box scene.Rect) (cost float64, fits bool) {
	const costOfMark, mostCounted = 12.0, 20
	inner := l.frame.Grown(-0.25 * want.font.Size)
	if !inner.Holds(box.Min) || !inner.Holds(box.Max) || (!want.insistent && l.marks.count(box, 1) > 0) || l.taken.count(box, 1) > 0 {
		return 0, false
	}
	if from, to, led := leader(want, box); led && l.taken.crossed(from, to) {
		cost = 2 * costOfMark
	}
	if !want.insistent {
		return 0, cost == 0
	}
	marks := float64(l.marks.count(box, mostCounted))
	if want.near && marks > 0 {
		return cost + costOfMark/2 + marks, true
	}
	return cost + costOfMark*marks, true
}

// labelPadding surrounds a label's letters, as a share of the font's size.
const labelPadding = 0.12

// candidates yields boxes in rings about the anchor, each with what it costs in
// distance and in turning from the preferred side.
func candidates(want label) iter.Seq2[scene.Rect, float64] {
	const sides = 16
	size, rings := want.font.Size, 3
	if want.insistent {
		rings = 12
	}
	half := scene.Point{X: want.font.Width(want.text)/2 + labelPadding*size, Y: (0.5 + labelPadding) * size}
	preferred := math.Atan2(want.towards.Y, want.towards.X)
	return func(yield func(scene.Rect, float64) bool) {
		for ring := range rings {
			for side := range sides {
				turned := 2 * math.Pi / sides * float64((side+1)/2*(1-side%2*2)) // 0, −1, 1, −2…
				sin, cos := math.Sincos(preferred + turned)
				near := want.anchor.Plus(want.clearance+0.8*size*float64(ring), scene.Point{X: cos, Y: sin})
				// The box touches near with the side or corner that faces the anchor.
				outwards := 1 / max(math.Abs(cos), math.Abs(sin))
				centre := near.Plus(outwards, scene.Point{X: cos * half.X, Y: sin * half.Y})
				if !yield(scene.Rect{Min: centre.Plus(-1, half), Max: centre.Plus(1, half)}, 5*float64(ring)+1.5*math.Abs(turned)) {
					return
				}
			}
		}
	}
}

// leader returns the line from a label's anchor to its box, if that is far enough to need one.
func leader(want label, box scene.Rect) (from, to scene.Point, needed bool) {
	to = box.Nearest(want.anchor)
	gap := want.anchor.To(to)
	return want.anchor.Plus(want.clearance, gap.Unit()), to, gap.Length() > want.clearance+0.5*want.font.Size
}

func (l *labelPlacer) draw(want label, box scene.Rect, overMarks bool) {
	l.taken.add(box)
	var items []scene.Item
	if from, to, led := leader(want, box); led {
		items = append(items, scene.Line(mutedInk, 0.3, from, to))
		l.avoidLine(from, to)
	}
	if overMarks {
		items = append(items, scene.Box(box, scene.Style{Fill: paper, FillOpacity: 0.75}))
	}
	at := box.Centre().Plus(typeface.Midline*want.font.Size, scene.Point{Y: 1})
	items = append(items, scene.Text{Text: want.text, At: at, Font: want.font, Colour: want.colour, Anchor: scene.Middle})
	l.items = append(l.items, scene.Group{Name: want.text, Items: items})
}
