// Package limits holds the bounds that are checked before memory is taken.
package limits

// Limits bounds what one study and one analysis may ask for. Each field has
// the flag named beside it, which a refusal quotes.
type Limits struct {
	FileBytes      int64 // --max-file-size, once unpacked
	LineBytes      int64 // --max-line-size
	Features       int   // --max-features
	Samples        int   // --max-samples
	MatrixSamples  int   // --max-matrix-samples, for whatever needs all distances at once
	Permutations   int   // --max-permutations
	ArchiveEntries int   // --max-archive-entries
}

// Default returns the limits that hold unless a flag changes them.
func Default() Limits {
	return Limits{
		FileBytes:      4 << 30,
		LineBytes:      256 << 20,
		Features:       2_000_000,
		Samples:        1_000_000,
		MatrixSamples:  30_000,
		Permutations:   1_000_000,
		ArchiveEntries: 10_000,
	}
}
