package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

type evalFlags struct {
	sceneFlags
	json, csv, steps bool
}

func newEvalCommand() *cobra.Command {
	var flags evalFlags
	cmd := &cobra.Command{
		Use:   "eval SCENE",
		Short: "Print the numbers of each frame",
		Long: `Print a line for each frame of a scene: its parameters, f(xbar), and the lower
and upper bounds of the ε-subdifferential. With two variables the bounds are
those in the direction "angle". Each method gets a table of its own.

The tables round to 12 significant digits; --csv and --json give full precision.`,
		Example: `  figgen eval scenes/paper/fig-4-4-moving-xbar.toml
  figgen eval scenes/paper/fig-4-1-half-parabola.toml --steps
  figgen eval -f "abs(x)" --set xbar=2 --set eps=0.5 --json`,
		RunE: flags.run,
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&flags.json, "json", false, "print a JSON array, with an object for each frame")
	cmd.Flags().BoolVar(&flags.csv, "csv", false, "print CSV, as pgfplots reads it")
	cmd.Flags().BoolVar(&flags.steps, "steps", false, "add the matrices f, f*, l and m of the paper's algorithm")
	return cmd
}

func (f *evalFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(args); err != nil {
		return usageError{err}
	}
	s, err := f.load(args)
	if err != nil {
		return err
	}
	if len(s.Warnings) > 0 {
		cmd.PrintErrln(s.Warnings)
	}
	table := result.New(s, f.steps)
	switch {
	case f.json:
		return table.WriteJSON(cmd.OutOrStdout())
	case f.csv:
		return table.WriteCSV(cmd.OutOrStdout())
	}
	return table.WriteText(cmd.OutOrStdout())
}

func (f *evalFlags) check(args []string) error {
	switch {
	case f.json && f.csv:
		return errors.New("give --json or --csv, not both")
	case f.steps && f.csv:
		return errors.New("CSV cannot hold the matrices of --steps; use --json or the table")
	case f.formula != "" && len(args) > 0:
		return errors.New("give a scene file or -f, not both")
	case f.formula == "" && len(args) == 0:
		return errors.New("give a scene file, or a formula with -f")
	case len(args) > 1:
		return fmt.Errorf("eval takes one scene file, not %d", len(args))
	}
	return f.options.Check()
}

func (f *evalFlags) load(args []string) (*scene.Scene, error) {
	f.options.ValuesOnly = true
	if f.formula != "" {
		return scene.FromFormula(f.formula, f.options)
	}
	return scene.Load(args[0], f.options)
}
