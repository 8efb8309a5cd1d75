package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/figure/chart"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/report"
)

type runCommand struct {
	limits   *limits.Limits
	files    studyFlags
	analysis analysisFlags
	look     viewFlags
	charts   chartFlag
	arrows   biplotFlags
	nats     natsFlag
	out      string
}

func newRunCommand(lim *limits.Limits) *cobra.Command {
	r := &runCommand{limits: lim}
	cmd := &cobra.Command{
		Use:   "run FILE… [--group COLUMN] --out DIR",
		Short: "Test a study, draw its ordination and write the figure",
		Long: `Test a study, draw its ordination (its map), and write figure.svg, coordinates.tsv, summary.json,
tests.tsv, trace.tsv and ordination.txt. A FILE may be a folder, and its kind is recognised from its content.`,
		Example: `  ordiscope run phyloseq.rds --group diet --out results
  ordiscope run kraken-reports/ samples.csv --rank genus --group site --out results
  ordiscope run --table table.qza --tree tree.qza --metadata metadata.tsv --group body-site --out results
  ordiscope run --table table.tsv --metadata metadata.tsv --group diet --strata subject --biplot S07 --out results
  ordiscope run --distances distances.tsv --method nmds --dims 3 --out results`,
		RunE: r.run,
	}
	r.files.register(cmd)
	r.analysis.register(cmd)
	r.arrows.register(cmd)
	r.look.register(cmd)
	r.charts.register(cmd)
	r.nats.register(cmd)
	registerOut(cmd, &r.out, "the `DIR` to write to")
	return cmd
}

func (r *runCommand) run(cmd *cobra.Command, _ []string) error {
	settings, err := r.analysis.settings()
	if err != nil {
		return err
	}
	view, formats, err := r.look.load()
	if err != nil {
		return err
	}
	wanted, err := r.charts.charts(&view)
	if err != nil {
		return err
	}
	if err := r.arrows.amend(&view); err != nil {
		return err
	}
	ctx, wipe := withProgress(cmd)
	defer wipe()
	e, disconnect, err := openEngine(ctx, &r.files, &r.nats, *r.limits)
	if err != nil {
		return err
	}
	defer disconnect()
	result, err := e.Run(ctx, settings, engine.Watcher{})
	if err != nil {
		return err
	}
	if err := cmp.Or(r.look.check(result), r.arrows.check(ctx, e, result, view)); err != nil {
		return err
	}
	outcome, err := report.New(ctx, e, result, view, formats...)
	if err != nil {
		return err
	}
	charts, noted, err := report.ChartFiles(ctx, chart.Request{Engine: e, Settings: settings, View: view}, wanted, formats...)
	if err != nil {
		return err
	}
	verdict, err := result.Judge(ctx)
	if err != nil {
		return err
	}
	outcome.Files = append(outcome.Files, charts...)
	outcome.Summary.Note(noted...)
	outcome.Summary.Note(idleNotice(clearedFlags(settings, result.Settings), r.arrows.idle(view))...)
	if err := writeFiles(ctx, r.out, outcome.Files); err != nil {
		return err
	}
	wipe()
	printNotices(cmd, besideWarnings(outcome.Summary.Statistics))
	printNotices(cmd, leftovers(r.out, outcome.Files, "biplot.tsv", "arrows.tsv", "projected.tsv", "tests.tsv", "drivers.tsv", "driver-arrows.tsv", "figure.*"))
	printResult(cmd.OutOrStdout(), result, outcome.Summary, verdict)
	printWritten(cmd.OutOrStdout(), r.out, outcome.Files)
	return nil
}
