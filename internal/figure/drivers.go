package figure

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/biplot"
	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Drivers says how the taxa behind a test are shown. Its rank and pair come before those of the settings.
type Drivers struct {
	// Rank is a rank of the taxonomy, or "feature". The default is the genus.
	Rank string `json:"rank,omitempty"`
	// Pair narrows the focal term to two of its groups.
	Pair []string `json:"pair,omitempty"`
	// Count is the number of taxa in the charts.
	Count int `json:"count,omitempty"`
	// Taxon is the one whose amounts are charted, by id or name; by default, the first.
	Taxon string `json:"taxon,omitempty"`
}

const mostDrivers = 100

// Explain returns the taxa behind a test, as the view asks. A view outlives changes to
// the settings, so a rank or a pair that is no longer there gives the default and a notice.
func Explain(ctx context.Context, tested *engine.Tested, view View) (*drivers.Result, notice.List, error) {
	var notices notice.List
	asked := tested.Settings.Explaining
	try := func(changed engine.Explaining, lacking string) {
		if _, err := changed.Resolve(ctx, tested.Source.Data, tested.Model, tested.Groups); err == nil {
			asked = changed
		} else {
			notices.Addf("drivers-view", "The analysis has no %s, so the taxa are shown without that choice.", lacking)
		}
	}
	if rank := view.Drivers.Rank; rank != "" {
		try(engine.Explaining{Drivers: rank, DriversPair: asked.DriversPair}, fmt.Sprintf("rank %q", rank))
	}
	if pair := view.Drivers.Pair; len(pair) > 0 {
		try(engine.Explaining{Drivers: asked.Drivers, DriversPair: pair}, "pair of groups "+notice.Names(pair))
	}
	result, err := tested.Explain(ctx, asked.Question())
	if err != nil {
		return nil, nil, err
	}
	return result, append(notices, result.Notices...), nil
}

// DriverLook is how a taxon's direction is shown.
type DriverLook struct {
	// Direction and Group name the group as the view does.
	Direction string `json:"direction,omitempty"`
	Group     string `json:"group,omitempty"`
	Colour    string `json:"colour"`
	// Place is the group's in the map's legend.
	Place int `json:"-"`
}

// DriverLooks returns what gives a taxon the colour that its group has on the map, or that of a rise or a fall.
func DriverLooks(st *study.Study, r *drivers.Result, view View) func(drivers.Taxon) DriverLook {
	var levels []Level
	if groups := r.Grouping(); groups != nil {
		levels = GroupBy(st, &table.Column{Name: groups.Column, Text: table.Pick(groups.Names, groups.Of)}, view).Levels
	}
	return func(t drivers.Taxon) DriverLook {
		look := DriverLook{Direction: t.Direction, Group: t.Group, Place: slices.IndexFunc(levels, func(l Level) bool { return l.Value == t.Group })}
		switch {
		case t.Sign == 0:
			look.Colour = plot.MutedInk
		case r.OfSelection():
			look.Colour = map[string]string{drivers.Selection: plot.Ink, drivers.Rest: plot.FaintInk}[t.Group]
		case levels == nil:
			look.Colour = view.SeriesColour((1 + t.Sign) / 2)
		default:
			level := levels[look.Place]
			look.Direction, look.Group, look.Colour = strings.TrimSuffix(t.Direction, t.Group)+level.Label, level.Label, level.Colour
		}
		return look
	}
}

// withLeading gives the options of a view's arrows the taxa behind the test, if they ask for those.
func withLeading(ctx context.Context, finished *engine.Result, view View) (_ biplot.Options, notices notice.List, err error) {
	const byDefault = 6
	o := view.Biplot
	if !o.AsksForDrivers(len(view.Pinned)) || !finished.Biplot().CanPlace() {
		return o, nil, nil
	}
	if finished.Tests.Model == nil {
		notices.Addf("no-arrows", "Nothing is tested, so there are no taxa behind a test to draw. Choose a group%v.", notice.Setting("group"))
		return o, notices, nil
	}
	r, notices, err := Explain(ctx, finished.Tested(), view)
	if err != nil {
		return o, nil, err
	}
	o.Rank, o.Leading = r.Rank, r.Pointing(cmp.Or(o.Count, byDefault))
	return o, notices, nil
}

// described returns the taxa that the methods paragraph is to describe: those that were
// asked for, or that the page shows by itself for a clear effect. It is nil if there are none.
func described(ctx context.Context, result *engine.Result, view View) (*drivers.Result, error) {
	if result.Table == nil || result.Tests.Model == nil {
		return nil, nil
	}
	asked := result.Settings.Drivers != "" || !reflect.ValueOf(view.Drivers).IsZero() || view.Biplot.AsksForDrivers(len(view.Pinned))
	if !asked && (result.Tests.Focal.P > stats.ConventionalLevel || len(result.Samples) > drivers.MostUnasked || result.Tests.Model.Focal.DF > drivers.MostDF) {
		return nil, nil
	}
	r, _, err := Explain(ctx, result.Tested(), view)
	return r, err
}
