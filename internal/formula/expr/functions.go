package expr

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/pkg/plq"
)

var constants = map[string]float64{"pi": math.Pi, "e": math.E, "inf": inf}

// function is a built-in function of formulas.
type function struct {
	arguments   string // as the manual writes them
	least, most int    // arguments
	// operator marks a function that makes a function of x, so that a
	// parenthesis after its call composes.
	operator bool
	// One of these computes it: combine for any number of arguments, two at a time.
	apply   func(args []Value) (Value, error)
	combine binary
	// reduce, if there is one, takes their place for a single argument, and gives numbers.
	reduce func(g Value) (Value, error)
	// boundAt computes name(g, eps)(a) for a number a, where eps may be a function of x.
	boundAt func(g, eps Value, a float64) (Value, error)
	// query marks an operator that is cheap, whatever its numbers, once its function has been studied.
	query bool
	// lists marks a function that can take pairs.
	lists bool
}

// functions holds every built-in function. Those of one real argument, such as
// exp, come from package numeric's table.
var functions = withElementary(map[string]function{
	"max":        {arguments: "g, h, ...", least: 1, most: math.MaxInt, combine: maximum, reduce: extremum{greatest: true}.of},
	"min":        {arguments: "g, h, ...", least: 1, most: math.MaxInt, combine: minimum, reduce: extremum{}.of},
	"argmax":     {arguments: "g", least: 1, most: 1, reduce: extremum{greatest: true, place: true}.of},
	"argmin":     {arguments: "g", least: 1, most: 1, reduce: extremum{place: true}.of},
	"deriv":      {arguments: "g", least: 1, most: 1, operator: true, apply: ofOneVariable(func(args []Value) (Value, error) { return derivative(args[0]) })},
	"tangent":    {arguments: "g, a", least: 2, most: 2, operator: true, query: true, apply: ofOneVariable(tangent)},
	"lower":      boundOf(-1),
	"upper":      boundOf(1),
	"closure":    operator("g", 1, closure),
	"prox":       operator("g, mu", 2, prox),
	"pow":        {arguments: "g, p", least: 2, most: 2, combine: power},
	"square":     {arguments: "g", least: 1, most: 1, apply: square},
	"norm":       {arguments: "a, b", least: 1, most: math.MaxInt, lists: true, apply: anyNorm},
	"dot":        {arguments: "p, q", least: 2, most: 2, lists: true, apply: dot},
	"indicator":  {arguments: "a, b) or indicator(a", least: 1, most: 2, operator: true, apply: indicator},
	"conj":       operator("g", 1, ofOne(plq.Func.Conjugate, numeric.Conjugate)),
	"hull":       operator("g", 1, ofOne(plq.Func.Hull, numeric.Hull)),
	"infconv":    operator("g, h", 2, infConv),
	"moreau":     operator("g, mu", 2, moreau),
	"proxavg":    operator("g, h, t", 3, proxAverage),
	"lasrylions": operator("g, a, b", 3, lasryLions),
})

func withElementary(table map[string]function) map[string]function {
	for _, name := range numeric.Names() {
		table[name] = function{arguments: "x", least: 1, most: 1, apply: func(args []Value) (Value, error) {
			return elementary(name, args[0])
		}}
	}
	return table
}

// operator describes a transform, which takes proper functions of one variable.
func operator(arguments string, n int, apply func([]Value) (Value, error)) function {
	return function{arguments: arguments, least: n, most: n, operator: true, apply: ofOneVariable(func(args []Value) (Value, error) {
		if slices.ContainsFunc(args, func(v Value) bool { return v.is(-inf) || v.opposite != nil }) {
			return Value{}, fault{"cannot take −∞", "for a concave g transform -g, as in -conj(-g)(-x)"}
		}
		return apply(args)
	})}
}

func boundOf(s side) function {
	f := operator("g, eps", 2, s.bound)
	f.query, f.boundAt = true, s.boundAt
	return f
}

func ofOneVariable(apply func([]Value) (Value, error)) func([]Value) (Value, error) {
	return func(args []Value) (Value, error) {
		if err := oneVariable(args...); err != nil {
			return Value{}, err
		}
		return apply(args)
	}
}

func oneVariable(values ...Value) error {
	if slices.ContainsFunc(values, func(v Value) bool { return v.form == planeForm }) {
		return fault{"needs a function of one variable, not of two", "take a slice, such as f(x, 0); a function of y alone is written as in conj(g)(y)"}
	}
	return nil
}

// reduces reports whether n is a call such as min(g), which turns a function into numbers.
func (n *node) reduces() bool {
	return n.op == opCall && len(n.args) == 1 && functions[n.name].reduce != nil
}

func (f function) form(name string) string { return name + "(" + f.arguments + ")" }

func square(args []Value) (Value, error) { return power(args[0], constant(2)) }

// require checks a numeric argument. The rule names the argument, as in "mu > 0".
func require(v Value, rule string, holds bool) error {
	switch {
	case v.form != constantForm:
		return fault{predicate: fmt.Sprintf("needs a number with %s, not a function of x", rule)}
	case !holds:
		return fault{predicate: fmt.Sprintf("needs %s, not %s", rule, phrase.Number(v.constant))}
	}
	return nil
}

func indicator(args []Value) (Value, error) {
	a, b := args[0], args[len(args)-1]
	switch {
	case a.form != constantForm || b.form != constantForm:
		return Value{}, fault{"needs numbers, not functions of x", "indicator(a, b) is 0 for a <= x <= b and +∞ elsewhere"}
	case a.constant > b.constant || a.is(inf) || b.is(-inf):
		return Value{}, fault{predicate: fmt.Sprintf("is +∞ everywhere: no x lies from %s to %s", phrase.Number(a.constant), phrase.Number(b.constant))}
	}
	return fromPLQ(plq.Indicator(a.constant, b.constant)), nil
}

// ofOne makes a transform of one function from its exact and numerical forms.
func ofOne(exact func(plq.Func) (plq.Func, error), other func(numeric.Node) (numeric.Node, error)) func([]Value) (Value, error) {
	return func(args []Value) (Value, error) {
		if g, ok := args[0].PLQ(); ok {
			return exactly(exact(g))
		}
		return numerically(other(args[0].Node()))
	}
}

// bothPLQ returns the first two arguments in exact form, if both have one.
func bothPLQ(args []Value) (g, h plq.Func, ok bool) {
	g, first := args[0].PLQ()
	h, second := args[1].PLQ()
	return g, h, first && second
}

func infConv(args []Value) (Value, error) {
	if g, h, ok := bothPLQ(args); ok {
		return exactly(plq.InfConv(g, h))
	}
	return numerically(numeric.InfConv(args[0].Node(), args[1].Node()))
}

func moreau(args []Value) (Value, error) {
	mu := args[1].constant
	if err := require(args[1], "0 < mu < inf", 0 < mu && mu < inf); err != nil {
		return Value{}, err
	}
	if g, ok := args[0].PLQ(); ok {
		return exactly(g.Moreau(mu))
	}
	return numerically(numeric.Moreau(args[0].Node(), mu))
}

func proxAverage(args []Value) (Value, error) {
	t := args[2].constant
	if err := require(args[2], "0 <= t <= 1", 0 <= t && t <= 1); err != nil {
		return Value{}, err
	}
	if g, h, ok := bothPLQ(args); ok {
		return exactly(plq.ProxAverage(g, h, t))
	}
	return numerically(numeric.ProxAverage(args[0].Node(), args[1].Node(), t))
}

func lasryLions(args []Value) (Value, error) {
	a, b := args[1].constant, args[2].constant
	if err := require(args[1], "0 < a < inf", 0 < a && a < inf); err != nil {
		return Value{}, err
	}
	if err := require(args[2], "0 < b < a = "+phrase.Number(a), 0 < b && b < a); err != nil {
		return Value{}, err
	}
	if g, ok := args[0].PLQ(); ok {
		return exactly(g.LasryLions(a, b))
	}
	return numerically(numeric.LasryLions(args[0].Node(), a, b))
}
