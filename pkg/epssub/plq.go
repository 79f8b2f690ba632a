package epssub

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"figgen/pkg/plq"
)

// contact is the height above its hull, relative to the largest term, below
// which a function touches the hull.
const contact = 4e-15

// FromPLQ returns the Function of a convex f, in O(N) time. Its Support takes
// O(log N) time and allocates nothing.
//
// The error is [ErrNotConvex] with a [*plq.ConvexityError], [plq.ErrEmptyDomain],
// or [plq.ErrOverflow] if the conjugate overflows.
func FromPLQ(f plq.Func) (Function, error) {
	if err := f.CheckConvex(); err != nil {
		return nil, notConvex{err}
	}
	return FromNonconvex(f)
}

// FromNonconvex is [FromPLQ] for any f that is finite somewhere. Eval is f
// itself and Conjugate().Conjugate() is its closed convex hull. ∂εf(x̄) is empty
// where f is more than ε above the hull.
//
// If no line lies below f, ∂εf is empty everywhere; the conjugate is then +∞ and
// the hull −∞, and both have an empty Domain.
func FromNonconvex(f plq.Func) (Function, error) {
	if f.Domain().IsEmpty() {
		return nil, plq.ErrEmptyDomain
	}
	dual, err := f.Conjugate()
	if errors.Is(err, plq.ErrEmptyDomain) {
		return unsupported{f}, nil
	}
	if err != nil {
		return nil, fmt.Errorf("conjugate: %w", err)
	}
	hull := f
	if !f.IsConvex() {
		if hull, err = f.Hull(); err != nil {
			return nil, fmt.Errorf("convex hull: %w", err)
		}
	}
	primal := newExact(f, hull)
	primal.conjugate = sync.OnceValue(func() Function {
		biconjugate, g := *primal, newExact(dual, dual)
		biconjugate.f = hull
		g.conjugate = func() Function { return &biconjugate }
		return g
	})
	return primal, nil
}

// exact is a PLQ function with a line below it.
type exact struct {
	f, hull     plq.Func
	left, right profile // of the hull
	conjugate   func() Function
}

func newExact(f, hull plq.Func) *exact {
	return &exact{f: f, hull: hull, left: newProfile(hull, -1), right: newProfile(hull, 1)}
}

func (e *exact) Eval(x float64) float64 { return e.f.Eval(x) }
func (e *exact) Domain() Interval       { return e.f.Domain() }
func (e *exact) Breakpoints() []float64 { return e.f.Breakpoints() }
func (e *exact) Conjugate() Function    { return e.conjugate() }

func (e *exact) Support(xbar, eps float64) Support {
	return e.supportFrom(xbar, eps, &cursor{}, &cursor{})
}

// supportFrom uses ∂εf(x̄) = ∂δh(x̄), where h is the hull and δ = ε − (f(x̄) − h(x̄)).
func (e *exact) supportFrom(xbar, eps float64, left, right *cursor) Support {
	excess, doubt := e.excess(xbar)
	if !(eps >= 0 && eps >= excess-doubt) || math.IsInf(excess, 1) {
		return noSupport(xbar)
	}
	if excess > 0 && eps <= excess { // Only the bridge over x̄ is left.
		bridge := e.hull.PieceAt(xbar)
		return Support{Interval{Lower: bridge.B, Upper: bridge.B}, bridge.Lo, bridge.Hi}
	}
	lower, l := e.left.upper(-xbar, eps-excess, left)
	upper, r := e.right.upper(xbar, eps-excess, right)
	if math.IsNaN(lower) || math.IsNaN(upper) { // f(x̄) overflows, so Eval is not finite either.
		return noSupport(xbar)
	}
	// Rounding may swap bounds that are equal. Adding 0 turns −0 into 0.
	return Support{Interval{Lower: min(-lower, upper) + 0, Upper: max(-lower, upper) + 0}, 0 - l, r + 0}
}

// excess returns the height of f above its hull at x, which is +∞ outside the
// domain, and a bound on its rounding error.
func (e *exact) excess(x float64) (height, doubt float64) {
	if math.IsInf(x, 0) || !e.f.Domain().Contains(x) {
		return math.Inf(1), 0
	}
	if e.f.IsConvex() {
		return 0, 0
	}
	p, h := e.f.PieceAt(x), e.hull.PieceAt(x)
	if math.IsInf(p.C, 1) {
		return p.C, 0
	}
	height = p.Eval(x) - h.Eval(x)
	doubt = contact * max(math.Abs(p.A*x*x), math.Abs(p.B*x), math.Abs(p.C), math.Abs(h.B*x), math.Abs(h.C))
	// The hull bends only where it touches f.
	if height <= doubt || h.A > 0 || x == h.Lo || x == h.Hi {
		return 0, 0
	}
	return height, doubt
}

func noSupport(xbar float64) Support { return Support{plq.Empty(), xbar, xbar} }

// unsupported is a PLQ function with no line below it.
type unsupported struct{ plq.Func }

func (unsupported) Support(xbar, _ float64) Support { return noSupport(xbar) }
func (unsupported) Conjugate() Function             { return improper(math.Inf(1)) }

// improper is the constant +∞ or −∞, each the conjugate of the other.
type improper float64

func (c improper) Eval(float64) float64          { return float64(c) }
func (improper) Domain() Interval                { return plq.Empty() }
func (improper) Breakpoints() []float64          { return nil }
func (improper) Support(xbar, _ float64) Support { return noSupport(xbar) }
func (c improper) Conjugate() Function           { return -c }
