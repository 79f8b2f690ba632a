package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"time"
)

// contents are the files of an archive, by their paths with slashes.
type contents map[string]file

type file struct {
	data       []byte
	executable bool
}

// stamp is the time of every file, so that an archive does not depend on when it was made.
var stamp = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

func (c contents) add(name string, from fs.FS, source string) error {
	data, err := fs.ReadFile(from, source)
	c[name] = file{data: data}
	return err
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// write copies the files, in order of name, to the entries that create starts under the folder top.
func (c contents) write(top string, create func(name string, f file) (io.Writer, error)) error {
	for _, name := range slices.Sorted(maps.Keys(c)) {
		w, err := create(path.Join(top, name), c[name])
		if err != nil {
			return err
		}
		if _, err := w.Write(c[name].data); err != nil {
			return err
		}
	}
	return nil
}

func writeTarGz(w io.Writer, top string, c contents) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	err := c.write(top, func(name string, f file) (io.Writer, error) {
		return archive, archive.WriteHeader(&tar.Header{Name: name, Size: int64(len(f.data)), Mode: int64(f.mode()), ModTime: stamp})
	})
	return errors.Join(err, archive.Close(), compressed.Close())
}

func writeZip(w io.Writer, top string, c contents) error {
	archive := zip.NewWriter(w)
	err := c.write(top, func(name string, f file) (io.Writer, error) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: stamp}
		header.SetMode(f.mode())
		return archive.CreateHeader(header)
	})
	return errors.Join(err, archive.Close())
}
