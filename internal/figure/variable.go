package figure

import (
	"cmp"
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/engine/table"
)

// variable is what a channel shows.
type variable struct {
	key, title string
	// shown has a value for each sample of the map. Taxa and stress have only Numbers.
	shown *table.Column
	// whole is the same for the whole study. Colours are dealt from it, so that no filter moves them.
	whole *table.Column
	// continuous variables are drawn through a scale, and others level by level.
	continuous bool
	log        bool
	// share marks a part of a whole, written as a percentage.
	share bool
}

// variable returns what a channel stands for, or nil. A view outlives changes to
// its study, so one that names what is no longer there gives the default and a notice.
func (c *encoder) variable(ctx context.Context, role string, channel Channel, byDefault string) (*variable, error) {
	var found *variable
	switch channel.By {
	case ByNothing:
		return nil, nil
	case ByColumn:
		var err error
		if found, err = c.measureVariable(ctx, channel.Name); err != nil {
			return nil, err
		}
		if found == nil && c.column(channel.Name, role) != nil {
			found = c.columnVariable(channel.Name, channel.Scale)
		}
	case ByTaxon:
		if found = c.taxonVariable(channel); found == nil {
			c.Notices.Addf("unknown-taxon", "The %s cannot follow %q: the analysis has no such taxon.", role, channel.Name)
		}
	case ByStress:
		var err error
		if found, err = c.stressVariable(ctx); err != nil {
			return nil, err
		}
	}
	if found == nil {
		return c.columnVariable(byDefault, ""), nil
	}
	found.title = cmp.Or(c.view.Titles[found.key], found.title)
	found.log = found.continuous && channel.Scale == "log"
	return found, nil
}

// column finds a column that the view names for some role.
func (c *encoder) column(name, role string) *table.Column {
	column := c.data.Metadata.Column(name)
	if column == nil && name != "" {
		c.Notices.Addf("unknown-column", "The %s cannot follow %q: the metadata has no such column.", role, name)
	}
	return column
}

func (c *encoder) columnVariable(name, scale string) *variable {
	shown := c.data.Metadata.Column(name)
	if shown == nil {
		return nil
	}
	v := newColumnVariable(c.engine.Study(), shown, c.view)
	v.continuous = shown.Numeric() && scale != "levels" && (scale != "" || name != c.testedColumn())
	return v
}

// measureVariable computes read depth or an alpha diversity. It returns nil for any other name.
func (c *encoder) measureVariable(ctx context.Context, name string) (*variable, error) {
	if c.data.Metadata.Column(name) != nil {
		return nil, nil
	}
	m, err := c.data.Measure(ctx, name)
	if m == nil {
		return nil, err
	}
	c.Notices.Merge(m.Notices...)
	return &variable{key: m.Name, title: m.Name, shown: &m.Column, whole: &m.Column, continuous: true}, nil
}

func newColumnVariable(st *study.Study, shown *table.Column, view View) *variable {
	v := &variable{key: shown.Name, title: cmp.Or(view.Titles[shown.Name], shown.Name), shown: shown}
	if st.Metadata != nil {
		v.whole = st.Metadata.Column(shown.Name)
	}
	if v.whole == nil { // made from a selection
		v.whole = shown
	}
	return v
}

func (c *encoder) testedColumn() string {
	if c.data.Groups == nil {
		return ""
	}
	return c.data.Groups.Column
}

func (c *encoder) taxonVariable(channel Channel) *variable {
	name, features := findTaxon(c.data, channel.Name, channel.Rank)
	if features == nil {
		return nil
	}
	abundances := c.data.Abundances
	member := make([]bool, len(abundances.Features))
	for _, feature := range features {
		member[feature] = true
	}
	share := !abundances.HasNegative()
	amounts := make([]float64, len(abundances.Samples))
	for sample := range amounts {
		present, values := abundances.Row(sample)
		for k, feature := range present {
			if member[feature] {
				amounts[sample] += values[k]
			}
		}
		if share && amounts[sample] > 0 {
			amounts[sample] /= abundances.Total(sample)
		}
	}
	if share {
		name += " (relative abundance)"
	}
	return measurement("taxon:"+channel.Name, name, amounts, share)
}

// findTaxon looks for a feature by id or, at a rank, for a clade by id or name.
func findTaxon(data *engine.Data, wanted, rankName string) (name string, features []int) {
	if data.Abundances == nil {
		return "", nil
	}
	if rank, ok := taxonomyRank(data, rankName); ok {
		for _, clade := range data.Taxonomy.Clades(rank) {
			if clade.ID == wanted || clade.Name == wanted {
				name, features = clade.Name, append(features, clade.Features...)
			}
		}
	} else if feature := slices.Index(data.Abundances.Features, wanted); feature >= 0 {
		name, features = wanted, []int{feature}
	}
	return name, features
}

func taxonomyRank(data *engine.Data, name string) (int, bool) {
	if data.Taxonomy == nil {
		return 0, false
	}
	return data.Taxonomy.Rank(name)
}

func (c *encoder) stressVariable(ctx context.Context) (*variable, error) {
	result, err := c.engine.Run(ctx, c.settings, engine.Watcher{})
	if err != nil {
		return nil, err
	}
	shares, err := result.StressShares(ctx)
	if err != nil {
		return nil, err
	}
	return measurement("stress:", "Share of the stress", shares, true), nil
}

func measurement(key, title string, numbers []float64, share bool) *variable {
	column := &table.Column{Numbers: numbers}
	return &variable{key: key, title: title, shown: column, whole: column, continuous: true, share: share}
}
