package distance

import (
	"cmp"
	"context"
	"runtime"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

const (
	stageName = "Computing distances"
	// A distance's index can be as large as the matrix. Past this size it is
	// collected at once; else the heap would grow to twice the two together first.
	collectAbove = 32 << 20
)

// Compute returns the distances between all samples.
func Compute(ctx context.Context, runner task.Runner, spec Spec, in Input) (*triangle.Matrix, error) {
	task.Report(ctx, stageName, 0)
	job := newJob(ctx, spec, in)
	// Only on a tree is preparing slow enough to leave to the workers. Done now, it
	// refuses bad input at once, and reuses the memory that reading left behind.
	if _, local := runner.(task.Local); (local || !spec.Needs.Tree) && job.prepare() != nil {
		return nil, job.refusal
	}
	d := triangle.New(job.samples)
	if err := runner.Run(ctx, job, task.Bytes(d.Data)); err != nil {
		// If the workers refused the input, the user gets the reason as it would be given here.
		return nil, cmp.Or(job.prepare(), err)
	}
	if job.refusal != nil {
		return nil, job.refusal
	}
	if d.Bytes() > collectAbove {
		runtime.GC()
	}
	return d, nil
}

// Among returns the distances between the given samples, in that order, without
// reading the others or reporting progress. Fitted parameters must be set in in.
func Among(ctx context.Context, spec Spec, in Input, samples []int) (*triangle.Matrix, error) {
	if spec.Needs.Sequences {
		in.Samples, in.Sequences = table.Pick(in.Samples, samples), table.Pick(in.Sequences, samples)
	} else {
		in.Table = in.Table.SelectSamples(samples)
	}
	return Compute(task.WithProgress(ctx, nil), task.Local{}, spec, in)
}
