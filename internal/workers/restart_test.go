package workers

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAJobOutlastsARestartOfTheServer(t *testing.T) {
	c := newCluster(t)
	c.addWorker(testVersion)
	wait, open := c.startHeld(8, 3)
	c.server.Kill()
	open() // the task ends while there is nowhere to send it
	time.Sleep(c.runner.lease)
	if err := c.server.Resume(); err != nil {
		t.Fatal(err)
	}
	if err := wait(); err != nil {
		t.Fatal(err)
	}
	c.awaitEmpty()
}

func (c *cluster) restartEmpty() {
	c.server.Kill()
	if err := errors.Join(os.RemoveAll(c.store), c.server.Resume()); err != nil {
		c.Fatal(err)
	}
}

func TestAServerThatLostItsStoreFailsTheJobButNotTheNext(t *testing.T) {
	c := newCluster(t)
	c.addWorker(testVersion)
	wait, open := c.startHeld(2, 1)
	c.restartEmpty()
	holdRefusal(t, wait(), "no longer has the job")
	open()
	next, _ := newGatedJob(t, 2, func(int) {})
	if err := c.start(t.Context(), next)(); err != nil {
		t.Error(err)
	}
}

// crashLosingMessages leaves the server its consumers, whose places are then past the stream's end.
func (c *cluster) crashLosingMessages() {
	c.server.Kill()
	messages := filepath.Join(c.store, "jetstream", "$G", "streams", streamName, "msgs")
	if _, err := os.Stat(messages); errors.Join(err, os.RemoveAll(messages), c.server.Resume()) != nil {
		c.Fatal("the server did not come back without", messages)
	}
	c.await("the worker to be back", func() bool { _, err := c.runner.count(c.Context()); return err == nil })
}

// nats-server 2.9 does this by itself, if it is killed soon after a job.
func TestAQueueThatIsNumberedAnewStillDelivers(t *testing.T) {
	c := newCluster(t)
	c.addWorker(testVersion)
	job, _ := newGatedJob(t, 4, func(int) {})
	if err := c.start(t.Context(), job)(); err != nil {
		t.Fatal(err)
	}
	time.Sleep(c.runner.lease) // for the consumer's place to reach the disk
	c.crashLosingMessages()
	if err := c.start(t.Context(), job)(); err != nil {
		t.Error(err)
	}
}

func TestAJobWhoseOrdersAreLostFailsButNotTheNext(t *testing.T) {
	t.Parallel()
	for name, lose := range map[string]func(*cluster){
		"in a crash": (*cluster).crashLosingMessages,
		"to a purge": func(c *cluster) {
			stream, err := c.runner.js.Stream(c.Context(), streamName)
			if err != nil || stream.Purge(c.Context()) != nil {
				c.Fatal("the stream was not purged", err)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			c := newCluster(t)
			c.runner.patience = 6 * time.Second
			c.addWorker(testVersion)
			wait, open := c.startHeld(8, 4)
			time.Sleep(c.runner.lease) // likewise
			lose(c)
			open()
			holdRefusal(t, wait(), "no longer has the job")
			next, _ := newGatedJob(t, 2, func(int) {})
			if err := c.start(t.Context(), next)(); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestAResultThatCannotBeFetchedFailsTheJob(t *testing.T) {
	c := newCluster(t)
	c.addWorker(testVersion)
	wait, _ := c.startHeld(1, 0)
	for job := range c.runner.js.ObjectStoreNames(t.Context()).Name() {
		if err := c.runner.publish(t.Context(), receiptSubject(job), receipt{Piece: piece{0, 1}, Object: "lost"}); err != nil {
			t.Fatal(err)
		}
	}
	holdRefusal(t, wait(), "object not found")
}

func TestALostJobsAcknowledgementTakesNoOrderOfTheNext(t *testing.T) {
	c := newCluster(t)
	c.addWorker(testVersion)
	wait, open := c.startHeld(1, 0)
	c.restartEmpty()
	holdRefusal(t, wait(), "no longer has the job")
	// The next job's order has the number of the first's, and is in hand when the first's task ends.
	c.addWorker(testVersion)
	wait, openNext := c.startHeld(1, 0)
	open()
	time.Sleep(c.runner.lease / 2)
	stream, err := c.runner.js.Stream(t.Context(), streamName)
	if err != nil || stream.CachedInfo().State.Msgs != 1 {
		t.Errorf("the order is gone (error: %v)", err)
	}
	openNext()
	if err := wait(); err != nil {
		t.Error(err)
	}
}
