// Dist writes figgen's release archives and their checksums to dist/. Run it from
// the top of the checkout, with the platforms as arguments:
//
//	go run ./internal/tools/dist -version v1.0.0 linux/amd64 windows/arm64
//
// With -engine FILE it writes only the engine of figgen site, which every archive holds too.
// The same source, version and Go release give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	command = "./cmd/figgen"
	outDir  = "dist"
)

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "what `figgen --version` prints, and the archives are named by")
	engineFile := flag.String("engine", "", "write only the engine, to this `file`")
	flag.Parse()
	engine, err := buildEngine(*version)
	switch {
	case err != nil:
	case *engineFile != "":
		err = errors.Join(os.MkdirAll(filepath.Dir(*engineFile), 0o777), os.WriteFile(*engineFile, engine, 0o666))
	default:
		err = run(*version, engine, flag.Args())
	}
	if err != nil {
		log.Fatal("dist: ", err)
	}
}

func run(version string, engine []byte, platforms []string) error {
	if len(platforms) == 0 {
		return errors.New("name at least one platform, such as linux/amd64")
	}
	if err := os.MkdirAll(outDir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, text := range platforms {
		system, arch, ok := strings.Cut(text, "/")
		if !ok {
			return fmt.Errorf("%q is not a platform, such as linux/amd64", text)
		}
		name, data, err := platform{system, arch}.release(version, engine)
		if err != nil {
			return fmt.Errorf("%s: %w", text, err)
		}
		if err := os.WriteFile(filepath.Join(outDir, name), data, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(outDir, name))
	}
	return os.WriteFile(filepath.Join(outDir, "SHA256SUMS"), sums.Bytes(), 0o666)
}

type platform struct{ system, arch string }

// release returns the platform's archive and its name.
func (p platform) release(version string, engine []byte) (string, []byte, error) {
	program, extension, pack := "figgen", ".tar.gz", writeTarGz
	if p.system == "windows" {
		program, extension, pack = "figgen.exe", ".zip", writeZip
	}
	binary, err := p.compile("-ldflags", "-s -w -X main.version="+version, command)
	if err != nil {
		return "", nil, err
	}
	files := contents{program: {data: binary, executable: true}, "figgen.engine": {data: engine}}
	if err := files.addManual(os.DirFS(".")); err != nil {
		return "", nil, err
	}
	if err := files.addLicences(p, command); err != nil {
		return "", nil, err
	}
	top := fmt.Sprintf("figgen-%s-%s-%s", strings.ReplaceAll(version, "/", "-"), p.system, p.arch)
	var archive bytes.Buffer
	err = pack(&archive, top, files)
	return top + extension, archive.Bytes(), err
}

func (p platform) compile(args ...string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "figgen-dist-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "figgen")
	if _, err := p.goTool(append([]string{"build", "-trimpath", "-buildvcs=false", "-o", binary}, args...)...); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}

// goTool runs the go command for the platform, and returns its output.
func (p platform) goTool(args ...string) ([]byte, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.system, "GOARCH="+p.arch)
	cmd.Stderr = os.Stderr
	return cmd.Output()
}

// addManual adds the README and the docs, with the scenes that they link to.
func (c contents) addManual(checkout fs.FS) error {
	for _, root := range []string{"README.md", "docs", "scenes"} {
		err := fs.WalkDir(checkout, root, func(name string, e fs.DirEntry, err error) error {
			isCode := root == "scenes" && filepath.Ext(name) != ".toml" && filepath.Ext(name) != ".csv"
			if err != nil || e.IsDir() || strings.Contains(name, "/.") || isCode {
				return err
			}
			return c.add(name, checkout, name)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
