//go:build tools

package exporttest

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/draw"

	"figgen/internal/export"
	"figgen/internal/layout/page/pagetest"
)

// Save writes files under a folder.
func Save(t testing.TB, dir string, files fstest.MapFS) {
	t.Helper()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
}

// Run runs a program in a folder, and gives its output. The program must exist,
// succeed and print nothing on standard error.
func Run(t testing.TB, dir, program string, args ...string) []byte {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = dir, &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s %q: %v\n%s%s", program, args, err, out[max(0, len(out)-1500):], &complaints)
	}
	return out
}

var complaint = regexp.MustCompile(`(?im)^.*(warning|overfull|underfull).*$`)

// LaTeX compiles a document, with dir as the working folder, and gives its log.
// The last pass must not warn. The PDF goes to dir/latex.
func LaTeX(t testing.TB, dir, document string, passes int) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Join(dir, "latex"), 0o777); err != nil {
		t.Fatal(err)
	}
	var log []byte
	for range passes {
		log = Run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-output-directory=latex", document)
	}
	for _, line := range complaint.FindAll(log, -1) {
		t.Errorf("%s: %s", filepath.Base(document), line)
	}
	return string(log)
}

// CheckViewers writes a source, and has qpdf, poppler, rsvg and gifsicle read it.
// What they show must agree with the PNG files.
func CheckViewers(t testing.TB, src export.Source) {
	t.Helper()
	dir, files := t.TempDir(), Write(t, src, 2, "png", "gif", "pdf", "svg", "sheet")
	Save(t, dir, files)
	for name := range files {
		if strings.HasSuffix(name, ".pdf") {
			Run(t, dir, "qpdf", "--check", name)
		}
	}
	pdf := src.Name + ".pdf"
	if got := string(Run(t, dir, "qpdf", "--show-npages", pdf)); got != fmt.Sprintln(src.Frames) {
		t.Errorf("%s has %s pages, want %d", pdf, got, src.Frames)
	}

	// The viewers draw at a multiple of the size, which takes their habit of
	// moving edges to whole pixels out of the comparison.
	const zoom = 4
	dpi := fmt.Sprint(zoom * src.DPI)
	poster := Decode(t, files[src.Name+".png"].Data)
	checkAgree(t, src.Name+".svg", Run(t, dir, "rsvg-convert", "-d", dpi, "-p", dpi, src.Name+".svg"), zoom, 2, poster)
	checkAgree(t, pdf, poppler(t, dir, pdf, src.Poster, zoom*src.DPI), zoom, 2, poster)
	if src.Animated {
		checkAgree(t, "page 2 of "+pdf, poppler(t, dir, pdf, 1, zoom*src.DPI), zoom, 2, Frame(t, files, src.Name, 1))
		files[src.Name+".gif"].Data = Run(t, dir, "gifsicle", "--unoptimize", src.Name+".gif")
		CheckGIF(t, files, src)
	}
}

// CheckTikZ compiles a source's TikZ picture inside a dashed one, and compares it with the PDF.
func CheckTikZ(t testing.TB, src export.Source) {
	t.Helper()
	dir, files := t.TempDir(), Write(t, src, 2, "pdf", "tikz")
	Save(t, dir, files)
	const dpi, blur = 400, 8 // TeX's glyphs lie a little off ours
	ours := Decode(t, poppler(t, dir, src.Name+".pdf", src.Poster, dpi))
	for kind, picture := range map[string]string{
		"tikz": `\input{` + src.Name + `.tikz}`,
		"pdf":  fmt.Sprintf(`\includegraphics[page=%d]{%s.pdf}`, src.Poster+1, src.Name),
	} {
		Save(t, dir, fstest.MapFS{kind + ".tex": {Data: []byte(`\documentclass{article}
\usepackage{tikz,amsmath,amssymb}\hoffset=-1in \voffset=-1in
\begin{document}\itshape
\sbox0{\tikz[dashed, line cap=round]\node[inner sep=0pt]{` + picture + `};}
\pdfpagewidth=\wd0 \pdfpageheight=\ht0 \shipout\box0
\end{document}`)}})
		LaTeX(t, dir, kind+".tex", 1)
		checkAgree(t, kind+" in a dashed picture", poppler(t, dir, "latex/"+kind+".pdf", 0, dpi), 1, blur, ours)
	}
}

// CheckOpaque fails unless the opaque files of a source look like its PNG file, and stay vector as EPS.
func CheckOpaque(t testing.TB, src export.Source) {
	t.Helper()
	for _, opaque := range []bool{false, true} {
		src.Opaque = opaque
		dir := t.TempDir()
		Save(t, dir, Write(t, src, 2, "pdf"))
		eps := Run(t, dir, "pdftops", "-eps", "-f", "1", "-l", "1", src.Name+".pdf", "-")
		if _, body, _ := strings.Cut(string(eps), "%%EndSetup"); strings.Contains(body, "/ImageType") == opaque {
			t.Errorf("when opaque is %v, the EPS file should hold a bitmap: %v", opaque, !opaque)
		}
	}
	CheckViewers(t, src)
	CheckTikZ(t, src)
}

// CheckVideo has ffmpeg decode a source's video, which must show the given frames.
func CheckVideo(t testing.TB, src export.Source, frames []int) {
	t.Helper()
	const meanAllowed = 2.5 // thin lines lose some colour to yuv420p
	dir, files, name := t.TempDir(), Write(t, src, 2, "png", "mp4"), src.Name+".mp4"
	Save(t, dir, fstest.MapFS{name: files[name]})
	CheckSame(t, files, Write(t, src, 1, "png", "mp4"))
	got := Run(t, dir, "ffprobe", "-v", "error", "-of", "csv=p=0", name,
		"-show_entries", "stream=codec_name,pix_fmt,color_range,color_space,color_transfer,color_primaries,duration,nb_frames")
	if want := fmt.Sprintf("h264,yuv420p,tv,bt709,iec61966-2-1,bt709,%f,%d\n", float64(len(frames))/src.FPS, len(frames)); string(got) != want {
		t.Errorf("%s is %s, want %s", name, got, want)
	}
	Run(t, dir, "ffmpeg", "-v", "error", "-i", name, "-sws_flags", "accurate_rnd+full_chroma_int", "-start_number", "0", "%d.png")
	for i, k := range frames {
		decoded, err := os.ReadFile(filepath.Join(dir, strconv.Itoa(i)+".png"))
		if err != nil {
			t.Fatal(err)
		}
		want := Frame(t, files, src.Name, k)
		shown := image.NewRGBA(want.Bounds())
		draw.Copy(shown, image.Point{}, Decode(t, decoded), want.Bounds(), draw.Src, nil)
		_, mean := pagetest.Difference(shown, want)
		_, meanOfOther := pagetest.Difference(shown, Frame(t, files, src.Name, (k+1)%src.Frames))
		if mean > meanAllowed || mean > meanOfOther {
			t.Errorf("%s: picture %d is off frame %d by %.2f, and off the next by %.2f", name, i, k, mean, meanOfOther)
		}
	}
}

// poppler draws page k of a PDF file, counted from 0.
func poppler(t testing.TB, dir, pdf string, k int, dpi float64) []byte {
	t.Helper()
	page := strconv.Itoa(k + 1)
	return Run(t, dir, "pdftoppm", "-png", "-r", fmt.Sprint(dpi), "-f", page, "-l", page, pdf)
}

// checkAgree compares a viewer's picture with ours, both shrunk to 1/blur of our size.
// Then anti-aliasing matters little, but a dash out of place or a wrong tint shows.
func checkAgree(t testing.TB, name string, viewed []byte, zoom, blur int, ours image.Image) {
	t.Helper()
	const worstAllowed, meanAllowed = 48, 1.2
	theirs, full := Decode(t, viewed), image.Rectangle{Max: ours.Bounds().Size().Mul(zoom)}
	if extra := theirs.Bounds().Size().Sub(full.Size()); max(extra.X, -extra.X, extra.Y, -extra.Y) > zoom {
		t.Fatalf("%s is %v pixels, want %v", name, theirs.Bounds().Size(), full.Size())
	}
	shrunk := func(m image.Image, part image.Rectangle) image.Image {
		small := image.NewRGBA(image.Rectangle{Max: ours.Bounds().Size().Div(blur)})
		draw.BiLinear.Scale(small, small.Rect, m, part.Intersect(m.Bounds()), draw.Src, nil)
		return small
	}
	worst, mean := pagetest.Difference(shrunk(theirs, full), shrunk(ours, ours.Bounds()))
	t.Logf("%s is off by %d at worst and %.3f on average", name, worst, mean)
	if worst > worstAllowed || mean > meanAllowed {
		t.Errorf("%s disagrees with our own picture", name)
	}
}
