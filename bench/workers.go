package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/study"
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

// scaleWorkers takes one study by a distance that is slow for its bytes, and by one
// that is cheap. The NATS server and this client take their time from the workers' cores.
func scaleWorkers() {
	server := must(natstest.Start("-js", "-sd", scratch("nats")))
	defer server.Kill()
	remote := must(workers.Connect(context.Background(), server.URL, version.String()))
	defer remote.Close()
	folder := simulated("microbiome", 10_000, 20_000)
	st, sent := load(folder.file("table.tsv"), folder.file("tree.nwk")), &meter{Runner: remote}

	for _, race := range []struct {
		distance string
		rounds   int
	}{{"generalized-unifrac", 1}, {"weighted-normalized-unifrac", 3}} {
		var local *triangle.Matrix
		here := timed(distancesOf(st, race.distance, task.Local{}, &local))
		var runs [2][]usage
		same := true
		// One and two take turns, so that both meet the same moods of a shared host.
		for turn := range 2 * race.rounds {
			var d *triangle.Matrix
			runs[turn%2] = append(runs[turn%2], onWorkers(server, 1+turn%2, distancesOf(st, race.distance, sent, &d)))
			same = same && bytes.Equal(task.Bytes(d.Data), task.Bytes(local.Data))
		}
		one, two := middle(runs[0]), middle(runs[1])
		faster(race.distance, two, "one worker", one, 1.6)
		line("  CPU with one", "%s", one.cpu)
		line("  CPU with two", "%s", two.cpu)
		line("  bytes moved", "%.0f MB to each worker, %.0f MB back", float64(must(workers.InputBytes(sent.job)))/megabyte, float64(local.Bytes())/megabyte)
		show("  in one process on all cores", here)
		agreement("  workers and one process", same, "%d distances, byte for byte", len(local.Data))
	}
}

// distancesOf does all that comes before the distance stage, and returns that stage.
func distancesOf(st *study.Study, distance string, runner task.Runner, result **triangle.Matrix) func() {
	e, settings := engine.New(st, engine.Options{Runner: runner}), engine.Settings{Measuring: engine.Measuring{Distance: distance}}
	must(e.Data(context.Background(), settings))
	return func() { *result = must(e.Distances(context.Background(), settings)) }
}

// onWorkers starts new workers, so that they have to fetch and prepare the study.
func onWorkers(server *natstest.Server, count int, do func()) usage {
	var started []*exec.Cmd
	for range count {
		started = append(started, startWorker(server.URL))
	}
	client, queue := cpuSeconds(os.Getpid()), cpuSeconds(server.Pid())
	run := timed(do)
	run.cpu = fmt.Sprintf("client %.1f s, NATS %.1f s", cpuSeconds(os.Getpid())-client, cpuSeconds(server.Pid())-queue)
	for _, worker := range started {
		run.cpu += fmt.Sprintf(", worker %.1f s", cpuSeconds(worker.Process.Pid))
		check(worker.Process.Signal(os.Interrupt))
		check(worker.Wait())
	}
	return run
}

// startWorker returns once the worker is ready.
func startWorker(url string) *exec.Cmd {
	worker := exec.Command(binary(), "worker", "--nats", url)
	worker.Env = append(os.Environ(), "GOMAXPROCS=1")
	log := bufio.NewReader(must(worker.StderrPipe()))
	check(worker.Start())
	must(log.ReadString('\n'))
	go io.Copy(io.Discard, log)
	return worker
}

// cpuSeconds returns a process's user and system time so far, which Linux counts in hundredths.
func cpuSeconds(pid int) float64 {
	_, afterName, _ := strings.Cut(string(must(os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid)))), ") ")
	fields := strings.Fields(afterName)
	return float64(must(strconv.Atoi(fields[11]))+must(strconv.Atoi(fields[12]))) / 100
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
