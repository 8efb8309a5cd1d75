package plot

import (
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// block is something that is measured before it is placed. Its zero value is empty.
type block struct {
	width, height float64
	draw          func(corner scene.Point) []scene.Item
}

// at draws the block with its top left corner there.
func (b block) at(x, y float64) []scene.Item {
	if b.draw == nil {
		return nil
	}
	return b.draw(scene.Point{X: x, Y: y})
}

// heightWith adds a gap to the height, unless the block is empty.
func (b block) heightWith(gap float64) float64 {
	if b.height == 0 {
		return 0
	}
	return b.height + gap
}

// RoomFor is the width that a line takes in DejaVu Sans, the wide font that
// shows an SVG where there is no Arial.
func RoomFor(text string, font typeface.Font) float64 { return 1.15 * font.Width(typeface.Clean(text)) }

// textBlock wraps text to a width.
func textBlock(text string, font typeface.Font, colour string, width float64) block {
	return linesBlock(font.Wrap(text, width), font, colour, width)
}

func linesBlock(lines []string, font typeface.Font, colour string, width float64) block {
	leading := typeface.Leading * font.Size
	return block{width: width, height: leading * float64(len(lines)), draw: func(corner scene.Point) []scene.Item {
		items := make([]scene.Item, len(lines))
		for k, line := range lines {
			baseline := corner.Y + leading*(float64(k)+0.5) + typeface.Midline*font.Size
			items[k] = scene.Text{Text: line, At: scene.Point{X: corner.X, Y: baseline}, Font: font, Colour: colour, Tight: RoomFor(line, font) > width+1e-6}
		}
		return items
	}}
}

// stack puts blocks under one another.
func stack(gap float64, blocks ...block) block {
	var all block
	for _, b := range blocks {
		all.width, all.height = max(all.width, b.width), all.height+b.heightWith(gap)
	}
	all.height = max(all.height-gap, 0)
	all.draw = func(corner scene.Point) []scene.Item {
		var items []scene.Item
		for _, b := range blocks {
			items = append(items, b.at(corner.X, corner.Y)...)
			corner.Y += b.heightWith(gap)
		}
		return items
	}
	return all
}

// sideBySide puts blocks in a row, level at the top.
func sideBySide(gap float64, blocks ...block) block {
	all := block{width: -gap}
	for _, b := range blocks {
		all.width, all.height = all.width+gap+b.width, max(all.height, b.height)
	}
	all.draw = func(corner scene.Point) []scene.Item {
		var items []scene.Item
		for _, b := range blocks {
			items = append(items, b.at(corner.X, corner.Y)...)
			corner.X += b.width + gap
		}
		return items
	}
	return all
}

// named makes the block one group, for editors.
func (b block) named(name string) block {
	loose := b
	b.draw = func(corner scene.Point) []scene.Item {
		return []scene.Item{scene.Group{Name: name, Items: loose.at(corner.X, corner.Y)}}
	}
	return b
}

// centredBlock is textBlock with each line in the middle.
func centredBlock(text string, font typeface.Font, width float64) block {
	b := textBlock(text, font, Ink, width)
	fromLeft := b.draw
	b.draw = func(corner scene.Point) []scene.Item {
		items := fromLeft(corner.Plus(width/2, scene.Point{X: 1}))
		for k, item := range items {
			line := item.(scene.Text)
			line.Anchor = scene.Middle
			items[k] = line
		}
		return items
	}
	return b
}

// flowed sets blocks as words are set, starting a line when the next does not fit the width.
func flowed(gap, leading, width float64, blocks []block) block {
	var lines []block
	for _, b := range blocks {
		if last := len(lines) - 1; last >= 0 && lines[last].width+gap+b.width <= width {
			lines[last] = sideBySide(gap, lines[last], b)
		} else {
			lines = append(lines, b)
		}
	}
	return stack(leading, lines...)
}
