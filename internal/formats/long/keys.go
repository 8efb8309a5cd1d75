package long

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

// featureByNames returns the first column that is filled with names of taxa or features, where no heading tells.
func (c *Columns) featureByNames(texts []int) []int {
	for _, column := range texts {
		if names := slices.Compact(slices.Sorted(slices.Values(c.grid.Column(column)))); len(names) > 2 && abundance.AreFeatures(names) {
			return []int{column}
		}
	}
	return nil
}

// addGenus joins the genus to a column of epithets, since "alba" or "sp." alone is no species.
func (c *Columns) addGenus(texts []int) {
	genus := slices.IndexFunc(texts, func(column int) bool { return formats.OneOf(c.grid.Header.Cell(column), "genus") })
	if genus < 0 || !formats.OneOf(c.grid.Header.Cell(c.feature[0]), "species", "sp", "spp") {
		return
	}
	epithets := 0
	for _, name := range c.grid.Column(c.feature[0]) {
		if first, _ := utf8.DecodeRuneInString(name); !unicode.IsUpper(first) || formats.IsNA(name) {
			epithets++
		}
	}
	if 2*epithets > len(c.grid.Rows) {
		c.feature = []int{texts[genus], c.feature[0]}
	}
}

// sampleByRepeats returns the fewest columns that tell apart the rows of one feature, where no
// heading names the samples. It returns nil if they leave many rows alike, as in a list of individuals.
func (c *Columns) sampleByRepeats(texts, numerics []int) []int {
	const mostKeys, mostOthers = 3, 3
	grid, rows := c.grid, len(c.grid.Rows)
	keys := slices.DeleteFunc(slices.Clone(texts), func(column int) bool {
		heading := grid.Header.Cell(column)
		return taxonomy.NamesRank(heading) || abundance.NamesLevel(heading) || taxonomy.HoldsLineages(grid.Rows, column)
	})
	others := 0
	for _, column := range numerics {
		if heading := grid.Header.Cell(column); formats.NamesMeasure(heading) || strings.HasSuffix(formats.Key(heading), "id") {
			keys = append(keys, column)
		} else if formats.ValueMerit(heading) == 0 && !formats.NamesAnnotation(heading) {
			others++
		}
	}
	// Sorted by feature, the first rows of a long table may have each sample only once.
	oneFeature := grid.Partial && c.distinct(c.feature) <= 2
	if others > mostOthers || !oneFeature && slices.ContainsFunc(keys, grid.Distinct) {
		return nil
	}
	var sample []int
	for pairs := c.distinct(c.feature); pairs < rows && len(sample) < mostKeys; {
		best, most := -1, pairs
		for _, column := range keys {
			if with := c.distinct(sample, []int{column}, c.feature); with > most || with == most && best >= 0 && grid.Levels(column) > grid.Levels(best) {
				best, most = column, with
			}
		}
		if best < 0 || sample != nil && 20*(most-pairs) < rows { // a stage or a sex that parts a few rows
			break
		}
		sample, pairs = append(sample, best), most
	}
	if 10*c.distinct(sample, c.feature) < 8*rows {
		return nil
	}
	slices.Sort(sample)
	return sample
}

// fillKeys takes the first columns for the sample and the feature where no heading tells, as after R's melt.
func (c *Columns) fillKeys(free []int) {
	if c.sample == nil && c.feature == nil && len(free) > 1 && abundance.AreFeatures(c.grid.Column(free[0])) {
		c.feature, free = free[:1:1], free[1:]
	}
	if c.sample == nil && len(free) > 0 {
		c.sample, free = free[:1:1], free[1:]
	}
	if c.feature == nil && len(free) > 0 {
		c.feature = free[:1:1]
	}
}

// addOccasions makes a site's visits or replicates samples of their own, where they are why a species comes again.
func (c *Columns) addOccasions(free []int) {
	if formats.NamesSamples(c.grid.Header.Cell(c.sample[0])) {
		return
	}
	for _, column := range free {
		heading := c.grid.Header.Cell(column)
		occasion := formats.NamesPlaces(heading) || slices.ContainsFunc(formats.Words(heading), func(word string) bool {
			return slices.Contains([]string{"year", "season", "month", "date", "day", "week", "visit", "timepoint", "replicate", "rep"}, word)
		})
		if with := append(slices.Clone(c.sample), column); occasion && c.distinct(with, c.feature) > c.distinct(c.sample, c.feature) {
			c.sample = with
		}
	}
	slices.Sort(c.sample)
}
