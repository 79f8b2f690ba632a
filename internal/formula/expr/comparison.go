package expr

// A value of type Comparisons holds a clause. It is kept as it was written until it is known whether
// it is wanted as a set of the plane, or in an indicator, where it may have any variables.

import (
	"slices"

	"figgen/internal/formula/function"
	"figgen/internal/formula/set"
	"figgen/internal/formula/syntax"
)

// clause holds where all of some constraints do, or else where any of some clauses does.
type clause struct {
	all []function.Constraint
	any []clause
}

func (k clause) choices() []clause {
	if k.any != nil {
		return k.any
	}
	return []clause{k}
}

func (k clause) isPlanar() bool {
	return slices.ContainsFunc(k.any, clause.isPlanar) ||
		slices.ContainsFunc(k.all, func(c function.Constraint) bool { return max(c.Low.Variables(), c.High.Variables()) == 2 })
}

func (k clause) set() (set.Set, error) {
	parts := make([]set.Set, len(k.choices()))
	for i, choice := range k.choices() {
		var err error
		if parts[i], err = set.Where(choice.all); err != nil {
			return nil, err
		}
	}
	return set.Or(parts...)
}

func (k clause) indicator() (function.Value, error) {
	v, err := balanced(0, len(k.choices()),
		func(i int) (Value, error) {
			g, err := function.Indicator(k.choices()[i].all)
			return realOf(g), err
		},
		func(_, _, _ int, g, h Value) (Value, error) {
			return checked(function.Minimum(g.Function(), h.Function()))
		})
	return v.Function(), err
}

func indicator(args []Value) (Value, error) { return checked(args[0].held.(clause).indicator()) }

// comparisons returns the value of a condition: Comparisons, or a Set if it names one.
func (c *compiler) comparisons(n *syntax.Node) (Value, error) {
	switch n.Op {
	case syntax.OpCompare:
		all, err := c.constraints(n)
		return Value{typ: Comparisons, held: clause{all: all}}, err
	case syntax.OpIn:
		return c.preimage(n)
	}
	parts := make([]Value, len(n.Args))
	for i, arg := range n.Args {
		v, err := c.value(arg)
		if err == nil && v.Is(Pair) && n.JoinsPoints() {
			v, err = c.do(arg, nil, generated(set.Hull), []Value{v})
		}
		if err != nil {
			return Value{}, err
		} else if parts[i], err = c.asCondition(arg, v); err != nil {
			return Value{}, err
		}
	}
	return c.do(n, nil, func(parts []Value) (Value, error) { return join(n.Op, parts) }, parts)
}

// condition returns the value of n, which must stand for a set.
func (c *compiler) condition(n *syntax.Node) (Value, error) {
	v, err := c.value(n)
	if err != nil {
		return v, err
	}
	return c.asCondition(n, v)
}

// asCondition passes on the value of n if it stands for a set.
func (c *compiler) asCondition(n *syntax.Node, v Value) (Value, error) {
	switch {
	case v.standsForSet():
		return v, nil
	case v.Is(Real) && n.Op != syntax.OpName:
		return Value{}, n.NotAComparison(c.Source)
	case v.Is(Real):
		return Value{}, c.mismatch(n.Span, v, Set, "compare it with something, as in "+n.Quote(c.Source)+" <= 1")
	case v.Is(Pair):
		return Value{}, c.mismatch(n.Span, v, Set, "the set of one point is conv(p)")
	}
	return Value{}, c.mismatch(n.Span, v, Set, "")
}

// join returns the union of some values for OpOr, and otherwise their intersection.
func join(op syntax.Op, parts []Value) (Value, error) {
	return balanced(0, len(parts), func(i int) (Value, error) { return parts[i], nil }, func(_, _, _ int, a, b Value) (Value, error) {
		k, written := a.held.(clause)
		if l, alsoWritten := b.held.(clause); written && alsoWritten {
			switch m, n := len(k.choices()), len(l.choices()); {
			case op == syntax.OpOr && m+n <= set.MaxParts:
				return Value{typ: Comparisons, held: clause{any: slices.Concat(k.choices(), l.choices())}}, nil
			case op != syntax.OpOr && m*n == 1:
				return Value{typ: Comparisons, held: clause{all: slices.Concat(k.choices()[0].all, l.choices()[0].all)}}, nil
			case op != syntax.OpOr && m*n <= set.MaxParts:
				var both clause
				for i := range m * n {
					both.any = append(both.any, clause{all: slices.Concat(k.choices()[i/n].all, l.choices()[i%n].all)})
				}
				return Value{typ: Comparisons, held: both}, nil
			}
		}
		s, err := a.asSet()
		if err != nil {
			return Value{}, err
		}
		t, err := b.asSet()
		if err != nil {
			return Value{}, err
		} else if op == syntax.OpOr {
			return ofSet(set.Or(s, t))
		}
		return ofSet(set.And(s, t))
	})
}

// member returns the two sides of p ∈ C.
func (c *compiler) member(n *syntax.Node, want Type) (p Value, s set.Set, err error) {
	defer func(outside int) { c.variables = outside }(c.variables)
	c.variables = 2
	if p, err = c.typed(n.Args[0], want); err != nil {
		return p, nil, err
	}
	v, err := c.condition(n.Args[1])
	if err != nil {
		return p, nil, err
	}
	if s, err = v.asSet(); err != nil {
		return p, nil, c.explain(n, err)
	}
	return p, s, nil
}

// preimage returns the set of the points (x, y) at which a map such as (x - 1, 2y) is in a set.
func (c *compiler) preimage(n *syntax.Node) (Value, error) {
	p, s, err := c.member(n, Planar)
	if err != nil {
		return Value{}, err
	}
	return c.do(n, nil, func([]Value) (Value, error) {
		return ofSet(set.Preimage(s, p.Part(0).Function(), p.Part(1).Function()))
	}, []Value{p})
}

// constraints returns those that a condition is made of, leaving out any with an infinite bound.
func (c *compiler) constraints(n *syntax.Node) (all []function.Constraint, err error) {
	if slices.Contains(n.Relations, "≠") {
		return nil, n.Errorf("%s is not a closed set", n.Quote(c.Source)).WithHint("write the two sides, as in x < 1 or x > 1")
	} else if n.Op == syntax.OpOr {
		return nil, n.Errorf("%s is a union of sets, but all the comparisons must hold here", n.Quote(c.Source)).
			WithHint("give a piece for each set")
	}
	if n.Op == syntax.OpIn || !n.IsCondition() {
		return nil, n.NotAComparison(c.Source)
	} else if n.Op != syntax.OpCompare {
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

// Holds reports whether a formula that compares numbers is true. Numbers that differ only by rounding are equal.
func (f *Formula) Holds(env Env) (bool, error) { return newCompiler(f.Formula, env).holds(f.Root) }

// holds evaluates no more than decides the answer, so that one test can guard the next.
func (c *compiler) holds(n *syntax.Node) (bool, error) {
	switch {
	case n.Op == syntax.OpCompare:
		return c.chainHolds(n)
	case n.Op == syntax.OpIn:
		p, s, err := c.member(n, Pair)
		return err == nil && set.Contains(s, p.Pair()), err
	case !n.IsCondition():
		return false, n.NotAComparison(c.Source)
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
