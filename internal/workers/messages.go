package workers

import (
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// inputObject names a job's input in its bucket.
const inputObject = "input"

// decoders rebuild jobs, by their Kind.
var decoders = map[string]func(io.Reader) (task.Job, error){
	distance.JobKind: distance.DecodeJob,
	stats.JobKind:    stats.DecodeJob,
}

// piece is the tasks From … To−1 of a job: what one worker's core takes at a time.
type piece struct{ From, To int }

// span returns where the piece's bytes lie in the job's output.
func (p piece) span(job task.Job) (from, to int) {
	from, _ = job.Span(p.From)
	_, to = job.Span(p.To - 1)
	return from, to
}

// order asks a worker for a piece.
type order struct {
	Job, Kind string
	// Digest is the hash of the input, by which a worker knows one that it has.
	Digest string
	Piece  piece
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
	wait, cancel := context.WithTimeout(ctx, l.lease/3)
	defer cancel()
	message, err := from.Next(jetstream.FetchContext(wait))
	if err != nil && !errors.Is(err, nats.ErrTimeout) {
		<-wait.Done() // a refusal comes at once, and the caller's loop must not spin
	}
	return message
}

const (
	// piecesPerCore keeps short the end of a job, when some cores have nothing left to take.
	piecesPerCore = 16
	largestPiece  = 16 << 20
)

// split cuts a job into pieces of about equal output, and so of about equal
// cost. The result is the same however it is cut, since each task is.
func split(job task.Job, cores int) []piece {
	_, total := job.Span(job.Tasks() - 1)
	size := min(total/(piecesPerCore*cores), largestPiece)
	var pieces []piece
	for next := (piece{0, 1}); next.To <= job.Tasks(); next.To++ {
		if from, to := next.span(job); to-from >= size || next.To == job.Tasks() {
			pieces = append(pieces, next)
			next.From = next.To
		}
	}
	return pieces
}
