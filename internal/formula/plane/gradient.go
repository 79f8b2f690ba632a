package plane

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// At a kink or an edge, the gradient is the shortest vector in the convex hull of the
// gradients with which f leaves the point into its domain. Inside the domain of a convex
// f that hull is ∂f. On the edge it lacks the normals, so a constraint adds nothing.

var nowhere = geom.Pt(math.NaN(), math.NaN())

// Grad returns the gradient at p. Its parts are NaN outside the domain, and where the graph is vertical.
func (f *Function) Grad(p geom.Point) geom.Point {
	g := nowhere
	if r := f.evaluate(unanchored, p); !r.outside() && !r.overflowed() {
		g = r.gradient()
	}
	if f.mayBreak() {
		if l := f.near(p); l.value == inf {
			return nowhere
		} else if l.sharp {
			if g = l.shortestSlope(); g.Magnitude() > steepest/2 {
				return nowhere
			}
		}
	}
	return g.Add(geom.Point{}) // no −0
}

// shortestSlope finds the gradient at a sharp point.
func (l *local) shortestSlope() geom.Point {
	const directions, passes = 8, 60
	var slopes, normals []geom.Point
	try := func(d geom.Point) {
		s := l.start(d.Unit())
		if !s.Outside && !slices.Contains(slopes, s.Gradient) {
			slopes = append(slopes, s.Gradient)
		} else if n := s.Gradient.Unit(); s.Outside && !n.IsZero() && len(normals) < directions && !slices.Contains(normals, n) {
			normals = append(normals, n)
		}
	}
	for i := range directions {
		try(spoke(i, directions))
	}
	if len(slopes) > 1 && normals == nil && l.CheckConvex() == nil {
		if g := l.Subdifferential(l.p, 0).Shortest(); g.IsFinite() {
			return g
		}
	}
	// Just inside each wall, and along it if the domain has no inside.
	for _, inwards := range [...]float64{tol.Search, 0} {
		for i := 0; i < len(normals) && (inwards > 0 || slopes == nil); i++ {
			try(normals[i].Left().Step(-inwards, normals[i]))
			try(normals[i].Right().Step(-inwards, normals[i]))
		}
	}
	if slopes == nil { // the domain is the point
		return l.gradient
	}
	for range passes { // Wolfe's method: a shorter slope shows straight downhill, or uphill at a concave kink
		g, count := shortestOf(slopes), len(slopes)
		if g.IsZero() {
			break
		}
		try(g.Times(-1))
		if try(g); len(slopes) == count || shortestOf(slopes) == g {
			break
		}
	}
	return shortestOf(slopes)
}

// shortestOf returns the point nearest 0 of the convex hull of some points.
func shortestOf(points []geom.Point) geom.Point {
	best := points[0]
	for i, a := range points {
		for _, b := range points[:i] {
			along := b.Sub(a)
			if p := a.Step(geom.Span{Hi: 1}.Clamp(-a.Dot(along)/along.Dot(along)), along); p.Norm() < best.Norm() {
				best = p
			}
		}
	}
	if slices.ContainsFunc(points, func(p geom.Point) bool { return p.Dot(best) <= 0 }) { // no line parts them from 0
		return geom.Point{}
	}
	return best
}

// isKink reports whether the gradients with which f leaves the point into its domain differ.
func (l *local) isKink() bool {
	const directions = 8
	var slopes []geom.Point
	for i := range directions {
		if s := l.start(spoke(i, directions)); !s.Outside {
			slopes = append(slopes, s.Gradient)
		}
	}
	return slices.ContainsFunc(slopes, func(g geom.Point) bool { return g.Sub(slopes[0]).Norm() > tol.Promised*max(1, g.Norm()) })
}

// Hess returns the Hessian at p. Where only that jumps, it is taken from one side.
// It is not finite outside the domain, at a kink, or where there is none.
func (f *Function) Hess(p geom.Point) geom.Matrix {
	const directions = 8
	beside := func(i int) geom.Point {
		return p.Step(tol.Typed*max(1, p.Norm()), spoke(i, directions))
	}
	side := p
	if f.mayBreak() {
		l := f.near(p)
		if l.sharp && l.value < inf && l.isKink() {
			return geom.Matrix{nowhere, nowhere}
		}
		for i := 0; l.sharp && i < directions && side == p; i++ {
			if !f.evaluate(unanchored, beside(i)).outside() {
				side = beside(i)
			}
		}
	}
	h := f.chainedHess(p, side)
	if h[0].IsFinite() && h[1].IsFinite() || f.Eval(p.X, p.Y) == inf {
		return h
	}
	// The chain rule fails where a part is singular, as for ‖p‖² at 0. The Hessians all round may still agree.
	parts, seen := [3]geom.Span{geom.Empty, geom.Empty, geom.Empty}, 0
	for i := range directions {
		near := f.chainedHess(beside(i), beside(i))
		if near[0].IsFinite() && near[1].IsFinite() {
			for k, v := range [...]float64{near[0].X, near[0].Y, near[1].Y} {
				parts[k] = parts[k].Union(geom.Only(v))
			}
			seen++
		}
	}
	var limit [3]float64
	for k, part := range parts {
		if seen < 2 || part.Size() > tol.Promised*max(1, part.Magnitude()) {
			return h
		}
		limit[k] = solve.Plain(part.At(0.5), margin*part.Size()+tol.Steps*part.Magnitude())
	}
	return geom.Matrix{geom.Pt(limit[0], limit[1]), geom.Pt(limit[1], limit[2])}
}

// chainedHess is Hess by the chain rule alone. Every choice is made as at the point side, so that all belong to one side of a kink.
func (f *Function) chainedHess(p, side geom.Point) geom.Matrix {
	var few [fewSteps]float64
	var fewDerivatives [fewSteps]derivatives
	v, d := few[:], fewDerivatives[:]
	if len(f.Steps) > fewSteps {
		v, d = make([]float64, len(f.Steps)), make([]derivatives, len(f.Steps))
	}
	if f.run(p.X, p.Y, v) == inf {
		return geom.Matrix{nowhere, nowhere}
	} else if math.IsNaN(v[f.Root]) { // it is on the edge only by rounding
		for i, at := range f.near(p).anchors {
			if v[i] = math.NaN(); at.set {
				v[i] = at.v
			}
		}
	}
	aside := v
	if side != p {
		aside = make([]float64, len(f.Steps))
		f.run(side.X, side.Y, aside)
	}
	d[0].g.X, d[1].g.Y = 1, 1
	for i := 2; i < len(f.Steps); i++ {
		s := &f.Steps[i]
		chooses, at := s.Kind == graph.Greater || s.Kind == graph.Lesser || s.Kind == graph.Choice, v
		if chooses || s.Kind == graph.Magnitude || s.Kind == graph.Call && s.G.Exact != nil && len(geom.Between(v[s.A], aside[s.A]).Grow(1).Among(s.G.Knots)) > 0 {
			at = aside
		}
		r, a, b := s.Op.Rates(s, at[s.A], at[s.B], at[s.C]), d[s.A], d[s.B]
		if chooses { // the other argument may have no value
			if r.A == 0 {
				a = b
			}
			r, b = graph.Rates{A: 1}, a
		}
		if d[i] = chained(&r, &a, &b); math.IsNaN(v[i]) {
			d[i] = derivatives{nowhere, symmetric{v[i], v[i], v[i]}}
		}
	}
	h := d[f.Root].h
	return geom.Matrix{geom.Pt(h.xx+0, h.xy+0), geom.Pt(h.xy+0, h.yy+0)}
}

// Partial returns one part of Grad as a formula.
func (f *Function) Partial(axis int) (*graph.Node, error) {
	return f.derived(f.Program.Partial(axis), func(p geom.Point) float64 {
		last := f.lastGrad.Load()
		if last == nil || last[0] != p {
			last = &[2]geom.Point{p, f.Grad(p)}
			f.lastGrad.Store(last)
		}
		return last[1].Part(axis)
	})
}

// SecondPartial returns one part of Hess as a formula.
func (f *Function) SecondPartial(i, j int) (*graph.Node, error) {
	first := graph.Lay(f.Program.Partial(i), 2)
	if first.TooLong() {
		return nil, ErrTooLarge
	}
	return f.derived(first.Partial(j), func(p geom.Point) float64 { return f.Hess(p)[i].Part(j) })
}

// derived returns a derivative of f, given its formula by the rules of calculus. Unless f is
// smooth everywhere it is an oracle with the given values, which takes all else from that formula.
func (f *Function) derived(formula *graph.Node, at func(geom.Point) float64) (*graph.Node, error) {
	if !f.mayBreak() {
		return formula, nil
	}
	g, err := Compile(graph.Within(f.Node(), formula))
	if err != nil {
		return nil, err
	}
	value := func(x, y float64) float64 {
		if v := at(geom.Pt(x, y)); geom.Finite(v) {
			return v
		}
		return math.NaN()
	}
	return (&graph.Op{
		Kind: graph.Smooth, Formula: g.Node(), Value: value,
		Partials: func(x, y float64) (v, dx, dy float64) {
			if r := g.evaluate(unanchored, geom.Pt(x, y)); !r.outside() {
				dx, dy = r.gx, r.gy
			}
			return value(x, y), dx, dy
		},
		Rates: func(_ *graph.Step, x, y, _ float64) graph.Rates {
			r, h := g.evaluate(unanchored, geom.Pt(x, y)), g.Hess(geom.Pt(x, y))
			return graph.Rates{A: r.gx, B: r.gy, AA: h[0].X, AB: h[0].Y, BB: h[1].Y}
		},
		Over: func(_ *graph.Step, x, y interval.Bounds) interval.Bounds {
			x.Value, y.Value = widened(x.Value), widened(y.Value) // the value on a kink comes from both of its sides
			return g.Through(x, y)
		},
		Branch: func(x, y float64) uint64 { _, id := f.Branch(x, y); return id },
		Derivative: func(n, da, db *graph.Node) *graph.Node {
			by := func(i int) *graph.Node { return graph.Lay(g.Program.Partial(i), 2).Substitute(n.A, n.B) }
			return graph.Add(graph.Mul(by(0), da), graph.Mul(by(1), db))
		},
	}).Of(graph.X(), graph.Y()), nil
}
