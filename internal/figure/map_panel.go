package figure

import (
	"cmp"
	"fmt"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// mapPanel is a map, or one facet of it, as a panel of a page.
type mapPanel struct {
	*drawing
	// title stands above the frame, and note inside it.
	title, note string
	window      *Window
}

// padding is the room kept round a window that was fitted to the marks.
func (m *mapPanel) padding(s plot.Style, width float64) float64 {
	if m.view.Window != nil {
		return 0
	}
	return min(1.5*s.Font.Size, 0.04*width) + 2*m.styled(s).radius
}

// noteHeight is the strip that a fitted window leaves free for the note.
func (m *mapPanel) noteHeight(s plot.Style, width float64) float64 {
	if m.view.Window != nil {
		return 0
	}
	return typeface.Leading * s.Small.Size * float64(len(plot.NoteLines(m.note, s, width)))
}

// Height follows the shape of what is shown.
func (m *mapPanel) Height(s plot.Style, width float64) float64 {
	const flattest, tallest = 0.55, 1.0
	padding := 2 * m.padding(s, width)
	return m.noteHeight(s, width) + padding + (width-padding)*min(max(m.window.Height/m.window.Width, flattest), tallest)
}

// styled returns a plot that has only its sizes, which is enough for a legend's symbols.
func (d *drawing) styled(s plot.Style) *mapPlot {
	return &mapPlot{Place: plot.Place{Style: s}, view: d.view, radius: s.Point * d.encoding.Radius}
}

func (m *mapPanel) plot(at plot.Place) *mapPlot {
	p, width := m.styled(at.Style), at.Frame.Width()
	padding, strip := 2*m.padding(at.Style, width), m.noteHeight(at.Style, width)
	p.Place = at
	p.scale = min(max(width-padding, 1)/m.window.Width, max(at.Frame.Height()-padding-strip, 1)/m.window.Height)
	p.centre = scene.Point{X: m.window.X, Y: m.window.Y + strip/2/p.scale}
	return p
}

func (m *mapPanel) Margins(at plot.Place) plot.Margins { return m.surround(m.plot(at)).Margins(at) }

func (m *mapPanel) Draw(at plot.Place) ([]scene.Layer, notice.List) {
	p := m.plot(at)
	p.Labels, p.shows = plot.NewPlacer(at.Frame), make([]bool, len(m.seen))
	for _, sample := range m.order {
		p.shows[sample] = true
	}
	note := m.noteLayer(p)
	marks := []scene.Layer{m.hulls(p), m.ellipses(p), m.spiders(p), m.paths(p), m.samples(p), m.starts(p), m.centroids(p), m.rings(p)}
	layers := append([]scene.Layer{m.axes(p)}, marks...) // under the marks, but drawn after them, so that its labels avoid them
	for _, o := range m.overlays {
		if o.draw != nil {
			layers = append(layers, o.draw(p)...)
		}
	}
	labels, notices := m.labels(p)
	return append(layers, labels, note), notices
}

func (m *mapPanel) noteLayer(p *mapPlot) scene.Layer {
	layer, size := scene.Layer{Name: "Test"}, p.Small.Size
	corner := p.Frame.Min.Plus(size, scene.Point{X: 0.5, Y: 0.3})
	for _, line := range plot.NoteLines(m.note, p.Style, p.Frame.Width()) {
		box := scene.Rect{Min: corner, Max: corner.Plus(1, scene.Point{X: p.Small.Width(line), Y: typeface.Leading * size})}
		p.Labels.Reserve(box)
		if m.view.Window != nil { // samples may lie under it
			layer.Items = append(layer.Items, scene.Box(box, scene.Style{Fill: plot.Paper, FillOpacity: 0.8}))
		}
		layer.Items = append(layer.Items, scene.Text{Text: line, Font: p.Small, Colour: plot.Ink, At: corner.Plus(size, scene.Point{Y: 1}), Tight: plot.RoomFor(line, p.Small) > p.Frame.Width()-size})
		corner.Y = box.Max.Y
	}
	return layer
}

// testNote is the test on the full data and that on the map, as far as the view asks for them in the panel.
func (d *drawing) testNote() string {
	test := d.result.DataTest
	if !d.view.ShowTest || test == nil {
		return ""
	}
	name := "PERMANOVA"
	if d.result.Tests.ByWelch() {
		name = "Welch's W*d"
	}
	if focal := d.result.Tests.Model.Focal; focal.OneWay == nil {
		name += " of " + d.view.TitleOf(focal.Name)
	}
	note := fmt.Sprintf("%s: R² = %.3f, p = %s", name, test.R2, stats.FormatP(test.P))
	if d.view.ShowMapTest {
		note += "; on\u00a0this\u00a0map,\u00a0p = " + stats.FormatP(d.result.MapTest.P)
	}
	return note
}

// extent returns the least window that shows every sample, ellipse and arrow that is drawn.
func (d *drawing) extent(outlines []outline) *Window {
	points := d.seen
	if len(d.order) > 0 {
		points = table.Pick(d.seen, d.order)
	}
	box := scene.Around(points[0], 0)
	for _, point := range points {
		box = box.Including(point)
	}
	for _, o := range outlines {
		if e := o.ellipse; e != nil {
			sin, cos := math.Sincos(e.Angle)
			reach := scene.Point{X: math.Hypot(e.Radii[0]*cos, e.Radii[1]*sin), Y: math.Hypot(e.Radii[0]*sin, e.Radii[1]*cos)}
			box = box.Including(o.ellipseCentre().Plus(1, reach)).Including(o.ellipseCentre().Plus(-1, reach))
		}
	}
	for _, o := range d.overlays {
		for _, point := range o.reach {
			x, y, _ := d.view.projectPoint(point)
			box = box.Including(scene.Point{X: x, Y: y})
		}
	}
	least := cmp.Or(max(box.Width(), box.Height()), 1) / 100 // a map may be a line, or one point
	return &Window{X: box.Centre().X, Y: box.Centre().Y, Width: max(box.Width(), least), Height: max(box.Height(), least)}
}
