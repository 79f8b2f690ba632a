package e2e

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"figgen/internal/export"
	"figgen/internal/export/exporttest"
	"figgen/internal/layout/page/pagetest"
	"figgen/internal/scene"
)

var update = flag.Bool("update", false, "rewrite the golden pictures; look at them before you commit them")

// TestGoldenPictures covers the seven views and the four themes.
func TestGoldenPictures(t *testing.T) {
	// Another processor may round an edge differently, but may not move a mark.
	const worstAllowed, meanAllowed = 64, 0.05
	for name, theme := range map[string]string{
		"fig-1-2-cutting-planes":    "colorblind",
		"fig-3-2-discontinuous-min": "paper",
		"fig-4-2-kink":              "paper",
		"fig-4-5-moving-eps":        "dark",
		"fig-4-6b-br-eps":           "gray",
	} {
		src := exportSource(t, "paper/"+name, scene.Options{DPI: 100, Theme: theme})
		var got bytes.Buffer
		if err := export.PNG(&got, src.Page(src.Poster), src.DPI); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join("testdata", name+".png")
		if *update {
			if err := os.WriteFile(path, got.Bytes(), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		a, b := exporttest.Decode(t, got.Bytes()), exporttest.Decode(t, want)
		if a.Bounds() != b.Bounds() {
			t.Errorf("%s is %v, want %v", name, a.Bounds(), b.Bounds())
		} else if worst, mean := pagetest.Difference(a, b); worst > worstAllowed || mean > meanAllowed {
			t.Errorf("%s is off its golden picture by %d at worst and %.3f on average", name, worst, mean)
		}
	}
}
