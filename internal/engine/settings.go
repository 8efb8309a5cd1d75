package engine

import "github.com/ordiscope/ordiscope/internal/engine/parameter"

// Settings is everything, beside the study, that a result depends on. A zero
// field means its default; Resolve fills those in.
type Settings struct {
	// Keep holds, for some metadata columns, the values that a sample must have.
	Keep map[string][]string `json:"keep,omitempty"`
	// Exclude names samples to leave out.
	Exclude []string `json:"exclude,omitempty"`
	// Selections are further metadata columns, each naming the samples that are in it.
	Selections map[string][]string `json:"selections,omitempty"`
	MinDepth   float64             `json:"min_depth,omitempty"`
	// MinPrevalence is the share of samples that must have a feature or, from 1 up, their number.
	MinPrevalence float64 `json:"min_prevalence,omitempty"`
	// Collapse is the rank at which features are summed.
	Collapse  string `json:"collapse,omitempty"`
	Transform string `json:"transform,omitempty"`
	// Depth is the number of reads that rarefy draws.
	Depth int `json:"depth,omitempty"`

	Distance string `json:"distance,omitempty"`
	// TaxonomyAsTree uses the taxonomy, with unit branches, where a tree is needed.
	TaxonomyAsTree bool `json:"taxonomy_as_tree,omitempty"`
	// UnitBranches gives every branch of the tree a length of 1.
	UnitBranches bool `json:"unit_branches,omitempty"`

	Group        string   `json:"group,omitempty"`
	Strata       string   `json:"strata,omitempty"`
	Unit         string   `json:"unit,omitempty"`
	Covariates   []string `json:"covariates,omitempty"`
	Permutations int      `json:"permutations,omitempty"`
	Seed         *uint64  `json:"seed,omitempty"`

	Method string `json:"method,omitempty"`
	Dims   int    `json:"dims,omitempty"`
	// Axes chooses PCoA's axes, counted from 1.
	Axes []int `json:"axes,omitempty"`
	// Lambda is F-MDS's weight: "auto" or a number in JSON.
	Lambda Lambda `json:"lambda,omitzero"`
	Match  string `json:"match,omitempty"`
	Solver string `json:"solver,omitempty"`
	Starts int    `json:"starts,omitempty"`
	Evolve bool   `json:"evolve,omitempty"`

	// Parameters tune the distance and the method, by the names in their registries.
	Parameters parameter.Values `json:"parameters,omitempty"`
}

// The values of Settings.Match.
const (
	MatchSignificance = "significance"
	MatchEffectSize   = "effect-size"
)

// The values of Settings.Solver.
const (
	SolverAuto       = "auto"
	SolverExact      = "exact"
	SolverStochastic = "stochastic"
)
