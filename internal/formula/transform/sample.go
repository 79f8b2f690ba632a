// Package transform computes the functions whose every value is a minimum: what is left when one
// name or two are minimised out, and conjugates and envelopes of convex functions of two variables.
package transform

import (
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

var inf = math.Inf(1)

// steepest stands for an infinite derivative, so that it can be mixed with others.
const steepest = 1e150

// vector has a part for each variable: two that are free, and from First on two that are minimised out.
type vector [4]float64

// First is the index of the first variable that is minimised out.
const First = 2

// term is a value with its gradient and its rounding error. It is NaN outside its domain.
type term struct {
	v, noise float64
	g        vector
}

// sample is a formula at a point. Outside its domain the term is that of a constraint which is broken.
type sample struct {
	term
	at      vector
	outside bool
	fades   bool // the least value is only approached, beyond this point
	// forgiven marks a point so far out that it breaks a constraint, by less than a rounding that is no longer small.
	forgiven bool
}

// evaluate returns a formula at a point, given room for its steps. A point within rounding of an edge is on it.
func evaluate(p *graph.Program, at vector, of []term) term {
	for i, x := range at {
		of[i] = term{v: x, noise: tol.Roundoff * math.Abs(x)}
		of[i].g[i] = 1
	}
	for i := len(at); i < len(p.Steps); i++ {
		s := &p.Steps[i]
		a, b := &of[s.A], &of[s.B]
		var v, da, db float64
		switch s.Kind {
		case graph.Constant:
			if v = s.M; v == inf {
				v = math.NaN()
			}
		case graph.Scaling:
			v, da = s.K*a.v+s.M, s.K
		case graph.Sum:
			v, da, db = a.v+b.v, 1, 1
		case graph.Product:
			if v, da, db = a.v*b.v, b.v, a.v; a.v == 0 && b.v == -inf || b.v == 0 && a.v == -inf { // u log u
				v = 0
			}
		case graph.Magnitude:
			v, da = math.Abs(a.v), math.Copysign(1, a.v)
		case graph.Greater, graph.Lesser, graph.Choice:
			if takesFirst(s.Kind, a.v, b.v, &of[s.C]) {
				b = a
			}
			of[i] = *b
			continue
		case graph.Call:
			v, da = call(s.G, a)
		default:
			v, da, db = s.Op.Partials(a.v, b.v)
		}
		r := &of[i]
		if r.v, r.noise = v, math.Abs(da)*a.noise+math.Abs(db)*b.noise; !(r.noise < steepest) {
			r.noise, da, db = 0, min(max(da, -steepest), steepest), min(max(db, -steepest), steepest)
		}
		r.noise += tol.Roundoff * math.Abs(v)
		for k := range r.g {
			r.g[k] = solve.Sum(da*a.g[k], db*b.g[k])
		}
	}
	return of[p.Root]
}

func takesFirst(kind graph.Kind, a, b float64, c *term) bool {
	switch kind {
	case graph.Greater:
		return a >= b || math.IsNaN(a)
	case graph.Lesser:
		return a <= b || math.IsNaN(b)
	}
	return c.v <= 0 || c.v <= c.noise && math.IsNaN(b)
}

// sinksAt reports whether g is −∞ at a point off its domain, as a dual function is.
func sinksAt(g *graph.Primitive, u float64) bool {
	return geom.Finite(u) && g.Formula != nil && g.Value != nil && g.Value(u) == -inf
}

// call returns g(a) and its slope.
func call(g *graph.Primitive, a *term) (v, slope float64) {
	u := g.Domain.Clamp(a.v)
	switch {
	case math.Abs(u-a.v) > a.noise && sinksAt(g, a.v):
		return -inf, 0
	case math.IsNaN(a.v) || math.Abs(u-a.v) > a.noise:
		return math.NaN(), 0
	case g.Value == nil:
		y := g.At(jet.Variable(u)).Scaled(0)
		return y.V, y.D
	}
	v = g.Value(u)
	left, right := g.Slopes(u, v)
	if u == g.Domain.Hi {
		return v, left
	}
	return v, right
}
