package expr

import (
	"math"
	"slices"
)

// list is the values of a bracket with commas. One of two is a pair: a point,
// or the arguments of a function of two variables.
type list struct {
	items []Value
	span  // where it was typed
}

func listOf(at span, items ...Value) Value { return Value{form: listForm, list: &list{items, at}} }

func isList(v Value) bool { return v.form == listForm }

// items returns the values of a list, or v alone.
func (v Value) items() []Value {
	if isList(v) {
		return v.list.items
	}
	return []Value{v}
}

// takesLists reports whether the step at n has a meaning of its own for operands that are lists.
func (n *node) takesLists(operands []Value) bool {
	if n.op == opApply || n.op == opCompose {
		return !isList(operands[0])
	}
	return n.op == opCall && (functions[n.name].lists || n.value != 0)
}

// refusePairs returns an error if one of the values is a list.
func refusePairs(src string, values ...Value) error {
	i := slices.IndexFunc(values, isList)
	if i < 0 {
		return nil
	}
	at := values[i].list.span
	err := at.errorf("%s is a list, but one value is needed here", at.quote(src))
	if text := at.quote(src); IsName(text) {
		err = at.errorf("%s is a pair, but one value is needed here", text).hint("its parts are %s1 and %[1]s2", text)
	}
	return withDecimalHint(err, src, at)
}

// Numbers returns the value of a formula that has no variable, and any warnings. It is one number, or a pair if that may be.
func (f *Formula) Numbers(env Env, mayBePair bool) ([]float64, []Error, error) {
	c := f.compiler(env)
	v, err := c.value(f.root)
	if err != nil {
		return nil, nil, err
	}
	items := []Value{v}
	if mayBePair {
		items = v.items()
	}
	if len(items) > 2 {
		err := v.list.errorf("%s has %d parts, but a pair has 2", v.list.quote(f.src), len(items))
		return nil, nil, withDecimalHint(err, f.src, v.list.span)
	}
	numbers := make([]float64, len(items))
	for i, item := range items {
		if numbers[i], err = c.asNumber(f.root, item); err != nil {
			return nil, nil, err
		}
	}
	return numbers, c.warnings, nil
}

// partwise takes the step at n for operands of which some are lists: a sum or a
// negative of lists, or a multiple of one.
func (c *compiler) partwise(n *node, operands []Value, step func([]Value) (Value, error)) (Value, error) {
	a, b := operands[0], operands[len(operands)-1]
	switch {
	case n.op == opNegate:
	case n.op == opSum && isList(a) && isList(b) && len(a.list.items) == len(b.list.items):
	case n.op == opProduct && isList(a) != isList(b):
	case n.op == opQuotient && !isList(b):
	default:
		return Value{}, refusePairs(c.src, operands...)
	}
	first := operands[slices.IndexFunc(operands, isList)].list
	items := make([]Value, len(first.items))
	for i := range items {
		parts := slices.Clone(operands)
		for j, v := range parts {
			if isList(v) {
				parts[j] = v.list.items[i]
			}
		}
		var err error
		if items[i], err = c.step(n, parts, step); err != nil {
			return Value{}, err
		}
	}
	return listOf(first.span, items...), nil
}

// anyNorm is the Euclidean norm of its arguments or of a list, or the p-norm of a list and p.
func anyNorm(args []Value) (Value, error) {
	switch {
	case !slices.ContainsFunc(args, isList):
		return normOf(args, 2)
	case len(args) == 1:
		return normOf(args[0].list.items, 2)
	case len(args) > 2 || isList(args[1]):
		return Value{}, fault{"takes one pair", "the distance from p to q is norm(p - q)"}
	}
	if err := require(args[1], "1 <= p", args[1].constant >= 1); err != nil {
		return Value{}, err
	}
	return normOf(args[0].list.items, args[1].constant)
}

func normOf(items []Value, p float64) (Value, error) {
	magnitude := func(i int) (Value, error) { return elementary("abs", items[i]) }
	highest := slices.MaxFunc(items, func(a, b Value) int { return int(a.form) - int(b.form) }).form
	switch {
	case p == 1 || len(items) == 1:
		return pairwise(len(items), magnitude, add)
	case p == inf:
		return pairwise(len(items), magnitude, maximum)
	case p == 2 && highest == planeForm:
		return planeOperation("norm", items...)
	case p == 2 && highest == constantForm:
		return pairwise(len(items), magnitude, func(a, b Value) (Value, error) {
			return checked(math.Hypot(a.constant, b.constant), a.constant, b.constant)
		})
	}
	sum, err := pairwise(len(items), func(i int) (v Value, err error) {
		if v = items[i]; p != 2 {
			if v, err = magnitude(i); err != nil {
				return v, err
			}
		}
		return power(v, constant(p))
	}, add)
	if err != nil {
		return Value{}, err
	}
	return power(sum, constant(1/p))
}

// dot is the inner product of two lists, or of two numbers.
func dot(args []Value) (Value, error) {
	a, b := args[0], args[1]
	if !isList(a) && !isList(b) {
		return multiply(a, b)
	}
	if !isList(a) || !isList(b) || len(a.list.items) != len(b.list.items) {
		return Value{}, fault{"needs two pairs", "write dot(p, (x, y))"}
	}
	return pairwise(len(a.list.items), func(i int) (Value, error) { return multiply(a.list.items[i], b.list.items[i]) }, add)
}
