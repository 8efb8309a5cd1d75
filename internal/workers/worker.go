package workers

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// mostDeliveries stops a message that fails every time, or kills its worker, from going round for ever.
const mostDeliveries = 5

var resultBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Worker computes pieces of jobs.
type Worker struct {
	*link
	cores int
	log   *slog.Logger
	stock *stock
}

// NewWorker reaches the NATS server at urls, which are separated by commas.
func NewWorker(ctx context.Context, urls, version string, cores int, log *slog.Logger) (*Worker, error) {
	l, err := dial(ctx, urls, version)
	if err != nil {
		return nil, err
	}
	return &Worker{link: l, cores: cores, log: log, stock: newStock()}, nil
}

// Work takes orders until ctx is done, outlasting restarts of the server. Then
// it hands back what it has not finished, and ends the connection.
func (w *Worker) Work(ctx context.Context) error {
	defer w.conn.Close()
	orders, err := w.queue(ctx)
	if err != nil {
		return w.explain(err)
	}
	service, err := w.announce(w.cores)
	if err != nil {
		return w.explain(err)
	}
	// A worker that is stopping must not be counted while it finishes a task.
	context.AfterFunc(ctx, func() { _ = service.Stop() })
	w.sweep(ctx)
	w.log.Info("waiting for work", "server", w.address, "cores", w.cores, "version", w.version)

	// A core is free for the next piece while its last is still being sent.
	computing, holding := make(chan struct{}, w.cores), make(chan struct{}, 2*w.cores)
	var running sync.WaitGroup
	for ctx.Err() == nil {
		holding <- struct{}{}
		computing <- struct{}{}
		message := w.next(ctx, orders)
		freeCore := sync.OnceFunc(func() { <-computing })
		running.Go(func() {
			defer func() { freeCore(); <-holding }()
			if message != nil {
				w.carryOut(ctx, message, freeCore)
			}
		})
		if message == nil && w.conn.IsConnected() {
			// The server may have come back without its store.
			if again, err := w.queue(ctx); err == nil {
				orders = again
			}
		}
	}
	running.Wait()
	return nil
}

// carryOut acknowledges an order only once its receipt is stored. Whatever
// goes wrong before that, the order is delivered again.
func (w *Worker) carryOut(ctx context.Context, message jetstream.Msg, freeCore func()) {
	var o order
	delivery, err := message.Metadata()
	if err != nil || json.Unmarshal(message.Data(), &o) != nil {
		_ = message.Term()
		return
	}
	began, reconnects := time.Now(), w.conn.Stats().Reconnects
	leased, release := w.keepLease(ctx, message, o.Job)
	r := receipt{Piece: o.Piece}
	if delivery.NumDelivered > mostDeliveries {
		r.Failure = fmt.Sprintf("a task was taken %d times and never finished, as when workers run out of memory", mostDeliveries)
	} else if r.Object, err = w.fulfil(leased, o, freeCore); err != nil && leased.Err() == nil && delivery.NumDelivered == mostDeliveries {
		r.Failure, err = err.Error(), nil
	}
	if err == nil {
		err = w.publish(leased, receiptSubject(o.Job), r)
	}
	release()

	switch {
	case w.ended(ctx, o.Job):
		w.clear(ctx, o.Job)
		// A server that came back without its store may have given this order's number to another.
		if w.conn.Stats().Reconnects == reconnects {
			_ = message.Ack()
		}
	case err == nil:
		_ = message.Ack()
		w.log.Debug("piece done", "job", o.Job, "tasks", o.Piece.To-o.Piece.From, "ms", time.Since(began).Milliseconds(), "failure", r.Failure)
	case ctx.Err() != nil:
		_ = message.Nak()
	default:
		w.log.Warn("piece handed back", "job", o.Job, "error", err)
		_ = message.NakWithDelay(w.lease / 9)
	}
}

// keepLease renews an order's lease until released, and ends the context if the job ends.
func (w *Worker) keepLease(ctx context.Context, message jetstream.Msg, job string) (leased context.Context, release func()) {
	leased, cancel := context.WithCancel(ctx)
	if w.ended(ctx, job) {
		cancel()
	}
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for beat := time.Tick(w.lease / 3); ; {
			select {
			case <-leased.Done():
				return
			case <-beat:
			}
			_ = message.InProgress() // at worst another worker does the piece too
			if w.ended(leased, job) {
				cancel()
			}
		}
	})
	return leased, func() { cancel(); renewing.Wait() }
}

// fulfil computes a piece, and stores it under a name of its own so that a duplicate disturbs nothing.
func (w *Worker) fulfil(ctx context.Context, o order, freeCore func()) (object string, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			w.log.Error("panic", "cause", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("%v", cause)
		}
	}()
	bucket, err := w.js.ObjectStore(ctx, o.Job)
	if err != nil {
		return "", err
	}
	job, err := w.jobFor(ctx, o, bucket)
	if err != nil {
		return "", err
	}
	start, end := o.Piece.span(job)
	buffer := resultBuffers.Get().(*[]byte)
	defer resultBuffers.Put(buffer)
	*buffer = append((*buffer)[:0], make([]byte, end-start)...)
	out := *buffer
	for k := o.Piece.From; k < o.Piece.To; k++ {
		if ctx.Err() != nil {
			return "", ctx.Err()
		}
		from, to := job.Span(k)
		job.Do(k, out[from-start:to-start])
	}
	freeCore()
	object = "result-" + rand.Text()
	_, err = w.put(ctx, bucket, object, out)
	return object, err
}
