package typeface

import (
	"math"
	"slices"
	"testing"
)

// The widths are Helvetica's in Adobe's font metrics, which Arial shares.
func TestWidthsAreArials(t *testing.T) {
	for face, want := range map[Face]float64{Regular: 722 + 556 + 222 + 222 + 556, Bold: 722 + 556 + 278 + 278 + 611} {
		if got := (Font{face, 1000}).Width("Hello"); math.Abs(got-want) > 2 {
			t.Errorf("face %d: %g, want %g", face, got, want)
		}
	}
}

func TestWrapBreaksWhereAReaderWould(t *testing.T) {
	font := Font{Size: 10}
	for text, want := range map[string][]string{
		"000 000\t000":  {"000 000", "000"},
		"0000 p = 0.09": {"0000", "p = 0.09"},
		"0000_0000_00":  {"0000_", "0000_00"},
		"0000000000":    {"00000000", "00"},
		"  ":            nil,
	} {
		if got := font.Wrap(text, font.Width("00000000")); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// The orders are those of Unicode's bidirectional algorithm on a left-to-right line.
func TestGlyphsAreInPaintingOrder(t *testing.T) {
	for text, want := range map[string]string{
		"gut β":         "gut β",
		"אבג (n = 9)":   "גבא (n = 9)",
		"a אב 12 גד b":  "a דג 12 בא b",
		"אב 12 (n = 9)": "12 בא (n = 9)",
		"腸 a":           "□ a",
	} {
		if got := Regular.Glyphs(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
