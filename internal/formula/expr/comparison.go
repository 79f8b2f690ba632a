package expr

// A value of type Comparisons holds a []function.Constraint, all of which must hold.

import (
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/plane"
	"figgen/internal/formula/syntax"
)

func (c *compiler) comparisons(n *syntax.Node) (Value, error) {
	all, err := c.constraints(n)
	return Value{typ: Comparisons, held: all}, err
}

func indicator(args []Value) (Value, error) {
	return checked(function.Indicator(args[0].held.([]function.Constraint)))
}

// constraints returns those that a condition is made of, leaving out any with an infinite bound.
func (c *compiler) constraints(n *syntax.Node) (all []function.Constraint, err error) {
	if n.Op == syntax.OpOr || slices.Contains(n.Relations, "≠") {
		return nil, n.Errorf("%s is a union of sets, but all the comparisons must hold here", n.Quote(c.Source)).
			WithHint("give each set apart; the indicator of a union is the min of their indicators")
	}
	if n.Op != syntax.OpCompare {
		for _, arg := range n.Args {
			some, err := c.constraints(arg)
			if err != nil {
				return nil, err
			}
			all = append(all, some...)
		}
		return all, nil
	}
	sides := make([]function.Value, len(n.Args))
	for i, arg := range n.Args {
		v, err := c.typed(arg, Real)
		if err != nil {
			return nil, err
		}
		if err := c.budget.Spend(v.size()); err != nil {
			return nil, c.explain(n, err)
		}
		sides[i] = v.Function()
	}
	text := n.Quote(c.Source)
	each := n.Inequalities()
	for i, k := range each {
		reversed := i > 0 && each[i-1].Low == k.High && each[i-1].High == k.Low
		all = append(all, function.Constraint{Low: sides[k.Low], High: sides[k.High], Strict: k.Strict, Equation: reversed, Text: text})
	}
	return slices.DeleteFunc(all, func(k function.Constraint) bool { return k.Low.Is(-inf) || k.High.Is(inf) }), nil
}

// inPlane returns a compiler for comparisons in x and y.
func inPlane(f *syntax.Formula, env Env) *compiler {
	c := newCompiler(f, env)
	c.variables = 2
	return c
}

// Region returns the set of the plane on which a formula of comparisons holds.
func (f *Formula) Region(env Env) (plane.Region, error) {
	c := inPlane(f.Formula, env)
	all, err := c.constraints(f.Root)
	if err != nil {
		return nil, err
	}
	region, err := function.Region(all)
	if err != nil {
		return nil, c.explain(f.Root, err)
	}
	return region, nil
}

// Holds reports whether a formula that compares numbers is true. Numbers that differ only by rounding are equal.
func (f *Formula) Holds(env Env) (bool, error) { return newCompiler(f.Formula, env).holds(f.Root) }

// holds evaluates no more than decides the answer, so that one test can guard the next.
func (c *compiler) holds(n *syntax.Node) (bool, error) {
	if n.Op == syntax.OpCompare {
		return c.chainHolds(n)
	}
	decisive := n.Op == syntax.OpOr
	for _, arg := range n.Args {
		if holds, err := c.holds(arg); err != nil || holds == decisive {
			return holds, err
		}
	}
	return !decisive, nil
}

func (c *compiler) chainHolds(n *syntax.Node) (bool, error) {
	var left Value
	for i, arg := range n.Args {
		right, err := c.typed(arg, Number)
		if err != nil || i > 0 && !function.Related(left.Number(), n.Relations[i-1], right.Number()) {
			return false, err
		}
		left = right
	}
	return true, nil
}
