package ordination

// Placing says how a further sample finds its place on a method's finished map.
type Placing int

const (
	// NoPlacing is for a map on which a place does not follow from the distances.
	NoPlacing Placing = iota
	// ByProjection is Gower's formula.
	ByProjection
	// ByStress minimises the map's stress over the one point.
	ByStress
	// ByRank does the same after a monotone change of the distances.
	ByRank
)

// Weight gives a pair's weight in the stress, and its derivative in the distance d.
type Weight func(d float64) (w, slope float64)
