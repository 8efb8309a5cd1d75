package abundance

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

var (
	sequence    = regexp.MustCompile(`^[ACGTNacgtn]{30,}$`)
	featureName = regexp.MustCompile(`^(?i:[0-9a-f]{32}|[0-9a-f]{40}|([zs]?otu|asv|esv|sv|seq|denovo|feature|taxon)[ _.-]?\d+(;.*)?)$|^(Cluster_\d+|K\d{5}|COG\d{4}|UniRef\d+_\w+|[\w+.-]*PWY[\w.-]*)(: .*)?$`)
	sampleName  = regexp.MustCompile(`^(?i:sample[ _.-]?\d+|[SED]RR\d{5,}.*)$`)
	placeName   = regexp.MustCompile(`^(?i:site|plot|station|quadrat|subject|patient|barcode)[ _.-]?\d`)
	taxonName   = regexp.MustCompile(`^[A-Z][a-z]+([ _.]+(spp?\b|[a-z]{2,}(a|us|um|is|i|ae|ns|es|or|x)([ _.]|$))|\.[a-z]{3,5}$|(aceae|ales|idae|ota|cetes|cutes|bacter|bacteria|bacterium|coccus|bacillus|monas|ella|oides|phyta|poda|ptera)$)`)
)

// Lie is which way round a table is, as far as the file itself tells.
type Lie struct {
	Orientation string
	// Reason is empty if nothing tells.
	Reason string
	// Weight is how far the reason can be trusted, from 0 to Certain.
	Weight float64
}

// The weights of reasons.
const (
	Certain = 10
	strong  = 4
	fair    = 2
	weak    = 0.7
)

func inRows(reason string, weight float64) Lie { return Lie{formats.SamplesAsRows, reason, weight} }

func inColumns(reason string, weight float64) Lie {
	return Lie{formats.SamplesAsColumns, reason, weight}
}

// Lie guesses which way round the table is from the file alone.
func (l *Layout) Lie() Lie {
	rows, corner := l.FirstIDs(), l.Corner()
	headed, byNames := "its first column is headed "+formats.Quote(corner), LieByNames(rows, l.Names)
	switch {
	case l.mark.isSet():
		return inColumns("its program writes it so", Certain)
	case l.id == byLineage:
		return inColumns("its rows are classified as taxa are", strong)
	case l.id == delimited.NoColumn:
		return inRows("only its columns have names", fair)
	case byNames.Weight == strong:
		return byNames
	case formats.NamesSamples(corner):
		return inRows(headed, fair)
	case formats.NamesFeatures(corner) || corner == "#NAME":
		return inColumns(headed, fair)
	case l.classified():
		return inColumns("its rows are classified as taxa are", fair)
	case byNames.Weight == fair:
		return byNames
	case l.rowsAreShares():
		return inRows("each of its rows sums to a whole", fair)
	case l.measured:
		return inRows("it has measurements of them beside the abundances", fair)
	case slices.ContainsFunc(l.headings(l.Words), formats.NamesSamples):
		return inRows("a column is headed as sample ids are", fair)
	case formats.NamesPlaces(corner):
		return inRows(headed, fair)
	case formats.NamesTaxa(corner) || taxonomy.NamesRank(corner):
		return inColumns(headed, fair)
	case len(l.Words) > 0 && !l.grid.Distinct(l.Words[0]):
		return inRows("", weak)
	case l.grid.Counts(l.id) && !l.grid.Partial && len(l.Names) >= 5 && !slices.ContainsFunc(l.Names, func(name string) bool { return len(name) < 3 || strings.ContainsAny(name, "0123456789") }):
		return inRows("its rows are numbered and its columns are named", weak)
	}
	return inColumns("", 0)
}

// LieByNames guesses from the ids along the two sides.
func LieByNames(rows, columns []string) Lie {
	switch {
	case most(columns, isFeatureID) && !most(rows, isFeatureID):
		return inRows("its columns are named like features", strong)
	case most(rows, isFeatureID):
		return inColumns("its rows are named like features", strong)
	case most(rows, sampleName.MatchString):
		return inRows("its rows are named like samples", fair)
	case most(columns, sampleName.MatchString):
		return inColumns("its columns are named like samples", fair)
	case areTaxa(rows) && !areTaxa(columns):
		return inColumns("its rows are named like taxa", fair)
	case areTaxa(columns) && !areTaxa(rows):
		return inRows("its columns are named like taxa", fair)
	case most(columns, placeName.MatchString):
		return inColumns("its columns are named like samples", fair)
	case most(rows, placeName.MatchString):
		return inRows("its rows are named like samples", fair)
	}
	return inColumns("", 0)
}

// AreFeatures reports whether most ids are named as features or taxa are.
func AreFeatures(ids []string) bool { return most(ids, isFeatureID) || areTaxa(ids) }

// areTaxa knows Latin names. Those of samples, such as "Forest_mucosa", share a few first words.
func areTaxa(ids []string) bool {
	ids = ids[:min(len(ids), 50)]
	starts := map[string]bool{}
	for _, id := range ids {
		starts[id[:min(len(id), 4)]] = true
	}
	return 3*len(starts) > len(ids) && most(ids, taxonName.MatchString)
}

func (l *Layout) classified() bool {
	return len(l.Lineage.Places) > 0 || slices.ContainsFunc(l.headings(l.Words), NamesLevel)
}

// NamesFeatures reports whether the ids or headings show this to be a table of
// features, and not some other grid of numbers.
func (l *Layout) NamesFeatures() bool {
	return l.mark.isSet() || formats.NamesFeatures(l.Corner()) || slices.ContainsFunc(l.headings(l.Words), NamesLevel) ||
		most(l.FirstIDs(), isFeatureID) || most(l.Names, isFeatureID)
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
	ids = ids[:min(len(ids), 50)]
	return 2*count(ids, are) > len(ids)
}

func count[T any](items []T, are func(T) bool) int {
	n := 0
	for _, item := range items {
		if are(item) {
			n++
		}
	}
	return n
}
