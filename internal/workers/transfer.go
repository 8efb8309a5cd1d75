package workers

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

var errStalled = errors.New("a transfer stalled")

// transfer is the context of one upload or download. The object store's client
// bounds a whole transfer by its context's deadline, and looks at cancellation
// only when a read reaches that deadline. A transfer may take any time but must
// not stall, so its deadline is always just ahead, and a watchdog ends it.
type transfer struct {
	context.Context
	watchdog *time.Timer
	stall    time.Duration
}

func (transfer) Deadline() (time.Time, bool) { return time.Now().Add(200 * time.Millisecond), true }

func (l *link) watch(ctx context.Context, move func(transfer) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	t := transfer{Context: ctx, stall: l.lease, watchdog: time.AfterFunc(l.lease, func() { cancel(errStalled) })}
	defer t.watchdog.Stop()
	err := move(t)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// The watchdog runs only while the server is waited for, and not while a job
// is being encoded or decoded: between an upload's reads, and during a download's.

type upload struct {
	transfer
	content io.Reader
}

func (u upload) Read(p []byte) (int, error) {
	u.watchdog.Stop()
	defer u.watchdog.Reset(u.stall)
	return u.content.Read(p)
}

type download struct {
	transfer
	object io.Reader
}

func (d download) Read(p []byte) (n int, err error) {
	d.watchdog.Reset(d.stall)
	defer d.watchdog.Stop()
	for n == 0 && err == nil && len(p) > 0 {
		n, err = d.object.Read(p)
	}
	return n, err
}

// put stores an object, and returns the hash of its content.
func (l *link) put(ctx context.Context, bucket jetstream.ObjectStore, name string, content io.Reader) (digest string, err error) {
	err = l.watch(ctx, func(t transfer) error {
		info, err := bucket.Put(t, jetstream.ObjectMeta{Name: name}, upload{t, content})
		if err == nil {
			digest = info.Digest
		}
		return err
	})
	return digest, err
}

// get hands an object to read, and fails if its content does not match its hash.
func (l *link) get(ctx context.Context, bucket jetstream.ObjectStore, name string, read func(io.Reader) error) error {
	return l.watch(ctx, func(t transfer) error {
		object, err := bucket.Get(t, name)
		if err != nil {
			return err
		}
		defer object.Close()
		content := download{t, object}
		if err := read(content); err != nil {
			return err
		}
		_, err = io.Copy(io.Discard, content) // the hash is checked at the end
		return err
	})
}
