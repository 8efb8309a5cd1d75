package chart

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/engine/agreement"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
)

func init() {
	register(Spec{Name: "lambda-sweep", Title: "F-MDS as λ grows", Build: lambdaSweep, Help: `λ sets how far F-MDS may move the points to agree with the test on the full data. At 0 the map is metric MDS. From the needed λ up, the map’s p is the data’s and nothing more changes.
The stress rises as the points move. The other two curves show how they move: the groups’ centres move apart or together, and the map stretches or shrinks along its axes.`})
}

func lambdaSweep(ctx context.Context, r Request) (*Chart, error) {
	result, err := r.tested(ctx)
	if err != nil {
		return nil, err
	}
	sweep, err := r.Engine.Sweep(ctx, r.Settings)
	if err != nil {
		return nil, err
	}
	steps := sweep.Steps
	if len(steps) == 1 {
		return nil, unavailable("λ has nothing to correct: the metric map agrees with the test already, so every λ gives the same map.")
	}
	first, last, end := steps[0], steps[len(steps)-1], min(1, 1.25*sweep.LambdaNeeded)
	lambdas := table.Each(steps, func(s agreement.SweepStep) float64 { return s.Lambda })
	curve := func(colour string, of func(agreement.SweepStep) float64) []plot.Mark {
		values := table.Each(steps, of)
		var dots plot.Dots
		for k, value := range values {
			dots = append(dots, plot.Dot{X: lambdas[k], Y: value, Colour: colour, Size: 0.8})
		}
		return []plot.Mark{plot.Line{X: append(slices.Clip(lambdas), end), Y: append(values, of(last)), Stroke: plot.Stroke{Colour: colour, Width: 1.8}}, dots}
	}
	panel := func(y plot.Axis, marks ...plot.Mark) plot.Panel {
		if fit := result.Fit.FMDS; r.OnScreen && fit != nil {
			marks = append(marks, plot.Rule{At: min(fit.Lambda, end), Upright: true, Stroke: plot.Stroke{Colour: plot.MutedInk, Dashed: true}})
		}
		if r.OnScreen {
			marks = append(marks, lambdaTargets(end))
		}
		return plot.Chart{X: plot.Axis{Title: "λ", Include: []float64{0}, Tight: true}, Y: y, Marks: marks, Aspect: 0.85}
	}
	var variances []plot.Mark
	axes := plot.Key{}
	for k := range first.Variances {
		colour := r.View.SeriesColour(k)
		variances = append(variances, curve(colour, func(s agreement.SweepStep) float64 { return s.Variances[k] })...)
		axes.Rows = append(axes.Rows, plot.LineRow(fmt.Sprint("Variance of axis ", k+1), plot.Stroke{Colour: colour, Width: 1.8}))
	}
	aim := plot.Rule{At: sweep.DataP, Label: "full data", Stroke: plot.Stroke{Dashed: true}}
	lead := fmt.Sprintf("From λ = 0 to %s, the map’s p goes from %s to %s and Stress-1 from %.3f to %.3f.",
		plot.Significant(last.Lambda, 2), stats.FormatP(first.P), stats.FormatP(last.P), first.Stress1, last.Stress1)
	return &Chart{
		Lead: lead,
		Drawing: plot.Drawing{Keys: []plot.Key{axes}, Caption: "F-MDS maps as λ grows. " + lead, Panels: []plot.Panel{
			panel(plot.Axis{Title: "p of the map", Log: true}, append(curve(plot.MutedInk, func(s agreement.SweepStep) float64 { return s.P }), aim)...),
			panel(plot.Axis{Title: "Stress-1"}, curve(plot.MutedInk, func(s agreement.SweepStep) float64 { return s.Stress1 })...),
			panel(plot.Axis{Title: "Between centroids"}, curve(plot.MutedInk, func(s agreement.SweepStep) float64 { return s.CentroidDistance })...),
			panel(plot.Axis{Title: "Variance"}, variances...),
		}},
		Table: func(w *delimited.Writer) {
			header := []string{"lambda", "p_map", "stress1", "centroid_distance"}
			for k := range first.Variances {
				header = append(header, fmt.Sprint("variance_axis", k+1))
			}
			w.Row(header...)
			for _, s := range steps {
				row(w, append([]any{s.Lambda, s.P, s.Stress1, s.CentroidDistance}, table.Each(s.Variances, func(v float64) any { return v })...)...)
			}
		},
	}, nil
}

// lambdaTargets covers a panel with unseen strips, each of which hands its λ to the page.
func lambdaTargets(end float64) (strips plot.Bars) {
	const count = 50
	for k := range count + 1 {
		at := end * float64(k) / count
		text := strconv.FormatFloat(at, 'g', 2, 64)
		strips = append(strips, plot.Bar{
			X: [2]float64{max(at-end/count/2, 0), min(at+end/count/2, end)}, Y: [2]float64{math.Inf(-1), math.Inf(1)},
			Hover: plot.Hover{Tip: "Set λ to " + text, Pick: text},
		})
	}
	return strips
}
