package preview

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"figgen/internal/run/build"
	"figgen/internal/scene"
)

// catalogue knows which scene files there are. A request names a scene by an id
// from here, so that no part of an address ever reaches the file system.
type catalogue struct {
	paths   []string
	started int64 // is part of every version, since data files may have changed while no server ran

	mu    sync.Mutex
	files map[string]string // by id
	held  map[string]entry  // by id: the scenes of a Shelf
	saves map[string]int    // by file
	next  chan struct{}     // closed at the next change
}

// entry is a scene file as it is now.
type entry struct {
	ID      string `json:"id"`
	Path    string `json:"path"`
	Version string `json:"version"`

	file string
	size int64
	held *held // nil for a file on disk
}

func newCatalogue(paths []string) *catalogue {
	c := &catalogue{paths: paths, started: time.Now().UnixNano(), saves: map[string]int{}, next: make(chan struct{})}
	c.list()
	return c
}

// list looks for the files afresh, so that reloading the page works even on a
// file system that reports no changes.
func (c *catalogue) list() []entry {
	found, _ := build.Find(c.paths) // a path that has gone may come back
	c.mu.Lock()
	defer c.mu.Unlock()
	entries := make([]entry, len(found))
	c.files = make(map[string]string, len(found))
	for i, file := range found {
		entries[i] = c.entry(file)
		c.files[entries[i].ID] = file
	}
	return entries
}

func (c *catalogue) find(id string) (entry, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	file, ok := c.files[id]
	if !ok {
		e, ok := c.held[id]
		return e, ok
	}
	return c.entry(file), true
}

// entry counts saves into the version, as two may leave the same size and time.
func (c *catalogue) entry(file string) entry {
	e := entry{ID: idOf(file), Path: filepath.ToSlash(file), Version: "unreadable", file: file}
	if info, err := os.Stat(file); err == nil {
		e.size = info.Size()
		e.Version = fmt.Sprintf("%x-%d-%d-%d", c.started, c.saves[file], e.size, info.ModTime().UnixNano())
	}
	return e
}

func idOf(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%x", sum[:8])
}

// read gives the scene's text.
func (e entry) read() ([]byte, error) {
	if e.held != nil {
		return e.held.text, nil
	}
	return scene.ReadFile(e.file)
}

// changed records that files were saved, added or removed, and wakes the pages.
func (c *catalogue) changed(files []string) (entries []entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, file := range files {
		c.saves[file]++
		entries = append(entries, c.entry(file))
	}
	close(c.next)
	c.next = make(chan struct{})
	return entries
}

func (c *catalogue) nextChange() <-chan struct{} {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.next
}
