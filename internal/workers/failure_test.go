package workers

import (
	"bufio"
	"context"
	"errors"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// holdAt returns a gate that stops at one task until it is opened.
func holdAt(t *testing.T, task int) (before func(int), reached <-chan struct{}, open func()) {
	arrived, opened := make(chan struct{}), make(chan struct{})
	arrive := sync.OnceFunc(func() { close(arrived) })
	return func(k int) {
		if k == task {
			arrive()
			select {
			case <-opened:
			case <-t.Context().Done():
			}
		}
	}, arrived, func() { close(opened) }
}

// This test has the timing that users have.
func TestAKilledWorkersTaskIsTakenUp(t *testing.T) {
	c := newCluster(t)
	c.runner.timing = usualTiming
	child := exec.CommandContext(t.Context(), os.Args[0])
	child.Env = append(os.Environ(), childServer+"="+c.server.URL)
	output, err := child.StdoutPipe()
	if err != nil || child.Start() != nil {
		t.Fatal("the worker did not start", err)
	}
	c.await("the worker to be found", func() bool { _, err := c.runner.count(t.Context()); return err == nil })

	job, g := newGatedJob(t, 4, func(int) {})
	wait := c.start(t.Context(), job)
	if !bufio.NewScanner(output).Scan() || child.Process.Kill() != nil || child.Wait() == nil {
		t.Fatal("the worker was not killed in a task")
	}
	killed := time.Now()
	c.addWorker(testVersion)
	if err := wait(); err != nil {
		t.Fatal(err)
	}
	t.Log("the job finished after the kill in", time.Since(killed))
	if begun := g.tasksBegun(); !slices.Equal(begun, []int{0, 1, 2, 3}) {
		t.Errorf("the second worker did %v", begun)
	}
	c.awaitEmpty()
}

func TestALongTaskKeepsItsLease(t *testing.T) {
	c := newCluster(t)
	c.runner.lease = 3 * time.Second
	c.addWorker(testVersion)
	c.addWorker(testVersion)
	job, g := newGatedJob(t, 1, func(int) { time.Sleep(5 * c.runner.lease / 2) })
	if err := c.start(t.Context(), job)(); err != nil || len(g.tasksBegun()) != 1 {
		t.Errorf("the task was begun %d times (error: %v)", len(g.tasksBegun()), err)
	}
}

// startHeld returns once a worker is held in one task, and the runner is fetching receipts.
func (c *cluster) startHeld(tasks, held int) (wait func() error, open func()) {
	before, reached, open := holdAt(c.T, held)
	job, _ := newGatedJob(c.T, tasks, before)
	wait = c.start(c.Context(), job)
	<-reached
	c.await("all orders to be sent", func() bool {
		stream, err := c.runner.js.Stream(c.Context(), streamName)
		if err != nil {
			return false
		}
		fetching := false
		for consumer := range stream.ListConsumers(c.Context()).Info() {
			fetching = fetching || consumer.Config.InactiveThreshold > 0 && consumer.NumWaiting > 0
		}
		return fetching
	})
	return wait, open
}

func TestLosingTheServerOrEveryWorkerEndsTheJob(t *testing.T) {
	t.Parallel()
	for words, lose := range map[string]func(*cluster, *testWorker){
		"was lost":  func(c *cluster, _ *testWorker) { c.server.Kill() },
		"No worker": func(_ *cluster, w *testWorker) { go w.stop() },
	} {
		t.Run(words, func(t *testing.T) {
			c := newCluster(t)
			c.runner.patience = 3 * time.Second
			worker := c.addWorker(testVersion)
			wait, _ := c.startHeld(2, 1)
			lose(c, worker)
			holdRefusal(t, wait(), words)
		})
	}
}

func TestADuplicateDeliveryChangesNothing(t *testing.T) {
	c := newCluster(t)
	c.runner.lease = usualTiming.lease // on a busy machine a short one runs out, and both workers are held
	orders, err := c.runner.conn.SubscribeSync(orderSubject("*", "*"))
	if err != nil {
		t.Fatal(err)
	}
	c.addWorker(testVersion)
	c.addWorker(testVersion)
	before, reached, open := holdAt(t, 0)
	job, g := newGatedJob(t, 4, before)
	wait := c.start(t.Context(), job)
	<-reached
	var first *nats.Msg
	if first, err = orders.NextMsg(time.Minute); err == nil {
		_, err = c.runner.js.Publish(t.Context(), first.Subject, first.Data)
	}
	if err != nil {
		t.Fatal(err)
	}
	c.await("both receipts to be taken", func() bool {
		stream, err := c.runner.js.Stream(t.Context(), streamName)
		return err == nil && len(g.tasksBegun()) >= 5 && stream.CachedInfo().State.Msgs == 1
	})
	open()
	if err := wait(); err != nil || len(g.tasksBegun())-slices.Index(g.tasksBegun(), 3) < 2 {
		t.Errorf("tasks %v were begun, and 3, which is sent first, should be there twice (error: %v)", g.tasksBegun(), err)
	}
	c.awaitEmpty()
}

func TestACancelledJobStopsAndLeavesNothing(t *testing.T) {
	c := newCluster(t)
	worker := c.addWorker(testVersion)
	before, reached, open := holdAt(t, 6)
	job, g := newGatedJob(t, 8, before)
	ctx, cancel := context.WithCancel(t.Context())
	wait := c.start(ctx, job)
	<-reached
	cancel()
	if err := wait(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	c.awaitEmpty()
	open()
	worker.stop()
	c.awaitEmpty()
	if begun := g.tasksBegun(); slices.Min(begun) < 6 {
		t.Errorf("tasks %v were begun", begun)
	}
}

func TestTheJobOfAVanishedClientIsSweptAway(t *testing.T) {
	c := newCluster(t)
	c.runner.patience = 100 * time.Millisecond
	job, g := newGatedJob(t, 3, func(int) {})
	d := &dispatch{link: c.runner.link, name: jobPrefix + "abandoned", job: job, awaited: map[piece]bool{}}
	if err := d.send(t.Context(), split(job, 1)); err != nil {
		t.Fatal(err)
	}
	if err := c.runner.publish(t.Context(), receiptSubject(jobPrefix+"with-no-bucket"), receipt{}); err != nil {
		t.Fatal(err)
	}
	others, err := c.runner.js.CreateObjectStore(t.Context(), jetstream.ObjectStoreConfig{Bucket: "another-programs"})
	if err != nil {
		t.Fatal(err)
	}
	c.await("the server to give the client up", func() bool { return c.runner.ended(t.Context(), d.name) })
	c.addWorker(testVersion)
	if _, err := others.Status(t.Context()); err != nil || c.runner.js.DeleteObjectStore(t.Context(), "another-programs") != nil {
		t.Error("another program's bucket was swept too:", err)
	}
	c.awaitEmpty()
	if len(g.tasksBegun()) > 0 {
		t.Error("an abandoned job was computed")
	}
}

func TestAPanicInATaskFailsTheJobButNotTheWorker(t *testing.T) {
	c := newCluster(t)
	c.addWorker(testVersion)
	job, _ := newGatedJob(t, 3, func(k int) {
		if k == 2 {
			panic("out of range")
		}
	})
	holdRefusal(t, c.start(t.Context(), job)(), "A worker failed", "out of range")
	c.awaitEmpty()
	job.Count = 2
	if err := c.start(t.Context(), job)(); err != nil {
		t.Error(err)
	}
}
