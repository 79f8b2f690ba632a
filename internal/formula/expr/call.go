package expr

import "math"

func (c *compiler) compose(n *node) (Value, error) {
	if call := n.args[0]; call.op == opCall && functions[call.name].boundAt != nil && c.isNumber(n.args[1]) {
		return c.boundAt(n, call)
	}
	return c.apply(n, func(args []Value) (Value, error) {
		if args[0].form == constantForm {
			c.warnOfConstant(n)
		}
		g, a := args[0], args[1]
		if g.form != numericForm || a.form != constantForm || math.IsInf(a.constant, 0) {
			return compose(g, a)
		}
		if g.memo == nil { // its value and its doubt share one analysis
			g = g.remembering()
		}
		c.warnOfDoubt(n, g.Doubt(a.constant))
		return compose(g, a)
	})
}

// boundAt returns the value of n, which is upper(g, eps)(a) for a number a.
func (c *compiler) boundAt(n, call *node) (Value, error) {
	a, err := c.number(n.args[1])
	if err != nil {
		return Value{}, err
	}
	defer func(outside bool) { c.inPlane = outside }(c.inPlane)
	c.inPlane = false
	return c.apply(call, func(args []Value) (Value, error) { return functions[call.name].boundAt(args[0], args[1], a) })
}

func (c *compiler) call(n *node) (Value, error) {
	if n.name == "indicator" && n.args[0].isCondition() {
		return c.indicatorOf(n)
	}
	f := functions[n.name]
	reduces := n.reduces()
	if f.operator || reduces { // x in its arguments is its own
		defer func(outside bool) { c.inPlane = outside }(c.inPlane)
		c.inPlane = reduces && n.args[0].variables(c.variablesOf) == 2
	}
	switch {
	case reduces:
		v, err := c.apply(n, func(args []Value) (Value, error) { return f.reduce(args[0]) })
		if c.warnOfDoubt(n, v.doubt); isList(v) {
			v = listOf(n.span, v.list.items...)
		}
		return v, err
	case n.name == "deriv" && c.isParameter(n.args[0]):
		return Value{}, n.errorf("%s is a number, so it has no derivative", n.args[0].quote(c.src)).hint("a name cannot hold a prime")
	case n.value != 0: // bars
		return c.apply(n, func(args []Value) (Value, error) { return normOf(args[0].items(), n.value) })
	case f.combine != nil:
		return c.fold(n, f.combine)
	default:
		return c.apply(n, f.apply)
	}
}
