package match

import (
	"strings"
	"unicode"
)

// within returns the key that finds one of the short ids as whole words of a longer one, as "A3" is in
// "run2_A3_S41.sorted". It returns nil unless that tells apart most of the ids of the smaller file.
func within(short, long []string) func(string) string {
	const longest = 200
	known := map[string]bool{}
	for _, id := range short {
		// A small number is in a name by chance.
		known[id] = len(id) > 3 || strings.ContainsFunc(id, unicode.IsLetter)
	}
	key := func(id string) string {
		if _, isShort := known[id]; isShort || len(id) > longest {
			return id
		}
		return longestPart(id, known)
	}
	found := 0
	for _, place := range single(long, key) {
		if place >= 0 {
			found++
		}
	}
	if found < 2 || 2*found <= min(len(short), len(long)) {
		return nil
	}
	return key
}

// longestPart returns the known id that is some words of this one, or "" if there are two that do not hold each other.
func longestPart(id string, known map[string]bool) string {
	starts, ends := []int{0}, []int{}
	for at := range len(id) {
		if strings.IndexByte("._-: ", id[at]) >= 0 {
			starts, ends = append(starts, at+1), append(ends, at)
		}
	}
	ends = append(ends, len(id))
	part, covered := "", 0
	for first, start := range starts {
		for last := len(ends) - 1; last >= first && ends[last] > covered; last-- {
			if known[id[start:ends[last]]] {
				if part != "" {
					return ""
				}
				part, covered = id[start:ends[last]], ends[last]
			}
		}
	}
	return part
}
