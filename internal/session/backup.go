package session

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// A running server holds the database's lock, so a backup copies the file without
// it. bbolt overwrites no page of its last change, so the copy is whole if no
// change ended meanwhile. Where one did, the backup asks the server to pause its writes.

const (
	// pauseName is the file by which it asks.
	pauseName = "backup-in-progress"
	// longestPause ends the wait for a backup that was killed.
	longestPause = 30 * time.Second
	mostAttempts = 20
)

func (s *Store) yieldToBackup() {
	for {
		info, err := os.Stat(filepath.Join(s.dir, pauseName))
		if err != nil || time.Since(info.ModTime()).Abs() > longestPause {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
}

// Outcome says what a backup or a repaired store holds.
type Outcome struct {
	Studies, Files int
	Notices        notice.List
}

// Backup makes to a data directory that holds what dir held at one moment. A server may be running on dir.
func Backup(ctx context.Context, dir, to string) (Outcome, error) {
	if _, err := os.Stat(filepath.Join(dir, databaseName)); err != nil {
		return Outcome{}, noStore(dir)
	}
	to = filepath.Clean(to)
	if entries, err := os.ReadDir(to); len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Outcome{}, fault.InFile(to, fault.Input("cannot-write", "It is there already, and a backup overwrites nothing. Name a new or an empty folder%v.", notice.Setting("out")))
	}
	// Half a backup must not look like a whole one.
	draft := filepath.Join(to, "unfinished-backup")
	defer os.RemoveAll(draft)
	outcome, err := copyStore(ctx, dir, draft)
	for _, name := range []string{studiesFolder, databaseName} {
		if err == nil {
			err = os.Rename(filepath.Join(draft, name), filepath.Join(to, name))
		}
	}
	if err == nil {
		err = syncDir(to)
	}
	if _, written := fault.As(err); err != nil && !written && ctx.Err() == nil {
		err = fault.Input("cannot-write", "No backup was made: %v. Check the folder%v, and the space on its disk.", err, notice.Setting("out"))
	}
	return outcome, err
}

func noStore(dir string) error {
	return fault.Input("bad-data-directory", "%s holds no studies of Ordiscope's. Name the server's data directory%v.", dir, notice.Startup("data-dir"))
}

// copyStore begins again whenever a file turns out to have been deleted since the database was copied.
func copyStore(ctx context.Context, dir, draft string) (outcome Outcome, err error) {
	from, to := &Store{dir: dir}, &Store{dir: draft}
	if err := os.MkdirAll(to.locate(""), 0o700); err != nil {
		return outcome, err
	}
	// tried holds the paths of the files that were copied, or found missing.
	tried := map[string]bool{}
	for {
		records, err := snapshot(ctx, dir, draft)
		if err != nil {
			return outcome, err
		}
		again, wanted := false, map[string]bool{}
		for _, record := range records {
			for _, file := range record.Files {
				path := filePath(record.ID, file.ID)
				if wanted[path] = true; tried[path] {
					continue
				}
				tried[path] = true
				if err := copyFile(ctx, from.locate(path), to.locate(path)); errors.Is(err, fs.ErrNotExist) {
					again = true
				} else if err != nil {
					return outcome, err
				}
			}
		}
		if again {
			continue
		}
		for path := range tried {
			if !wanted[path] {
				to.removePath(path)
			}
		}
		return to.survey(records), nil
	}
}

// snapshot copies the database into draft, and returns the copy's records.
func snapshot(ctx context.Context, dir, draft string) (records []*Record, err error) {
	if err := copyDatabase(ctx, dir, filepath.Join(draft, databaseName)); err != nil {
		return nil, err
	}
	err = inspect(draft, func(_ string, tx *bolt.Tx) error {
		if err := checkWhole(dir, tx); err != nil || tx.Bucket(recordsBucket) == nil {
			return err
		}
		records, err = listRecords(tx, func(string) bool { return true })
		return err
	})
	if isDamage(err) {
		err = damagedStore(dir, "a copy of it does not pass the check")
	}
	return records, err
}

func copyDatabase(ctx context.Context, dir, to string) error {
	source, err := os.Open(filepath.Join(dir, databaseName))
	if err != nil {
		return unusableDir(dir, err)
	}
	defer source.Close()
	for attempt := range mostAttempts {
		if attempt == 1 {
			pause := filepath.Join(dir, pauseName)
			_ = os.WriteFile(pause, []byte(NewID()), 0o600) // without it, the copy may still find a quiet moment
			defer os.Remove(pause)
		}
		time.Sleep(time.Duration(attempt) * 10 * time.Millisecond)
		before, errBefore := lastChange(source)
		if err := errors.Join(os.RemoveAll(to), copyFile(ctx, source.Name(), to)); err != nil {
			return err
		}
		var after uint64
		if after, err = lastChange(source); errBefore == nil && err == nil && after == before {
			return nil
		}
	}
	if err != nil {
		return damagedStore(dir, err)
	}
	return fault.Unavailable("server-busy", "The server changed its database each time that it was copied, so no backup was made. Try again, or stop the server first.")
}

func copyFile(ctx context.Context, from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	defer context.AfterFunc(ctx, func() { source.Close() })()
	_, err = writeDurably(to, struct{ io.Reader }{source})
	return cmp.Or(ctx.Err(), err)
}

// survey counts the studies and their files, and names those that are not as they were stored.
func (s *Store) survey(records []*Record) Outcome {
	outcome := Outcome{Studies: len(records)}
	for _, record := range records {
		if record.Damaged {
			outcome.Notices.Addf("damaged-record", `The record of one study is damaged. "ordiscope repair" can rebuild it.`)
		}
		for _, file := range record.Files {
			if err := s.verify(record.ID, file); err != nil {
				outcome.Notices.Addf("stored-file-damaged", "In the study %q: %v", record.Name, err)
			} else {
				outcome.Files++
			}
		}
	}
	return outcome
}
