package workers

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// keptInputs is enough for one study's distances and its permutations.
const keptInputs = 2

// inputs holds the jobs that a worker decoded last, newest first.
type inputs struct {
	// turn is held while one core fetches; the others then find what it fetched.
	turn chan struct{}
	kept []input
}

type input struct {
	digest string
	job    task.Job
}

// jobFor returns an order's job, and fetches it only if no input with its hash is here.
func (w *Worker) jobFor(ctx context.Context, o order, bucket jetstream.ObjectStore) (task.Job, error) {
	in := &w.inputs
	select {
	case in.turn <- struct{}{}:
		defer func() { <-in.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	found := input{digest: o.Digest}
	if at := slices.IndexFunc(in.kept, func(kept input) bool { return kept.digest == o.Digest }); at >= 0 {
		found = in.kept[at]
		in.kept = slices.Delete(in.kept, at, at+1)
	} else {
		// Room is made first, since an input may be most of the machine's memory.
		in.kept = slices.Delete(in.kept, min(len(in.kept), keptInputs-1), len(in.kept))
		var err error
		if found.job, err = w.fetch(ctx, o, bucket); err != nil {
			return nil, err
		}
	}
	in.kept = slices.Insert(in.kept, 0, found)
	return found.job, nil
}

func (w *Worker) fetch(ctx context.Context, o order, bucket jetstream.ObjectStore) (job task.Job, err error) {
	decode, known := decoders[o.Kind]
	if !known {
		return nil, fmt.Errorf("it cannot do jobs of the kind %q", o.Kind)
	}
	began := time.Now()
	err = w.get(ctx, bucket, inputObject, func(content io.Reader) (err error) {
		job, err = decode(content)
		return err
	})
	if err == nil {
		w.log.Info("input fetched", "job", o.Job, "kind", o.Kind, "tasks", job.Tasks(), "ms", time.Since(began).Milliseconds())
	}
	return job, err
}
