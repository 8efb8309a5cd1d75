package long

import (
	"slices"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

// Columns says what each column of a long table holds. Several together may name a sample or a feature.
type Columns struct {
	sample, feature []int
	// value is -1 where each row is one occurrence.
	value int
	grid  *delimited.Grid
}

// widest is more columns than a long table has, with all its metadata.
const widest = 300

// Find guesses the columns, and reports whether the grid has a row for each pair of sample and feature.
func Find(grid *delimited.Grid, options formats.Options) (c *Columns, isLong bool) {
	c = &Columns{grid: grid, value: -1}
	header := grid.Header.Cells
	chosen := func(role string) (columns []int) {
		for column, heading := range header {
			if options.ColumnRoles[heading] == role {
				columns = append(columns, column)
			}
		}
		return columns
	}
	c.sample, c.feature = chosen(formats.RoleSample), chosen(formats.RoleFeature)
	asked := options.Layout == formats.Long || len(c.sample)+len(c.feature) > 0
	if options.Layout == formats.Wide || !asked && (len(header) > widest || len(grid.Rows) < 3) {
		return c, false
	}
	var texts, numerics []int
	for column := grid.First; column < len(header); column++ {
		switch numbers, words := grid.Census(column); {
		case options.ColumnRoles[header[column]] != "", grid.Counts(column) && column == grid.First:
		case words > numbers:
			texts = append(texts, column)
		case numbers > 0:
			numerics = append(numerics, column)
		}
	}
	if values := chosen(formats.RoleAbundance); values != nil {
		c.value = values[0]
	} else if best := c.best(numerics, formats.ValueMerit); best != nil {
		c.value = best[0]
	}
	numerics = slices.DeleteFunc(numerics, func(column int) bool { return column == c.value })
	if c.feature == nil {
		if c.feature = c.best(slices.Concat(texts, numerics), featureMerit); c.feature != nil {
			c.addGenus(texts)
		} else if c.value >= 0 {
			c.feature = c.featureByNames(texts)
		}
	}
	guessedSample := c.sample == nil
	if guessedSample {
		c.sample = c.best(slices.Concat(texts, numerics), sampleMerit)
	}
	free := func(columns []int) []int {
		return slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return slices.Contains(c.sample, column) || slices.Contains(c.feature, column) })
	}
	if c.sample == nil && c.feature != nil && c.value >= 0 && len(texts)+len(numerics) > 2 {
		c.sample, guessedSample = c.sampleByRepeats(free(texts), free(numerics)), false
	}
	named := c.sample != nil && c.feature != nil
	if rest := free(numerics); c.value < 0 && len(rest) > 0 && (asked || len(rest) == 1 && !formats.NamesMeasure(header[rest[0]])) {
		c.value, numerics = rest[len(rest)-1], rest[:len(rest)-1]
	}
	bare := len(texts)+len(numerics) == 2
	if !named && (asked || bare) {
		c.fillKeys(free(slices.Concat(texts, numerics)))
	}
	if c.sample == nil || c.feature == nil {
		return c, asked
	}
	if guessedSample {
		c.addOccasions(free(slices.Concat(texts, numerics)))
	}
	// With no abundances it may still list what was found where, as field notes do.
	found := named && featureMerit(header[c.feature[len(c.feature)-1]]) >= 4 && !slices.ContainsFunc(texts, grid.Distinct) &&
		!slices.ContainsFunc(free(numerics), func(column int) bool {
			return !formats.NamesMeasure(header[column]) && !slices.Contains(formats.Words(header[column]), "length")
		})
	return c, asked || (c.value >= 0 || found) && c.repeats(named, free(texts), free(numerics))
}

// best returns the column whose heading has the most merit, if any has some.
func (c *Columns) best(columns []int, merit func(heading string) int) []int {
	var best []int
	most := 0
	for _, column := range columns {
		if m := merit(c.grid.Header.Cell(column)); m > most {
			best, most = []int{column}, m
		}
	}
	return best
}

// distinct counts the combinations that some columns have in the first rows.
func (c *Columns) distinct(columns ...[]int) int {
	seen, all := map[string]bool{}, slices.Concat(columns...)
	for _, row := range c.grid.Rows {
		seen[joined(row, all, "\t")] = true
	}
	return len(seen)
}

// repeats tells a long table from metadata or a wide table that has such headings too.
func (c *Columns) repeats(named bool, texts, numerics []int) bool {
	grid, rows := c.grid, len(c.grid.Rows)
	samples, features, pairs := c.distinct(c.sample), c.distinct(c.feature), c.distinct(c.sample, c.feature)
	feature := grid.Header.Cell(c.feature[len(c.feature)-1])
	others := slices.DeleteFunc(numerics, func(column int) bool {
		heading := grid.Header.Cell(column)
		return formats.NamesMeasure(heading) || formats.NamesAnnotation(heading) || formats.ValueMerit(heading) > 0
	})
	switch {
	case !named:
		melted := grid.Partial && slices.ContainsFunc(grid.Header.Cells, func(heading string) bool { return formats.OneOf(heading, "var2", "variable") })
		return pairs == rows && (4*samples <= 3*rows && features < rows || melted)
	case 5*samples > 4*rows: // metadata, unless it is sorted by feature and has more samples than the first rows show
		return grid.Partial && features < rows && (featureMerit(feature) == 5 || features <= 2 && formats.ValueMerit(grid.Header.Cell(c.value)) == 4)
	case len(others) > 10 && featureMerit(feature) < 5, features == rows && len(others) > 2 && samples > 1:
		return false
	case pairs < rows && slices.ContainsFunc(texts, func(column int) bool { return grid.Distinct(column) && !taxonomy.HoldsLineages(grid.Rows, column) }):
		return false // each row is something of its own, such as an animal at a site
	}
	return features > 1
}

func joined(row delimited.Record, columns []int, between string) string {
	text := row.Cell(columns[0])
	for _, column := range columns[1:] {
		text += between + row.Cell(column)
	}
	return text
}
