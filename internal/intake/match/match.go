// Package match pairs the ids of two files, also where a program has respelled them.
package match

import (
	"crypto/md5"
	"crypto/sha1"
	"encoding/hex"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ordiscope/ordiscope/internal/formats"
)

// Result says which of the other file's ids each of one's own ids is.
type Result struct {
	// Place is a position among the other ids, or -1.
	Place []int
	// Cause is "" for an exact match, and otherwise says how the two differ.
	Cause []string
	Count int
}

// rule reduces an id to what survives one way of respelling it.
type rule struct {
	cause string
	key   func(id string) string
	// oneSided is set where one of the two must be the result of the respelling:
	// R makes "CD4." of both "CD4+" and "CD4-", which are not the same.
	oneSided bool
}

// rules has the mildest first.
var rules = []rule{
	{"they differ in spaces, underscores or the coding of accents", spaced, false},
	{"R changed their spelling, as it does unless check.names = FALSE", formats.RName, true},
	{"zeros were lost, as when a spreadsheet takes an id for a number", withoutZeros, false},
	{"they differ in letter case", strings.ToLower, false},
	{"one has an ending that a pipeline added", withoutEnding, true},
	{"one is the path of a file", func(id string) string { return withoutEnding(withoutFolder(id)) }, true},
	{"one file has sequences and the other their MD5 hashes", md5Of, true},
	{"one file has sequences and the other their SHA-1 hashes", hashed(func(b []byte) []byte { sum := sha1.Sum(b); return sum[:] }), true},
	{"they differ in punctuation, case or leading zeros", bare, false},
}

// IDs matches exactly where it can. It then matches what is left by each rule in
// turn, but only where the rule points to a single id in each file.
func IDs(own, other []string) Result {
	r := Result{Place: make([]int, len(own)), Cause: make([]string, len(own))}
	taken := make([]bool, len(other))
	exact := single(other, func(id string) string { return id })
	for k, id := range own {
		r.Place[k] = -1
		if place, ok := exact[id]; ok && place >= 0 {
			r.Place[k], taken[place] = place, true
			r.Count++
		}
	}
	apply := func(rule rule) {
		others := single(other, rule.key)
		for key, k := range single(own, rule.key) {
			if place, ok := others[key]; ok && k >= 0 && place >= 0 && r.Place[k] < 0 && !taken[place] && (!rule.oneSided || key == own[k] || key == other[place]) {
				r.Place[k], r.Cause[k], taken[place] = place, rule.cause, true
				r.Count++
			}
		}
	}
	for _, rule := range rules {
		if r.Count < len(own) && r.Count < len(other) {
			apply(rule)
		}
	}
	for _, ids := range [][]string{own, other} {
		if r.Count == 0 {
			apply(rule{"all those of one file have the same ending", withoutSharedEnding(ids), true})
		}
	}
	for _, files := range [][2][]string{{own, other}, {other, own}} {
		if r.Count > 0 {
			break
		} else if key := within(files[0], files[1]); key != nil {
			apply(rule{"one is part of the other", key, true})
		}
	}
	return r
}

// single maps each key to the one id that has it, or to -1 if several do.
func single(ids []string, keyOf func(string) string) map[string]int {
	places := make(map[string]int, len(ids))
	for place, id := range ids {
		if key := keyOf(id); id != "" && key != "" {
			if _, seen := places[key]; seen {
				place = -1
			}
			places[key] = place
		}
	}
	return places
}

func spaced(id string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(norm.NFC.String(id), "_", " ")), " ")
}

// withoutZeros writes an id that is a number as a spreadsheet would: 007 and 7.0 are 7.
func withoutZeros(id string) string {
	if strings.Trim(id, "0123456789.") != "" || strings.Count(id, ".") > 1 {
		return id
	}
	whole, fraction, _ := strings.Cut(id, ".")
	return strings.TrimLeft(whole, "0") + "." + strings.TrimRight(fraction, "0")
}

var ending = regexp.MustCompile(`(?i)(;size=\d+;?|[._-](bracken(_[a-z]+)?|kraken2?|k?report|metaphlan\d?|bugs_list|profiled?|abundance(-rpks|-cpm)?|[FR]_filt|trimmed|txt|tsv|f(ast)?[qa]|gz)|_S\d+_L00\d(_R[12]_001)?|_R[12]_001|_R?[12]\.f(ast)?q)+$`)

func withoutEnding(id string) string {
	if !strings.ContainsAny(id, "._-;") {
		return id
	}
	return ending.ReplaceAllString(id, "")
}

var fileName = regexp.MustCompile(`[/\\]([^/\\]+\.[a-z]{2,5})$`)

func withoutFolder(id string) string {
	if strings.ContainsAny(id, `/\`) {
		if found := fileName.FindStringSubmatch(id); found != nil {
			return found[1]
		}
	}
	return id
}

// withoutSharedEnding returns the key that drops the words with which all the ids end, as the files of one run do.
func withoutSharedEnding(ids []string) func(string) string {
	shared := ""
	if len(ids) > 1 {
		shared = ids[0]
	}
	for _, id := range ids {
		for !strings.HasSuffix(id, shared) {
			shared = shared[1:]
		}
	}
	at := strings.IndexAny(shared, "._-")
	return func(id string) string {
		if at < 0 {
			return id
		}
		return strings.TrimSuffix(id, shared[at:])
	}
}

var md5Of = hashed(func(b []byte) []byte { sum := md5.Sum(b); return sum[:] })

func hashed(sum func([]byte) []byte) func(string) string {
	return func(id string) string {
		if len(id) < 30 || strings.Trim(id, "ACGTN") != "" {
			return id
		}
		return hex.EncodeToString(sum([]byte(id)))
	}
}

// bare keeps an id's words apart, so that 1-11 is not 11-1, and keeps its signs, so that CD4+ is not CD4-.
func bare(id string) string {
	words := strings.FieldsFunc(strings.ToLower(norm.NFC.String(id)), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) })
	if len(words) == 0 {
		return ""
	}
	if first := words[0]; len(first) > 1 && id[0] == 'X' && first[1]-'0' <= 9 {
		words[0] = first[1:]
	}
	if len(words) == 1 && strings.Trim(words[0], "0123456789") == "" {
		words[0] = "0" + strings.TrimLeft(words[0], "0")
	}
	return id[:len(id)-len(strings.TrimLeft(id, "-"))] + strings.Join(words, " ") + id[len(strings.TrimRight(id, "-")):]
}
