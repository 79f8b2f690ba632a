package numeric

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// proximal is the problem of the least g(y) + (x − y)²/(2μ), for every x.
type proximal struct {
	*landscape
	k     float64   // 1/μ
	leaps []float64 // the x at which the minimiser leaps
}

func (o operand) proximal(mu float64) (proximal, error) {
	l, err := o.landscape(tilt(1 / mu))
	if errors.Is(err, errNothingBelow) {
		err = fmt.Errorf("the function falls too fast: with μ = %g, g(y) + (x − y)²/(2μ) is unbounded below", mu)
	}
	if err != nil {
		return proximal{}, err
	}
	return proximal{l, 1 / mu, l.leaps()}, nil
}

// examineWith is examine for a transform that takes a μ.
func examineWith(g *graph.Node, mu float64) (operand, error) {
	if !(mu > 0) || !geom.Finite(mu) || !geom.Finite(1/mu) {
		return operand{}, fmt.Errorf("μ must be finite and positive, not %g", mu)
	}
	return examine(g)
}

// minimisers returns the least range that holds every minimiser for the x of a range.
func (p proximal) minimisers(x geom.Span) geom.Span {
	r := geom.Span{Lo: p.g.domain.Lower, Hi: p.g.domain.Upper}
	if math.Abs(x.Lo) <= farthest {
		_, span := p.extremes(x.Lo)
		r.Lo = span.Lower
	}
	if math.Abs(x.Hi) <= farthest {
		_, span := p.extremes(x.Hi)
		r.Hi = span.Upper
	}
	return geom.Between(r.Lo, r.Hi)
}

// mayLeap reports whether the minimiser may leap as it passes through the range y, for the x of a range.
func (p proximal) mayLeap(x, y geom.Span) bool {
	i, _ := slices.BinarySearch(p.leaps, x.Lo)
	return i < len(p.leaps) && p.leaps[i] <= x.Hi ||
		!(p.calm.Contains(x.Lo) && p.calm.Contains(x.Hi)) && y.Lo < y.Hi && byBounds(p.g.boundsWithin(y), p.k) != upwards
}

// Prox returns x ↦ the minimiser of g(y) + (x − y)²/(2μ). Of several it takes the one nearest 0.
func Prox(g *graph.Node, mu float64) (*graph.Node, error) {
	o, err := examineWith(g, mu)
	if err != nil {
		return nil, err
	}
	p, err := o.proximal(mu)
	if err != nil {
		return nil, err
	}
	n := oracle(p.knots(), p.prox, func(x geom.Span) interval.Bounds {
		b := interval.Bounds{Value: p.minimisers(x), Slope: geom.Span{Hi: math.Inf(1)}, Bend: geom.All}
		if p.mayLeap(x, b.Value) {
			b.May = interval.Jump
		} else if least := p.g.Bounds(b.Value.Lo, b.Value.Hi).Bend.Lo; o.isConvex() {
			b.Slope.Hi = 1
		} else if least+p.k > 0 {
			b.Slope.Hi = p.k / (p.k + min(least, 0))
		}
		return b
	})
	n.Open = true
	return costing(n, searchCost*o.formula.Cost)
}

// prox has the slope k/(k + g″), or 0 while it rests at a kink or an end of g.
func (p proximal) prox(x jet.Jet) jet.Jet {
	z := solve.Onto(p.leaps, x.V)
	best := p.lowest(z)
	y, rate := best.nearest(), 0.0
	if _, isKnot := slices.BinarySearch(p.g.xs, y); !isKnot {
		rate = p.k / (p.k + p.g.secondDerivative(y, x.D))
	} else if j, pull := p.g.at(y), p.k*(z-y); x.D > 0 && pull >= j.Right || x.D < 0 && pull <= j.Left {
		rate = p.k / (p.k + p.g.secondDerivative(y, x.D))
	}
	prox := x.Chain(y, rate, 0)
	prox.Noise += margin * tol.Roundoff * math.Abs(y)
	if best.unsure { // the parabola rises by the noise within this distance
		prox.Noise += math.Ldexp(math.Sqrt(2*best.noise/p.k), -int(prox.Scale))
	}
	return prox
}

// envelope returns the Moreau envelope, whose slope is k·(x − y) for the minimiser y.
func (p proximal) envelope() (*graph.Node, error) {
	n := oracle(p.knots(), func(x jet.Jet) jet.Jet {
		z := solve.Onto(p.leaps, x.V)
		best, span := p.extremes(z)
		y := span.Upper
		if x.D < 0 {
			y = span.Lower
		}
		slope := p.k * (z - y)
		if j := p.g.at(y); j.Left <= j.Right && math.Abs(z-y) < math.Abs(z)/lopsided { // x − y has few digits
			slope = min(max(slope, j.Left), j.Right)
		}
		value := x.Chain(best.value, slope, 0)
		value.Noise += math.Ldexp(best.noise, -int(value.Scale))
		return value
	}, p.envelopeOver)
	return costing(n, searchCost*p.g.formula.Cost)
}

// envelopeOver bounds the envelope. It lies below each parabola that touches it, so it bends by at most k.
func (p proximal) envelopeOver(x geom.Span) interval.Bounds {
	y := p.minimisers(x)
	g := p.g.Bounds(y.Lo, y.Hi)
	b := interval.Bounds{Value: geom.All, Slope: x.Add(y.Neg()).Times(p.k), Bend: geom.Span{Lo: math.Inf(-1), Hi: p.k}}
	if !p.mayLeap(x, y) && g.Continuous() && g.Bend.Lo+p.k > 0 {
		b.Bend.Lo = min(0, p.k*g.Bend.Lo/(p.k+g.Bend.Lo))
	}
	if _, isKnot := slices.BinarySearch(p.g.xs, y.Lo); g.Continuous() && !isKnot {
		if _, isKnot = slices.BinarySearch(p.g.xs, y.Hi); !isKnot && !b.Slope.Intersect(g.Slope).IsEmpty() {
			b.Slope = b.Slope.Intersect(g.Slope)
		}
	}
	if x.Magnitude() <= farthest {
		centre := x.Lo/2 + x.Hi/2
		best := p.lowest(centre)
		b.Value = b.Slope.Mul(geom.Span{Lo: x.Lo - centre, Hi: x.Hi - centre}).Add(geom.Only(best.value))
	}
	return b
}
