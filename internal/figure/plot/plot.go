// Package plot draws marks over scales, and lays panels out on a page. It knows
// nothing of studies: package figure makes a map's panel, and package chart the others.
//
//	marks ─▶ Chart (a Panel) ─▶ Drawing (panels, keys, caption) ─▶ Sheet ─▶ scene
package plot

import (
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// The colours of everything that is not data.
const (
	Ink      = "#1a1a1a"
	MutedInk = "#595959"
	FaintInk = "#b3b3b3"
	Paper    = "#ffffff"
)

// Style holds the sizes that all panels of a page share.
type Style struct {
	// Font is the figure's, and Small is for labels and ticks.
	Font, Small typeface.Font
	// Line is the width of an ordinary line. Point is the length that one pixel of a sample's radius takes.
	Line, Point float64
}

// Place is where a panel goes.
type Place struct {
	Style
	// Frame holds the marks. Outer holds the frame and its margins, which line up with other panels'.
	Frame, Outer scene.Rect
	// Shared says that other panels have the same axes.
	Shared bool
	// SharesX and SharesY say that a neighbour shows the numbers and the title of that axis.
	SharesX, SharesY bool
}

// Margins is the room round a frame.
type Margins struct{ Left, Top, Right, Bottom float64 }

// Panel is one frame of marks.
type Panel interface {
	// Height is that of the frame at which the panel looks best, given its width.
	Height(s Style, width float64) float64
	// Margins is the room that the panel needs round the frame.
	Margins(at Place) Margins
	// Draw also says what it had no room for.
	Draw(at Place) ([]scene.Layer, notice.List)
}

// Drawing is a map or a chart before it has a page. In a figure of several it has one letter.
type Drawing struct {
	// Title is the file's, and is not drawn. Heading stands beside the letter, and Note below it.
	Title, Heading, Note string
	// Panels fill rows of Columns; by default, of as many as fit.
	Panels  []Panel
	Columns int
	// SharedAxes says that all panels have the same axes, which only the outer ones then show.
	SharedAxes bool
	// Broad asks for more of a row than its neighbours have, for long names.
	Broad   bool
	Keys    []Key
	Caption string
	Notices notice.List
	// Italics finds the parts of a line that slant, such as the names of genera.
	Italics func(line string) [][2]int
}
