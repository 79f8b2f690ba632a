package build

import (
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// A Watcher follows scene files, and the data files that they are seen to read.
type Watcher struct {
	added chan struct{} // holds a token when there are new files to follow

	mu   sync.Mutex
	uses map[use]fs.FileInfo // each data file as it was before it was read; nil if missing
}

// A use is one scene's need of one data file.
type use struct{ scene, data string }

// NewWatcher returns a Watcher that knows of no data files yet.
func NewWatcher() *Watcher {
	return &Watcher{added: make(chan struct{}, 1), uses: map[use]fs.FileInfo{}}
}

// Follow says that a scene, named as Find names it, is about to read a data file.
// The scene then counts as changed when that file next changes, comes or goes.
func (w *Watcher) Follow(scene, data string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, known := w.uses[use{scene, data}]; !known {
		w.uses[use{scene, data}] = stat(data)
		signal(w.added)
	}
}

// dataNames gives the names under which a data file's events come: its own, and
// that of what it links to.
func dataNames(data string) []string {
	return []string{filepath.Join(realPath(filepath.Dir(data)), filepath.Base(data)), realPath(data)}
}

// changedData calls watch for each name of each data file, and then lists the
// scenes whose data were touched, or had changed before they were watched. Those
// files are followed again once the scenes read them again.
func (w *Watcher) changedData(watch func(name string), touched map[string]bool) (scenes []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for u, before := range w.uses {
		changed := false
		for _, name := range dataNames(u.data) {
			watch(name)
			changed = changed || touched[folded(name)]
		}
		if changed || !sameVersion(before, stat(u.data)) {
			scenes = append(scenes, u.scene)
			delete(w.uses, u)
		}
	}
	return scenes
}

func stat(path string) fs.FileInfo {
	info, _ := os.Stat(path) // nil after an error
	return info
}

func sameVersion(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}
