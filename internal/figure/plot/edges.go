package plot

import (
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
)

// Edge is a side of a frame with its ticks, whose At is a place on the page.
type Edge struct {
	Title string
	Ticks []Tick
	// Bands says that the ticks are names. They wrap, or stand upright, to fit.
	Bands bool
	// opposite is the room that is taken on the frame's other side.
	opposite float64
}

// Surround is what stands round a frame.
type Surround struct {
	Title        string
	Bottom, Left Edge
}

// Lengths round a frame, as shares of the font's size.
const (
	tickLength   = 0.35
	tickLabelGap = 0.6
	titleGap     = 0.45
)

// Margins returns the room that the surround needs.
func (s Surround) Margins(at Place) Margins {
	size := at.Font.Size
	m := Margins{Top: s.titleBlock(at).heightWith(0.2 * size)}
	if bottom := s.Bottom; !at.SharesX {
		m.Bottom = titleHeight(bottom.Title, at.Font, at.Frame.Width())
		if lines, upright := bottom.labelsAcross(at); len(lines) > 0 {
			depth := 0.0
			for _, label := range lines {
				if upright {
					depth = max(depth, at.Small.Width(label[0]))
				} else {
					depth = max(depth, at.Small.Size*(1+typeface.Leading*float64(len(label)-1)))
				}
			}
			m.Bottom += tickLabelGap*size + depth
		}
	}
	if left := s.Left; !at.SharesY {
		for _, tick := range left.Ticks {
			m.Left = max(m.Left, tickLabelGap*size+at.Small.Width(left.labelBeside(at, tick)))
		}
		m.Left += titleHeight(left.Title, at.Font, at.Frame.Height())
	}
	return m
}

func (s Surround) titleBlock(at Place) block {
	return centredBlock(s.Title, at.Font, at.Frame.Width())
}

func titleHeight(title string, font typeface.Font, room float64) float64 {
	if lines := len(font.Wrap(title, room)); lines > 0 {
		return font.Size * (titleGap + 1 + typeface.Leading*float64(lines-1))
	}
	return 0
}

// labelsAcross breaks the labels of a bottom edge into lines, or stands them upright if a word would not fit.
func (e Edge) labelsAcross(at Place) (lines [][]string, upright bool) {
	const mostLines, longestInLetters = 3, 12
	room := math.Inf(1)
	if e.Bands {
		room = at.Frame.Width()
		if len(e.Ticks) > 1 {
			room = e.Ticks[1].At - e.Ticks[0].At - 0.3*at.Small.Size
		}
	}
	for _, tick := range e.Ticks {
		wrapped := at.Small.Wrap(tick.Label, room)
		words := strings.FieldsFunc(tick.Label, func(r rune) bool { return strings.ContainsRune(" -_/", r) })
		upright = upright || len(wrapped) > mostLines || slices.ContainsFunc(words, func(word string) bool { return at.Small.Width(word) > room })
		lines = append(lines, wrapped)
	}
	for k := 0; upright && k < len(lines); k++ {
		lines[k] = []string{Shortened(e.Ticks[k].Label, at.Small, longestInLetters*at.Small.Size)}
	}
	return lines, upright
}

func (e Edge) labelBeside(at Place, tick Tick) string {
	if !e.Bands {
		return tick.Label
	}
	return Shortened(tick.Label, at.Small, 0.6*(at.Outer.Width()-e.opposite))
}

// Shortened drops the middle of a name that is too long, since names often differ only at their ends.
func Shortened(text string, font typeface.Font, width float64) string {
	text = typeface.Clean(text)
	letters := []rune(text)
	for keep := min(len(letters), 200) - 1; font.Width(text) > width && keep > 0; keep-- {
		text = string(letters[:keep-keep/3]) + "…" + string(letters[len(letters)-keep/3:])
	}
	return text
}

// Draw returns the frame, its title and its two axes.
func (s Surround) Draw(at Place) []scene.Item {
	items := []scene.Item{scene.Box(at.Frame, scene.Style{Stroke: MutedInk, LineWidth: 0.8 * at.Line})}
	title := s.titleBlock(at)
	items = append(items, title.at(at.Frame.Min.X, at.Frame.Min.Y-title.heightWith(0.2*at.Font.Size))...)
	for _, axis := range []scene.Group{{Name: s.Bottom.Title, Items: s.Bottom.across(at, s.Margins(at).Bottom)}, {Name: s.Left.Title, Items: s.Left.up(at)}} {
		if axis.Items != nil {
			items = append(items, axis)
		}
	}
	return items
}

// across draws a bottom edge, whose title ends depth below the frame.
func (e Edge) across(at Place, depth float64) (items []scene.Item) {
	size := at.Font.Size
	labels, upright := e.labelsAcross(at)
	free, left, right := math.Inf(-1), at.Outer.Min.X-0.2*size, at.Outer.Max.X+pageMargin*size
	if at.Shared { // every panel then shows the same numbers, and none reaches its neighbour's
		left, right = at.Frame.Min.X-0.38*size, at.Frame.Max.X+0.38*size
	}
	for k, tick := range e.Ticks {
		foot := scene.Point{X: tick.At, Y: at.Frame.Max.Y}
		items = append(items, scene.Line(MutedInk, 0.8*at.Line, foot, foot.Plus(tickLength*size, scene.Point{Y: 1})))
		half := at.Small.Width(tick.Label) / 2
		if upright {
			half = 0.4 * at.Small.Size
		}
		crowded := tick.At-half < free || !e.Bands && (tick.At+half > right || tick.At-half < left)
		if at.SharesX || crowded && (upright || !e.Bands) {
			continue
		}
		free = tick.At + half + 0.2*at.Small.Size
		for line, text := range labels[k] {
			label := scene.Text{Text: text, Font: at.Small, Colour: e.ink(), Anchor: scene.Middle, At: foot.Plus(tickLabelGap*size, scene.Point{Y: 1})}
			if upright {
				label.Upwards, label.Anchor, label.At.X = true, scene.End, tick.At+typeface.Midline*at.Small.Size
			} else {
				label.At.Y += at.Small.Size * (typeface.Ascent + typeface.Leading*float64(line))
			}
			items = append(items, label)
		}
	}
	lines := at.Font.Wrap(e.Title, at.Frame.Width())
	for k := 0; k < len(lines) && !at.SharesX; k++ {
		baseline := at.Frame.Max.Y + depth - size*(typeface.Descent+typeface.Leading*float64(len(lines)-1-k))
		items = append(items, scene.Text{Text: lines[k], Font: at.Font, Colour: Ink, Anchor: scene.Middle, At: scene.Point{X: at.Frame.Centre().X, Y: baseline}})
	}
	return items
}

func (e Edge) up(at Place) (items []scene.Item) {
	size := at.Font.Size
	last := math.Inf(-1)
	for _, tick := range e.Ticks {
		foot := scene.Point{X: at.Frame.Min.X, Y: tick.At}
		items = append(items, scene.Line(MutedInk, 0.8*at.Line, foot, foot.Plus(tickLength*size, scene.Point{X: -1})))
		if at.SharesY || math.Abs(tick.At-last) < 0.9*at.Small.Size {
			continue
		}
		last = tick.At
		items = append(items, scene.Text{
			Text: e.labelBeside(at, tick), Font: at.Small, Colour: e.ink(), Anchor: scene.End,
			At: scene.Point{X: foot.X - tickLabelGap*size, Y: foot.Y + typeface.Midline*at.Small.Size},
		})
	}
	lines := at.Font.Wrap(e.Title, at.Frame.Height())
	for k := 0; k < len(lines) && !at.SharesY; k++ {
		items = append(items, scene.Text{
			Text: lines[k], Font: at.Font, Colour: Ink, Anchor: scene.Middle, Upwards: true,
			At: scene.Point{X: at.Outer.Min.X + size*(typeface.Ascent+typeface.Leading*float64(k)), Y: at.Frame.Centre().Y},
		})
	}
	return items
}

func (e Edge) ink() string {
	if e.Bands {
		return Ink
	}
	return MutedInk
}
