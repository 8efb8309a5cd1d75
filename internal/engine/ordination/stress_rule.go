package ordination

// StressRule says what a map minimises, Σ w(d) (d̂(d) − r)², as functions of the
// distance d. Each returns its value and its derivative in d. A missing
// distance takes no part.
type StressRule struct {
	Weight func(d float64) (value, slope float64)
	// Disparity is the length that the pair should have, in the map's units.
	Disparity func(d float64) (value, slope float64)
}

// MetricRule is the rule of metric MDS: w = 1 and d̂ = d.
func MetricRule() *StressRule {
	return &StressRule{
		Weight:    func(float64) (float64, float64) { return 1, 0 },
		Disparity: func(d float64) (float64, float64) { return d, 1 },
	}
}
