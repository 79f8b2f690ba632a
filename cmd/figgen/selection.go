package main

import (
	"context"
	"path"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"figgen/internal/export/format"
	"figgen/internal/layout/preset"
	"figgen/internal/layout/theme"
	"figgen/internal/run/build"
	"figgen/scenes"
)

// buildFlags are what render and check share: which scenes, and how to draw them.
type buildFlags struct {
	sceneFlags
	examples    bool
	quiet       bool
	frame, jobs int
}

func (f *buildFlags) register(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.SortFlags = false
	f.sceneFlags.register(cmd)
	flags.BoolVar(&f.examples, "examples", false, "take the built-in scenes")
	flags.StringSliceVar(&o.Formats, "format", nil, "write these `FORMATS`, of "+strings.Join(format.Names(), ","))
	flags.IntVar(&f.frame, "frame", 0, "draw only frame `K`, counted from 0, as NAME-frame-K.*")
	flags.StringVar(&o.Name, "name", "", "give the files of a single scene this `NAME`")
	flags.StringVar(&o.Preset, "preset", "", "fit the figure to a `PLACE`: "+strings.Join(preset.Names(), ", "))
	flags.StringVar(&o.Width, "width", "", "the figure's width, a `LENGTH`: pixels, or 12cm, 85mm, 4.5in, 345pt")
	flags.StringVar(&o.Height, "height", "", "the figure's height, a `LENGTH`")
	flags.Float64Var(&o.DPI, "dpi", 0, "draw `N` pixels to the inch")
	flags.StringVar(&o.Theme, "theme", "", "use this `THEME`: "+strings.Join(theme.Names(), ", "))
	flags.BoolVar(&o.Opaque, "opaque", false, "use no transparency, for EPS, or to include in a PDF/A-1 document")
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "use at most `N` cores (default all)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print only warnings and errors")
	completeWith(cmd, "format", format.Names()...)
	completeWith(cmd, "preset", preset.Names()...)
	completeWith(cmd, "theme", theme.Names()...)
}

// check finds the faults of the command line itself.
func (f *buildFlags) check(cmd *cobra.Command, paths []string) error {
	given := cmd.Flags().Changed
	for _, name := range []string{"formula", "format", "name", "preset", "width", "height", "theme", "out"} {
		if given(name) && strings.Trim(cmd.Flag(name).Value.String(), "[] ") == "" {
			return usagef("--%s is empty", name)
		}
	}
	switch {
	case f.formula != "" && (f.examples || len(paths) > 0):
		return usagef("-f stands in place of scene files, so it cannot go with any; put a formula that has spaces in quotes")
	case f.examples && len(paths) > 0:
		return usagef("--examples takes no paths; `figgen new NAME --from EXAMPLE` copies one built-in scene")
	case f.frame < 0:
		return usagef("--frame counts from 0, so it cannot be %d", f.frame)
	case given("jobs") && f.jobs < 1:
		return usagef("--jobs must be at least 1, not %d", f.jobs)
	case given("dpi") && f.options.DPI == 0:
		return usagef("--dpi must be above 0")
	}
	if err := f.options.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

func (f *buildFlags) buildOptions(cmd *cobra.Command) build.Options {
	o := build.Options{Scene: f.options, Jobs: runtime.GOMAXPROCS(0)}
	if f.jobs > 0 {
		o.Jobs = min(o.Jobs, f.jobs) // more jobs than cores would only take memory
		runtime.GOMAXPROCS(o.Jobs)   // the garbage collector keeps to those cores too
	}
	if cmd.Flags().Changed("frame") {
		o.Frame = &f.frame
	}
	return o
}

// inputs returns the chosen scenes. Paths that lead to none go to r as failures.
func (f *buildFlags) inputs(paths []string, r *reporter) ([]build.Input, error) {
	var inputs []build.Input
	switch {
	case f.formula != "":
		inputs = append(inputs, build.Formula(f.formula))
	case f.examples:
		for _, e := range scenes.All() {
			inputs = append(inputs, build.Text(path.Join(build.DefaultPath, e.Path), e.Text, e.ReadData))
		}
	default:
		files, err := build.Find(paths)
		if err != nil {
			r.fail(err)
		}
		inputs = build.Files(files)
	}
	if f.options.Name != "" && len(inputs) > 1 {
		return nil, usagef("--name names the files of one scene, but there are %d", len(inputs))
	}
	return inputs, nil
}

// pass is build.Render or build.Check.
type pass func(context.Context, []build.Input, build.Options, build.Reporter) error

// run takes the chosen scenes through one pass.
func (f *buildFlags) run(ctx context.Context, do pass, paths []string, o build.Options, r *reporter) error {
	inputs, err := f.inputs(paths, r)
	if err != nil {
		return err
	}
	return r.finish(do(ctx, inputs, o, r))
}
