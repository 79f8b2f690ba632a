package build

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"figgen/internal/export"
	"figgen/internal/layout/page"
	"figgen/internal/run/outdir"
	"figgen/internal/scene"
)

// recorder is a Reporter that keeps what it is told.
type recorder struct {
	total   int
	done    atomic.Int64
	onFrame func()
	results []Result
}

func (r *recorder) Start(frames int)     { r.total = frames }
func (r *recorder) Report(result Result) { r.results = append(r.results, result) }

func (r *recorder) Advance(frames int) {
	if r.done.Add(int64(frames)); r.onFrame != nil {
		r.onFrame()
	}
}

func sweep(name string, frames int) Input {
	return Text(name+".toml", fmt.Appendf(nil, `views = ["primal"]
function = { expr = "abs(x)" }
sweep = { over = "xbar", from = -1, to = 1, frames = %d }
output = { dpi = 40 }`, frames), nil)
}

func render(t *testing.T, o Options, inputs ...Input) *recorder {
	t.Helper()
	r := &recorder{}
	must(t, Render(t.Context(), inputs, o, r))
	return r
}

// snapshot returns the content and time of every file under dir.
func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	files, root := map[string]string{}, os.DirFS(dir)
	must(t, fs.WalkDir(root, ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return err
		}
		info, err := e.Info()
		must(t, err)
		data, err := fs.ReadFile(root, name)
		files[name] = info.ModTime().String() + string(data)
		return err
	}))
	return files
}

func TestUpToDateSceneIsNeitherParsedNorWritten(t *testing.T) {
	o, in := Options{Out: t.TempDir(), Jobs: 2}, sweep("a", 3)
	must(t, render(t, o, in).results[0].Err)
	before := snapshot(t, o.Out)
	in.parse = func(string, []byte, scene.Options) (*scene.Scene, error) { return nil, errors.New("parsed") }
	if r := render(t, o, in).results[0]; r.Err != nil || !r.UpToDate {
		t.Errorf("got %+v", r)
	}
	if !maps.Equal(before, snapshot(t, o.Out)) {
		t.Error("the folder changed")
	}
}

func TestInterruptionLeavesEarlierOutput(t *testing.T) {
	o := Options{Out: t.TempDir(), Jobs: 2}
	render(t, o, sweep("a", 3))
	before := snapshot(t, o.Out)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	r := &recorder{onFrame: interrupt}
	if err := Render(ctx, []Input{sweep("a", 20), sweep("b", 20), sweep("c", 20)}, o, r); !errors.Is(err, context.Canceled) {
		t.Errorf("Render returned %v", err)
	}
	if len(r.results) > 0 || !maps.Equal(before, snapshot(t, o.Out)) {
		t.Errorf("the folder changed, or these were reported: %+v", r.results)
	}
}

func TestPanicFailsOnlyItsScene(t *testing.T) {
	bad := sweep("a", 2)
	bad.parse = func(string, []byte, scene.Options) (*scene.Scene, error) { panic("oh") }
	r := render(t, Options{Out: t.TempDir(), Jobs: 2}, bad, sweep("b", 2))
	if err := r.results[0].Err; err == nil || !strings.HasPrefix(err.Error(), "a.toml: internal error") {
		t.Errorf("the error is %v", err)
	}
	must(t, r.results[1].Err)
}

func TestPanicInAFrameIsAnError(t *testing.T) {
	j := &job{Result: Result{Path: "a.toml"}, input: sweep("a", 6)}
	must(t, j.plan(noRecord))
	src, err := j.layOut()
	must(t, err)
	draw := src.Page
	src.Page = func(k int) *page.Page {
		if k == 4 {
			panic("oh")
		}
		return draw(k)
	}
	dir := t.TempDir()
	out := outdir.Open(dir)
	defer out.Close()
	must(t, out.Create())
	before := snapshot(t, dir)
	if err := j.write(t.Context(), src, out, export.NewWorkers(2), nil); err == nil || !strings.Contains(err.Error(), "oh") {
		t.Errorf("the error is %v", err)
	}
	if !maps.Equal(before, snapshot(t, dir)) {
		t.Error("the folder changed")
	}
}

// There are more scenes here than are kept parsed between the passes.
func TestManyScenesAreReportedInOrder(t *testing.T) {
	inputs, frames := []Input{sweep("long", 40)}, 40
	for i := range keptBytes/sceneOverhead + 5 {
		inputs, frames = append(inputs, sweep(fmt.Sprint("short", i), 2)), frames+2
	}
	r := render(t, Options{Out: t.TempDir(), Jobs: 4, Scene: scene.Options{Formats: []string{"csv"}}}, inputs...)
	if len(r.results) != len(inputs) || r.total != frames || int(r.done.Load()) != frames {
		t.Fatalf("%d results, %d of %d frames; want %d and %d", len(r.results), r.done.Load(), r.total, len(inputs), frames)
	}
	for i, result := range r.results {
		if result.Path != inputs[i].Path || result.Err != nil {
			t.Errorf("result %d is %+v", i, result)
		}
	}
}
