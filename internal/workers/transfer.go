package workers

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const largestChunk = 500_000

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

// watched is content that holds the watchdog off for as long as it moves.
type watched struct {
	transfer
	content io.Reader
}

func (w watched) Read(p []byte) (int, error) {
	n, err := w.content.Read(p)
	if n > 0 {
		w.watchdog.Reset(w.stall)
	}
	return n, err
}

// put stores an object, and returns the hash of its content.
func (l *link) put(ctx context.Context, bucket jetstream.ObjectStore, name string, content []byte) (digest string, err error) {
	// Each chunk is a message, and few large ones cost the server less than many small ones.
	options := &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(int64(len(content))+1, largestChunk, l.conn.MaxPayload()/2))}
	err = l.watch(ctx, func(t transfer) error {
		info, err := bucket.Put(t, jetstream.ObjectMeta{Name: name, Opts: options}, watched{t, bytes.NewReader(content)})
		if err == nil {
			digest = info.Digest
		}
		return err
	})
	return digest, err
}

// get fills content from an object, and fails if that does not match its hash.
func (l *link) get(ctx context.Context, bucket jetstream.ObjectStore, name string, content []byte) error {
	return l.watch(ctx, func(t transfer) error {
		object, err := bucket.Get(t, name)
		if err != nil {
			return err
		}
		defer object.Close()
		if _, err := io.ReadFull(watched{t, object}, content); err != nil {
			return err
		}
		_, err = io.Copy(io.Discard, object) // the hash is checked at the end
		return err
	})
}
