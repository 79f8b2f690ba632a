package outdir

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

type files = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// stage opens dir as a run of its own would, and stages content in it.
func stage(t *testing.T, dir string, content files) *Stage {
	t.Helper()
	f := Open(dir)
	t.Cleanup(f.Close)
	must(t, f.Create())
	s, err := f.Stage()
	must(t, err)
	t.Cleanup(s.Close)
	for _, name := range slices.Sorted(maps.Keys(content)) {
		w, err := s.Create(name)
		must(t, err)
		_, err = io.WriteString(w, content[name])
		must(t, err)
		must(t, w.Close())
	}
	return s
}

var record = Record{Name: "a", Key: "key"}

func commit(t *testing.T, dir string, content files) error {
	t.Helper()
	s := stage(t, dir, content)
	defer s.Close()
	return s.Commit(record)
}

func put(t *testing.T, dir string, content files) {
	t.Helper()
	for name, text := range content {
		must(t, os.MkdirAll(filepath.Join(dir, path.Dir(name)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
}

// expect compares the files that a user sees in dir with want.
func expect(t *testing.T, dir string, want files) {
	t.Helper()
	got := files{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil || !e.Type().IsRegular() || strings.HasPrefix(name, private) {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		got[name] = string(data)
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func stages(dir string) int {
	found, _ := fs.Glob(os.DirFS(dir), path.Join(private, stagePrefix+"*"))
	return len(found)
}

func sweep(frames int, text string) files {
	content := files{"a.png": text, "a.gif": text}
	for k := range frames {
		content[fmt.Sprintf("a/a-%d.png", k)] = text
	}
	return content
}

func TestFilesAppearOnlyOnCommit(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new folder", "é")
	s := stage(t, dir, sweep(2, "new"))
	expect(t, dir, files{})
	must(t, s.Commit(record))
	s.Close()
	expect(t, dir, sweep(2, "new"))
	if stages(dir) != 0 {
		t.Error("the stage is still there")
	}
}

func TestFailedWriteCommitsNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, commit(t, dir, sweep(3, "old")))
	s := stage(t, dir, sweep(2, "new"))
	w, err := s.Create("a.pdf")
	must(t, err)
	must(t, w.(*stagedFile).out.Close()) // the next write fails, and its error is ignored
	_, _ = io.WriteString(w, "half")
	if err := s.Commit(record); err == nil || !strings.Contains(err.Error(), "cannot write "+filepath.Join(dir, "a.pdf")) {
		t.Errorf("Commit returned %v", err)
	}
	expect(t, dir, sweep(3, "old"))
}

func TestObstacleCommitsNothing(t *testing.T) {
	for _, obstacle := range []string{"a.png/mine", "a"} {
		dir := t.TempDir()
		before := files{obstacle: "mine", "a.gif": "old"}
		put(t, dir, before)
		if err := commit(t, dir, sweep(2, "new")); err == nil || !strings.Contains(err.Error(), "in the way") {
			t.Errorf("with %s, Commit returned %v", obstacle, err)
		}
		expect(t, dir, before)
	}
}

func TestStaleFrames(t *testing.T) {
	others := files{
		"a/notes.txt": "", "a/a-2.png.bak": "", "a/a-x.png": "", "a/a--1.png": "", "a/a-.png": "",
		"a/b-2.png": "", "a/aa-2.png": "", "a/a-7.png": "", "a/a-9.png/inside": "", "a-2.png": "", "b/a-2.png": "",
	}
	for name, c := range map[string]struct{ written, kept files }{
		"a shorter sweep": {written: sweep(2, "new")},
		"a still":         {written: files{"a.png": "new"}, kept: files{"a.gif": "old"}},
		"no png":          {written: files{"a.gif": "new"}, kept: sweep(4, "old")},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			put(t, dir, others)
			must(t, commit(t, dir, sweep(4, "old")))
			must(t, commit(t, dir, c.written))
			want := maps.Clone(others)
			maps.Copy(want, c.kept)
			maps.Copy(want, c.written)
			expect(t, dir, want)
		})
	}
}

func TestOnlyUnchangedFramesOfARecordAreRemoved(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, files{"a/a-5.png": "mine"})
	must(t, commit(t, dir, sweep(3, "old")))
	must(t, commit(t, dir, files{"a.gif": "new"})) // the frames are not forgotten
	must(t, commit(t, dir, files{"a.gif": "new"}))
	put(t, dir, files{"a/a-1.png": "odd"})
	must(t, commit(t, dir, files{"a.png": "new"}))
	expect(t, dir, files{"a.png": "new", "a.gif": "new", "a/a-1.png": "odd", "a/a-5.png": "mine"})
}

func TestFileThatCannotBeReplacedLeavesTheSetWhole(t *testing.T) {
	written := sweep(2, "new")
	written["a.csv"] = "new"
	for refused := range len(written) {
		dir := t.TempDir()
		must(t, commit(t, dir, sweep(4, "old")))
		s := stage(t, dir, written)
		must(t, os.Remove(filepath.Join(dir, s.files[refused].staged))) // so that its rename fails
		if err := s.Commit(Record{Name: "a", Key: "new"}); err == nil || !strings.Contains(err.Error(), "close the viewer") {
			t.Errorf("Commit returned %v", err)
		}
		s.Close()
		expect(t, dir, sweep(4, "old"))
		if _, ok := stage(t, dir, nil).folder.Current(record.Key); !ok {
			t.Error("the earlier record is gone")
		}
	}
}

func TestNothingIsWrittenOutside(t *testing.T) {
	outside := t.TempDir()
	before := files{"a-7.png": "mine", "target": "mine"}
	put(t, outside, before)

	dir := t.TempDir()
	for _, name := range []string{"../x", "a/../../x", filepath.Join(outside, "x"), ".figgen/lock", ".FIGGEN/x"} {
		if _, err := stage(t, dir, nil).Create(name); err == nil {
			t.Errorf("Create accepted %q", name)
		}
	}
	must(t, os.Symlink(outside, filepath.Join(dir, "a")))
	must(t, os.Symlink(filepath.Join(outside, "target"), filepath.Join(dir, "a.png")))
	if commit(t, dir, sweep(2, "new")) == nil {
		t.Error("frames went through a link")
	}
	must(t, commit(t, dir, files{"a.png": "new"}))
	expect(t, dir, files{"a.png": "new"})

	dir = t.TempDir()
	must(t, os.Symlink(outside, filepath.Join(dir, private)))
	f := Open(dir)
	defer f.Close()
	if f.Create() == nil {
		t.Error("records went through a link")
	}
	expect(t, outside, before)
}

func TestOnlyAbandonedStagesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	live, dead := stage(t, dir, sweep(2, "live")), stage(t, dir, sweep(2, "dead"))
	must(t, dead.inUse.Close()) // as the system does for a process that is killed
	Open(dir).Close()
	if n := stages(dir); n != 1 {
		t.Errorf("%d stages are left, want 1", n)
	}
	must(t, live.Commit(record))
	expect(t, dir, sweep(2, "live"))
}

func TestRunsAtOnceDoNotMix(t *testing.T) {
	dir := t.TempDir()
	for range 5 {
		var runs sync.WaitGroup
		frames := map[string]int{"short": 30, "long": 40}
		start := make(chan struct{})
		for text := range frames {
			s := stage(t, dir, sweep(frames[text], text))
			runs.Go(func() {
				<-start
				if err := s.Commit(record); err != nil {
					t.Error(err)
				}
			})
		}
		close(start)
		runs.Wait()
		last, err := os.ReadFile(filepath.Join(dir, "a.gif"))
		must(t, err)
		expect(t, dir, sweep(frames[string(last)], string(last)))
	}
}

func TestCurrent(t *testing.T) {
	current := func(dir, key string) bool {
		f := Open(dir)
		defer f.Close()
		_, ok := f.Current(key)
		return ok
	}
	for name, spoil := range map[string]func(dir string){
		"removed":        func(dir string) { must(t, os.Remove(filepath.Join(dir, "a.gif"))) },
		"damaged record": func(dir string) { put(t, dir, files{private + "/a.json": `{"Key": "key", "Files": [`}) },
		"same size and time": func(dir string) {
			frame := filepath.Join(dir, "a", "a-1.png")
			info, err := os.Stat(frame)
			must(t, err)
			put(t, dir, files{"a/a-1.png": "odd"})
			must(t, os.Chtimes(frame, info.ModTime(), info.ModTime()))
		},
	} {
		dir := t.TempDir()
		must(t, commit(t, dir, sweep(2, "old")))
		if !current(dir, "key") || current(dir, "another key") {
			t.Fatal("an untouched folder must be current for its own key only")
		}
		if spoil(dir); current(dir, "key") {
			t.Errorf("%s: still current", name)
		}
	}
}
