package build

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"os"
	"path/filepath"
	"sync"

	"figgen/internal/run/outdir"
	"figgen/internal/scene"
	"figgen/internal/scene/data"
)

// Input is a scene that has not been read yet.
type Input struct {
	Path string // what messages call it

	// read gives the bytes that are both keyed and parsed, so that a save between
	// the two cannot leave a record of the wrong content.
	read  func() ([]byte, error)
	parse func(path string, data []byte, o scene.Options) (*scene.Scene, error)

	readData func(path string) ([]byte, error)
}

// Files returns the inputs for scene files.
func Files(paths []string) []Input {
	inputs := make([]Input, len(paths))
	for i, path := range paths {
		inputs[i] = Input{Path: path, read: func() ([]byte, error) { return scene.ReadFile(path) }, parse: scene.Parse, readData: data.ReadFile}
	}
	return inputs
}

// Text returns the input for a scene file that is already in memory, as its data files may be.
func Text(path string, text []byte, readData func(path string) ([]byte, error)) Input {
	return Input{Path: path, read: func() ([]byte, error) { return text, nil }, parse: scene.Parse, readData: readData}
}

// Formula returns the input for a formula that stands in place of a scene file.
func Formula(formula string) Input {
	in := Text("-f", []byte(formula), data.ReadFile)
	in.parse = func(_ string, _ []byte, o scene.Options) (*scene.Scene, error) { return scene.FromFormula(formula, o) }
	return in
}

// key identifies all that a scene's files are made from, but for its data. Of the
// path only the last part counts, which is the default name. The key is empty when
// the program cannot be identified, and the scene is then never up to date.
func key(path string, text []byte, o Options) string {
	program, err := programChecksum()
	if err != nil {
		return ""
	}
	hash := sha256.New()
	if json.NewEncoder(hash).Encode([]any{program, o.Scene, o.Frame, filepath.Base(path)}) != nil {
		return ""
	}
	hash.Write(text)
	return hex.EncodeToString(hash.Sum(nil))
}

// programChecksum tells one build of figgen from another, which a version number does not.
var programChecksum = sync.OnceValues(func() (outdir.Checksum, error) {
	path, err := os.Executable()
	if err != nil {
		return outdir.Checksum{}, err
	}
	file, err := os.Open(path)
	if err != nil {
		return outdir.Checksum{}, err
	}
	defer file.Close()
	return outdir.Sum(file)
})
