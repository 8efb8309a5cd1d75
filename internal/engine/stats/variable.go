package stats

import (
	"context"
	"slices"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/engine/triangle"
)

// variable is a metadata column on samples that all have a value of it.
type variable struct {
	*Groups
	// numbers is nil for a category.
	numbers []float64
}

// valued returns those of the samples that have a value in every column.
func valued(samples []int, columns ...*table.Column) []int {
	return slices.DeleteFunc(slices.Clone(samples), func(sample int) bool {
		return slices.ContainsFunc(columns, func(column *table.Column) bool { return column.Text[sample] == "" })
	})
}

func newVariable(column *table.Column, samples []int) variable {
	selected := &table.Column{Name: column.Name, Text: table.Pick(column.Text, samples)}
	if column.Numeric() {
		selected.Numbers = table.Pick(column.Numbers, samples)
	}
	return variable{NewGroups(selected), selected.Numbers}
}

// df is the most degrees of freedom that the variable can take.
func (v variable) df() int {
	if v.numbers != nil {
		return 1
	}
	return len(v.Names) - 1
}

func (v variable) coding() coding {
	if v.numbers != nil {
		return trend(v.Groups, v.numbers)
	}
	return indicators(len(v.Names))
}

// columns returns the variable's part of the model matrix, afresh.
func (v variable) columns() [][]float64 { return v.coding()(v.Of) }

// sumSquares returns the total among the variable's samples, and what the variable leaves of it.
func (v variable) sumSquares(ctx context.Context, d *triangle.Matrix, samples []int) (squares, error) {
	if v.numbers == nil {
		return sumSquares(ctx, d, samples, v.Groups)
	}
	m, err := newModel(ctx, d, samples)
	if err == nil {
		_, err = m.add(ctx, m.known.beyond(v.columns()))
	}
	return squares{total: m.total, within: m.residual}, err
}
