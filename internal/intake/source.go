// Package intake turns the user's files into a study: it unpacks them, tells
// their kinds by content, reads them, and joins them by id.
package intake

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/workbook"
)

// Options overrules the guesses about one file.
type Options = formats.Options

// File is an open source.
type File interface {
	io.Reader
	io.ReaderAt
	io.Closer
}

// Source is one of the user's files. It may be opened several times.
type Source struct {
	Name    string
	Size    int64
	Open    func() (File, error)
	Options Options
	// LargestTable chooses among sound tables by size alone, as release 0.1.0 did, so that a study that it stored keeps its table.
	LargestTable bool
	// Workbooks, if set, outlasts this reading of the file and speeds up the next.
	Workbooks *workbook.Memo
}

// FromPath returns the file at a path. If there is none, reading it says so.
func FromPath(path string) Source {
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case info.IsDir():
		err = fault.Input("cannot-open", "It is a folder. Give the files in it, or a zip of it.")
	case !info.Mode().IsRegular():
		err = fault.Input("cannot-open", "It is a pipe or a device, which cannot be read twice. Save it to a file first.")
	default:
		return Source{Name: path, Size: info.Size(), Open: func() (File, error) {
			file, err := os.Open(path)
			return file, explainOpen(err)
		}}
	}
	return Source{Name: path, Open: func() (File, error) { return nil, explainOpen(err) }}
}

func explainOpen(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fault.Input("cannot-open", "There is no such file. Check its name and folder.")
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fault.Input("cannot-open", "It cannot be opened: %v. Check its name and permissions.", cause.Err)
	}
	return err
}

// As returns the source, to be read as the given kind.
func (s Source) As(kind string) Source {
	s.Options.Kind = kind
	return s
}
