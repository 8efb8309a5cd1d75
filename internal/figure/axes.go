package figure

import (
	"fmt"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// axisTitles names the map's axes: "PCoA 1 (41.2%)", "F-MDS 2".
func axisTitles(result *engine.Result) []string {
	titles := make([]string, len(result.Map))
	for k := range titles {
		titles[k] = fmt.Sprintf("%s %d", result.Method.Label, k+1)
		if s := result.AxisSpectrum(); s != nil && s.Trace > 0 {
			titles[k] = fmt.Sprintf("%s %d (%.1f%%)", result.Method.Label, s.Axes[k], 100*s.Eigenvalues[s.Axes[k]-1]/s.Trace)
		}
	}
	return titles
}

// axisDirection returns where one unit along an axis of the map is projected.
func (d *drawing) axisDirection(axis int) scene.Point {
	unit := make([]float64, len(d.result.Map))
	unit[axis] = 1
	x, y, _ := d.view.projectPoint(unit)
	return scene.Point{X: x, Y: y}
}

// edge is a side of the frame that has ticks.
type edge struct {
	title string
	// sign is −1 where the axis runs leftwards or downwards, so that ticks give the map's own coordinates.
	sign float64
}

// alignedEdges finds the axes that run along the frame's bottom and left sides.
func (d *drawing) alignedEdges() (bottom, left edge, found bool) {
	const parallel = 1 - 1e-9
	for axis, title := range axisTitles(d.result) {
		switch direction := d.axisDirection(axis); {
		case math.Abs(direction.X) > parallel:
			bottom = edge{title, math.Round(direction.X)}
		case math.Abs(direction.Y) > parallel:
			left = edge{title, math.Round(direction.Y)}
		}
	}
	return bottom, left, bottom.sign != 0 && left.sign != 0
}

// freelyTurned reports a flat map that is turned away from axes which mean
// nothing, as all but PCoA's do. The frame's sides then serve as its axes.
func (d *drawing) freelyTurned() bool {
	_, _, aligned := d.alignedEdges()
	return !aligned && len(d.result.Map) == 2 && d.result.AxisSpectrum() == nil
}

// edges returns the sides that have ticks, unless the axes must be drawn through the origin.
func (d *drawing) edges() (bottom, left edge, upright bool) {
	if titles := axisTitles(d.result); d.freelyTurned() {
		return edge{titles[0], 1}, edge{titles[1], 1}, true
	}
	return d.alignedEdges()
}

// tickStep is the same on both axes, which shows that their units are equal.
func (p *plot) tickStep() float64 {
	spacing := min(max(p.frame.Width(), p.frame.Height())/5.5, min(p.frame.Width(), p.frame.Height())/2.5)
	return roundStep(max(spacing, 4*p.small.Size) / p.scale)
}

// ticks returns the round numbers within half a length of the page from a projected middle.
func (p *plot) ticks(middle, length float64) []float64 {
	return multiples(p.tickStep(), middle-length/2/p.scale, middle+length/2/p.scale)
}

// The distances from the frame to its ticks' ends, to their labels and to the
// bottom title's baseline, as shares of the font's size.
const (
	tickLength   = 0.35
	tickLabelGap = 0.6
	bottomTitle  = 2.75
)

// axisMargins returns the room that the axes need to the left of the frame and below it.
func (d *drawing) axisMargins(p *plot) (left, bottom float64) {
	_, side, upright := d.edges()
	if !upright {
		return 0, 0
	}
	for _, tick := range p.ticks(p.centre.Y, p.frame.Height()) {
		left = max(left, p.small.Width(tickLabel(side.sign*tick, p.tickStep())))
	}
	return left + (tickLabelGap+1.5)*p.font.Size, (bottomTitle + typeface.Descent) * p.font.Size
}

func (d *drawing) axes(p *plot) scene.Layer {
	frame := scene.Box(p.frame, scene.Style{Stroke: mutedInk, LineWidth: 0.8 * p.line})
	bottom, left, upright := d.edges()
	if !upright {
		return scene.Layer{Name: "Axes", Items: append([]scene.Item{frame, scaleBar(p)}, d.turnedAxes(p)...)}
	}
	size, step := p.font.Size, p.tickStep()
	across := []scene.Item{scene.Text{
		Text: bottom.title, Font: p.font, Colour: ink, Anchor: scene.Middle,
		At: scene.Point{X: p.frame.Centre().X, Y: p.frame.Max.Y + bottomTitle*size},
	}}
	for _, tick := range p.ticks(p.centre.X, p.frame.Width()) {
		at := scene.Point{X: p.onPage(scene.Point{X: tick}).X, Y: p.frame.Max.Y}
		across = append(across, scene.Line(mutedInk, 0.8*p.line, at, at.Plus(tickLength*size, scene.Point{Y: 1})))
		if text := tickLabel(bottom.sign*tick, step); at.X+p.small.Width(text)/2 < p.frame.Max.X+pageMargin*size {
			at.Y += tickLabelGap*size + typeface.Ascent*p.small.Size
			across = append(across, scene.Text{Text: text, At: at, Font: p.small, Colour: mutedInk, Anchor: scene.Middle})
		}
	}
	up := []scene.Item{scene.Text{
		Text: left.title, Font: p.font, Colour: ink, Anchor: scene.Middle, Upwards: true,
		At: scene.Point{X: (pageMargin + typeface.Ascent) * size, Y: p.frame.Centre().Y},
	}}
	for _, tick := range p.ticks(p.centre.Y, p.frame.Height()) {
		at := scene.Point{X: p.frame.Min.X, Y: p.onPage(scene.Point{Y: tick}).Y}
		up = append(up, scene.Line(mutedInk, 0.8*p.line, at, at.Plus(tickLength*size, scene.Point{X: -1})), scene.Text{
			Text: tickLabel(left.sign*tick, step), Font: p.small, Colour: mutedInk, Anchor: scene.End,
			At: scene.Point{X: at.X - tickLabelGap*size, Y: at.Y + typeface.Midline*p.small.Size},
		})
	}
	return scene.Layer{Name: "Axes", Items: []scene.Item{frame, scene.Group{Name: bottom.title, Items: across}, scene.Group{Name: left.title, Items: up}}}
}

// turnedAxes draws each axis as a line through the origin, named where it leaves the frame.
func (d *drawing) turnedAxes(p *plot) []scene.Item {
	const endOn = 0.05
	var items []scene.Item
	origin := p.onPage(scene.Point{})
	far := origin.To(p.frame.Centre()).Length() + p.frame.Width() + p.frame.Height()
	for axis, title := range axisTitles(d.result) {
		direction := d.axisDirection(axis)
		along := scene.Point{X: direction.X, Y: -direction.Y}.Unit()
		from, to, visible := p.frame.Grown(-0.5*p.font.Size).Cut(origin.Plus(-far, along), origin.Plus(far, along))
		if direction.Length() < endOn || !visible {
			continue
		}
		items = append(items, scene.Group{Name: title, Items: []scene.Item{
			scene.Line(faintInk, 0.8*p.line, from, to), arrowhead(from, to, 0.55*p.font.Size, faintInk),
		}})
		p.labels.avoidLine(from, to)
		p.labels.place(label{
			text: title, font: p.small, colour: mutedInk, anchor: to.Plus(-0.3*p.font.Size, along),
			clearance: 0.4 * p.font.Size, towards: along.Across(), insistent: true,
		})
	}
	return items
}

// scaleBar gives the unit of a map that has no ticks.
func scaleBar(p *plot) scene.Item {
	size, length := p.font.Size, roundStep(p.frame.Width()/7/p.scale)
	from := scene.Point{X: p.frame.Min.X + size, Y: p.frame.Max.Y - size}
	to, text := from.Plus(length*p.scale, scene.Point{X: 1}), tickLabel(length, length)
	p.labels.reserve(scene.Around(from, 1.5*size).Including(to).Including(from.Plus(p.small.Width(text), scene.Point{X: 1})))
	return scene.Group{Name: "Scale bar", Items: []scene.Item{
		scene.Line(ink, 1.3*p.line, from, to),
		scene.Text{Text: text, At: from.Plus(0.4*size, scene.Point{Y: -1}), Font: p.small, Colour: ink},
	}}
}
