package plane_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
)

// The boxes here have whole or infinite ends, and may be lines or points, so kinks, poles and edges lie on their sides.
func TestBoundsHoldOnTheSidesOfBoxes(t *testing.T) {
	sources := []string{
		"A*log(A) + B", "2A*log(A) - B*log(B)", "A*log(A/B)", "A^2/B", "(A^2 + 1)/B", "A^B", "A^3*B", "A^-2 + B", "A^1.5 + B^-0.5", "norm(A, B)", "max(A, B)", "min(A, B)",
		"min(sqrt(A), B)", "log(exp(A) + exp(B))", "A + indicator(B <= 0)", "A + indicator(B = 0)", "huber(A) + ent(B)", "box(A) + ln1(B)",
		"min(atan(A + indicator(B <= 0)), A*B)", "min(1/box(A), A*B)", "exp(-1/A^2) + B", "star(A) + env(B)", "shrink(A)*B", "wells(A) + leap(B)", "stairs(A)*B", "sin(A)/A + B", "-sqrt(A*B)",
	}
	for _, name := range graph.Names() {
		sources = append(sources, name+"(A) + B", name+"(A*B)*A")
	}
	r, checked := rand.New(rand.NewPCG(7, 8)), 0
	ends := []float64{-inf, -2, -1, 0, 0, 1, 2, inf}
	span := func() geom.Span {
		i := r.IntN(len(ends) - 1)
		return geom.Span{Lo: ends[i], Hi: ends[min(max(i+r.IntN(3), 1), len(ends)-1)]}
	}
	in := func(s geom.Span) float64 {
		return s.Intersect(geom.Span{Lo: -4, Hi: 4}).At([]float64{0, 1, 0.5, r.Float64()}[r.IntN(4)])
	}
	holds := func(s geom.Span, v float64) bool { return !s.IsEmpty() && near(s.Clamp(v), v, 1e-7) }
	for _, shape := range sources {
		for _, args := range [][2]string{{"x", "y"}, {"(x - y)", "(1 - x)"}} {
			src := strings.NewReplacer("A", args[0], "B", args[1]).Replace(shape)
			f := compile(t, src)
			byX := part(t)(f.Partial(0))
		boxes:
			for range 100 {
				box := geom.Box{X: span(), Y: span()}
				b, slopes := f.Bounds(box), byX.Bounds(box)
				for range 3 {
					p := geom.Pt(in(box.X), in(box.Y))
					z, g := at(f, p), f.Grad(p)
					inside := box.X.Lo < p.X && p.X < box.X.Hi && box.Y.Lo < p.Y && p.Y < box.Y.Hi
					checked++
					switch {
					case z == inf && b.Whole && b.Value.Hi < inf, math.Abs(z) < 1e15 && !holds(b.Value, z):
						t.Errorf("%s is %g at %v, but its bounds on %v are %+v", src, z, p, box, b)
					case g.Magnitude() < 1e9 && !holds(slopes.Value, g.X):
						t.Errorf("%s has the gradient %v at %v, but that is bounded on %v by %+v", src, g, p, box, slopes)
					case g.Magnitude() < 1e9 && inside && !(holds(b.Slope[0], g.X) && holds(b.Slope[1], g.Y)):
						t.Errorf("%s has the gradient %v at %v, but its bounds on %v are %+v", src, g, p, box, b)
					case b.Smooth && inside && !near(f.Slope(p, geom.Pt(1, 2)), -f.Slope(p, geom.Pt(-1, -2)), 1e-7):
						t.Errorf("%s has a kink at %v, but is called smooth on %v", src, p, box)
					default:
						continue
					}
					break boxes
				}
			}
		}
	}
	if checked < 5000 {
		t.Errorf("only %d points were checked", checked)
	}
}

func TestBoundsOfEntropyAreFiniteOnItsEdge(t *testing.T) {
	for src, want := range map[string]geom.Span{
		"x*log(x) + y*log(y)":     {Lo: -2 / math.E},
		"-3x*log(x) + 0y":         {Hi: 3 / math.E},
		"(1 - y)*log(1 - y) + 0x": {Lo: -1 / math.E},
	} {
		if got := compile(t, src).Bounds(geom.Bounding(geom.Point{}, geom.Pt(1, 1))).Value; !near(got.Lo, want.Lo, 1e-15) || !near(got.Hi, want.Hi, 1e-15) {
			t.Errorf("%s: got %v, want %v", src, got, want)
		}
	}
}
