package figure

import (
	"fmt"
	"slices"

	"github.com/ordiscope/ordiscope/internal/figure/scene"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// keys lists all that the legend explains: the samples' looks, then the other marks.
func (d *drawing) keys(p *plot) []key {
	var keys []key
	for _, legend := range d.encoding.Legends {
		keys = append(keys, d.variableKey(p, legend))
	}
	keys = append(append(keys, key{rows: d.markRows(p)}), d.overlay.keys...)
	return slices.DeleteFunc(keys, func(k key) bool { return k.rows == nil && k.ramp == nil })
}

func (d *drawing) variableKey(p *plot, legend Legend) key {
	k := key{title: legend.Title}
	if bar := legend.Bar; bar != nil {
		k.ticks = bar.Ticks
		for place := bar.First; place <= bar.Last; place++ {
			k.ramp = append(k.ramp, d.colour(place))
		}
	}
	for _, entry := range legend.Entries {
		if entry.Hidden {
			continue
		}
		look := pointLook{shape: d.encoding.Shapes[entry.Shape], colour: d.colour(entry.Colour), radius: 0.33 * p.font.Size}
		if slices.Contains(legend.Channels, channelSize) {
			look.radius = p.radius * entry.Size
		}
		row := keyRow{label: entry.Label, reach: shapeReach * look.radius, symbol: func(_ *plot, centre scene.Point) []scene.Item {
			return []scene.Item{look.at(centre, "")}
		}}
		if !entry.Guide {
			row.label += " (n = " + notice.Number(entry.Count) + ")"
		}
		k.rows = append(k.rows, row)
	}
	return k
}

func (d *drawing) markRows(p *plot) []keyRow {
	reach := symbolReach * p.font.Size
	var rows []keyRow
	add := func(drawn bool, label string, symbol func(at scene.Point) scene.Item) {
		if drawn {
			rows = append(rows, keyRow{label: label, reach: reach, symbol: func(_ *plot, at scene.Point) []scene.Item { return []scene.Item{symbol(at)} }})
		}
	}
	add(d.hasEllipses(), d.encoding.Outlines.EllipseName, func(at scene.Point) scene.Item {
		return scene.Ellipse{Centre: at, Radii: [2]float64{reach, 0.6 * reach}, Angle: -0.4, Style: d.ellipseStyle(p, mutedInk)}
	})
	add(d.view.Hulls, "Convex hull", func(at scene.Point) scene.Item {
		hull := pointLook{shape: Shape{Corners: polygon(5, 1, 12)}, radius: 0.9 * reach}.at(at, "").(scene.Path)
		hull.Style = d.hullStyle(p, mutedInk)
		return hull
	})
	add(d.view.Centroids, "Centroid", func(at scene.Point) scene.Item { return centroidMark(p, at, mutedInk, "") })
	add(d.encoding.Trajectories != nil, fmt.Sprintf("One %s, by %s", d.view.Trajectories.Subject, d.view.Trajectories.Time), func(at scene.Point) scene.Item {
		ends := []scene.Point{at.Plus(reach, scene.Point{X: -1}), at.Plus(reach, scene.Point{X: 1})}
		return scene.Group{Items: trajectoryMarks(p, ends, 0, mutedInk, "")}
	})
	return rows
}
