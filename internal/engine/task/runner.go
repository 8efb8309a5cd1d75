package task

import (
	"context"
	"sync/atomic"
	"unsafe"
)

// Job is work that splits into tasks, each of which fills its own span of one
// output. A task gives the same bytes wherever and however often it runs.
type Job interface {
	// Kind names the decoder that rebuilds the job on another machine.
	Kind() string
	// Stage names the work in progress reports.
	Stage() string
	Tasks() int
	// Span returns where a task's bytes lie in the output. Spans follow one
	// another, so a run of tasks is one span too.
	Span(task int) (from, to int)
	// Do runs one task on one core. out is zeroed, and as long as the span.
	Do(task int, out []byte)
	// Inputs returns all that the decoder needs, in parts that other jobs may
	// have too, such as a table. Equal parts have equal bytes.
	Inputs() ([][]byte, error)
}

// Runner runs every task of a job, and gathers the results in out.
type Runner interface {
	Run(ctx context.Context, job Job, out []byte) error
}

// Local runs tasks on this machine's cores.
type Local struct{}

// Run implements Runner.
func (Local) Run(ctx context.Context, job Job, out []byte) error {
	var done atomic.Int64
	return Each(ctx, job.Tasks(), func(task int) {
		from, to := job.Span(task)
		job.Do(task, out[from:to])
		Report(ctx, job.Stage(), float64(done.Add(1))/float64(job.Tasks()))
	})
}

// Bytes views numbers as bytes, so that a task writes its results in place.
func Bytes[T float32 | float64](numbers []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), len(numbers)*int(unsafe.Sizeof(T(0))))
}

// Numbers is the inverse of Bytes.
func Numbers[T float32 | float64](bytes []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(bytes))), len(bytes)/int(unsafe.Sizeof(T(0))))
}
