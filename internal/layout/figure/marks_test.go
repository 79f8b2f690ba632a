package figure

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/kinds"
	"figgen/internal/draw/view/onevar"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene"
)

// shown is one view in one frame.
type shown struct {
	in     quantity.Query
	lambda float64
	window mark.Window
	marks  []mark.Mark
}

func (s shown) role(r mark.Role, shape mark.Shape) []mark.Mark {
	return slices.DeleteFunc(slices.Clone(s.marks), func(m mark.Mark) bool { return m.Role != r || m.Shape != shape || len(m.Points) == 0 })
}

func fromText(t *testing.T, text string) *Figure {
	t.Helper()
	s, err := scene.Parse("test.toml", []byte(text), scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f, err := New(s)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return f
}

// opened holds the figures of scene files by path, since several tests look at each.
var opened = map[string]*Figure{}

// builtIn returns the figures of the scenes that match a pattern under scenes/.
func builtIn(t *testing.T, pattern string) map[string]*Figure {
	t.Helper()
	paths, _ := filepath.Glob("../../../scenes/" + pattern + ".toml")
	if len(paths) == 0 {
		t.Fatalf("no scene matches %s", pattern)
	}
	figures := map[string]*Figure{}
	for _, path := range paths {
		if opened[path] == nil {
			s, err := scene.Load(path, scene.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if opened[path], err = New(s); err != nil {
				t.Fatal(err)
			}
		}
		figures[opened[path].scene.Output.Name] = opened[path]
	}
	return figures
}

// views lists every frame of a figure's views of one kind.
func views(f *Figure, kind *view.Kind) []shown {
	var all []shown
	for k := range f.scene.Frames() {
		for i, v := range f.scene.Views {
			if v.Kind != kind {
				continue
			}
			values := f.scene.Frame(k).Views[i]
			if query, exists := quantity.Interval.Lookup(values); exists || kind != onevar.Primal { // a method may have given x̄ no value yet
				lambda, _ := values.Get(kinds.Params()[2]).(float64)
				all = append(all, shown{query, lambda, f.layout.Window(i), f.plots[i].Marks(values)})
			}
		}
	}
	return all
}

func eachView(t *testing.T, pattern string, kind *view.Kind, check func(*testing.T, shown)) {
	t.Helper()
	count := 0
	for name, f := range builtIn(t, pattern) {
		t.Run(name, func(t *testing.T) {
			for _, s := range views(f, kind) {
				check(t, s)
				count++
			}
		})
	}
	if count == 0 {
		t.Fatalf("no %s view was checked", kind.Name)
	}
}

func TestDashedLinesStayBelowFAndTouchIt(t *testing.T) {
	eachView(t, "*/*", onevar.Primal, func(t *testing.T, s shown) {
		f, slack := s.in.F.Sub, 1e-6*s.window.Y.Size()
		rays := s.role(mark.Support, mark.Line)
		if len(rays) == 0 != s.in.Support.IsEmpty() {
			t.Fatalf("x̄ = %g: %d rays for the interval %v", s.in.Xbar, len(rays), s.in.Support)
		}
		for _, ray := range rays {
			a, b := ray.Points[0], ray.Points[1]
			if want := (geom.Point{X: s.in.Xbar, Y: f.Eval(s.in.Xbar) - s.in.Eps}); a != want {
				t.Fatalf("a ray starts at %v, not at the dot %v", a, want)
			}
			for i := 1; i <= 2000 && a.X != b.X; i++ {
				x, y := a.X+(b.X-a.X)*float64(i)/2000, a.Y+(b.Y-a.Y)*float64(i)/2000
				if y > f.Eval(x)+slack {
					t.Fatalf("x̄ = %g: a line is at %g over x = %g, above f = %g", s.in.Xbar, y, x, f.Eval(x))
				}
			}
		}
		for _, touch := range s.role(mark.Touch, mark.Dots) {
			p := touch.Points[0]
			if !slices.ContainsFunc(rays, func(ray mark.Mark) bool {
				a, b := ray.Points[0], ray.Points[1]
				return math.Abs(a.Y+(p.X-a.X)*(b.Y-a.Y)/(b.X-a.X)-f.Eval(p.X)) <= slack
			}) {
				t.Fatalf("x̄ = %g: no line touches f at %v", s.in.Xbar, p)
			}
		}
	})
}

func TestGreenArcSpansTheInterval(t *testing.T) {
	eachView(t, "paper/*", onevar.Dual, func(t *testing.T, s shown) {
		arc, v := s.role(mark.Match, mark.Line)[0].Points, s.in.Support
		if arc[0].X != v.Lower || arc[len(arc)-1].X != v.Upper {
			t.Fatalf("the arc runs from %g to %g, and the interval is %v", arc[0].X, arc[len(arc)-1].X, v.Interval)
		}
		for _, p := range arc {
			if l := s.in.Eps - s.in.F.Sub.Eval(s.in.Xbar) + p.X*s.in.Xbar; p.Y > l+1e-6 || !s.window.Contains(p) {
				t.Fatalf("the arc at %v is above l = %g, or out of the window", p, l)
			}
		}
	})
}

func TestRectangleMeetsTheSubdifferential(t *testing.T) {
	eachView(t, "paper/*", onevar.Brondsted, func(t *testing.T, s shown) {
		c := s.role(mark.Rectangle, mark.Region)[0].Points
		box := geom.Box{X: geom.Span{Lo: c[0].X, Hi: c[2].X}, Y: geom.Span{Lo: c[0].Y, Hi: c[2].Y}}
		if math.Abs(box.X.Size()-2*s.lambda) > 1e-12 || math.Abs(box.Y.Size()-2*s.in.Eps/s.lambda) > 1e-12 {
			t.Fatalf("the rectangle %v does not have half-sides λ and ε/λ", box)
		}
		if len(box.ClipLine(s.role(mark.Subdifferential, mark.Line)[0].Points)) == 0 {
			t.Fatalf("ε = %g, λ = %g: the rectangle misses ∂f", s.in.Eps, s.lambda)
		}
		w := s.role(mark.Witness, mark.Dots)[0].Points[0]
		if exact := s.in.F.Sub.Support(w.X, 0); !box.Contains(w) || math.Abs(exact.Project(w.Y)-w.Y) > 1e-9 {
			t.Fatalf("(x_λ, s_λ) = %v is not on ∂f in the rectangle", w)
		}
		if !s.window.Contains(c[0]) || !s.window.Contains(c[2]) {
			t.Fatalf("the window %v cuts the rectangle %v", s.window.Box, box)
		}
	})
}

func TestJumpHasTwoDotsAndNoLine(t *testing.T) {
	eachView(t, "paper/fig-3-2*", onevar.Curves, func(t *testing.T, s shown) {
		closed, open := s.role(mark.ClosedEnd, mark.Dots)[0].Points, s.role(mark.OpenEnd, mark.Dots)[0].Points
		if !slices.Equal(closed, []geom.Point{{X: 1, Y: 0}}) || !slices.Equal(open, []geom.Point{{X: 1, Y: 1}}) {
			t.Errorf("filled dots %v and open dots %v, want (1, 0) and (1, 1)", closed, open)
		}
		for _, m := range s.role(mark.Function, mark.Line) {
			if m.Points[0].X < 1 && m.Points[len(m.Points)-1].X > 1 {
				t.Error("a line crosses the jump")
			}
		}
	})
}

func TestCurvesAreSmoothAndKinksSharp(t *testing.T) {
	eachView(t, "paper/*", onevar.Primal, func(t *testing.T, s shown) {
		f, u := s.in.F.Sub, s.window.Unit()
		curve := s.role(mark.Function, mark.Line)[0].Points
		for _, x := range f.Breakpoints() {
			if s.window.X.Contains(x) && !slices.ContainsFunc(curve, func(p geom.Point) bool { return p.X == x }) {
				t.Fatalf("the breakpoint %g is not a sample", x)
			}
		}
		for i := 1; i < len(curve); i++ {
			a, b := curve[i-1], curve[i]
			run, rise, sag := (b.X-a.X)/u.X, (b.Y-a.Y)/u.Y, ((a.Y+b.Y)/2-f.Eval((a.X+b.X)/2))/u.Y
			if s.window.Contains(a) && math.Abs(sag)*run/math.Hypot(run, rise) > 0.05 {
				t.Fatalf("the chord from %v to %v strays %g pt", a, b, sag)
			}
		}
	})
}

func TestCoincidingCutsAreDrawnOnce(t *testing.T) {
	points := func(cuts string) int {
		f := fromText(t, "[function]\nexpr = 'x^2'\n[[view]]\nkind = 'cutting-planes'\nstart = [-1, 2]\nparams.cuts = "+cuts)
		return len(views(f, onevar.CuttingPlanes)[0].role(mark.Iterate, mark.Dots))
	}
	if few, some, many := points("6"), points("40"), points("400"); few != 6 || some <= few || some >= 40 || many != some {
		t.Errorf("6, 40 and 400 cuts draw %d, %d and %d points", few, some, many)
	}
}
