package scene

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"figgen/internal/scene/source"
)

// MaxFileSize is the limit on a scene file, in bytes.
const MaxFileSize = 16 << 20

// Load reads the scene file at path. Its error is Problems.
func Load(path string, o Options) (*Scene, error) {
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, o)
}

// ReadFile returns the bytes for Parse: no more than it takes to see that a file
// is past the limit. Its error is Problems.
func ReadFile(path string) (data []byte, err error) {
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		data, err = io.ReadAll(io.LimitReader(f, MaxFileSize+1))
	}
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return nil, Problems{{Path: path, Msg: "cannot read the scene: " + pathErr.Err.Error()}}
	}
	return data, err
}

// Parse reads a scene from the bytes of its file. Its error is Problems.
func Parse(path string, data []byte, o Options) (*Scene, error) {
	if len(data) > MaxFileSize {
		return nil, Problems{{Path: path, Line: 1, Column: 1, Msg: "the file is larger than the limit of 16 MiB"}}
	}
	r := newReader(path)
	root := source.Parse(source.Decode(path, data), r.Report)
	if root == nil {
		return nil, r.Report.Errors()
	}
	name := filepath.Base(path)
	if ext := filepath.Ext(name); strings.EqualFold(ext, ".toml") {
		name = strings.TrimSuffix(name, ext)
	}
	return r.scene(root, name, o)
}

// FromFormula returns the scene that has one formula and every default.
func FromFormula(formula string, o Options) (*Scene, error) {
	file := source.Decode("-f", []byte(formula))
	root := &source.Node{Kind: source.Table, Place: source.Place{File: file}}
	root.Put("function", source.Verbatim(source.Place{File: file, End: len(file.Text)}))
	return newReader(file.Path).scene(root, "figure", o)
}
