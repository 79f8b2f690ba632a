package preview

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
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

func TestDownloadsOfOneFrame(t *testing.T) {
	s := newSite(t)
	for _, format := range []string{"png", "svg", "json", "tikz"} {
		first, last := s.get(s.base+"/frames/0/download/"+format), s.get(s.base+"/frames/4/download/"+format)
		if name := last.Header().Get("Content-Disposition"); first.Body.String() == last.Body.String() || !strings.HasSuffix(name, "mine-frame-4."+format) {
			t.Errorf("%s does not follow the frame: %s", format, name)
		}
	}
}

func TestVideoWithoutFFmpeg(t *testing.T) {
	s, bin := newSite(t), t.TempDir()
	t.Setenv("PATH", bin)
	refused := func(status int, says string) {
		t.Helper()
		w := s.do(request(http.MethodGet, s.base+"/frames/0/download/mp4"))
		if w.Code != status || !strings.Contains(w.Body.String(), says) || w.Header().Get("Content-Disposition") != "" {
			t.Errorf("status %d, headers %v: %s", w.Code, w.Header(), w.Body)
		}
	}
	refused(http.StatusNotImplemented, "not on the PATH")
	if runtime.GOOS == "windows" {
		return
	}
	if err := os.WriteFile(filepath.Join(bin, "ffmpeg"), []byte("#!/bin/sh\nexit 1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	refused(http.StatusInternalServerError, "libx264")
}

func TestCacheIsBounded(t *testing.T) {
	var r recent[int]
	first := r.use("first", 1, maxVariants)
	for i := range 2 * maxVariants {
		r.use(fmt.Sprint(i), 1, maxVariants)
		if r.use("first", 1, maxVariants) != first {
			t.Fatal("the variant in use was dropped")
		}
	}
	if len(r) != maxVariants {
		t.Errorf("%d variants are kept, want %d", len(r), maxVariants)
	}
	if r.use("huge", maxCachedBytes, maxVariants); len(r) != 1 {
		t.Errorf("%d variants are kept beside one that fills the cache", len(r)-1)
	}
}

func TestLastGoodFunctionTakesAnySettings(t *testing.T) {
	s := newSite(t)
	interval := func(query string) string { return decode[[]numbers](s, s.base+"/frames/2/numbers"+query)[0].Interval }
	interval("")
	s.save(edited("abs(x)", "2abs(x)"))
	interval("?set=eps=2")
	s.save(edited("abs(x)", "abs(x"))
	for _, query := range []string{"", "?set=eps=2", "?set=eps=3"} {
		if got := interval(query); got != "[-2, 2]" {
			t.Errorf("%q gives %s", query, got)
		}
	}
}
