// Package ordination draws maps of samples from their distances. Each method
// has a file and a line in the registry, and reports its iterations to an observer.
package ordination

import (
	"context"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Problem is what a method is asked to map. Methods do not change it.
type Problem struct {
	// Samples names the samples, for messages.
	Samples []string
	// Distances is nil for the stochastic solver, which uses Among.
	Distances *triangle.Matrix
	// Among computes the distances among some of the samples.
	Among func(ctx context.Context, samples []int) (*triangle.Matrix, error)
	// Labels holds each sample's group, for the methods that use labels.
	Labels []int
	// Images holds the samples as matrices, for the methods that take them.
	Images *Images
	// Start is the map to begin from: the one named by the method's StartsFrom.
	// It is nil where distances are missing or were not computed.
	Start Map

	Dims int
	// Axes chooses PCoA's axes, counted from 1; nil means the first Dims.
	Axes []int
	Seed uint64
	// Starts is the number of starting maps; 0 leaves it to the method.
	Starts int
	// Evolve asks for a search by differential evolution.
	Evolve     bool
	Parameters parameter.Values
	// Agreement is what F-MDS is to bring about.
	Agreement *Agreement
	// Partial is set where columns were taken out. Distances then holds what they leave.
	Partial *Partial
	// Constraints spans the model, for db-RDA.
	Constraints stats.Basis
}

// Iteration is a map on its way. The observer may keep Map.
type Iteration struct {
	// Number counts from 0, the starting map.
	Number int
	Map    Map
	// Stress1 is sqrt(Σ (d − r)² / Σ r²), or the method's estimate of it.
	Stress1 float64
	// Loss is what the method minimises.
	Loss float64
	// P is the map's p-value if the method knows it, else 0.
	P float64
}

// Observer is given every iteration, in order, on the method's goroutine. The last
// one holds the finished map.
type Observer func(Iteration)

// Fit is a finished map.
type Fit struct {
	Map        Map
	Iterations int
	Converged  bool
	// Loss is the method's own: Σ (d − r)², Kruskal's stress, a divergence…
	Loss     float64
	Spectrum *Spectrum
	FMDS     *FMDSFit
	Search   *Search
	Notices  notice.List
	// Used holds the parameters that a small study may have cut, as they were used.
	Used parameter.Values

	// Weight is nil unless the stress weights its pairs.
	Weight Weight
	// Geodesics is the path lengths that Isomap scaled, by way of each sample's Neighbours.
	Geodesics  *triangle.Matrix
	Neighbours int
	// Dual takes a point's inner products with the samples to its place, where the map's own axes do not.
	Dual Map
	// Direction is the unit vector along which SuperMDS pushed group 1 from group 0.
	Direction []float64
}

// Spectrum is the leading eigenvalues of PCoA or db-RDA.
type Spectrum struct {
	// Eigenvalues descend, and may be more than the map has axes.
	Eigenvalues []float64 `json:"eigenvalues"`
	// Constrained counts those of db-RDA's model, which come before the residual's.
	Constrained int `json:"constrained,omitempty"`
	// Axes says which of them the map shows, counted from 1.
	Axes  []int   `json:"axes"`
	Trace float64 `json:"trace"`
	// Smallest is the lowest eigenvalue: negative if no Euclidean space holds the distances.
	Smallest float64 `json:"smallest"`
	// Negative is known only for a small study, whose every eigenvalue is computed.
	Negative *NegativeEigenvalues `json:"negative,omitempty"`
}

// NegativeEigenvalues is the part of the distances that no map can hold.
type NegativeEigenvalues struct {
	Count int     `json:"count"`
	Sum   float64 `json:"sum"`
}

// Search says how often several starts found the best map.
type Search struct {
	Starts    int `json:"starts"`
	BestFound int `json:"best_found"`
}

// FMDSFit says how hard F-MDS pulled.
type FMDSFit struct {
	Lambda       float64 `json:"lambda"`
	LambdaNeeded float64 `json:"lambda_needed"`
	Mu           float64 `json:"mu"`
	Kappa        float64 `json:"kappa"`
	// HeldPairs counts the pairs of groups that needed a bound of their own.
	HeldPairs int `json:"held_pairs,omitempty"`
	// Bounds is set where pairs of groups were held, and Held lists those by their places in Agreement.Pairs.
	Bounds []Bound `json:"-"`
	Held   []int   `json:"-"`
}

// Solver computes a map.
type Solver func(ctx context.Context, problem Problem, observe Observer) (*Fit, error)

// Spec is a method's entry in the registry.
type Spec struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Help  string `json:"help"`
	// UsesLabels marks a method that sees the groups, so that its map is no evidence of them.
	UsesLabels bool `json:"uses_labels,omitempty"`
	// TakesAnyTerm marks such a method that can do with a trend or an interaction in place of groups.
	TakesAnyTerm bool `json:"takes_any_term,omitempty"`
	// TakesImages marks a method that learns from the abundances on a tree, and not from the distances.
	TakesImages bool `json:"-"`
	// TakesMissing marks a method that can do without some of the distances.
	TakesMissing bool `json:"takes_missing,omitempty"`
	// OneStep marks a method that has no iterations to show.
	OneStep bool `json:"one_step,omitempty"`
	// Searches marks a method that takes several starts and differential evolution.
	Searches   bool             `json:"searches,omitempty"`
	Parameters []parameter.Spec `json:"parameters,omitempty"`
	Placing    Placing          `json:"-"`
	// StartsFrom names the method whose map is Problem.Start, if any.
	StartsFrom string `json:"-"`
	Exact      Solver `json:"-"`
	// Stochastic is nil for a method that needs the whole matrix.
	Stochastic Solver `json:"-"`
	// ExactUpTo is the number of samples above which Stochastic is the better choice.
	ExactUpTo int `json:"-"`
}
