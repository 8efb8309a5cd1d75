// Package bundle packs a study with its settings, results and figures into one
// zip file, and opens such a file as a study again.
package bundle

import (
	"encoding/json"
	"io"

	"github.com/ordiscope/ordiscope/internal/intake"
)

// manifestName marks a zip file as a bundle.
const manifestName = "ordiscope-bundle.json"

// formatVersion rises only with a change that older versions would misread.
const formatVersion = 1

// Contents is what a bundle gives back of a study. Results are computed afresh.
type Contents struct {
	Name      string `json:"name"`
	Simulated bool   `json:"simulated"`
	Files     []File `json:"files"`
	// PrefersCounts is false in a study of release 0.1.0, which keeps the largest of several tables.
	PrefersCounts bool `json:"prefers_counts,omitempty"`
	// Settings and View are what the study opens with, kept as they were written.
	Settings json.RawMessage `json:"settings,omitempty"`
	View     json.RawMessage `json:"view,omitempty"`
	Views    []NamedView     `json:"views,omitempty"`
	// Panels is the study's figure of panels.
	Panels json.RawMessage `json:"panels,omitempty"`
}

// File is one input, byte for byte.
type File struct {
	Name    string         `json:"name"`
	Options intake.Options `json:"options"`
	// Path is its place in the zip file, which Write chooses.
	Path string                        `json:"path"`
	Open func() (io.ReadCloser, error) `json:"-"`
}

// NamedView is a state of the workspace that the user saved.
type NamedView struct {
	Name     string          `json:"name"`
	Settings json.RawMessage `json:"settings,omitempty"`
	View     json.RawMessage `json:"view,omitempty"`
}

type manifest struct {
	Format    int    `json:"format"`
	WrittenBy string `json:"written_by"`
	Contents
}
