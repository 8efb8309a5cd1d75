package figure

import (
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// The colours of everything that is not data.
const (
	ink      = "#1a1a1a"
	mutedInk = "#595959"
	faintInk = "#b3b3b3"
	paper    = "#ffffff"
)

// plot is the panel that holds the map, once its place on the page is settled.
type plot struct {
	view  View
	frame scene.Rect
	// centre is the projected point in the middle of the frame.
	centre scene.Point
	// scale is the length on the page of one unit of the map, in any direction.
	scale float64
	// font is the figure's, and small is for labels and ticks.
	font, small typeface.Font
	// radius is that of a round sample of ordinary size, and line the width of an ordinary line.
	radius, line float64
	labels       *labelPlacer
}

// at returns the place on the page of a point of the map.
func (p *plot) at(point []float64) scene.Point {
	x, y, _ := p.view.projectPoint(point)
	return p.onPage(scene.Point{X: x, Y: y})
}

// onPage places a point that is already projected.
func (p *plot) onPage(seen scene.Point) scene.Point {
	step := p.centre.To(seen)
	return p.frame.Centre().Plus(p.scale, scene.Point{X: step.X, Y: -step.Y})
}

func (p *plot) allOnPage(seen []scene.Point) []scene.Point {
	points := make([]scene.Point, len(seen))
	for k, point := range seen {
		points[k] = p.onPage(point)
	}
	return points
}

// layer returns a layer that is cut off at the frame.
func (p *plot) layer(name string, items []scene.Item) scene.Layer {
	return scene.Layer{Name: name, Clip: &p.frame, Items: items}
}

// overlay is something drawn over the samples, such as a biplot's arrows.
type overlay struct {
	// reach holds points of the map that a fitted panel must show.
	reach [][]float64
	// draw returns its layers. It may place labels, and has the first choice of room.
	draw func(*plot) []scene.Layer
	// keys join the legend, and caption the caption.
	keys    []key
	caption string
	notices notice.List
}

// key is one block of the legend.
type key struct {
	title string
	// ramp and ticks, if set, draw a colour bar above the rows.
	ramp  []string
	ticks []Tick
	rows  []keyRow
}

// keyRow is a symbol and its meaning.
type keyRow struct {
	label string
	face  typeface.Face
	// symbol draws about a centre, within reach of it or within symbolReach of the font's size.
	symbol func(p *plot, centre scene.Point) []scene.Item
	reach  float64
}

// arrowhead returns a filled head of the given length, with its point at tip.
func arrowhead(from, tip scene.Point, length float64, colour string) scene.Path {
	along := from.To(tip).Unit()
	base := tip.Plus(-length, along)
	return scene.Path{
		Points: []scene.Point{tip, base.Plus(0.38*length, along.Across()), base.Plus(-0.38*length, along.Across())},
		Closed: true, Style: scene.Style{Fill: colour},
	}
}
