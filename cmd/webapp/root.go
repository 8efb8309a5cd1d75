package main

import (
	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/version"
)

// newRootCommand returns the command tree, and a flag that is set once the
// command line has been accepted: any error before that is one of usage.
func newRootCommand() (root *cobra.Command, started *bool) {
	started, lim := new(bool), new(limits.Default())
	root = &cobra.Command{
		Use:   "ordiscope",
		Short: "Ordinations that agree with the statistics",
		Long: `Ordiscope tests beta diversity by PERMANOVA, draws ordinations (PCoA, NMDS, F-MDS), says
whether the picture agrees with the test, and shows which taxa are behind the difference.
With no command it starts the web app.`,
		Example: `  ordiscope                                          start the web app
  ordiscope serve table.qza tree.qza metadata.tsv    start it with these files open
  ordiscope simulate microbiome --out demo           make a simulated study
  ordiscope run --table demo/table.tsv --tree demo/tree.nwk \
      --metadata demo/metadata.tsv --group group --out results`,
		Version:       version.String(),
		SilenceUsage:  true,
		SilenceErrors: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := cmd.ValidateRequiredFlags(); err != nil {
				return err
			}
			if err := cmd.ValidateFlagGroups(); err != nil {
				return err
			}
			*started = true
			return checkLimits(*lim)
		},
	}
	root.SetVersionTemplate("ordiscope {{.Version}}\n")
	root.SetUsageFunc(writeUsage)
	root.SetFlagErrorFunc(explainFlagError)
	registerLimits(root, lim)
	serveBy(root, lim)
	root.AddCommand(
		newServeCommand(lim),
		newRunCommand(lim),
		newTestCommand(lim),
		newDistanceCommand(lim),
		newFigureCommand(lim), newCompareCommand(lim),
		newInspectCommand(lim),
		newSimulateCommand(),
		newWorkerCommand(),
		newBackupCommand(),
		newRepairCommand(),
	)
	return root, started
}
