package main

import (
	"github.com/spf13/cobra"

	"figgen/internal/scene/keys"
)

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of scene files, for editors",
		Long: `Print the JSON Schema of scene files. An editor that uses Taplo completes and
explains the keys of a scene whose first line is

  #:schema ./scene.schema.json`,
		Example:           "  figgen schema > scenes/scene.schema.json",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := cmd.OutOrStdout().Write(keys.Schema())
			return err
		},
	}
}
