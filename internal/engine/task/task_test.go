package task

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestEachDoesEveryPieceOnce(t *testing.T) {
	done := make([]int, 1000)
	if err := Each(t.Context(), len(done), func(i int) { done[i]++ }); err != nil || slices.Min(done) != 1 || slices.Max(done) != 1 {
		t.Errorf("error %v; pieces were done from %d to %d times", err, slices.Min(done), slices.Max(done))
	}
}

func TestEachStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var started atomic.Int64
	err := Each(ctx, 1_000_000, func(int) { cancel(); started.Add(1) })
	if !errors.Is(err, context.Canceled) || started.Load() > 10_000 {
		t.Errorf("error %v after %d pieces", err, started.Load())
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "piece failed") {
			t.Errorf("recovered %q", cause)
		}
	}()
	_ = Each(t.Context(), 100, func(int) { panic("piece failed") })
}
