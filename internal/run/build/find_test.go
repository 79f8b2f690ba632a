package build

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func slashed(paths []string) string { return filepath.ToSlash(strings.Join(paths, ", ")) }

func TestFind(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{
		"scenes/b.toml", "scenes/A.TOML", "scenes/sous dossier/é.toml", "scenes/folder.toml/c.toml", "elsewhere/d.toml",
		"scenes/.x.toml", "scenes/#x.toml#", "scenes/x.toml~", "scenes/~$x.toml", "scenes/.git/x.toml", "scenes/notes.txt",
	} {
		save(t, path, "")
	}
	for link, target := range map[string]string{
		"scenes/loop": ".", "scenes/up": "../scenes", "scenes/self": "self", "scenes/.#b.toml": "nobody",
		"scenes/more": "../elsewhere", "scenes/same.toml": "b.toml",
	} {
		must(t, os.Symlink(target, link))
	}
	const all = "scenes/A.TOML, scenes/b.toml, scenes/folder.toml/c.toml, scenes/more/d.toml, scenes/sous dossier/é.toml"
	for _, c := range []struct {
		paths []string
		want  string
	}{
		{nil, all},
		{[]string{"./scenes/", "scenes/b.toml", "elsewhere", "scenes"}, all},
		{[]string{"scenes/notes.txt", "scenes/.git"}, "scenes/.git/x.toml, scenes/notes.txt"},
	} {
		if got, err := Find(c.paths); err != nil || slashed(got) != c.want {
			t.Errorf("Find(%q) = %s, %v; want %s", c.paths, slashed(got), err, c.want)
		}
	}
}

func TestFindReportsEachBadPathAndKeepsTheRest(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.toml", "")
	save(t, "empty/.hidden.toml", "")
	got, err := Find([]string{"missing", "a.toml", "empty"})
	if !slices.Equal(got, []string{"a.toml"}) {
		t.Errorf("found %q", got)
	}
	for _, want := range []string{"missing: no such file or folder", "empty: no scene files"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q in it", err, want)
		}
	}
}
