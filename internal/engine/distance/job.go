package distance

import (
	"context"
	"fmt"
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
	spec                 Spec
	in                   Input
	samples, rowsPerTask int
	// prepare sets metric or refusal. It waits until it is needed, because a
	// machine that only hands the tasks out has no use for the metric.
	prepare func() error
	metric  Metric
	refusal error
}

func newJob(ctx context.Context, spec Spec, in Input) *job {
	j := &job{spec: spec, in: in, samples: len(in.Sequences), rowsPerTask: 1}
	if !spec.Needs.Sequences {
		j.samples, j.rowsPerTask = len(in.Table.Samples), bandRows
	}
	j.prepare = sync.OnceValue(func() error {
		j.metric, j.refusal = spec.New(ctx, in)
		return j.refusal
	})
	return j
}

// DecodeJob rebuilds a job from its Inputs.
func DecodeJob(inputs [][]byte) (task.Job, error) {
	name, in, err := decode(inputs)
	if err != nil {
		return nil, fmt.Errorf("reading a distance job: %w", err)
	}
	spec, known := Lookup(name)
	if !known {
		return nil, fmt.Errorf("a job asks for the distance %q, which this version does not have", name)
	}
	if !spec.Needs.Sequences && in.Table == nil {
		return nil, fmt.Errorf("a job for the distance %q has no table", name)
	}
	j := newJob(context.Background(), spec, in)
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

func (j *job) Inputs() ([][]byte, error) { return encode(j.spec, j.in) }

func (j *job) rows(number int) (from, to int) {
	return number * j.rowsPerTask, min((number+1)*j.rowsPerTask, j.samples)
}
