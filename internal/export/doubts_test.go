package export_test

import (
	"fmt"
	"image/color"
	"math"
	"strings"
	"testing"

	"figgen/internal/export"
	"figgen/internal/geom"
	"figgen/internal/layout/page"
	"figgen/internal/layout/page/pagetest"
)

// crowds add a point to an item, as one more dot or as one more corner of a line.
var crowds = map[string]func(*page.Item, geom.Point){
	"dots": func(it *page.Item, at geom.Point) {
		it.Fill = color.NRGBA{0, 0, 200, 128}
		it.Path.Circle(at, 1.3)
	},
	"line": func(it *page.Item, at geom.Point) {
		if it.Stroked() {
			it.Path.LineTo(at)
			return
		}
		it.Stroke = page.Stroke{Color: color.NRGBA{200, 0, 0, 255}, Width: 1, On: 6, Off: 3}
		it.Path.MoveTo(at)
	},
}

// crowded is a still with a spiral of n points.
func crowded(n int, add func(*page.Item, geom.Point)) export.Source {
	var it page.Item
	for k := range n {
		t := float64(k) / float64(n)
		add(&it, geom.Pt(200+90*t*math.Cos(30*t), 105+90*t*math.Sin(30*t)))
	}
	src := source("a", 0)
	src.Page = func(int) *page.Page {
		return &page.Page{Width: 300, Height: 200, Background: pagetest.White, Items: []page.Item{it}}
	}
	return src
}

func TestDoubtOfALargeTikZPicture(t *testing.T) {
	for n, want := range map[int]int{7000: 0, 20_000: 1} {
		if got := export.Doubts(crowded(n, crowds["dots"]), []string{"pdf", "tikz"}); len(got) != want {
			t.Errorf("%d dots give %v", n, got)
		}
	}
}

func TestDoubtOfAVideoPastItsLevel(t *testing.T) {
	doubts := func(width, fps float64) []export.Doubt {
		src := source("a", 2) // 2 by 1.5 inches
		src.DPI, src.FPS = width/2, fps
		return export.Doubts(src, []string{"mp4"})
	}
	if got := doubts(3200, 30); got != nil {
		t.Errorf("got %v", got)
	}
	for _, c := range [][2]float64{{3840, 12}, {3200, 50}} {
		var width float64
		got := doubts(c[0], c[1])
		if len(got) != 1 || !strings.Contains(got[0].Msg, "level 5.1") {
			t.Fatalf("%v gives %v", c, got)
		}
		if _, err := fmt.Sscanf(got[0].Hint, "make it at most %f", &width); err != nil || doubts(width, c[1]) != nil {
			t.Errorf("the hint does not work: %s", got[0].Hint)
		}
	}
}
