package preview

import (
	"os"
	"path/filepath"
	"slices"

	"figgen/internal/run/build"
	"figgen/internal/scene/data"
)

// errOutside is the same whether or not the file exists.
var errOutside = &data.Error{
	Msg:  "the preview reads data only under the working folder and the folders that it was given",
	Hint: "move the file there, or name its folder too: figgen preview scenes FOLDER",
}

// DataFolders are those under which a scene may read data. A scene from someone else can name any file.
type DataFolders []string

// NewDataFolders gives the working folder, and the folders among paths.
func NewDataFolders(paths []string) DataFolders {
	if len(paths) == 0 {
		paths = []string{build.DefaultPath}
	}
	return append(slices.Clone(paths), ".")
}

// Find returns the path of a data file with no link in it, if that lies under one of the folders.
func (folders DataFolders) Find(path string) (string, error) {
	if file, ok := resolve(path); ok {
		for _, folder := range folders {
			root, ok := resolve(folder)
			if within, err := filepath.Rel(root, file); ok && err == nil && within != "." && filepath.IsLocal(within) {
				return file, nil
			}
		}
	}
	return "", errOutside
}

// resolve follows the links in a path, whose last parts need not exist. It fails on a link that leads nowhere.
func resolve(path string) (string, bool) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", false
	}
	for missing := ""; ; {
		if found, err := filepath.EvalSymlinks(path); err == nil {
			return filepath.Join(found, missing), true
		}
		if _, err := os.Lstat(path); err == nil || path == filepath.Dir(path) {
			return "", false
		}
		path, missing = filepath.Dir(path), filepath.Join(filepath.Base(path), missing)
	}
}
