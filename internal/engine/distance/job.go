package distance

import (
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/ordiscope/ordiscope/internal/engine/kernel"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// JobKind is the Kind of the jobs that DecodeJob rebuilds.
const JobKind = "distance"

// bandRows is the rows of a task: a block, which an overlap computes as one.
const bandRows = kernel.TileWidth

// job fills the triangle, a run of rows a task.
type job struct {
	order
	samples, rowsPerTask int
	// prepare sets metric or refusal. It waits until it is needed, because a
	// machine that only hands the tasks out has no use for the metric.
	prepare func() error
	metric  Metric
	refusal error
}

// order is what another machine needs to do the same job.
type order struct {
	Distance string
	Input    Input
}

func newJob(ctx context.Context, spec Spec, in Input) *job {
	j := &job{order: order{spec.Name, in}, samples: len(in.Sequences), rowsPerTask: 1}
	if !spec.Needs.Sequences {
		j.samples = len(in.Table.Samples)
		if !spec.slow {
			j.rowsPerTask = bandRows
		}
	}
	j.prepare = sync.OnceValue(func() error {
		j.metric, j.refusal = spec.New(ctx, in)
		return j.refusal
	})
	return j
}

// DecodeJob rebuilds a job from what its Encode wrote.
func DecodeJob(r io.Reader) (task.Job, error) {
	var o order
	if err := o.read(r); err != nil {
		return nil, fmt.Errorf("reading a distance job: %w", err)
	}
	spec, known := Lookup(o.Distance)
	if !known {
		return nil, fmt.Errorf("a job asks for the distance %q, which this version does not have", o.Distance)
	}
	if !spec.Needs.Sequences && o.Input.Table == nil {
		return nil, fmt.Errorf("a job for the distance %q has no table", o.Distance)
	}
	j := newJob(context.Background(), spec, o.Input)
	if err := j.prepare(); err != nil {
		return nil, err
	}
	return j, nil
}

func (j *job) Kind() string { return JobKind }

func (j *job) Stage() string { return stageName }

func (j *job) Tasks() int { return (j.samples + j.rowsPerTask - 1) / j.rowsPerTask }

func (j *job) Span(number int) (from, to int) {
	const float32Bytes = 4
	from, to = j.rows(number)
	return float32Bytes * triangle.Offset(from), float32Bytes * triangle.Offset(to)
}

func (j *job) Do(number int, out []byte) {
	if j.prepare() == nil {
		from, to := j.rows(number)
		j.metric.Rows(from, to, task.Numbers[float32](out))
	}
}

func (j *job) Encode(w io.Writer) error { return j.order.write(w) }

func (j *job) rows(number int) (from, to int) {
	return number * j.rowsPerTask, min((number+1)*j.rowsPerTask, j.samples)
}
