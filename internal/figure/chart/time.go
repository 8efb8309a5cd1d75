package chart

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(Spec{Name: "time", Title: "Change over time", Build: overTime, Help: `A thin line for each subject, and a thick one for the mean of each group.
The distance from the baseline is that between a sample and its subject’s first sample, in the full data. An axis of the map shows the direction of change too, but only a part of it.`})
}

// course is the samples' values over time.
type course struct {
	ids []string
	// x and y hold each sample's time and value, which is NaN where it has none.
	x, y   []float64
	paths  []figure.Trajectory
	groups figure.Grouping
	// level holds each sample's place in groups.
	level []int
}

func overTime(ctx context.Context, r Request) (*Chart, error) {
	data, err := r.Engine.Data(ctx, r.Settings)
	if err != nil {
		return nil, err
	}
	c := new(Chart)
	columns, err := timeColumns(data, r.View, &c.Notices)
	if err != nil {
		return nil, err
	}
	none := figure.Channel{By: figure.ByNothing}
	encoding, err := figure.Encode(ctx, r.Engine, r.Settings, figure.View{Trajectories: columns, Order: r.View.Order, Colour: none, Shape: none})
	if err != nil {
		return nil, err
	}
	if encoding.Trajectories == nil {
		return nil, unavailable("No level of %q has two samples with a value of %q, so there is no change to draw.", columns.Subject, columns.Time)
	}
	c.Notices.Merge(encoding.Notices...)
	t := course{ids: data.Samples, paths: encoding.Trajectories}
	frame := plot.Chart{Aspect: 0.6}
	frame.X, t.x = r.timeAxis(data.Metadata.Column(columns.Time))
	if frame.Y.Title, t.y, err = r.followed(ctx, data, t.paths); err != nil {
		return nil, err
	}
	t.divide(r, data)
	frame.X.Include, frame.Y.Include = t.drawn()

	c.Lead = fmt.Sprintf("%s against %s, with a line for each %s.", frame.Y.Title, notice.Quoted(columns.Time), r.View.PathName(columns))
	if c.Caption = c.Lead; !strings.HasPrefix(r.View.Time.Of, "axis") {
		c.Caption += " A line’s baseline is its first sample, which is not drawn."
	}
	hasMeans := false
	for _, facet := range r.facetsOf(data, &c.Notices) {
		panel := frame
		marks, means := t.marks(facet.Samples)
		panel.Title, panel.Marks, hasMeans = facet.Label, marks, hasMeans || means
		c.Panels = append(c.Panels, panel)
	}
	if len(t.groups.Levels) > 1 {
		c.Keys = []plot.Key{t.groups.Key()}
	}
	if hasMeans {
		one := plot.LineRow("One "+r.View.PathName(columns), plot.Stroke{Colour: plot.MutedInk, Opacity: 0.6})
		c.Keys = append(c.Keys, plot.Key{Rows: []plot.KeyRow{one, plot.LineRow("Mean", meanStroke(plot.Ink))}})
		c.Caption += " Thick lines are means, at the times when at least two of their lines, and at least half, have a sample."
	}
	c.SharedAxes, c.Columns = true, r.View.Facet.Columns
	c.Table = func(w *delimited.Writer) {
		w.Row("sample-id", "path", "group", "time", "value")
		for _, path := range t.paths {
			for _, i := range path.Samples {
				row(w, t.ids[i], path.Name, t.groups.Levels[t.level[i]].Value, data.Metadata.Column(columns.Time).Text[i], t.y[i])
			}
		}
	}
	return c, nil
}

// timeAxis places numbers by their values, and other times in the order of their levels.
func (r Request) timeAxis(column *table.Column) (plot.Axis, []float64) {
	moments := figure.GroupBy(r.Engine.Study(), column, r.View)
	if column.Numeric() {
		return plot.Axis{Title: moments.Title}, column.Numbers
	}
	moments.Levels = slices.DeleteFunc(moments.Levels, func(l figure.Level) bool { return l.Value == "" })
	places := make([]float64, len(column.Text))
	for k, moment := range moments.Levels {
		for _, sample := range moment.Samples {
			places[sample] = float64(k)
		}
	}
	return plot.Axis{Title: moments.Title, Bands: moments.Labels()}, places
}

// followed returns each sample's place on an axis, or its distance from the first of its path.
// A baseline has no distance: its 0 would draw a rise that is in no data.
func (r Request) followed(ctx context.Context, data *engine.Data, paths []figure.Trajectory) (title string, values []float64, err error) {
	if axis := slices.Index([]string{"axis1", "axis2", "axis3"}, r.View.Time.Of); axis >= 0 {
		result, err := r.Result(ctx)
		if err != nil {
			return "", nil, err
		}
		if axis >= len(result.Map) {
			return "", nil, unavailable("The time chart follows axis %d, and the map has %d axes%v.", axis+1, len(result.Map), notice.Change("dims", 3))
		}
		return figure.AxisTitles(result)[axis], r.View.Oriented(result, result.Map)[axis], nil
	}
	values = slices.Repeat([]float64{math.NaN()}, len(data.Samples))
	for _, path := range paths {
		samples := slices.Sorted(slices.Values(path.Samples))
		d, err := data.Among(task.WithProgress(ctx, nil), samples)
		if err != nil {
			return "", nil, err
		}
		baseline := slices.Index(samples, path.Samples[0])
		for k, sample := range samples {
			if k != baseline {
				values[sample] = d.At(k, baseline)
			}
		}
	}
	return distanceTitle(data.Source) + " from baseline", values, nil
}

// divide colours the samples as the map does where its colours are levels, and otherwise by the tested groups.
func (t *course) divide(r Request, data *engine.Data) {
	column := data.Metadata.Column(r.View.Colour.Name)
	if r.View.Colour.By != figure.ByColumn || column == nil || column.Numeric() && r.View.Colour.Scale != "levels" {
		column = nil
		if data.Groups != nil && r.View.Colour.By != figure.ByNothing {
			column = groupColumn(data.Groups)
		}
	}
	if column == nil || len(column.Levels()) > mostBoxes {
		column = &table.Column{Text: slices.Repeat([]string{"All samples"}, len(t.ids))}
	}
	view := r.View
	if view.Shape.By == "" && data.Groups != nil { // as on the map, so that the two share a legend
		view.Shape = figure.Channel{By: figure.ByColumn, Name: data.Groups.Column}
	}
	t.groups, t.level = figure.GroupBy(r.Engine.Study(), column, view), make([]int, len(t.ids))
	for k, level := range t.groups.Levels {
		for _, sample := range level.Samples {
			t.level[sample] = k
		}
	}
}

// facetsOf returns the samples of each panel, under its title. A lone panel has nil for all of them.
func (r Request) facetsOf(data *engine.Data, notices *notice.List) []figure.Level {
	column := data.Metadata.Column(r.View.Facet.Column)
	if column == nil {
		if name := r.View.Facet.Column; name != "" {
			notices.Addf("unknown-column", "The panels cannot follow %q: the metadata has no such column.", name)
		}
		return []figure.Level{{}}
	}
	g := figure.GroupBy(r.Engine.Study(), column, r.View)
	return table.Each(g.Levels, func(l figure.Level) figure.Level { return figure.Level{Label: g.Heading(l), Samples: l.Samples} })
}

// drawn returns the times and values of every path, which all facets' axes must reach.
func (t course) drawn() (x, y []float64) {
	for _, path := range t.paths {
		for _, i := range path.Samples {
			if !math.IsNaN(t.y[i]) {
				x, y = append(x, t.x[i]), append(y, t.y[i])
			}
		}
	}
	return x, y
}

func meanStroke(colour string) plot.Stroke { return plot.Stroke{Colour: colour, Width: 2.8} }

// marks draws the paths among some samples. Where a subject changes its group, as when a
// treatment starts, only the points have the groups' colours, and the mean is that of all.
func (t course) marks(among []int) (marks []plot.Mark, hasMeans bool) {
	steady := !slices.ContainsFunc(t.paths, func(path figure.Trajectory) bool {
		return slices.ContainsFunc(path.Samples, func(i int) bool { return t.level[i] != t.level[path.Samples[0]] })
	})
	var dots plot.Dots
	members := make([][][]int, len(t.groups.Levels))
	for _, path := range t.paths {
		samples := slices.DeleteFunc(slices.Clone(path.Samples), func(i int) bool {
			_, found := slices.BinarySearch(among, i)
			return math.IsNaN(t.y[i]) || among != nil && !found
		})
		if len(samples) == 0 {
			continue
		}
		group, colour := 0, plot.MutedInk
		if steady {
			group = t.level[samples[0]]
			colour = t.groups.Levels[group].Colour
		}
		members[group] = append(members[group], samples)
		marks = append(marks, plot.Line{X: table.Pick(t.x, samples), Y: table.Pick(t.y, samples), Stroke: plot.Stroke{Colour: colour, Opacity: 0.6}, Hover: plot.Hover{Tip: path.Name}})
		for _, i := range samples {
			level := t.groups.Levels[t.level[i]]
			dots = append(dots, plot.Dot{
				X: t.x[i], Y: t.y[i], Colour: level.Colour, Shape: level.Shape, Size: 0.8,
				Hover: plot.Hover{Tip: fmt.Sprintf("%s (%s): %s", t.ids[i], path.Name, number(t.y[i])), Pick: t.ids[i]},
			})
		}
	}
	marks = append(marks, dots)
	for group, paths := range members {
		mean := t.mean(paths)
		if mean.Stroke, mean.Tip = meanStroke(plot.Ink), "Mean"; steady {
			mean.Colour, mean.Tip = t.groups.Levels[group].Colour, "Mean of "+t.groups.Levels[group].Label
		}
		marks, hasMeans = append(marks, mean), hasMeans || len(mean.X) > 1
	}
	return marks, hasMeans
}

// mean gives each path one vote at each time. It passes over a time at which few
// were sampled, where it would only jump from one subject to another.
func (t course) mean(paths [][]int) (line plot.Line) {
	votes := map[float64][]float64{}
	for _, samples := range paths {
		own := map[float64][]float64{}
		for _, i := range samples {
			own[t.x[i]] = append(own[t.x[i]], t.y[i])
		}
		for time, values := range own {
			votes[time] = append(votes[time], stat.Mean(values, nil))
		}
	}
	for _, time := range slices.Sorted(maps.Keys(votes)) {
		if n := len(votes[time]); n >= 2 && 2*n >= len(paths) {
			line.X, line.Y = append(line.X, time), append(line.Y, stat.Mean(votes[time], nil))
		}
	}
	return line
}
