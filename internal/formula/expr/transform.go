package expr

import (
	"strings"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
)

func planeProx(args []Value) (Value, error) {
	parts, err := function.PlaneProx(args[0].Function(), args[1].Number())
	if err != nil {
		return Value{}, err
	}
	return ofParts(parts)
}

func proxAt(args []Value) (Value, error) {
	p, err := function.ProxAt(args[0].Function(), args[1].Number(), args[2].Pair())
	return FromPair(p), err
}

// marginal returns the value of min_u(…) or one of its relatives.
func (c *compiler) marginal(n *syntax.Node) (Value, error) {
	outside, sign := c.variables, 1.0
	if strings.HasSuffix(n.Name, "max") {
		sign = -1
	}
	c.variables, c.binders = 2, c.binders+1
	body, err := c.typed(n.Args[0], Real)
	if c.variables, c.binders = outside, c.binders-1; err != nil {
		return Value{}, err
	}
	var names []int
	for _, name := range n.Args[1:] {
		names = append(names, int(name.Index))
	}
	v, err := c.minimisedOut(body.Function(), names, sign, strings.HasPrefix(n.Name, "arg"))
	if err == nil && c.binders == 0 {
		v, err = eachReal(v, func(g function.Value) (function.Value, error) { return g.Renamed(syntax.OuterSecond, 1), nil })
	}
	if err != nil {
		return Value{}, c.explain(n, err)
	}
	return v, nil
}

func (c *compiler) minimisedOut(g function.Value, names []int, sign float64, place bool) (Value, error) {
	m, err := function.NewMarginal(g, names, sign)
	if err == nil {
		err = c.budget.Searched(g, function.Task{}, m.Work)
	}
	switch {
	case err != nil:
		return Value{}, err
	case !place:
		return checked(m.Value())
	case len(names) == 1:
		return checked(m.Place(0))
	}
	return listBy(len(names), func(i int) (Value, error) { return checked(m.Place(i)) })
}
