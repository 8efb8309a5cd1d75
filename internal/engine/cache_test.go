package engine

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
)

func engineWithBudget(budget int64) *Engine { return &Engine{cache: NewCache(budget)} }

func TestAStageIsComputedOnceForAllWhoWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e, release := engineWithBudget(1<<30), make(chan struct{})
		var computed, sum atomic.Int64
		var callers sync.WaitGroup
		for range 5 {
			callers.Go(func() {
				value, _ := stage(t.Context(), e, "k", func(context.Context) (int64, error) {
					computed.Add(1)
					<-release
					return 7, nil
				})
				sum.Add(value)
			})
		}
		synctest.Wait()
		close(release)
		callers.Wait()
		if computed.Load() != 1 || sum.Load() != 35 {
			t.Errorf("computed %d times; the callers' values add up to %d", computed.Load(), sum.Load())
		}
	})
}

func TestAWaiterTakesOverFromACancelledCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := engineWithBudget(1 << 30)
		first, cancel := context.WithCancel(t.Context())
		go stage(first, e, "k", func(ctx context.Context) (int, error) { <-ctx.Done(); return 0, ctx.Err() })
		synctest.Wait()
		second := make(chan int)
		go func() {
			value, _ := stage(t.Context(), e, "k", func(context.Context) (int, error) { return 2, nil })
			second <- value
		}()
		synctest.Wait()
		cancel()
		if value := <-second; value != 2 {
			t.Errorf("the second caller got %d", value)
		}
	})
}

func TestFailuresAndPanicsAreNotKept(t *testing.T) {
	e := engineWithBudget(1 << 30)
	_, _ = stage(t.Context(), e, "k", func(context.Context) (int, error) { return 1, errors.New("failed") })
	func() {
		defer func() { _ = recover() }()
		_, _ = stage(t.Context(), e, "k", func(context.Context) (int, error) { panic("failed") })
	}()
	if value, err := stage(t.Context(), e, "k", func(context.Context) (int, error) { return 3, nil }); value != 3 || err != nil {
		t.Errorf("got %d, %v", value, err)
	}
}

func TestTheLeastRecentlyUsedStageIsDropped(t *testing.T) {
	e, computed := engineWithBudget(2*smallStage+100), ""
	for _, key := range []string{"a", "b", "a", "c", "a", "b"} {
		_, _ = stage(t.Context(), e, key, func(context.Context) (int, error) { computed += key; return 0, nil })
	}
	if computed != "abcb" {
		t.Errorf("computed %q", computed)
	}
	if e.Forget(); e.cache.lasting.bytes != 0 {
		t.Errorf("%d bytes are in use after Forget", e.cache.lasting.bytes)
	}
}

func TestASliderPushesOutOnlyItsOwnMaps(t *testing.T) {
	jobs := countingRunner{}
	e := New(simulatedStudy(t, "hidden-difference", 0), Options{Cache: NewCache(4 << 20), Runner: jobs})
	idle := Settings{Distance: "manhattan", Method: methodPCoA}
	runOrFail(t, e, idle)
	for step := range 30 {
		runOrFail(t, e, withLambda(float64(step)/1000))
	}
	if runOrFail(t, e, idle); jobs[distance.JobKind] != 2 || e.cache.passing.bytes > 1<<20 {
		t.Errorf("jobs: %v; the slider's maps hold %d bytes", jobs, e.cache.passing.bytes)
	}
}
