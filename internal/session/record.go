// Package session keeps studies: their files and records on disk, their
// readings in memory, and the queue that admits their analyses.
package session

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/ordiscope/ordiscope/internal/intake"
)

// ErrNotFound means that there is no study, file or view with that id.
var ErrNotFound = errors.New("not found")

// Record is all that is stored of a study beside its files' bytes. Its JSON is
// the store's format: a change that older versions would misread or drop needs
// a new formatVersion.
type Record struct {
	ID      string    `json:"id"`
	Name    string    `json:"name"`
	Created time.Time `json:"created"`
	Updated time.Time `json:"updated"`
	// Owner is empty for a study that was made on a server without a token.
	Owner string `json:"owner,omitempty"`
	// Link is a second id, which only lets the study be read.
	Link      string `json:"link,omitempty"`
	Simulated bool   `json:"simulated"`
	Files     []File `json:"files"`
	// Fresh lets the page choose a transform for a study without settings. One that was stored before pages did that, or came in a bundle, keeps the defaults.
	Fresh bool `json:"fresh,omitempty"`
	// PrefersCounts is false in a study of release 0.1.0, which keeps the largest of several tables.
	PrefersCounts bool `json:"prefers_counts,omitempty"`
	// Opening is what the study shows first.
	Opening
	Views []NamedView `json:"views"`
	// Panels is the study's chart.Figure, if it has one.
	Panels json.RawMessage `json:"panels,omitempty"`
	// Damaged marks the stand-in for a record that could not be read.
	Damaged bool `json:"damaged,omitempty"`
}

// File is one upload. Its name is only ever shown: on disk it goes by its id.
type File struct {
	ID      string         `json:"id"`
	Name    string         `json:"name"`
	Size    int64          `json:"size"`
	SHA256  string         `json:"sha256"`
	Options intake.Options `json:"options"`
}

// NewRecord begins a study, which is not stored until Store.Create.
func NewRecord(owner string) *Record {
	created := now()
	return &Record{ID: NewID(), Owner: owner, Created: created, Updated: created, Files: []File{}, Views: []NamedView{}}
}

// NewID returns 130 random bits, in letters and digits that any file system takes.
func NewID() string { return strings.ToLower(rand.Text()) }

func now() time.Time { return time.Now().UTC().Truncate(time.Millisecond) }

// File returns the file with that id.
func (r *Record) File(id string) (*File, error) {
	at := slices.IndexFunc(r.Files, func(f File) bool { return f.ID == id })
	if at < 0 {
		return nil, ErrNotFound
	}
	return &r.Files[at], nil
}

// AddFiles appends files, but one with the name of a file that the study had
// before takes its place.
func (r *Record) AddFiles(files []File) {
	replaceable := map[string]int{}
	for at, file := range r.Files {
		replaceable[file.Name] = at
	}
	for _, file := range files {
		if at, ok := replaceable[file.Name]; ok {
			r.Files[at] = file
			delete(replaceable, file.Name)
		} else {
			r.Files = append(r.Files, file)
		}
	}
}

// RemoveFile takes a file out of the study.
func (r *Record) RemoveFile(id string) (err error) {
	r.Files, err = without(r.Files, func(f File) bool { return f.ID == id })
	return err
}

func without[T any](items []T, matches func(T) bool) ([]T, error) {
	at := slices.IndexFunc(items, matches)
	if at < 0 {
		return items, ErrNotFound
	}
	return slices.Delete(items, at, at+1), nil
}
