package expr

import (
	"slices"

	"figgen/pkg/plq"
)

// Set is a parsed set of the plane: comparisons in x and y, all of which hold.
type Set struct{ formula *Formula }

// ParseSet reads comparisons that may be chained, and joined by commas or "and". Its error is an *Error.
func (s Scope) ParseSet(src string) (*Set, error) {
	f, err := s.parseConditions(src)
	if err != nil {
		return nil, err
	}
	return &Set{f}, nil
}

// Names returns each use of a name that is not built in.
func (s *Set) Names() []Name { return s.formula.Names() }

// Tokens returns the count of numbers, names and signs.
func (s *Set) Tokens() int { return s.formula.tokens }

func (s *Set) constraints(env Env) ([]constraint, error) {
	c := s.formula.compiler(env)
	c.inPlane = true
	return c.constraints(s.formula.root)
}

// constraint says that low ≤ high, or that low < high. An equation is two of them.
type constraint struct {
	low, high Value
	strict    bool
	text      string // the comparison as it was typed
}

// constraints returns those that a condition is made of, leaving out any with an infinite bound.
func (c *compiler) constraints(n *node) ([]constraint, error) {
	if n.op == opOr || slices.Contains(n.relations, "≠") {
		return nil, n.errorf("%s is a union of sets, but all the comparisons must hold here", n.quote(c.src)).
			hint("give each set apart; the indicator of a union is the min of their indicators")
	}
	var all []constraint
	if n.op != opCompare {
		for _, arg := range n.args {
			some, err := c.constraints(arg)
			if err != nil {
				return nil, err
			}
			all = append(all, some...)
		}
		return all, nil
	}
	sides, err := c.values(n.args)
	if err != nil {
		return nil, err
	}
	if err := refusePairs(c.src, sides...); err != nil {
		return nil, err
	}
	text := n.quote(c.src)
	for i, relation := range n.relations {
		if relation[0] != '>' {
			all = append(all, constraint{sides[i], sides[i+1], relation == "<", text})
		}
		if relation[0] != '<' {
			all = append(all, constraint{sides[i+1], sides[i], relation == ">", text})
		}
	}
	return slices.DeleteFunc(all, func(k constraint) bool { return k.low.is(-inf) || k.high.is(inf) }), nil
}

// indicatorOf returns the indicator of the closed set on which the arguments of n all hold.
func (c *compiler) indicatorOf(n *node) (Value, error) {
	all, err := c.constraints(n)
	if err != nil {
		return Value{}, err
	}
	for _, k := range all {
		if err := c.budget.spend(k.low.size() + k.high.size()); err != nil {
			return Value{}, c.explain(n, err)
		}
	}
	v := fromPLQ(plq.Indicator(-inf, inf))
	if slices.ContainsFunc(all, func(k constraint) bool { return k.low.form == planeForm || k.high.form == planeForm }) {
		v, err = planeIndicator(all)
	} else if len(all) > 0 {
		v, err = pairwise(len(all), func(i int) (Value, error) { return all[i].indicator() }, add)
	}
	return c.check(n, v, err)
}

// indicator is for a constraint in one variable.
func (k constraint) indicator() (Value, error) {
	if k.low.form == constantForm && k.high.form == constantForm {
		if related(k.low.constant, map[bool]string{true: "<", false: "<="}[k.strict], k.high.constant) {
			return constant(0), nil
		}
		return constant(inf), nil
	}
	if low, high, ok := bothPLQ([]Value{k.low, k.high}); ok {
		parts := plq.AtMost(low, high)
		if len(parts) == 0 {
			return Value{}, plq.ErrEmptyDomain
		}
		return splice(len(parts), func(i int) (Value, error) { return fromPLQ(plq.Indicator(parts[i].Lower, parts[i].Upper)), nil })
	}
	excess, err := subtract(k.low, k.high)
	if err != nil {
		return Value{}, err
	}
	return compose(fromPLQ(plq.Indicator(-inf, 0)), excess)
}
