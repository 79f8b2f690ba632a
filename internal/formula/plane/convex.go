package plane

import (
	"fmt"
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// margin is how many times its noise a value must be out of place to prove anything.
const margin = 4

// NotConvexError holds three points of a line that prove a function is not
// convex: the middle one is above the chord of the others, or outside the domain.
type NotConvexError struct {
	P     [3]geom.Point
	F     [3]float64
	Chord float64 // its height at the middle point
}

func (e *NotConvexError) Error() string {
	at := func(i int) string { return fmt.Sprintf("%.15g, %.15g", e.P[i].X+0, e.P[i].Y+0) }
	return graph.Dent([3]string{at(0), at(1), at(2)}, e.F, e.Chord)
}

// provedConvex reports whether the rules of composition show that f is convex.
func (f *Function) provedConvex() bool {
	shapes := f.Shapes(nil)
	if shapes[f.Root].Convex {
		return true
	}
	var planes []*graph.Quadratic
	for _, wall := range f.walls(shapes) {
		if wall.IsAffine() {
			planes = append(planes, wall.Poly)
		}
	}
	return f.Shapes(planes)[f.Root].Convex
}

// CheckConvex returns a *NotConvexError if f is shown not to be convex, and
// plq.ErrEmptyDomain if it is +∞ everywhere. Where the rules of composition do
// not prove convexity it searches, and can miss a narrow or distant dent.
func (f *Function) CheckConvex() error { return f.convexity() }

func (f *Function) checkConvex() error {
	if !f.proved() {
		if t, found := f.search(); found {
			return f.plainProof(t)
		} else if f.survey().seen != nil {
			return nil
		}
	}
	if f.hasInside() {
		return nil
	}
	_, err := f.Project(geom.Point{})
	return err
}

// ConvexWhere returns the simplest of x ≥ 0, y ≥ 0 and the two together on which
// f is convex, as it would be typed, or "". Texts leave that unsaid of x²/y or x log(x/y).
func (f *Function) ConvexWhere() string {
	for _, c := range []struct {
		text   string
		excess *graph.Node
	}{{"y >= 0", graph.Neg(graph.Y())}, {"x >= 0", graph.Neg(graph.X())}, {"x >= 0, y >= 0", graph.Max(graph.Neg(graph.X()), graph.Neg(graph.Y()))}} {
		g, err := Compile(graph.Add(f.Node(), graph.Indicator(c.excess)))
		if _, solid := PointIn(graph.Within(f.Node(), c.excess)); err == nil && solid && g.CheckConvex() == nil {
			return c.text
		}
	}
	return ""
}

// triple is the points a and b, and the point a fraction w of the way between.
type triple struct {
	a, b geom.Point
	w    float64
}

func (t triple) middle() geom.Point { return t.a.Step(t.w, t.b.Sub(t.a)) }

// proof returns the proof that the triple gives, or nil.
func (f *Function) proof(t triple) *NotConvexError {
	m := t.middle()
	if fa, fb := f.Eval(t.a.X, t.a.Y), f.Eval(t.b.X, t.b.Y); !(f.Eval(m.X, m.Y) > (1-t.w)*fa+t.w*fb) {
		return nil
	}
	// The middle point is only within the rounding of the ends of their line.
	slack := geom.Pt(4*tol.Roundoff*(math.Abs(t.a.X)+math.Abs(t.b.X)), 4*tol.Roundoff*(math.Abs(t.a.Y)+math.Abs(t.b.Y)))
	a, middle, b := f.anchored(t.a, geom.Point{}), f.anchored(m, slack), f.anchored(t.b, geom.Point{})
	chord := (1-t.w)*a.value + t.w*b.value
	noise := a.noise + b.noise + middle.noise + slack.Dot(middle.gradient.Abs())
	// Along a singular edge, rounding decides which of the points are on it, and the values leap.
	if wide := slack.Times(distinct); middle.singular && f.anchored(t.a, wide).singular && f.anchored(t.b, wide).singular {
		return nil
	}
	if middle.value == inf {
		// Ends that are on the edge only by rounding must not count against a point between them.
		if r := f.evaluate(unanchored, m); !r.outside() && !middle.singular || r.outside() && r.distance() < 1e3*slack.Norm() || !geom.Finite(chord) {
			return nil
		}
	} else if !(middle.value-chord > margin*noise) {
		return nil
	}
	return &NotConvexError{[3]geom.Point{t.a, m, t.b}, [3]float64{a.value, middle.value, b.value}, chord}
}

// plainProof returns a proof that is easy to check, given a triple that is one:
// small whole numbers if some will do, and otherwise as few digits as will.
func (f *Function) plainProof(t triple) *NotConvexError {
	whole := [...]float64{0, 1, -1, 2, -2}
	for n := range len(whole) * len(whole) {
		m := geom.Pt(whole[n%len(whole)], whole[n/len(whole)])
		for _, d := range [...]geom.Point{{X: 1, Y: 0}, {X: 0, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: -1}} {
			if proof := f.proof(triple{m.Sub(d), m.Add(d), 0.5}); proof != nil {
				return proof
			}
		}
	}
	for slack := t.b.Sub(t.a).Norm(); slack > tol.Roundoff*t.a.Norm() && slack > speck; slack /= 4 {
		plain := func(p geom.Point) geom.Point { return geom.Pt(solve.Plain(p.X, slack), solve.Plain(p.Y, slack)) }
		if proof := f.proof(triple{plain(t.a), plain(t.b), t.w}); proof != nil {
			return proof
		}
	}
	return f.proof(t)
}
