package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const (
	sectionKey = "section"
	helpWidth  = 100
)

// inSection files under a heading of --help the flags that register adds.
func inSection(cmd *cobra.Command, heading string, register func(*cobra.Command)) {
	cmd.Flags().SortFlags = false
	before := map[string]bool{}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { before[flag.Name] = true })
	register(cmd)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !before[flag.Name] && flag.Annotations[sectionKey] == nil {
			_ = cmd.Flags().SetAnnotation(flag.Name, sectionKey, []string{heading}) // fails only for an unknown flag
		}
	})
}

// writeUsage is cobra's usage with the flags in sections, since run has some sixty.
func writeUsage(cmd *cobra.Command) error {
	out := cmd.OutOrStderr()
	fmt.Fprintf(out, "Usage:\n  %s\n", cmd.UseLine())
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(out, "  %s COMMAND [flags]\n\nCommands:\n", cmd.CommandPath())
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(out, "  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
			}
		}
	}
	if cmd.HasExample() {
		fmt.Fprintf(out, "\nExamples:\n%s\n", cmd.Example)
	}

	var headings []string
	sections := map[string]*pflag.FlagSet{}
	add := func(heading string, flag *pflag.Flag) {
		if !slices.Contains(headings, heading) {
			headings, sections[heading] = append(headings, heading), pflag.NewFlagSet(heading, pflag.ContinueOnError)
			sections[heading].SortFlags = false
		}
		shown := *flag
		// No full stop, since pflag may add the default.
		shown.Usage = strings.ToUpper(flag.Usage[:1]) + strings.TrimSuffix(flag.Usage[1:], ".")
		sections[heading].AddFlag(&shown)
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if section := flag.Annotations[sectionKey]; section != nil {
			add(section[0], flag)
		} else if cmd.Root().PersistentFlags().Lookup(flag.Name) == nil {
			add("Options", flag)
		}
	})
	cmd.Root().PersistentFlags().VisitAll(func(flag *pflag.Flag) { add("Limits", flag) })
	for _, heading := range headings {
		fmt.Fprintf(out, "\n%s:\n%s", heading, strings.ReplaceAll(sections[heading].FlagUsagesWrapped(helpWidth), "(default ", "(default: "))
	}
	return nil
}
