package chart

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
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
	register(Spec{Name: "drivers", Title: "Taxa behind the test", Build: driverBars, Help: `The effect that PERMANOVA found, beyond what chance would give, is divided exactly among the taxa, for the very distance that was tested. The shares add up to 100%, and a taxon that does not differ has about 0, however abundant it is.
The share says how much a taxon matters to this distance. Its q says whether it differs by more than chance, allowing for the number of taxa. Trust a taxon that has both a large share and a small q.`})
}

// explained is the taxa behind the test, with their looks.
type explained struct {
	*drivers.Result
	tested  *engine.Tested
	look    func(drivers.Taxon) figure.DriverLook
	notices notice.List
}

func (r Request) explain(ctx context.Context) (*explained, error) {
	tested, err := r.Engine.Test(ctx, r.Settings)
	if err != nil {
		return nil, err
	}
	if tested.Table == nil || tested.Tests.Model == nil {
		return nil, unavailable("The taxa behind a test need a feature table%v, and a group%v or a formula to test.", notice.Setting("table"), notice.Setting("group"))
	}
	result, notices, err := figure.Explain(ctx, tested, r.View)
	if err != nil {
		return nil, err
	}
	return &explained{result, tested, figure.DriverLooks(r.Engine.Study(), result, r.View), notices}, nil
}

// noticesFor leaves out what the first card's lead has said on a screen.
func (e *explained) noticesFor(r Request) notice.List {
	return slices.DeleteFunc(slices.Clone(e.notices), func(m notice.Message) bool { return r.OnScreen && m.Code == drivers.CodeNoEffect })
}

// leading returns the taxa that a chart has room for.
func (e *explained) leading(view figure.View) []drivers.Taxon {
	const byDefault = 12
	return e.Contributing(cmp.Or(view.Drivers.Count, byDefault))
}

// unsureOpacity is that of a taxon whose own test finds nothing.
const unsureOpacity = 0.35

func opacityOf(t drivers.Taxon) float64 {
	if t.Differs() {
		return 1
	}
	return unsureOpacity
}

func (e *explained) hover(t drivers.Taxon) plot.Hover {
	facts := []string{e.look(t).Direction, equals("q", stats.FormatP(t.Q))}
	if t.Share != nil {
		facts = slices.Insert(facts, 0, plot.Percent(*t.Share)+" of the effect")
	}
	return plot.Hover{Tip: t.Name + ": " + strings.Join(slices.DeleteFunc(facts, func(fact string) bool { return fact == "" }), ", "), Pick: t.Key}
}

// keys explain the colours of the taxa that are shown.
func (e *explained) keys(shown []drivers.Taxon) []plot.Key {
	key, looks := plot.Key{Title: "Direction"}, table.Each(shown, e.look)
	if e.Interaction {
		key.Title = ""
	} else if len(e.Groups) > 2 {
		key.Title, key.Echoes = "Stands out in", true
	}
	slices.SortStableFunc(looks, func(a, b figure.DriverLook) int { return cmp.Compare(a.Place, b.Place) })
	for _, look := range looks {
		if len(e.Groups) > 2 {
			look.Direction = look.Group
		}
		if look.Direction != "" && !slices.ContainsFunc(key.Rows, func(row plot.KeyRow) bool { return row.Label == look.Direction }) {
			key.Rows = append(key.Rows, plot.BarRow(look.Direction, look.Colour, 1))
		}
	}
	if slices.ContainsFunc(shown, func(t drivers.Taxon) bool { return !t.Differs() }) {
		return []plot.Key{key, {Rows: []plot.KeyRow{plot.BarRow("Pale: q above 0.05", plot.MutedInk, unsureOpacity)}}}
	}
	return []plot.Key{key}
}

func (e *explained) signKey() plot.Key {
	up, down := "Higher in the bar’s group", "Lower"
	if e.Presence {
		up, down = "More features in the bar’s group", "Fewer"
	}
	return plot.Key{Rows: []plot.KeyRow{{Label: up, Symbol: signArrow(1)}, {Label: down, Symbol: signArrow(-1)}}}
}

func driverBars(ctx context.Context, r Request) (*Chart, error) {
	e, err := r.explain(ctx)
	if err != nil {
		return nil, err
	}
	shown := e.leading(r.View)
	panel := plot.Chart{Column: plot.Column{Symbol: "q"}, X: plot.Axis{Title: "Share of the effect", Format: plot.Percent, Include: []float64{0}}}
	meaning := fmt.Sprintf("Each bar is a taxon’s share of %s, in %s distances.", prose.DriversEffect(e.Result), prose.DistanceName(e.tested.Distance))
	if !e.HasShares() {
		panel.X.Title, meaning = "Variation in the taxon that the term explains", "The taxa with the smallest p-values for "+prose.DriversEffect(e.Result)+". Each bar is the taxon’s own R²."
	}
	keys, signed := e.keys(shown), len(e.Groups) > 2 && e.Trend == "" && !e.Interaction
	if signed {
		meaning += " Its colour is that of the group in which the taxon stands out most."
		keys = slices.Insert(keys, 1, e.signKey())
	}
	if slices.ContainsFunc(shown, func(t drivers.Taxon) bool { return strings.HasPrefix(t.Name, "Other ") }) {
		meaning += fmt.Sprintf(" “Other” marks the features that have no named %s.", e.Rank)
	}
	var bars signedBars
	for k, t := range shown {
		bar := signedBar{band: float64(k), length: t.R2, colour: e.look(t).Colour, opacity: opacityOf(t), hover: e.hover(t)}
		if t.Share != nil {
			bar.length = *t.Share
		}
		if signed {
			bar.sign = t.Sign
		}
		panel.Y.Bands, panel.Column.Cells, bars = append(panel.Y.Bands, t.Name), append(panel.Column.Cells, stats.FormatP(t.Q)), append(bars, bar)
	}
	panel.Marks = bars.marks(r.OnScreen)
	c := &Chart{Lead: prose.DriversLead(e.Result, len(shown)), Table: DriversTable(e.Result)}
	if !e.Clear() {
		panel.Title = "No clear effect (" + equals("p", stats.FormatP(e.P)) + ")"
	}
	c.Panels, c.Keys, c.Notices, c.Broad = []plot.Panel{panel}, keys, e.noticesFor(r), true
	c.Caption = fmt.Sprintf("%s %s A taxon’s q is from a permutation test of %s. %s", meaning, c.Lead, prose.DriversTest(e.Result), prose.DriversCaveat(e.Result))
	return c, nil
}

// DriversTable writes drivers.tsv: a row for every taxon, with what does not apply left blank.
func DriversTable(r *drivers.Result) func(*delimited.Writer) {
	return func(w *delimited.Writer) {
		header := []string{"taxon", "share", "p", "q", "direction"}
		for _, group := range r.Groups {
			header = append(header, "mean_"+group, "prevalence_"+group)
		}
		w.Row(append(header, "mean", "prevalence", "r2", "name", "rank", "features", "lineage")...)
		for _, t := range r.Taxa {
			share := math.NaN()
			if t.Share != nil {
				share = *t.Share
			}
			cells := []any{t.FullName(), share, cmp.Or(t.P, math.NaN()), cmp.Or(t.Q, math.NaN()), t.Direction}
			for group := range r.Groups {
				cells = append(cells, t.Means[group], t.Prevalences[group])
			}
			row(w, append(cells, t.Mean, t.Prevalence, t.R2, t.Name, t.Rank, len(t.Features), strings.Join(t.Lineage, ";"))...)
		}
	}
}
