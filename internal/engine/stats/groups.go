// Package stats tests whether groups of samples differ, in the full distances
// and on a map.
package stats

import "github.com/ordiscope/ordiscope/internal/engine/table"

// Groups divides samples by a column that has no missing values.
type Groups struct {
	Column string
	Names  []string
	// Of holds each sample's group, as a place in Names.
	Of    []int
	Sizes []int
}

// NewGroups makes a group of each level of a column.
func NewGroups(column *table.Column) *Groups {
	names := column.Levels()
	groups := &Groups{Column: column.Name, Names: names, Of: make([]int, len(column.Text)), Sizes: make([]int, len(names))}
	places := table.Places(names)
	for sample, text := range column.Text {
		groups.Of[sample] = places[text]
		groups.Sizes[places[text]]++
	}
	return groups
}
