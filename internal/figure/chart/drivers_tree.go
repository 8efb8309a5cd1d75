package chart

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/drivers"
	"github.com/ordiscope/ordiscope/internal/figure/plot"
	"github.com/ordiscope/ordiscope/internal/figure/prose"
	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/figure/typeface"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/notice"
)

func init() {
	register(Spec{Name: "drivers-tree", Title: "Shares on the taxonomy or tree", Build: driversTree, Help: `The leading taxa, under the higher taxa that hold them. Without a taxonomy, they are under the clades of the tree.
Each bar adds up the shares of everything within it, also of the taxa that are not shown. Relatives that change in opposite directions both add to it.`})
}

func driversTree(ctx context.Context, r Request) (*Chart, error) {
	e, err := r.explain(ctx)
	if err != nil {
		return nil, err
	}
	shown, on := e.leading(r.View), "taxonomy"
	if len(e.Ranks) == 1 {
		on = "tree"
	}
	branches := e.Outline(shown)
	if branches == nil {
		return nil, unavailable("This chart needs shares, and a taxonomy%v or a tree of all the features to place them on.", notice.Setting("taxonomy"))
	}
	c := &Chart{Lead: fmt.Sprintf("Where in the %s the effect lies.", on)}
	keys := append(e.keys(shown), plot.Key{Rows: []plot.KeyRow{plot.BarRow("Higher taxon or clade", plot.FaintInk, 1)}})
	c.Panels, c.Keys, c.Notices = []plot.Panel{outline{e, branches}}, keys, e.noticesFor(r)
	c.Caption = fmt.Sprintf("Shares of %s, on the %s. Each bar adds up all that is within it, also the taxa that are not shown.", prose.DriversEffect(e.Result), on)
	c.Table = func(w *delimited.Writer) {
		w.Row("taxon", "within", "share")
		for _, b := range branches {
			within := ""
			if b.Parent >= 0 {
				within = branches[b.Parent].Name
			}
			row(w, b.Name, within, b.Share)
		}
	}
	return c, nil
}

// outline is a panel of indented names, each with a bar.
type outline struct {
	*explained
	branches []drivers.Branch
}

func (o outline) Height(s plot.Style, _ float64) float64 {
	return 1.35 * s.Font.Size * float64(len(o.branches))
}

func (outline) Margins(plot.Place) plot.Margins { return plot.Margins{} }

func (o outline) Draw(at plot.Place) ([]scene.Layer, notice.List) {
	frame, size := at.Frame, at.Small.Size
	levels, least, most := make([]float64, len(o.branches)), 0.0, 0.0
	for k, b := range o.branches {
		if b.Parent >= 0 {
			levels[k] = levels[b.Parent] + 1
		}
		least, most = min(least, b.Share), max(most, b.Share)
	}
	pitch, indent, names := frame.Height()/float64(len(o.branches)), min(1.2*size, 0.25*frame.Width()/max(slices.Max(levels), 1)), 0.0
	for k, b := range o.branches {
		names = min(max(names, indent*levels[k]+at.Small.Width(b.Name)+size), 0.62*frame.Width())
	}
	perShare := (frame.Width() - names - at.Small.Width(" 100%")) / (most - least)
	zero := frame.Min.X + names - least*perShare
	start := func(k int) scene.Point {
		return scene.Point{X: frame.Min.X + indent*levels[k], Y: frame.Min.Y + pitch*(float64(k)+0.5)}
	}
	text := func(words string, x, y float64) scene.Item {
		return scene.Text{Text: words, At: scene.Point{X: x, Y: y + typeface.Midline*size}, Font: at.Small, Colour: plot.Ink, Tight: true}
	}
	var links, rows []scene.Item
	for k, b := range o.branches {
		from, end := start(k), zero+b.Share*perShare
		if b.Parent >= 0 {
			above := start(b.Parent).Plus(1, scene.Point{X: 0.3 * indent, Y: 0.5 * pitch})
			links = append(links, scene.Line(plot.FaintInk, at.Line, above, scene.Point{X: above.X, Y: from.Y}, from.Plus(-0.2*indent, scene.Point{X: 1})))
		}
		style, hover := scene.Style{Fill: plot.FaintInk}, plot.Hover{Tip: b.Name + ": " + plot.Percent(b.Share) + " of the effect lies within it"}
		if t := b.Taxon; t != nil {
			style, hover = scene.Style{Fill: o.look(*t).Colour, FillOpacity: opacityOf(*t)}, o.hover(*t)
		}
		bar := scene.Box(scene.Around(scene.Point{X: zero, Y: from.Y - 0.36*pitch}, 0).Including(scene.Point{X: end, Y: from.Y + 0.36*pitch}), style)
		bar.Name = hover.Tip
		rows = append(rows, scene.Group{Name: b.Name, Pick: hover.Pick, Items: []scene.Item{
			text(plot.Shortened(b.Name, at.Small, frame.Min.X+names-from.X-0.4*size), from.X, from.Y), bar,
			text(strings.Replace(fmt.Sprintf("%.0f%%", math.Round(100*b.Share)+0), "-", "−", 1), max(end, zero)+0.3*size, from.Y),
		}})
	}
	return []scene.Layer{{Name: "Tree", Items: links}, {Name: "Taxa", Items: rows}}, nil
}
