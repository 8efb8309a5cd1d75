package distance

import "github.com/ordiscope/ordiscope/internal/engine/parameter"

var generalizedEuclideanFamily = []Spec{
	{
		Name: "dpcoa", Label: "DPCoA",
		Help:     "A Euclidean distance between the shares of the tree's branches. Like weighted UniFrac, it sees the deep splits.",
		Needs:    Needs{Tree: true, Abundances: true},
		OfShares: true,
		New:      dpcoa, Local: localDPCoA,
	},
	{
		Name: "agpca", Label: "Adaptive gPCA",
		Help:       "A distance between DPCoA and the Euclidean one: the data decide how far related features count as alike. Best after a log transform.",
		Needs:      Needs{Tree: true},
		Parameters: []parameter.Spec{adaptiveRho},
		Fit:        fitAdaptiveRho, New: adaptiveGPCA, Local: localAdaptiveGPCA,
	},
	{
		Name: "generalized-euclidean", Label: "Generalized Euclidean",
		Help:  "Euclidean under an inner product of your own: a square matrix that says how alike the features are.",
		Needs: Needs{InnerProduct: true},
		New:   generalizedEuclidean, Local: localGeneralizedEuclidean,
	},
}
