package stats

import (
	"fmt"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Design restricts how labels are shuffled. Its zero value shuffles freely.
type Design struct {
	// Strata keeps each label within its level: repeated samples of a subject
	// whose label changes.
	Strata *Groups
	// Unit moves a label for a whole level at once: a subject or cage that has
	// one label.
	Unit *Groups
}

// String says how labels are shuffled, to follow the word "shuffled".
func (d Design) String() string {
	switch {
	case d.Strata != nil && d.Unit != nil:
		return fmt.Sprintf("by whole %q within each %q", d.Unit.Column, d.Strata.Column)
	case d.Strata != nil:
		return fmt.Sprintf("within each %q", d.Strata.Column)
	case d.Unit != nil:
		return fmt.Sprintf("by whole %q", d.Unit.Column)
	}
	return "freely"
}

// Among returns the design of some of the samples.
func (d Design) Among(samples []int) Design {
	return Design{Strata: d.Strata.Select(samples), Unit: d.Unit.Select(samples)}
}

// FittedTo returns the design as it applies to one column: subjects are shuffled
// whole if the column is constant within them, and within themselves if it is not.
func (d Design) FittedTo(column *Groups) Design {
	if d.Unit != nil && d.Unit.Column == column.Column {
		d.Unit = nil
	}
	if d.Strata != nil && d.Strata.Column == column.Column {
		d.Strata = nil
	}
	switch {
	case d.Unit != nil && !d.Unit.nestedIn(column):
		return Design{Strata: d.Unit}
	case d.Strata != nil && d.Strata.nestedIn(column):
		return Design{Unit: d.Strata}
	}
	return d
}

// fits refuses units that cannot move within the strata.
func (d Design) fits() error {
	if d.Unit == nil || d.Strata == nil {
		return nil
	}
	if spread := d.Unit.SplitBy(d.Strata); len(spread) > 0 {
		return fault.Input("unit-spans-strata", "Whole levels of %q%v cannot be permuted within %q%v, because these lie in more than one: %s. "+
			"Give each unit a name of its own, or drop one of the two settings.",
			d.Unit.Column, notice.Setting("unit"), d.Strata.Column, notice.Setting("strata"), notice.Names(spread))
	}
	return nil
}

// frozen explains why the design allows no other grouping than the observed one.
func (d Design) frozen(groups *Groups) error {
	if d.Unit == nil && d.Strata == nil {
		return fault.Input("no-permutations", "%q has the same value in every sample, so there is nothing to test. Choose another column%v.", groups.Column, notice.Setting("group"))
	}
	if d.Unit == nil {
		return fault.Input("no-permutations", "Permuting within %q%v changes nothing, because %q never changes within a level of it. Choose other strata, or none.",
			d.Strata.Column, notice.Setting("strata"), groups.Column)
	}
	return fault.Input("no-permutations", "Permuting %s%v allows no permutation that changes who is grouped with whom: the groups of %q have no replicate units. "+
		"A difference between the groups cannot be told from one between the units. Choose another unit or group, or none.",
		d, notice.Setting("unit"), groups.Column)
}
