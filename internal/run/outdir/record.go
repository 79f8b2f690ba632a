package outdir

import (
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
)

// Record says what was last written under one name, and from what. It holds no
// time and no path of the folder, so that can be moved or compared with another.
type Record struct {
	Name   string
	Key    string              // identifies all that the files were made from, but for Data
	Data   map[string]Checksum `json:",omitempty"` // the data files that were read
	Warned bool                // making the files gave warnings
	Files  map[string]Checksum
	Whole  bool `json:",omitempty"` // the files replace all that were written under the name

	// Earlier holds the frames of a run before, when this one wrote no PNG file.
	Earlier map[string]Checksum `json:",omitempty"`
	// Others holds the files of runs before, in formats that this one did not write.
	Others map[string]Checksum `json:",omitempty"`
}

func recordFile(name string) string { return path.Join(private, name+recordExt) }

// readRecord gives the zero Record for one that is missing or damaged.
func (f *Folder) readRecord(file string) (r Record) {
	if data, err := f.read(file); err != nil || json.Unmarshal(data, &r) != nil {
		return Record{}
	}
	return r
}

// Current returns the record with the given key, provided that it has files,
// each with the content that was written.
func (f *Folder) Current(key string) (Record, bool) {
	r := f.records[key]
	for name, sum := range r.Files {
		if !f.holds(name, sum) {
			return Record{}, false
		}
	}
	return r, len(r.Files) > 0
}

// Wrote reports whether a file is as a record has it.
func (f *Folder) Wrote(name string) bool {
	return slices.ContainsFunc(f.sums(name), func(sum Checksum) bool { return f.holds(name, sum) })
}

// Lists reports whether a record has a file, whatever has become of it.
func (f *Folder) Lists(name string) bool { return f.sums(name) != nil }

func (f *Folder) sums(name string) (sums []Checksum) {
	for _, r := range f.records {
		for _, files := range []map[string]Checksum{r.Files, r.Others} {
			if sum, listed := files[name]; listed {
				sums = append(sums, sum)
			}
		}
	}
	return sums
}

func (f *Folder) holds(name string, want Checksum) bool {
	// A named pipe in the file's place must not make the open wait for a writer.
	file, err := f.root.OpenFile(name, os.O_RDONLY|noWait, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	got, err := Sum(file)
	return err == nil && got == want
}

// Content returns what would be lost if name were replaced. That is nothing
// unless it is an ordinary file.
func (f *Folder) Content(name string) ([]byte, error) {
	data, err := f.read(name)
	if err != nil {
		return nil, f.cannot("read", name, err)
	}
	return data, nil
}

func (f *Folder) read(name string) ([]byte, error) {
	switch info, err := f.root.Lstat(name); {
	case errors.Is(err, fs.ErrNotExist), err == nil && !info.Mode().IsRegular():
		return nil, nil
	case err != nil:
		return nil, err
	}
	return f.root.ReadFile(name)
}

// succeed makes r follow the last record of its name, and lists the frames that
// it leaves stale: those that were recorded, are unchanged, and are not r's.
// With no PNG file it leaves none, since the earlier frames are then a complete
// set that nothing has replaced.
func (f *Folder) succeed(r *Record) (stale []string) {
	last, frames := f.readRecord(recordFile(r.Name)), map[string]Checksum{}
	r.Others = map[string]Checksum{}
	for _, files := range []map[string]Checksum{last.Earlier, last.Others, last.Files} {
		for name, sum := range files {
			if _, kept := r.Files[name]; !kept && (r.Whole || path.Dir(name) == r.Name && isPNG(name)) {
				frames[name] = sum
			} else if !kept {
				r.Others[name] = sum
			}
		}
	}
	if !r.Whole && !slices.ContainsFunc(slices.Collect(maps.Keys(r.Files)), isPNG) {
		r.Earlier = frames
		return nil
	}
	for name, sum := range frames {
		if info, err := f.root.Lstat(name); err == nil && info.Mode().IsRegular() && f.holds(name, sum) {
			stale = append(stale, name)
		}
	}
	return stale
}

func isPNG(name string) bool { return path.Ext(name) == ".png" }
