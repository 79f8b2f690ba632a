package site

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"figgen/internal/preview"
)

const (
	plain    = "views = [\"function\"]\nfunction = \"x^2\""
	withData = "views = [\"function\"]\nfunction.csv = "
	table    = "x,y\n0,1\n1,0.125\n2,3\n"
)

func save(t *testing.T, file, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, sceneFiles ...string) ([]Scene, error) {
	return Write(t.Context(), sceneFiles, preview.NewDataFolders(nil), fstest.MapFS{"engine/figgen.bin": {Data: []byte("engine")}}, "out")
}

// holds reports whether a file of the site has a text in it.
func holds(text string) bool {
	names, _ := filepath.Glob("out/*/*")
	return slices.ContainsFunc(append(names, "out/index.html"), func(name string) bool {
		content, _ := os.ReadFile(name)
		return strings.Contains(string(content), text)
	})
}

func TestOnlyGoodScenesAndTheirDataArePublished(t *testing.T) {
	top := t.TempDir()
	save(t, filepath.Join(top, "private.csv"), "x,y\n0,777777\n1,0\n")
	save(t, filepath.Join(top, "work/costs.csv"), table)
	t.Chdir(filepath.Join(top, "work"))
	save(t, "s/a&b.toml", withData+`"../costs.csv"`)
	save(t, "s/outside.toml", withData+`"../../private.csv"`)
	given := filepath.Join(top, "work", "s")
	scenes, err := write(t, filepath.Join(given, "a&b.toml"), filepath.Join(given, "outside.toml"))
	if err != nil {
		t.Fatal(err)
	}
	if s := scenes[0]; s.Err != nil || !slices.Equal(s.Data, []string{filepath.Join(top, "work", "costs.csv")}) || !holds(table) {
		t.Errorf("the data are %v, with error %v", s.Data, s.Err)
	}
	if err := scenes[1].Err; err == nil || !strings.HasPrefix(err.Error(), scenes[1].File+":2:") || !strings.Contains(err.Error(), errOutside.Msg) {
		t.Errorf("data from outside gave %v", err)
	}
	if holds("777777") || holds("outside.toml") || holds(top) || !holds(">s/a&amp;b.toml<") {
		t.Error("the site holds what it should not, or lacks the scene's name as text")
	}
}

func TestALaterSiteLosesOnlyItsOwnFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.toml", plain)
	save(t, "solution.toml", plain+" # the answer is 42")
	save(t, "out/figures/mine.txt", "my notes")
	if _, err := write(t, "a.toml", "solution.toml"); err != nil || !holds("the answer is 42") {
		t.Fatal(err)
	}
	if _, err := write(t, "a.toml"); err != nil || holds("the answer is 42") || !holds("my notes") {
		t.Fatalf("the solution stays, or the notes have gone: %v", err)
	}
	save(t, "out/index.html", "my own page")
	if _, err := write(t, "a.toml", "solution.toml"); err == nil || !strings.Contains(err.Error(), "index.html is not as figgen wrote it") {
		t.Errorf("got %v", err)
	}
	if !holds("my own page") || holds("the answer is 42") {
		t.Error("a site that was refused changed the folder")
	}
}

func TestTheEngineMustBeOfThisVersion(t *testing.T) {
	t.Chdir(t.TempDir())
	var engine bytes.Buffer
	w := zip.NewWriter(&engine)
	if err := w.AddFS(fstest.MapFS{"engine/version.txt": {Data: []byte("v1")}}); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	save(t, "old", engine.String())
	save(t, "cut", engine.String()[:50])
	if _, err := OpenEngine("old", "v1"); err != nil {
		t.Error(err)
	}
	for file, want := range map[string]string{"": "a site needs the engine", "old": "of figgen v1, but this is figgen v2", "cut": "damaged"} {
		if _, err := OpenEngine(file, "v2"); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "make site") {
			t.Errorf("%q gave %v", file, err)
		}
	}
}
