package transform

import (
	"errors"
	"slices"
	"sync"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// newtonCost is about how many evaluations one solve of package plane takes.
const newtonCost = 20

// solving returns the cost of a value that takes a solve, unless that is too much.
func solving(f *plane.Function) (float64, error) {
	if cost := newtonCost * (1 + f.Cost); cost <= maxCost {
		return cost, nil
	}
	return 0, errTooLarge
}

// Conjugate returns s ↦ sup of ⟨s, p⟩ − f(p) for a convex f. Its gradient is the best p.
func Conjugate(f *plane.Function) (*graph.Node, error) {
	if q := f.Node().Poly; q != nil && solve.Sum(4*q.XX*q.YY, -q.XY*q.XY) > 0 {
		x, y, det := graph.Affine(1, graph.X(), -q.X), graph.Affine(1, graph.Y(), -q.Y), 4*q.XX*q.YY-q.XY*q.XY
		squares := graph.Add(graph.Affine(q.YY, graph.Mul(x, x), 0), graph.Affine(q.XX, graph.Mul(y, y), 0))
		return graph.Affine(1/det, graph.Add(squares, graph.Affine(-q.XY, graph.Mul(x, y), 0)), -q.C), nil
	}
	cost, err := solving(f)
	if err != nil {
		return nil, err
	}
	h, err := newHorizon(f)
	if err != nil {
		return nil, err
	}
	// A domain with no inside has two ends at most, and searches come back to them again and again.
	inner, ends := h.inner(), map[*ray]func() (float64, geom.Point){}
	if flat := slices.IndexFunc(h.sides, func(r ray) bool { return r.passes(inner) }); flat >= 0 {
		for i, r := range h.sides {
			along := h.sides[flat].d.Left()
			end := inner.Step((r.slope-r.d.Dot(inner))/r.d.Dot(along), along)
			ends[&h.sides[i]] = sync.OnceValues(func() (float64, geom.Point) { return onEdge(f, end, inner) })
		}
	}
	lowest := func() (geom.Point, bool) { // the minimisers of f* are the subgradients of f at 0
		s := f.Grad(geom.Point{})
		return s, len(f.Constraints()) == 0 && s.IsFinite() && f.Eval(0, 0) < inf
	}
	return graph.Oracle{Cost: cost, Wall: h.wall(), Lowest: lowest, At: func(s geom.Point) (float64, geom.Point) {
		s, edge := h.onto(s, inner)
		if end, ok := ends[edge]; ok {
			return end()
		} else if edge == nil {
			if p, least, err := f.Tilted(s); err == nil {
				return 0 - least, p
			}
		}
		return onEdge(f, s, inner)
	}}.Node(), nil
}

// onEdge returns the conjugate where no point need attain it, as its limit from an inner point of its domain.
func onEdge(f *plane.Function, s, inner geom.Point) (float64, geom.Point) {
	const rungs, longStep = 4, 1e8
	var terms []solve.Term
	var p geom.Point
	for t := 4 * tol.Search * solve.Rung * solve.Rung * solve.Rung; len(terms) < rungs; t /= solve.Rung {
		var least float64
		var err error
		if p, least, err = f.Tilted(s.Mix(inner, t)); err != nil {
			break
		}
		terms = append(terms, solve.Term{Value: -least, Noise: tol.Steps * (1 + s.Abs().Dot(p.Abs()))})
	}
	if len(terms) == rungs {
		return solve.Limit(terms).Value, p
	}
	// The domain has no inside, and rounding has put s beside it. A slight pull to 0 keeps the point from running off.
	p, err := f.Prox(longStep, s.Times(longStep))
	if v := s.Dot(p) - f.Eval(p.X, p.Y); err == nil && p.Dot(p)/longStep < 1e-2*max(1, v, -v) {
		return v, p
	}
	return inf, p
}

// Moreau returns c ↦ inf of f(p) + ‖p − c‖²/(2μ) for a convex f. Its gradient is (c − p)/μ.
func Moreau(f *plane.Function, mu float64) (*graph.Node, error) {
	cost, err := solving(f)
	lowest := func() (geom.Point, bool) {
		p, _, err := f.Minimum()
		return p, err == nil
	}
	return graph.Oracle{Cost: cost, Lowest: lowest, Blur: tol.Steps / mu, Nonnegative: f.Shapes(nil)[f.Root].Lo >= 0, At: func(c geom.Point) (float64, geom.Point) {
		p, err := f.Prox(mu, c)
		if err != nil {
			return inf, p
		}
		g, blur := c.Sub(p).Over(mu), tol.Steps*c.Norm()/mu
		if blur > tol.Search*g.Norm() { // far out, the difference has lost its digits
			if own := f.Grad(p); own.Distance(g) <= blur {
				g = own
			}
		}
		return f.Eval(p.X, p.Y) + mu*g.Dot(g)/2, g
	}}.Node(), err
}

// Prox returns one part of the point that attains the Moreau envelope.
func Prox(f *plane.Function, mu float64, axis int) (*graph.Node, error) {
	part := func(c geom.Point) float64 {
		if p, err := f.Prox(mu, c); err == nil {
			return p.Part(axis)
		}
		return inf
	}
	cost, err := solving(f)
	return graph.OfValues(part, cost), err
}

// InfConv returns c ↦ inf of f(p) + g(c − p) for convex f and g.
func InfConv(f, g *plane.Function) (*graph.Node, error) {
	u, v := graph.Var(First), graph.Var(First+1)
	m, err := newMarginal(graph.Add(f.Substitute(u, v), g.Substitute(graph.Sub(graph.X(), u), graph.Sub(graph.Y(), v))), 2)
	if err != nil {
		return nil, err
	}
	p, first := f.Prox(1, geom.Point{})
	q, second := g.Prox(1, geom.Point{})
	if err := errors.Join(first, second); err != nil {
		return nil, err
	} else if least, _ := m.At(Least, p.Add(q)); least == -inf {
		return nil, plq.ErrMinusInfinity
	}
	o := m.oracle(1)
	if len(f.Constraints()) > 0 && len(g.Constraints()) > 0 {
		o.Wall = m.shadow()
	}
	return o.Node(), nil
}
