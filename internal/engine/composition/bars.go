package composition

import (
	"cmp"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/fault"
)

const (
	taxaShown = 8
	// mostBars is the largest selection whose samples get a bar each.
	mostBars = 80
)

// Bars holds the shares of a selection's commonest taxa. Each list follows the
// order of Taxa, and what it lacks of 1 is the share of all other taxa.
type Bars struct {
	Rank string  `json:"rank"`
	Taxa []Taxon `json:"taxa"`
	// Selected and Rest are means over samples, so that depth gives no sample more weight.
	Selected []float64   `json:"selected"`
	Rest     []float64   `json:"rest,omitempty"`
	Samples  []SampleBar `json:"samples,omitempty"`
}

// SampleBar is one sample's shares.
type SampleBar struct {
	ID     string    `json:"id"`
	Shares []float64 `json:"shares"`
}

// Bars describes the selected samples at a rank, or at the default rank for "".
func (c Community) Bars(selection []string, rank string) (*Bars, error) {
	if c.Table.HasNegative() {
		return nil, fault.Input("negative-values", "The table has negative values, so its values are not relative abundances and cannot be shown as stacked bars.")
	}
	var selected, rest []int
	members := table.Places(selection)
	for sample, id := range c.Table.Samples {
		if _, ok := members[id]; ok {
			selected = append(selected, sample)
		} else {
			rest = append(rest, sample)
		}
	}
	if len(selected) == 0 {
		return nil, fault.Input("unknown-sample", "None of the selected samples is on this map. Select some again.")
	}

	bars := &Bars{Rank: cmp.Or(rank, c.defaultRank())}
	taxa, err := c.taxaAt(bars.Rank)
	if err != nil {
		return nil, err
	}
	bars.Taxa = commonest(taxa, c.meanShares(selected), taxaShown)
	bars.Selected = c.shares(bars.Taxa, selected...)
	if len(rest) > 0 {
		bars.Rest = c.shares(bars.Taxa, rest...)
	}
	if len(selected) <= mostBars {
		for _, sample := range selected {
			bars.Samples = append(bars.Samples, SampleBar{ID: c.Table.Samples[sample], Shares: c.shares(bars.Taxa, sample)})
		}
	}
	return bars, nil
}

func (c Community) shares(taxa []Taxon, samples ...int) []float64 {
	byFeature := c.meanShares(samples)
	shares := make([]float64, len(taxa))
	for k, taxon := range taxa {
		shares[k] = taxon.sum(byFeature)
	}
	return shares
}
