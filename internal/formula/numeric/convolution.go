package numeric

import (
	"math"
	"sort"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

const (
	// lopsided is the ratio of the parts of x from which the lesser is too coarse as a difference.
	lopsided = 64
	// vast is the value from which overflow in a slope may have cut a search short.
	vast = 1e280
	// balanced is the relative difference within which the two parts share a slope.
	balanced = 2 * tol.Roundoff
)

// convolution is the least value, where a·u + b·v = x, of
//
//	a·g(u) + b·h(v) + spring·a·b·(u − v)²/2
//
// for convex g and h. With a = b = 1 and no spring it is their inf-convolution,
// and with a + b = 1 and a spring of 1 their proximal average. At the best u and v
// its slope is both g′(u) + spring·b·(u − v) and h′(v) + spring·a·(v − u).
type convolution struct {
	g, h         *Curve
	a, b, spring float64
	ends         plq.Interval // of the domain, set by node
}

func (c convolution) swapped() convolution { return convolution{c.h, c.g, c.b, c.a, c.spring, c.ends} }

// node returns the convolution as a formula. The least value must be attained.
func (c convolution) node() (*graph.Node, error) {
	if len(c.h.xs) > len(c.g.xs) { // a search lands at once on the knots of g
		c = c.swapped()
	}
	c.ends = c.domain()
	return solved(epssub.Oracle{At: c.at, Domain: c.ends, Breakpoints: c.breakpoints()}, c.g.formula.Cost+c.h.formula.Cost)
}

// combine returns a·u + b·v, as a short decimal if that is within rounding.
func (c convolution) combine(u, v float64) float64 {
	if u == v {
		return (c.a + c.b) * u
	}
	return solve.Plain(c.a*u+c.b*v, 2*tol.Roundoff*finiteSize(c.a*u, c.b*v))
}

// finiteSize returns the size of the larger of two terms, or 0 if their sum is infinite.
func finiteSize(u, v float64) float64 {
	if !geom.Finite(u + v) {
		return 0
	}
	return max(math.Abs(u), math.Abs(v))
}

func (c convolution) domain() plq.Interval {
	return plq.Interval{Lower: c.combine(c.g.domain.Lower, c.h.domain.Lower), Upper: c.combine(c.g.domain.Upper, c.h.domain.Upper)}
}

// breakpoints combines the knots of g and h that share a slope.
func (c convolution) breakpoints() []float64 {
	var xs []float64
	for i, j := 0, 0; i < len(c.g.xs) && j < len(c.h.xs); {
		s := c.splitAt(c.g.xs[i], c.h.xs[j])
		if s.imbalance() == 0 {
			xs = append(xs, c.combine(s.u, s.v))
		}
		if s.g.Right+s.pull < s.h.Right {
			i++
		} else {
			j++
		}
	}
	return xs
}

// split is one choice of u and v.
type split struct {
	u, v float64
	g, h epssub.Jet
	pull float64 // of the spring
}

func (c convolution) splitAt(u, v float64) split {
	return split{u, v, c.g.at(u), c.h.at(v), c.spring * (u - v)}
}

// imbalance is 0 at the best split, and rises with u.
func (s *split) imbalance() float64 {
	if gap := s.g.Right - s.h.Left + s.pull; gap < -balanced*min(math.Abs(s.g.Right), math.Abs(s.h.Left), solve.Far) {
		return gap
	}
	if gap := s.g.Left - s.h.Right + s.pull; gap > balanced*min(math.Abs(s.g.Left), math.Abs(s.h.Right), solve.Far) {
		return gap
	}
	return 0
}

func (c convolution) at(x float64) epssub.Jet {
	lo, hi := c.bracket(x)
	if math.Abs(lo.u) > lopsided*c.b*math.Abs(lo.v) { // v has few digits: search for it instead
		c = c.swapped()
		lo, hi = c.bracket(x)
	}
	j := c.value(&lo)
	if other := c.value(&hi); other.Value < j.Value {
		j = other
	}
	j.Left = max(lo.g.Left+c.b*lo.pull, hi.h.Left-c.a*hi.pull)
	j.Right = min(hi.g.Right+c.b*hi.pull, lo.h.Right-c.a*lo.pull)
	// Far out, u − v is mostly rounding. It cancels in the mean of the two forms of the slope.
	if left, right := c.a*lo.g.Left+c.b*hi.h.Left, c.a*hi.g.Right+c.b*lo.h.Right; c.spring > 0 && left <= right {
		j.Left, j.Right = min(max(j.Left, left), right), min(max(j.Right, left), right)
	}
	if j.Value > vast {
		return wall(j.Right)
	}
	return j
}

func (c convolution) value(s *split) epssub.Jet {
	energy := c.a * c.b * s.pull * s.pull / 2
	return epssub.Jet{
		Value: c.a*s.g.Value + c.b*s.h.Value + energy,
		Noise: c.a*s.g.Noise + c.b*s.h.Noise + margin*tol.Roundoff*energy,
	}
}

// bracket returns the best split of x twice, or the two splits next to it.
func (c convolution) bracket(x float64) (lo, hi split) {
	g, h := c.g.domain, c.h.domain
	switch x {
	case c.ends.Lower:
		lo = c.splitAt(g.Lower, h.Lower)
		return lo, lo
	case c.ends.Upper:
		hi = c.splitAt(g.Upper, h.Upper)
		return hi, hi
	}
	first, last := (x-c.b*h.Upper)/c.a, (x-c.b*h.Lower)/c.a // the u at which v is at an end
	try := func(u float64) split {
		switch {
		case u <= first:
			return c.splitAt(u, h.Upper)
		case u >= last:
			return c.splitAt(u, h.Lower)
		}
		return c.splitAt(u, h.Project((x-u)/c.b+c.spring*u))
	}
	search := solve.Search{Lo: g.Project(first), Hi: g.Project(last)}
	search.From = min(max(c.spring*x, search.Lo), search.Hi)
	search.Knots = c.g.xs[sort.SearchFloat64s(c.g.xs, search.Lo):sort.SearchFloat64s(c.g.xs, search.Hi)]
	// The search ends on the last points that it tried on each side, so they are kept.
	lo.u, hi.u = math.NaN(), math.NaN()
	near, far := search.Zero(func(u float64) float64 {
		s := try(u)
		gap := s.imbalance()
		if gap <= 0 {
			lo = s
		}
		if gap >= 0 {
			hi = s
		}
		return gap
	})
	if near == far && lo.u != hi.u { // it ended on a knot, or at an end of its range
		lo = try(near)
		hi = lo
	}
	return lo, hi
}
