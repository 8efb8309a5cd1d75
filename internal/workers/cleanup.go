package workers

import (
	"context"
	"errors"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
)

// ended reports whether a job is known to be over: finished, cancelled or abandoned.
func (l *link) ended(ctx context.Context, job string) bool {
	_, err := l.js.Consumer(ctx, streamName, job)
	return errors.Is(err, jetstream.ErrConsumerNotFound) || errors.Is(err, jetstream.ErrStreamNotFound)
}

// clear removes all that the server holds of a job, even if ctx is done. The
// bucket goes last: if a step fails, it is what leads the next sweep here.
func (l *link) clear(ctx context.Context, job string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), l.lease)
	defer cancel()
	if !l.conn.IsConnected() {
		return
	}
	_ = l.js.DeleteConsumer(ctx, streamName, job) // it may be gone already
	stream, err := l.js.Stream(ctx, streamName)
	if err != nil {
		return
	}
	if stream.Purge(ctx, jetstream.WithPurgeSubject(orderSubject("*", job))) == nil && stream.Purge(ctx, jetstream.WithPurgeSubject(receiptSubject(job))) == nil {
		_ = l.js.DeleteObjectStore(ctx, job)
	}
}

// sweep clears the jobs whose clients were killed, or could not reach the server at their end.
func (l *link) sweep(ctx context.Context) {
	for job := range l.traces(ctx) {
		if strings.HasPrefix(job, jobPrefix) && l.ended(ctx, job) {
			l.clear(ctx, job)
		}
	}
}

// traces names every bucket, and every job that has receipts: a killed server may bring back some that were purged.
func (l *link) traces(ctx context.Context) map[string]bool {
	names := map[string]bool{}
	for bucket := range l.js.ObjectStoreNames(ctx).Name() {
		names[bucket] = true
	}
	stream, err := l.js.Stream(ctx, streamName)
	if err != nil {
		return names
	}
	if info, err := stream.Info(ctx, jetstream.WithSubjectFilter(receiptSubject("*"))); err == nil {
		for subject := range info.State.Subjects {
			names[strings.TrimPrefix(subject, receiptSubject(""))] = true
		}
	}
	return names
}
