package server

import (
	"context"
	"runtime"
	"sync"
	"time"
)

const (
	// headStart is how long a new run goes first. One that needs longer is
	// computing distances, which nobody expects at once.
	headStart = 100 * time.Millisecond
	// longestYield bounds the wait between two frames, so that no map stands still.
	longestYield = 200 * time.Millisecond
)

// precedence lets runs that have not moved a point yet go before those under
// way, so that on a busy server every slider answers at once.
type precedence struct {
	mu     sync.Mutex
	fresh  int
	passed chan struct{} // closed when fresh falls to 0
}

// enter gives a run its head start, which lasts until leave at the latest.
func (p *precedence) enter() (leave func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.fresh++; p.fresh == 1 {
		p.passed = make(chan struct{})
	}
	end := sync.OnceFunc(func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.fresh--; p.fresh == 0 {
			close(p.passed)
		}
	})
	timer := time.AfterFunc(headStart, end)
	return func() { timer.Stop(); end() }
}

// yield waits while any run has its head start.
func (p *precedence) yield(ctx context.Context) {
	p.mu.Lock()
	fresh, passed := p.fresh, p.passed
	p.mu.Unlock()
	if fresh == 0 {
		runtime.Gosched() // or a command would wait out Go's 10 ms slice for each run under way
		return
	}
	select {
	case <-passed:
	case <-ctx.Done():
	case <-time.After(longestYield):
	}
}
