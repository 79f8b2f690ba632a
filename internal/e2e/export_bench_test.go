package e2e

import (
	"bytes"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/klauspost/compress/zlib"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/export/pdf"
	"figgen/internal/export/raster"
	"figgen/internal/export/runpng"
	"figgen/internal/layout/page"
	"figgen/internal/scene"
	"figgen/pkg/anim"
)

// A drawnAnimation has every step but the last done beforehand.
type drawnAnimation struct {
	export.Source
	pages    []*page.Page
	base     *raster.Base
	pictures []*raster.Picture
	png      *runpng.Encoder
	palette  *anim.Palette
}

func drawAnimation(b *testing.B, name string) *drawnAnimation {
	a := &drawnAnimation{Source: exportSource(b, "paper/"+name, scene.Options{})}
	a.base = raster.NewBase(a.Page(a.Poster), a.DPI)
	for k := range a.Frames {
		a.pages = append(a.pages, a.Page(k))
		a.pictures = append(a.pictures, a.base.Draw(a.pages[k]))
	}
	var colours anim.Histogram
	colours.Add(a.base.Picture)
	a.png, a.palette = runpng.NewEncoder(a.base.Picture, a.DPI), colours.Palette(0.2)
	return a
}

func (a *drawnAnimation) gifFrame(k int) anim.Frame {
	if k == 0 {
		return a.palette.Encode(a.pictures[0], nil)
	}
	return a.palette.Encode(a.pictures[k], a.pictures[k-1])
}

// BenchmarkFrame times each step on one frame of figure 4.4, 1200 × 900 pixels.
// The last two are other ways to a PNG: deflate alone, on the bare rows,
// and the standard library.
func BenchmarkFrame(b *testing.B) {
	a := drawAnimation(b, paperAnimations[0])
	document := pdf.NewWriter(io.Discard, a.Title, a.pages[a.Poster].Shared(a.pages[0]))
	var file bytes.Buffer
	mustSucceed(b, a.png.Encode(&file, a.base.Picture))
	pixels := exporttest.Decode(b, file.Bytes())
	_, stream, _ := bytes.Cut(file.Bytes(), []byte("IDAT"))
	inflater, err := zlib.NewReader(bytes.NewReader(stream))
	mustSucceed(b, err)
	rows, err := io.ReadAll(inflater)
	mustSucceed(b, err)
	deflater, err := zlib.NewWriterLevel(nil, zlib.BestSpeed)
	mustSucceed(b, err)

	for _, step := range []struct {
		name string
		do   func(k int) error
	}{
		{"layout", func(k int) error { a.Page(k); return nil }},
		{"draw", func(k int) error { a.base.Draw(a.pages[k]); return nil }},
		{"draw-uncached", func(k int) error { raster.NewBase(a.pages[k], a.DPI); return nil }},
		{"png", func(k int) error { return a.png.Encode(io.Discard, a.pictures[k]) }},
		{"gif", func(k int) error { a.gifFrame(k); return nil }},
		{"pdf", func(k int) error { return document.WritePage(a.pages[k]) }},
		{"png-klauspost", func(int) error {
			deflater.Reset(io.Discard)
			if _, err := deflater.Write(rows); err != nil {
				return err
			}
			return deflater.Close()
		}},
		{"png-stdlib", func(int) error { return png.Encode(io.Discard, pixels) }},
	} {
		b.Run(step.name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				mustSucceed(b, step.do(i%a.Frames))
			}
		})
	}
}

// BenchmarkFloor only compresses and writes the pixels of the paper's four
// animations, as PNG frames and GIFs, on one core.
func BenchmarkFloor(b *testing.B) {
	var animations []*drawnAnimation
	for _, name := range paperAnimations {
		animations = append(animations, drawAnimation(b, name))
	}
	for b.Loop() {
		dir := b.TempDir()
		for _, a := range animations {
			var frame, gif bytes.Buffer
			w := anim.NewWriter(&gif, anim.Loop)
			for k, picture := range a.pictures {
				frame.Reset()
				mustSucceed(b, a.png.Encode(&frame, picture))
				mustSucceed(b, os.WriteFile(filepath.Join(dir, a.Name+strconv.Itoa(k)), frame.Bytes(), 0o666))
				mustSucceed(b, w.WriteFrame(a.gifFrame(k), 8))
			}
			mustSucceed(b, w.Close())
			mustSucceed(b, os.WriteFile(filepath.Join(dir, a.Name), gif.Bytes(), 0o666))
		}
	}
}

// BenchmarkPaperAnimations takes the four animations from their scene files to
// PNG frames and GIFs in memory, on one worker.
func BenchmarkPaperAnimations(b *testing.B) {
	for b.Loop() {
		for _, name := range paperAnimations {
			exporttest.Write(b, exportSource(b, "paper/"+name, scene.Options{}), 1, "png", "gif")
		}
	}
}

func mustSucceed(b testing.TB, err error) {
	if err != nil {
		b.Helper()
		b.Fatal(err)
	}
}
