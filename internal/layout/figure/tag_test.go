package figure

import (
	"math"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// hops counts the frames in which the ε tag of the first view jumps, as seen from the middle of its gap.
func hops(f *Figure) (count int) {
	var last *geom.Point
	w := f.layout.Window(0)
	for k := range f.scene.Frames() {
		marks := f.Marks(k)[0]
		i := slices.IndexFunc(marks, func(m mark.Mark) bool { return m.Text != "" && m.Role == mark.Gap })
		for _, text := range texts(f.Page(k)) {
			if i < 0 || text.Run.Plain != "ε" {
				continue
			}
			gap := marks[i].Points[0]
			offset := geom.Point{X: text.At.X - gap.X/w.Unit().X, Y: text.At.Y + gap.Y/w.Unit().Y}
			if last != nil && math.Hypot(offset.X-last.X, offset.Y-last.Y) > text.Size/2 {
				count++
			}
			last = &offset
			break
		}
	}
	return count
}

func TestTheGapTagSeldomHops(t *testing.T) {
	for name, f := range builtIn(t, "[ep]*/*") {
		if n := hops(f); n > f.scene.Frames()/25 || n > 0 && name == "fig-4-4-moving-xbar" {
			t.Errorf("the tag of %s hops %d times", name, n)
		}
	}
}
