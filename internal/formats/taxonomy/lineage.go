// Package taxonomy reads lineages, from a file of their own or from a table.
package taxonomy

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
	"github.com/ordiscope/ordiscope/internal/formats"
)

// rankLetters are the prefixes of rankNames, as in "g__Bacteroides".
const rankLetters = "dkpcofgst"

var rankNames = []string{"domain", "kingdom", "phylum", "class", "order", "family", "genus", "species", "strain"}

var (
	prefix     = regexp.MustCompile(`^(?:(sk|[a-zA-Z])__|D_\d+__|([dkpcofgst]):|__)`)
	confidence = regexp.MustCompile(`\s*\(\d+(\.\d+)?%?\)$`)
	sintax     = regexp.MustCompile(`^[dk]:[^,]+(,[kpcofgst]:[^,]*)*;?$`)
)

// IsLineage reports whether a text names a taxon by its ranks, or with a rank's prefix.
func IsLineage(text string) bool {
	if strings.Contains(text, "size=") { // USEARCH's "Otu1;size=20;"
		return false
	}
	return strings.Contains(strings.TrimSuffix(text, ";"), ";") || len(text) > 3 && text[1] != ':' && prefix.MatchString(text) || sintax.MatchString(text) ||
		strings.Count(text, "|") >= 2 && !strings.ContainsAny(text, "0123456789")
}

// Split cuts a lineage into its levels, as written.
func Split(lineage string) []string {
	lineage = strings.TrimRight(lineage, "; ")
	separator := ";"
	switch {
	case strings.HasPrefix(lineage, "['") && strings.HasSuffix(lineage, "']"): // a Python list
		lineage, separator = lineage[2:len(lineage)-2], "', '"
	case strings.Contains(lineage, ";"):
	case strings.Contains(lineage, "|"):
		separator = "|"
	case sintax.MatchString(lineage), strings.Contains(lineage, ",p__"), strings.Contains(lineage, ", p__"):
		separator = ","
	}
	return strings.Split(lineage, separator)
}

// taxon is one level of a lineage. Its rank is a place in rankNames, or -1.
type taxon struct {
	name string
	rank int
}

func parseTaxon(text string) taxon {
	text, rank := strings.TrimSpace(text), -1
	if match := prefix.FindStringSubmatch(text); match != nil {
		text = text[len(match[0]):]
		if letter := strings.ToLower(match[1] + match[2]); letter == "sk" {
			rank = 0
		} else if letter != "" {
			rank = strings.Index(rankLetters, letter)
		}
	}
	text = strings.Trim(confidence.ReplaceAllString(text, ""), `" `)
	if formats.IsNA(text) || strings.HasSuffix(text, "_unclassified") || formats.OneOf(text, "", "unclassified", "unassigned", "unknown", "unidentified", "none", "noblasthit") {
		text = ""
	}
	return taxon{text, rank}
}

// RankOf names the rank that a level's prefix gives it, or returns "".
func RankOf(level string) string {
	if rank := parseTaxon(level).rank; rank >= 0 {
		return rankNames[rank]
	}
	return ""
}

// FromLineages builds a taxonomy from a lineage for each feature.
func FromLineages(features, lineages []string) *phylo.Taxonomy {
	levels := make([][]string, len(lineages))
	for k, lineage := range lineages {
		levels[k] = Split(lineage)
	}
	return FromLevels(features, nil, levels)
}

// FromIDs builds a taxonomy from ids that are lineages, or returns nil if most are not.
func FromIDs(features []string) *phylo.Taxonomy {
	sample := features[:min(len(features), 1000)]
	others := slices.DeleteFunc(slices.Clone(sample), IsLineage)
	if 2*len(others) >= len(sample) {
		return nil
	}
	return FromLineages(features, features)
}

// FromLevels builds a taxonomy from each feature's levels. With no ranks given,
// the prefixes name them or, failing those, the usual order does.
func FromLevels(features, ranks []string, levels [][]string) *phylo.Taxonomy {
	parsed := make([][]taxon, len(levels))
	known := map[string]taxon{}
	for feature, texts := range levels {
		if len(texts) > 0 && ranks == nil && formats.OneOf(texts[0], "root", "root100", "rroot", "cellularorganisms") {
			texts = texts[1:]
		}
		for _, text := range texts[:min(len(texts), deepest)] {
			level, seen := known[text]
			if !seen {
				level = parseTaxon(text)
				known[text] = level
			}
			parsed[feature] = append(parsed[feature], level)
		}
	}
	place := func(position int, _ taxon) int { return position }
	if ranks == nil {
		if ranks = prefixedRanks(parsed); ranks != nil {
			place = func(_ int, level taxon) int { return slices.Index(ranks, rankNames[level.rank]) }
		} else {
			ranks = usualRanks(parsed)
		}
	}
	genus, species := slices.Index(ranks, "genus"), slices.Index(ranks, "species")
	taxonomy := &phylo.Taxonomy{Ranks: ranks, Features: features, Lineages: make([][]string, len(features))}
	for feature, levels := range parsed {
		var lineage []string
		for position, level := range levels {
			if level.name != "" {
				lineage = append(lineage, make([]string, place(position, level)-len(lineage))...)
				lineage = append(lineage, level.name)
			}
		}
		if genus >= 0 && species > genus && len(lineage) > species && lineage[genus] != "" && isEpithet(lineage[species]) {
			lineage[species] = lineage[genus] + " " + lineage[species]
		}
		taxonomy.Lineages[feature] = lineage
	}
	return taxonomy
}

// deepest is beyond NCBI's longest lineage.
const deepest = 64

// isEpithet tells "uniformis", which needs its genus to be a name, from "Bacteroides uniformis".
func isEpithet(species string) bool {
	return species != "" && species != "metagenome" && !strings.ContainsFunc(species, func(r rune) bool { return !unicode.IsLower(r) })
}

// prefixedRanks returns the ranks in use if every name has a prefix, in descending order.
func prefixedRanks(lineages [][]taxon) []string {
	used := make([]bool, len(rankNames))
	for _, levels := range lineages {
		above := -1
		for _, level := range levels {
			if level.name == "" {
				continue
			}
			if level.rank <= above {
				return nil
			}
			used[level.rank], above = true, level.rank
		}
	}
	var ranks []string
	for rank, name := range rankNames {
		if used[rank] {
			ranks = append(ranks, name)
		}
	}
	return ranks
}

// usualRanks numbers the levels where most lineages are too deep to be the usual seven.
func usualRanks(lineages [][]taxon) []string {
	usual := []string{"domain", "phylum", "class", "order", "family", "genus", "species"}
	depth, deeper := 0, 0
	for _, levels := range lineages {
		named := len(levels)
		for named > 0 && levels[named-1].name == "" {
			named--
		}
		if depth = max(depth, named); named > len(usual) {
			deeper++
		}
	}
	if 2*deeper > len(lineages) {
		usual = nil
	}
	ranks := usual[:min(depth, len(usual))]
	for len(ranks) < depth {
		ranks = append(ranks, "level "+strconv.Itoa(len(ranks)+1))
	}
	return ranks
}

// SortRanks puts ranks, or numbered levels, in order from the top.
func SortRanks(ranks []string) {
	depth := func(rank string) int {
		if level, err := strconv.Atoi(rank); err == nil {
			return level
		}
		return slices.Index(rankNames, rank)
	}
	slices.SortFunc(ranks, func(a, b string) int { return depth(a) - depth(b) })
}
