package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"figgen/scenes"
)

func newExamplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples",
		Short: "List the built-in scenes",
		Long:  "List the built-in scenes, and say what each one shows.",
		Example: `  figgen examples
  figgen new mine --from huber    copy one, to change it
  figgen render --examples        render them all`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, e := range scenes.All() {
				fmt.Fprintf(table, "%s\t%s\n", e.Name, e.Summary)
			}
			return table.Flush()
		},
	}
}

func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes no arguments, but was given %q", cmd.Name(), args[0])
	}
	return nil
}
