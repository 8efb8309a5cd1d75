package chart

import (
	"math"

	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// signedBar is a level bar from 0. A sign other than 0 puts an arrow up or down at its end.
type signedBar struct {
	band, length float64
	sign         int
	colour       string
	opacity      float64
	hover        plot.Hover
}

type signedBars []signedBar

// marks returns the bars and their arrows. On a screen the whole row of a bar takes the pointer.
func (bars signedBars) marks(onScreen bool) []plot.Mark {
	const halfWidth = 0.36
	var drawn plot.Bars
	for _, b := range bars {
		drawn = append(drawn, plot.Bar{X: [2]float64{0, b.length}, Y: [2]float64{b.band - halfWidth, b.band + halfWidth}, Colour: b.colour, Opacity: b.opacity, Hover: b.hover})
		if onScreen {
			drawn = append(drawn, plot.Bar{X: [2]float64{math.Inf(-1), math.Inf(1)}, Y: [2]float64{b.band - 0.5, b.band + 0.5}, Hover: b.hover})
		}
	}
	return []plot.Mark{drawn, bars}
}

// Extent implements plot.Mark, with room for the arrows.
func (bars signedBars) Extent(include func(x, y float64)) {
	const room = 1.1
	for _, b := range bars {
		if b.sign != 0 {
			include(room*b.length, b.band)
		}
	}
}

// Draw implements plot.Mark for the arrows.
func (bars signedBars) Draw(c *plot.Canvas) (items []scene.Item) {
	for _, b := range bars {
		if end, ok := c.At(max(b.length, 0), b.band); ok && b.sign != 0 {
			end.X = min(end.X+0.55*c.Small.Size, c.Frame.Max.X-0.4*c.Small.Size)
			items = append(items, signArrow(b.sign)(c.Style, end)...)
		}
	}
	return items
}

// signArrow draws an arrow up or down about a centre.
func signArrow(sign int) func(plot.Style, scene.Point) []scene.Item {
	return func(s plot.Style, centre scene.Point) []scene.Item {
		along, across := scene.Point{Y: -float64(sign) * typeface.Ascent * s.Small.Size / 2}, scene.Point{X: 0.22 * s.Small.Size}
		tip, neck := centre.Plus(1, along), centre.Plus(0.3, along)
		return []scene.Item{
			scene.Line(plot.Ink, 1.2*s.Line, centre.Plus(-1, along), tip),
			scene.Line(plot.Ink, 1.2*s.Line, neck.Plus(-1, across), tip, neck.Plus(1, across)),
		}
	}
}
