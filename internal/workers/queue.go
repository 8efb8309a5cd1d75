package workers

import (
	"context"

	"github.com/nats-io/nats.go/jetstream"
)

func (l *link) queueName() string { return "workers-" + l.versionToken() }

// queue returns the consumer from which all workers of this version take their orders.
func (l *link) queue(ctx context.Context) (jetstream.Consumer, error) {
	if orders, err := l.js.Consumer(ctx, streamName, l.queueName()); err == nil {
		return orders, nil
	}
	if err := l.ensureStream(ctx); err != nil {
		return nil, err
	}
	return l.js.CreateOrUpdateConsumer(ctx, streamName, jetstream.ConsumerConfig{
		Durable: l.queueName(), FilterSubject: orderSubject(l.versionToken(), "*"),
		AckPolicy: jetstream.AckExplicitPolicy, AckWait: l.lease, MaxAckPending: -1, MaxWaiting: 10_000,
	})
}

// soundQueue is queue, made anew if it has run ahead of its stream. A server that was killed
// may number the stream from 1 again, and the old consumer would pass over the new orders.
func (l *link) soundQueue(ctx context.Context) (jetstream.Consumer, error) {
	orders, err := l.queue(ctx)
	if err != nil {
		return nil, err
	}
	stream, err := l.js.Stream(ctx, streamName)
	if err != nil || orders.CachedInfo().Delivered.Stream <= stream.CachedInfo().State.LastSeq {
		return orders, err
	}
	_ = l.js.DeleteConsumer(ctx, streamName, l.queueName()) // another client may have been first
	return l.queue(ctx)
}

// idle reports whether a consumer had nothing waiting and nothing in hand, when it was looked up.
func idle(c jetstream.Consumer) bool {
	return c.CachedInfo().NumPending == 0 && c.CachedInfo().NumAckPending == 0
}
