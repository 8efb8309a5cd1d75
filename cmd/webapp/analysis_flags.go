package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/parameter"
)

// analysisFlags reads engine.Settings from the command line; Settings.Flags is its inverse.
type analysisFlags struct {
	set    *pflag.FlagSet
	given  engine.Settings
	seed   uint64
	lambda string
}

// register adds every flag of an analysis.
func (a *analysisFlags) register(cmd *cobra.Command) {
	a.registerDistance(cmd)
	inSection(cmd, "Test", a.registerTest)
	inSection(cmd, "Map", a.registerMap)
}

// registerDistance adds the flags that the distances depend on.
func (a *analysisFlags) registerDistance(cmd *cobra.Command) {
	catalog, flags, s := engine.Catalog(), cmd.Flags(), &a.given
	a.set = flags
	inSection(cmd, "Preparing", func(*cobra.Command) {
		flags.StringVar(&s.Transform, "transform", "", "`NAME`: "+strings.Join(catalog.TransformNames(), ", "))
		flags.IntVar(&s.Depth, "depth", 0, "rarefy to `N` reads (default: the shallowest sample's)")
		flags.Uint64Var(&a.seed, "seed", 1, "`N` seeds every random draw")
		flags.Float64Var(&s.MinDepth, "min-depth", 0, "leave out samples whose total is below `N`")
		flags.Float64Var(&s.MinPrevalence, "min-prevalence", 0, "leave out features that fewer than `N` samples have; below 1, a share of the samples")
		flags.StringVar(&s.Collapse, "collapse", "", "sum the features at a `RANK`, such as genus")
		flags.Var(listsFlag{&s.Keep}, "keep", "keep only samples with one of these values: `COLUMN=A,B`; may be repeated")
		flags.StringSliceVar(&s.Exclude, "exclude", nil, "leave out these `SAMPLES`, separated by commas")
		flags.Var(listsFlag{&s.Selections}, "selection", "make a metadata column of these samples: `NAME=S1,S2`; may be repeated")
	})
	inSection(cmd, "Distance", func(*cobra.Command) {
		flags.StringVar(&s.Distance, "distance", "", "`NAME`: "+strings.Join(catalog.DistanceNames(), ", ")+
			" (default: weighted-normalized-unifrac with a tree, euclidean if any value is negative, else bray-curtis)")
		flags.BoolVar(&s.TaxonomyAsTree, "taxonomy-as-tree", false, "let the taxonomy serve as the tree, with branches of length 1")
		flags.BoolVar(&s.UnitBranches, "unit-branches", false, "count every branch of the tree as 1")
		a.registerParameters(cmd, catalog.DistanceParameters())
	})
}

func (a *analysisFlags) registerTest(cmd *cobra.Command) {
	flags, s := cmd.Flags(), &a.given
	flags.StringVar(&s.Group, "group", "", "the metadata `COLUMN` whose groups are tested")
	flags.IntVar(&s.Permutations, "permutations", 0, "`K` permutations (default: 9999 up to 1,000 samples, else 999)")
	flags.StringVar(&s.Strata, "strata", "", "shuffle labels only within each level of a `COLUMN`, such as a subject who changes group")
	flags.StringVar(&s.Unit, "unit", "", "shuffle whole levels of a `COLUMN`, such as cages that each have one label")
	flags.StringSliceVar(&s.Covariates, "covariates", nil, "also test the groups after adjusting for these `COLUMNS`")
}

func (a *analysisFlags) registerMap(cmd *cobra.Command) {
	catalog, flags, s := engine.Catalog(), cmd.Flags(), &a.given
	flags.StringVar(&s.Method, "method", "", "`NAME`: "+strings.Join(catalog.MethodNames(), ", ")+" (default: fmds with a group, else mds)")
	flags.StringVar(&a.lambda, "lambda", "auto", "F-MDS's weight `λ`: 0 to 1, or auto for as much as is needed")
	flags.StringVar(&s.Match, "match", "", "`WHAT` F-MDS matches: significance (default) or effect-size")
	flags.IntVar(&s.Dims, "dims", 0, "`N` dimensions: 2 (default) or 3")
	flags.IntSliceVar(&s.Axes, "axes", nil, "PCoA's `AXES` to show, such as 1,3")
	flags.StringVar(&s.Solver, "solver", "", "`NAME`: auto (default), exact or stochastic")
	flags.IntVar(&s.Starts, "starts", 0, "keep the best of `N` starting maps")
	flags.BoolVar(&s.Evolve, "evolve", false, "search for the best map by differential evolution, on a small study")
	a.registerParameters(cmd, catalog.MethodParameters())
}

func (a *analysisFlags) registerParameters(cmd *cobra.Command, specs []parameter.Spec) {
	for _, spec := range specs {
		preset := fmt.Sprintf("%g", spec.Default)
		if spec.Fitted {
			preset = "fitted to the data"
		}
		usage := fmt.Sprintf("`X` from %g to %g. %s (default: %s)", spec.Min, spec.Max, strings.TrimSuffix(spec.Help, "."), preset)
		cmd.Flags().Func(spec.Name, usage, func(text string) error {
			value, err := strconv.ParseFloat(text, 64)
			if err != nil {
				return errors.New("give a number")
			}
			if a.given.Parameters == nil {
				a.given.Parameters = parameter.Values{}
			}
			a.given.Parameters[spec.Name] = value
			return spec.Check(value)
		})
	}
}

// settings returns what the flags say, refusing what no study could take.
func (a *analysisFlags) settings() (s engine.Settings, err error) {
	s = a.given
	s.Seed = &a.seed
	if err := refuseZero(a.set, "depth", "permutations", "dims", "starts"); err != nil {
		return s, err
	}
	if a.set.Changed("lambda") {
		if s.Lambda, err = engine.ParseLambda(a.lambda); err != nil {
			return s, err
		}
	}
	return s, s.Check()
}

// listsFlag reads NAME=A,B. The name and the values may be quoted as in CSV.
type listsFlag struct{ lists *map[string][]string }

func (listsFlag) Type() string   { return "list" }
func (listsFlag) String() string { return "" }

func (f listsFlag) Set(text string) error {
	quoted := false
	equals := strings.IndexFunc(text, func(r rune) bool {
		quoted = quoted != (r == '"')
		return r == '=' && !quoted
	})
	malformed := errors.New("give a name and its values, such as site=gut,skin")
	if equals < 0 {
		return malformed
	}
	names := csv.NewReader(strings.NewReader(text[:equals]))
	names.Comma = '='
	name, nameErr := names.Read()
	values, valuesErr := csv.NewReader(strings.NewReader(text[equals+1:])).Read()
	if nameErr != nil || valuesErr != nil {
		return malformed
	}
	if *f.lists == nil {
		*f.lists = map[string][]string{}
	}
	(*f.lists)[name[0]] = append((*f.lists)[name[0]], values...)
	return nil
}
