package expr

import (
	"math"

	"figgen/internal/formula/phrase"
	"figgen/pkg/plq"
)

const twoIntervalsHint = `give a piece for each interval, or use "otherwise"`

// Bounds returns the ends of the interval on which the condition holds; for
// "otherwise" they are infinite. Whether an end is open only matters in that
// the interval must not be empty, since functions are closed.
func (c *Condition) Bounds(env Env) (lo, hi float64, err error) {
	lo, hi = -inf, inf
	var open []plq.Interval
	for _, cmp := range c.comparisons {
		set, err := cmp.solve(env)
		if err != nil {
			return 0, 0, err
		}
		if lo, hi = max(lo, set.Lower), min(hi, set.Upper); cmp.strict {
			open = append(open, set)
		}
	}
	empty := lo > hi || lo == inf || hi == -inf
	for _, set := range open {
		empty = empty || set.Lower == hi || set.Upper == lo
	}
	if empty {
		all := span{0, len(c.src)}
		err := all.errorf("no x meets the condition %s", all.quote(c.src))
		if err.Undefined = true; lo > hi && lo < inf && hi > -inf {
			return 0, 0, err.hint("it runs from %s down to %s", phrase.Number(lo), phrase.Number(hi))
		}
		return 0, 0, err
	}
	return lo, hi, nil
}

// solve returns the closure of the set on which the comparison holds.
func (c comparison) solve(env Env) (plq.Interval, error) {
	switch {
	case c.low.root.op == opX && !c.high.usesX():
		hi, err := c.high.Number(env)
		return plq.Interval{Lower: -inf, Upper: hi}, err
	case c.high.root.op == opX && !c.low.usesX():
		lo, err := c.low.Number(env)
		return plq.Interval{Lower: lo, Upper: inf}, err
	}
	low, high := c.low.root, c.high.root
	at := span{min(low.start, high.start), max(low.end, high.end)}
	difference := Formula{src: c.low.src, root: &node{span: at, op: opSum, args: []*node{low, {span: at, op: opNegate, args: []*node{high}}}}}
	v, _, err := difference.Compile(env)
	if err != nil {
		return plq.Interval{}, err
	}
	f, ok := v.PLQ()
	if !ok {
		return plq.Interval{}, at.errorf("cannot solve %s for x", at.quote(c.low.src)).hint(conditionHint)
	}
	set, ok := sublevelSet(f)
	if !ok {
		return set, at.errorf("%s does not give one interval", at.quote(c.low.src)).hint(twoIntervalsHint)
	}
	return set, nil
}

// sublevelSet returns {x : f(x) ≤ 0}, unless that has a gap.
func sublevelSet(f plq.Func) (plq.Interval, bool) {
	set := plq.Empty()
	for i := range f.Len() {
		p := f.Piece(i)
		for _, part := range nonPositive(p.A, p.B, p.C) {
			part = plq.Interval{Lower: max(part.Lower, p.Lo), Upper: min(part.Upper, p.Hi)}
			if part.IsEmpty() {
				continue
			}
			if !set.IsEmpty() && !near(set.Upper, part.Lower, 0) {
				return set, false
			}
			set = plq.Interval{Lower: min(set.Lower, part.Lower), Upper: part.Upper}
		}
	}
	return set, true
}

// nonPositive returns the intervals, from left to right, on which ax² + bx + c ≤ 0.
func nonPositive(a, b, c float64) []plq.Interval {
	discriminant := b*b - 4*a*c
	switch {
	case a == 0 && b > 0:
		return []plq.Interval{{Lower: -inf, Upper: -c / b}}
	case a == 0 && b < 0:
		return []plq.Interval{{Lower: -c / b, Upper: inf}}
	case a == 0 && c <= 0, a < 0 && discriminant <= 0:
		return []plq.Interval{{Lower: -inf, Upper: inf}}
	case a == 0 || discriminant < 0:
		return nil
	}
	q := -(b + math.Copysign(math.Sqrt(discriminant), b)) / 2 // free of cancellation
	r, s := q/a, q/a
	if q != 0 {
		r, s = min(r, c/q), max(r, c/q)
	}
	if a > 0 {
		return []plq.Interval{{Lower: r, Upper: s}}
	}
	return []plq.Interval{{Lower: -inf, Upper: r}, {Lower: s, Upper: inf}}
}

// near reports whether a and b differ only by rounding, relative to themselves
// or, if that is larger, to scale.
func near(a, b, scale float64) bool {
	gap := math.Abs(a - b)
	return a == b || gap < inf && gap <= rounding*max(math.Abs(a), math.Abs(b), scale)
}
