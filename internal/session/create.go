package session

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/intake"
)

const untitled = "Untitled study"

// Create stores a study, whether or not its files can be read. fill receives
// the files, and may name the study; otherwise its data file does.
func (l *Library) Create(ctx context.Context, owner string, claim Claim, fill func(*Record, *Upload) error) (*Record, error) {
	record := NewRecord(owner)
	record.Fresh, record.PrefersCounts = true, true
	upload := l.store.NewUpload(record.ID, l.options.Limits)
	defer upload.Close()
	if err := fill(record, upload); err != nil {
		return nil, err
	}
	if err := l.unpackBundle(ctx, upload, record, claim); err != nil {
		return nil, err
	}
	record.Files = upload.Files
	if record.Name != "" {
		return record, l.store.Create(record)
	}
	// The study is stored before it is read, which may take long or be given up.
	record.Name = untitled
	if err := l.store.Create(record); err != nil {
		return nil, err
	}
	reading, err := l.Open(ctx, record, claim)
	if err != nil || reading.Engine == nil {
		return record, err
	}
	return l.store.Update(record.ID, func(r *Record) error {
		r.Name = nameFor(reading.Engine.Study(), r.Files)
		return nil
	})
}

// Import makes a study of files and folders on this machine, or finds the one that they made before.
func (l *Library) Import(ctx context.Context, paths []string) (*Record, error) {
	earlier, err := l.store.List(func(owner string) bool { return owner == "" })
	if err != nil {
		return nil, err
	}
	var files []string
	for _, path := range paths {
		inside, err := intake.FilesAt(path, l.options.Limits)
		if err != nil {
			return nil, err
		}
		files = append(files, inside...)
	}
	record, err := l.Create(ctx, "", Claim{}, func(record *Record, upload *Upload) error {
		if folder, err := filepath.Abs(paths[0]); err == nil && len(paths) == 1 && files[0] != paths[0] {
			record.Name = fileName(folder)
		}
		for k, name := range flatNames(files) {
			if err := upload.receiveOpened(name, func() (io.ReadCloser, error) { return openFile(files[k]) }); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	sameFile := func(a, b File) bool { return a.Name == b.Name && a.SHA256 == b.SHA256 }
	for _, twin := range earlier {
		if slices.EqualFunc(twin.Files, record.Files, sameFile) {
			return twin, l.Delete(record.ID)
		}
	}
	return record, nil
}

// Delete removes a study from the disk and from memory.
func (l *Library) Delete(id string) error {
	defer l.forget(id)
	return l.store.Delete(id)
}

func openFile(path string) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fault.Input("cannot-open", "A file cannot be read (%v). Check its name.", err)
	}
	return file, nil
}

func (u *Upload) receiveOpened(name string, open func() (io.ReadCloser, error)) error {
	content, err := open()
	if err != nil {
		return err
	}
	defer content.Close()
	return u.Receive(name, content)
}
