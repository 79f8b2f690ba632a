package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"figgen/internal/scene"
)

// sceneFlags are the flags of every command that reads a scene.
type sceneFlags struct {
	options scene.Options
	formula string
}

func (f *sceneFlags) register(cmd *cobra.Command) {
	// An array, not a slice: a value such as max(1, 2) has commas of its own.
	cmd.Flags().StringArrayVar(&f.options.Set, "set", nil,
		"give a parameter a value, as `NAME=VALUE`; setting the swept one gives a still")
	cmd.Flags().StringVarP(&f.formula, "formula", "f", "", "use `FORMULA`, in x or in x and y, in place of a scene file")
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"toml", "TOML"}, cobra.ShellCompDirectiveFilterFileExt)
	completeWith(cmd, "set", "xbar=", "eps=", "lambda=")
	completeWith(cmd, "formula")
}

// completeWith has the shell offer these values for a flag, and no file names.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	directive := cobra.ShellCompDirectiveNoFileComp
	if len(values) > 0 && strings.HasSuffix(values[0], "=") {
		directive |= cobra.ShellCompDirectiveNoSpace
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, directive)))
}

// explainFlagError makes a wrong flag a usage error, in plain words.
func explainFlagError(cmd *cobra.Command, err error) error {
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok && e.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		given := "--" + e.GetSpecifiedName()
		return usagef("unknown flag %s%s", given, didYouMean(given, names))
	}
	if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		takes := map[string]string{"int": "a whole number", "float64": "a number", "bool": "no value"}
		if what, ok := takes[e.GetFlag().Value.Type()]; ok {
			return usagef("--%s takes %s, not %q", e.GetFlag().Name, what, e.GetValue())
		}
	}
	return usageError{err}
}
