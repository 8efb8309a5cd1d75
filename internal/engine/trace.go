package engine

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
)

// Watcher follows an analysis as it runs. Either function may be nil, and neither may block.
type Watcher struct {
	Begin func(*Setup)
	Frame func(Frame)
}

// The phases of a run. The frames of PhaseStart show the map that the method
// starts from on its way, when that has to be drawn first; they are not in the trace.
const (
	PhaseStart = "start"
	PhaseMain  = "main"
)

// Frame is one iteration as it is shown.
type Frame struct {
	Phase  string
	Number int
	// Map is nil for some frames of a large map that is replayed from the cache,
	// but never for the first or the last. It must not be changed.
	Map     ordination.Map
	Stress1 float64
	// P is 0 where the map is not tested.
	P float64
}

// TraceRow is the numbers of one iteration.
type TraceRow struct {
	Iteration int     `json:"iteration"`
	Stress1   float64 `json:"stress1"`
	Loss      float64 `json:"loss"`
	// P is 0 where the map is not tested.
	P float64 `json:"p_map,omitempty"`
}

// retestEvery is how often a moving map is put through all permutations. In
// between, its F is held against the last null distribution, which moves slowly.
const retestEvery = 32

// tracer gives the iterations of one map their p-values.
type tracer struct {
	setup  *Setup
	tested int
	null   []float64
	p      float64
}

// pValue repeats the last one for an iteration whose map was not kept.
func (t *tracer) pValue(it ordination.Iteration) float64 {
	test, z := t.setup.Test, it.Map
	if it.P > 0 {
		return it.P
	}
	if subset := t.setup.Subset; subset != nil && z != nil {
		test, z = subset.Test, z.Select(subset.Places)
	}
	switch {
	case test == nil || z == nil:
		return t.p
	case t.tested%retestEvery == 0 || t.tested&(t.tested-1) == 0: // early maps change fast
		onMap := test.OnMap(z)
		t.null, t.p = onMap.Null, onMap.P
	default:
		t.p = stats.PValue(ordination.FRatio(z, test.Groups), t.null)
	}
	t.tested++
	return t.p
}

// observer passes a phase's iterations on as frames. It is nil if nobody watches.
func (w Watcher) observer(setup *Setup, phase string) ordination.Observer {
	if w.Frame == nil {
		return nil
	}
	trace := &tracer{setup: setup}
	return func(it ordination.Iteration) {
		w.Frame(Frame{Phase: phase, Number: it.Number, Map: it.Map, Stress1: it.Stress1, P: trace.pValue(it)})
	}
}

// replay shows the frames of a map that was drawn before.
func (w Watcher) replay(drawn *history, trace []TraceRow) {
	for k, it := range drawn.iterations {
		w.Frame(Frame{Phase: PhaseMain, Number: it.Number, Map: it.Map, Stress1: it.Stress1, P: trace[k].P})
	}
}

type traceRows []TraceRow

func (rows traceRows) Bytes() int64 { return 32 * int64(len(rows)) }

// trace is made from the history alone, so it is the same whether or not anyone watched.
func (e *Engine) trace(ctx context.Context, result *Result, drawn *history) ([]TraceRow, error) {
	return stage(ctx, e, stageKey("trace", result.key), func(ctx context.Context) (traceRows, error) {
		trace, rows := &tracer{setup: result.Setup}, make(traceRows, len(drawn.iterations))
		for k, it := range drawn.iterations {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			rows[k] = TraceRow{Iteration: it.Number, Stress1: it.Stress1, Loss: it.Loss, P: trace.pValue(it)}
		}
		if result.MapTest != nil {
			rows[len(rows)-1].P = result.MapTest.P
		}
		return rows, nil
	})
}
