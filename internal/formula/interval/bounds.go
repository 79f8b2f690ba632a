// Package interval bounds a function, its slope and its second derivative over
// a range of x, and tracks whether it is defined and continuous there, after
// Tupper, "Reliable two-dimensional graphing methods" (2001).
//
// Ends are rounded to nearest, not outwards, so that sqrt(1 − x²) is defined on
// all of [0, 1]: bounds hold up to the rounding error of the formula itself.
// Overflow and underflow do move an end outwards.
package interval

import (
	"math"

	"figgen/internal/geom"
)

var inf = math.Inf(1)

// Bounds describes a function over a range of x.
type Bounds struct {
	// Value holds every finite value. It is empty if there is none.
	Value geom.Span
	// Slope and Bend hold f′ and f″ on each stretch of the domain. A jump up
	// counts as a slope of +∞ and a convex kink as a bend of +∞, so that
	// Slope.Lo ≥ 0 shows that f rises, and Bend.Lo ≥ 0 that it is convex.
	Slope, Bend geom.Span
	// May lists what the bounds cannot rule out. With none of it, f is finite
	// and continuous on the whole range.
	May Events
}

// Events is a set of things that a function may do, besides being continuous.
type Events uint8

// The events.
const (
	Undefined Events = 1 << iota // have no real value
	PlusInf                      // be +∞, as an indicator is; overflow is not this
	MinusInf                     // be −∞
	Jump                         // jump, or pass through a pole

	infinite = PlusInf | MinusInf
	gaps     = Undefined | infinite
)

// Variable returns the bounds of x itself.
func Variable(x geom.Span) Bounds { return Bounds{Value: x, Slope: geom.Span{Lo: 1, Hi: 1}} }

// Constant returns the bounds of a constant, which may be infinite or NaN.
func Constant(c float64) Bounds {
	switch {
	case c == inf:
		return Nowhere(PlusInf)
	case c == -inf:
		return Nowhere(MinusInf)
	case c < inf:
		return Bounds{Value: geom.Span{Lo: c, Hi: c}}
	}
	return Nowhere(Undefined)
}

// Nowhere returns the bounds of a function that has no finite value.
func Nowhere(may Events) Bounds { return Bounds{Value: geom.Empty, May: may & gaps} }

// Unknown returns bounds that hold for every function.
func Unknown() Bounds { return Bounds{geom.All, geom.All, geom.All, gaps | Jump} }

// Continuous reports whether f is certain to be finite and continuous.
func (a Bounds) Continuous() bool { return a.May == 0 }

// Union returns the bounds of a function that follows a in some places and b in
// others. It may jump between the two.
func (a Bounds) Union(b Bounds) Bounds {
	switch {
	case a.Value.IsEmpty():
		b.May |= a.May
		return b
	case b.Value.IsEmpty():
		a.May |= b.May
		return a
	}
	return Bounds{a.Value.Union(b.Value), geom.All, geom.All, a.May | b.May | Jump}
}

// Neg returns the bounds of −a.
func (a Bounds) Neg() Bounds {
	return Bounds{a.Value.Neg(), a.Slope.Neg(), a.Bend.Neg(), a.May&^infinite | a.May&PlusInf<<1 | a.May&MinusInf>>1}
}

// Add returns the bounds of a + b.
func (a Bounds) Add(b Bounds) Bounds {
	may := a.May | b.May
	if may&infinite == infinite {
		may |= Undefined
	}
	if a.Value.IsEmpty() || b.Value.IsEmpty() {
		return Nowhere(may)
	}
	return Bounds{a.Value.Add(b.Value), a.Slope.Add(b.Slope), a.Bend.Add(b.Bend), may}
}

// Mul returns the bounds of a·b. Zero times an infinity is that infinity.
func (a Bounds) Mul(b Bounds) Bounds {
	may := a.May | b.May
	if may&infinite != 0 {
		may = may&^infinite | a.infinities(b) | b.infinities(a)
	}
	if a.Value.IsEmpty() || b.Value.IsEmpty() {
		return Nowhere(may)
	}
	return Bounds{
		a.Value.Mul(b.Value),
		a.Slope.Mul(b.Value).Add(a.Value.Mul(b.Slope)),
		a.Bend.Mul(b.Value).Add(a.Slope.Mul(b.Slope).Times(2)).Add(a.Value.Mul(b.Bend)),
		may,
	}
}

// infinities returns what the infinities of a become when multiplied by b.
func (a Bounds) infinities(b Bounds) (may Events) {
	if b.Value.Hi >= 0 || b.May&PlusInf != 0 {
		may |= a.May
	}
	if b.Value.Lo < 0 || b.May&MinusInf != 0 {
		may |= a.Neg().May
	}
	return may & infinite
}

// Max returns the bounds of the greater of a and b.
func (a Bounds) Max(b Bounds) Bounds {
	m := Nowhere(0)
	switch {
	case a.Value.IsEmpty() || b.Value.IsEmpty():
	case a.Value.Lo >= b.Value.Hi:
		m = a
	case b.Value.Lo >= a.Value.Hi:
		m = b
	default:
		value := geom.Span{Lo: max(a.Value.Lo, b.Value.Lo), Hi: max(a.Value.Hi, b.Value.Hi)}
		m = Bounds{value, a.Slope.Union(b.Slope), geom.Span{Lo: min(a.Bend.Lo, b.Bend.Lo), Hi: inf}, (a.May | b.May) & Jump}
	}
	if a.May&MinusInf != 0 {
		m = m.Union(b)
	}
	if b.May&MinusInf != 0 {
		m = m.Union(a)
	}
	m.May = m.May&^MinusInf | (a.May|b.May)&(Undefined|PlusInf) | a.May&b.May&MinusInf
	return m
}

// Min returns the bounds of the lesser of a and b. One that is undefined counts as +∞.
func (a Bounds) Min(b Bounds) Bounds {
	lowered := func(c Bounds) Bounds {
		if c.May&Undefined != 0 {
			c.May = c.May&^Undefined | PlusInf
		}
		return c.Neg()
	}
	m := lowered(a).Max(lowered(b)).Neg()
	m.May |= a.May & b.May & Undefined
	return m
}

// Chain returns the bounds of g(a) where a is finite, given those of g over a.Value.
func (a Bounds) Chain(g Bounds) Bounds {
	may := g.May | a.May&Jump
	if g.Value.IsEmpty() {
		return Nowhere(may)
	}
	if a.May&Jump != 0 && g.May&gaps != 0 { // a may leap over a gap in the domain of g
		return Bounds{g.Value, geom.All, geom.All, may}
	}
	return Bounds{g.Value, g.Slope.Mul(a.Slope), g.Bend.Mul(a.Slope.Square()).Add(g.Slope.Mul(a.Bend)), may}
}

// Centred tightens the bounds of a continuous function by the mean value
// theorem, given its value, with that value's error, and its slope at a point.
// The range of x is the point plus the offsets.
func (a Bounds) Centred(offsets geom.Span, value, noise, slope float64) Bounds {
	tighten := func(r geom.Span, at, doubt float64, rate geom.Span) geom.Span {
		if s := r.Intersect(rate.Mul(offsets).Add(geom.Between(at-doubt, at+doubt))); !s.IsEmpty() {
			return s
		}
		return r // the two differ by their rounding
	}
	a.Slope = tighten(a.Slope, slope, noise/offsets.Magnitude(), a.Bend)
	a.Value = tighten(a.Value, value, noise, a.Slope)
	return a
}

// Times returns the bounds of k·a, for a finite k. Zero times an infinity is that infinity.
func (a Bounds) Times(k float64) Bounds {
	if k < 0 {
		a, k = a.Neg(), -k
	}
	if k == 1 || a.Value.IsEmpty() {
		return a
	}
	return Bounds{a.Value.Times(k), a.Slope.Times(k), a.Bend.Times(k), a.May}
}

// Surface bounds a continuous function of two numbers, and its first and second derivatives by each.
type Surface struct{ Value, A, B, AA, AB, BB geom.Span }

// ChainWith returns the bounds of g(a, b), which has no value where a or b is not finite.
func (a Bounds) ChainWith(b Bounds, over func(a, b geom.Span) Surface) Bounds {
	may := (a.May | b.May).Finite()
	if a.Value.IsEmpty() || b.Value.IsEmpty() {
		return Nowhere(may)
	}
	g := over(a.Value, b.Value)
	bend := g.AA.Mul(a.Slope.Square()).Add(g.AB.Mul(a.Slope.Mul(b.Slope)).Times(2)).Add(g.BB.Mul(b.Slope.Square()))
	return Bounds{g.Value, g.A.Mul(a.Slope).Add(g.B.Mul(b.Slope)), bend.Add(g.A.Mul(a.Bend)).Add(g.B.Mul(b.Bend)), may}
}

// Finite returns the events of a function whose infinite values count as none.
func (e Events) Finite() Events {
	if e&infinite != 0 {
		return e&^infinite | Undefined
	}
	return e
}
