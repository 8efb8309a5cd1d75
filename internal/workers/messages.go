package workers

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// inputObject names one of a job's inputs in its bucket.
func inputObject(k int) string { return "input-" + strconv.Itoa(k) }

// decoders rebuild jobs, by their Kind.
var decoders = map[string]func(inputs [][]byte) (task.Job, error){
	distance.JobKind: distance.DecodeJob,
	stats.JobKind:    stats.DecodeJob,
}

// order asks a worker for a piece.
type order struct {
	Job, Kind string
	Inputs    []input
	Piece     piece
}

// input describes an object by the hash of its content, by which a worker knows one that it has.
type input struct {
	Digest string
	Size   int
}

// receipt names the object that holds a piece's result, or says why there is none.
type receipt struct {
	Piece   piece
	Object  string
	Failure string
}

func (l *link) publish(ctx context.Context, subject string, message any) error {
	text, err := json.Marshal(message)
	if err == nil {
		_, err = l.js.Publish(ctx, subject, text)
	}
	return err
}

// next waits a third of a lease for a message, and returns nil if none came.
func (l *link) next(ctx context.Context, from jetstream.Consumer) jetstream.Msg {
	// A real deadline would drop a message that is on its way, to come again only after a lease.
	until := time.Now().Add(l.lease / 3)
	message, err := from.Next(jetstream.FetchContext(showDeadline{ctx, until}))
	if err != nil && !errors.Is(err, nats.ErrTimeout) {
		select { // a refusal comes at once, and the caller's loop must not spin
		case <-ctx.Done():
		case <-time.After(time.Until(until)):
		}
	}
	return message
}

// showDeadline ends when its context does, but tells JetStream's client of another deadline, or of none.
type showDeadline struct {
	context.Context
	at time.Time
}

func (s showDeadline) Deadline() (time.Time, bool) { return s.at, !s.at.IsZero() }
