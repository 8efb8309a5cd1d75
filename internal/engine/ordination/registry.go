package ordination

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/parameter"
)

// All returns every method, in the order of the menu.
func All() []Spec {
	return []Spec{
		{
			Name: "fmds", Label: "F-MDS",
			Help:       "Moves the points of a metric map as little as it can, until the map's test of the groups agrees with the full data's.",
			UsesLabels: true, TakesAnyTerm: true, StartsFrom: "mds", Placing: ByStress, Exact: fMDS,
		},
		{
			Name: "pcoa", Label: "PCoA",
			Help:    "Principal coordinates analysis: the directions in which the samples vary most.",
			Placing: ByProjection, Exact: pcoa, OneStep: true,
		},
		{
			Name: "mds", Label: "Metric MDS",
			Help:         "Makes the distances on the map as close as it can to those in the data.",
			TakesMissing: true, Searches: true, StartsFrom: "pcoa", Placing: ByStress,
			Exact: searchingMDS, Stochastic: stochasticMDS, ExactUpTo: 20_000,
		},
		{
			Name: "nmds", Label: "NMDS",
			Help:         "Non-metric MDS. It keeps the order of the distances and not their sizes: what is nearer in the data is nearer on the map.",
			TakesMissing: true, Searches: true, StartsFrom: "pcoa", Placing: ByRank,
			Exact: nmds, Stochastic: stochasticNMDS, ExactUpTo: 5000,
		},
		{
			Name: "sammon", Label: "Sammon mapping",
			Help:         "Metric MDS that takes more care over short distances, each counting in inverse proportion to its length.",
			TakesMissing: true, Searches: true, StartsFrom: "pcoa", Placing: ByStress, Exact: sammon,
		},
		{
			Name: "exponential", Label: "Exponential MDS",
			Help:         "Metric MDS in which long distances fade at a rate that you set, to open up tight clusters.",
			Parameters:   []parameter.Spec{tau},
			TakesMissing: true, Searches: true, StartsFrom: "pcoa", Placing: ByStress, Exact: exponential,
		},
		{
			Name: "isomap", Label: "Isomap",
			Help:       "PCoA of the paths from neighbour to neighbour, which straightens a curved gradient.",
			Parameters: []parameter.Spec{neighbourCount},
			Placing:    ByProjection, Exact: isomap, OneStep: true,
		},
		{
			Name: "tsne", Label: "t-SNE",
			Help:       "Keeps each sample's nearest neighbours near. The sizes of clusters and the gaps between them mean little.",
			Parameters: []parameter.Spec{perplexity},
			StartsFrom: "pcoa", Exact: tsne,
		},
		{
			Name: "umap", Label: "UMAP",
			Help:       "Lays out the graph of nearest neighbours. The sizes of clusters and the gaps between them mean little.",
			Parameters: []parameter.Spec{neighbourCount},
			StartsFrom: "pcoa", Exact: umap,
		},
		{
			Name: "umap-supervised", Label: "Supervised UMAP",
			Help:       "UMAP with the links between groups almost removed. It separates the groups whether or not they differ.",
			Parameters: []parameter.Spec{neighbourCount},
			UsesLabels: true, StartsFrom: "pcoa", Exact: umap,
		},
		{
			Name: "dbrda", Label: "db-RDA",
			Help:       "Distance-based redundancy analysis: the directions that the model explains best. It separates the groups a little even where they do not differ.",
			UsesLabels: true, TakesAnyTerm: true, Placing: ByProjection, Exact: dbRDA, OneStep: true,
		},
		{
			Name: "supermds", Label: "SuperMDS",
			Help:       "Metric MDS that also pushes two groups apart, whether or not they differ.",
			Parameters: []parameter.Spec{supervision},
			UsesLabels: true, StartsFrom: "mds", Placing: ByStress, Exact: superMDS,
		},
		{
			Name: "simclr", Label: "SimCLR",
			Help:       "A small neural network, trained on the abundances along the tree and then on the groups. It separates the groups whether or not they differ, and keeps no distances.",
			UsesLabels: true, TakesImages: true, Exact: simclr,
		},
	}
}

// Lookup finds a method by name.
func Lookup(name string) (Spec, bool) {
	all := All()
	if place := slices.IndexFunc(all, func(spec Spec) bool { return spec.Name == name }); place >= 0 {
		return all[place], true
	}
	return Spec{}, false
}
