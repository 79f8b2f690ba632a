package preview

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

func TestEveryAssetHasAType(t *testing.T) {
	s := newSite(t)
	files, err := fs.Glob(web, "web/*")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range append(files, "") {
		if s.get("/"+file).Header().Get("Content-Type") == "" {
			t.Errorf("%q has no content type", file)
		}
	}
}

func TestReport(t *testing.T) {
	s := newSite(t)
	r := decode[report](s, s.base)
	f := r.Figure
	if r.Errors != "" || f.Title != "First" || f.Text != sweep || f.Frames != 5 || f.Poster != 2 || f.FPS != 12 ||
		f.LaTeX != `\input{out/mine.tex}` || !slices.Equal(slices.DeleteFunc(f.Formats, func(name string) bool { return name == "mp4" }), exporttest.OwnFormats()) {
		t.Errorf("got %q and %+v", r.Errors, f)
	}
	if want := []parameter{{"xbar", "", true}, {"eps", "1", false}}; !slices.Equal(f.Parameters, want) {
		t.Errorf("parameters are %v, want %v", f.Parameters, want)
	}
	if still := decode[report](s, s.base+"?set=xbar=1").Figure; still.Frames != 1 || slices.Contains(still.Formats, "gif") {
		t.Errorf("a pinned sweep gives %+v", still)
	}
}

func TestLongTextIsCut(t *testing.T) {
	s := newSite(t)
	s.save(sweep + "#" + strings.Repeat("é", maxText))
	if text := decode[report](s, s.base).Figure.Text; len(text) > maxText+100 || !strings.HasSuffix(text, "é\n… the file goes on") {
		t.Errorf("got %d bytes, ending %q", len(text), text[len(text)-40:])
	}
}

func TestIntervals(t *testing.T) {
	s := newSite(t)
	s.save(edited("abs(x)", "abs(x) + indicator(-1, 1)"))
	for query, want := range map[string]string{
		"0/numbers":             "∅",
		"1/numbers":             "(-∞, 0]",
		"2/numbers":             "[-2, 2]",
		"2/numbers?set=eps=1/2": "[-1.5, 1.5]",
		"3/numbers":             "[0, ∞)",
	} {
		if got := decode[[]numbers](s, s.base+"/frames/"+query)[0].Interval; got != want {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
	}
}

func TestBadSettingsAreReported(t *testing.T) {
	s := newSite(t)
	for _, set := range []string{"eps=-1", "eps=(", "nothing=1", "eps"} {
		if r := decode[report](s, s.base+"?set="+set); r.Errors == "" || r.Figure != nil {
			t.Errorf("%s: got %+v", set, r)
		}
	}
}

func TestBrokenFileKeepsTheLastGoodFigure(t *testing.T) {
	s := newSite(t)
	picture := func() string { return s.get(s.base + "/frames/1/picture").Body.String() }
	before := picture()

	s.save(edited("abs(x)", "abs(x"))
	r := decode[report](s, s.base)
	if !strings.Contains(r.Errors, `5 | expr = "abs(x"`) || r.Figure == nil || picture() != before {
		t.Errorf("broken: got %+v", r)
	}

	s.save(edited("abs(x)", "x^2"))
	if r := decode[report](s, s.base); r.Errors != "" || picture() == before {
		t.Errorf("mended: got %+v", r)
	}
}

func TestListFollowsTheFolder(t *testing.T) {
	s := newSite(t)
	if err := os.Rename(s.file, filepath.Join(filepath.Dir(s.file), "other.toml")); err != nil {
		t.Fatal(err)
	}
	if list := decode[[]entry](s, "/scenes"); len(list) != 1 || !strings.HasSuffix(list[0].Path, "/other.toml") {
		t.Errorf("got %v", list)
	}
	if w := s.do(request(http.MethodGet, s.base)); w.Code != http.StatusNotFound {
		t.Errorf("the scene that has gone gives status %d", w.Code)
	}
}

// flatFolder is an export.Folder that keeps each file under its last name.
type flatFolder string

func (dir flatFolder) Create(name string) (io.WriteCloser, error) {
	return os.Create(filepath.Join(string(dir), filepath.Base(name)))
}

func TestDownloadsAreWhatRenderWrites(t *testing.T) {
	s, out := newSite(t), t.TempDir()
	loaded, err := scene.Load(s.file, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	src, err := build.Source(loaded)
	if err != nil {
		t.Fatal(err)
	}
	if err := export.Write(t.Context(), src, exporttest.OwnFormats(), flatFolder(out), s.workers, nil); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ route, saveAs, rendered string }{
		{"2/download/png", "mine-frame-2.png", "mine.png"},
		{"2/download/svg", "mine-frame-2.svg", "mine.svg"},
		{"2/picture", "", "mine.svg"},
		{"0/download/gif", "mine.gif", "mine.gif"},
		{"0/download/pdf", "mine.pdf", "mine.pdf"},
		{"0/download/tex", "mine.tex", "mine.tex"},
		{"0/download/csv", "mine.csv", "mine.csv"},
		{"0/download/sheet", "mine-sheet.pdf", "mine-sheet.pdf"},
	} {
		w := s.get(s.base + "/frames/" + test.route)
		if want, err := os.ReadFile(filepath.Join(out, test.rendered)); err != nil || !bytes.Equal(w.Body.Bytes(), want) {
			t.Errorf("%s differs from %s (%v)", test.route, test.rendered, err)
		}
		if got := w.Header().Get("Content-Disposition"); !strings.HasSuffix(got, test.saveAs) {
			t.Errorf("%s is saved as %q, want %s", test.route, got, test.saveAs)
		}
	}
	if s.get(s.base+"/frames/1/download/svg").Body.String() != s.get(s.base+"/frames/1/picture").Body.String() {
		t.Error("the download is not the frame in view")
	}
	if files, err := os.ReadDir(filepath.Dir(s.file)); err != nil || len(files) != 1 {
		t.Errorf("the scene's folder holds %v (%v)", files, err)
	}
}

func TestCacheIsBounded(t *testing.T) {
	var c cache
	first := c.use("first", 1)
	for i := range 2 * maxVariants {
		c.use(fmt.Sprint(i), 1)
		if c.use("first", 1) != first {
			t.Fatal("the variant in use was dropped")
		}
	}
	if len(c.recent) != maxVariants {
		t.Errorf("%d variants are kept, want %d", len(c.recent), maxVariants)
	}
	if c.use("huge", maxCachedBytes); len(c.recent) != 1 {
		t.Errorf("%d variants are kept beside one that fills the cache", len(c.recent)-1)
	}
}
