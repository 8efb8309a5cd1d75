package workers

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/ordiscope/ordiscope/internal/engine/bulk"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

const (
	// keptJobs is enough for one study's distances and its permutations.
	keptJobs = 2
	// keptInputBytes bounds the inputs that are kept for jobs to come.
	keptInputBytes = 1 << 30
)

// stock is what a worker has fetched, and the jobs that it has made of it.
type stock struct {
	// turn is held while one core fetches; the others then find what it fetched.
	turn   chan struct{}
	jobs   *recent[task.Job]
	inputs *recent[[]byte]
}

func newStock() *stock {
	return &stock{turn: make(chan struct{}, 1), jobs: newRecent[task.Job](keptJobs), inputs: newRecent[[]byte](keptInputBytes)}
}

// jobFor returns an order's job, and fetches only the inputs whose hashes it does not know.
func (w *Worker) jobFor(ctx context.Context, o order, bucket jetstream.ObjectStore) (task.Job, error) {
	select {
	case w.stock.turn <- struct{}{}:
		defer func() { <-w.stock.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	whole := input{Digest: fmt.Sprint(o.Kind, o.Inputs), Size: 1}
	jobs, err := w.stock.jobs.obtain([]input{whole}, func(int) (task.Job, error) { return w.prepare(ctx, o, bucket) })
	if err != nil {
		return nil, err
	}
	return jobs[0], nil
}

func (w *Worker) prepare(ctx context.Context, o order, bucket jetstream.ObjectStore) (job task.Job, err error) {
	decode, known := decoders[o.Kind]
	if !known {
		return nil, fmt.Errorf("it cannot do jobs of the kind %q", o.Kind)
	}
	began, fetched := time.Now(), 0
	inputs, err := w.stock.inputs.obtain(o.Inputs, func(k int) ([]byte, error) {
		content := bulk.Make[byte](o.Inputs[k].Size)
		fetched += len(content)
		return content, w.get(ctx, bucket, inputObject(k), content)
	})
	if err != nil {
		return nil, err
	}
	if job, err = decode(inputs); err == nil {
		w.log.Info("job prepared", "job", o.Job, "kind", o.Kind, "bytes_fetched", fetched, "ms", time.Since(began).Milliseconds())
	}
	return job, err
}
