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
func Watch(ctx context.Context, paths []string, changed func(files []string)) error {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch for changes: %w", err)
	}
	defer events.Close()
	w := watcher{events: events, paths: orDefault(paths), folders: map[string]fs.FileInfo{}, touched: map[string]bool{}}
	settled := time.NewTimer(0)
	for first := true; ; {
		select {
		case <-ctx.Done():
			return nil
		case event := <-events.Events:
			if w.note(event) {
				settled.Reset(settle)
			}
		case <-events.Errors: // events were lost, so any file may have changed
			for id := range w.files {
				w.touched[id] = true
			}
			settled.Reset(settle)
		case <-settled.C:
			files, err := w.rescan()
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

// watcher watches folders, never files: a save by renaming replaces the file,
// and its watch would go with it. Its maps are keyed by real paths.
type watcher struct {
	events  *fsnotify.Watcher
	paths   []string
	files   map[string]string
	folders map[string]fs.FileInfo
	touched map[string]bool // since the last scan
}

// note reports whether the event may bear on a scene.
func (w *watcher) note(event fsnotify.Event) bool {
	name := filepath.Clean(event.Name)
	if w.files[name] != "" || isScene(name) {
		w.touched[name] = true
		return true
	}
	if w.folders[name] != nil || slices.ContainsFunc(w.paths, func(path string) bool { return realPath(path) == name }) {
		return true
	}
	info, err := os.Stat(name)
	return err == nil && info.IsDir() && event.Has(fsnotify.Create)
}

// watch adds a folder, unless it is watched already or is not there to be read.
func (w *watcher) watch(dir string) error {
	info, err := os.Stat(dir)
	if err == nil && w.folders[dir] == nil {
		if err = w.events.Add(dir); err == nil {
			w.folders[dir] = info
		}
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("cannot watch %s: %w", dir, outdir.Cause(err))
	}
	return nil
}

// forgetMoved drops the folders that are no longer where they were. A watch
// follows its folder, and would go on reporting it under the old name.
func (w *watcher) forgetMoved() {
	live := map[string]bool{}
	for _, dir := range w.events.WatchList() {
		live[dir] = true
	}
	for dir, before := range w.folders {
		if now, err := os.Stat(dir); err != nil || !os.SameFile(before, now) || !live[dir] {
			_ = w.events.Remove(dir) // the system may have dropped it already
			delete(w.folders, dir)
		}
	}
}

// rescan watches every folder that now matters, and returns the files that have changed.
func (w *watcher) rescan() ([]string, error) {
	w.forgetMoved()
	var failure error
	watch := func(dir string) { failure = cmp.Or(failure, w.watch(dir)) }
	for _, path := range w.paths {
		watch(existingParent(path)) // sees the path itself come and go
	}
	files, _ := search(w.paths, watch) // what is missing now may appear later

	var changed []string
	for id, file := range files {
		watch(filepath.Dir(id)) // the target of a link may lie elsewhere
		if w.touched[id] || w.files[id] != file {
			changed = append(changed, file)
		}
	}
	for id, file := range w.files {
		if files[id] != file {
			changed = append(changed, file)
		}
	}
	w.files = files
	clear(w.touched)
	slices.Sort(changed)
	return slices.Compact(changed), failure
}

// existingParent returns the real path of the nearest folder above path that exists.
func existingParent(path string) string {
	for path = realPath(path); ; {
		parent := filepath.Dir(path)
		if info, err := os.Stat(parent); parent == path || err == nil && info.IsDir() {
			return realPath(parent)
		}
		path = parent
	}
}
