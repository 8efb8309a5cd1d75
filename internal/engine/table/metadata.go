package table

import (
	"cmp"
	"math"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// Metadata describes samples, a column a variable.
type Metadata struct {
	Samples []string
	Columns []Column
}

// Column is one variable, with a value for each sample.
type Column struct {
	Name string
	// Text holds the values as written; "" is a missing value.
	Text []string
	// Numbers is nil for a categorical column. A missing value is NaN.
	Numbers []float64
}

// Numeric reports whether the column is a measurement and not a category.
func (c *Column) Numeric() bool { return c.Numbers != nil }

// Levels returns the distinct values that are not missing, in the order that a
// person would list them: "day 2" before "day 10".
func (c *Column) Levels() []string {
	first := map[string]int{}
	var levels []string
	for sample, text := range c.Text {
		if _, seen := first[text]; !seen && text != "" {
			first[text] = sample
			levels = append(levels, text)
		}
	}
	slices.Sort(levels)
	if c.Numeric() {
		slices.SortStableFunc(levels, func(a, b string) int {
			return cmp.Compare(c.Numbers[first[a]], c.Numbers[first[b]])
		})
	} else {
		slices.SortStableFunc(levels, collate.New(language.Und, collate.Numeric).CompareString)
	}
	return levels
}

// Column returns the column of that name, or nil.
func (m *Metadata) Column(name string) *Column {
	for k := range m.Columns {
		if m.Columns[k].Name == name {
			return &m.Columns[k]
		}
	}
	return nil
}

// Names returns the names of the columns.
func (m *Metadata) Names() []string {
	names := make([]string, len(m.Columns))
	for k, column := range m.Columns {
		names[k] = column.Name
	}
	return names
}

// For returns the metadata of the given samples, joined by id. A sample with
// no row has only missing values.
func (m *Metadata) For(samples []string) *Metadata {
	rows := Places(m.Samples)
	joined := &Metadata{Samples: samples, Columns: make([]Column, len(m.Columns))}
	for k, column := range m.Columns {
		joined.Columns[k] = Column{Name: column.Name, Text: join(column.Text, rows, samples, "")}
		if column.Numeric() {
			joined.Columns[k].Numbers = join(column.Numbers, rows, samples, math.NaN())
		}
	}
	return joined
}

func join[T any](values []T, rows map[string]int, samples []string, missing T) []T {
	joined := make([]T, len(samples))
	for k, sample := range samples {
		joined[k] = missing
		if row, ok := rows[sample]; ok {
			joined[k] = values[row]
		}
	}
	return joined
}
