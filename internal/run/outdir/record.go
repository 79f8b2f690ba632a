package outdir

import (
	"encoding/json"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"syscall"
)

// Record says what was last written under one name, and from what. It holds no
// time and no absolute path, so the folder can be moved or compared with another.
type Record struct {
	Name   string
	Key    string // identifies everything that the files were made from
	Warned bool   // making them gave warnings
	Files  map[string]Checksum
}

func (f *Folder) readRecord(name string) {
	var r Record
	if data, err := f.root.ReadFile(name); err == nil && json.Unmarshal(data, &r) == nil {
		f.records[r.Key] = r
	}
}

// Current returns the record with the given key, provided that it has files,
// each with the content that was written, and no stale frame lies among them.
func (f *Folder) Current(key string) (Record, bool) {
	r := f.records[key]
	if len(r.Files) == 0 {
		return Record{}, false
	}
	for name, sum := range r.Files {
		if !f.holds(name, sum) {
			return Record{}, false
		}
	}
	return r, len(f.staleFrames(r)) == 0
}

func (f *Folder) holds(name string, want Checksum) bool {
	// A named pipe in the file's place must not make the open wait for a writer.
	file, err := f.root.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	got, err := Sum(file)
	return err == nil && got == want
}

// Unrecorded returns the content of an ordinary file that no record lists, and
// that may therefore be the user's own. It returns nil for any other name.
func (f *Folder) Unrecorded(name string) []byte {
	for _, r := range f.records {
		if _, listed := r.Files[name]; listed {
			return nil
		}
	}
	if info, err := f.root.Lstat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	data, _ := f.root.ReadFile(name)
	return data
}

var frameSuffix = regexp.MustCompile(`^-[0-9]+\.png$`)

// staleFrames lists the files NAME/NAME-<digits>.png that are not the record's.
// A record with no PNG file has none: the frames of an earlier run are then a
// complete set that nothing has replaced.
func (f *Folder) staleFrames(r Record) []string {
	if !r.hasPNG() {
		return nil
	}
	entries, _ := fs.ReadDir(f.root.FS(), r.Name) // no such folder, no frames
	var stale []string
	for _, e := range entries {
		name := path.Join(r.Name, e.Name())
		if _, current := r.Files[name]; current || e.IsDir() {
			continue
		}
		if suffix, ok := strings.CutPrefix(e.Name(), r.Name); ok && frameSuffix.MatchString(suffix) {
			stale = append(stale, name)
		}
	}
	return stale
}

func (r Record) hasPNG() bool {
	for name := range r.Files {
		if path.Ext(name) == ".png" {
			return true
		}
	}
	return false
}
