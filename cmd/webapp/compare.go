package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/engine/stats"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/report"
)

type compareCommand struct {
	limits   *limits.Limits
	files    studyFlags
	analysis analysisFlags
	look     viewFlags
	nats     natsFlag
	methods  []string
	out      string
}

func newCompareCommand(lim *limits.Limits) *cobra.Command {
	c := &compareCommand{limits: lim}
	cmd := &cobra.Command{
		Use:   "compare FILE… [--group COLUMN] --methods A,B,C --out DIR",
		Short: "Draw several ordinations of a study, and measure how faithful each is",
		Long: `Map the same distances by several methods, and write quality.tsv, with a row for
each method, coordinates-METHOD.tsv, turned to face the same way, and comparison.svg,
with the maps as lettered panels.`,
		Example: `  ordiscope compare --table table.tsv --metadata metadata.tsv --group diet --methods pcoa,fmds,umap --out results
  ordiscope compare --distances distances.tsv --methods tsne,isomap --perplexity 10 --neighbours 8 --out results`,
		RunE: c.run,
	}
	c.files.register(cmd)
	c.analysis.register(cmd)
	inSection(cmd, "Ordination", func(*cobra.Command) {
		cmd.Flags().StringSliceVar(&c.methods, "methods", nil,
			"`NAMES`: "+strings.Join(engine.Catalog().MethodNames(), ", ")+" (default: all that the study allows)")
	})
	cmd.Flags().Lookup("method").Hidden = true
	c.look.register(cmd)
	c.nats.register(cmd)
	registerOut(cmd, &c.out, "the `DIR` to write to")
	return cmd
}

func (c *compareCommand) run(cmd *cobra.Command, _ []string) error {
	settings, err := c.analysis.settings()
	if err != nil {
		return err
	}
	if err := c.checkMethods(settings); err != nil {
		return err
	}
	view, formats, err := c.look.load()
	if err != nil {
		return err
	}
	ctx, wipe := withProgress(cmd)
	defer wipe()
	e, disconnect, err := openEngine(ctx, &c.files, &c.nats, *c.limits)
	if err != nil {
		return err
	}
	defer disconnect()
	comparison, err := e.Compare(ctx, settings, c.methods)
	if err != nil {
		return err
	}
	if err := c.look.check(comparison.Maps[0].Result); err != nil {
		return err
	}
	files, noted, err := report.ComparisonFiles(ctx, e, comparison, view, formats...)
	if err != nil {
		return err
	}
	if err := writeFiles(ctx, c.out, files); err != nil {
		return err
	}
	wipe()
	var resolved []engine.Settings
	for _, m := range comparison.Maps {
		resolved = append(resolved, m.Settings)
	}
	idle := idleNotice(clearedFlags(settings, resolved...), givenAmong(cmd.Flags(), "pairs-within", "tests", "drivers", "drivers-pair", "project"))
	printNotices(cmd, slices.Concat(comparison.Notices, noted, idle, leftovers(c.out, files, "coordinates-*.tsv", "comparison.*")))
	printComparison(cmd.OutOrStdout(), comparison.Maps)
	fmt.Fprintf(cmd.OutOrStdout(), "\nWrote to %s: quality.tsv, and each method's coordinates and map\n", c.out)
	return nil
}

func (c *compareCommand) checkMethods(settings engine.Settings) error {
	if settings.Method != "" {
		return fault.Usage("bad-option", "compare takes a list of methods. Write --methods %s,… in place of --method.", settings.Method)
	}
	known := engine.Catalog().MethodNames()
	for k, name := range c.methods {
		c.methods[k] = strings.TrimSpace(name)
		if !slices.Contains(known, c.methods[k]) {
			return fault.Usage("bad-option", "--methods cannot hold %q. Choose among: %s.", name, strings.Join(known, ", "))
		}
		if slices.Contains(c.methods[:k], c.methods[k]) {
			return fault.Usage("bad-option", "--methods names %s twice. Name each method once.", name)
		}
	}
	return nil
}

func printComparison(out io.Writer, maps []engine.Compared) {
	const row = "%-18s %9s %10s %12s %7s\n"
	fmt.Fprintf(out, row, "", "Stress-1", "Shepard r", "Local trust", "p")
	if test := maps[0].DataTest; test != nil {
		fmt.Fprintf(out, row, "full data", "", "", "", stats.FormatP(test.P))
	}
	legend := "\nStress-1 is at each map's best scale."
	for _, m := range maps {
		name, trust, p := m.Method.Label, "", ""
		if m.Method.UsesLabels {
			name += " *"
			legend = "\n* uses the labels, so its map is no evidence of the groups.\nStress-1 is at each map's best scale."
		}
		if m.Quality.TrustworthinessLocal != nil {
			trust = fmt.Sprintf("%.3f", *m.Quality.TrustworthinessLocal)
		}
		if m.MapTest != nil {
			p = stats.FormatP(m.MapTest.P)
		}
		fmt.Fprintf(out, row, name, fmt.Sprintf("%.3f", m.Quality.Stress1Scaled), fmt.Sprintf("%.3f", m.Quality.Pearson), trust, p)
	}
	fmt.Fprintln(out, legend)
}
