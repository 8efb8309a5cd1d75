// Package engine turns a study and settings into a result. It knows nothing of
// HTTP, files or storage, and the page and the command line both call it.
//
// Data flows one way, through stages that are each cached by the settings they
// depend on: samples, values, distances, tests, map, summary.
package engine

import (
	"math"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/task"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// Engine analyses one study. It is safe for concurrent use.
type Engine struct {
	study  *study.Study
	cache  *Cache
	runner task.Runner
	limits limits.Limits
	// signed says that the table has negative values, and so holds no abundances.
	signed bool
	// gappy says that the study's own matrix leaves some pairs blank.
	gappy bool
}

// Options sets where an engine works. The zero value keeps every stage, runs on
// this machine and has the default limits.
type Options struct {
	Cache  *Cache
	Runner task.Runner
	Limits limits.Limits
}

// New returns the engine for a study.
func New(st *study.Study, options Options) *Engine {
	e := &Engine{study: st, cache: options.Cache, runner: options.Runner, limits: options.Limits}
	if e.cache == nil {
		e.cache = NewCache(math.MaxInt64)
	}
	if e.runner == nil {
		e.runner = task.Local{}
	}
	if e.limits == (limits.Limits{}) {
		e.limits = limits.Default()
	}
	e.signed = st.Table != nil && st.Table.HasNegative()
	e.gappy = st.Distances != nil && st.Distances.Missing() > 0
	return e
}

// Study returns the study that the engine analyses.
func (e *Engine) Study() *study.Study { return e.study }

// Forget drops the engine's stages from the cache.
func (e *Engine) Forget() { e.cache.forget(e) }
