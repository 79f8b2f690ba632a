package preview

import (
	"fmt"
	"os"
	"sync"

	"figgen/internal/scene"
	"figgen/internal/scene/data"
)

// An edition is a scene file as it was once read, with its data. Every figure is made from
// an edition and not from the disk, so the last good one can still take new values.
type edition struct {
	entry
	number int64 // later editions have higher ones
	text   []byte
	err    error // of reading the text

	mu   sync.Mutex
	data map[string]dataFile // by path
}

type dataFile struct {
	stamp   string
	content []byte
	err     error
}

// stamp changes when a file does.
func stamp(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%d-%d", info.Size(), info.ModTime().UnixNano())
}

// holds reports whether the file and its data are still as they were read. It does
// not rely on the watcher, since some file systems report no changes.
func (e *edition) holds(now entry) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	for path, file := range e.data {
		if stamp(path) != file.stamp {
			return false
		}
	}
	return e.Version == now.Version
}

// size counts the bytes of the text and of the data read so far.
func (e *edition) size() int {
	e.mu.Lock()
	defer e.mu.Unlock()
	n := len(e.text)
	for _, file := range e.data {
		n += len(file.content)
	}
	return n
}

// parse reads the scene with some parameters set. find says where a data file is, or refuses it.
func (e *edition) parse(set []string, find func(scene, data string) (string, error)) (*scene.Scene, error) {
	if e.err != nil {
		return nil, e.err
	}
	if e.held != nil {
		return scene.Parse(e.file, e.text, scene.Options{Set: set, ReadData: e.held.readData})
	}
	return scene.Parse(e.file, e.text, scene.Options{Set: set, ReadData: func(path string) ([]byte, error) {
		e.mu.Lock()
		defer e.mu.Unlock()
		file, known := e.data[path]
		if !known {
			found, err := find(e.file, path)
			if err != nil {
				return nil, err
			}
			file.stamp = stamp(path)
			file.content, file.err = data.ReadFile(found)
			e.data[path] = file
		}
		return file.content, file.err
	}})
}
