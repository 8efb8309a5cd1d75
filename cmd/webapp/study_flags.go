package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
)

// studyFlags name a study's files, and overrule the guesses about them.
type studyFlags struct {
	paths   []string // one for each of intake.FileFlags
	reading readingFlags
}

func (f *studyFlags) register(cmd *cobra.Command) {
	f.paths = make([]string, len(intake.FileFlags))
	inSection(cmd, "Study", func(*cobra.Command) {
		for k, file := range intake.FileFlags {
			cmd.Flags().StringVar(&f.paths[k], file.Name, "", file.Help)
		}
	})
	cmd.MarkFlagsOneRequired("table", "distances", "sequences")
	cmd.MarkFlagsMutuallyExclusive("table", "distances", "sequences")
	f.reading.register(cmd)
}

// sources returns the files that were named, each with its options.
func (f *studyFlags) sources() []intake.Source {
	var sources []intake.Source
	for k, file := range intake.FileFlags {
		if f.paths[k] != "" {
			source := intake.FromPath(f.paths[k])
			source.Options = f.reading.options(file)
			sources = append(sources, source)
		}
	}
	// The types are for the metadata, which may be inside the table's file.
	if len(sources) > 0 {
		typed := max(0, slices.IndexFunc(sources, func(s intake.Source) bool { return s.Options.Kind == intake.Metadata }))
		sources[typed].Options.ColumnTypes = f.reading.columnTypes()
	}
	return sources
}

func (f *studyFlags) load(ctx context.Context, bounds limits.Limits) (*study.Study, error) {
	loaded, _, err := intake.Load(ctx, f.sources(), bounds)
	return loaded, err
}

// readingFlags overrule the guesses about how files are written.
type readingFlags struct {
	values                     [][]string // for each of intake.OptionFlags
	categorical, numeric, skip []string
}

func (f *readingFlags) register(cmd *cobra.Command) {
	inSection(cmd, "Reading (guessed unless given)", f.registerFlags)
}

func (f *readingFlags) registerFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.values = make([][]string, len(intake.OptionFlags))
	for k, option := range intake.OptionFlags {
		flags.StringArrayVar(&f.values[k], option.Name, nil, option.Help)
	}
	flags.StringArrayVar(&f.categorical, "categorical", nil, "metadata `COLUMN` to read as categories; may be repeated")
	flags.StringArrayVar(&f.numeric, "numeric", nil, "metadata `COLUMN` to read as numbers; may be repeated")
	flags.StringArrayVar(&f.skip, "skip", nil, "`NAME` of a sheet, or of a file in an archive, not to read; may be repeated")
}

// options returns the options of one file. With no kind given, all values are for it.
func (f *readingFlags) options(file intake.FileFlag) intake.Options {
	options := intake.Options{Kind: file.Kind, Members: map[string]intake.Options{}}
	for k, option := range intake.OptionFlags {
		for _, value := range f.values[k] {
			target, rest, cut := strings.Cut(value, "=")
			aimed := cut && slices.ContainsFunc(intake.FileFlags, func(other intake.FileFlag) bool { return other.Name == target })
			switch {
			case aimed && (target == file.Name || file.Name == ""):
				*option.Field(&options) = rest
			case !aimed && (option.Usual == nil || file.Name == "" || slices.Contains(option.Usual, file.Kind)):
				*option.Field(&options) = value
			}
		}
	}
	for _, member := range f.skip {
		options.Members[member] = intake.Options{Kind: intake.Ignored}
	}
	return options
}

func (f *readingFlags) columnTypes() map[string]string {
	types := map[string]string{}
	for _, column := range f.categorical {
		types[column] = formats.Categorical
	}
	for _, column := range f.numeric {
		types[column] = formats.Numeric
	}
	return types
}
