package mapping

import (
	"cmp"

	"github.com/ordiscope/ordiscope/internal/engine/distances"
	"github.com/ordiscope/ordiscope/internal/engine/model"
	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Resolve checks the settings against the data, fills in their defaults and clears
// those that have no effect. It returns the method, and adds what it assumed to notices.
func (s *Settings) Resolve(data *distances.Source, spec model.Spec, groups *stats.Groups, welch bool, notices *notice.List) (ordination.Spec, error) {
	n := len(data.Samples)
	if s.Method == "" {
		s.Method = s.defaultMethod(data, spec, notices)
	}
	method, _ := ordination.Lookup(s.Method)
	if method.UsesLabels && groups == nil && !(method.TakesAnyTerm && spec.HasTerms()) {
		return method, fault.Usage("needs-groups", "%s needs groups. Choose a metadata column to group by%v, or another method%v.", method.Label, notice.Setting("group"), notice.Change("method", "mds"))
	}
	if data.Missing > 0 && !method.TakesMissing {
		return method, data.Env.DataFault("missing-distances", "%s needs every distance, and the matrix lacks %s. Fill them in, or choose metric MDS or NMDS%v, which allow missing distances.",
			method.Label, notice.Number(data.Missing), notice.Change("method", "mds"))
	}

	if s.Method == MethodFMDS {
		s.resolveMatch(spec, groups, welch, notices)
	} else {
		s.Lambda, s.Match = Lambda{}, ""
	}
	if s.Method != MethodPCoA || (s.Dims != 0 && s.Dims != len(s.Axes)) {
		s.Axes = nil
	}
	s.Dims = cmp.Or(s.Dims, len(s.Axes), 2)
	if n <= s.Dims {
		return method, data.Env.DataFault("too-few-samples", "A map in %d dimensions needs at least %d samples, and there are %d. Choose two dimensions%v.", s.Dims, s.Dims+1, n, notice.Change("dims", "2"))
	}
	if len(spec.TakenOut) > 0 {
		if data.Missing > 0 || s.Solver == SolverStochastic {
			return method, fault.Usage("conflicting-options", "Taking columns out of a map%v needs every distance at once, so it cannot be done with missing distances or the stochastic solver%v.",
				notice.Setting("partial"), notice.Change("solver", SolverExact))
		}
		s.Solver = SolverExact
	}
	if err := s.resolveSolver(method, data, notices); err != nil {
		return method, err
	}
	if !method.Searches || s.Solver == SolverStochastic {
		s.Starts, s.Evolve = 0, false
	}
	return method, nil
}

// mostMatchedGroups is the most groups whose pairs F-MDS matches.
const mostMatchedGroups = 12

// CanMatchPairs reports whether the model is one column of groups, whose pairs F-MDS can match.
func CanMatchPairs(spec model.Spec, groups *stats.Groups) bool {
	return len(spec.Terms) == 1 && len(spec.Terms[0]) == 1 && groups != nil && len(groups.Names) >= 3 && len(groups.Names) <= mostMatchedGroups
}

func (s *Settings) resolveMatch(spec model.Spec, groups *stats.Groups, welch bool, notices *notice.List) {
	switch {
	case s.Match == MatchSignificance || s.Match == MatchEffectSize:
	case CanMatchPairs(spec, groups) && !welch:
		s.Match = MatchPairs
	default:
		if s.Match == MatchPairs && (groups == nil || len(groups.Names) > 2) {
			notices.Addf("pairs-not-matched", "F-MDS matches pairs only under PERMANOVA of 3 to %d groups with no other term, so this map matches the overall test.", mostMatchedGroups)
		}
		s.Match = MatchSignificance
	}
}

func (s Settings) defaultMethod(data *distances.Source, spec model.Spec, notices *notice.List) string {
	var why string
	switch {
	case !spec.HasTerms():
		return MethodMDS
	case data.Missing > 0:
		why = "needs every distance"
	case s.Solver == SolverStochastic:
		why = "has no stochastic solver"
	case !data.Fits():
		why = "needs all distances at once, and the samples are too many for that" + notice.Startup("max-matrix-samples").String()
	default:
		return MethodFMDS
	}
	notices.Addf("default-method", "The map is metric MDS, since F-MDS %s.", why)
	return MethodMDS
}

func (s *Settings) resolveSolver(method ordination.Spec, data *distances.Source, notices *notice.List) error {
	n := len(data.Samples)
	if s.Solver == "" || s.Solver == SolverAuto {
		s.Solver = SolverExact
		if most := min(method.ExactUpTo, data.Env.Limits.MatrixSamples); method.Stochastic != nil && data.Missing == 0 && n > most {
			s.Solver = SolverStochastic
			notices.Addf("default-solver", "With more than %s samples the stochastic solver was chosen, which computes distances batch by batch.", notice.Number(most))
		}
	}
	switch {
	case s.Solver == SolverExact:
		return data.CheckFits()
	case method.Stochastic == nil:
		return fault.Usage("conflicting-options", "%s has no stochastic solver. Choose metric MDS or NMDS%v, or the exact solver%v.", method.Label, notice.Change("method", "mds"), notice.Change("solver", "exact"))
	case data.Missing > 0:
		return data.Env.DataFault("missing-distances", "The stochastic solver needs every distance, and the matrix lacks %s. Choose the exact solver%v.", notice.Number(data.Missing), notice.Change("solver", "exact"))
	}
	return nil
}
