// Package templates holds the pages. Each is a frame that the modules in
// web/static/js fill.
package templates

// Page is what every page needs to know.
type Page struct {
	// Base is the path under which the app is served. It ends in a slash.
	Base    string
	Version string
	// Sharing is set where studies have owners, who can make read-only links.
	Sharing bool
}

// Study names the study that a workspace shows.
type Study struct {
	ID   string
	Name string
	// ReadOnly is set for a visitor who came by a shared link.
	ReadOnly bool
}
