package expr

import (
	"strings"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
)

var proximal = &builtin{
	Word:  word{Arguments: "g, mu", Operator: true, PointLast: true},
	forms: forms{on(withNumber(function.Prox), OneVariable, Number), on(planeProx, PlaneFunction, Number)},
	at:    forms{on(proxAt, PlaneFunction, Number, Pair)},
}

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
	outside, formula, sign := c.variables, n.Args[0], 1.0
	if strings.HasSuffix(n.Name, "max") {
		formula, sign = opposite(formula), -1
	}
	c.variables, c.binders = 2, c.binders+1
	body, err := c.typed(formula, Real)
	if c.variables, c.binders = outside, c.binders-1; err != nil {
		return Value{}, err
	}
	var names []int
	for _, name := range n.Args[1:] {
		names = append(names, int(name.Index))
	}
	v, err := c.minimisedOut(body.Function(), names, sign, strings.HasPrefix(n.Name, "arg"))
	if v.doubt > 0 {
		c.warnOfDoubt(n, v.doubt)
		v.doubt = 0
	}
	if err == nil && c.binders == 0 {
		v, err = eachReal(v, func(g function.Value) (function.Value, error) { return g.Renamed(syntax.OuterSecond, 1), nil })
	}
	if err != nil {
		return Value{}, c.explain(n, err)
	}
	return v, nil
}

// opposite returns −n, term by term, so that an indicator which is subtracted never becomes −∞.
func opposite(n *syntax.Node) *syntax.Node {
	switch {
	case n.Op == syntax.OpNegate:
		return n.Args[0]
	case n.Op == syntax.OpMarginal && n.Name == "max": // its +∞ must become −∞, and not a gap
		return &syntax.Node{Span: n.Span, Op: n.Op, Name: "min", Args: append([]*syntax.Node{opposite(n.Args[0])}, n.Args[1:]...)}
	case n.Op == syntax.OpSum || n.Op == syntax.OpBracket && len(n.Args) == 1:
		turned := &syntax.Node{Span: n.Span, Op: n.Op}
		for _, term := range n.Args {
			turned.Args = append(turned.Args, opposite(term))
		}
		return turned
	}
	return &syntax.Node{Span: n.Span, Op: syntax.OpNegate, Args: []*syntax.Node{n}}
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
		v, err := checked(m.Value())
		v.doubt = m.Doubt()
		return v, err
	case len(names) == 1:
		return checked(m.Place(0))
	}
	return listBy(len(names), func(i int) (Value, error) { return checked(m.Place(i)) })
}
