package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
)

// naming is a label on the page, with the lines or the points of its mark that show.
type naming struct {
	text  geom.Box
	em    float64
	plain string
	mark  [][]geom.Point
}

// away is the distance from a point to the mark.
func (n *naming) away(p geom.Point) float64 {
	least := math.Inf(1)
	for _, part := range n.mark {
		for i, b := range part {
			least = min(least, geom.SquaredDistance(p, part[max(i-1, 0)], b))
		}
	}
	return math.Sqrt(least)
}

// strays is how far some points of one mark are from another at most.
func (n *naming) strays(from *naming) (most float64) {
	for _, part := range n.mark {
		for i := 0; i < len(part); i += 1 + len(part)/16 {
			most = max(most, from.away(part[i]))
		}
	}
	return most
}

// namings finds the labels of frame k, by a key that is the same in all frames.
func namings(f *Figure, k int) map[string]*naming {
	all, shown := map[string]*naming{}, texts(f.Page(k))
	for i, marks := range f.Marks(k) {
		w, plot := f.Window(i), f.layout.Plot(i)
		along := func(v float64, s geom.Span, scale mark.Scale) float64 {
			if scale == mark.Log {
				v, s = math.Log(max(v, 0)), s.Through(math.Log)
			}
			return geom.Span{Lo: -1e6, Hi: 1e6}.Clamp((v - s.Lo) / s.Size())
		}
		for _, m := range marks {
			if m.Text == "" && f.spec.Panels[i].InlineLegend {
				m.Text = m.Legend
			}
			run, err := mathtext.Typeset(m.Text)
			if m.Text == "" || err != nil || len(m.Points) == 0 || m.Role == mark.Scaffold {
				continue
			}
			var line []geom.Point
			for _, p := range m.Points {
				line = append(line, geom.Pt(plot.X.At(along(p.X, w.X, w.XScale)), plot.Y.At(1-along(p.Y, w.Y, w.YScale))))
			}
			key := fmt.Sprint(i, m.Role, " ", cmp.Or(m.ID, m.Text))
			if all[key] == nil {
				all[key] = &naming{plain: run.Plain}
			}
			n := all[key]
			n.mark = append(n.mark, plot.Pad(1).ClipLine(append(line, line[len(line)-1]))...)
			for _, text := range shown {
				if box := text.Box(); text.Run.Plain == n.plain && plot.Meets(box) && (m.Role != mark.Contour || n.away(box.Center()) < 2) && (n.em == 0 || n.away(box.Center()) < n.away(n.text.Center())) {
					n.text, n.em = box, text.Size
				}
			}
		}
	}
	return all
}

// A label jumps if it goes further than its mark by more than the size of its type.
func TestLabelsOfAnimationsDoNotJump(t *testing.T) {
	steps, tags := 0, 0
	var jumps []string
	for name, f := range builtIn(t, "*/*") {
		var before map[string]*naming
		for k := range f.scene.Frames() {
			now := namings(f, k)
			for key, n := range now {
				was := before[key]
				if was == nil || was.em == 0 || n.em == 0 || len(n.mark) == 0 || len(was.mark) == 0 {
					continue
				}
				if steps++; n.plain == "ε" {
					tags++
				}
				moved := min(n.text.Min().Distance(was.text.Min()), n.text.Max().Distance(was.text.Max()))
				if moved > n.em && moved > n.em+max(n.strays(was), was.strays(n)) {
					jumps = append(jumps, fmt.Sprintf("%s: %s jumps %.0f pt in frame %d", name, n.plain, moved, k))
				}
			}
			before = now
		}
	}
	slices.Sort(jumps)
	for _, jump := range jumps {
		t.Error(jump)
	}
	if t.Log(steps, tags); steps < 3000 || tags < 100 {
		t.Errorf("only %d steps of labels were seen, and %d of the tag ε", steps, tags)
	}
}
