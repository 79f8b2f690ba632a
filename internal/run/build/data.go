package build

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"figgen/internal/run/outdir"
	"figgen/internal/scene"
)

// readData reads a data file for the job's scene.
func (j *job) readData(path string) ([]byte, error) {
	if w := j.options.Watcher; w != nil {
		w.Follow(j.Path, path)
	}
	return j.input.readData(path)
}

// sceneOptions starts a parse, which notes in j.data each file that it reads. A
// file is read once, so its checksum is of the very bytes that were drawn.
func (j *job) sceneOptions() scene.Options {
	o, read := j.options.Scene, map[string][]byte{}
	j.data = map[string]outdir.Checksum{}
	o.ReadData = func(path string) ([]byte, error) {
		if content, ok := read[path]; ok {
			return content, nil
		}
		content, err := j.readData(path)
		if err == nil {
			read[path], j.data[j.dataName(path)] = content, checksum(content)
			j.size += len(content)
		}
		return content, err
	}
	return o
}

// dataName is relative to the scene, so that a record holds wherever figgen is run from.
func (j *job) dataName(path string) string {
	if name, err := filepath.Rel(filepath.Dir(j.Path), path); err == nil {
		path = name
	}
	return filepath.ToSlash(path)
}

func (j *job) dataPath(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(j.Path), name)
}

// sameData reports whether the data files are as a record has them.
func (j *job) sameData(r outdir.Record) bool {
	for name, sum := range r.Data {
		if content, err := j.readData(j.dataPath(name)); err != nil || checksum(content) != sum {
			return false
		}
	}
	return true
}

func checksum(content []byte) (c outdir.Checksum) {
	_, _ = c.Write(content) // cannot fail
	return c
}

// failOverwrittenData fails each job that would write over a data file of the
// run. One scene may read another's output, so a file that figgen wrote is let go.
func failOverwrittenData(jobs []*job, out *outdir.Folder) {
	readers := map[*job][]fs.FileInfo{}
	for _, j := range jobs {
		for name := range j.data {
			readers[j] = append(readers[j], stat(j.dataPath(name)))
		}
	}
	for _, j := range jobs {
		if len(readers) == 0 || !j.pending() {
			continue
		}
		for _, name := range j.Files {
			path := filepath.Join(j.options.Out, name)
			there, err := os.Lstat(path)
			if err != nil {
				continue
			}
			for _, reader := range jobs {
				if slices.ContainsFunc(readers[reader], func(data fs.FileInfo) bool { return os.SameFile(data, there) }) && (reader == j || !out.Wrote(name)) {
					j.Err = fmt.Errorf("%s: %s holds the data of %s, so it will not be replaced\n"+
						"  hint: choose another folder with -o, or another name", j.Path, path, reader.Path)
				}
			}
		}
	}
}
