package graph_test

import (
	"math"
	"testing"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*max(1, math.Abs(want))
}

func holds(r geom.Span, v float64) bool { return near(r.Clamp(v), v, 1e-9) }

// Every function of the table is tested here, so a new one needs no test of its own to be kept honest.
func TestEachRowAgreesWithItself(t *testing.T) {
	const h = 1e-5
	for _, name := range graph.Names() {
		p := graph.Lay(graph.Apply(name, graph.X()), 1)
		first := graph.Lay(p.Partial(0), 1)
		second := graph.Lay(first.Partial(0), 1)
		root, checked := &p.Steps[p.Root], 0
		for x := -3.05; x < 3; x += 0.2 {
			left, at, right := p.Plain(x-h), p.Plain(x), p.Plain(x+h)
			over := p.Over(geom.Span{Lo: x - 0.04, Hi: x + 0.03})
			if math.IsNaN(left.V + right.V) {
				if over.Continuous() {
					t.Errorf("%s has no value at %g, but its bounds are %v", name, x, over)
				}
				continue
			}
			checked++
			slope, bend := (right.V-left.V)/(2*h), (right.D-left.D)/(2*h)
			if !near(at.D, slope, 1e-6) || !near(first.Plain(x).V, at.D, 1e-12) || !near(second.Plain(x).V, bend, 1e-5) {
				t.Errorf("%s at %g: the derivatives are %g, %g and %g, want %g and %g", name, x, at.D, first.Plain(x).V, second.Plain(x).V, slope, bend)
			}
			if !holds(over.Value, at.V) || !holds(over.Slope, at.D) || !holds(over.Bend, second.Plain(x).V) {
				t.Errorf("%s at %g: %v is outside %v", name, x, at, over)
			}
			if g := root.G; g != nil {
				rates := root.Op.Rates(root, x, 0, 0)
				if !near(g.Value(x), at.V, 1e-12) || !near(rates.A, at.D, 1e-12) || !near(rates.AA, bend, 1e-5) || !g.Domain.Contains(x) ||
					g.ConvexOn.Contains(x) && bend < 0 || g.ConcaveOn.Contains(x) && bend > 0 {
					t.Errorf("%s at %g: the row gives %g and %v, want %v and a bend of %g", name, x, g.Value(x), rates, at, bend)
				}
			}
		}
		if checked < 5 {
			t.Errorf("%s was checked at only %d points", name, checked)
		}
	}
}

func TestThreeVariables(t *testing.T) {
	x, y, u := graph.X(), graph.Y(), graph.Var(2)
	p := graph.Lay(graph.Add(graph.Apply("exp", graph.Sub(u, x)), graph.Norm(y, u)), 0)
	if p.Vars != 3 || !p.Shapes(nil)[p.Root].Convex {
		t.Errorf("got %d variables and the shape %v", p.Vars, p.Shapes(nil)[p.Root])
	}
	byU := graph.Lay(graph.Lay(p.Partial(2), 3).Substitute(graph.Const(4), graph.Const(3), x), 1)
	if got := byU.Plain(4).V; !near(got, 1.8, 1e-15) {
		t.Errorf("the derivative by u is %g, want 1.8", got)
	}
	along := make([]interval.Bounds, 3)
	p.OverBox([]geom.Span{{Lo: 3.99, Hi: 4.01}, {Lo: 2.99, Hi: 3.01}, {Lo: 3.99, Hi: 4.01}}, along)
	for i, want := range []float64{-1, 0.6, 1.8} {
		if b := along[i]; !b.Continuous() || !b.Value.Contains(6) || !b.Slope.Contains(want) || b.Slope.Size() > 0.1 {
			t.Errorf("along variable %d: got %v, want a slope near %g", i, b, want)
		}
	}
}
