package session

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Queue admits work against a memory budget. Clients take turns, so one with
// many requests does not hold up the others. Small work may pass large work
// that is waiting, but only with memory that the large work will not need.
type Queue struct {
	budget int64

	mu      sync.Mutex
	used    int64
	turn    int
	waiting []*ticket
	// alone is the ticket that nothing has run beside, if it is the last that was admitted.
	alone *ticket
}

// Claim is a request for memory.
type Claim struct {
	Client string
	Bytes  int64
	// Waiting, if set, is given the place in the queue whenever it changes. It must not block.
	Waiting func(place int)

	growth headroom.Growth
}

type ticket struct {
	Claim
	turn     int
	place    int
	admitted chan struct{}
	// passed are the tickets that this one went ahead of, and lent is the
	// memory of the running tickets that went ahead of this one.
	passed []*ticket
	lent   int64
}

// NewQueue returns a queue whose admitted work never claims more than budget bytes.
func NewQueue(budget int64) *Queue { return &Queue{budget: budget} }

// Work is what the queue admits. It calls release once all that is left is to send
// its answer, so that a slow reader holds up nobody; after that it is not run again.
type Work func(ctx context.Context, release func()) error

// Do waits for the claim's turn and memory, and holds the memory while work runs.
// A claim is only an estimate. Work that meets the end of the real memory beside
// other work is run again alone, and if it does so alone, Do returns headroom.ErrNone.
// A panic in work is returned as an error, so that it fails nothing else.
func (q *Queue) Do(ctx context.Context, claim Claim, work Work) error {
	if claim.Bytes > q.budget {
		return fault.Limit("not-enough-memory", "This needs about %s MB of memory, and the server has %s MB for analyses: half of its budget%v. "+
			"Raise the budget, leave out samples, or use the stochastic solver%v.", megabytes(claim.Bytes), megabytes(q.budget), notice.Startup("memory"), notice.Setting("solver"))
	}
	claim.Bytes = max(claim.Bytes, 1) // or it would run beside work that is to be alone
	again, err := q.attempt(ctx, claim, work)
	if again {
		claim.Bytes = q.budget
		_, err = q.attempt(ctx, claim, work)
	}
	return err
}

func (q *Queue) attempt(ctx context.Context, claim Claim, work Work) (again bool, err error) {
	t := q.join(claim)
	var released atomic.Bool
	release := func() {
		if !released.Swap(true) {
			q.leave(t)
		}
	}
	defer release()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	select {
	case <-t.admitted:
	case <-ctx.Done():
		return false, ctx.Err()
	}
	err = headroom.Do(ctx, claim.growth, func(ctx context.Context) error { return work(ctx, release) })
	return errors.Is(err, headroom.ErrNone) && !released.Load() && q.hadCompany(t), err
}

func (q *Queue) hadCompany(t *ticket) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.alone != t
}

func (q *Queue) join(claim Claim) *ticket {
	q.mu.Lock()
	defer q.mu.Unlock()
	t := &ticket{Claim: claim, turn: q.turn, admitted: make(chan struct{})}
	for _, other := range q.waiting {
		if other.Client == t.Client {
			t.turn = other.turn + 1
		}
	}
	at := len(q.waiting)
	for at > 0 && q.waiting[at-1].turn > t.turn {
		at--
	}
	q.waiting = slices.Insert(q.waiting, at, t)
	q.admit()
	return t
}

func (q *Queue) leave(t *ticket) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if at := slices.Index(q.waiting, t); at >= 0 {
		q.waiting = slices.Delete(q.waiting, at, at+1)
	} else {
		q.used -= t.Bytes
		for _, passed := range t.passed {
			passed.lent -= t.Bytes
		}
	}
	q.admit()
}

func (q *Queue) admit() {
	var left []*ticket
	spare := q.budget // what none of the tickets in left will need
	for _, t := range q.waiting {
		if t.Bytes > q.budget-q.used || t.Bytes > spare {
			left = append(left, t)
			spare = min(spare, q.budget-t.Bytes-t.lent)
			if t.place != len(left) && t.Waiting != nil {
				t.Waiting(len(left))
			}
			t.place = len(left)
			continue
		}
		if t.passed = slices.Clone(left); len(left) == 0 {
			q.turn = max(q.turn, t.turn+1)
		}
		for _, passed := range left {
			passed.lent += t.Bytes
		}
		if q.alone = nil; q.used == 0 {
			q.alone = t
		}
		q.used += t.Bytes
		spare -= t.Bytes
		close(t.admitted)
	}
	q.waiting = left
}

func megabytes(bytes int64) string { return notice.Number(int((bytes + 1<<20 - 1) >> 20)) }
