// Package triangle stores a symmetric matrix with a zero diagonal.
package triangle

import "github.com/ordiscope/ordiscope/internal/engine/bulk"

// Matrix holds the pairs below the diagonal, row by row: row i is the values
// for (i, 0) … (i, i−1). A missing distance is NaN.
type Matrix struct {
	N    int
	Data []float32
}

// New returns a matrix of zeros for n samples.
func New(n int) *Matrix { return &Matrix{N: n, Data: bulk.Make[float32](Offset(n))} }

// Offset returns where row i starts, which is also the number of pairs among i samples.
func Offset(i int) int { return i * (i - 1) / 2 }

// Row returns the values for sample i and every sample before it.
func (m *Matrix) Row(i int) []float32 { return m.Data[Offset(i):Offset(i+1)] }

// At returns the value for any two samples.
func (m *Matrix) At(i, j int) float64 {
	if i == j {
		return 0
	}
	return float64(m.Data[Offset(max(i, j))+min(i, j)])
}

// Set stores the value for two different samples.
func (m *Matrix) Set(i, j int, value float64) {
	m.Data[Offset(max(i, j))+min(i, j)] = float32(value)
}

// Select returns the matrix among the given samples, in that order.
func (m *Matrix) Select(samples []int) *Matrix {
	selected := New(len(samples))
	for i, sample := range samples {
		row := selected.Row(i)
		for j, other := range samples[:i] {
			row[j] = float32(m.At(sample, other))
		}
	}
	return selected
}

// Missing counts the pairs that have no value.
func (m *Matrix) Missing() int {
	missing := 0
	for _, value := range m.Data {
		if value != value {
			missing++
		}
	}
	return missing
}

// Bytes returns the memory that the values take.
func (m *Matrix) Bytes() int64 { return 4 * int64(len(m.Data)) }
