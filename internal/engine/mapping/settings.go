package mapping

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/ordination"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Settings choose the ordination method and how it is fitted.
type Settings struct {
	Method string `json:"method,omitempty" help:"The {NAME} of the ordination method (default: fmds with something to test, else mds)."`
	Dims   int    `json:"dims,omitempty" label:"number of dimensions" choices:"2,3" help:"The number {N} of dimensions (default: 2)."`
	Axes   []int  `json:"axes,omitempty" help:"The {AXES} of PCoA to show, counted from 1, such as 1,3."`
	Lambda Lambda `json:"lambda,omitzero" help:"The weight {X} of F-MDS, called λ: from 0 to 1, or auto for as much as is needed (default: auto)."`
	Match  string `json:"match,omitempty" label:"aim of F-MDS" choices:"auto,pairs,significance,effect-size" help:"{WHAT} F-MDS matches: the test of every pair of groups, the overall p, or R² (default: auto, which is pairs for 3 to 12 groups, else significance)."`
	Solver string `json:"solver,omitempty" choices:"auto,exact,stochastic" help:"The {NAME} of the solver (default: auto)."`
	Starts int    `json:"starts,omitempty" label:"number of starts" most:"1000" help:"Keep the best map from {N} starts."`
	Evolve bool   `json:"evolve,omitempty" help:"Search for the best map by differential evolution, on a small study."`
}

// The methods that the engine itself has a use for.
const (
	MethodPCoA  = "pcoa"
	MethodMDS   = "mds"
	MethodFMDS  = "fmds"
	MethodDBRDA = "dbrda"
)

// The values of Settings.Match.
const (
	MatchAuto         = "auto"
	MatchPairs        = "pairs"
	MatchSignificance = "significance"
	MatchEffectSize   = "effect-size"
)

// The values of Settings.Solver.
const (
	SolverAuto       = "auto"
	SolverExact      = "exact"
	SolverStochastic = "stochastic"
)

// maxAxis is the last of PCoA's axes that can be shown.
const maxAxis = 10

// Registered implements setting.Registered.
func (Settings) Registered() map[string][]string {
	return map[string][]string{"method": table.Each(ordination.All(), func(m ordination.Spec) string { return m.Name })}
}

// Check refuses a λ or axes that no study could take.
func (s Settings) Check() error {
	if _, err := ParseLambda(s.Lambda.String()); err != nil || len(s.Axes) == 0 {
		return err
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(s.Axes)))
	if len(sorted) != len(s.Axes) || len(sorted) < 2 || len(sorted) > 3 || sorted[0] < 1 || sorted[len(sorted)-1] > maxAxis {
		return fault.Usage("bad-option", "The axes%v cannot be %v. Give two or three different axes from 1 to %d, such as 1,3.", notice.Setting("axes"), s.Axes, maxAxis)
	}
	return nil
}
