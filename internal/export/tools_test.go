//go:build tools

package export_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

func TestViewersAgreeWithPNG(t *testing.T) {
	exporttest.CheckViewers(t, source("a", 9))
}

func TestTikZAgreesWithPDF(t *testing.T) { exporttest.CheckTikZ(t, source("a", 9)) }

func TestOpaqueStaysVector(t *testing.T) { exporttest.CheckOpaque(t, source("a", 9)) }

func TestOpaqueShapesLieDeep(t *testing.T) {
	src := source("a", 0)
	src.Opaque, src.Page = true, func(int) *page.Page {
		p := &page.Page{Width: 144, Height: 108, Background: pagetest.White}
		for k := range 30 {
			p.Items = append(p.Items, pagetest.Block(pagetest.Box(float64(4*k), 8, 140, float64(100-2*k)), color.NRGBA{uint8(8 * k), 0, 90, 20}))
		}
		return p
	}
	exporttest.CheckViewers(t, src)
	exporttest.CheckTikZ(t, src)
}

func TestTikZCompilesUpToItsWarning(t *testing.T) {
	for name, add := range crowds {
		t.Run(name, func(t *testing.T) {
			n := sort.Search(200_000, func(n int) bool { return export.Doubts(crowded(n, add), []string{"tikz"}) != nil })
			dir := t.TempDir()
			exporttest.Save(t, dir, exporttest.Write(t, crowded(n-1, add), 1, "tikz"))
			exporttest.Save(t, dir, fstest.MapFS{"doc.tex": {Data: []byte(`\documentclass{article}\usepackage{tikz}\begin{document}\input{a.tikz}\end{document}`)}})
			exporttest.LaTeX(t, dir, "doc.tex", 1)
		})
	}
}

func TestLongPathsAgreeWithPDF(t *testing.T) {
	for _, add := range crowds {
		exporttest.CheckTikZ(t, crowded(1200, add))
	}
}

func TestTikZTextUnderSpanishBabel(t *testing.T) {
	run, err := mathtext.Typeset("coste en € «neto» $[0.750, 2.207]$")
	if err != nil {
		t.Fatal(err)
	}
	src, dir := source("a", 0), t.TempDir()
	src.Page = func(int) *page.Page {
		return &page.Page{Width: 144, Height: 108, Background: pagetest.White,
			Items: []page.Item{{Text: page.Text{Run: run, At: geom.Pt(4, 50), Size: 9}, Fill: color.NRGBA{200, 0, 0, 255}}}}
	}
	exporttest.CheckTikZ(t, src)
	exporttest.Save(t, dir, exporttest.Write(t, src, 1, "tikz"))
	exporttest.Save(t, dir, fstest.MapFS{"doc.tex": {Data: []byte(`\documentclass{article}\usepackage[spanish]{babel}\usepackage{tikz,amsmath,amssymb}
\begin{document}\input{a.tikz}\end{document}`)}})
	exporttest.LaTeX(t, dir, "doc.tex", 1)
	if text := string(exporttest.Run(t, dir, "pdftotext", "latex/doc.pdf", "-")); !strings.Contains(text, "neto") || !strings.Contains(text, "[0.750, 2.207]") {
		t.Errorf("the text is %q", text)
	}
}

func TestVideoPlaysTheFrames(t *testing.T) {
	src := source("a", 4)
	src.DPI, src.FPS, src.Hold, src.Playback = 301.5, 2.5, 0.8, "bounce" // an odd width
	exporttest.CheckVideo(t, src, []int{0, 1, 2, 3, 3, 3, 2, 1})
}

// showing is a document of nothing but the snippet a.tex.
func showing(t *testing.T, files fstest.MapFS) (dir string) {
	t.Helper()
	dir = t.TempDir()
	files["doc.tex"] = &fstest.MapFile{Data: []byte(`\documentclass{article}\usepackage{graphicx}\hoffset=-1in \voffset=-1in
\begin{document}\sbox0{\input{a}}\pdfpagewidth=\wd0 \pdfpageheight=\ht0 \shipout\box0 \end{document}`)}
	exporttest.Save(t, dir, files)
	return dir
}

func TestWithoutAnimateTheSnippetShowsThePoster(t *testing.T) {
	src := source("a", 9)
	dir := showing(t, exporttest.Write(t, src, 1, "tex"))
	exporttest.LaTeX(t, dir, "doc.tex", 1)
	shown := func(pdf, page string) image.Image {
		return exporttest.Decode(t, exporttest.Run(t, dir, "pdftoppm", "-png", "-W", "290", "-H", "220", "-f", page, "-l", page, pdf))
	}
	_, offPoster := pagetest.Difference(shown("latex/doc.pdf", "1"), shown("a.pdf", "5"))
	_, offOther := pagetest.Difference(shown("latex/doc.pdf", "1"), shown("a.pdf", "4"))
	if info := string(exporttest.Run(t, dir, "pdfinfo", "latex/doc.pdf")); 3*offPoster > offOther || !regexp.MustCompile(`JavaScript: +no`).MatchString(info) {
		t.Errorf("the page is off the poster by %.2f, and off the frame before by %.2f\n%s", offPoster, offOther, info)
	}
}

func TestUnderDvipsTheSnippetSaysHowToMakeItsEPS(t *testing.T) {
	src := source("a", 9)
	src.Opaque = true
	dir := showing(t, exporttest.Write(t, src, 1, "tex"))
	latex := exec.CommandContext(t.Context(), "latex", "-interaction=nonstopmode", "-halt-on-error", "doc.tex")
	latex.Dir = dir
	const command = "pdftops -eps -f 5 -l 5 a.pdf"
	if log, err := latex.Output(); err == nil || !strings.Contains(string(log), command) {
		t.Fatalf("latex: %v\n%s", err, log)
	}
	exporttest.Run(t, dir, "pdftops", strings.Fields(command)[1:]...)
	exporttest.Run(t, dir, "latex", latex.Args[1:]...)
	if ps := exporttest.Run(t, dir, "dvips", "-q", "-f", "doc.dvi"); !strings.Contains(string(ps), "%%BeginDocument: a.eps") {
		t.Error("the PostScript does not hold the figure")
	}
}

// measure compiles an article with the given body, in which \measure{SETUP}{FILE}
// inputs a file. It gives the width and height of each, in page points.
func measure(t *testing.T, dir, packages, body string) (sizes [][2]float64) {
	t.Helper()
	exporttest.Save(t, dir, fstest.MapFS{"doc.tex": {Data: []byte(`\documentclass{article}
\usepackage{` + packages + `}
\newcommand\measure[2]{{#1\sbox0{\input{#2}}\typeout{size \the\wd0 \the\ht0}\noindent\usebox0\par}}
\begin{document}
` + body + `\end{document}
`)}})
	for _, m := range regexp.MustCompile(`size ([\d.]+)pt([\d.]+)pt`).FindAllStringSubmatch(exporttest.LaTeX(t, dir, "doc.tex", 2), -1) {
		var size [2]float64
		for i := range size {
			v, err := strconv.ParseFloat(m[i+1], 64)
			if err != nil {
				t.Fatal(err)
			}
			size[i] = v * 72 / 72.27
		}
		sizes = append(sizes, size)
	}
	return sizes
}

// eachKind tries stills and animations, as PDF and as PNG.
func eachKind(t *testing.T, try func(t *testing.T, frames int, format, packages string)) {
	for _, format := range []string{"pdf", "png"} {
		for frames, packages := range map[int]string{0: "graphicx", 1: "graphicx,animate", 2: "graphicx", 3: "graphicx,animate"} {
			t.Run(fmt.Sprint(format, frames), func(t *testing.T) { try(t, frames, format, packages) })
		}
	}
}

func TestSnippetKeepsItsSizeOrShrinks(t *testing.T) {
	eachKind(t, func(t *testing.T, frames int, format, packages string) {
		dir, src := t.TempDir(), source("a", frames)
		src.Playback, src.FPS = "bounce", 7.5
		files := exporttest.Write(t, src, 1, "tex", format)
		exporttest.Save(t, dir, files)
		exporttest.Save(t, filepath.Join(dir, "my figures", "v1.2"), files)
		got := measure(t, dir, packages, `\measure{}{a}\measure{}{./a.tex}\measure{}{my figures/v1.2/a}
\measure{\linewidth=72bp}{a}\measure{\textheight=45bp}{a}
{\hsize=100bp \linewidth=\hsize \input{a}\par}`)
		want := [][2]float64{{144, 108}, {144, 108}, {144, 108}, {72, 54}, {48, 36}}
		for i := range want {
			if len(got) != len(want) || math.Abs(got[i][0]-want[i][0])+math.Abs(got[i][1]-want[i][1]) > 0.1 {
				t.Fatalf("the sizes are %v, want %v", got, want)
			}
		}
	})
}

func TestNamesWorkOrAreRefused(t *testing.T) {
	names := []string{"my figure", "fig_1", "v1.2.final", "a.pdf", "a.png", ".a", "-a", "Brøndsted é", "ε-凸"}
	for _, r := range "!\"#$%&'()*+,:;<=>?@[\\]^`{|}~" {
		names = append(names, fmt.Sprintf("a%cb", r))
	}
	eachKind(t, func(t *testing.T, frames int, format, packages string) {
		dir, count := t.TempDir(), 0
		var body strings.Builder
		for i, name := range names {
			src := source(name, frames)
			if _, _, err := export.Plan(src, []string{"tex"}); err != nil && i >= 9 {
				continue
			}
			exporttest.Save(t, filepath.Join(dir, strconv.Itoa(i)), exporttest.Write(t, src, 1, "tex", format))
			fmt.Fprintf(&body, "\\measure{}{%d/%s.tex}\n", i, name)
			count++
		}
		if got := measure(t, dir, packages, body.String()); len(got) != count {
			t.Errorf("%d of %d figures were included", len(got), count)
		}
	})
}
