package workers

import (
	"bytes"
	"context"
	"encoding/json"
	"log/slog"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/workers/natstest"
)

const (
	testVersion = "1.2.3"
	// childServer turns the test binary into a worker that can be killed.
	childServer = "ORDISCOPE_TEST_WORKER"
)

var briskTiming = timing{lease: 1500 * time.Millisecond, patience: time.Minute}

func TestMain(m *testing.M) {
	decoders[gatedKind] = func(inputs [][]byte) (task.Job, error) {
		job := &gatedJob{}
		return job, json.Unmarshal(inputs[0], job)
	}
	if url := os.Getenv(childServer); url != "" {
		workAsChild(url)
	}
	os.Exit(m.Run())
}

// workAsChild says on standard output when it is ready and when it begins a task, which it never finishes.
func workAsChild(url string) {
	gates.Store("", &gate{before: func(int) {
		os.Stdout.WriteString("task begun\n")
		time.Sleep(time.Hour)
	}})
	worker, err := NewWorker(context.Background(), url, testVersion, 1, slog.New(slog.DiscardHandler))
	if err == nil {
		err = worker.Work(context.Background())
	}
	panic(err)
}

const gatedKind = "gated"

// gatedJob fills each task's span with the task's number plus one, once its gate lets it.
type gatedJob struct {
	Gate  string
	Count int
}

const gatedSpan = 200_000 // so that a result is several chunks of the object store

// gates holds each test's gate by its name, as a job can carry no function to a worker.
var gates sync.Map

type gate struct {
	before func(task int)
	mu     sync.Mutex
	begun  []int
}

func (g *gate) tasksBegun() []int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return slices.Sorted(slices.Values(g.begun))
}

func newGatedJob(t *testing.T, count int, before func(task int)) (*gatedJob, *gate) {
	g := &gate{before: before}
	gates.Store(t.Name(), g)
	return &gatedJob{Gate: t.Name(), Count: count}, g
}

func (j *gatedJob) Kind() string              { return gatedKind }
func (j *gatedJob) Stage() string             { return "Waiting" }
func (j *gatedJob) Tasks() int                { return j.Count }
func (j *gatedJob) Span(k int) (from, to int) { return k * gatedSpan, (k + 1) * gatedSpan }

func (j *gatedJob) Inputs() ([][]byte, error) {
	encoded, err := json.Marshal(j)
	return [][]byte{encoded}, err
}

func (j *gatedJob) Do(k int, out []byte) {
	found, ok := gates.Load(j.Gate)
	if !ok {
		found, _ = gates.Load("")
	}
	g := found.(*gate)
	g.mu.Lock()
	g.begun = append(g.begun, k)
	g.mu.Unlock()
	g.before(k)
	copy(out, bytes.Repeat([]byte{byte(k + 1)}, gatedSpan))
}

// cluster is a real NATS server with a runner connected to it.
type cluster struct {
	*testing.T
	server *natstest.Server
	runner *Runner
	store  string
}

func newCluster(t *testing.T, options ...string) *cluster {
	t.Parallel()
	c := &cluster{T: t, store: t.TempDir()}
	c.server = startServer(t, append(options, "-js", "-sd", c.store)...)
	var err error
	if c.runner, err = Connect(t.Context(), c.server.URL, testVersion); err != nil {
		t.Fatal(err)
	}
	c.runner.timing = briskTiming
	t.Cleanup(c.runner.Close)
	return c
}

func startServer(t *testing.T, options ...string) *natstest.Server {
	server, err := natstest.Start(options...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Kill)
	return server
}

type testWorker struct {
	stop func()
	mu   sync.Mutex
	log  strings.Builder
}

func (w *testWorker) Write(line []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.log.Write(line)
}

func (w *testWorker) logged(message string) int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return strings.Count(w.log.String(), message)
}

// fetches returns the bytes that the worker fetched for each job that it prepared.
func (w *testWorker) fetches() (sizes []int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, match := range regexp.MustCompile(`bytes_fetched=(\d+)`).FindAllStringSubmatch(w.log.String(), -1) {
		size, _ := strconv.Atoi(match[1])
		sizes = append(sizes, size)
	}
	return sizes
}

// addWorker starts a worker of one core, and waits until it takes orders.
func (c *cluster) addWorker(version string) *testWorker {
	w := &testWorker{}
	worker, err := NewWorker(c.Context(), c.server.URL, version, 1, slog.New(slog.NewTextHandler(w, &slog.HandlerOptions{Level: slog.LevelDebug})))
	if err != nil {
		c.Fatal(err)
	}
	worker.timing = c.runner.timing
	ctx, cancel := context.WithCancel(c.Context())
	var working sync.WaitGroup
	working.Go(func() {
		if err := worker.Work(ctx); err != nil {
			c.Error(err)
		}
	})
	w.stop = func() { cancel(); working.Wait() }
	c.Cleanup(w.stop)
	c.await("the worker to be ready", func() bool { return w.logged("waiting for work") > 0 })
	return w
}

// start runs a job in the background. Its wait checks the bytes of a job that succeeded.
func (c *cluster) start(ctx context.Context, job *gatedJob) (wait func() error) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	out, ended := make([]byte, job.Count*gatedSpan), make(chan error, 1)
	go func() { ended <- c.runner.Run(ctx, job, out) }()
	return func() error {
		defer cancel()
		if err := <-ended; err != nil {
			return err
		}
		for at, value := range out {
			if value != byte(at/gatedSpan+1) {
				c.Fatalf("byte %d is %d, and belongs to task %d", at, value, at/gatedSpan)
			}
		}
		return nil
	}
}

func (c *cluster) await(what string, holds func() bool) {
	c.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			c.Fatal("gave up waiting for", what)
		}
	}
}

// awaitEmpty holds that no bucket, message or job's consumer is left on the server.
func (c *cluster) awaitEmpty() {
	c.Helper()
	c.await("the server to be empty", func() bool {
		account, err := c.runner.js.AccountInfo(c.Context())
		if err != nil || account.Streams != 1 {
			return false
		}
		stream, err := c.runner.js.Stream(c.Context(), streamName)
		return err == nil && stream.CachedInfo().State.Msgs == 0 && stream.CachedInfo().State.Consumers <= 1
	})
}

func holdRefusal(t *testing.T, err error, words ...string) {
	t.Helper()
	if written, forUser := fault.As(fault.InFile("table.tsv", err)); !forUser || written.Kind != fault.OutOfReach || written.File != "" ||
		slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(err.Error(), word) }) {
		t.Errorf("got %v, want a message for the user that blames no file, with %q", err, words)
	}
}
