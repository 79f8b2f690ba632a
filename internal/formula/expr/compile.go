package expr

import (
	"fmt"
	"slices"

	"figgen/pkg/plq"
)

// identity is the function x.
var identity = fromPLQ(plq.Quadratic(0, 1, 0))

// compiler evaluates one formula for one set of parameters.
type compiler struct {
	*Formula
	env      Env
	budget   *Budget
	inPlane  bool // x is the first of two variables here
	roots    []root
	warnings []Error
	misread  *Error // a product such as f*(s), which is why a number may depend on x
}

func (f *Formula) compiler(env Env) *compiler {
	return &compiler{Formula: f, env: env, budget: budgetOf(env)}
}

// Number returns the value of a formula that does not depend on x. It may be
// infinite, and is never NaN.
func (f *Formula) Number(env Env) (float64, error) { return f.compiler(env).number(f.root) }

func (c *compiler) number(n *node) (float64, error) {
	v, err := c.value(n)
	if err != nil {
		return 0, err
	}
	return c.asNumber(n, v)
}

// asNumber returns the number that v, the value of n, must be.
func (c *compiler) asNumber(n *node, v Value) (float64, error) {
	switch v.form {
	case constantForm:
		return v.constant, nil
	case listForm:
		return 0, refusePairs(c.src, v)
	case planeForm:
		return 0, c.explain(n, fault{"has two variables, but a number is needed here", "give y its value in [params], or evaluate the function, as in f(1, 2)"})
	}
	if c.misread != nil {
		return 0, c.misread
	}
	return 0, c.explain(n, fault{"depends on x, but a number is needed here", "a function of x belongs in [function] or [define]"})
}

// Compile returns the function of x that the formula gives, and any warnings.
// Only the constant inf, which a piece may be, compiles to +∞ everywhere.
func (f *Formula) Compile(env Env) (Value, []Error, error) { return f.CompileOn(env, -inf, inf) }

// CompileOn is Compile for a piece that applies from lo to hi: it gives no
// warning about what happens elsewhere.
func (f *Formula) CompileOn(env Env, lo, hi float64) (Value, []Error, error) {
	c := f.compiler(env)
	c.warnings, c.inPlane = slices.Clone(f.doubts), f.VariablesGiven(c.variablesOf) == 2
	v, err := c.value(f.root)
	if err == nil {
		err = refusePairs(c.src, v)
	}
	if err != nil {
		return Value{}, nil, err
	}
	if err = c.budget.spend(v.size()); v.is(-inf) {
		err = plq.ErrMinusInfinity
	}
	if err == nil && v.form != planeForm && !v.is(inf) && c.inPlane {
		v, err = planeCompose(planeX(), v, planeY()) // the same function, of two variables
	}
	if err == nil && v.form == planeForm {
		_, err = v.AsPlane()
	}
	if err != nil {
		return Value{}, nil, c.explain(f.root, err)
	}
	c.warnOfRoots(lo, hi)
	return v.remembering(), c.warnings, nil
}

func (c *compiler) value(n *node) (Value, error) {
	switch n.op {
	case opNumber:
		return constant(n.value), nil
	case opX:
		if c.inPlane {
			return planeX(), nil
		}
		return identity, nil
	case opY:
		return planeY(), nil
	case opCompare, opAnd, opOr:
		return Value{}, n.errorf("%s is a condition, but a value is needed here", n.quote(c.src))
	case opName:
		return c.lookUp(n)
	case opApply:
		if c.isProduct(n) {
			return c.product(n, n, n.args[1])
		}
		return c.compose(n)
	case opCompose:
		return c.compose(n)
	case opCall:
		return c.call(n)
	case opBracket:
		return c.bracket(n)
	case opNegate:
		return c.apply(n, func(args []Value) (Value, error) { return negate(args[0]) })
	case opSum:
		return c.fold(n, add)
	case opProduct:
		c.warnOfStars(n)
		return c.fold(n, multiply)
	case opQuotient:
		return c.fold(n, divide)
	}
	return c.power(n)
}

func (c *compiler) lookUp(n *node) (Value, error) {
	if value, ok := c.env.Param(n.name); ok {
		return constant(value), nil
	}
	if pairs, ok := c.env.(interface {
		Pair(string) ([2]float64, bool)
	}); ok {
		if p, ok := pairs.Pair(n.name); ok {
			return listOf(n.span, constant(p[0]), constant(p[1])), nil
		}
	}
	v, ok, err := c.env.Func(n.name)
	if err != nil || ok {
		return v, err
	}
	return Value{}, Unknown(Name{Text: n.name, Start: n.start, End: n.end}, nil)
}

// variablesOf returns the number of variables of the function that has a name, or 0.
func (c *compiler) variablesOf(name string) int {
	switch v, _, _ := c.env.Func(name); v.form {
	case constantForm:
		return 0
	case planeForm:
		return 2
	}
	return 1
}

// isProduct reports whether n is a(…) for a parameter a.
func (c *compiler) isProduct(n *node) bool { return n.op == opApply && c.isParameter(n.args[0]) }

func (c *compiler) isParameter(n *node) bool {
	if n.op != opName {
		return false
	}
	_, ok := c.env.Param(n.name)
	return ok
}

// product returns the value of whole: the parameter of an opApply times factor.
func (c *compiler) product(whole, applied, factor *node) (Value, error) {
	if applied.loose != nil {
		return Value{}, applied.loose.twoReadings(c.src, factor.span)
	}
	c.warnOfBound(applied)
	return c.value(&node{span: whole.span, op: opProduct, args: []*node{applied.args[0], factor}})
}

func (c *compiler) power(n *node) (Value, error) {
	c.warnOfStars(n)
	if base := n.args[0]; c.isProduct(base) { // a(x − 1)² is a·(x − 1)²
		bracket := base.args[1]
		return c.product(n, base, &node{span: span{bracket.start, n.end}, op: opPower, args: []*node{bracket, n.args[1]}})
	}
	return c.fold(n, func(base, exponent Value) (Value, error) {
		c.noteRoot(n, base, exponent)
		return power(base, exponent)
	})
}

func (c *compiler) bracket(n *node) (Value, error) {
	if len(n.args) == 1 {
		return c.value(n.args[0])
	}
	items, err := c.values(n.args)
	if err == nil {
		err = refusePairs(c.src, items...)
	}
	return listOf(n.span, items...), err
}

func (c *compiler) values(nodes []*node) ([]Value, error) {
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		var err error
		if values[i], err = c.value(n); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// apply calls f on the values of n's arguments.
func (c *compiler) apply(n *node, f func([]Value) (Value, error)) (Value, error) {
	args, err := c.values(n.args)
	if err != nil {
		return Value{}, err
	}
	return c.step(n, args, f)
}

// fold combines the values of n's arguments.
func (c *compiler) fold(n *node, combine binary) (Value, error) {
	both := func(args []Value) (Value, error) { return combine(args[0], args[1]) }
	return pairwise(len(n.args),
		func(i int) (Value, error) { return c.value(n.args[i]) },
		func(a, b Value) (Value, error) { return c.step(n, []Value{a, b}, both) })
}

// step does the work of n on its operands.
func (c *compiler) step(n *node, operands []Value, f func([]Value) (Value, error)) (Value, error) {
	if slices.ContainsFunc(operands, isList) && !n.takesLists(operands) {
		return c.partwise(n, operands, f)
	}
	if err := c.budget.spend(c.budget.workOf(n, operands)); err != nil {
		return Value{}, c.explain(n, err)
	}
	if t, ok := taskOf(n, operands); ok && !functions[n.name].query {
		v, err := remember(operands[0].memo, t, func() (Value, error) {
			v, err := f(operands)
			return v.remembering(), err
		})
		return c.check(n, v, err)
	}
	v, err := f(operands)
	return c.check(n, v, err)
}

// check holds the result of a step to the limits, and places its error at n.
func (c *compiler) check(n *node, v Value, err error) (Value, error) {
	switch {
	case err != nil:
	case v.size() > MaxPieces:
		err = fault{predicate: fmt.Sprintf("has more than the limit of %d pieces", MaxPieces)}
	case v.opposite != nil && v.opposite.exact.Domain().IsEmpty():
		err = errNowhereFinite
	case v.form == exactForm && v.exact.Domain().IsEmpty():
		err = plq.ErrEmptyDomain
	default:
		return v, nil
	}
	return Value{}, c.explain(n, err)
}
