package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const (
	engineCommand = "./cmd/figgen-engine"
	unusedFonts   = "codeberg.org/go-fonts/liberation"
	// withoutBackEnds is gonum/plot's own tag for leaving out its writers of PNG, PDF, SVG, EPS and TeX.
	withoutBackEnds = "-tags=minimal"
)

var browser = platform{"js", "wasm"}

// buildEngine returns the engine's file: a zip of the folder engine/ of a site.
// The program in it is compressed, since static hosts often send WebAssembly as it is.
// Its name does not end in .gz, which some hosts would unpack on the way.
func buildEngine(version string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "figgen-engine-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	overlay, err := withoutFonts(dir)
	if err != nil {
		return nil, err
	}
	program, err := browser.compile("-overlay="+overlay, withoutBackEnds, "-ldflags=-s -w", engineCommand)
	if err != nil {
		return nil, err
	}
	var packed, terms, archive bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // fails only on a bad level
	_, err = w.Write(program)
	licences := contents{}
	if err := errors.Join(err, w.Close(), licences.addLicences(browser, withoutBackEnds, engineCommand)); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(licences)) {
		fmt.Fprintf(&terms, "==== %s\n\n%s\n", strings.TrimPrefix(name, "licences/"), licences[name].data)
	}
	files := contents{"figgen.bin": {data: packed.Bytes()}, "licences.txt": {data: terms.Bytes()}, "version.txt": {data: []byte(version)}}
	goroot, err := browser.goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// The script must be that of the Go release that compiled the program.
	if err := files.add("wasm_exec.js", os.DirFS(string(bytes.TrimSpace(goroot))), "lib/wasm/wasm_exec.js"); err != nil {
		return nil, err
	}
	err = writeZip(&archive, "engine", files)
	return archive.Bytes(), err
}

// withoutFonts writes into dir an overlay for go build that replaces the Liberation fonts, and returns its path.
//
// gonum/plot parses twelve of them as it starts, so the linker must keep them, and they are over 2 MB
// compressed. figgen sets all text itself and never uses one. Each is replaced by a font that it holds anyway.
func withoutFonts(dir string) (string, error) {
	packages, err := browser.goTool("list", "-deps", withoutBackEnds, engineCommand)
	mod, modErr := os.ReadFile("go.mod")
	files := map[string]string{
		"go.mod":           fmt.Sprintf("%s\nreplace %s => ./stand-ins\n", mod, unusedFonts),
		"stand-ins/go.mod": "module " + unusedFonts,
	}
	for name := range strings.FieldsSeq(string(packages)) {
		if parent, font := path.Split(name); parent == unusedFonts+"/" {
			files["stand-ins/"+font+"/font.go"] = "package " + font + `; import "golang.org/x/image/font/gofont/goregular"; var TTF = goregular.TTF`
		}
	}
	backing := map[string]string{}
	for name, text := range files {
		backing[name] = filepath.Join(dir, strconv.Itoa(len(backing)))
		err = errors.Join(err, os.WriteFile(backing[name], []byte(text), 0o666))
	}
	file := filepath.Join(dir, "overlay.json")
	overlay, _ := json.Marshal(map[string]any{"Replace": backing}) // of strings
	return file, errors.Join(err, modErr, os.WriteFile(file, overlay, 0o666))
}
