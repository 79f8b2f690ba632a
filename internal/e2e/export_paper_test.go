package e2e

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/export/raster"
	"figgen/internal/layout/theme"
	"figgen/internal/run/build"
	"figgen/internal/scene"
)

var paperAnimations = []string{"fig-4-4-moving-xbar", "fig-4-5-moving-eps", "fig-4-6a-br-lambda", "fig-4-6b-br-eps"}

// exportSource lays out a scene, named by its path under scenes/.
func exportSource(t testing.TB, name string, options scene.Options) export.Source {
	t.Helper()
	s, err := scene.Load(filepath.Join("..", "..", "scenes", name+".toml"), options)
	if err != nil {
		t.Fatal(err)
	}
	src, err := build.Source(s)
	if err != nil {
		t.Fatal(err)
	}
	return src
}

func TestPaperAnimationFiles(t *testing.T) {
	const gifBudget, pngBudget, pdfBudget = 1_450_000, 15_000_000, 600_000
	var gifs, pngs int
	for _, name := range paperAnimations {
		src := exportSource(t, "paper/"+name, scene.Options{})
		files := exporttest.Write(t, src, 1, "png", "gif", "pdf")
		exporttest.CheckSame(t, files, exporttest.Write(t, src, 5, "png", "gif", "pdf"))
		if g := exporttest.CheckGIF(t, files, src); len(g.Image) != 50 || g.LoopCount != 0 {
			t.Errorf("%s.gif has %d frames and a loop count of %d", name, len(g.Image), g.LoopCount)
		}
		if size := len(files[name+".pdf"].Data); size > pdfBudget {
			t.Errorf("%s.pdf takes %d bytes", name, size)
		}
		gifs += len(files[name+".gif"].Data)
		for path, f := range files {
			if strings.HasPrefix(path, name+"/") {
				pngs += len(f.Data)
			}
		}
	}
	if gifs > gifBudget || pngs > pngBudget {
		t.Errorf("the GIFs take %d bytes and the PNG frames %d", gifs, pngs)
	}
}

func TestCachedFramesArePlainFrames(t *testing.T) {
	for _, name := range paperAnimations {
		src := exportSource(t, "paper/"+name, scene.Options{})
		base := raster.NewBase(src.Page(src.Poster), src.DPI)
		for k := 0; k < src.Frames; k += 4 {
			cached, plain := base.Draw(src.Page(k)), raster.NewBase(src.Page(k), src.DPI).Picture
			for y := range plain.Bounds().Dy() {
				if !slices.Equal(cached.Row(y), plain.Row(y)) {
					t.Fatalf("%s: row %d of frame %d differs", name, y, k)
				}
			}
		}
	}
}

// At a low resolution more of the pixels are blends, which is harder on the palette.
func TestGIFsKeepEveryTheme(t *testing.T) {
	for i, name := range theme.Names() {
		src := exportSource(t, "paper/"+paperAnimations[i%len(paperAnimations)], scene.Options{Theme: name, DPI: 60})
		exporttest.CheckGIF(t, exporttest.Write(t, src, 2, "png", "gif"), src)
	}
}
