package engine

import (
	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// Memory estimates, from above and without computing anything, the bytes that
// an analysis takes beside the study.
func (e *Engine) Memory(s Settings) int64 {
	n := len(e.study.Samples)
	held := min(n, e.limits.MatrixSamples)
	method, known := ordination.Lookup(s.Method)
	stochastic := s.Solver == SolverStochastic || s.Solver != SolverExact && method.Stochastic != nil && n > method.ExactUpTo
	if stochastic || n > held {
		held = min(held, subsetSamples)
	}
	// Weights, ranks and neighbourhoods take further triangles.
	triangles := int64(1)
	switch {
	case method.Placing == ordination.ByRank && !stochastic:
		triangles = 8
	case known && s.Method != methodPCoA && s.Method != methodMDS && s.Method != methodFMDS && !stochastic, e.gappy:
		triangles = 5
	}
	bytes := triangles * 4 * int64(triangle.Offset(held))
	bytes += min(8*keptCoordinates, int64(n)*16*1000) // the history of about a thousand iterations

	if s.Group != "" {
		permutations := min(s.Permutations, e.limits.Permutations)
		if permutations <= 0 {
			permutations = defaultPermutations(n)
		}
		bytes += int64(permutations) * int64(2*held+32)
	}
	if t := e.study.Table; t != nil {
		bytes += e.tableCopies(s) * t.Bytes()
		if transform, _ := table.LookupTransform(s.Transform); transform.GivesNegatives || transform.PerFeature {
			bytes += 16 * int64(n) * int64(len(t.Features))
		}
	}
	return bytes
}

// tableCopies counts a filtered table, a transformed one and the distance's
// index, which is larger where it spreads each sample over the branches of a tree.
func (e *Engine) tableCopies(s Settings) int64 {
	spec, chosen := distance.Lookup(s.Distance)
	if spec.Needs.Tree || !chosen && (e.study.Tree != nil || s.TaxonomyAsTree) {
		return 11
	}
	return 4
}
