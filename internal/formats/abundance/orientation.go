package abundance

import (
	"math"
	"regexp"
	"slices"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

var (
	sequence    = regexp.MustCompile(`^[ACGTNacgtn]{30,}$`)
	featureName = regexp.MustCompile(`^(?i:[0-9a-f]{32}|[0-9a-f]{40}|([zs]?otu|asv|esv|sv|seq|denovo|feature|taxon)[ _.-]?\d+(;.*)?)$`)
	sampleName  = regexp.MustCompile(`^(?i:sample[ _.-]?\d+|[SED]RR\d{5,}.*)$`)
)

// Orientation guesses which way round the table is from the file alone. The
// reason is empty if nothing in it tells.
func (l *Layout) Orientation() (orientation, reason string) {
	rows := l.firstIDs()
	switch {
	case l.bracken:
		return formats.SamplesAsColumns, "Bracken writes it so"
	case l.id < 0:
		return formats.SamplesAsRows, "only its columns have names"
	case most(l.Names, isFeatureID) && !most(rows, isFeatureID):
		return formats.SamplesAsRows, "its columns are named like features"
	case most(rows, isFeatureID):
		return formats.SamplesAsColumns, "its rows are named like features"
	case formats.NamesSamples(l.corner()):
		return formats.SamplesAsRows, "its first column is headed " + formats.Quote(l.corner())
	case formats.NamesFeatures(l.corner()) || l.corner() == "#NAME":
		return formats.SamplesAsColumns, "its first column is headed " + formats.Quote(l.corner())
	case len(l.Lineage.Places) > 0 || slices.ContainsFunc(l.headings(l.Words), namesLevel):
		return formats.SamplesAsColumns, "its rows are classified as taxa are"
	case most(rows, sampleName.MatchString):
		return formats.SamplesAsRows, "its rows are named like samples"
	case most(l.Names, sampleName.MatchString):
		return formats.SamplesAsColumns, "its columns are named like samples"
	case l.rowsAreShares():
		return formats.SamplesAsRows, "each of its rows sums to a whole"
	case len(l.Words) > 0 && !l.grid.Distinct(l.Words[0]):
		return formats.SamplesAsRows, ""
	}
	return formats.SamplesAsColumns, ""
}

// NamesFeatures reports whether the ids or headings show this to be a table of
// features, and not some other grid of numbers.
func (l *Layout) NamesFeatures() bool {
	return l.bracken || formats.NamesFeatures(l.corner()) || slices.ContainsFunc(l.headings(l.Words), namesLevel) ||
		most(l.firstIDs(), isFeatureID) || most(l.Names, isFeatureID)
}

// rowsAreShares reports whether the first rows all sum to 1, or all to 100.
func (l *Layout) rowsAreShares() bool {
	var sums []float64
	fractions := false // rare features also sum to 1
	for _, row := range l.grid.Rows[:min(len(l.grid.Rows), 5)] {
		var numbers delimited.Numbers
		total := 0.0
		for _, column := range l.Values {
			value, _ := numbers.Parse([]byte(row.Cell(column)))
			total, fractions = total+value, fractions || value != math.Trunc(value)
		}
		sums = append(sums, total)
	}
	near := func(whole float64) bool { return slices.Min(sums) > 0.995*whole && slices.Max(sums) < 1.005*whole }
	return len(sums) > 2 && fractions && (near(1) || near(100))
}

func isFeatureID(id string) bool {
	return sequence.MatchString(id) || featureName.MatchString(id) || taxonomy.IsLineage(id)
}

func most(ids []string, are func(string) bool) bool {
	ids, count := ids[:min(len(ids), 50)], 0
	for _, id := range ids {
		if are(id) {
			count++
		}
	}
	return 2*count > len(ids)
}
