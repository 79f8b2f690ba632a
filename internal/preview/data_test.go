package preview

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const vee = "x,y\n-1,1\n0,0\n1,1\n"

func fromData(path string) string {
	return fmt.Sprintf("views = [\"primal\"]\nfunction = { csv = %q }\nparams = { eps = 0 }\n", filepath.ToSlash(path))
}

func TestDataOnlyUnderTheFolders(t *testing.T) {
	s, working, elsewhere := newSite(t), t.TempDir(), t.TempDir()
	t.Chdir(working)
	given := filepath.Dir(s.file)
	sibling := given + "-more"
	if err := os.Mkdir(sibling, 0o755); err != nil {
		t.Fatal(err)
	}
	for _, dir := range []string{given, working, elsewhere, sibling} {
		save(t, filepath.Join(dir, "d.csv"), vee)
	}
	for link, target := range map[string]string{
		"in.csv": filepath.Join(working, "d.csv"), "out.csv": filepath.Join(elsewhere, "d.csv"),
		"broken.csv": filepath.Join(elsewhere, "none.csv"), "door": elsewhere,
	} {
		if err := os.Symlink(target, filepath.Join(given, link)); err != nil {
			t.Skip(err)
		}
	}
	refusal := errOutside.Msg
	for path, want := range map[string]string{
		"d.csv": "", "in.csv": "", filepath.Join(working, "d.csv"): "", "none.csv": "no such file",
		"out.csv": refusal, "broken.csv": refusal, "door/d.csv": refusal, "door/none.csv": refusal,
		filepath.Join(elsewhere, "d.csv"): refusal, filepath.Join(elsewhere, "none.csv"): refusal,
		"../" + filepath.Base(elsewhere) + "/d.csv": refusal, filepath.Join(sibling, "d.csv"): refusal,
	} {
		s.save(fromData(path))
		if got := decode[report](s, s.base).Errors; !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
	for _, path := range []string{"/d.csv", "/web/d.csv", "/scenes/d.csv", s.base + "/d.csv"} {
		if w := s.do(request(http.MethodGet, path)); w.Code != http.StatusNotFound {
			t.Errorf("%s: status %d", path, w.Code)
		}
	}
}

func TestDataFileIsFollowed(t *testing.T) {
	s := newSite(t)
	file := filepath.Join(filepath.Dir(s.file), "d.csv")
	save(t, file, vee)
	s.save(fromData("d.csv"))
	changes := make(chan []string, 16)
	go s.watcher.Watch(t.Context(), s.catalogue.paths, func(files []string) { changes <- files }) //nolint:errcheck // then nothing arrives
	wait := func() {
		t.Helper()
		select {
		case <-changes:
		case <-time.After(patience):
			t.Fatal("no change was seen")
		}
	}
	wait()
	for _, step := range []struct{ next, want string }{
		{"x,y\n-1,20\n0,0\n1,30\n", "[-1, 1]"},
		{"x,y\n-1,oops\n", "[-20, 30]"},
		{vee, "[-20, 30]"}, // the last good data
	} {
		if got := decode[[]numbers](s, s.base+"/frames/0/numbers")[0].Interval; got != step.want {
			t.Errorf("got %s, want %s", got, step.want)
		}
		save(t, file+".new", step.next)
		if err := os.Rename(file+".new", file); err != nil {
			t.Fatal(err)
		}
		wait()
	}
}
