package main

import (
	"errors"
	"flag"
	"image/png"
	"io/fs"
	"os"
	"os/exec"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"figgen": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":     exits,
			"tree":      tree,
			"await":     await,
			"cmppixels": cmpPixels,
		},
	})
}

// exits STATUS COMMAND... runs a command that must end with exactly that status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// tree DIR FILE... checks that DIR holds exactly these files, apart from figgen's records.
func tree(ts *testscript.TestScript, _ bool, args []string) {
	var files []string
	ts.Check(fs.WalkDir(os.DirFS(ts.MkAbs(args[0])), ".", func(name string, e fs.DirEntry, err error) error {
		isRecord := strings.HasPrefix(name, ".figgen/") && strings.Count(name, "/") == 1
		if err == nil && !e.IsDir() && !isRecord {
			files = append(files, name)
		}
		return err
	}))
	if got, want := strings.Join(files, " "), strings.Join(args[1:], " "); got != want {
		ts.Fatalf("%s holds %q, want %q", args[0], got, want)
	}
}

// await PATTERN [TEXT] waits for a command in the background to write a file
// that matches the pattern and holds the text.
func await(ts *testscript.TestScript, _ bool, args []string) {
	work, text := os.DirFS(ts.MkAbs(".")), strings.Join(args[1:], " ")
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		names, err := fs.Glob(work, args[0])
		ts.Check(err)
		for _, name := range names {
			if data, err := fs.ReadFile(work, name); err == nil && strings.Contains(string(data), text) {
				return
			}
		}
	}
	ts.Fatalf("no file %s came to hold %q", args[0], text)
}

// cmppixels A B checks that two PNG files show the same picture.
func cmpPixels(ts *testscript.TestScript, _ bool, args []string) {
	a, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
	ts.Check(err)
	b, err := png.Decode(strings.NewReader(ts.ReadFile(args[1])))
	ts.Check(err)
	if !reflect.DeepEqual(a, b) {
		ts.Fatalf("%s and %s differ", args[0], args[1])
	}
}
