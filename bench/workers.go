package main

import (
	"bufio"
	"context"
	"fmt"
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
		name: "workers", about: "the distance stage of 10,000 samples on one and on two one-core workers",
		packages: []string{"nats-server"}, run: scaleWorkers,
	})
}

// scaleWorkers has a distance that is cheap for its bytes, and one that is dear.
// The NATS server and this client take their time from the workers' cores.
func scaleWorkers() {
	server := must(natstest.Start("-js", "-sd", scratch("nats")))
	defer server.Kill()
	remote := must(workers.Connect(context.Background(), server.URL, version.String()))
	defer remote.Close()

	race := func(distance string, features int) (e *engine.Engine, results [2]*triangle.Matrix) {
		folder, settings := simulated("microbiome", 10_000, features), engine.Settings{Distance: distance}
		sent := &meter{Runner: remote}
		e = engine.New(load(folder.file("table.tsv"), folder.file("tree.nwk")), engine.Options{Runner: sent})
		var took, cpu [2]usage
		for k := range took {
			e.Forget()
			must(e.Data(context.Background(), settings))
			// The workers are new each time, so that they have to fetch the study.
			stop := startWorkers(server.URL, k+1)
			took[k] = timed(func() { results[k] = must(e.Distances(context.Background(), settings)) })
			cpu[k] = stop()
		}
		faster(fmt.Sprintf("%s, %d features", distance, features), took[1], "one worker", took[0], 1.6)
		line("  CPU of the workers", "%s for one, %s for two", cpu[0], cpu[1])
		line("  bytes moved", "%.0f MB to each worker, %.0f MB back", sent.inputBytes()/megabyte, float64(results[0].Bytes())/megabyte)
		return e, results
	}
	sameBytes := func(what string, a, b *triangle.Matrix) {
		agreement(what, slices.Equal(task.Bytes(a.Data), task.Bytes(b.Data)), "%d distances, byte for byte", len(a.Data))
	}

	e, cheap := race("weighted-normalized-unifrac", 20_000)
	var local *triangle.Matrix
	show("  in one process on all cores", timed(func() {
		local = must(engine.New(e.Study(), engine.Options{}).Distances(context.Background(), engine.Settings{}))
	}))
	sameBytes("  two workers and one process", cheap[1], local)
	_, dear := race("generalized-unifrac", 64)
	sameBytes("  two workers and one", dear[1], dear[0])
}

// meter remembers the job that it passed on.
type meter struct {
	task.Runner
	job task.Job
}

func (m *meter) Run(ctx context.Context, job task.Job, out []byte) error {
	m.job = job
	return m.Runner.Run(ctx, job, out)
}

func (m *meter) inputBytes() float64 {
	return float64(must(workers.InputBytes(m.job)))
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
