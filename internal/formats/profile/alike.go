package profile

import (
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/table"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

// Alike is the Name of reports that no program is known by, and that have more than two columns.
const Alike = "taxon-table"

// Suspect returns the format of a grid that could be one sample's report, or nil: it has taxa and their
// abundance, and no column of a sample's own. Only several files of one Variant show that it is one.
func Suspect(grid *delimited.Grid) *Format {
	const widest = 30
	header := grid.Header.Cells
	if len(header) > widest || len(grid.Rows) == 0 {
		return nil
	}
	f := &Format{Name: Alike, Noun: "taxon table", header: header, start: grid.Header.Line + 1, sample: none, key: none, name: none, value: none,
		level: slices.IndexFunc(header, abundance.NamesLevel), lineage: taxonomy.FindColumns(grid, delimited.NoColumn)}
	var numerics []int
	for column, heading := range header {
		numbers, words := grid.Census(column)
		switch {
		case (formats.NamesSamples(heading) || formats.NamesPlaces(heading)) && grid.Levels(column) > 1:
			return nil
		case words > numbers:
			if f.name == none && (formats.NamesTaxa(heading) || taxonomy.NamesRank(heading) && len(f.lineage.Places) < 2 || formats.OneOf(heading, "name", "taxpathsn")) {
				f.name = column
			}
		case numbers > 0 && heading != "" && !formats.NamesIDs(heading) && !strings.HasSuffix(formats.Key(heading), "id"):
			numerics = append(numerics, column)
		}
	}
	if len(f.lineage.Places) > 1 || f.name == none || len(f.lineage.Places) == 1 && formats.NamesFeatures(header[f.name]) {
		f.name = none // each sample's OTU1 may be another taxon
	}
	if f.value = valueColumn(header, numerics); f.value == none || f.name == none && f.lineage.Places == nil {
		return nil
	}
	if f.level >= 0 {
		f.usual = "species"
	}
	// Where the abundances are named as such, other columns may come and go. Else they are named after the sample.
	shared := slices.Concat(header[:f.value], header[f.value+1:])
	if formats.ValueMerit(header[f.value]) > 0 {
		shared = table.Each(append([]int{f.name, f.value, f.level}, f.lineage.Places...), grid.Header.Cell)
	}
	f.Variant = strings.Join(table.Each(shared, formats.Key), " ")
	return f
}

// valueColumn returns the only column of numbers, or the one that is best named
// as an abundance, unless several of the others could be samples.
func valueColumn(header []string, numerics []int) int {
	if len(numerics) == 1 && !formats.NamesMeasure(header[numerics[0]]) && (!formats.NamesAnnotation(header[numerics[0]]) || formats.ValueMerit(header[numerics[0]]) > 0) {
		return numerics[0]
	}
	best, most, named := none, 0, 0
	for _, column := range numerics {
		merit := formats.ValueMerit(header[column])
		if merit > most {
			best, most = column, merit
		}
		if merit > 0 || formats.NamesAnnotation(header[column]) || slices.Contains(formats.Words(header[column]), "rank") {
			named++
		}
	}
	if 4*named < 3*len(numerics) {
		return none
	}
	return best
}
