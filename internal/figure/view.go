// Package figure turns a result and a view into a scene, which packages svg,
// pdf and png write. It also decides how each sample looks, for page and export alike.
package figure

import "github.com/ordiscope/ordiscope/internal/engine/biplot"

// View is how a result is shown; it never changes a number. Users keep views in
// links, studies and files, so a key is never renamed or given a new meaning. A
// zero field means its default, and the zero View is the default look.
type View struct {
	// FlipX, FlipY and FlipZ negate the map's first, second and third axes.
	FlipX bool `json:"flip_x,omitempty"`
	FlipY bool `json:"flip_y,omitempty"`
	FlipZ bool `json:"flip_z,omitempty"`
	// Camera turns a map of three axes; nil means DefaultCamera. Flat maps ignore it.
	Camera *Camera `json:"camera,omitempty"`
	// Rotation turns the picture anticlockwise about the origin, in degrees.
	Rotation float64 `json:"rotation,omitempty"`
	// Window is the part to show; nil fits everything that is drawn.
	Window *Window `json:"window,omitempty"`
	// Iteration shows the map as it stood on its way; nil is the finished map.
	Iteration *int `json:"iteration,omitempty"`

	// Colour and Shape follow the tested group by default, and Size nothing.
	Colour Channel `json:"colour,omitzero"`
	Shape  Channel `json:"shape,omitzero"`
	Size   Channel `json:"size,omitzero"`
	// Scheme is "colour", the default, or "grey".
	Scheme string `json:"scheme,omitempty"`
	// Colours holds the user's own, as "#rrggbb", by Legend.Key and then Entry.Value.
	Colours map[string]map[string]string `json:"colours,omitempty"`
	// Hidden lists Entry.Values by Legend.Key. Their samples stay in the analysis
	// but are not drawn, for as long as that legend is shown.
	Hidden map[string][]string `json:"hidden,omitempty"`
	// PointScale multiplies the size of every point; 0 means 1.
	PointScale float64 `json:"point_scale,omitempty"`

	// Pinned samples are ringed and named, and show their arrows and their group's
	// ellipse. While some are Selected, the others fade. Both hold sample ids.
	Pinned   []string `json:"pinned,omitempty"`
	Selected []string `json:"selected,omitempty"`
	Labels   Labels   `json:"labels,omitzero"`

	// OutlineBy is the column whose levels get ellipses, centroids and hulls: by
	// default the tested group or, with none, the column that gives the colours.
	OutlineBy    string       `json:"outline_by,omitempty"`
	Ellipses     Ellipses     `json:"ellipses,omitzero"`
	Centroids    bool         `json:"centroids,omitempty"`
	Hulls        bool         `json:"hulls,omitempty"`
	Trajectories Trajectories `json:"trajectories,omitzero"`

	Biplot biplot.Options `json:"biplot,omitzero"`
	Page   Page           `json:"page,omitzero"`
}

// Channel says what a colour, shape or size stands for.
type Channel struct {
	// By is one of the constants below, or "" for the channel's default.
	By string `json:"by,omitempty"`
	// Name is the column; or the taxon, as a clade's id or name at Rank; or,
	// with no Rank, a feature's id.
	Name string `json:"name,omitempty"`
	Rank string `json:"rank,omitempty"`
	// Scale is how numbers are read: "linear", "log", or "levels" to take each as a
	// category. By default the tested group is levels and other numbers are linear.
	Scale string `json:"scale,omitempty"`
}

// The values of Channel.By.
const (
	ByNothing = "none"
	ByColumn  = "column"
	// ByTaxon is the taxon's share of the sample, or its value in an attribute table.
	ByTaxon = "taxon"
	// ByStress is the sample's share of the map's stress.
	ByStress = "stress"
)

// Labels says which samples are named on the map.
type Labels struct {
	// Show is "pinned", the default; "selected", which adds those; "all" or "none".
	Show string `json:"show,omitempty"`
	// Column gives the text in place of the sample's id.
	Column string `json:"column,omitempty"`
}

// Ellipses says which groups have an ellipse, and of what.
type Ellipses struct {
	// Show is "pinned", the default, for the groups of pinned samples; "all" or "none".
	Show string `json:"show,omitempty"`
	// Of is "data", the default, or "mean" for a confidence ellipse of the centroid.
	Of string `json:"of,omitempty"`
	// Level is between 0 and 1: by default 0.68 for the data and 0.95 for the mean.
	Level float64 `json:"level,omitempty"`
}

// Trajectories join the samples of each level of Subject, in the order of Time.
// They are drawn once both columns are named.
type Trajectories struct {
	Subject string `json:"subject,omitempty"`
	Time    string `json:"time,omitempty"`
}

// Page is the look of an export, and does not touch the screen.
type Page struct {
	// Width is in millimetres, 180 by default. With no Height, the page is as tall
	// as the map, the legend and the caption need.
	Width  float64 `json:"width_mm,omitempty"`
	Height float64 `json:"height_mm,omitempty"`
	// FontSize is in points, 8 by default.
	FontSize float64 `json:"font_size_pt,omitempty"`
	Title    string  `json:"title,omitempty"`
	// Legend is "right", "bottom" or "none"; by default it goes where there is room.
	Legend    string `json:"legend,omitempty"`
	NoCaption bool   `json:"no_caption,omitempty"`
	// DPI is the resolution of a PNG, 300 by default.
	DPI int `json:"dpi,omitempty"`
}
