package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"figgen/internal/export"
	"figgen/internal/run/build"
	"figgen/internal/run/outdir"
	"figgen/internal/scene"
	"figgen/internal/scene/data"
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
A built-in scene brings its data file. An existing file is never overwritten.`,
		Example: `  figgen new mine
  figgen new mine --from huber    start from one of "figgen examples"`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef("new takes one name, as in `figgen new mine`")
			}
			start, err := startingScene(from)
			if err != nil {
				return err
			}
			path := filepath.Join(build.DefaultPath, build.DefaultName(args[0])+build.SceneExt)
			if err := checkNewName(args[0], path, start); err != nil {
				return usagef("%q cannot name a scene: %v", args[0], err)
			}
			written, err := createScene(path, start)
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Edit it, then run `figgen render`.\n", strings.Join(written, ", with "))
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

func startingScene(example string) (scenes.Example, error) {
	if example == "" {
		return scenes.Example{Text: template}, nil
	}
	for _, e := range scenes.All() {
		if strings.EqualFold(e.Name, build.DefaultName(example)) {
			return e, nil
		}
	}
	return scenes.Example{}, usagef("%q is not among the scenes that `figgen examples` lists%s", example, didYouMean(example, exampleNames()))
}

// checkNewName accepts only a name under which render will find the scene and write its files.
func checkNewName(name, path string, start scenes.Example) error {
	if name == "" || strings.ContainsAny(name, `/\`) {
		return errors.New("give a plain name such as mine, with no folder")
	}
	if build.IsHidden(filepath.Base(path)) {
		return errors.New("render would take it for a hidden or backup file")
	}
	s, err := scene.Parse(path, start.Text, scene.Options{ReadData: start.ReadData})
	if problems, ok := errors.AsType[scene.Problems](err); ok {
		return errors.New(problems[0].Msg) // the text is sound, so the fault is the name's
	}
	if err != nil {
		return err
	}
	_, _, err = export.Plan(export.Source{Name: s.Output.Name, Frames: 1}, s.Output.Formats)
	return err
}

// createScene writes the scene and its data, or nothing. It also refuses the
// name of a scene in a subfolder, since the output is flat.
func createScene(path string, start scenes.Example) (written []string, err error) {
	others, _ := build.Find(nil) // the first scene has no others
	for _, other := range others {
		if strings.EqualFold(filepath.Base(other), filepath.Base(path)) {
			return nil, fmt.Errorf("%s already exists; choose another name", other)
		}
	}
	paths, contents := []string{path}, [][]byte{start.Text}
	for _, name := range slices.Sorted(maps.Keys(start.Data)) {
		beside := filepath.Join(filepath.Dir(path), name)
		switch there, err := data.ReadFile(beside); {
		case errors.Is(err, fs.ErrNotExist):
			paths, contents = append(paths, beside), append(contents, start.Data[name])
		case !bytes.Equal(there, start.Data[name]):
			return nil, fmt.Errorf("%s already exists, and is not the data of %s; move it away first", beside, start.Name)
		}
	}
	for i, path := range paths {
		if err := writeNew(path, contents[i]); err != nil {
			for _, made := range paths[:i] {
				_ = os.Remove(made) // the failure to report is the first
			}
			return nil, fmt.Errorf("cannot write %s: %w", path, outdir.Cause(err))
		}
	}
	return paths, nil
}

// writeNew creates a file that was not there, and leaves none if it fails.
func writeNew(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
