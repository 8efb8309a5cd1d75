package server

import (
	"testing"
	"testing/synctest"
	"time"
)

// The clock here is synctest's, which moves only when every goroutine waits.
func TestARunUnderWayYieldsUntilNewOnesHaveMoved(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var p precedence
		waited := func() time.Duration {
			began := time.Now()
			p.yield(t.Context())
			return time.Since(began)
		}
		if got := waited(); got != 0 {
			t.Errorf("waited %v for nobody", got)
		}
		time.AfterFunc(headStart/4, p.enter())
		if got := waited(); got != headStart/4 {
			t.Errorf("waited %v for a run that moved after %v", got, headStart/4)
		}
		defer p.enter()()
		if got := waited(); got != headStart {
			t.Errorf("waited %v for a run that never moved", got)
		}
	})
}
