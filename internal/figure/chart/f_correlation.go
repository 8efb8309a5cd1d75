package chart

import (
	"context"
	"fmt"

	"github.com/ordiscope/ordiscope/internal/engine/quality"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/prose"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(Spec{Name: "f-correlation", Title: "F-correlation", Build: fCorrelation, Help: `Each dot is one permutation (random shuffle) of the labels: its pseudo-F in the full data, against its pseudo-F on the map.
If the dots lie close to a rising line, the map is fair to any grouping. The real labels lie off that line where the map hides or exaggerates their difference, or where F-MDS has had to correct it.`})
}

func fCorrelation(ctx context.Context, r Request) (*Chart, error) {
	result, err := r.tested(ctx)
	if err != nil {
		return nil, err
	}
	pairs := quality.CompareNulls(result.DataTest, result.MapTest).Pairs
	var dots plot.Dots
	var most [2]float64
	for _, pair := range pairs {
		dots = append(dots, plot.Dot{X: pair[0], Y: pair[1], Colour: r.View.SeriesColour(0), Size: 0.7, Opacity: 0.45})
		most = [2]float64{max(most[0], pair[0]), max(most[1], pair[1])}
	}
	panel := plot.Chart{
		X:     plot.Axis{Title: "Pseudo-F in the full data", Include: []float64{0}},
		Y:     plot.Axis{Title: "Pseudo-F on the map", Include: []float64{0}},
		Marks: []plot.Mark{dots},
	}
	// Far-off real labels would squeeze the shuffles into a corner.
	if x, y := result.DataTest.F, result.MapTest.F; x <= 2*most[0] && y <= 2*most[1] {
		panel.Marks = append(panel.Marks, plot.Dots{{X: x, Y: y, Colour: r.View.SeriesColour(1), Size: 1.5}}, plot.Text{X: x, Y: y, Text: "Real labels", Clear: 0.6})
	} else {
		panel.Note = fmt.Sprintf("The real labels lie far off, at %.1f and %.1f", x, y)
	}
	shuffles := notice.Count(len(pairs), "shuffled grouping")
	return &Chart{Lead: "Whether map and data agree on " + shuffles + ".", Drawing: plot.Drawing{
		Panels:  []plot.Panel{panel},
		Caption: fmt.Sprintf("The pseudo-F of %s, in the full data and on the %s.", shuffles, prose.Headline(result)),
	}}, nil
}
