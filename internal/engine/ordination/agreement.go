package ordination

// Agreement is the test that an F-MDS map is to agree with, and how hard it may pull.
type Agreement struct {
	// Lambda bounds the multiplier μ; +Inf lets it be whatever is needed.
	Lambda float64
}
