package session

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats/workbook"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
)

const (
	// readingCost is a rough number of bytes of memory for each byte of a file being
	// read. It only orders the queue: what a reading really takes is measured.
	readingCost = 4
	// refusalLife is how long files that were too large are not tried again. What
	// other requests held at the time may have tipped the scale.
	refusalLife = 5 * time.Minute
)

// Reading is what a study's files were read as.
type Reading struct {
	// Engine is nil if the files make no study yet. Problem then says why.
	Engine  *engine.Engine
	Problem error
	Report  *intake.Report
	Sources []intake.Source

	// users counts the work that is running on it, or waiting to.
	users atomic.Int32
	// retryAt is set if the files were refused for want of memory.
	retryAt time.Time
}

// Library reads stored studies, and keeps those that were used last in memory.
// It divides one memory budget: half for work that is running, three eighths
// for cached stages, and an eighth for the readings themselves.
type Library struct {
	memory  int64
	queue   *Queue
	store   *Store
	options engine.Options
	budget  int64

	mu      sync.Mutex
	clock   int64
	shelves map[string]*shelf
}

// shelf holds the reading of one state of a study's files.
type shelf struct {
	files string
	// reader is held by whoever is reading the files; others wait and share the result.
	reader chan struct{}

	// workbooks are by the ids of the files, and pass on to the shelf of the study's next state.
	workbooks map[string]*workbook.Memo

	reading *Reading
	bytes   int64
	used    int64
}

// NewLibrary returns a library that stays within about memory bytes.
func NewLibrary(store *Store, memory int64, runner task.Runner, bounds limits.Limits) *Library {
	return &Library{
		memory:  memory,
		queue:   NewQueue(memory / 2),
		store:   store,
		options: engine.Options{Cache: stage.NewCache(memory / 8 * 3), Runner: runner, Limits: bounds},
		budget:  memory / 8,
		shelves: map[string]*shelf{},
	}
}

// Open returns the reading of a record's files. The claim says whose turn it takes, if they must be read.
func (l *Library) Open(ctx context.Context, record *Record, claim Claim) (*Reading, error) {
	if record.Damaged {
		return &Reading{Problem: ErrDamaged}, nil
	}
	shelf, err := l.shelfFor(record)
	if err != nil {
		return nil, err
	}
	select {
	case shelf.reader <- struct{}{}:
		defer func() { <-shelf.reader }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if kept := shelf.reading; kept != nil && (kept.retryAt.IsZero() || time.Now().Before(kept.retryAt)) {
		return kept, nil
	}
	reading := l.read(ctx, record, shelf, claim)
	if reading.Problem != nil && ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// A failure of the machine may pass, so only verdicts on the files are kept.
	if _, final := fault.As(reading.Problem); final || reading.Problem == nil {
		l.shelve(shelf, reading)
	}
	return reading, nil
}

// Admit runs work on a study once the memory that the settings need is free.
func (l *Library) Admit(ctx context.Context, reading *Reading, settings engine.Settings, claim Claim, work Work) error {
	if reading.Problem != nil {
		return reading.Problem
	}
	claim.Bytes = reading.Engine.Memory(settings)
	reading.users.Add(1)
	defer reading.users.Add(-1)
	err := l.queue.Do(ctx, claim, work)
	if errors.Is(err, headroom.ErrNone) {
		return l.analysisTooLarge()
	}
	return err
}

// forget frees a study's reading and its cached stages.
func (l *Library) forget(id string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.drop(id)
}

func (l *Library) read(ctx context.Context, record *Record, on *shelf, claim Claim) *Reading {
	reading := &Reading{}
	claim.growth = headroom.Doubling
	for _, file := range record.Files {
		source := l.store.source(record.ID, file)
		source.Workbooks, source.LargestTable = on.workbooks[file.ID], !record.PrefersCounts
		reading.Sources = append(reading.Sources, source)
		claim.Bytes = min(claim.Bytes+readingCost*file.Size, l.queue.budget)
	}
	reading.Problem = l.queue.Do(ctx, claim, func(ctx context.Context, _ func()) (err error) {
		for _, file := range record.Files {
			if err := l.store.verify(record.ID, file); err != nil {
				return err
			}
		}
		var loaded *study.Study
		if loaded, reading.Report, err = intake.Load(ctx, reading.Sources, l.options.Limits); err == nil {
			reading.Engine = engine.New(loaded, l.options)
		}
		return err
	})
	if errors.Is(reading.Problem, headroom.ErrNone) {
		for _, memo := range on.workbooks {
			memo.Clear()
		}
		// The report would blame whichever files were stopped.
		return &Reading{Problem: l.filesTooLarge(record.Files), Sources: reading.Sources, retryAt: time.Now().Add(refusalLife)}
	}
	return reading
}

func (l *Library) shelfFor(record *Record) (*shelf, error) {
	files, err := json.Marshal(record.Files)
	if err != nil {
		return nil, err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	found := l.shelves[record.ID]
	if found == nil || found.files != string(files) {
		l.drop(record.ID)
		workbooks := map[string]*workbook.Memo{}
		for _, file := range record.Files {
			if workbooks[file.ID] = new(workbook.Memo); found != nil && found.workbooks[file.ID] != nil {
				workbooks[file.ID] = found.workbooks[file.ID]
			}
		}
		found = &shelf{files: string(files), reader: make(chan struct{}, 1), workbooks: workbooks}
		l.shelves[record.ID] = found
	}
	l.clock++
	found.used = l.clock
	return found, nil
}

// shelve keeps a reading, and evicts others, longest unused first, until the budget holds.
func (l *Library) shelve(kept *shelf, reading *Reading) {
	l.mu.Lock()
	defer l.mu.Unlock()
	kept.reading, kept.bytes = reading, reading.bytes()
	for {
		var total int64
		oldest := ""
		for id, other := range l.shelves {
			total += other.bytes
			if other != kept && other.reading != nil && (oldest == "" || other.used < l.shelves[oldest].used) {
				oldest = id
			}
		}
		if total <= l.budget || oldest == "" {
			return
		}
		l.drop(oldest)
	}
}

func (l *Library) drop(id string) {
	if dropped := l.shelves[id]; dropped != nil && dropped.reading != nil && dropped.reading.Engine != nil {
		dropped.reading.Engine.Forget()
	}
	delete(l.shelves, id)
}

// bytes estimates the memory that a reading holds.
func (r *Reading) bytes() int64 {
	const report, perName = 16 << 10, 64
	total := int64(report * len(r.Sources))
	for _, source := range r.Sources {
		total += source.Workbooks.Bytes()
	}
	if r.Engine == nil {
		return total
	}
	s := r.Engine.Study()
	names := len(s.Samples) * (1 + len(s.Metadata.Columns))
	if s.Table != nil {
		total += s.Table.Bytes()
		names += len(s.Table.Features)
	}
	if s.Distances != nil {
		total += s.Distances.Bytes()
	}
	for _, matrix := range s.Matrices {
		total += matrix.Distances.Bytes()
	}
	if s.Tree != nil {
		names += s.Tree.Len()
	}
	if s.InnerProduct != nil {
		total += s.InnerProduct.Bytes()
	}
	for _, sequence := range s.Sequences {
		total += int64(len(sequence))
	}
	return total + int64(perName*names)
}
