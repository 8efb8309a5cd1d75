package main

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/version"
	"github.com/ordiscope/ordiscope/internal/workers"
	"github.com/ordiscope/ordiscope/internal/workers/natstest"
)

func init() {
	register(benchmark{
		name: "workers", about: "the distance stage of 10,000 samples × 20,000 features, on one and on two one-core workers",
		packages: []string{"nats-server"}, run: scaleWorkers,
	})
}

func scaleWorkers() {
	folder := simulated("microbiome", 10_000, 20_000)
	st := load(folder.file("table.tsv"), folder.file("tree.nwk"))
	server := must(natstest.Start("-js", "-sd", scratch("nats")))
	defer server.Kill()
	remote := must(workers.Connect(context.Background(), server.URL, version.String()))
	defer remote.Close()

	for _, name := range []string{"weighted-normalized-unifrac", "generalized-unifrac"} {
		stage := func(runner task.Runner) (*triangle.Matrix, *stopwatch) {
			watch := &stopwatch{Runner: runner}
			return must(engine.New(st, engine.Options{Runner: watch}).Distances(context.Background(), engine.Settings{Distance: name})), watch
		}
		want, local := stage(task.Local{})
		var input bytes.Buffer
		encoding := timed(func() { check(local.job.Encode(&input)) })
		show(name+", in one process", local.usage)
		line("  bytes moved", "%.0f MB in, encoded in %s; %.0f MB out", float64(input.Len())/megabyte, encoding, float64(want.Bytes())/megabyte)

		var took [2]usage
		for k := range took {
			// The workers are new each time, so that they have to fetch the study.
			stop := startWorkers(server.URL, k+1)
			got, watch := stage(remote)
			took[k] = watch.usage
			agreement("  same bytes as in one process", slices.Equal(task.Bytes(got.Data), task.Bytes(want.Data)), "%s of the workers' CPU", stop())
		}
		faster("  two workers", took[1], "one", took[0], 1.6)
	}
}

// stopwatch times a job from its sending to its last result.
type stopwatch struct {
	task.Runner
	job   task.Job
	usage usage
}

func (s *stopwatch) Run(ctx context.Context, job task.Job, out []byte) (err error) {
	s.job, s.usage = job, timed(func() { err = s.Runner.Run(ctx, job, out) })
	return err
}

// startWorkers returns once they are ready. stop gives the CPU time that they took.
func startWorkers(url string, count int) (stop func() usage) {
	var started []*exec.Cmd
	for range count {
		worker := exec.Command(binary(), "worker", "--nats", url)
		worker.Env = append(os.Environ(), "GOMAXPROCS=1")
		log := bufio.NewReader(must(worker.StderrPipe()))
		check(worker.Start())
		must(log.ReadString('\n'))
		go io.Copy(io.Discard, log)
		started = append(started, worker)
	}
	return func() usage {
		var cpu time.Duration
		for _, worker := range started {
			check(worker.Process.Signal(os.Interrupt))
			check(worker.Wait())
			cpu += worker.ProcessState.UserTime() + worker.ProcessState.SystemTime()
		}
		return usage{seconds: cpu.Seconds()}
	}
}
