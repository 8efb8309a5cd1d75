package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/figure/chart"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/notice"
	"github.com/ordiscope/ordiscope/internal/report"
)

type figureCommand struct {
	limits      *limits.Limits
	files       studyFlags
	formats     formatFlag
	nats        natsFlag
	panels, out string
}

func newFigureCommand(lim *limits.Limits) *cobra.Command {
	f := &figureCommand{limits: lim}
	cmd := &cobra.Command{
		Use:   "figure --table FILE [--metadata FILE] --panels FILE --out DIR",
		Short: "Write a figure of lettered panels",
		Long: `Analyse a study for each panel of a figure, with that panel's own settings, and write
panels.svg and its caption, panels.txt.`,
		Example: `  ordiscope figure --table table.qza --tree tree.qza --metadata metadata.tsv --panels panels.json --figure-format pdf --out results`,
		RunE:    f.run,
	}
	f.files.register(cmd)
	inSection(cmd, "Figure", func(*cobra.Command) {
		cmd.Flags().StringVar(&f.panels, "panels", "", "the figure, as a JSON `FILE` that the page's dialog of panels saves")
		f.formats.register(cmd)
	})
	f.nats.register(cmd)
	registerOut(cmd, &f.out, "the `DIR` to write to")
	return cmd
}

func (f *figureCommand) run(cmd *cobra.Command, _ []string) error {
	if f.panels == "" {
		return fault.Usage("bad-option", "No figure is named. Give its file%v, which the page's dialog of panels saves; docs/figures.md has its keys.", notice.Setting("panels"))
	}
	formats, err := f.formats.formats()
	if err != nil {
		return err
	}
	panels, err := readLook[chart.Figure](f.panels, "figure", "panels")
	if err != nil {
		return err
	}
	ctx, wipe := withProgress(cmd)
	defer wipe()
	e, disconnect, err := openEngine(ctx, &f.files, &f.nats, *f.limits)
	if err != nil {
		return err
	}
	defer disconnect()
	files, notices, err := report.PanelFiles(ctx, e, "panels", panels, formats...)
	if err != nil {
		return err
	}
	if err := writeFiles(ctx, f.out, files); err != nil {
		return err
	}
	wipe()
	// What each panel's analysis dropped or assumed is said once.
	var all notice.List
	for _, panel := range panels.Panels {
		if data, err := e.Data(ctx, panel.Settings); err == nil {
			all.Merge(data.Notices...)
		}
	}
	all.Merge(notices...)
	printNotices(cmd, all)
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote to %s: %s\n", f.out, strings.Join(report.NamesOf(files), ", "))
	return nil
}
