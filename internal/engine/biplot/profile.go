package biplot

import (
	"context"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/task"
)

// Profile is every taxon's axis at some samples.
type Profile struct {
	Reading
	Taxa []*Taxon `json:"taxa"`
	// Hue holds each taxon's.
	Hue     []int           `json:"hue"`
	Samples []SampleProfile `json:"samples"`
	Tree    *TaxonTree      `json:"tree,omitempty"`
}

// SampleProfile is in the order of Profile.Taxa.
type SampleProfile struct {
	// ID is empty for the correlation biplot, which is the same at every sample.
	ID string `json:"id"`
	// Axes holds the taxa's axes, axis by axis.
	Axes [][]float64 `json:"axes"`
	// Shares is nil unless values are abundances.
	Shares []float64 `json:"shares,omitempty"`
}

// TaxonTree relates a profile's taxa. Its nodes are in preorder.
type TaxonTree struct {
	// Kind is "phylogeny" or "taxonomy".
	Kind   string    `json:"kind"`
	Parent []int32   `json:"parent"`
	Length []float64 `json:"length"`
	// Tips holds each taxon's node, or −1 for one that moves nothing.
	Tips []int32 `json:"tips"`
}

// Profile returns all axes at the samples. The phylogeny may be nil, and may have other tips than the table.
func (m *Model) Profile(ctx context.Context, samples []int, o Options, phylogeny *phylo.Tree) (*Profile, error) {
	r, err := m.read(o)
	if err != nil {
		return nil, err
	}
	if r.Measure == MeasureCorrelation {
		samples = []int{NoSample}
	}
	p := &Profile{Reading: r.Reading, Taxa: r.level(), Samples: make([]SampleProfile, len(samples))}
	for _, taxon := range p.Taxa {
		p.Hue = append(p.Hue, r.colours.hue(taxon))
	}
	err = task.Each(ctx, len(samples), func(n int) {
		axes, _ := r.axes(samples[n], p.Taxa)
		if p.Samples[n] = (SampleProfile{Axes: axes, Shares: r.shares(samples[n], p.Taxa)}); samples[n] != NoSample {
			p.Samples[n].ID = m.Table.Samples[samples[n]]
		}
	})
	if err != nil {
		return nil, err
	}
	if p.Tree = r.tree(phylogeny); p.Tree != nil {
		p.dropStillTips()
	}
	return p, nil
}

// dropStillTips prunes the taxa that move nothing, which per fold change are most of a study's.
func (p *Profile) dropStillTips() {
	var moving []int
	for place := range p.Taxa {
		moves := func(sample SampleProfile) bool { return floats.Norm(pointOf(sample.Axes, place), 1) > 0 }
		if slices.ContainsFunc(p.Samples, moves) {
			moving = append(moving, place)
		}
	}
	if len(moving) == 0 {
		p.Tree = nil
		return
	}
	whole := &phylo.Tree{Parent: p.Tree.Parent, Length: p.Tree.Length, Name: make([]string, len(p.Tree.Parent))}
	pruned, tips := whole.Prune(table.Pick(p.Tree.Tips, moving))
	p.Tree = &TaxonTree{p.Tree.Kind, pruned.Parent, pruned.Length, slices.Repeat([]int32{-1}, len(p.Taxa))}
	for k, place := range moving {
		p.Tree.Tips[place] = tips[k]
	}
}

// tree returns the phylogeny for features that are all on it, else the taxonomy, else nil.
func (r *reader) tree(phylogeny *phylo.Tree) *TaxonTree {
	if phylogeny != nil && r.Rank == RankFeature {
		if tips := phylogeny.Locate(r.Table.Features); !slices.Contains(tips, -1) {
			return &TaxonTree{"phylogeny", phylogeny.Parent, phylogeny.Length, tips}
		}
	}
	if len(r.Ranks) == 1 {
		return nil
	}
	var taxonomy phylo.Taxonomy
	for place, taxon := range r.level() {
		taxonomy.Features = append(taxonomy.Features, strconv.Itoa(place))
		taxonomy.Lineages = append(taxonomy.Lineages, taxon.Lineage[:min(r.depth, len(taxon.Lineage))])
	}
	tree := taxonomy.Tree()
	return &TaxonTree{"taxonomy", tree.Parent, tree.Length, tree.Locate(taxonomy.Features)}
}
