package main

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"figgen/internal/export"
	"figgen/internal/run/build"
	"figgen/internal/run/outdir"
	"figgen/internal/scene"
	"figgen/scenes"
)

//go:embed template.toml
var template []byte

func newNewCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:   "new NAME",
		Short: "Start a scene in scenes/NAME.toml",
		Long: `Write a commented scene, which renders as it is, to scenes/NAME.toml.
An existing file is never overwritten.`,
		Example: `  figgen new mine
  figgen new mine --from huber    start from one of "figgen examples"`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef("new takes one name, as in `figgen new mine`")
			}
			text, err := startingText(from)
			if err != nil {
				return err
			}
			path := filepath.Join(build.DefaultPath, build.DefaultName(args[0])+build.SceneExt)
			if err := checkNewName(args[0], path, text); err != nil {
				return usagef("%q cannot name a scene: %v", args[0], err)
			}
			if err := createScene(path, text); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Edit it, then run `figgen render`.\n", path)
			return nil
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "start from the built-in scene `EXAMPLE`")
	completeWith(cmd, "from", exampleNames()...)
	return cmd
}

func exampleNames() []string {
	var names []string
	for _, e := range scenes.All() {
		names = append(names, e.Name)
	}
	return names
}

func startingText(example string) ([]byte, error) {
	if example == "" {
		return template, nil
	}
	for _, e := range scenes.All() {
		if strings.EqualFold(e.Name, build.DefaultName(example)) {
			return e.Text, nil
		}
	}
	return nil, usagef("%q is not among the scenes that `figgen examples` lists%s", example, didYouMean(example, exampleNames()))
}

// checkNewName accepts only a name under which render will find the scene and write its files.
func checkNewName(name, path string, text []byte) error {
	if name == "" || strings.ContainsAny(name, `/\`) {
		return errors.New("give a plain name such as mine, with no folder")
	}
	if build.IsHidden(filepath.Base(path)) {
		return errors.New("render would take it for a hidden or backup file")
	}
	s, err := scene.Parse(path, text, scene.Options{})
	if problems, ok := errors.AsType[scene.Problems](err); ok {
		return errors.New(problems[0].Msg) // the text is sound, so the fault is the name's
	}
	if err != nil {
		return err
	}
	_, _, err = export.Plan(export.Source{Name: s.Output.Name, Frames: 1}, s.Output.Formats)
	return err
}

// createScene also refuses the name of a scene in a subfolder, since the output is flat.
func createScene(path string, text []byte) error {
	others, _ := build.Find(nil) // the first scene has no others
	for _, other := range others {
		if strings.EqualFold(filepath.Base(other), filepath.Base(path)) {
			return fmt.Errorf("%s already exists; choose another name", other)
		}
	}
	if err := writeNew(path, text); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, outdir.Cause(err))
	}
	return nil
}

// writeNew creates a file that was not there, and leaves none if it fails.
func writeNew(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
