package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// listed is what `go list` says of a package.
type listed struct {
	Dir, Root string // Root is its module's folder, or GOROOT
	Module    *struct {
		Path string
		Main bool
	}
}

// licencePatterns match the files that hold a package's terms, from its folder or one above.
var licencePatterns = []string{
	"LICEN[CS]E*", "[Ll]icen[cs]e", "[Ll]icen[cs]e.[mt]*", "COPYING*", "NOTICE*", "PATENTS",
	"licenses/*",  // FreeType's
	"ttfs/README", // the Go fonts'
}

// addLicences adds the terms of everything that is linked into the command for
// the platform, Go itself included. A module without any is an error.
func (c contents) addLicences(p platform, command ...string) error {
	out, err := p.goTool(append([]string{"list", "-deps", "-json=Dir,Root,Module"}, command...)...)
	if err != nil {
		return err
	}
	for packages := json.NewDecoder(bytes.NewReader(out)); packages.More(); {
		var pkg listed
		if err := packages.Decode(&pkg); err != nil {
			return err
		}
		if err := c.addLicencesOf(pkg); err != nil {
			return err
		}
	}
	return nil
}

func (c contents) addLicencesOf(pkg listed) error {
	owner, ours := "go", false
	if pkg.Module != nil {
		owner, ours = pkg.Module.Path, pkg.Module.Main
	}
	dir, err := filepath.Rel(pkg.Root, pkg.Dir)
	if err != nil {
		return err
	}
	module := os.DirFS(pkg.Root)
	names := licencesAbove(module, filepath.ToSlash(dir))
	if len(names) == 0 && !ours {
		return fmt.Errorf("found no licence for %s in %s", owner, pkg.Root)
	}
	for _, name := range names {
		if err := c.add(path.Join("licences", owner, name), module, name); err != nil {
			return err
		}
	}
	return nil
}

// licencesAbove lists the licence files of dir and of each folder above it.
func licencesAbove(module fs.FS, dir string) []string {
	var names []string
	for _, pattern := range licencePatterns {
		matches, _ := fs.Glob(module, path.Join(dir, pattern)) // fails only on a bad pattern
		names = append(names, matches...)
	}
	if dir == "." {
		return names
	}
	return append(names, licencesAbove(module, path.Dir(dir))...)
}
