package site

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"figgen/internal/run/outdir"
)

const (
	engineName = "figgen.engine"
	engineHint = "\n  hint: copy " + engineName + " from the archive of this version to the program's folder, or name it with --engine;" +
		"\n        in a clone, run `make site` or `make install`"
)

// OpenEngine reads the engine's file, which must be of the program's version. With no name it
// looks beside the program, as in an archive, and then where make install puts it.
func OpenEngine(file, version string) (fs.FS, error) {
	if file == "" {
		file = installedEngine()
	}
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("a site needs the engine, but %s cannot be read: %w%s", file, outdir.Cause(err), engineHint)
	}
	var has []byte
	engine, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err == nil {
		has, err = fs.ReadFile(engine, "engine/version.txt")
	}
	switch {
	case err != nil:
		return nil, errors.New(file + " is damaged, or is not figgen's engine" + engineHint)
	case string(has) != version:
		return nil, fmt.Errorf("%s is the engine of figgen %s, but this is figgen %s%s", file, has, version, engineHint)
	}
	return engine, nil
}

func installedEngine() string {
	program, _ := os.Executable() // with none, the working folder is tried
	if target, err := filepath.EvalSymlinks(program); err == nil {
		program = target
	}
	beside, installed := filepath.Join(filepath.Dir(program), engineName), filepath.Join(filepath.Dir(program), "..", "share", "figgen", engineName)
	if _, err := os.Stat(beside); err != nil {
		if _, err := os.Stat(installed); err == nil {
			return installed
		}
	}
	return beside
}
