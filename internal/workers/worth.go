package workers

import (
	"context"
	"runtime"
	"time"

	"github.com/ordiscope/ordiscope/internal/engine/task"
)

const (
	// assumedSpeed is a gigabit link to the NATS server, in bytes a second.
	assumedSpeed = 100e6
	// fixedCost is more than a job's round trips take.
	fixedCost = time.Second
)

// transferPays reports whether workers would finish sooner than this machine.
// The input crosses the server's link once on its way in, and once for each worker.
func transferPays(local time.Duration, inputBytes int64, at census) bool {
	transfer := float64(inputBytes) * float64(1+at.workers) / assumedSpeed
	computing := local.Seconds() * float64(runtime.GOMAXPROCS(0)) / float64(at.cores)
	return fixedCost.Seconds()+transfer+computing < local.Seconds()
}

// runWhereFaster times one task on each of this machine's cores, and from that
// chooses where the job runs. The result is the same either way.
func (r *Runner) runWhereFaster(ctx context.Context, job task.Job, out []byte) error {
	tried := min(runtime.GOMAXPROCS(0), job.Tasks())
	began := time.Now()
	if err := (task.Local{}).Run(task.WithProgress(ctx, nil), part{job, piece{0, tried}}, out); err != nil {
		return err
	}
	local := time.Since(began) * time.Duration(job.Tasks()-tried) / time.Duration(tried)
	// No census is taken for a job that even a vast cluster could not speed up.
	if r.pays(local, 0, census{cores: 1 << 20}) {
		at, err := r.count(ctx)
		if err != nil {
			return r.explain(err)
		}
		size, err := InputBytes(job)
		if err != nil {
			return err
		}
		at.cores = min(at.cores, job.Tasks()) // the others would stand idle
		if r.pays(local, size, at) {
			return r.runOnWorkers(ctx, job, out, at)
		}
	}
	return task.Local{}.Run(ctx, part{job, piece{tried, job.Tasks()}}, out)
}

// part is some of a job's tasks, which still fill their own spans of the whole output.
type part struct {
	task.Job
	piece
}

func (p part) Tasks() int                { return p.To - p.From }
func (p part) Span(k int) (from, to int) { return p.Job.Span(p.From + k) }
func (p part) Do(k int, out []byte)      { p.Job.Do(p.From+k, out) }

// InputBytes returns how much a worker has to fetch for a job, if it has none of it.
func InputBytes(job task.Job) (size int64, err error) {
	inputs, err := job.Inputs()
	for _, input := range inputs {
		size += int64(len(input))
	}
	return size, err
}
