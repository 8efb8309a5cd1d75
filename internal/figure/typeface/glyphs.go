package typeface

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"
)

// StandIn is drawn for a character that the face lacks.
const StandIn = '□'

// Lacks reports whether a PDF or PNG would draw StandIn for the character.
func (f Face) Lacks(r rune) bool { return f.glyph(r) == 0 }

// Glyphs returns the characters to paint from left to right, for formats that
// do not lay out text themselves. Hebrew is turned round, and what the face
// lacks becomes StandIn.
func (f Face) Glyphs(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Hebrew, r) }) {
		text = visualOrder(text)
	}
	return strings.Map(func(r rune) rune {
		if f.Lacks(r) {
			return StandIn
		}
		return r
	}, text)
}

// visualOrder lays out a line of a left-to-right page. Within a right-to-left
// stretch, numbers change places with the words but keep their own order.
func visualOrder(text string) string {
	var paragraph bidi.Paragraph
	const leftToRightMark = "\u200e"
	if _, err := paragraph.SetString(leftToRightMark + text); err != nil {
		return text
	}
	runs, err := paragraph.Order()
	if err != nil {
		return text
	}
	var pieces []string
	stretch := 0 // where the current right-to-left stretch starts in pieces
	for k := range runs.NumRuns() {
		run := runs.Run(k)
		piece := run.String()
		if run.Direction() == bidi.RightToLeft {
			pieces = slices.Insert(pieces, stretch, bidi.ReverseString(piece))
			continue
		}
		if k > 0 {
			number := leadingNumber(piece)
			pieces, piece = slices.Insert(pieces, stretch, number), piece[len(number):]
		}
		if piece != "" {
			pieces = append(pieces, piece)
			stretch = len(pieces)
		}
	}
	return strings.TrimPrefix(strings.Join(pieces, ""), leftToRightMark)
}

func leadingNumber(text string) string {
	rest := strings.TrimLeft(text, "0123456789.,%")
	return strings.TrimRight(text[:len(text)-len(rest)], ".,")
}
