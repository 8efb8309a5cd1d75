package main

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits"
)

func newInspectCommand(bounds *limits.Limits) *cobra.Command {
	var kind string
	var reading readingFlags
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show what a file is read as",
		Long: `Inspect reads one file and prints, as JSON, its kind, format and size, what was
guessed, and any notices. An archive's or workbook's other parts are under "others".`,
		Example: `  ordiscope inspect table.qza
  ordiscope inspect final.shared --label 0.03
  ordiscope inspect study.xlsx --as metadata --sheet Samples`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			source := intake.FromPath(args[0])
			source.Options = reading.options(intake.FileFlag{Kind: kind})
			source.Options.ColumnTypes = reading.columnTypes()
			inspection, err := intake.Inspect(cmd.Context(), source, *bounds)
			if err != nil {
				return err
			}
			out := json.NewEncoder(cmd.OutOrStdout())
			out.SetIndent("", "  ")
			out.SetEscapeHTML(false)
			return out.Encode(inspection)
		},
	}
	cmd.Flags().StringVar(&kind, "as", "", "`KIND` to read it as: table, tree, metadata, taxonomy, distances or sequences")
	reading.register(cmd)
	return cmd
}
