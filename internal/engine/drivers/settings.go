package drivers

import (
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/model"
	"github.com/ordiscope/ordiscope/internal/engine/prepare"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/taxa"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Settings ask for the taxa behind the focal term's test.
type Settings struct {
	Drivers     string   `json:"drivers,omitempty" label:"rank of the taxa" help:"Divide the focal term's effect among the taxa of a {RANK}, such as genus, or among the features with \"feature\". It writes drivers.tsv."`
	DriversPair []string `json:"drivers_pair,omitempty" label:"pair of groups" help:"Divide only the difference between two groups: {A,B}."`
}

// Resolve spells the rank as the taxonomy does, and refuses what the data lack before anything is computed.
func (s Settings) Resolve(ctx context.Context, data *prepare.Data, spec model.Spec, groups *stats.Groups) (Settings, error) {
	if s.Drivers == "" && len(s.DriversPair) == 0 {
		return Settings{}, nil
	}
	if !spec.HasTerms() {
		return s, errNoTest
	}
	named, depth, err := atRank(ctx, data, s.Drivers)
	if err != nil {
		return s, err
	}
	s.Drivers = named.Ranks[depth]
	if len(s.DriversPair) > 0 {
		_, err = findPair(groups, s.DriversPair)
	}
	return s, err
}

// Question returns what the settings ask.
func (s Settings) Question() Question { return Question{Rank: s.Drivers, Pair: s.DriversPair} }

var errNoTest = fault.Input("needs-test", "The taxa behind a difference%v need a test to explain. Choose a group%v or a formula%v.",
	notice.Setting("drivers"), notice.Setting("group"), notice.Setting("formula"))

func atRank(ctx context.Context, data *prepare.Data, rank string) (*taxa.Index, int, error) {
	named, err := taxa.Of(ctx, data)
	if err != nil {
		return nil, 0, err
	}
	depth, err := named.Depth(rank, "drivers")
	return named, depth, err
}

// findPair returns the places of two groups among all.
func findPair(groups *stats.Groups, pair []string) ([]int, error) {
	flag := notice.Setting("drivers-pair")
	switch {
	case groups == nil:
		return nil, fault.Input("no-pairs", "The focal term has no groups, so it has no pair to explain. Leave the pair out%v, or choose another focal term%v.", flag, notice.Setting("term"))
	case len(pair) != 2 || pair[0] == pair[1]:
		return nil, fault.Usage("bad-option", "A pair%v is two different groups of %q. Choose two of: %s.", flag, groups.Column, notice.Names(groups.Names))
	}
	places := table.Each(pair, func(name string) int { return slices.Index(groups.Names, name) })
	if lacking := slices.Index(places, -1); lacking >= 0 {
		return nil, fault.Input("unknown-group", "%q has no group %q%v. Choose two of: %s.", groups.Column, pair[lacking], flag, notice.Names(groups.Names))
	}
	return places, nil
}
