package expr

import (
	"figgen/internal/formula/function"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
	"figgen/pkg/plq"
)

// Condition is a parsed `on`: it says where a piece applies.
type Condition struct{ *syntax.Condition }

// ParseCondition reads a condition in any of the accepted spellings.
func (s Scope) ParseCondition(src string) (*Condition, error) {
	c, err := s.syntax().ParseCondition(src)
	if err != nil {
		return nil, err
	}
	return &Condition{c}, nil
}

// Bounds returns the ends of the interval on which the condition holds; for
// "otherwise" they are infinite. Whether an end is open only matters in that
// the interval must not be empty, since functions are closed.
func (c *Condition) Bounds(env Env) (lo, hi float64, err error) {
	lo, hi = -inf, inf
	var open []plq.Interval
	for _, cmp := range c.Comparisons {
		set, err := solve(cmp, env)
		if err != nil {
			return 0, 0, err
		}
		if lo, hi = max(lo, set.Lower), min(hi, set.Upper); cmp.Strict {
			open = append(open, set)
		}
	}
	empty := lo > hi || lo == inf || hi == -inf
	for _, set := range open {
		empty = empty || set.Lower == hi || set.Upper == lo
	}
	if empty {
		all := syntax.Span{Start: 0, End: len(c.Source)}
		err := all.Errorf("no x meets the condition %s", all.Quote(c.Source))
		if err.Undefined = true; lo > hi && lo < inf && hi > -inf {
			return 0, 0, err.WithHint("it runs from %s down to %s", phrase.Number(lo), phrase.Number(hi))
		}
		return 0, 0, err
	}
	return lo, hi, nil
}

// solve returns the closure of the set on which the comparison holds.
func solve(c syntax.Comparison, env Env) (plq.Interval, error) {
	switch {
	case c.Low.Root.IsX() && !c.High.UsesX():
		hi, err := (&Formula{c.High}).Number(env)
		return plq.Interval{Lower: -inf, Upper: hi}, err
	case c.High.Root.IsX() && !c.Low.UsesX():
		lo, err := (&Formula{c.Low}).Number(env)
		return plq.Interval{Lower: lo, Upper: inf}, err
	}
	low, high := c.Low.Root, c.High.Root
	at := syntax.Span{Start: min(low.Start, high.Start), End: max(low.End, high.End)}
	difference := syntax.Formula{Source: c.Low.Source, Root: &syntax.Node{Span: at, Op: syntax.OpSum, Args: []*syntax.Node{low, {Span: at, Op: syntax.OpNegate, Args: []*syntax.Node{high}}}}}
	v, _, err := (&Formula{&difference}).Compile(env)
	if err != nil {
		return plq.Interval{}, err
	}
	f, ok := v.PLQ()
	if !ok {
		return plq.Interval{}, at.Errorf("cannot solve %s for x", at.Quote(c.Low.Source)).WithHint(syntax.ConditionHint)
	}
	set, ok := function.SublevelSet(f)
	if !ok {
		return set, at.Errorf("%s does not give one interval", at.Quote(c.Low.Source)).WithHint(syntax.TwoIntervalsHint)
	}
	return set, nil
}

// Piece returns a piece that applies where the condition holds. The caller gives it its F.
func (c *Condition) Piece(env Env) (p function.Piece, err error) {
	p = function.Piece{Lo: -inf, Hi: inf, Otherwise: c.Otherwise}
	if c.Region != nil {
		p.Planar, p.Lo, p.Hi = true, 0, 0 // no strip of x is known to be in it
		p.Where, err = inPlane(c.Region, env).constraints(c.Region.Root)
		return p, err
	}
	if p.Lo, p.Hi, err = c.Bounds(env); err != nil {
		return p, err
	}
	for _, cmp := range c.Comparisons {
		if !cmp.Strict {
			continue
		}
		set, err := solve(cmp, env)
		if err != nil {
			return p, err
		}
		p.OpenLo, p.OpenHi = p.OpenLo || set.Lower == p.Lo, p.OpenHi || set.Upper == p.Hi
	}
	return p, nil
}
