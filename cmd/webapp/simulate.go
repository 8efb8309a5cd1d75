package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/engine/simulate"
	"github.com/ordiscope/ordiscope/internal/notice"
	"github.com/ordiscope/ordiscope/internal/report"
)

func newSimulateCommand() *cobra.Command {
	var (
		options simulate.Options
		out     string
	)
	long := "Write a simulated study: table.tsv, metadata.tsv with the column \"group\" and, where the\nmodel has them, tree.nwk and taxonomy.tsv. NAME is one of:\n"
	distanceFor, names := map[string]string{}, []string{}
	for _, spec := range simulate.All() {
		long += fmt.Sprintf("\n  %s\n      %s", spec.Name, strings.ReplaceAll(spec.Help, ". ", ".\n      "))
		distanceFor[spec.Name], names = spec.Distance, append(names, spec.Name)
	}
	cmd := &cobra.Command{
		Use:   "simulate NAME --out DIR",
		Short: "Write a simulated study",
		Long:  long,
		Example: `  ordiscope simulate hidden-difference --out demo
  ordiscope simulate microbiome --samples 2000 --features 20000 --seed 7 --out large`,
		ValidArgs: names,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("name one simulation: %s", strings.Join(names, ", "))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := refuseZero(cmd.Flags(), "samples", "features"); err != nil {
				return err
			}
			st, err := simulate.Run(args[0], options)
			if err != nil {
				return err
			}
			if err := writeFiles(cmd.Context(), out, report.StudyFiles(st)); err != nil {
				return err
			}
			inputs := "--table " + filepath.Join(out, "table.tsv") + " --metadata " + filepath.Join(out, "metadata.tsv")
			if st.Tree != nil {
				inputs += " --tree " + filepath.Join(out, "tree.nwk")
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Simulated %s × %s. To map them:\n  ordiscope run %s --distance %s --group group --out results\n",
				notice.Count(len(st.Samples), "sample"), notice.Count(len(st.Table.Features), "feature"), inputs, distanceFor[args[0]])
			return nil
		},
	}
	inSection(cmd, "Model", func(*cobra.Command) {
		cmd.Flags().Uint64Var(&options.Seed, "seed", 1, "`N` seeds every random draw")
		cmd.Flags().IntVar(&options.Samples, "samples", 0, "`N` samples (default: the model's own)")
		cmd.Flags().IntVar(&options.Features, "features", 0, "`P` features (default: the model's own)")
	})
	registerOut(cmd, &out, "the `DIR` to write to")
	return cmd
}
