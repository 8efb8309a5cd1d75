package chart

import (
	"context"
	"fmt"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/quality"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/prose"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(Spec{Name: "permutations", Title: "Permutation distributions", Build: permutations, Help: `The bars count the pseudo-F values that permuted (shuffled) labels give. The line is the pseudo-F of the real labels, and p is the share of permutations at or beyond it.
A map has fewer dimensions than the data, so its permuted values spread wider. That is why map and data need different pseudo-F to have the same p.`})
}

// tested returns a result whose map has a test.
func (r Request) tested(ctx context.Context) (*engine.Result, error) {
	result, err := r.Result(ctx)
	if err == nil && result.MapTest == nil {
		return nil, unavailable("This chart needs a test of the groups. Choose a column to group by%v.", notice.Setting("group"))
	}
	return result, err
}

func permutations(ctx context.Context, r Request) (*Chart, error) {
	result, err := r.tested(ctx)
	if err != nil {
		return nil, err
	}
	nulls := quality.CompareNulls(result.DataTest, result.MapTest)
	lead := "The real pseudo-F among those of " + notice.Count(len(result.DataTest.Null), "shuffle") + "."
	return &Chart{Lead: lead, Drawing: plot.Drawing{
		Columns: 1, SharedAxes: true, Caption: lead + " The map is the " + prose.Headline(result) + ".",
		Panels: []plot.Panel{
			nullHistogram("In the full data", nulls, nulls.Data, result.DataTest, r.View.SeriesColour(0)),
			nullHistogram("On the map", nulls, nulls.Map, result.MapTest, r.View.SeriesColour(1)),
		},
	}}, nil
}

func nullHistogram(title string, nulls *quality.Nulls, counts []int, test *stats.Permanova, colour string) plot.Chart {
	edge := func(bin float64) float64 { return nulls.From + (nulls.To-nulls.From)*bin/float64(len(counts)) }
	tallest := float64(slices.Max(counts))
	var bars plot.Bars
	for bin, count := range counts {
		at := float64(bin)
		// A single shuffle stays in sight.
		bar := plot.Bar{X: [2]float64{edge(at), edge(at + 0.88)}, Y: [2]float64{0, max(float64(count), tallest/60)}, Colour: colour}
		if bar.Tip = notice.Count(count, "shuffle"); edge(at+0.5) < test.F {
			bar.Opacity = 0.45
		}
		if count > 0 {
			bars = append(bars, bar)
		}
	}
	text := "Real " + equals("F", fmt.Sprintf("%.2f", test.F)) + ", " + equals("p", stats.FormatP(test.P))
	var observed plot.Mark = plot.Rule{At: test.F, Upright: true, Label: text, Stroke: plot.Stroke{Width: 1.6}}
	if test.F > nulls.To {
		observed = plot.Text{X: nulls.To, Y: 0.85 * tallest, Text: text + " →", Towards: scene.Point{X: -1}}
	}
	return plot.Chart{
		Title: title, Aspect: 0.22, Marks: []plot.Mark{bars, observed},
		X: plot.Axis{Title: "Pseudo-F", Include: []float64{nulls.From, 1.02 * nulls.To}, Tight: true},
		Y: plot.Axis{Title: "Shuffles", Include: []float64{0}, Whole: true},
	}
}
