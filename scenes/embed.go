// Package scenes holds the scene files that are built into figgen.
package scenes

import (
	_ "embed"
	"path"
	"strings"
)

// bundle is a copy of the scenes in paper/ and examples/, which `make docs` renews.
// The folders themselves are the user's to change. Were they embedded, a file
// named "it's.toml" or an emptied folder would stop the build, and every edit
// would make a new program, for which no figure is up to date.
//
//go:embed builtin.txt
var bundle string

// marker comes before the path of each scene in the bundle.
const marker = "\n==> "

// Example is one built-in scene.
type Example struct {
	Name    string // of its file, without the folder and the extension
	Path    string // under the folder scenes
	Summary string // the line of comment that opens it
	Text    []byte
}

// All returns the paper's scenes and then the gallery's, each in order of name.
func All() []Example {
	var all []Example
	for _, entry := range strings.Split(strings.ReplaceAll(bundle, "\r", ""), marker)[1:] {
		file, text, _ := strings.Cut(entry, "\n")
		line, _, _ := strings.Cut(text, "\n")
		all = append(all, Example{
			Name:    strings.TrimSuffix(path.Base(file), ".toml"),
			Path:    file,
			Summary: strings.Trim(line, "# "),
			Text:    []byte(text),
		})
	}
	return all
}
