package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"figgen/internal/run/build"
)

func newRenderCommand() *cobra.Command {
	var (
		flags        buildFlags
		out          string
		force, watch bool
	)
	cmd := &cobra.Command{
		Use:   "render [PATH...]",
		Short: "Render scenes to pictures, animations, web pages and LaTeX",
		Long: `Render scene files, and folders of them with their subfolders. With no path,
render the folder "scenes".

A scene is skipped when its file, its data, the flags, figgen and all its output
files are unchanged. A scene that fails keeps its earlier output and stops no other.`,
		Example: `  figgen render                              every scene under scenes/, into out/
  figgen render scenes/mine.toml --watch     again at every save
  figgen render scenes/mine.toml --frame 12  one frame, as mine-frame-12.*
  figgen render --examples --format pdf,tex --width 85mm
  figgen render -f 'max(-x, x^2/2)' --set xbar=1 --set eps=0.5`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := flags.check(cmd, paths); err != nil {
				return err
			}
			if watch && (flags.examples || flags.formula != "") {
				return usagef("--watch follows files, so it cannot go with -f or --examples")
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			o := flags.buildOptions(cmd)
			o.Out, o.Force = out, force
			r := &reporter{w: cmd.ErrOrStderr(), quiet: flags.quiet, describe: written(out)}
			if watch {
				return renderOnChange(ctx, &flags, paths, o, r)
			}
			return flags.run(ctx, build.Render, paths, o, r)
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "out", "write into the folder `DIR`")
	flags.register(cmd)
	cmd.Flags().BoolVar(&force, "force", false, "render scenes that are up to date too")
	cmd.Flags().BoolVarP(&watch, "watch", "w", false, "render again whenever a scene or its data is saved, until Ctrl-C")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

// renderOnChange takes all the scenes at every change, because a new name may
// collide with any of them. Those that did not change are up to date, and cost little.
func renderOnChange(ctx context.Context, flags *buildFlags, paths []string, o build.Options, r *reporter) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	first := true
	o.Watcher = build.NewWatcher()
	err := o.Watcher.Watch(ctx, paths, func(changed []string) {
		r.repeatOnly(changed)
		err := flags.run(ctx, build.Render, paths, o, r)
		if _, wrongUsage := errors.AsType[usageError](err); first && wrongUsage {
			stop(err)
		}
		if ctx.Err() != nil {
			return
		}
		if err != nil && !errors.Is(err, errReported) {
			fmt.Fprintln(r.w, err)
		}
		if first && !r.quiet {
			fmt.Fprintln(r.w, "Watching for changes. Press Ctrl-C to stop.")
		}
		first, o.Force = false, false
	})
	if usage, ok := errors.AsType[usageError](context.Cause(ctx)); ok {
		return usage
	}
	return err
}
