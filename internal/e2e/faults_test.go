package e2e

import (
	"bytes"
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"figgen/internal/layout/figure"
	"figgen/internal/scene"
)

// drawing is a view as `render --format json` writes it.
type drawing struct {
	X, Y  [2]float64
	Marks []struct {
		Shape, Role string
		Points      [][2]float64
	}
}

// strokes returns the points of each mark that has a role.
func (d drawing) strokes(role string) (all [][][2]float64) {
	for _, m := range d.Marks {
		if m.Role == role {
			all = append(all, m.Points)
		}
	}
	return all
}

// follows returns a test that the curve has so many branches, with the middle of each segment on the graph of f.
func follows(f func(float64) float64, branches int) func([]drawing) bool {
	return func(views []drawing) bool {
		d, strokes := views[0], views[0].strokes("function")
		across, up := (d.X[1]-d.X[0])/1000, (d.Y[1]-d.Y[0])/1000
		for _, points := range strokes {
			for i := 1; i < len(points); i++ {
				x, y := (points[i-1][0]+points[i][0])/2, (points[i-1][1]+points[i][1])/2
				near := []float64{f(x - across), f(x - across/8), f(x), f(x + across/8), f(x + across)}
				if y < slices.Min(near)-up || y > slices.Max(near)+up {
					return false
				}
			}
		}
		return len(strokes) == branches
	}
}

// heights returns a test that the curve runs from the height lo to hi, and fills a good part of its window.
func heights(lo, hi float64) func([]drawing) bool {
	return func(views []drawing) bool {
		var ys []float64
		for _, p := range slices.Concat(views[0].strokes("function")...) {
			ys = append(ys, p[1])
		}
		off := max(math.Abs(slices.Min(ys)-lo), math.Abs(slices.Max(ys)-hi))
		return off < (hi-lo)/500 && views[0].Y[1]-views[0].Y[0] < 2.1*(hi-lo)
	}
}

// Each file of testdata/faults once gave a wrong result. Its first line states the right one.
func TestFormerFaults(t *testing.T) {
	type numbers = map[string]float64
	inf := math.Inf(1)
	wanted := map[string]struct {
		numbers          numbers
		refusal, warning string
		drawn            func([]drawing) bool
	}{
		"curve-endless-swing": {drawn: heights(-1, 1)},
		"curve-fast-sine":     {drawn: follows(func(x float64) float64 { return math.Sin(20 * x) }, 1)},
		"curve-overflow": {drawn: func(views []drawing) bool {
			return len(views[0].strokes("bounds")) > 0 && len(views[0].strokes("outside")) == 0
		}},
		"curve-poles": {drawn: follows(math.Tan, 5)},
		"curve-spike": {drawn: heights(0, 1)},

		"number-average-at-its-end": {numbers: numbers{"f": -0.5}},
		"number-average-of-equals":  {numbers: numbers{"f": 1, "lower": 0, "upper": 4e-8}},
		"number-biconjugate":        {numbers: numbers{"f": 0, "lower": -inf, "upper": 1}},
		"number-conjugate-convex":   {numbers: numbers{"f": -3.442277}},
		"number-end-of-domain":      {numbers: numbers{"lower": -1 / 0.3, "upper": inf}},
		"number-end-refused":        {numbers: numbers{"lower": -10, "upper": inf}},
		"number-far-pole": {
			numbers: numbers{"f": 1 / math.Sin(70)},
			drawn:   follows(func(x float64) float64 { return 1 / math.Sin(10*x) }, 64),
		},
		"number-jump-erased":    {refusal: "f jumps by 1 at x = 1000"},
		"number-kink-erased":    {refusal: "at x = 1000000, so f is not convex"},
		"number-power-near-one": {numbers: numbers{"lower": -1.0079316, "upper": 1.0079316}},
		"number-vertical-end":   {numbers: numbers{"lower": 3.5e8, "upper": inf}},

		"typed-cube-root":   {warning: "write cbrt(x)", drawn: func(views []drawing) bool { return len(views[0].strokes("outside")) == 1 }},
		"typed-end-value":   {warning: "f(1) is taken as 0, not 2"},
		"typed-indicator":   {numbers: numbers{"lower": -1, "upper": 1}},
		"typed-lambda-zero": {numbers: numbers{"lambda": 0, "lower": -1, "upper": 1}},
		"typed-space": {drawn: func(views []drawing) bool {
			line := views[0].strokes("function")[0]
			end := line[len(line)-1]
			return math.Abs(end[1]-end[0]*end[0]*math.Log(end[0])) < 1e-2
		}},
		"typed-star": {warning: "write conj(f)(s)"},

		"window-collapses": {drawn: heights(-0.0084055, 0.0084055)},
		"window-given-x":   {drawn: heights(0, 10)},
		"window-rounding-noise": {drawn: func(views []drawing) bool {
			graph := views[2]
			falls := func(a, b [2]float64) int { return int(math.Copysign(1, a[1]-b[1])) }
			return graph.X[1]-graph.X[0] > 1 && slices.IsSortedFunc(graph.strokes("bounds")[0], falls)
		}},
		"window-softplus": {drawn: heights(0.00248, 6.00248)},
	}
	if paths, _ := filepath.Glob("testdata/faults/*.toml"); len(paths) != len(wanted) {
		t.Errorf("%d files, but %d results", len(paths), len(wanted))
	}
	for name, want := range wanted {
		t.Run(name, func(t *testing.T) {
			s, err := scene.Load("testdata/faults/"+name+".toml", scene.Options{})
			if err != nil || want.refusal != "" {
				if err == nil || want.refusal == "" || !strings.Contains(err.Error(), want.refusal) {
					t.Errorf("got the error %v, want %q", err, want.refusal)
				}
				return
			}
			if (len(s.Warnings) > 0) != (want.warning != "") || !strings.Contains(s.Warnings.Error(), want.warning) {
				t.Errorf("got the warnings %v, want %q", s.Warnings, want.warning)
			}
			results, _, _ := s.Results(s.Frame(0))
			got := map[string]any{}
			for _, r := range results {
				got[r.Name] = r.Value
			}
			for field, value := range want.numbers {
				if v, ok := got[field].(float64); !ok || v != value && !(math.Abs(v/value-1) < 1e-6) {
					t.Errorf("%s is %v, want %v", field, got[field], value)
				}
			}
			if views := drawings(t, s); want.drawn != nil && !want.drawn(views) {
				t.Errorf("the drawing is not as the first line of the file says: %.6v", views)
			}
		})
	}
}

func drawings(t *testing.T, s *scene.Scene) []drawing {
	t.Helper()
	f, err := figure.New(s)
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	if err := f.WriteGeometry(&text, 0); err != nil {
		t.Fatal(err)
	}
	var frame struct{ Views []drawing }
	if err := json.Unmarshal(text.Bytes(), &frame); err != nil {
		t.Fatal(err)
	}
	return frame.Views
}
