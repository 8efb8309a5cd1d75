package plot

import (
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// Lengths in a legend, as shares of the font's size.
const (
	SymbolReach  = 0.6
	symbolGap    = 0.45
	columnGap    = 1.4
	barThickness = 0.9
	barLength    = 8
)

// legendWidth returns the width at which no line of the legend wraps.
func legendWidth(p Style, keys []Key) float64 {
	width := 0.0
	for _, k := range keys {
		width = max(width, k.naturalWidth(p), RoomFor(k.Title, titleFont(p)))
	}
	return width
}

func titleFont(p Style) typeface.Font { return typeface.Font{Face: typeface.Bold, Size: p.Font.Size} }

// naturalWidth is that of the key's widest row, or of its bar.
func (k Key) naturalWidth(p Style) float64 {
	width := 0.0
	for _, row := range k.Rows {
		font := p.Font
		width = max(width, k.symbolWidth(p)+symbolGap*font.Size+RoomFor(row.text(), font))
	}
	for _, tick := range k.Ticks {
		width = max(width, (barThickness+2*symbolGap)*p.Font.Size+p.Small.Width(tick.Label))
	}
	return width
}

func (k Key) symbolWidth(p Style) float64 {
	width := 2 * SymbolReach * p.Font.Size
	for _, row := range k.Rows {
		width = max(width, 2*row.reach(p))
	}
	return width
}

// legendLines sets each key along a line after its title, and as many keys on a line as fit.
// It fails if a key would take more than two lines, which columns show better.
func legendLines(p Style, keys []Key, width float64) (_ block, ok bool) {
	size := p.Font.Size
	var blocks []block
	for _, k := range keys {
		var title block
		if k.Title != "" {
			title = textBlock(k.Title, titleFont(p), Ink, RoomFor(k.Title, titleFont(p)))
			title.width += 0.5 * size
		}
		var parts []block
		if k.Ramp != nil {
			parts = append(parts, k.bar(p, 1.6*barLength*size))
		}
		for _, row := range k.Rows {
			parts = append(parts, row.block(p, k.symbolWidth(p), k.symbolWidth(p)+symbolGap*size+RoomFor(row.text(), p.Font)))
		}
		line := sideBySide(0, title, flowed(0.5*size, 0.15*size, width-title.width, parts)).named(k.Title)
		if line.width > width || line.height > 3*size {
			return block{}, false
		}
		blocks = append(blocks, line)
	}
	return flowed(columnGap*size, 0.4*size, width, blocks), true
}

// legendBlock lays the keys out within a width: in lines if the legend is a wide one and they fit; side by side if each then has
// room for a column, and otherwise under one another, each in as many columns as fit.
func legendBlock(p Style, keys []Key, width float64, wide bool) block {
	if lines, ok := legendLines(p, keys, width); ok && wide {
		return lines
	}
	var narrow, full []block
	for _, k := range keys {
		narrow = append(narrow, k.block(p, legendWidth(p, []Key{k})))
		full = append(full, k.block(p, width))
	}
	stacked := stack(partGap*p.Font.Size, full...)
	if row := sideBySide(2*columnGap*p.Font.Size, narrow...); row.width <= width && row.height < stacked.height {
		return row
	}
	stacked.width = width
	return stacked
}

func (k Key) block(p Style, width float64) block {
	size := p.Font.Size
	columnWidth := min(k.naturalWidth(p), width)
	columns := max(1, math.Floor((width+columnGap*size)/(columnWidth+columnGap*size)))
	var rows []block
	for _, row := range k.Rows {
		rows = append(rows, row.block(p, k.symbolWidth(p), columnWidth))
	}
	var filled []block
	for column := range slices.Chunk(rows, max(1, int(math.Ceil(float64(len(rows))/columns)))) {
		filled = append(filled, stack(0.15*size, column...))
	}
	b := stack(0.3*size, textBlock(k.Title, titleFont(p), Ink, width), k.bar(p, width), sideBySide(columnGap*size, filled...))
	return b.named(k.Title)
}

func (r KeyRow) block(p Style, symbolWidth, width float64) block {
	indent := symbolWidth + symbolGap*p.Font.Size
	text := textBlock(r.text(), p.Font, Ink, width-indent)
	line := typeface.Leading * p.Font.Size
	spare := max(0, r.reach(p)-line/2)
	return block{width: width, height: max(text.height, line) + 2*spare, draw: func(corner scene.Point) []scene.Item {
		symbol := r.Symbol(p, scene.Point{X: corner.X + symbolWidth/2, Y: corner.Y + spare + line/2})
		return append(symbol, text.at(corner.X+indent, corner.Y+spare)...)
	}}
}

// bar draws the colour bar: lying down where its labels have room side by side, and otherwise upright.
func (k Key) bar(p Style, width float64) block {
	if k.Ramp == nil {
		return block{}
	}
	size, widest := p.Font.Size, 0.0
	for _, tick := range k.Ticks {
		widest = max(widest, p.Small.Width(tick.Label))
	}
	length := min(width-widest, 2*barLength*size)
	lying := length >= barLength*size
	for next := 1; next < len(k.Ticks); next++ {
		lying = lying && (k.Ticks[next].At-k.Ticks[next-1].At)*length > widest+symbolGap*size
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
func (k Key) barItems(p Style, low, along, outwards scene.Point) []scene.Item {
	size, steps := p.Font.Size, float64(len(k.Ramp))
	var bands []scene.Item
	for step, colour := range k.Ramp {
		// Each band reaches under the next, so that no viewer shows a seam.
		from, to := low.Plus(float64(step)/steps, along), low.Plus(min(float64(step+2)/steps, 1), along)
		bands = append(bands, scene.Box(scene.Around(from, 0).Including(to.Plus(barThickness*size, outwards)), scene.Style{Fill: colour}))
	}
	items := []scene.Item{scene.Group{Name: "Colour bar", Items: bands}}
	for _, tick := range k.Ticks {
		at := low.Plus(tick.At, along).Plus(barThickness*size, outwards)
		text := scene.Text{Text: tick.Label, Font: p.Small, Colour: Ink, At: at.Plus(symbolGap*size, outwards)}
		if outwards.Y > 0 {
			text.Anchor, text.At.Y = scene.Middle, text.At.Y+typeface.Ascent*p.Small.Size
		} else {
			text.At.Y += typeface.Midline * p.Small.Size
		}
		items = append(items, scene.Line(MutedInk, 0.8*p.Line, at, at.Plus(0.25*size, outwards)), text)
	}
	return items
}
