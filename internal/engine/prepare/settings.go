package prepare

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/stage"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Settings say which samples and features are kept, and how their values are transformed.
type Settings struct {
	Keep           map[string][]string `json:"keep,omitempty" help:"Keep only the samples that have one of some values in a column: {COLUMN=A,B}. It may be given for several columns."`
	Exclude        []string            `json:"exclude,omitempty" help:"Leave out these {SAMPLES}."`
	Selections     map[string][]string `json:"selections,omitempty" flag:"selection" help:"Make a metadata column that marks some samples: {NAME=S1,S2}. There may be several."`
	MinDepth       float64             `json:"min_depth,omitempty" label:"minimum depth" help:"Leave out the samples whose total is below {N}."`
	MinPrevalence  float64             `json:"min_prevalence,omitempty" label:"minimum prevalence" help:"Leave out the features that fewer than {N} samples have. Below 1, it is a share of the samples."`
	Collapse       string              `json:"collapse,omitempty" help:"Sum the features at a {RANK}, such as genus."`
	Transform      string              `json:"transform,omitempty" help:"The {NAME} of the transform (default: none)."`
	Depth          int                 `json:"depth,omitempty" help:"Rarefy to {N} reads (default: the shallowest sample's; with repeated rarefying, the shallowest that does not look like a blank)."`
	Rarefactions   int                 `json:"rarefactions,omitempty" label:"number of rarefactions" most:"10000" help:"Rarefy {N} times, and average the distances. It chooses the transform rarefy, if none is named."`
	Pseudocount    *float64            `json:"pseudocount,omitempty" help:"Add {X} to every value before the logarithms of clr and Aitchison (default: 1 for whole counts, else half the smallest value above 0)."`
	TaxonomyAsTree bool                `json:"taxonomy_as_tree,omitempty" section:"Distance" help:"Let the taxonomy serve as the tree, with branches of length 1."`
	UnitBranches   bool                `json:"unit_branches,omitempty" section:"Distance" help:"Count every branch of the tree as 1."`
}

// Registered implements setting.Registered.
func (Settings) Registered() map[string][]string {
	return map[string][]string{"transform": table.Each(table.Transforms(), func(t table.Transform) string { return t.Name })}
}

// Transformation returns the transform of resolved settings.
func (s Settings) Transformation() table.Transform {
	transform, _ := table.LookupTransform(s.Transform)
	return transform
}

// Resolve checks the settings against the study, fills in their defaults and clears those that have no effect.
func (s Settings) Resolve(env *stage.Env, columns *Columns) (Settings, error) {
	keep := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(s.Keep)) {
		spelled, err := columns.Find("keep", name)
		if err != nil {
			return s, err
		}
		if slices.Contains(columns.Measures(), spelled) {
			return s, fault.Usage("bad-option", "Samples cannot be kept by their values of %q%v. Give a minimum depth%v, or exclude samples by name%v.",
				spelled, notice.Setting("keep"), notice.Setting("min-depth"), notice.Setting("exclude"))
		}
		keep[spelled] = s.Keep[name]
	}
	if s.Rarefactions > 0 {
		s.Transform = cmp.Or(s.Transform, "rarefy")
	}
	s.Keep, s.Transform = keep, cmp.Or(s.Transform, "none")
	if !s.Transformation().Rarefies {
		s.Depth, s.Rarefactions = 0, 0
	}
	if c := s.Pseudocount; c != nil && !(*c > 0 && *c <= math.MaxFloat64) {
		return s, fault.Usage("bad-option", "The pseudocount%v cannot be %g, because the logarithm of a zero needs a number above 0. Give one, leave it out, or choose the transform that needs none%v.",
			notice.Setting("pseudocount"), *c, notice.Change("transform", "rclr").And("distance", "euclidean").And("pseudocount", "").Button("Use the robust CLR"))
	}
	if env.Study.Table == nil && (s.Transform != "none" || s.Collapse != "" || s.MinDepth > 0 || s.MinPrevalence > 0) {
		return s, env.DataFault("needs-table", "Transforms, collapsing and the depth and prevalence filters need an abundance table, which this is not. Leave them out, or give the table%v.", notice.Setting("table"))
	}
	return s, nil
}
