package scene

import (
	"fmt"
	"sync"
	"testing"
)

// everyList has methods, families, conditions, values in text, a pair and a data file, all of which move.
const everyList = `title = '$\val{b.f}$'
function = "abs(x - p1) + a x^2 + exp(t x/9)"
define.d = { csv = "d.csv", x = "t", y = 2 }
params = { a = 0.5, p = [1, 2], xbar = "iterate", rate = "a/(k + 1)" }
range.a = [0.1, 2]
sweep = { over = "t", from = 0, to = 1, frames = 4 }
output = { preset = "slide", letters = true, sheet = [0, 1] }
method = [
  { kind = "subgradient", start = 3, step = "rate" },
  { kind = "proximal-bundle", name = "b", start = "p2", step = "1 + abs(iterate)" },
]
[[view]]
kind = "primal"
axes = "arrows"
xticks = [0, { at = "c", text = '$\val{c}$', for.c = [1, "t"] }]
curves = [{ f = "tangent(f, c)", for.c = { from = -1, to = "xbar", count = 3 }, color = ["red", "lines"], on = "x > -2" }]
points = [{ data = "d" }, { at = ["eps", "upper"], for.eps = [0.1, 1], when = "t > 0.5", label = '$\val{lower}$' }]
segments = [{ from = "p", to = ["b.center", "b.eps_k"], arrow = "end" }]
regions = [{ polygon = [[0, 0], "p", [1, "t"]] }]
[[view]]
kind = "convergence"
`

func TestFramesCanBeComputedAtOnce(t *testing.T) {
	open := func() *Scene {
		s, err := Parse("mine.toml", []byte(everyList), Options{ReadData: func(string) ([]byte, error) { return []byte("t,c\n0,1\n1,0\n"), nil }})
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	told := func(s *Scene, i int) string {
		values := []map[string][]float64{{"k": {float64(5 * i)}}, {"a": {float64(i)}}, {"p": {1, float64(i)}}}[i%3]
		frame, err := s.FrameWith(i%s.Frames(), values)
		if err != nil {
			t.Error(err)
			return ""
		}
		own, _, methods := s.Results(frame)
		return fmt.Sprint(s.TitleIn(frame), own, methods)
	}
	shared, got := open(), make([]string, 12)
	var all sync.WaitGroup
	for i := range got {
		all.Go(func() { got[i] = told(shared, i) })
	}
	all.Wait()
	alone := open()
	for i := range got {
		if want := told(alone, i); got[i] != want {
			t.Errorf("request %d gives %s among others, and %s alone", i, got[i], want)
		}
	}
}
