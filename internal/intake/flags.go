package intake

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ordiscope/ordiscope/internal/formats"
)

// FileFlag is the flag that names a file of one kind.
type FileFlag struct{ Name, Kind, Help string }

// FileFlags has a flag for every kind.
var FileFlags = []FileFlag{
	{"table", Table, "feature table `FILE`; a zip or workbook may bring the other parts too"},
	{"distances", Distances, "distance matrix `FILE`, in place of a table"},
	{"sequences", Sequences, "FASTA `FILE` with a sequence for each sample, in place of a table"},
	{"metadata", Metadata, "sample metadata `FILE`"},
	{"tree", Tree, "tree `FILE`, for UniFrac"},
	{"taxonomy", Taxonomy, "taxonomy `FILE`"},
	{"inner-product", InnerProduct, "features × features matrix `FILE`, for generalized-euclidean"},
	{"align", Coordinates, "`FILE` of known coordinates to align the map to"},
	{"project", NewSamples, "`TABLE` of new samples to place on the finished map"},
}

// OptionFlag is the flag of one field of Options. Its value may start with a
// file's flag, as in "metadata=Samples"; otherwise it is for the Usual files.
type OptionFlag struct {
	Name, Help string
	// Usual lists kinds; nil is all of them.
	Usual []string
	Field func(*Options) *string
}

// OptionFlags has a flag for every guess but the column types.
var OptionFlags = []OptionFlag{
	{"orientation", "`WAY` that the table lies: samples-as-columns or samples-as-rows", dataKinds, func(o *Options) *string { return &o.Orientation }},
	{"sheet", "`NAME` of the sheet, or of the file in an archive; for another file, say which: metadata=NAME", dataKinds, func(o *Options) *string { return &o.Sheet }},
	{"label", "OTU `CUTOFF` to take from a mothur .shared file (default: the first)", []string{Table, NewSamples}, func(o *Options) *string { return &o.Label }},
	{"rank", "`RANK` to take from a table that stacks them all (default: species)", []string{Table, NewSamples}, func(o *Options) *string { return &o.Rank }},
	{"id-column", "`COLUMN` of the metadata that holds the sample ids", []string{Metadata}, func(o *Options) *string { return &o.IDColumn }},
	{"root", "`RULE` for the tree's root: as-written (default) or midpoint", nil, func(o *Options) *string { return &o.Root }},
	{"na", "`MEANING` of cells such as NA: zero in a table, text or missing in metadata", nil, func(o *Options) *string { return &o.NA }},
	{"encoding", "`NAME` of the text encoding, such as windows-1250", nil, func(o *Options) *string { return &o.Encoding }},
	{"delimiter", "`MARK` between cells: tab, comma, semicolon, bar or space", nil, func(o *Options) *string { return &o.Delimiter }},
	{"decimal", "decimal `MARK`: point or comma", nil, func(o *Options) *string { return &o.Decimal }},
}

// Flags returns the flags, whole and unquoted, by which the command line reads
// the sources as they were read for this report.
func Flags(sources []Source, report *Report) []string {
	var files, options []string
	for _, file := range FileFlags {
		for k, source := range sources {
			for _, reading := range report.Files[k].Readings {
				if len(reading.UsedAs) == 0 || reading.UsedAs[0] != file.Kind {
					continue
				}
				files = append(files, "--"+file.Name+"="+source.Name)
				own := reading.options
				own.Sheet = reading.Member
				options = append(options, optionFlags(file, own)...)
			}
			// A table's archive brings all that is in it, unless it is told not to.
			for _, reading := range report.Files[k].Readings {
				if slices.Contains(dataKinds, file.Kind) && slices.Contains(files, "--"+file.Name+"="+source.Name) && reading.Member != "" && len(reading.UsedAs) == 0 && reading.Error == "" {
					options = append(options, "--skip="+reading.Member)
				}
			}
		}
	}
	return append(files, options...)
}

func optionFlags(file FileFlag, o Options) []string {
	var flags []string
	for _, option := range OptionFlags {
		if value := *option.Field(&o); value != "" {
			flags = append(flags, "--"+option.Name+"="+file.Name+"="+value)
		}
	}
	for _, column := range slices.Sorted(maps.Keys(o.ColumnTypes)) {
		flags = append(flags, "--"+cmp.Or(o.ColumnTypes[column], formats.Categorical)+"="+column)
	}
	return flags
}
