package figure

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/theme"
)

// drawnIn returns the marks of a scene's first view that have a shape and a label, as the json format gives them.
func drawnIn(t *testing.T, text, shape, label string) []markGeometry {
	t.Helper()
	var out bytes.Buffer
	var g geometry
	if err := fromText(t, text).WriteGeometry(&out, 0); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &g); err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(g.Views[0].Marks, func(m markGeometry) bool { return m.Shape != shape || m.Label != label })
}

func TestGeometryOfMarks(t *testing.T) {
	const scene = "function = 'abs(x)'\n[[view]]\nkind = 'function'\nx = [-2, 2]\ny = [-1, 3]\n"
	for _, c := range []struct {
		keys, shape, role string
		ends              [2][2]float64
	}{
		{"curves = [{ f = '1 - x', on = '0 <= x <= 1', label = 'a' }]", "line", "curve1", [2][2]float64{{0, 1}, {1, 0}}},
		{"curves = [{ f = '3 - x', on = 'x = 1', label = 'a' }]", "dots", "curve1", [2][2]float64{{1, 2}, {1, 2}}},
		{"curves = [{ subdifferential = 'indicator(0, inf)', color = 'lines', label = 'a' }]", "line", "lines", [2][2]float64{{0, -1}, {2, 0}}},
		{"curves = [{ subdifferential = 'min(|x|, 1)', color = 'lines', label = 'a' }]\n[function]\nexpr = 'x'\nnonconvex = true", "dots", "lines", [2][2]float64{}},
		{"segments = [{ from = [0, 0], to = [1, 1], extend = true, label = 'a' }]", "line", "lines", [2][2]float64{{-1, -1}, {2, 2}}},
		{"points = [{ at = ['prox(f, 1)(1.5)', 'upper'], color = 'interval', label = 'a' }]", "dots", "interval", [2][2]float64{{0.5, 1}, {0.5, 1}}},
		{"labels = [{ at = ['xbar', 'lower'], text = 'a' }]", "text", "text", [2][2]float64{{0, -1}, {0, -1}}},
		{"yscale = 'log'\ny = [0.1, 10]\npoints = [{ at = [1, 0.3], label = 'a' }]", "dots", "lines", [2][2]float64{{1, 0.3}, {1, 0.3}}},
	} {
		text := scene + c.keys
		if strings.Contains(c.keys, "log") {
			text = strings.Replace(text, "y = [-1, 3]\n", "", 1)
		}
		if strings.Contains(c.keys, "[function]") {
			text = strings.TrimPrefix(text, "function = 'abs(x)'")
		}
		got := drawnIn(t, text, c.shape, "a")
		if len(got) != 1 || got[0].Role != c.role {
			t.Fatalf("%s draws %+v", c.keys, got)
		}
		for i, p := range [][2]float64{got[0].Points[0], got[0].Points[len(got[0].Points)-1]} {
			if math.Hypot(p[0]-c.ends[i][0], p[1]-c.ends[i][1]) > 1e-12 {
				t.Errorf("%s has the end %v, want %v", c.keys, p, c.ends[i])
			}
		}
	}
}

func TestRegionsHaveTheirAreas(t *testing.T) {
	area := func(ring [][2]float64) (sum float64) {
		for i, p := range ring {
			q := ring[(i+1)%len(ring)]
			sum += (p[0]*q[1] - p[1]*q[0]) / 2
		}
		return math.Abs(sum)
	}
	for keys, want := range map[string]float64{
		"above = 'x^2', below = '1'":                          4.0 / 3,
		"above = 'abs(x) + indicator(-1, 1)'":                 3,
		"below = 'floor(x)', above = -2, on = '0 <= x <= 2'":  5,
		"above = 0, below = 'sqrt(1 - x^2)'":                  math.Pi / 2,
		"above = 0, below = '-x log(x) - (1 - x) log(1 - x)'": 0.5,
		"above = 0, below = '2 + exp(1000x^2)'":               8,
		"polygon = [[0, 0], [9, 0], [9, 1], [0, 1]]":          2,
		"where = ['x^2 + y^2 <= 2', 'x^2 + y^2 >= 1']":        math.Pi,
	} {
		got := 0.0
		for _, m := range drawnIn(t, "[[view]]\nkind = 'function'\nx = [-2, 2]\ny = [-2, 2]\nregions = [{ label = 'a', "+keys+" }]", "region", "a") {
			got += area(m.Points)
			for _, hole := range m.Holes {
				got -= area(hole)
			}
		}
		if math.Abs(got-want) > 5e-3 {
			t.Errorf("%s has the area %g, want %g", keys, got, want)
		}
	}
}

func TestCurvesAreToldApartByTheirDashesAndOneIsSolid(t *testing.T) {
	for _, first := range []string{"f", "x^2"} {
		f := fromText(t, "function = 'abs(x)'\n[[view]]\nkind = 'function'\ncurves = ['"+first+"', 'x', '2x', '3x', '4x', '5x']")
		seen := map[theme.Dashes]bool{}
		for _, m := range f.Marks(0)[0] {
			if m.Shape == mark.Line {
				seen[theme.Theme{}.Style(&m).Dashes] = true
			}
		}
		if len(seen) != 6 || !seen[theme.Dashes{}] {
			t.Errorf("beside %s the dashes are %v", first, seen)
		}
	}
}

func TestALabelKeepsItsTypedText(t *testing.T) {
	const typed = `$\val{1/4}$`
	if got := drawnIn(t, "[[view]]\nkind = 'function'\nlabels = [{ at = [0, 0], text = '"+typed+"' }]", "text", typed); len(got) != 1 || got[0].Text != "${0.25}$" {
		t.Errorf("got %+v", got)
	}
}

func TestNoEpsilonWhereItIsZero(t *testing.T) {
	const scene = "function = 'x^2'\nparams.eps = 0\nviews = ['graph', 'primal', 'dual']"
	all := words(t, scene)
	if slices.ContainsFunc(all, func(s string) bool { return strings.Contains(s, "ε") }) || !strings.Contains(strings.Join(all, ""), "{0}") {
		t.Errorf("the texts are %q", all)
	}
	if lines := slices.Concat(drawnIn(t, scene, "line", `$\partial f$`), drawnIn(t, scene, "line", `bounds of $\partial f$`)); len(lines) != 1 {
		t.Errorf("∂f is drawn %d times", len(lines))
	}
}

func TestAConjugateHasSlopesForItsAbscissae(t *testing.T) {
	s := fromText(t, "function = 'x^2'\nview = { kind = 'graph', function = 'conj(f)' }").scene
	if x, y := s.Views[0].LabelsIn(s.Frame(0).Views[0]); x != "$s$" || y != "$x$" {
		t.Errorf("the axes are %s and %s", x, y)
	}
}

func TestNoStripLiesUnderAnotherCurve(t *testing.T) {
	const scene = "function = 'indicator(0, 1)'\n[[view]]\nkind = 'function'\ncurves = "
	if alone, beside := drawnIn(t, scene+"['f']", "region", `$+\infty$`), drawnIn(t, scene+"['f', 'x']", "region", `$+\infty$`); len(alone) != 2 || len(beside) != 0 {
		t.Errorf("f has %d strips alone, and %d beside x", len(alone), len(beside))
	}
}
