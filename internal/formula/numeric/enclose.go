package numeric

import (
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

// enclosure bounds a function of one argument over a range that is not empty.
type enclosure func(x geom.Span) interval.Bounds

// Bounds encloses f from lo to hi, which may be infinite. The bounds are those
// of the formula: they know nothing of limits, so beside the 0 of x·log(x) they
// stay loose however short the range is.
func (c *Curve) Bounds(lo, hi float64) interval.Bounds {
	return c.formula.over(geom.Span{Lo: lo, Hi: hi})
}

// Cost returns about how many operations one value of f takes.
func (c *Curve) Cost() float64 { return 1 + c.formula.cost }

// over encloses the formula.
func (p *program) over(x geom.Span) interval.Bounds {
	w := p.spare.Get().(*workspace)
	defer p.spare.Put(w)
	return p.enclose(x, w)
}

// enclose bounds every step, and returns the bounds of the last. Interval
// arithmetic forgets that the x of two terms is the same, which widens a bound in
// proportion to the range. The mean-value form of each step leaves only the square of that.
func (p *program) enclose(x geom.Span, w *workspace) interval.Bounds {
	centre := x.Lo/2 + x.Hi/2
	centred := finite(centre) && x.Lo < x.Hi
	if centred {
		p.run(variable(centre), w.values)
	}
	offsets := geom.Span{Lo: x.Lo - centre, Hi: x.Hi - centre}
	w.bounds[0] = interval.Variable(x)
	for k := 1; k < len(p.steps); k++ {
		s := &p.steps[k]
		b := s.over(w.bounds[s.i], w.bounds[s.j])
		if at := w.values[k]; centred && s.b != nil && b.Continuous() && at.scale == 0 && finite(at.v) && finite(at.d) {
			b = b.Centred(offsets, at.v, at.noise, at.d)
		}
		w.bounds[k] = b
	}
	return w.bounds[len(p.steps)-1]
}

// applied returns the bounds of g(a). Where a is no finite number, op tells what g makes of it.
func (g enclosure) applied(a interval.Bounds, op func(jet) jet) interval.Bounds {
	b := interval.Nowhere(0)
	if !a.Value.IsEmpty() {
		b = a.Chain(g(a.Value))
	}
	for i, event := range [...]interval.Events{interval.Undefined, interval.PlusInf, interval.MinusInf} {
		if a.May&event != 0 {
			v := [...]float64{math.NaN(), math.Inf(1), math.Inf(-1)}[i]
			b = b.Union(interval.Constant(op(jet{v: v}).scaled(0).v))
		}
	}
	return b
}

// convexEnclosure bounds a closed convex function from its values and slopes at the two ends.
func convexEnclosure(o epssub.Oracle) enclosure {
	return func(x geom.Span) interval.Bounds {
		in := x.Intersect(geom.Span{Lo: o.Domain.Lower, Hi: o.Domain.Upper})
		if in.IsEmpty() {
			return interval.Nowhere(interval.PlusInf)
		}
		b := interval.Bounds{Value: geom.All, Slope: geom.All, Bend: geom.Span{Hi: math.Inf(1)}}
		end := func(x, dir float64) epssub.Jet {
			if math.Abs(x) > solve.Far {
				return wall(dir)
			}
			if j := o.At(x); finite(j.Value) {
				return j
			}
			if x == o.Domain.Lower || x == o.Domain.Upper {
				b.May = interval.PlusInf
			}
			return wall(dir)
		}
		left, right := end(in.Lo, -1), end(in.Hi, 1)
		if in != x {
			b.May = interval.PlusInf
		}
		b.Value.Hi = max(left.Value, right.Value)
		if in.Lo == in.Hi {
			b.Value.Lo = min(b.Value.Hi, math.MaxFloat64)
			return b
		}
		b.Slope = geom.Between(left.Right, right.Left)
		// f is above the tangent at each end.
		for _, low := range [...]float64{left.Value + times(in.Size(), min(left.Right, 0)), right.Value - times(in.Size(), max(right.Left, 0))} {
			if finite(low) {
				b.Value.Lo = max(b.Value.Lo, min(low, b.Value.Hi))
			}
		}
		return b
	}
}

// joinedEnclosure bounds the function that follows piece i on the i-th of the
// ordered spans, and is +∞ elsewhere. at is a piece at a point.
func joinedEnclosure(spans []geom.Span, piece func(i int, x geom.Span) interval.Bounds, at func(i int, x jet) jet) enclosure {
	return func(x geom.Span) interval.Bounds {
		first, _ := slices.BinarySearchFunc(spans, x.Lo, func(s geom.Span, lo float64) int {
			if s.Hi < lo {
				return -1
			}
			return 1
		})
		b, covered := interval.Nowhere(0), x.Lo
		for i := first; i < len(spans) && spans[i].Lo <= x.Hi; i++ {
			next := piece(i, x.Intersect(spans[i]))
			if spans[i].Lo > covered {
				b.May |= interval.PlusInf
			}
			if i > first && spans[i].Lo == covered {
				b = meet(b, next, at(i-1, variable(covered).backwards()), at(i, variable(covered)))
			} else {
				b = b.Union(next)
			}
			covered = spans[i].Hi
		}
		if covered < x.Hi || b == interval.Nowhere(0) {
			b.May |= interval.PlusInf
		}
		return b
	}
}

// backwards is a as x moves the other way, for an a that has no kink.
func (a jet) backwards() jet { a.d = -a.d; return a }

// meet joins the bounds on two sides of a point, given the function as x leaves it to each side.
func meet(a, b interval.Bounds, left, right jet) interval.Bounds {
	if a.Value.IsEmpty() || b.Value.IsEmpty() || right.add(left.neg()).sign() != 0 {
		return a.Union(b)
	}
	m := interval.Bounds{Value: a.Value.Union(b.Value), Slope: a.Slope.Union(b.Slope), Bend: a.Bend.Union(b.Bend), May: a.May | b.May}
	before, after := -left.scaled(0).d, right.scaled(0).d
	turn := agreement * max(math.Abs(before), math.Abs(after))
	if !(after <= before+turn) || !finite(turn) {
		m.Bend.Hi = math.Inf(1)
	}
	if !(after >= before-turn) || !finite(turn) {
		m.Bend.Lo = math.Inf(-1)
	}
	return m
}
