package distance

import (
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
	job, err := newJob(ctx, spec, in)
	if err != nil {
		return nil, err
	}
	d := triangle.New(job.samples)
	if err := runner.Run(ctx, job, task.Bytes(d.Data)); err != nil {
		return nil, err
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
