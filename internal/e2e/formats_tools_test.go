//go:build tools

package e2e

import (
	"testing"

	"figgen/internal/export/exporttest"
	"figgen/internal/scene"
)

func TestTikZShowsThePaperFigures(t *testing.T) {
	for name, theme := range map[string]string{"fig-1-2-cutting-planes": "gray", "fig-4-6b-br-eps": "dark"} {
		exporttest.CheckTikZ(t, exportSource(t, "paper/"+name, scene.Options{Theme: theme}))
	}
}

func TestOpaquePaperFigureStaysVector(t *testing.T) {
	exporttest.CheckOpaque(t, exportSource(t, "paper/fig-4-4-moving-xbar", scene.Options{}))
}

func TestVideoShowsAPaperAnimation(t *testing.T) {
	src := exportSource(t, "paper/fig-4-4-moving-xbar", scene.Options{DPI: 100})
	frames := make([]int, src.Frames)
	for k := range frames {
		frames[k] = k
	}
	exporttest.CheckVideo(t, src, frames)
}
