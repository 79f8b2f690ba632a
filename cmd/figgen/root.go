package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"figgen/internal/formula/spell"
)

// version is set by the Makefile, from git.
var version string

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "figgen",
		Short: "Draw figures and animations of convex analysis",
		Long: `figgen turns short TOML scene files into figures and animations of convex
analysis, in one variable or two: conjugates, subdifferentials, proxes, level
sets and optimisation methods. It writes PDF, SVG, PNG, GIF, MP4, HTML, TikZ
and a snippet for LaTeX.`,
		Example: `  figgen new mine && figgen render    write scenes/mine.toml and render it into out/
  figgen preview                      show scenes/ in a browser, with sliders
  figgen render --examples            render the built-in scenes
  figgen eval -f 'abs(x)'             print the interval for a formula`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("figgen {{.Version}}\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(
		newRenderCommand(),
		newPreviewCommand(),
		newSiteCommand(),
		newEvalCommand(),
		newCheckCommand(),
		newNewCommand(),
		newExamplesCommand(),
		newSchemaCommand(),
	)
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	markUsageErrors(root)
	return root
}

// markUsageErrors makes wrong arguments to cmd, and to the commands below it, usage errors.
func markUsageErrors(cmd *cobra.Command) {
	if cmd.HasSubCommands() {
		// Cobra checks the arguments only of a command that can run.
		cmd.Args = knownSubcommand
		cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	} else if cmd.Name() == "help" {
		cmd.Args = knownTopic
	}
	if check := cmd.Args; check != nil {
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if err := check(cmd, args); err != nil {
				return usageError{err}
			}
			return nil
		}
	}
	for _, sub := range cmd.Commands() {
		markUsageErrors(sub)
	}
}

// knownSubcommand refuses the arguments that are left when none of them named a command.
func knownSubcommand(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	if !cmd.HasParent() {
		if _, err := os.Stat(args[0]); err == nil {
			return fmt.Errorf("%q is not a command; to draw it, put render before it", args[0])
		}
		if args[0] == "version" {
			return errors.New(`unknown command "version"; did you mean "--version"?`)
		}
	}
	for _, sub := range cmd.Commands() {
		names = append(names, sub.Name())
	}
	return fmt.Errorf("unknown command %q%s", args[0], didYouMean(args[0], names))
}

func knownTopic(help *cobra.Command, args []string) error {
	topic, rest, err := help.Root().Find(args)
	if err != nil {
		return err
	}
	return knownSubcommand(topic, rest)
}

// didYouMean ends a message with the candidate nearest to word, if one is near.
func didYouMean(word string, candidates []string) string {
	if nearest, ok := spell.Nearest(word, candidates); ok {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

// currentVersion falls back on what Go recorded, for a build without the Makefile.
func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
