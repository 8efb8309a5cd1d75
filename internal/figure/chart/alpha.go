package chart

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/prose"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(Spec{Name: "alpha", Title: "Alpha diversity", Build: alpha, Help: `How diverse each sample is on its own. Richness counts its features; Shannon’s and Simpson’s indices also weigh how evenly they share the reads; Faith’s PD sums the branches of the tree that they cover.
Deeper samples show more features, so all are rarefied to one depth. Each p comes from the same model and the same permutations as the PERMANOVA. Choose the measure before you look: the p-values are not corrected for their number.`})
}

func alpha(ctx context.Context, r Request) (*Chart, error) {
	tested, err := r.Engine.Test(ctx, r.Settings)
	if err != nil {
		return nil, err
	}
	measures, err := r.diversities(ctx, tested.Data)
	if err != nil {
		return nil, err
	}
	c, ids := new(Chart), tested.Samples
	column, trend := &table.Column{Text: slices.Repeat([]string{"All samples"}, len(ids))}, tested.Metadata.Column(tested.Model.Trend())
	if tested.Groups != nil {
		column, trend = groupColumn(tested.Groups), nil
	}
	groups := r.groupsOf(column, &c.Notices)
	var results []string
	for _, m := range measures {
		c.Notices.Merge(m.Notices...)
		title := cmp.Or(r.View.Titles[m.Name], strings.ToUpper(m.Name[:1])+m.Name[1:])
		panel := boxPlot(groups, ids, m.Numbers, title, &c.Notices)
		if trend != nil && trend.Numeric() {
			panel = r.trendPlot(trend, ids, m.Numbers, title)
		}
		test, err := testValues(ctx, tested, m.Numbers)
		if refusal, ok := fault.As(err); ok {
			c.Notices.Addf("alpha-not-tested", "%s was not tested. %v", title, refusal.Message)
		} else if err != nil {
			return nil, err
		} else if test != nil {
			outcome := equals("R²", fmt.Sprintf("%.3f", test.R2)) + ", " + equals("p", stats.FormatP(test.P))
			panel.Note = "Permutation ANOVA: " + outcome
			results = append(results, fmt.Sprintf("%s, %s, %s", m.Name, equals("F", fmt.Sprintf("%.2f", test.F)), outcome))
		}
		c.Panels = append(c.Panels, panel)
	}

	c.Lead = "Measured on the table’s values as they are, since they are not counts of reads."
	if depth := measures[0].Depth; depth > 0 {
		c.Lead = "Each value is the mean over all rarefactions to " + notice.Count(depth, "read") + "."
	}
	names := notice.Joined(table.Each(measures, definedName), "and")
	c.Caption = strings.ToUpper(names[:1]) + names[1:] + " of each sample. " + c.Lead
	if trend == nil || !trend.Numeric() {
		c.Caption += " " + boxesMeaning
	}
	if results != nil {
		c.Caption += " " + prose.TestOfValues(tested.Tests.Model) + ": " + strings.Join(results, "; ") + "."
	}
	c.Table = func(w *delimited.Writer) {
		w.Row(append([]string{"sample-id", cmp.Or(column.Name, "group")}, table.Each(measures, func(m *prepare.Measured) string { return m.Name })...)...)
		for sample, id := range ids {
			row(w, append([]any{id, column.Text[sample]}, table.Each(measures, func(m *prepare.Measured) any { return m.Numbers[sample] })...)...)
		}
	}
	return c, nil
}

// definedName adds what programs differ in.
func definedName(m *prepare.Measured) string {
	switch {
	case strings.Contains(m.Name, "Shannon"):
		return m.Name + " (natural logarithm)"
	case strings.Contains(m.Name, "Simpson"):
		return m.Name + " (1 − Σp²)"
	}
	return m.Name
}

// diversities returns the measures that the view names, or all that the study has.
func (r Request) diversities(ctx context.Context, data *engine.Data) (measures []*prepare.Measured, _ error) {
	keys := r.View.Alpha
	if len(keys) == 0 {
		keys = []string{prepare.Richness, prepare.Shannon, prepare.Simpson, prepare.Faith}
	}
	for _, key := range keys {
		m, err := data.Measure(ctx, key)
		switch {
		case err != nil:
			return nil, err
		case m != nil:
			measures = append(measures, m)
		case key == prepare.Faith && len(r.View.Alpha) > 0:
			return nil, unavailable("Faith’s PD needs a table of counts or abundances, and a tree%v with branch lengths.", notice.Setting("tree"))
		}
	}
	if measures == nil {
		return nil, unavailable("Alpha diversity needs a table of counts or abundances.")
	}
	return measures, nil
}

// testValues tests one value of each sample under the study's model and design, on the samples that have one.
// It is nil where the study tests nothing.
func testValues(ctx context.Context, tested *engine.Tested, values []float64) (_ *stats.Permanova, err error) {
	model, source := tested.Tests.Model, tested.Tests.Source
	if model == nil {
		return nil, nil
	}
	if source != tested.Source {
		values = table.Pick(values, source.Within())
	}
	var valued []int
	filled := make([]float64, len(values))
	for sample, value := range values {
		if !math.IsNaN(value) {
			valued, filled[sample] = append(valued, sample), value
		}
	}
	test := model.Focal
	if len(valued) < len(values) {
		if test, err = model.Among(ctx, valued); err != nil {
			return nil, err
		}
	}
	// Rounding error would otherwise be tested, as when every sample holds every feature.
	used := table.Pick(filled, test.Model.Samples)
	if low, high := slices.Min(used), slices.Max(used); high-low <= 1e-9*math.Abs(high) {
		return nil, fault.Input("nothing-to-test", "It is the same in every sample.")
	}
	return test.OnMap([][]float64{filled}), nil
}

// trendPlot draws values against a column of numbers.
func (r Request) trendPlot(trend *table.Column, ids []string, values []float64, title string) plot.Chart {
	dots := make(plot.Dots, len(ids))
	for k, id := range ids {
		dots[k] = plot.Dot{X: trend.Numbers[k], Y: values[k], Colour: r.View.SeriesColour(0), Opacity: 0.8, Hover: plot.Hover{Tip: id + ": " + number(values[k]), Pick: id}}
	}
	return plot.Chart{X: plot.Axis{Title: r.View.TitleOf(trend.Name)}, Y: plot.Axis{Title: title}, Marks: []plot.Mark{dots}, Aspect: 0.9}
}
