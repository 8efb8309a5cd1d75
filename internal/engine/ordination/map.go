package ordination

import "slices"

// Map holds coordinates axis by axis: z[k][i] is sample i on axis k.
type Map [][]float64

// NewMap returns n samples at the origin.
func NewMap(n, dims int) Map {
	z := make(Map, dims)
	for k := range z {
		z[k] = make([]float64, n)
	}
	return z
}

// Len returns the number of samples.
func (z Map) Len() int { return len(z[0]) }

// Clone returns a copy that shares nothing with z.
func (z Map) Clone() Map {
	clone := make(Map, len(z))
	for k, axis := range z {
		clone[k] = slices.Clone(axis)
	}
	return clone
}
