package plot

import (
	"cmp"
	"strings"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Chart is a panel of marks over two scales.
type Chart struct {
	// Title stands above the frame, and Note, such as a test's result, inside it above the marks.
	Title, Note string
	X, Y        Axis
	Column      Column
	// Marks are painted in order.
	Marks []Mark
	// Aspect is the frame's best height over its width, 0.7 by default. Bands on Y set the height themselves.
	Aspect float64
	// BandHeight is the least height of a band on Y, in letters; 1.35 by default.
	BandHeight float64
	// EqualUnits gives a unit the same length on both axes.
	EqualUnits bool
}

// Mark is something drawn from values. Those that are not finite on their axis are left out.
type Mark interface {
	// Extent gives the values that the axes must reach; NaN asks nothing of an axis.
	Extent(include func(x, y float64))
	Draw(c *Canvas) []scene.Item
}

// Canvas is a chart once its place is settled.
type Canvas struct {
	Place
	Labels *Placer
	x, y   scale
}

// At returns the place on the page of a pair of values, and whether they have one.
func (c *Canvas) At(x, y float64) (scene.Point, bool) {
	at := scene.Point{X: c.x.at(x), Y: c.y.at(y)}
	return at, finite(at.X) && finite(at.Y)
}

// Height implements Panel.
func (c Chart) Height(s Style, width float64) float64 {
	const tallestInLetters = 22
	if bands := float64(len(c.Y.Bands)); bands > 0 {
		return s.Font.Size * (max(cmp.Or(c.BandHeight, 1.35)*bands, min(3.2*bands, 14)) + typeface.Leading*float64(len(NoteLines(c.Note, s, width))))
	}
	return min(cmp.Or(c.Aspect, 0.7)*width, tallestInLetters*s.Font.Size)
}

func (c Chart) canvas(at Place) *Canvas {
	x, y := newScale(c.X), newScale(c.Y)
	for _, mark := range c.Marks {
		mark.Extent(func(across, up float64) { x.include(across); y.include(up) })
	}
	x.settle(at.Frame.Min.X, at.Frame.Max.X)
	y.settle(at.Frame.Max.Y, at.Frame.Min.Y+min(c.noteBlock(at).heightWith(0.3*at.Small.Size), at.Frame.Height()/2))
	const widestBandInLetters = 11
	if widest := widestBandInLetters * at.Font.Size; c.X.Bands != nil && x.perUnit() > widest {
		x.stretch(widest)
	}
	if c.EqualUnits {
		perUnit := min(x.perUnit(), y.perUnit())
		x.stretch(perUnit)
		y.stretch(perUnit)
	}
	return &Canvas{Place: at, x: x, y: y}
}

func (c Chart) noteBlock(at Place) block {
	return linesBlock(NoteLines(c.Note, at.Style, at.Frame.Width()), at.Small, Ink, at.Frame.Width()-at.Small.Size)
}

// NoteLines breaks a note to fit inside a frame: after a test's name rather than among its figures.
func NoteLines(note string, s Style, frameWidth float64) []string {
	wrap := func(text string) []string { return s.Small.Wrap(text, frameWidth-s.Small.Size) }
	lines := wrap(note)
	if name, figures, named := strings.Cut(note, ": "); named && len(lines) > 1 {
		if apart := append(wrap(name+":"), wrap(figures)...); len(apart) == len(lines) {
			return apart
		}
	}
	return lines
}

func (c Chart) surround(canvas *Canvas) Surround {
	size := canvas.Small.Size
	left := canvas.y.edge(3.8 * size)
	left.opposite = c.Column.width(canvas.Style)
	return Surround{Title: c.Title, Bottom: canvas.x.edge(6 * size), Left: left}
}

// Margins implements Panel.
func (c Chart) Margins(at Place) Margins {
	return c.Column.widened(c.surround(c.canvas(at)).Margins(at), at.Style)
}

// Draw implements Panel.
func (c Chart) Draw(at Place) ([]scene.Layer, notice.List) {
	canvas := c.canvas(at)
	canvas.Labels = NewPlacer(at.Frame)
	note := c.noteBlock(at)
	corner := at.Frame.Min.Plus(at.Small.Size, scene.Point{X: 0.5, Y: 0.3})
	if note.height > 0 {
		canvas.Labels.Reserve(scene.Rect{Min: corner, Max: corner.Plus(1, scene.Point{X: note.width, Y: note.height})})
	}
	var marks []scene.Item
	for _, mark := range c.Marks {
		marks = append(marks, mark.Draw(canvas)...)
	}
	return []scene.Layer{
		{Name: "Marks", Clip: &at.Frame, Items: marks},
		{Name: "Axes", Items: append(c.surround(canvas).Draw(at), c.Column.draw(canvas)...)},
		{Name: "Labels", Items: append(note.at(corner.X, corner.Y), canvas.Labels.Items...)},
	}, nil
}
