package engine

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/simulate"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

func simulatedStudy(t testing.TB, name string, samples int) *study.Study {
	t.Helper()
	st, err := simulate.Run(name, simulate.Options{Seed: 1, Samples: samples})
	if err != nil {
		t.Fatal(err)
	}
	return st
}

func runOrFail(t testing.TB, e *Engine, s Settings) *Result {
	t.Helper()
	result, err := e.Run(t.Context(), s, Watcher{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func withLambda(lambda float64) Settings {
	return Settings{Group: "group", Permutations: 999, Lambda: Lambda{Fixed: true, Value: lambda}}
}

func TestAResultDoesNotDependOnTheSlidersPath(t *testing.T) {
	st := simulatedStudy(t, "hidden-difference", 0)
	wandering := New(st, Options{})
	for _, lambda := range []float64{0.9, 0.01, 0.1} {
		runOrFail(t, wandering, withLambda(lambda))
	}
	got, want := runOrFail(t, wandering, withLambda(0.05)), runOrFail(t, New(st, Options{}), withLambda(0.05))
	if !reflect.DeepEqual(got.Map, want.Map) || !reflect.DeepEqual(got.Trace, want.Trace) || *got.Fit.FMDS != *want.Fit.FMDS {
		t.Error("the same settings gave another result after other values of λ")
	}
}

func TestEveryLambdaFromWhatIsNeededGivesOneMap(t *testing.T) {
	e := New(simulatedStudy(t, "hidden-difference", 0), Options{})
	auto := runOrFail(t, e, Settings{Group: "group", Permutations: 999})
	needed := auto.Fit.FMDS.LambdaNeeded
	if auto.MapTest.P != auto.DataTest.P || auto.Verdict.Kind != VerdictAgrees || needed <= 0 {
		t.Fatalf("λ* = %v; p %v against %v; %+v", needed, auto.MapTest.P, auto.DataTest.P, auto.Verdict)
	}
	for _, lambda := range []float64{needed, 1} {
		if r := runOrFail(t, e, withLambda(lambda)); !reflect.DeepEqual(r.Map, auto.Map) || r.Fit.FMDS.Lambda != lambda || r.Fit.FMDS.LambdaNeeded != needed {
			t.Errorf("λ = %v gave another map, or %+v", lambda, r.Fit.FMDS)
		}
	}
	none, metric := runOrFail(t, e, withLambda(0)), runOrFail(t, e, Settings{Method: methodMDS})
	if !reflect.DeepEqual(none.Map, metric.Map) || none.Verdict.Kind != VerdictUnderstates {
		t.Errorf("λ = 0 is not the metric map, or its verdict is wrong: %+v", none.Verdict)
	}
}

// countingRunner counts the jobs of each kind.
type countingRunner map[string]int

func (c countingRunner) Run(ctx context.Context, job task.Job, out []byte) error {
	c[job.Kind()]++
	return task.Local{}.Run(ctx, job, out)
}

func TestDistancesAreComputedOnce(t *testing.T) {
	jobs := countingRunner{}
	e := New(simulatedStudy(t, "hidden-difference", 0), Options{Runner: jobs})
	split := map[string][]string{"first ten": e.Study().Samples[:10]}
	for _, s := range []Settings{withLambda(0.1), withLambda(0.2), {Method: methodPCoA}, {Selections: split, Group: "first ten", Permutations: 99}} {
		runOrFail(t, e, s)
	}
	if jobs[distance.JobKind] != 1 {
		t.Errorf("jobs: %v", jobs)
	}
}

func TestACachedRunShowsTheSameFrames(t *testing.T) {
	e := New(simulatedStudy(t, "hidden-difference", 0), Options{})
	watch := func() (frames []Frame, result *Result) {
		result, err := e.Run(t.Context(), withLambda(0.05), Watcher{Frame: func(f Frame) {
			if f.Phase == PhaseMain {
				frames = append(frames, f)
			}
		}})
		if err != nil {
			t.Fatal(err)
		}
		return frames, result
	}
	live, result := watch()
	replayed, _ := watch()
	if len(live) != result.Fit.Iterations+1 || !reflect.DeepEqual(live, replayed) || !reflect.DeepEqual(live[len(live)-1].Map, result.Map) {
		t.Errorf("%d live frames and %d replayed ones, for %d iterations", len(live), len(replayed), result.Fit.Iterations)
	}

	for _, kept := range []bool{true, false} {
		if !kept {
			drawn, _ := e.draw(t.Context(), result.Setup, result.recipe, audience{})
			drawn.iterations[5].Map = nil
		}
		paused, err := e.At(t.Context(), withLambda(0.05), 5)
		if err != nil || !reflect.DeepEqual(paused.Map, live[5].Map) || paused.Fit.Converged {
			t.Errorf("kept %v: At does not give the fifth frame (error %v)", kept, err)
		}
	}
}

func TestALongHistoryIsThinnedEvenly(t *testing.T) {
	var h history
	z := ordination.NewMap(keptCoordinates/20, 2)
	for number := range 100 {
		h.record(ordination.Iteration{Number: number, Map: z})
	}
	var kept []int
	for _, it := range h.iterations {
		if it.Map != nil {
			kept = append(kept, it.Number)
		}
	}
	if want := []int{0, 16, 32, 48, 64, 80, 96, 99}; !slices.Equal(kept, want) {
		t.Errorf("kept %v, want %v", kept, want)
	}
}

func TestCancellingStopsARunAndSpoilsNothing(t *testing.T) {
	e := New(simulatedStudy(t, "hidden-difference", 0), Options{})
	ctx, cancel := context.WithCancel(t.Context())
	frames := 0
	_, err := e.Run(ctx, withLambda(0.05), Watcher{Frame: func(Frame) { frames++; cancel() }})
	if !errors.Is(err, context.Canceled) || frames != 1 {
		t.Errorf("error %v after %d frames", err, frames)
	}
	if !runOrFail(t, e, withLambda(0.05)).Fit.Converged {
		t.Error("the next run did not converge")
	}
}

func TestFormatP(t *testing.T) {
	for p, want := range map[float64]string{1: "1.00", 0.4884: "0.49", 0.0997: "0.10", 0.09: "0.090", 0.0048: "0.0048", 0.0001: "0.0001", 0.00001: "0.00001"} {
		if got := FormatP(p); got != want {
			t.Errorf("%v: got %s, want %s", p, got, want)
		}
	}
}
