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

// Piece returns a piece that applies where the condition holds. The caller gives it its F.
// With one variable that is an interval, which must not be empty; for "otherwise" its ends are infinite.
func (c *Condition) Piece(env Env) (p function.Piece, err error) {
	if c.Planar { // no strip of x is known to be in it
		p.Planar = true
		p.Where, err = inPlane(c.Formula, env).constraints(c.Root)
		return p, err
	}
	lo, hi := -inf, inf
	var open []plq.Interval
	for _, chain := range c.Root.Args {
		for _, k := range chain.Inequalities() {
			set, err := c.solve(chain.Args[k.Low], chain.Args[k.High], env)
			if err != nil {
				return p, err
			}
			if lo, hi = max(lo, set.Lower), min(hi, set.Upper); k.Strict {
				open = append(open, set)
			}
		}
	}
	p = function.Piece{Lo: lo, Hi: hi, Otherwise: c.Otherwise}
	empty := lo > hi || lo == inf || hi == -inf
	for _, set := range open {
		empty = empty || set.Lower == hi || set.Upper == lo
		p.OpenLo, p.OpenHi = p.OpenLo || set.Lower == lo, p.OpenHi || set.Upper == hi
	}
	if !empty {
		return p, nil
	}
	fault := c.Root.Errorf("no x meets the condition %s", c.Root.Quote(c.Source))
	if fault.Undefined = true; lo > hi && lo < inf && hi > -inf {
		fault = fault.WithHint("it runs from %s down to %s", phrase.Number(lo), phrase.Number(hi))
	}
	return function.Piece{}, fault
}

// solve returns the closure of the set on which low ≤ high.
func (c *Condition) solve(low, high *syntax.Node, env Env) (plq.Interval, error) {
	part := func(n *syntax.Node) *Formula { return &Formula{Formula: &syntax.Formula{Source: c.Source, Root: n}} }
	switch {
	case low.IsX() && !high.UsesX():
		hi, err := part(high).Number(env)
		return plq.Interval{Lower: -inf, Upper: hi}, err
	case high.IsX() && !low.UsesX():
		lo, err := part(low).Number(env)
		return plq.Interval{Lower: lo, Upper: inf}, err
	}
	at := syntax.Span{Start: min(low.Start, high.Start), End: max(low.End, high.End)}
	v, _, err := part(&syntax.Node{Span: at, Op: syntax.OpSum, Args: []*syntax.Node{low, {Span: at, Op: syntax.OpNegate, Args: []*syntax.Node{high}}}}).Compile(env)
	if err != nil {
		return plq.Interval{}, err
	}
	f, ok := v.PLQ()
	if !ok {
		return plq.Interval{}, at.Errorf("cannot solve %s for x", at.Quote(c.Source)).WithHint(syntax.ConditionHint)
	}
	set, ok := function.SublevelSet(f)
	if !ok {
		return set, at.Errorf("%s does not give one interval", at.Quote(c.Source)).WithHint(syntax.TwoIntervalsHint)
	}
	return set, nil
}
