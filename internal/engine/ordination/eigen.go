package ordination

import (
	"context"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// descendingEigen returns every eigenvalue from the largest down, and the
// eigenvectors as columns.
func descendingEigen(m *mat.SymDense) ([]float64, *mat.Dense) {
	var eigen mat.EigenSym
	if !eigen.Factorize(m, true) {
		panic("ordination: a matrix to be decomposed is not finite")
	}
	values, vectors := eigen.Values(nil), new(mat.Dense)
	eigen.VectorsTo(vectors)
	slices.Reverse(values)
	for row := range values {
		slices.Reverse(vectors.RawRowView(row))
	}
	return values, vectors
}

const (
	// lanczosBlock vectors share each pass over the matrix.
	lanczosBlock  = 4
	lanczosPasses = 150
	// lanczosRoom is how far the basis grows past the wanted pairs before a restart.
	lanczosRoom = 70
	// Residuals, as shares of the spectrum's reach. A value's error is about
	// the square of its vector's, so values alone need less.
	vectorTolerance = 1e-7
	valueTolerance  = 1e-4
	lowestTolerance = 1e-3
)

// eigenproblem asks for the leading eigenpairs, by value, of a symmetric matrix
// that is known only by its products, among vectors that are orthogonal to a
// known eigenvector.
type eigenproblem struct {
	multiply func(x Map) (Map, error)
	// known has unit length.
	known []float64
	// The first vectors of the values wanted are needed with their eigenvectors.
	values, vectors int
}

type eigenpairs struct {
	values  []float64
	vectors Map
	// lowest is the smallest eigenvalue if that is negative, else 0.
	lowest    float64
	converged bool
}

// lanczos is the state of a block Lanczos iteration with full
// reorthogonalisation and thick restarts.
type lanczos struct {
	eigenproblem
	random *rand.Rand
	basis  Map
	// projected holds the lower triangle of basisᵀ·A·basis, row by row.
	projected [][]float64
}

// lanczosSpace is the most vectors that solve may hold; the matrix must have more rows.
func lanczosSpace(values int) int { return lanczosRoom + 3*max(values, lanczosBlock) }

func (p eigenproblem) solve(ctx context.Context) (*eigenpairs, error) {
	// A block finds only as many copies of an eigenvalue as it has vectors.
	pairs, err := p.iterate(ctx, lanczosBlock)
	if err == nil && p.values > lanczosBlock && longestTie(pairs.values) >= lanczosBlock {
		return p.iterate(ctx, p.values)
	}
	return pairs, err
}

// longestTie returns how often the most repeated positive value occurs.
func longestTie(descending []float64) int {
	tolerance := valueTolerance * descending[0]
	longest, first := 1, 0
	for k, value := range descending {
		if descending[first]-value > tolerance {
			first = k
		}
		if value > tolerance {
			longest = max(longest, k-first+1)
		}
	}
	return longest
}

func (p eigenproblem) iterate(ctx context.Context, width int) (*eigenpairs, error) {
	// The start is fixed: eigenpairs do not depend on the user's seed.
	l := &lanczos{eigenproblem: p, random: rand.New(rand.NewPCG(1, 1))}
	block := l.orthonormal(NewMap(len(p.known), width), 0)
	for pass := 1; ; pass++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		remainder, err := l.extend(block)
		if err != nil {
			return nil, err
		}
		values, ritz := descendingEigen(l.projection())
		lowest := min(0, values[len(values)-1])
		reach := max(values[0], -lowest)
		converged := l.converged(values, ritz, remainder, reach)
		if converged || pass == lanczosPasses {
			vectors := l.basis.Times(ritz.Slice(0, len(values), 0, p.vectors))
			return &eigenpairs{values: values[:p.values], vectors: vectors, lowest: lowest, converged: converged}, nil
		}
		block = l.orthonormal(remainder, reach)
		if len(l.basis) >= p.values+lanczosRoom {
			l.restart(values, ritz)
		}
	}
}

// extend adds a block to the basis, and returns the part of its product that lies outside.
func (l *lanczos) extend(block Map) (Map, error) {
	product, err := l.multiply(block)
	if err != nil {
		return nil, err
	}
	l.basis = append(l.basis, block...)
	for _, x := range product {
		l.projected = append(l.projected, removeSpan(x, l.basis)[:len(l.projected)+1])
		removeSpan(x, Map{l.known})
	}
	return product, nil
}

func (l *lanczos) projection() *mat.SymDense {
	m := mat.NewSymDense(len(l.projected), nil)
	for i, row := range l.projected {
		for j, value := range row {
			m.SetSym(i, j, value)
		}
	}
	return m
}

func (l *lanczos) converged(values []float64, ritz *mat.Dense, remainder Map, reach float64) bool {
	size := len(values)
	if size <= l.values {
		return false
	}
	within := func(pair int, tolerance float64) bool {
		return remainder.Times(ritz.Slice(size-len(remainder), size, pair, pair+1)).Norm() <= tolerance*reach
	}
	for pair := range l.values {
		if pair < l.vectors && !within(pair, vectorTolerance) || !within(pair, valueTolerance) {
			return false
		}
	}
	return values[size-1] >= 0 || within(size-1, lowestTolerance)
}

// orthonormal makes a block orthonormal, and orthogonal to the basis, in place.
// A vector with nothing left of it is replaced by a random one.
func (l *lanczos) orthonormal(block Map, reach float64) Map {
	for k, x := range block {
		spanned := slices.Concat(Map{l.known}, l.basis, block[:k])
		removeSpan(x, spanned)
		if floats.Norm(x, 2) <= 1e-10*reach {
			for i := range x {
				x[i] = l.random.NormFloat64()
			}
			removeSpan(x, spanned)
		}
		removeSpan(x, spanned)
		floats.Scale(1/floats.Norm(x, 2), x)
	}
	return block
}

// restart shrinks the basis to the Ritz vectors at both ends of the spectrum.
func (l *lanczos) restart(values []float64, ritz *mat.Dense) {
	size, top := len(values), l.values+3*lanczosBlock
	l.basis = append(l.basis.Times(ritz.Slice(0, size, 0, top)), l.basis.Times(ritz.Slice(0, size, size-lanczosBlock, size))...)
	l.projected = nil
	for k, value := range slices.Concat(values[:top], values[size-lanczosBlock:]) {
		l.projected = append(l.projected, append(make([]float64, k), value))
	}
}

// removeSpan takes from x its parts along orthonormal vectors, and returns their sizes.
func removeSpan(x []float64, vectors Map) []float64 {
	parts := make([]float64, len(vectors))
	for k, vector := range vectors {
		parts[k] = floats.Dot(x, vector)
		floats.AddScaled(x, -parts[k], vector)
	}
	return parts
}
