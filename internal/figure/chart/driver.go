package chart

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/prose"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(Spec{Name: "driver", Title: "Abundance of one taxon", Build: driverAmounts, Help: `Each dot is a sample. Look here before you report a taxon: one that is far higher in a few samples means something different from one that is a little higher in all.
The dots are not adjusted for covariates or subjects, though the taxon’s share, direction and q are.`})
}

// chosen returns the view's taxon, or the first.
func (e *explained) chosen(view figure.View) drivers.Taxon {
	wanted := view.Drivers.Taxon
	at := slices.IndexFunc(e.Taxa, func(t drivers.Taxon) bool {
		return t.Key == wanted || t.ID == wanted || strings.EqualFold(t.Name, wanted)
	})
	if at < 0 && wanted != "" {
		e.notices.Addf("unknown-taxon", "No taxon at the rank of %s is called %q, so the chart shows the leading one.", e.Rank, wanted)
	}
	return e.Taxa[max(at, 0)]
}

func driverAmounts(ctx context.Context, r Request) (*Chart, error) {
	e, err := r.explain(ctx)
	if err != nil {
		return nil, err
	}
	e.notices = nil // they are about the shares
	t := e.chosen(r.View)
	samples, name := e.SamplesOf(t), t.Name
	c := &Chart{Lead: e.hover(t).Tip + "."}
	c.Notices = e.notices
	var column *table.Column
	var groups figure.Grouping
	if g := e.Grouping(); g != nil {
		column = groupColumn(g)
		groups = r.groupsOf(column, &c.Notices)
	}
	var panel plot.Chart
	against := ""
	if samples.Trend == nil {
		panel, against = boxPlot(groups, samples.IDs, samples.Amounts, "", &c.Notices), "by "+notice.Quoted(column.Name)+". "+boxesMeaning
	} else {
		panel, against = againstTrend(samples, groups, e.Trend), "against "+notice.Quoted(e.Trend)+". Lines are fitted by least squares."
		if column != nil {
			c.Keys = []plot.Key{groups.Key()}
		}
	}
	panel.Title, panel.Y.Title, panel.Note = name, "Value", equals("q", stats.FormatP(t.Q))
	if e.Relative {
		panel.Y.Title, panel.Y.Format, panel.Y.Include = "Relative abundance", plot.Percent, []float64{0}
	}
	c.Panels = []plot.Panel{panel}
	c.Caption = fmt.Sprintf("%s of %s in each sample, %s Its q is from a permutation test of %s, adjusted for %s taxa.",
		panel.Y.Title, name, against, prose.DriversTest(e.Result), notice.Number(e.Tested))
	c.Table = func(w *delimited.Writer) {
		w.Row("sample-id", "group", cmp.Or(e.Trend, "trend"), name)
		for sample, id := range samples.IDs {
			group, x := "", math.NaN()
			if column != nil {
				group = column.Text[sample]
			}
			if samples.Trend != nil {
				x = samples.Trend[sample]
			}
			row(w, id, group, x, samples.Amounts[sample])
		}
	}
	return c, nil
}

// againstTrend draws the samples with a straight line for each group, or for all if there are no groups.
func againstTrend(s drivers.Samples, groups figure.Grouping, trend string) plot.Chart {
	levels := groups.Levels
	if levels == nil {
		levels = []figure.Level{{Colour: plot.MutedInk, Samples: stats.Sequence(len(s.IDs))}}
	}
	var dots plot.Dots
	var lines []plot.Mark
	for _, level := range levels {
		x, y := table.Pick(s.Trend, level.Samples), table.Pick(s.Amounts, level.Samples)
		for k, id := range table.Pick(s.IDs, level.Samples) {
			dots = append(dots, plot.Dot{X: x[k], Y: y[k], Colour: level.Colour, Size: 0.8, Opacity: 0.8, Hover: plot.Hover{Tip: id + ": " + number(y[k]), Pick: id}})
		}
		offset, slope := stat.LinearRegression(x, y, nil, false)
		ends := []float64{slices.Min(x), slices.Max(x)}
		lines = append(lines, plot.Line{X: ends, Y: table.Each(ends, func(at float64) float64 { return offset + slope*at }), Stroke: plot.Stroke{Colour: level.Colour, Width: 1.5}})
	}
	return plot.Chart{X: plot.Axis{Title: trend}, Marks: append([]plot.Mark{dots}, lines...), Aspect: 0.9}
}
