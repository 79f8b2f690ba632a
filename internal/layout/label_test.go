package layout

import (
	"math"
	"math/rand/v2"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
)

var unitSquare = mark.Box{X: mark.Span{Hi: 1}, Y: mark.Span{Hi: 1}}

func onePanel(t *testing.T) *Layout {
	t.Helper()
	l, err := New(Figure{Width: 200, Height: 150, DPI: 200, FontSize: 9, Theme: theme.New("paper", nil), Panels: []Panel{{Window: unitSquare}}})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func tagAt(text string, p mark.Point) mark.Mark {
	return mark.Mark{Shape: mark.Tag, Role: mark.Gap, Text: text, Points: []mark.Point{p}}
}

func TestTagsAreClearOfLinesAndOfEachOther(t *testing.T) {
	l, r := onePanel(t), rand.New(rand.NewPCG(1, 2))
	p, placed := l.panels[0], 0
	random := func() mark.Point { return mark.Point{X: r.Float64(), Y: r.Float64()} }
	const trials = 200
	for range trials {
		at := random()
		marks := []mark.Mark{tagAt("$x^1$", at), tagAt(`$\varepsilon_2$`, at)}
		var lines [][]mark.Point
		for range 3 {
			points := []mark.Point{random(), at, random()}
			marks, lines = append(marks, mark.Mark{Role: mark.Function, Points: points}), append(lines, p.onPage(points))
		}
		var boxes []page.Rect
		for _, item := range l.draw(p, 0, marks).free {
			boxes = append(boxes, item.Text.Box())
		}
		placed += len(boxes)
		for i, box := range boxes {
			if !p.plot.Contains(box) || i > 0 && box.Overlaps(boxes[0]) {
				t.Fatalf("the tags %v overlap, or leave the plot %v", boxes, p.plot)
			}
			for _, line := range lines {
				if boxOf(box.Grow(l.theme.Style(&mark.Mark{Role: mark.Function}).Width/2)).ClipLine(line) != nil {
					t.Fatalf("the line %v crosses the tag %v", line, box)
				}
			}
		}
	}
	if placed < 2*trials*95/100 {
		t.Errorf("only %d of %d tags found a place", placed, 2*trials)
	}
}

func TestTheTagOfAGapAvoidsItsFoot(t *testing.T) {
	l := onePanel(t)
	roof := mark.Mark{Role: mark.Function, Points: []mark.Point{{Y: 0.51}, {X: 1, Y: 0.51}}}
	if at := l.draw(l.panels[0], 0, []mark.Mark{roof, tagAt("X", mark.Point{X: 0.5, Y: 0.5})}).placed["X"]; at.Y >= 0 {
		t.Errorf("the tag is %g ems below its point", at.Y)
	}
}

func TestATagKeepsItsSideOfALineThatWobbles(t *testing.T) {
	l := onePanel(t)
	marks := func(k int) []mark.Mark {
		x := 0.5 + 0.005*math.Cos(math.Pi*float64(k))
		return []mark.Mark{{Role: mark.Gap, Points: []mark.Point{{X: x}, {X: x, Y: 1}}}, tagAt("a", mark.Point{X: 0.5, Y: 0.5})}
	}
	sides := func() map[bool]bool {
		seen := map[bool]bool{}
		for k := range 6 {
			seen[l.draw(l.panels[0], k, marks(k)).placed["a"].X < 0] = true
		}
		return seen
	}
	if len(sides()) != 2 {
		t.Fatal("the nearest place should change sides")
	}
	if l.Steady(0, 6, marks); len(sides()) != 1 {
		t.Error("the tag changes sides")
	}
}
