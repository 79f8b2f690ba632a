//go:build unix

package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

const megabyte = 1e6

// bench runs commands, and keeps the first error.
type bench struct {
	figgen, dir string
	err         error
}

type measure struct {
	seconds float64
	memory  float64            // the peak of the largest process, in MB
	sizes   map[string]float64 // in MB, by extension
	digest  [sha256.Size]byte  // of all the output
}

func (b *bench) note(err error) { b.err = cmp.Or(b.err, err) }

func (b *bench) render(args ...string) []string {
	return append([]string{b.figgen, "render", "--quiet", "-o", "{out}"}, args...)
}

// scene writes a scene file and returns its path.
func (b *bench) scene(name, function, rest string) string {
	path := filepath.Join(b.dir, name+".toml")
	b.note(os.WriteFile(path, []byte("[function]\n"+function+"\n"+rest), 0o644))
	return path
}

// compare runs the commands in turn, round after round, and returns each one's median run.
func (b *bench) compare(commands ...[]string) []measure {
	runs := make([][]measure, len(commands))
	for range rounds {
		for i, c := range commands {
			runs[i] = append(runs[i], b.once(c))
		}
	}
	medians := make([]measure, len(commands))
	for i, r := range runs {
		slices.SortFunc(r, func(a, b measure) int { return cmp.Compare(a.memory, b.memory) })
		memory := r[rounds/2].memory
		slices.SortFunc(r, func(a, b measure) int { return cmp.Compare(a.seconds, b.seconds) })
		medians[i] = r[rounds/2]
		medians[i].memory = memory
	}
	return medians
}

// once runs a command with an empty output folder.
func (b *bench) once(command []string) measure {
	out := filepath.Join(b.dir, "out")
	b.note(os.RemoveAll(out))
	b.note(os.Mkdir(out, 0o755))
	if b.err != nil {
		return measure{}
	}
	args := make([]string, len(command))
	for i, a := range command {
		args[i] = strings.ReplaceAll(a, "{out}", out)
	}
	cmd := exec.Command(args[0], args[1:]...)
	start := time.Now()
	if said, err := cmd.CombinedOutput(); err != nil {
		b.note(fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, said))
		return measure{}
	}
	m := measure{seconds: time.Since(start).Seconds(), sizes: map[string]float64{}}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		m.memory = float64(usage.Maxrss) / megabyte
		if runtime.GOOS != "darwin" { // elsewhere it is in KiB
			m.memory *= 1024
		}
	}
	b.note(filepath.WalkDir(out, m.add))
	return m
}

// add counts one output file.
func (m *measure) add(path string, d fs.DirEntry, err error) error {
	switch {
	case err != nil:
		return err
	case d.Name() == ".figgen":
		return fs.SkipDir
	case d.IsDir():
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	hash := sha256.New()
	hash.Write(m.digest[:])
	size, err := io.CopyBuffer(hash, struct{ io.Reader }{file}, buffer)
	m.sizes[filepath.Ext(path)] += float64(size) / megabyte
	m.digest = [sha256.Size]byte(hash.Sum(nil))
	return err
}

// Linux counts a parent's peak memory into its child's, so this program must stay
// smaller than those that it measures. All files are read through one buffer.
var buffer = make([]byte, 1<<16)
