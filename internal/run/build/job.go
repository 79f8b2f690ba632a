package build

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"figgen/internal/export"
	"figgen/internal/layout/figure"
	"figgen/internal/run/outdir"
	"figgen/internal/scene"
)

// job takes one scene from its input to its result.
type job struct {
	Result
	input   Input
	options Options

	key    string
	data   map[string]outdir.Checksum // the data files that it reads
	size   int                        // of the input and its data, in bytes
	frames int                        // to draw
	scene  *scene.Scene               // nil until parsed, and once dropped to save memory

	finished bool // with the second pass
}

// pending reports whether the job still has files to make.
func (j *job) pending() bool { return j.Err == nil && !j.UpToDate }

// try runs a step and keeps its error. A panic fails this scene and no other.
func (j *job) try(step func() error) {
	defer func() {
		if r := recover(); r != nil {
			j.Err = fmt.Errorf("%s: internal error, which is a fault in figgen: %v", j.Path, r)
		}
	}()
	if err := step(); err != nil {
		j.Err = err
	}
}

// plan finds the scene's files. If current has a record of them, they are up to
// date, and the scene is laid out only if there are warnings to repeat.
func (j *job) plan(current func(key string) (outdir.Record, bool)) error {
	data, err := j.input.read()
	if err != nil {
		return err
	}
	j.key, j.size = key(j.Path, data, j.options), len(data)
	if r, ok := current(j.key); ok && j.key != "" && j.sameData(r) {
		j.data = r.Data
		j.UpToDate, j.Name, j.Files = true, r.Name, slices.Sorted(maps.Keys(r.Files))
		if !r.Warned {
			return nil
		}
	}
	if err = j.parse(data); err == nil && j.UpToDate {
		_, err = j.layOut()
	}
	return err
}

func (j *job) parse(data []byte) error {
	s, err := j.input.parse(j.Path, data, j.sceneOptions())
	if err != nil {
		return err
	}
	j.scene, j.Warnings = s, s.Warnings
	src, err := outline(s, j.options.Frame)
	if err != nil {
		return err
	}
	files, skipped, err := export.Plan(src, s.Output.Formats)
	if err != nil {
		key := "output.name"
		if errors.Is(err, export.ErrNoFFmpeg) {
			key = "output.formats"
		}
		return scene.Problems{s.ProblemAt(key, err.Error(), "")}
	}
	j.Name, j.Files, j.frames = src.Name, slices.Sorted(slices.Values(files)), src.Frames
	if s.Output.FormatsGiven {
		j.Skipped = skipped
	}
	return nil
}

// load parses the scene if it is not in memory.
func (j *job) load() error {
	if j.scene != nil {
		return nil
	}
	data, err := j.input.read()
	if err != nil {
		return err
	}
	if key(j.Path, data, j.options) != j.key {
		return fmt.Errorf("%s: the file changed during the run", j.Path)
	}
	return j.parse(data)
}

func (j *job) layOut() (export.Source, error) {
	if err := j.load(); err != nil {
		return export.Source{}, err
	}
	fig, err := figure.New(j.scene)
	if err != nil {
		return export.Source{}, err
	}
	src, err := SourceOf(j.scene, fig, j.options.Frame)
	if err != nil {
		return src, err
	}
	j.Warnings = fig.Warnings()
	for _, doubt := range export.Doubts(src, j.scene.Output.Formats) {
		j.Warnings = append(j.Warnings, j.scene.WarningAt("output.formats", doubt.Msg, doubt.Hint))
	}
	return src, nil
}

// write makes the scene's files, and puts them in place only if all of them succeed.
func (j *job) write(ctx context.Context, src export.Source, out *outdir.Folder, w *export.Workers, frameDone func()) error {
	if err := j.checkNothingIsLost(src, out); err != nil {
		return err
	}
	stage, err := out.Stage()
	if err != nil {
		return err
	}
	defer stage.Close()
	if err := export.Write(ctx, src, j.scene.Output.Formats, stage, w, frameDone); err != nil {
		return err
	}
	if err := j.checkNothingIsLost(src, out); err != nil { // to an edit made meanwhile
		return err
	}
	return stage.Commit(outdir.Record{Name: j.Name, Key: j.key, Data: j.data, Warned: len(j.Warnings) > 0})
}
