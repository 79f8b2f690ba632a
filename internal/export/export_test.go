package export_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

// source is an animation of n frames, or a still if n is 0.
func source(name string, n int) export.Source {
	return export.Source{
		Name: name, Title: "A test", Frames: max(n, 1), Animated: n > 0, DPI: 200, FPS: 12, Poster: n / 2,
		Page:     pagetest.Frame,
		Sheet:    func() *page.Page { return pagetest.Frame(7) },
		Geometry: func(w io.Writer) error { _, err := io.WriteString(w, "{}"); return err },
		CSV:      func(w io.Writer) error { _, err := io.WriteString(w, "frame\n0\n"); return err },
	}
}

func TestWriteMakesWhatPlanLists(t *testing.T) {
	all := strings.Join(exporttest.OwnFormats(), " ")
	for _, c := range []struct {
		frames                  int
		formats, files, skipped string
	}{
		{2, all, "a.png a/a-0.png a/a-1.png a.gif a.pdf a.svg a.tex a.csv a-sheet.pdf a.json a.tikz a.html", ""},
		{0, all, "a.png a.pdf a.svg a.tex a.csv a.json a.tikz a.html", "gif sheet"},
		{1, "tex gif gif", "a.gif a.pdf a.tex", ""},
		{1, "tex png", "a.png a/a-0.png a.tex", ""},
	} {
		src, formats := source("a", c.frames), strings.Fields(c.formats)
		files, skipped, err := export.Plan(src, formats)
		if err != nil || strings.Join(files, " ") != c.files || strings.Join(skipped, " ") != c.skipped {
			t.Errorf("%s: planned %v, skipped %v, error %v", c.formats, files, skipped, err)
		}
		slices.Sort(files)
		if got := slices.Sorted(maps.Keys(exporttest.Write(t, src, 2, formats...))); !slices.Equal(got, files) {
			t.Errorf("%s: wrote %v", c.formats, got)
		}
	}
}

func TestPlanRefuses(t *testing.T) {
	fast := source("a", 2)
	fast.FPS = 60
	for _, c := range []struct {
		src            export.Source
		format, reason string
	}{
		{source("a", 0), "jpeg", `unknown format "jpeg"`},
		{fast, "gif", "at most 50"},
		{source("50%", 0), "tex", "TeX gives `%` a meaning"},
		{source("a  b", 0), "tex", "two spaces"},
		{source("a ", 2), "tex", "either end"},
	} {
		if _, _, err := export.Plan(c.src, []string{c.format}); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("error %v, want %q", err, c.reason)
		}
		if _, _, err := export.Plan(c.src, []string{"png", "pdf"}); err != nil {
			t.Errorf("without %s: %v", c.format, err)
		}
	}
}

func TestBytesDoNotDependOnJobs(t *testing.T) {
	src := source("a", 14)
	src.Playback, src.Opaque = "bounce", true
	exporttest.CheckSame(t, exporttest.Write(t, src, 1, exporttest.OwnFormats()...), exporttest.Write(t, src, 7, exporttest.OwnFormats()...))
}

func TestFramesAreThePages(t *testing.T) {
	src := source("a", 5)
	files := exporttest.Write(t, src, 2, "png")
	for k := range src.Frames {
		var plain bytes.Buffer
		if err := export.PNG(&plain, src.Page(k), src.DPI); err != nil {
			t.Fatal(err)
		}
		if worst, _ := pagetest.Difference(exporttest.Decode(t, plain.Bytes()), exporttest.Frame(t, files, "a", k)); worst > 0 {
			t.Errorf("frame %d is off by %d", k, worst)
		}
	}
	if !bytes.Equal(files["a.png"].Data, files["a/a-2.png"].Data) {
		t.Error("a.png is not the poster frame")
	}
}

func TestGIFPlayback(t *testing.T) {
	for playback, want := range map[string]string{"loop": "0 [8 9 8 108]", "once": "-1 [8 9 8 108]", "bounce": "0 [8 9 8 108 9 8]"} {
		src := source("a", 4)
		src.Playback, src.Hold = playback, 1
		g := exporttest.CheckGIF(t, exporttest.Write(t, src, 3, "png", "gif"), src)
		if got := fmt.Sprint(g.LoopCount, g.Delay); got != want {
			t.Errorf("%s: loop count and delays are %s, want %s", playback, got, want)
		}
	}
}

func TestGIFHasColoursThatOneFrameBrings(t *testing.T) {
	src := source("a", 9)
	src.Page = func(k int) *page.Page {
		p := pagetest.Frame(k)
		p.Background = color.NRGBA{20, 22, 30, 255}
		if k == 7 {
			p.Items = append(p.Items,
				pagetest.Block(pagetest.Box(0, 0, 100, 108), color.NRGBA{255, 0, 200, 70}),
				pagetest.Block(pagetest.Box(40, 0, 144, 90), color.NRGBA{250, 190, 0, 90}))
		}
		return p
	}
	exporttest.CheckGIF(t, exporttest.Write(t, src, 2, "png", "gif"), src)
}

func TestPDFStoresWhatFramesShareOnce(t *testing.T) {
	forms := func(frames int) int {
		return bytes.Count(exporttest.Write(t, source("a", frames), 2, "pdf")["a.pdf"].Data, []byte("/Subtype/Form"))
	}
	if few, many := forms(4), forms(40); few != 4 || many != 4 {
		t.Errorf("4 frames have %d forms and 40 have %d, want two glyphs and two stretches", few, many)
	}
}

func TestSVGEscapesText(t *testing.T) {
	var b bytes.Buffer
	if err := export.SVG(&b, pagetest.Frame(1), "<a> & \"b\"\x00\x1b\xff é"); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Width string `xml:"width,attr"`
		Label string `xml:"aria-label,attr"`
		Title string `xml:"title"`
	}
	const want = "<a> & \"b\"\ufffd\ufffd\ufffd é"
	if err := xml.Unmarshal(b.Bytes(), &svg); err != nil || svg.Width != "144pt" || svg.Title != want || svg.Label != want {
		t.Errorf("read %+v, error %v", svg, err)
	}
}

func TestTwoFramesShareNoSVGID(t *testing.T) {
	var both bytes.Buffer
	for k := range 2 {
		if err := export.SVG(&both, pagetest.Frame(k), "a"); err != nil {
			t.Fatal(err)
		}
	}
	ids := regexp.MustCompile(` id="([\w-]+)"`).FindAllStringSubmatch(both.String(), -1)
	if len(ids) != 2 || ids[0][1] == ids[1][1] || !strings.Contains(both.String(), "url(#"+ids[1][1]+")") {
		t.Errorf("the ids are %q", ids)
	}
}

func TestOpaqueFilesHaveNoOpacity(t *testing.T) {
	for _, opaque := range []bool{false, true} {
		src := source("a", 3)
		src.Opaque = opaque
		for name, f := range exporttest.Write(t, src, 2, "pdf", "svg", "tikz", "sheet") {
			if regexp.MustCompile(`opacity|<</(ca|CA) `).Match(f.Data) == opaque {
				t.Errorf("%s is wrong when opaque is %v", name, opaque)
			}
		}
	}
}

func TestTeXCarriesTheSweep(t *testing.T) {
	src := source("a", 6)
	src.FPS = 7.5
	for _, c := range []struct{ playback, format, options, frames string }{
		{"loop", "pdf", "[autoplay,loop,poster=3,", "a}{}{}%\n"},
		{"once", "png", "[autoplay,poster=3,", "a/a-}{0}{5}%\n"},
		{"bounce", "tex", "[autoplay,palindrome,poster=3,", "a}{}{}%\n"},
	} {
		src.Playback = c.playback
		tex := string(exporttest.Write(t, src, 1, "tex", c.format)["a.tex"].Data)
		if !strings.Contains(tex, c.options) || !strings.Contains(tex, "{7.5}") || !strings.Contains(tex, c.frames) {
			t.Errorf("%s with %s:\n%s", c.playback, c.format, tex)
		}
	}
}
