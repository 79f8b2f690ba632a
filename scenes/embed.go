// Package scenes holds the scene files that are built into figgen.
package scenes

import (
	"bytes"
	_ "embed"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/tools/txtar"
)

//go:generate go run ../internal/tools/bundle paper examples course

// bundle is a copy of the scenes in the folders above, and of their data files.
// The folders themselves are the user's to change. Were they embedded, a file
// named "it's.toml" or an emptied folder would stop the build, and every edit
// would make a new program, for which no figure is up to date.
//
//go:embed builtin.txtar
var bundle []byte

// Example is one built-in scene.
type Example struct {
	Name    string // of its file, without the folder and the extension
	Path    string // under the folder scenes
	Summary string // the line of comment that opens it
	Text    []byte
	Data    map[string][]byte // the files beside it that it names, by those names
}

// All returns the paper's scenes, the examples and the course, each in order of name.
func All() []Example {
	files := txtar.Parse(bytes.ReplaceAll(bundle, []byte("\r"), nil)).Files
	var all []Example
	for _, file := range files {
		name, isScene := strings.CutSuffix(path.Base(file.Name), ".toml")
		if !isScene {
			continue
		}
		line, _, _ := bytes.Cut(file.Data, []byte("\n"))
		e := Example{name, file.Name, strings.Trim(string(line), "# "), file.Data, map[string][]byte{}}
		for _, other := range files {
			if base := path.Base(other.Name); path.Dir(other.Name) == path.Dir(e.Path) && e.names(base) {
				e.Data[base] = other.Data
			}
		}
		all = append(all, e)
	}
	return all
}

func (e Example) names(file string) bool {
	return path.Ext(file) == ".csv" && (bytes.Contains(e.Text, []byte(`"`+file+`"`)) || bytes.Contains(e.Text, []byte("'"+file+"'")))
}

// ReadData gives one of the scene's data files, wherever the scene is taken to be.
func (e Example) ReadData(file string) ([]byte, error) {
	content, ok := e.Data[filepath.Base(file)]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return content, nil
}
