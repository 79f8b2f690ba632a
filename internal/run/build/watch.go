package build

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"

	"figgen/internal/run/outdir"
)

// settle is how long the files must rest before they are read: an editor saves
// in several steps, between which the file may be empty or missing.
const settle = 50 * time.Millisecond

// Watch follows the scene files under paths until ctx is done, and then returns nil.
// It calls changed once with all of them as soon as no save can be missed, and
// after that with those that were saved, added or removed, named as Find names them.
func (w *Watcher) Watch(ctx context.Context, paths []string, changed func(files []string)) error {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch for changes: %w", err)
	}
	defer events.Close()
	t := tree{Watcher: w, events: events, paths: orDefault(paths), folders: map[string]fs.FileInfo{}, touched: map[string]bool{}}
	waiting := collect(events.Events, events.Errors)
	settled := time.NewTimer(0)
	for first := true; ; {
		select {
		case <-ctx.Done():
			return nil
		case <-waiting.ready:
			if t.noteAll(waiting.take()) {
				settled.Reset(settle)
			}
		case <-w.added:
			settled.Reset(settle)
		case <-settled.C:
			files, err := t.rescan()
			if err != nil {
				return err
			}
			if first || len(files) > 0 {
				changed(files)
			}
			first = false
		}
	}
}

// A tree watches folders, never files: a save by renaming replaces the file,
// and its watch would go with it. Its maps are keyed by real paths.
type tree struct {
	*Watcher
	events  *fsnotify.Watcher
	paths   []string
	files   map[string]string
	data    map[string]bool
	folders map[string]fs.FileInfo
	touched map[string]bool // since the last scan
}

// noteAll reports whether any of the events may bear on a scene.
func (t *tree) noteAll(ops map[string]fsnotify.Op, lost bool) bool {
	if lost { // any file may have changed
		for id := range t.files {
			t.touched[id] = true
		}
	}
	matters := lost
	for name, op := range ops {
		matters = t.note(filepath.Clean(name), op) || matters
	}
	return matters
}

func (t *tree) note(name string, op fsnotify.Op) bool {
	if t.data[folded(name)] { // macOS opens a file by any case of its name, and reports it by its own
		t.touched[folded(name)] = true
		return true
	}
	if t.files[name] != "" || isScene(name) {
		t.touched[name] = true
		return true
	}
	if t.folders[name] != nil || slices.ContainsFunc(t.paths, func(path string) bool { return realPath(path) == name }) {
		return true
	}
	info, err := os.Stat(name)
	return err == nil && info.IsDir() && op.Has(fsnotify.Create)
}

// watch adds a folder, unless it is watched already or is not there to be read.
func (t *tree) watch(dir string) error {
	info, err := os.Stat(dir)
	if err == nil && t.folders[dir] == nil {
		if err = t.events.Add(dir); err == nil {
			t.folders[dir] = info
		}
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("cannot watch %s: %w", dir, outdir.Cause(err))
	}
	return nil
}

// forgetMoved drops the folders that are no longer where they were. A watch
// follows its folder, and would go on reporting it under the old name.
func (t *tree) forgetMoved() {
	live := map[string]bool{}
	for _, dir := range t.events.WatchList() {
		live[dir] = true
	}
	for dir, before := range t.folders {
		if now, err := os.Stat(dir); err != nil || !os.SameFile(before, now) || !live[dir] {
			_ = t.events.Remove(dir) // the system may have dropped it already
			delete(t.folders, dir)
		}
	}
}

// rescan watches every folder that now matters, and returns the files that have changed.
func (t *tree) rescan() ([]string, error) {
	t.forgetMoved()
	var failure error
	watch := func(dir string) { failure = cmp.Or(failure, t.watch(dir)) }
	for _, path := range t.paths {
		watch(existingParent(realPath(path))) // sees the path itself come and go
	}
	files, _ := search(t.paths, watch) // what is missing now may appear later

	t.data = map[string]bool{}
	changed := t.changedData(func(name string) {
		t.data[folded(name)] = true
		watch(existingParent(name))
	}, t.touched)
	for id, file := range files {
		watch(filepath.Dir(id)) // the target of a link may lie elsewhere
		if t.touched[id] || t.files[id] != file {
			changed = append(changed, file)
		}
	}
	for id, file := range t.files {
		if files[id] != file {
			changed = append(changed, file)
		}
	}
	t.files = files
	clear(t.touched)
	slices.Sort(changed)
	return slices.Compact(changed), failure
}

// existingParent returns the real path of the nearest folder that exists above an absolute path.
func existingParent(path string) string {
	for {
		parent := filepath.Dir(path)
		if info, err := os.Stat(parent); parent == path || err == nil && info.IsDir() {
			return realPath(parent)
		}
		path = parent
	}
}
