package session

import (
	"context"
	"errors"
	"sync"
	"testing"

	"github.com/ordiscope/ordiscope/internal/limits"
)

func TestAStudyIsReadOnceUntilItIsEvicted(t *testing.T) {
	store := openIn(t, t.TempDir())
	a, b, c := need(storeStudy(store, smallTable)), need(storeStudy(store, smallTable)), need(storeStudy(store, smallTable))
	size := need(NewLibrary(store, 1<<30, nil, limits.Default()).Open(t.Context(), a, Claim{})).bytes()
	roomForTwo := NewLibrary(store, 8*2*size, nil, limits.Default())
	open := func(record *Record) *Reading { return need(roomForTwo.Open(t.Context(), record, Claim{})) }

	var together [4]*Reading
	var opening sync.WaitGroup
	for k := range together {
		opening.Go(func() { together[k] = open(a) })
	}
	opening.Wait()
	first, second := together[0], open(b)
	if first.Engine == nil || together != [4]*Reading{first, first, first, first} || open(a) != first {
		t.Fatal("one study was read several times, or not at all:", first.Problem)
	}
	open(c)
	if open(a) != first || open(b) == second {
		t.Error("the study that was evicted is not the one longest unused")
	}
}

func TestACancelledReadingIsNotRemembered(t *testing.T) {
	store := openIn(t, t.TempDir())
	record, library := need(storeStudy(store, smallTable)), NewLibrary(store, 1<<30, nil, limits.Default())
	ctx, cancel := context.WithCancel(t.Context())
	blocker := library.queue.join(Claim{Bytes: library.queue.budget})
	if _, err := library.Open(ctx, record, Claim{Waiting: func(int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	library.queue.leave(blocker)
	if reading := need(library.Open(t.Context(), record, Claim{})); reading.Engine == nil {
		t.Error(reading.Problem)
	}
}
