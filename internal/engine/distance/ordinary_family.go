package distance

var ordinaryFamily = []Spec{
	{
		Name: "bray-curtis", Label: "Bray–Curtis",
		Help:  "The share of two samples' abundance that they do not have in common.",
		Needs: Needs{Abundances: true},
		New:   brayCurtis,
		Local: localBrayCurtis,
	},
	{
		Name: "jaccard", Label: "Jaccard",
		Help:       "The share of two samples' features that only one of them has, whatever the abundance.",
		Needs:      Needs{Abundances: true},
		FeelsZeros: true,
		New:        jaccard,
		Local:      localJaccard,
	},
	{
		Name: "aitchison", Label: "Aitchison",
		Help:       "Compares ratios between features: the Euclidean distance between centred logarithms of the values plus a pseudocount.",
		Needs:      Needs{Abundances: true, Pseudocount: true},
		FeelsZeros: true,
		New:        aitchison,
		Local:      localAitchison,
	},
	{
		Name: "jensen-shannon", Label: "Jensen–Shannon",
		Help:     "The square root of the Jensen–Shannon divergence between two samples' relative abundances.",
		Needs:    Needs{Abundances: true},
		OfShares: true,
		New:      jensenShannon,
		Local:    localJensenShannon,
	},
	{
		Name: "euclidean", Label: "Euclidean",
		Help:  "The straight line between two samples, with an axis for each feature.",
		New:   euclidean,
		Local: localEuclidean,
	},
	{
		Name: "manhattan", Label: "Manhattan",
		Help:  "The sum of the differences in every feature.",
		New:   manhattan,
		Local: localManhattan,
	},
	{
		Name: "chebyshev", Label: "Chebyshev",
		Help:  "The largest difference in any one feature.",
		New:   chebyshev,
		Local: localChebyshev,
	},
	{
		Name: "cosine", Label: "Cosine",
		Help:     "One minus the cosine of the angle between two samples. Their totals do not matter.",
		Notices:  cosineRows.notices,
		OfShares: true,
		New:      cosine,
		Local:    localCosine,
	},
	{
		Name: "correlation", Label: "Correlation",
		Help:     "One minus Pearson's correlation of two samples' values.",
		Notices:  correlationRows.notices,
		OfShares: true,
		New:      correlation,
		Local:    localCorrelation,
	},
}
