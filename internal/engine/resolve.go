package engine

import (
	"cmp"
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/distance"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

const defaultSeed = 1

// Resolve checks settings against the study, fills in their defaults and clears
// those that have no effect. Resolved settings resolve to themselves.
func (e *Engine) Resolve(s Settings) (Settings, error) {
	s, _, err := e.resolve(context.Background(), s)
	return s, err
}

func (e *Engine) resolve(ctx context.Context, given Settings) (Settings, *Data, error) {
	s, data, err := e.ResolveData(ctx, given)
	if err != nil {
		return s, nil, err
	}
	if err := e.checkEnough(len(data.Samples), fewestMapped, data.departures); err != nil {
		return s, nil, err
	}
	if err := e.resolveTest(&s, data); err != nil {
		return s, nil, err
	}
	method, err := e.resolveMethod(&s, data)
	if err != nil {
		return s, nil, err
	}
	return s, data, resolveParameters(s.Parameters, given.Parameters, method.Parameters)
}

// settleData checks and fills in all that the distances depend on.
func (e *Engine) settleData(s Settings) (Settings, notice.List, error) {
	var notices notice.List
	if err := s.Check(); err != nil {
		return s, nil, err
	}
	if err := e.resolveColumns(&s, &notices); err != nil {
		return s, nil, err
	}
	if s.Group == "" {
		s.Strata, s.Unit, s.Covariates = "", "", nil
	}
	s.Seed = cmp.Or(s.Seed, new(uint64(defaultSeed)))
	s.Transform = cmp.Or(s.Transform, "none")
	transform, _ := table.LookupTransform(s.Transform)
	if !transform.Rarefies {
		s.Depth = 0
	}
	if e.study.Table == nil && (s.Transform != "none" || s.Collapse != "" || s.MinDepth > 0 || s.MinPrevalence > 0) {
		return s, nil, e.dataFault("Transforms, collapsing and the depth and prevalence filters need an abundance table, which this is not. Leave them out, or give the table (--table).")
	}
	if s.Distance == "" {
		s.Distance = e.defaultDistance(s, transform, &notices)
	}
	spec, _ := distance.Lookup(s.Distance)
	if err := e.checkNeeds(s, transform, spec); err != nil {
		return s, nil, err
	}
	s.TaxonomyAsTree = s.TaxonomyAsTree && spec.Needs.Tree
	s.UnitBranches = s.UnitBranches && spec.Needs.Tree && !s.TaxonomyAsTree
	given := s.Parameters
	s.Parameters = parameter.Values{}
	return s, notices, resolveParameters(s.Parameters, given, spec.Parameters)
}

func resolveParameters(resolved, given parameter.Values, specs []parameter.Spec) error {
	for _, spec := range specs {
		if _, set := given[spec.Name]; !set && spec.Fitted {
			continue
		}
		if err := spec.Check(spec.In(given)); err != nil {
			return err
		}
		resolved[spec.Name] = spec.In(given)
	}
	return nil
}

func (e *Engine) resolveTest(s *Settings, data *Data) error {
	switch {
	case s.Group == "":
		s.Permutations = 0
	case s.Permutations > e.limits.Permutations:
		return fault.Limit("%s permutations are more than the limit of %s. Ask for fewer (--permutations), or raise --max-permutations.",
			notice.Number(s.Permutations), notice.Number(e.limits.Permutations))
	case s.Permutations == 0:
		s.Permutations = min(defaultPermutations(len(data.Samples)), e.limits.Permutations)
	}
	return nil
}

func defaultPermutations(samples int) int {
	if samples <= 1000 {
		return 9999
	}
	return 999
}

func (e *Engine) resolveMethod(s *Settings, data *Data) (ordination.Spec, error) {
	n := len(data.Samples)
	if s.Method == "" {
		s.Method = e.defaultMethod(*s, data)
	}
	method, _ := ordination.Lookup(s.Method)
	if method.UsesLabels && s.Group == "" {
		return method, fault.Usage("%s needs groups. Choose a metadata column to group by (--group), or another method (--method mds).", method.Label)
	}
	if data.missing > 0 && !method.TakesMissing {
		return method, e.dataFault("%s needs every distance, and the matrix lacks %s. Fill them in, or choose metric or non-metric MDS (--method mds), which can do without.",
			method.Label, notice.Number(data.missing))
	}

	if s.Method == methodFMDS {
		s.Match = cmp.Or(s.Match, MatchSignificance)
	} else {
		s.Lambda, s.Match = Lambda{}, ""
	}
	if s.Method != methodPCoA || (s.Dims != 0 && s.Dims != len(s.Axes)) {
		s.Axes = nil
	}
	s.Dims = cmp.Or(s.Dims, len(s.Axes), 2)
	if n <= s.Dims {
		return method, e.dataFault("A map in %d dimensions needs at least %d samples, and there are %d. Choose two dimensions (--dims 2).", s.Dims, s.Dims+1, n)
	}
	if err := e.resolveSolver(s, method, data); err != nil {
		return method, err
	}
	if !method.Searches || s.Solver == SolverStochastic {
		s.Starts, s.Evolve = 0, false
	}
	return method, nil
}

func (e *Engine) defaultMethod(s Settings, data *Data) string {
	var why string
	switch {
	case s.Group == "":
		return methodMDS
	case data.missing > 0:
		why = "needs every distance"
	case s.Solver == SolverStochastic:
		why = "has no stochastic solver"
	case len(data.Samples) > e.limits.MatrixSamples:
		why = "needs all distances at once, and the samples are too many for that (--max-matrix-samples)"
	default:
		return methodFMDS
	}
	data.Notices.Addf("The map is metric MDS, since F-MDS %s.", why)
	return methodMDS
}

func (e *Engine) resolveSolver(s *Settings, method ordination.Spec, data *Data) error {
	n := len(data.Samples)
	if s.Solver == "" || s.Solver == SolverAuto {
		s.Solver = SolverExact
		if most := min(method.ExactUpTo, e.limits.MatrixSamples); method.Stochastic != nil && data.missing == 0 && n > most {
			s.Solver = SolverStochastic
			data.Notices.Addf("With more than %s samples the stochastic solver was chosen, which computes distances batch by batch.", notice.Number(most))
		}
	}
	switch {
	case s.Solver == SolverExact:
		return e.checkMatrixSize(n)
	case method.Stochastic == nil:
		return fault.Usage("%s has no stochastic solver. Choose metric or non-metric MDS (--method mds or nmds), or the exact solver (--solver exact).", method.Label)
	case data.missing > 0:
		return e.dataFault("The stochastic solver needs every distance, and the matrix lacks %s. Choose the exact solver (--solver exact).", notice.Number(data.missing))
	}
	return nil
}

func (e *Engine) checkMatrixSize(n int) error {
	if n <= e.limits.MatrixSamples {
		return nil
	}
	return fault.Limit("This needs all distances at once, and %s samples are more than the limit of %s for that. "+
		"Choose metric or non-metric MDS with the stochastic solver (--method mds --solver stochastic), or raise --max-matrix-samples.",
		notice.Number(n), notice.Number(e.limits.MatrixSamples))
}

// dataFault reports trouble with the table, the matrix or the sequences.
func (e *Engine) dataFault(format string, args ...any) error {
	return fault.InFile(e.study.Files.Data, fault.Input(format, args...))
}
