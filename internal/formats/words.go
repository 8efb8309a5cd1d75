package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ordiscope/ordiscope/internal/fault"
)

// Key reduces a heading to its letters and digits in lower case, so that
// "#OTU ID", "otu_id" and "OTU.ID" are one word.
func Key(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// OneOf reports whether a heading is one of the keys, however it is spelled.
func OneOf(heading string, keys ...string) bool { return slices.Contains(keys, Key(heading)) }

// NamesSamples reports whether a heading stands over sample ids.
func NamesSamples(heading string) bool {
	return OneOf(heading, "sample", "samples", "sampleid", "sampleids", "samplename", "samplenames", "xsampleid", "sampleidentifier")
}

// NamesFeatures reports whether a heading stands over feature ids.
func NamesFeatures(heading string) bool {
	key := strings.TrimSuffix(Key(heading), "s")
	for _, suffix := range []string{"id", "name"} {
		key = strings.TrimSuffix(key, suffix)
	}
	return slices.Contains([]string{"otu", "xotu", "zotu", "sotu", "asv", "esv", "feature", "taxon", "taxa", "clade", "representativesequence",
		"genefamily", "pathway", "function", "consensustaxonomy", "classification"}, key)
}

// NamesIDs reports whether a heading stands over ids of any kind.
func NamesIDs(heading string) bool {
	return NamesSamples(heading) || NamesFeatures(heading) || OneOf(heading, "id", "idno", "idnumber", "rownames", "rowname", "rn")
}

// IsNA reports whether a cell is what R, pandas or a spreadsheet writes for no value.
func IsNA(cell string) bool {
	switch cell {
	case "NA", "N/A", "n/a", "#N/A", "#NV", "<NA>", "NaN", "nan":
		return true
	}
	return false
}

// Quote shows a cell in a message, cut short if it is long.
func Quote(cell string) string { return strconv.Quote(Shorten(cell)) }

// Shorten cuts a long cell, such as a sequence, to fit a message.
func Shorten(cell string) string {
	const shown = 60
	count := 0
	for at := range cell {
		if count++; count > shown {
			return cell[:at] + "…"
		}
	}
	return cell
}

// Size writes a number of bytes: "256 MB".
func Size(bytes int64) string {
	size, unit := float64(bytes), "bytes"
	for _, next := range []string{"KB", "MB", "GB", "TB"} {
		if size >= 1024 {
			size, unit = size/1024, next
		}
	}
	return fmt.Sprintf("%.4g %s", size, unit)
}

// CheckIDs refuses an id that is blank or occurs twice. The noun is "sample" or
// "feature", and place says where the k-th id is: "line 7".
func CheckIDs(ids []string, noun string, place func(k int) string) error {
	first := make(map[string]int, len(ids))
	for k, id := range ids {
		if id == "" {
			return fault.Input("missing-id", "The %s at %s has no id. Give it one, or delete it.", noun, place(k))
		}
		if earlier, seen := first[id]; seen {
			return fault.Input("repeated-id", "The %s id %s occurs twice, at %s and %s. Give each %s its own id, or merge or delete one of the two.",
				noun, Quote(id), place(earlier), place(k), noun)
		}
		first[id] = k
	}
	return nil
}

// Position is the place of an id in a format that has no lines.
func Position(k int) string { return "position " + strconv.Itoa(k+1) }

// NamesTotal reports whether an id is what people and spreadsheets call a row of sums or means.
func NamesTotal(id string) bool {
	return len(id) <= 20 && !strings.ContainsAny(id, "0123456789") && OneOf(id, "mean", "average", "total", "totals", "sum", "sums", "grandtotal", "totalreads", "totalcount", "totalcounts", "totalresult", "colsums", "rowsums",
		"summe", "gesamt", "gesamtergebnis", "somme", "totalgénéral", "suma", "totalgeneral", "totale", "totaal", "合计", "总计", "合計")
}

// RName returns what R's make.names does to a name, as read.table does to a header.
func RName(name string) string {
	mangled := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '.'
	}, name)
	first, _ := utf8.DecodeRuneInString(name)
	if !unicode.IsLetter(first) && (first != '.' || len(name) > 1 && name[1]-'0' <= 9) {
		return "X" + mangled
	}
	return mangled
}
