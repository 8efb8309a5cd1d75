package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/report"
)

type testCommand struct {
	limits   *limits.Limits
	files    studyFlags
	analysis analysisFlags
	nats     natsFlag
	out      string
}

func newTestCommand(lim *limits.Limits) *cobra.Command {
	c := &testCommand{limits: lim}
	cmd := &cobra.Command{
		Use:   "test FILE… [--group COLUMN | --formula MODEL] --out DIR",
		Short: "Test a study by PERMANOVA, without an ordination",
		Long: `Test a model by PERMANOVA, compare its groups in pairs and in dispersion, and rank the
metadata columns. It writes summary.json and tests.tsv.`,
		Example: `  ordiscope test table.qza tree.qza metadata.tsv --group body-site --out results
  ordiscope test table.tsv metadata.tsv --formula "sex + age + diet" --by margin --out results
  ordiscope test table.tsv metadata.tsv --formula "treatment * week" --unit mouse --pairs-within week --out results`,
		RunE: c.run,
	}
	c.files.register(cmd)
	c.analysis.registerTests(cmd)
	c.nats.register(cmd)
	registerOut(cmd, &c.out, "the `DIR` to write to")
	return cmd
}

func (c *testCommand) run(cmd *cobra.Command, _ []string) error {
	settings, err := c.analysis.settings()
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
	tested, err := e.Test(ctx, settings)
	if err != nil {
		return err
	}
	statistics, files, err := report.OfTests(ctx, tested)
	if err != nil {
		return err
	}
	statistics.Note(idleNotice(clearedFlags(settings, tested.Settings), givenAmong(cmd.Flags(), "align", "project"))...)
	if err := writeFiles(ctx, c.out, files); err != nil {
		return err
	}
	wipe()
	printNotices(cmd, besideWarnings(statistics))
	out := cmd.OutOrStdout()
	fmt.Fprintln(out, studyLine(tested))
	printStatistics(out, tested, statistics)
	printColumns(out, statistics.Columns)
	printDrivers(out, statistics.Drivers)
	printConclusion(out, statistics)
	printWritten(out, c.out, files)
	return nil
}
