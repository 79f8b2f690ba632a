package scenes

import (
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// A file that is only in the folders is a user's own, and no fault.
func TestBundleMatchesTheFolders(t *testing.T) {
	if len(All()) == 0 {
		t.Fatal("no scene is built in")
	}
	for _, e := range All() {
		files := maps.Clone(e.Data)
		files[path.Base(e.Path)] = e.Text
		for name, builtIn := range files {
			text, err := os.ReadFile(path.Join(path.Dir(e.Path), name))
			if err != nil || strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")) != strings.TrimSpace(string(builtIn)) {
				t.Errorf("%s differs from its built-in copy: run make docs (%v)", name, err)
			}
		}
	}
}

func TestSceneGetsTheDataThatItNames(t *testing.T) {
	defer func(was []byte) { bundle = was }(bundle)
	bundle = []byte("-- a/s.toml --\n# One.\ncsv = 'd.csv'\n-- a/d.csv --\n1,2\n-- a/e.csv --\n-- b/d.csv --\n3,4\n")
	all := All()
	if len(all) != 1 || all[0].Summary != "One." || !slices.Equal(slices.Collect(maps.Keys(all[0].Data)), []string{"d.csv"}) {
		t.Fatalf("All = %q", all)
	}
	if content, err := all[0].ReadData("scenes/a/d.csv"); string(content) != "1,2\n" {
		t.Errorf("d.csv is %q, error %v", content, err)
	}
}
