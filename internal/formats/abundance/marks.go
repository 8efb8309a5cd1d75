package abundance

import (
	"slices"
	"strings"
)

// mark is what a program puts before or after each sample's name, where only some columns of numbers are abundances.
type mark struct{ prefix, suffix string }

// findMark knows the tables of OBITools, and those with a count and a share for
// each sample, as combine_bracken_outputs.py and combine_kreports.py write them.
func findMark(header []string) mark {
	for _, prefix := range []string{"sample:", "MERGED_sample:"} {
		if count(header, func(heading string) bool { return strings.HasPrefix(heading, prefix) }) > 1 {
			return mark{prefix: prefix}
		}
	}
	for _, heading := range header[:min(len(header), 100)] {
		at := strings.LastIndexAny(heading, "_. ")
		if at < 1 {
			continue
		}
		if slices.ContainsFunc(shares[strings.ToLower(heading[at+1:])], func(share string) bool {
			twin := heading[:at+1] + share
			return slices.ContainsFunc(header, func(other string) bool { return strings.EqualFold(other, twin) })
		}) && (heading[at:] == "_num" || heading[at:] == "_all" || 3*count(header, func(other string) bool { return strings.HasSuffix(other, heading[at:]) }) > max(len(header)-8, 6)) {
			return mark{suffix: heading[at:]}
		}
	}
	return mark{}
}

var percents = []string{"frac", "fraction", "percent", "percentage", "pct", "perc", "%"}

// shares has, for each word that heads counts, those that head their twins.
var shares = map[string][]string{"num": {"frac"}, "all": {"lvl"}, "count": percents, "counts": percents, "reads": percents}

func (m mark) isSet() bool { return m != mark{} }

// cut returns the sample that a heading names, and whether it has the mark.
func (m mark) cut(heading string) (string, bool) {
	name, before := strings.CutPrefix(heading, m.prefix)
	name, after := strings.CutSuffix(name, m.suffix)
	return name, before && after
}
