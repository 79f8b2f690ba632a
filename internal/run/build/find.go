package build

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"figgen/internal/run/outdir"
)

const (
	// DefaultPath is where scenes are looked for when no path is given.
	DefaultPath = "scenes"
	// SceneExt ends the name of a scene file, in any letter case.
	SceneExt = ".toml"
)

// Find returns the scene files that paths name, or hold in any subfolder,
// sorted and each once. No paths mean DefaultPath. A path that is missing,
// unreadable or without scenes is an error, returned beside the files of the others.
func Find(paths []string) ([]string, error) {
	found, err := search(paths, func(string) {})
	return slices.Sorted(maps.Values(found)), err
}

// search returns the scene files as the user would name them, by their real
// paths. It calls enter with the real path of each folder before reading it.
func search(paths []string, enter func(folder string)) (map[string]string, error) {
	s := searcher{files: map[string]string{}, folders: map[string]bool{}, enter: enter}
	for _, path := range orDefault(paths) {
		s.root(path)
	}
	return s.files, errors.Join(s.errs...)
}

func orDefault(paths []string) []string {
	if len(paths) == 0 {
		return []string{DefaultPath}
	}
	return paths
}

type searcher struct {
	files   map[string]string
	folders map[string]bool // whether each folder entered holds a scene; ends loops of links
	enter   func(folder string)
	errs    []error
}

const startHint = "\n  hint: `figgen new NAME` starts a scene, and `figgen render --examples` renders the built-in ones"

// root takes a path that the user gave. A file counts whatever its name.
func (s *searcher) root(path string) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		s.errs = append(s.errs, fmt.Errorf("%s: no such file or folder%s", path, missingHint(path)))
	case err != nil:
		s.errs = append(s.errs, unreadable(path, err))
	case !info.IsDir():
		s.file(filepath.Clean(path))
	default:
		if before := len(s.errs); !s.folder(path) && len(s.errs) == before {
			s.errs = append(s.errs, fmt.Errorf("%s: no scene files (*.toml) in this folder%s", path, startHint))
		}
	}
}

func missingHint(path string) string {
	if path == DefaultPath {
		return startHint
	}
	for _, meant := range []string{path + SceneExt, filepath.Join(DefaultPath, path), filepath.Join(DefaultPath, path+SceneExt)} {
		if _, err := os.Stat(meant); err == nil && path != "" {
			return "\n  hint: did you mean " + meant + "?"
		}
	}
	return ""
}

func (s *searcher) file(path string) {
	if id := realPath(path); s.files[id] == "" {
		s.files[id] = path
	}
}

// folder reports whether there is a scene in dir or below it.
func (s *searcher) folder(dir string) (found bool) {
	id := realPath(dir)
	if found, seen := s.folders[id]; seen {
		return found
	}
	s.folders[id] = false
	s.enter(id)
	entries, err := os.ReadDir(dir)
	if err != nil {
		s.errs = append(s.errs, unreadable(dir, err))
	}
	for _, e := range entries {
		if IsHidden(e.Name()) {
			continue
		}
		path, kind := filepath.Join(dir, e.Name()), e.Type()
		if kind == fs.ModeSymlink {
			if target, err := os.Stat(path); err == nil {
				kind = target.Mode().Type()
			}
		}
		switch {
		case kind.IsDir():
			found = s.folder(path) || found
		case isScene(path) && kind&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) == 0:
			s.file(path) // a broken link too, which reading will report
			found = true
		}
	}
	s.folders[id] = found
	return found
}

func isScene(path string) bool { return strings.EqualFold(filepath.Ext(path), SceneExt) }

// DefaultName returns the last part of path without SceneExt.
func DefaultName(path string) string {
	_, name := filepath.Split(path)
	if isScene(name) {
		return name[:len(name)-len(SceneExt)]
	}
	return name
}

// IsHidden recognises what Find passes over: hidden files, and editors' backups and locks.
func IsHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "#") ||
		strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~")
}

// realPath is the same for all the paths to one file, as far as they can be followed.
func realPath(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func unreadable(path string, err error) error {
	return fmt.Errorf("%s: cannot be read: %w", path, outdir.Cause(err))
}
