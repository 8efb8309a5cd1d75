package chart

import (
	"cmp"
	"context"
	"math"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Figure is several maps and charts on one page, lettered in order, with one legend and one caption.
// Users keep it with a study and in files, so a key is never renamed or given a new meaning.
type Figure struct {
	Panels []Panel     `json:"panels"`
	Page   figure.Page `json:"page,omitzero"`
	// Capitals letters the panels A, B, C in place of a, b, c.
	Capitals bool `json:"capitals,omitempty"`
}

// Panel is one lettered part of a figure, with an analysis and a look of its own.
type Panel struct {
	// Chart is a chart's name, or "map".
	Chart string `json:"chart"`
	// Title stands beside the letter.
	Title string `json:"title,omitempty"`
	// Width is the panel's share of a row, up to 1. Panels fill rows in order; by default, evenly.
	Width    float64         `json:"width,omitempty"`
	Settings engine.Settings `json:"settings,omitzero"`
	// View is the panel's look. The figure's page takes the place of its own.
	View figure.View `json:"view,omitzero"`
}

// mostPanels is the number of letters.
const mostPanels = 26

// Check refuses a figure that no study could take.
func (f Figure) Check() error {
	if len(f.Panels) > mostPanels {
		return fault.Usage("bad-view", "The figure has %d panels, and can letter %d. Split it in two.", len(f.Panels), mostPanels)
	}
	for k, panel := range f.Panels {
		_, err := Lookup(panel.Chart)
		if err == nil && panel.Width != 0 && !(panel.Width >= 0.1 && panel.Width <= 1) {
			err = fault.Usage("bad-view", "Its width is %g. Give a share of the row from 0.1 to 1.", panel.Width)
		}
		if err = cmp.Or(err, panel.Settings.Check(), panel.View.Check()); err != nil {
			return f.inPanel(k, err)
		}
	}
	return figure.View{Page: f.Page}.Check()
}

func (f Figure) inPanel(k int, err error) error {
	refusal, ok := fault.As(err)
	if !ok {
		return err
	}
	placed := *refusal
	placed.Message = notice.New(refusal.Message.Code, "Panel %s: %v", plot.Letter(k, f.Capitals), refusal.Message)
	return &placed
}

// Draw analyses the study for each panel, and lays the figure out. The scene's description is the caption.
func (f Figure) Draw(ctx context.Context, e *engine.Engine) (*scene.Scene, error) {
	if err := f.Check(); err != nil {
		return nil, err
	}
	if len(f.Panels) == 0 {
		return nil, fault.Usage("bad-view", "The figure has no panels. Add a map or a chart to it.")
	}
	cells := make([]plot.Cell, len(f.Panels))
	for k, panel := range f.Panels {
		built, err := registry[panel.Chart].Draw(ctx, Request{Engine: e, Settings: panel.Settings, View: panel.View})
		if err != nil {
			return nil, f.inPanel(k, err)
		}
		built.Heading = panel.Title
		cells[k] = plot.Cell{Drawing: &built.Drawing, Width: panel.Width}
	}
	sheet := f.Page.Sheet()
	sheet.Rows, sheet.Capitals = fillRows(cells, sheet.Width/sheet.FontSize), f.Capitals
	return sheet.Draw()
}

// fillRows starts a row whenever the next cell does not fit. Of the cells with no width, one of several
// panels takes a row, and the others go in twos or threes, or take what their neighbours leave.
func fillRows(cells []plot.Cell, widthInLetters float64) (rows [][]plot.Cell) {
	const narrowestInLetters, broader, slack = 19, 1.25, 0.011 // three widths of 0.33 or 0.334 fill a row
	open := 0
	for _, cell := range cells {
		if cell.Width == 0 && len(cell.Panels) == 1 {
			open++
		}
	}
	across := 2.0
	if open == 3 || open > 4 {
		across = 3
	}
	share := 1 / max(1, min(across, math.Floor(widthInLetters/narrowestInLetters)))
	left := 0.0
	for k, cell := range cells {
		switch {
		case cell.Width > 0:
		case len(cell.Panels) > 1:
			cell.Width = 1
		case left >= 0.25 && cells[k-1].Width > 0:
			cell.Width = left
		default:
			cell.Width = share
		}
		if cell.Width > left+slack {
			rows, left = append(rows, nil), 1
		}
		if left -= cell.Width; cells[k].Width == 0 && cell.Broad && len(cells) > 1 {
			cell.Width *= broader // a row that is then too wide shrinks as a whole
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], cell)
	}
	if len(cells) == 1 && cells[0].Width == 0 {
		rows[0][0].Width = 1
	}
	return rows
}
