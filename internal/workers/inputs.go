package workers

import (
	"context"
	"fmt"
	"slices"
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
	jobs   recent[task.Job]
	inputs recent[[]byte]
}

func newStock() *stock {
	return &stock{turn: make(chan struct{}, 1), jobs: recent[task.Job]{room: keptJobs}, inputs: recent[[]byte]{room: keptInputBytes}}
}

// jobFor returns an order's job, and fetches only the inputs whose hashes it does not know.
func (w *Worker) jobFor(ctx context.Context, o order, bucket jetstream.ObjectStore) (task.Job, error) {
	select {
	case w.stock.turn <- struct{}{}:
		defer func() { <-w.stock.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	return w.stock.jobs.obtain(fmt.Sprint(o.Kind, o.Inputs), 1, func() (task.Job, error) { return w.prepare(ctx, o, bucket) })
}

func (w *Worker) prepare(ctx context.Context, o order, bucket jetstream.ObjectStore) (job task.Job, err error) {
	decode, known := decoders[o.Kind]
	if !known {
		return nil, fmt.Errorf("it cannot do jobs of the kind %q", o.Kind)
	}
	began, fetched, inputs := time.Now(), 0, make([][]byte, len(o.Inputs))
	for k, in := range o.Inputs {
		inputs[k], err = w.stock.inputs.obtain(in.Digest, in.Size, func() ([]byte, error) {
			content := bulk.Make[byte](in.Size)
			fetched += in.Size
			return content, w.get(ctx, bucket, inputObject(k), content)
		})
		if err != nil {
			return nil, err
		}
	}
	if job, err = decode(inputs); err == nil {
		w.log.Info("job prepared", "job", o.Job, "kind", o.Kind, "bytes_fetched", fetched, "ms", time.Since(began).Milliseconds())
	}
	return job, err
}

// recent keeps what was asked for last, oldest first, for as much as there is room.
type recent[T any] struct {
	room, used int
	kept       []keepsake[T]
}

type keepsake[T any] struct {
	key   string
	size  int
	value T
}

// obtain returns the value kept under key, or else the one that it gets from produce.
func (r *recent[T]) obtain(key string, size int, produce func() (T, error)) (T, error) {
	if at := slices.IndexFunc(r.kept, func(k keepsake[T]) bool { return k.key == key }); at >= 0 {
		found := r.kept[at]
		r.kept = append(slices.Delete(r.kept, at, at+1), found)
		return found.value, nil
	}
	// Room is made first, since a value may be most of the machine's memory.
	for len(r.kept) > 0 && r.used+size > r.room {
		r.used -= r.kept[0].size
		r.kept = slices.Delete(r.kept, 0, 1)
	}
	value, err := produce()
	if err == nil {
		r.kept, r.used = append(r.kept, keepsake[T]{key, size, value}), r.used+size
	}
	return value, err
}
