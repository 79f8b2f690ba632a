// Package scenes holds the scene files that are built into figgen.
package scenes

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

// FS holds the paper's figures under paper/ and the gallery under examples/.
// Naming the folders, not *.toml, leaves out the hidden lock files of editors.
//
//go:embed paper examples
var FS embed.FS

// Example is one built-in scene.
type Example struct {
	Name    string // of its file, without the folder and the extension
	Path    string // in FS
	Summary string // the line of comment that opens it
	Text    []byte
}

// All returns the paper's scenes and then the gallery's, each in order of name.
func All() []Example {
	var all []Example
	for _, dir := range []string{"paper", "examples"} {
		files, _ := fs.Glob(FS, dir+"/*.toml") // what is embedded can always be read
		for _, file := range files {
			text, _ := FS.ReadFile(file)
			line, _, _ := strings.Cut(string(text), "\n")
			all = append(all, Example{
				Name:    strings.TrimSuffix(path.Base(file), ".toml"),
				Path:    file,
				Summary: strings.Trim(line, "# \r"),
				Text:    text,
			})
		}
	}
	return all
}
