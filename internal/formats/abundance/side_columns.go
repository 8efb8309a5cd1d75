package abundance

import (
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/ordiscope/ordiscope/internal/formats"
)

// abbreviation is a species as ecologists shorten it. "Sal.rep" is a willow, and neither salinity nor a replicate.
var abbreviation = regexp.MustCompile(`^\pL{3,4}[ ._]?\pL{3,4}$`)

// separateAnnotations finds statistics of the features, such as BLAST's, beside the samples.
func (l *Layout) separateAnnotations() {
	names := l.Names
	isSample := func(name string) bool { return !formats.NamesAnnotation(name) && !formats.NamesTotal(name) }
	start := l.leadingAnnotations()
	first, last := slices.IndexFunc(names[start:], isSample), len(names)-1
	if first >= 0 {
		first += start
	}
	for last > first && !isSample(names[last]) {
		last--
	}
	aside := func(k int) bool {
		amongSamples := first >= 0 && first < k && k < last && len(formats.Words(names[k])) == 1 // a dog may be called Max
		return k < start && !formats.NamesTotal(names[k]) || !amongSamples && formats.NamesAnnotation(names[k]) && !formats.NamesTotal(names[k])
	}
	if len(names) > 1 {
		l.setAside(&l.skipped, aside)
	}
}

// leadingAnnotations counts the columns of numbers that stand before a column of text, if most are named as statistics.
func (l *Layout) leadingAnnotations() (size int) {
	named := 0
	for k, name := range l.Names[:max(len(l.Names)-1, 0)] {
		if formats.NamesAnnotation(name) {
			named++
		}
		if l.Values[k+1]-l.Values[k] > 1 && named > 2 && 3*named > 2*(k+1) {
			size = k + 1
		}
	}
	return size
}

// isCoded knows a column that numbers years, blocks or rows, in whatever language it is headed.
func (l *Layout) isCoded(column int) bool {
	const fewestRows, firstYear, lastYear = 8, 1900, 2100
	s := l.spreads[column]
	if s.numbers < fewestRows || s.zeros+s.fractions > 0 || taxonName.MatchString(l.grid.Header.Cell(column)) {
		return false
	}
	times := map[int]int{}
	for _, cell := range l.grid.Column(column) {
		number, _ := strconv.Atoi(cell)
		times[number]++
	}
	numbers, counts := slices.Sorted(maps.Keys(times)), slices.Sorted(maps.Values(times))
	lowest, highest := numbers[0], numbers[len(numbers)-1]
	return lowest >= firstYear && highest <= lastYear && 2*len(numbers) <= s.numbers ||
		lowest == 1 && highest > 1 && highest == len(numbers) && counts[0] == counts[len(counts)-1]
}

// keepFeatureRun finds measurements such as age before or after a run of columns
// that are named like features, as in the CSV behind QIIME 2's bar plots.
func (l *Layout) keepFeatureRun() bool {
	names := l.Names
	first := slices.IndexFunc(names, isFeatureID)
	if first < 0 {
		return false
	}
	last := len(names) - 1
	for !isFeatureID(names[last]) {
		last--
	}
	if run := names[first : last+1]; len(run) < 3 || !most(run, isFeatureID) {
		return false
	}
	l.setAside(&l.Words, func(k int) bool {
		return (k < first || k > last) && !formats.NamesTotal(names[k]) &&
			!formats.OneOf(names[k], "unassigned", "unclassified", "unknown", "other", "others", "bacteria", "archaea", "eukaryota", "unmapped", "unintegrated", "ungrouped")
	})
	return true
}

// separateMeasurements finds coordinates and environment before or after the
// species. It takes a block from each edge, if what is left looks like a community.
func (l *Layout) separateMeasurements() {
	const reach = 300 // further from an edge than any block of measurements goes
	all, names := l.summary(l.Values), l.Names
	lettered := count(names, func(name string) bool { return len(name) == 1 }) > 3
	named := func(k int) bool {
		abbreviated := 4*l.spreads[l.Values[k]].zeros > len(l.grid.Rows) && abbreviation.MatchString(names[k]) && len(formats.Words(names[k])) == 2
		return formats.NamesMeasure(names[k]) && (len(names[k]) > 1 || !lettered) && !abbreviated || formats.NamesSamples(names[k]) || l.isCoded(l.Values[k])
	}
	block := func(from, step int) (size int) {
		hits, byName, full := 0, false, all.zeros > 0.3
		for n := 1; n <= min(len(names), reach); n++ {
			k := from + step*(n-1)
			s, isNamed := l.spreads[l.Values[k]], named(k)
			beforeText := n < len(names) && step*(l.Values[k+step]-l.Values[k]) > 1
			if full = full && s.zeros == 0; full && beforeText && len(l.grid.Rows) >= 10 {
				size = n
			}
			if isNamed || beforeText || formats.NamesTotal(names[k]) || s.negative && 3*all.negative < len(names) || s.fractions > 0 && 3*all.fractions < len(names) || s.steady() && all.zeros > 0.3 {
				hits, byName = hits+1, byName || isNamed
				if byName && (2*hits >= n || beforeText && 3*n <= len(names)) {
					size = n
				}
			}
		}
		return size
	}
	first, end := block(0, 1), len(names)-block(len(names)-1, -1)
	if end-first < 3 || end-first == len(names) {
		return
	}
	core := l.summary(l.Values[first:end])
	if core.negative > 0 || core.zeros < 0.1 && !areTaxa(names[first:end]) || core.named > 0.25 || core.mixed() && !areTaxa(names[first:end]) && core.zeros < 0.4 {
		return
	}
	l.measured = slices.ContainsFunc(slices.Concat(names[:first], names[end:]), formats.NamesMeasure) || slices.ContainsFunc(l.Values[:first], l.isCoded)
	l.setAside(&l.Words, func(k int) bool { return (k < first || k >= end) && !formats.NamesTotal(names[k]) })
}
