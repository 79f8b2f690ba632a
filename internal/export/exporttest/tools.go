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
	poppler := func(k int) []byte {
		page := strconv.Itoa(k + 1)
		return Run(t, dir, "pdftoppm", "-png", "-r", dpi, "-f", page, "-l", page, pdf)
	}
	poster := Decode(t, files[src.Name+".png"].Data)
	checkAgree(t, src.Name+".svg", Run(t, dir, "rsvg-convert", "-d", dpi, "-p", dpi, src.Name+".svg"), zoom, poster)
	checkAgree(t, pdf, poppler(src.Poster), zoom, poster)
	if src.Animated {
		checkAgree(t, "page 2 of "+pdf, poppler(1), zoom, Frame(t, files, src.Name, 1))
		files[src.Name+".gif"].Data = Run(t, dir, "gifsicle", "--unoptimize", src.Name+".gif")
		CheckGIF(t, files, src)
	}
}

// checkAgree compares a viewer's picture with ours, both blurred to half our size.
// Then anti-aliasing matters little, but a dash out of place or a wrong tint shows.
func checkAgree(t testing.TB, name string, viewed []byte, zoom int, ours image.Image) {
	t.Helper()
	const worstAllowed, meanAllowed = 48, 1.2
	theirs, full := Decode(t, viewed), image.Rectangle{Max: ours.Bounds().Size().Mul(zoom)}
	if extra := theirs.Bounds().Size().Sub(full.Size()); max(extra.X, -extra.X, extra.Y, -extra.Y) > zoom {
		t.Fatalf("%s is %v pixels, want %v", name, theirs.Bounds().Size(), full.Size())
	}
	half := func(m image.Image, part image.Rectangle) image.Image {
		small := image.NewRGBA(image.Rectangle{Max: ours.Bounds().Size().Div(2)})
		draw.BiLinear.Scale(small, small.Rect, m, part.Intersect(m.Bounds()), draw.Src, nil)
		return small
	}
	worst, mean := pagetest.Difference(half(theirs, full), half(ours, ours.Bounds()))
	t.Logf("%s is off the PNG by %d at worst and %.3f on average", name, worst, mean)
	if worst > worstAllowed || mean > meanAllowed {
		t.Errorf("%s disagrees with the PNG", name)
	}
}
