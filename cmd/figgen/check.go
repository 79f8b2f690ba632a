package main

import (
	"github.com/spf13/cobra"

	"figgen/internal/run/build"
)

func newCheckCommand() *cobra.Command {
	var flags buildFlags
	cmd := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Report every problem in scenes, and write nothing",
		Long: `Report every error and warning that "figgen render" would give for the same
scenes and flags, and write nothing. With no path, check the folder "scenes".`,
		Example: `  figgen check
  figgen check scenes/mine.toml --width 85mm`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := flags.check(cmd, paths); err != nil {
				return err
			}
			r := &reporter{w: cmd.ErrOrStderr(), quiet: flags.quiet, describe: func(build.Result) string { return "ok" }}
			return flags.run(cmd.Context(), build.Check, paths, flags.buildOptions(cmd), r)
		},
	}
	flags.register(cmd)
	return cmd
}
