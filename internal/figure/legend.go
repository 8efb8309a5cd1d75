package figure

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// Lengths in a legend, as shares of the font's size.
const (
	symbolReach  = 0.6
	symbolGap    = 0.45
	columnGap    = 1.4
	barThickness = 0.9
	barLength    = 8
)

// legendWidth returns the width at which no line of the legend wraps.
func legendWidth(p *plot, keys []key) float64 {
	width := 0.0
	for _, k := range keys {
		width = max(width, k.naturalWidth(p), roomFor(k.title, titleFont(p)))
	}
	return width
}

func titleFont(p *plot) typeface.Font { return typeface.Font{Face: typeface.Bold, Size: p.font.Size} }

// naturalWidth is that of the key's widest row, or of its bar.
func (k key) naturalWidth(p *plot) float64 {
	width := 0.0
	for _, row := range k.rows {
		font := typeface.Font{Face: row.face, Size: p.font.Size}
		width = max(width, k.symbolWidth(p)+symbolGap*font.Size+roomFor(row.label, font))
	}
	for _, tick := range k.ticks {
		width = max(width, (barThickness+2*symbolGap)*p.font.Size+p.small.Width(tick.Label))
	}
	return width
}

func (k key) symbolWidth(p *plot) float64 {
	width := 2 * symbolReach * p.font.Size
	for _, row := range k.rows {
		width = max(width, 2*row.reach)
	}
	return width
}

// legendBlock lays the keys out within a width: side by side if each then has
// room for a column, and otherwise under one another, each in as many columns as fit.
func legendBlock(p *plot, keys []key, width float64) block {
	var narrow, wide []block
	for _, k := range keys {
		narrow = append(narrow, k.block(p, legendWidth(p, []key{k})))
		wide = append(wide, k.block(p, width))
	}
	stacked := stack(partGap*p.font.Size, wide...)
	if row := sideBySide(2*columnGap*p.font.Size, narrow...); row.width <= width && row.height < stacked.height {
		return row
	}
	stacked.width = width
	return stacked
}

func (k key) block(p *plot, width float64) block {
	size := p.font.Size
	columnWidth := min(k.naturalWidth(p), width)
	columns := max(1, math.Floor((width+columnGap*size)/(columnWidth+columnGap*size)))
	var rows []block
	for _, row := range k.rows {
		rows = append(rows, row.block(p, k.symbolWidth(p), columnWidth))
	}
	var filled []block
	for column := range slices.Chunk(rows, max(1, int(math.Ceil(float64(len(rows))/columns)))) {
		filled = append(filled, stack(0.15*size, column...))
	}
	b := stack(0.3*size, textBlock(k.title, titleFont(p), ink, width), k.bar(p, width), sideBySide(columnGap*size, filled...))
	return b.named(k.title)
}

func (r keyRow) block(p *plot, symbolWidth, width float64) block {
	indent := symbolWidth + symbolGap*p.font.Size
	text := textBlock(r.label, typeface.Font{Face: r.face, Size: p.font.Size}, ink, width-indent)
	line := typeface.Leading * p.font.Size
	spare := max(0, r.reach-line/2)
	return block{width: width, height: max(text.height, line) + 2*spare, draw: func(corner scene.Point) []scene.Item {
		symbol := r.symbol(p, scene.Point{X: corner.X + symbolWidth/2, Y: corner.Y + spare + line/2})
		return append(symbol, text.at(corner.X+indent, corner.Y+spare)...)
	}}
}

// bar draws the colour bar: lying down where its labels have room side by side, and otherwise upright.
func (k key) bar(p *plot, width float64) block {
	if k.ramp == nil {
		return block{}
	}
	size, widest := p.font.Size, 0.0
	for _, tick := range k.ticks {
		widest = max(widest, p.small.Width(tick.Label))
	}
	length := min(width-widest, 2*barLength*size)
	lying := length >= barLength*size
	for next := 1; next < len(k.ticks); next++ {
		lying = lying && (k.ticks[next].At-k.ticks[next-1].At)*length > widest+symbolGap*size
	}
	if lying {
		return block{width: length + widest, height: (barThickness + 1.5) * size, draw: func(corner scene.Point) []scene.Item {
			return k.barItems(p, corner.Plus(widest/2, scene.Point{X: 1}), scene.Point{X: length}, scene.Point{Y: 1})
		}}
	}
	return block{width: k.naturalWidth(p), height: (barLength + 1) * size, draw: func(corner scene.Point) []scene.Item {
		return k.barItems(p, corner.Plus((barLength+0.5)*size, scene.Point{Y: 1}), scene.Point{Y: -barLength * size}, scene.Point{X: 1})
	}}
}

// barItems paints the bar from its low end along a step, with its labels outwards from it.
func (k key) barItems(p *plot, low, along, outwards scene.Point) []scene.Item {
	size, steps := p.font.Size, float64(len(k.ramp))
	var bands []scene.Item
	for step, colour := range k.ramp {
		// Each band reaches under the next, so that no viewer shows a seam.
		from, to := low.Plus(float64(step)/steps, along), low.Plus(min(float64(step+2)/steps, 1), along)
		bands = append(bands, scene.Box(scene.Around(from, 0).Including(to.Plus(barThickness*size, outwards)), scene.Style{Fill: colour}))
	}
	items := []scene.Item{scene.Group{Name: "Colour bar", Items: bands}}
	for _, tick := range k.ticks {
		at := low.Plus(tick.At, along).Plus(barThickness*size, outwards)
		text := scene.Text{Text: tick.Label, Font: p.small, Colour: ink, At: at.Plus(symbolGap*size, outwards)}
		if outwards.Y > 0 {
			text.Anchor, text.At.Y = scene.Middle, text.At.Y+typeface.Ascent*p.small.Size
		} else {
			text.At.Y += typeface.Midline * p.small.Size
		}
		items = append(items, scene.Line(mutedInk, 0.8*p.line, at, at.Plus(0.25*size, outwards)), text)
	}
	return items
}
