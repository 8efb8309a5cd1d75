// Package profile reads what profilers write for each sample, and merges many into a table.
package profile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

// Format is how one file is laid out.
type Format struct {
	// Name is for programs, and Noun for people: "kraken", "Kraken report".
	Name, Noun string
	// Variant tells apart files of one program that must not be merged, such as pathways and gene families.
	Variant string
	// Plain is set where the file is also an ordinary table of one column.
	Plain bool

	header []string
	// start is the line of the first row.
	start int
	// These are columns, or none.
	sample, name, key, value, level int
	lineage                         taxonomy.Columns
	// usual is the rank that is taken unless another is chosen, where the rows are of several.
	usual string
}

const none = -1

// List is the Name of two columns that no program is known by.
const List = "taxon-list"

// headed are the formats that are known by their headings, of which they have all but the key's.
var headed = []struct{ name, noun, sample, taxon, key, value string }{
	{"bracken", "Bracken table", "", "name", "taxonomyid", "newestreads"},
	{"metaphlan", "MetaPhlAn profile", "", "cladename", "", "relativeabundance"},
	{"sylph", "sylph profile", "samplefile", "genomefile", "", "taxonomicabundance"},
	{"kaiju", "Kaiju summary", "file", "taxonname", "taxonid", "reads"},
	{"emu", "EMU table", "", "taxid", "taxid", "abundance"},
}

// Recognise returns the format of a text that starts with these rows, or nil.
func Recognise(head []delimited.Record) *Format {
	first := slices.IndexFunc(head, func(row delimited.Record) bool { return !row.IsComment() && row.Filled() > 1 })
	if first < 0 {
		first = len(head)
	}
	for at := max(first-1, 0); at < min(first+2, len(head)); at++ {
		if f := recogniseHeader(head[at], head[at+1:]); f != nil {
			return f
		}
	}
	if first == len(head) {
		return nil
	}
	for at := first; at < min(first+2, len(head)); at++ {
		if f := recogniseKraken(head[at:]); f != nil {
			return f
		}
	}
	return recogniseList(head, first)
}

func recogniseHeader(header delimited.Record, rows []delimited.Record) *Format {
	const widest = 30
	if len(header.Cells) > widest {
		return nil
	}
	column := func(key string) int {
		return slices.IndexFunc(header.Cells, func(heading string) bool { return key != "" && formats.Key(heading) == key })
	}
	for _, known := range headed {
		f := &Format{Name: known.name, Noun: known.noun, header: header.Cells, start: header.Line + 1,
			sample: column(known.sample), name: column(known.taxon), key: column(known.key), value: column(known.value), level: none}
		// With a column of samples that the program does not write, it is somebody's long table.
		if f.name < 0 || f.value < 0 || (known.sample != "") != (f.sample >= 0) || f.sample < 0 && slices.ContainsFunc(header.Cells, namesOrigin) {
			continue
		}
		switch f.Name {
		case "bracken":
			if f.level = column("taxonomylvl"); f.level >= 0 && len(rows) > 0 {
				f.Variant = rankOfCode(rows[0].Cell(f.level))
				f.usual = f.Variant
			}
		case "metaphlan":
			if column("sequenceabundance") >= 0 {
				f.Name, f.Noun = "sylph-tax", "sylph-tax profile"
			}
		case "emu":
			if f.lineage = taxonomy.FindColumns(&delimited.Grid{Header: header, Rows: rows}, f.key); f.lineage.Places == nil {
				continue
			} else if species := column("species"); species >= 0 {
				f.name = species
			}
		}
		return f
	}
	return recogniseColumn(header)
}

// namesOrigin knows the column that people add to reports when they stack them.
func namesOrigin(heading string) bool {
	return formats.NamesSamples(heading) || formats.NamesPlaces(heading) || formats.OneOf(heading, "file", "filename", "source", "id")
}

var humannCorner = regexp.MustCompile(`^# ?(Gene Family|Pathway|Reaction)`)

// recogniseColumn knows the programs that name the one column of values after the sample.
func recogniseColumn(header delimited.Record) *Format {
	last := len(header.Cells) - 1
	f := &Format{Plain: true, header: header.Cells, start: header.Line + 1, sample: none, key: none, level: none, value: last}
	switch corner := header.Cell(0); {
	case last == 1 && humannCorner.MatchString(corner):
		f.Name, f.Noun, f.usual, f.Variant = "humann", "HUMAnN table", "1", humannCorner.FindStringSubmatch(corner)[1]
		if strings.HasSuffix(header.Cell(1), "_Coverage") {
			f.Variant = Coverage
		}
		return f
	case last < 1 || last > 3 || !formats.OneOf(corner, "consensustaxonomy", "motu", "motus2clade"):
		return nil
	}
	for column := 1; column < last; column++ {
		if formats.OneOf(header.Cell(column), "taxonomy", "consensustaxonomy") {
			f.lineage.Places = []int{column}
		} else if !formats.OneOf(header.Cell(column), "ncbitaxid") {
			return nil
		}
	}
	f.Name, f.Noun = "motus", "mOTUs profile"
	return f
}

// Coverage is the Variant of HUMAnN's pathway coverage, which is no abundance.
const Coverage = "coverage"

// recogniseList knows two columns, of taxa and of numbers, as MetaPhlAn 2 and Kraken's --use-mpa-style write them.
func recogniseList(head []delimited.Record, first int) *Format {
	f := &Format{Name: List, Noun: "taxon list", Plain: true, start: head[first].Line, sample: none, key: none, level: none, value: 1}
	rows := head[first:]
	if !delimited.IsNumber(rows[0].Cell(1)) {
		f.header, f.start, rows = rows[0].Cells, rows[0].Line+1, rows[1:]
	}
	var ids []string
	for _, row := range rows {
		if len(row.Cells) != 2 || !delimited.IsNumber(row.Cell(1)) {
			return nil
		}
		ids = append(ids, row.Cell(0))
	}
	signed := slices.ContainsFunc(head[:first], func(row delimited.Record) bool { return strings.HasPrefix(strings.ToLower(row.Cell(1)), "metaphlan") })
	if len(f.header) > 2 || len(ids) == 0 || !signed && !abundance.AreFeatures(ids) && (f.header == nil || !formats.NamesFeatures(f.header[0])) {
		return nil
	}
	if signed || slices.ContainsFunc(ids, func(id string) bool { return taxonomy.RankOf(id) != "" && !strings.Contains(id, ";") }) {
		f.Name, f.Noun = "metaphlan", "MetaPhlAn profile"
		if !signed && !slices.ContainsFunc(rows, func(row delimited.Record) bool { return strings.ContainsAny(row.Cell(1), ".,") }) {
			f.Name, f.Noun = "kraken-mpa", "lineage report"
		}
	}
	return f
}
