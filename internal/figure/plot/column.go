package plot

import (
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// Column is a value for each band of Y, to the right of the frame, where no mark can reach it.
type Column struct {
	// Symbol heads the column, in italics.
	Symbol string
	Cells  []string
}

func (c Column) width(s Style) (width float64) {
	for _, cell := range c.Cells {
		width = max(width, tickLabelGap*s.Font.Size+s.Small.Width(cell))
	}
	return width
}

func (c Column) widened(m Margins, s Style) Margins {
	if c.Cells != nil {
		m.Right, m.Top = max(m.Right, c.width(s)), max(m.Top, typeface.Leading*s.Small.Size)
	}
	return m
}

func (c Column) draw(canvas *Canvas) []scene.Item {
	if c.Cells == nil {
		return nil
	}
	font, left, right := canvas.Small, canvas.Frame.Max.X+tickLabelGap*canvas.Font.Size, canvas.Frame.Max.X+c.width(canvas.Style)
	heading := scene.Point{X: (left + right) / 2, Y: canvas.Frame.Min.Y - typeface.Descent*font.Size}
	items := []scene.Item{scene.Text{Text: c.Symbol, At: heading, Font: typeface.Font{Face: typeface.Italic, Size: font.Size}, Colour: Ink, Anchor: scene.Middle}}
	last := canvas.Frame.Min.Y - font.Size
	for band, cell := range c.Cells {
		if y := canvas.y.at(float64(band)); y-last >= 0.9*font.Size { // as the bands' names are thinned
			last, items = y, append(items, scene.Text{Text: cell, At: scene.Point{X: left, Y: y + typeface.Midline*font.Size}, Font: font, Colour: Ink})
		}
	}
	return items
}
