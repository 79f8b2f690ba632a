package numeric

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The least zero is found by halving from the left. A range is dropped when its bounds
// miss 0, and is settled by its ends when they show that f is continuous and monotone.

const (
	// rootWork is the work, in operations, at which that search gives up.
	rootWork = 2e6
	// widestZero is how far, relative to max(1, |x|), rounding may spread one zero.
	// A formula that stays within its noise for longer has only faded, as 1 − tanh(x) does.
	widestZero = 0.05
)

// ErrNoRoot says that a function is nowhere 0 in a range.
var ErrNoRoot = errors.New("the function has no zero there")

// Root returns the least x from a to b at which f is 0. A jump across 0 or a pole is no zero.
func (c *Curve) Root(a, b float64) (float64, error) {
	r := rooter{crossing: crossing{search: &search{}, argument: c.formula, known: union(c.xs, []float64{a})}, f: c}
	r.all = geom.Span{Lo: max(a, -max(farthest, -b)), Hi: min(b, max(farthest, a))}
	knots := r.all.Among(c.xs)
	i := slices.IndexFunc(knots, c.vanishes)
	if i >= 0 {
		r.all.Hi = knots[i]
	}
	if c.vanishes(a) {
		if x, ok := r.settle(a); ok {
			return x + 0, nil
		} else if r.at(a).D == 0 { // it stays 0, and has not faded
			return a + 0, nil
		}
	}
	switch x, found := r.first(r.all); {
	case r.work > rootWork:
		return 0, fmt.Errorf("there is no zero up to x = %.6g, and the search cannot settle what lies beyond", x)
	case found:
		return x + 0, nil
	case i >= 0:
		return knots[i] + 0, nil
	}
	return 0, ErrNoRoot
}

// vanishes reports whether f(x) is 0 within its noise.
func (c *Curve) vanishes(x float64) bool {
	if c = c.around(x); len(geom.Only(x).Among(c.xs)) == 0 {
		return c.formula.Plain(x).IsSound() && c.formula.At(jet.Variable(x)).Sign() == 0
	}
	j := c.at(x)
	return math.Abs(j.Value) <= j.Noise && geom.Finite(j.Value)
}

type rooter struct {
	crossing
	f   *Curve
	all geom.Span
}

// first returns the least zero in a range. Once the work is spent it returns how far it came.
func (r *rooter) first(x geom.Span) (float64, bool) {
	if r.work += encloseCost * r.f.Cost(); r.work > rootWork {
		return x.Lo, true
	}
	lo, hi := sample{Jet: r.at(x.Lo), x: x.Lo}, sample{Jet: r.at(x.Hi), x: x.Hi}
	b, noise := r.argument.Over(x), margin*min(lo.Scaled(0).Noise, hi.Scaled(0).Noise)
	if !geom.Finite(noise) {
		noise = 0
	}
	if b.Value.Lo > noise || b.Value.Hi < -noise {
		return 0, false
	}
	middle := x.Middle()
	switch {
	case b.Continuous() && (b.Slope.Lo >= 0 || b.Slope.Hi <= 0):
		return r.monotone(lo, hi)
	case b.Continuous() && (isShort(x) || b.Bend.Lo >= 0 || b.Bend.Hi <= 0): // it turns once at most
		if turn, turns := r.turn(lo, hi); turns {
			at := sample{Jet: r.at(turn), x: turn}
			if zero, ok := r.monotone(lo, at); ok {
				return zero, true
			}
			return r.monotone(at, hi)
		} else if isShort(x) || lo.D*hi.D > 0 {
			return r.monotone(lo, hi)
		}
	case isShort(x): // it jumps or ends here
		for _, knot := range x.Grow(1).Among(r.f.around(middle).xs) {
			if r.all.Contains(knot) && r.f.vanishes(knot) {
				return knot, true
			}
		}
		r.work += pointSplits * encloseCost * r.f.Cost()
		return 0, false
	}
	if zero, ok := r.first(geom.Span{Lo: x.Lo, Hi: middle}); ok {
		return zero, true
	}
	return r.first(geom.Span{Lo: middle, Hi: x.Hi})
}

// monotone returns the first zero between two samples, where f only rises or only falls.
func (r *rooter) monotone(lo, hi sample) (float64, bool) {
	side := lo.Sign()
	if side == 0 || !(side*hi.Sign() <= 0) {
		return 0, false
	}
	_, x := solve.Between(func(x float64) float64 {
		if at := r.at(x); at.Sign() == side {
			return side * math.Abs(at.Signed())
		}
		return -side
	}, lo.x, hi.x)
	return r.settle(x)
}

// settle returns the zero that x is within the rounding of, unless f has only faded there.
func (r *rooter) settle(x float64) (float64, bool) {
	widest := widestZero * max(1, math.Abs(x))
	for h := roomAt(x); h < widest; h *= 2 {
		lo, hi := sample{Jet: r.at(x - h), x: x - h}, sample{Jet: r.at(x + h), x: x + h}
		if !isClear(lo.Jet) || !isClear(hi.Jet) {
			continue
		}
		if flex, ok := r.inflection(lo.x, hi.x); ok && lo.Sign()*hi.Sign() < 0 {
			x = flex
		} else if lo.Sign()*hi.Sign() < 0 {
			x = r.cross([]sample{lo, hi}, 0)
		} else if turn, ok := r.turn(lo, hi); ok && r.at(turn).Sign() == 0 {
			x = r.plain(turn, 0, geom.Span{Lo: lo.x, Hi: hi.x})
		}
		return r.all.Clamp(x), true
	}
	for _, knot := range (geom.Span{Lo: x - widest, Hi: x + widest}).Intersect(r.all).Among(r.f.around(x).xs) {
		if r.f.vanishes(knot) { // it stays 0 from there
			return knot, true
		}
	}
	return 0, false
}

// isClear reports whether a value is well away from 0. Where it is about its noise, its sign comes and goes.
func isClear(y jet.Jet) bool {
	y.Noise *= margin
	return y.Sign() != 0
}

// inflection returns the zero of f″ in a wide range over which f is within its noise of 0.
// That places a triple zero, which rounding spreads over 1e-5 once it is multiplied out.
func (r *rooter) inflection(lo, hi float64) (float64, bool) {
	bend := func(x float64) float64 { return r.argument.Over(geom.Only(x)).Bend.At(0.5) }
	if hi-lo < tol.Search*max(1, math.Abs(lo)) || !(bend(lo)*bend(hi) < 0) {
		return 0, false
	}
	_, x := solve.Between(func(x float64) float64 { return bend(x) * math.Copysign(1, bend(hi)) }, lo, hi)
	return solve.Plain(x, tol.Steps*math.Abs(x)), r.at(x).Sign() == 0
}
