package numeric

import (
	"maps"
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

// functions holds what a formula may call by name. Each is an operation on
// jets, or is built from some and so has their derivatives, range and breakpoints.
var functions = map[string]func(a Node) Node{
	"abs":   abs,
	"exp":   exp,
	"log":   func(a Node) Node { return keepingDigits(a, log, 1) },
	"log2":  func(a Node) Node { return keepingDigits(a, logTo(2), math.Ln2) },
	"log10": func(a Node) Node { return keepingDigits(a, logTo(10), math.Ln10) },
	"log1p": log1p,
	"sqrt":  func(a Node) Node { return Pow(a, Const(0.5)) },
	"cosh":  elementary(nil, jet.cosh, interval.Cosh),
	"sinh":  elementary(nil, jet.sinh, interval.Sinh),
	"tan":   func(a Node) Node { return Div(sin(a), cos(a)) },
	"tanh":  elementary(nil, smooth(math.Tanh, func(x float64) float64 { return math.Pow(math.Cosh(x), -2) }), interval.Tanh),
	"asin":  elementary(atUnit, jet.asin, interval.Asin),
	"acos":  elementary(atUnit, jet.acos, interval.Acos),
	"cbrt":  elementary(atZero, jet.cbrt, interval.Cbrt),
	"sign":  sign,
	"floor": floor,
	"sin":   sin,
	"cos":   cos,
	"atan":  elementary(nil, smooth(math.Atan, func(x float64) float64 { return 1 / (1 + x*x) }), interval.Atan),
}

// Names lists the functions that Apply and Value know, in order.
func Names() []string { return slices.Sorted(maps.Keys(functions)) }

// Apply returns the named function of a, and whether there is such a function.
func Apply(name string, a Node) (Node, bool) {
	build, ok := functions[name]
	if !ok {
		return Node{}, false
	}
	return build(a), true
}

// Value returns the named function of a number, or NaN if it has no real value.
func Value(name string, x float64) float64 {
	n, ok := Apply(name, X())
	if !ok {
		return math.NaN()
	}
	return compile(n).at(jet{v: x}.normal()).scaled(0).v
}

// At returns the formula's value at x, and a bound on its rounding error.
func (n Node) At(x float64) (value, noise float64) {
	j := compile(n).at(variable(x)).scaled(0)
	return j.v, j.noise
}

var (
	exp   = elementary(nil, jet.exp, interval.Exp)
	log   = elementary(atZero, jet.log, interval.Log)
	log1p = elementary(singularAt(-1), jet.log1p, interval.Log1p)
	sin   = elementary(nil, smooth(math.Sin, math.Cos), interval.Sin)
	cos   = elementary(nil, smooth(math.Cos, func(x float64) float64 { return -math.Sin(x) }), interval.Cos)
)

func elementary(at levels, op func(jet) jet, over enclosure) func(Node) Node {
	return func(a Node) Node { return apply(a, at, op, over) }
}

// abs is max(a, −a), with bounds that know that the two are never both negative.
func abs(a Node) Node {
	return choice(a, Neg(a), jet.max, func(a, b interval.Bounds) interval.Bounds {
		m := a.Max(b)
		m.Value = m.Value.Intersect(geom.Span{Hi: math.Inf(1)})
		return m
	})
}

func sign(a Node) Node {
	n := apply(a, atZero, func(a jet) jet { return jet{v: a.sign()} }, interval.Sign)
	n.open = true
	return n
}

// floor jumps where a is whole, which is where sin(πa) is 0.
func floor(a Node) Node {
	n := apply(a, nil, jet.floor, interval.Floor)
	n.open = true
	return knotted(n, sin(Mul(Const(math.Pi), a)), atZero)
}

// keepingDigits returns a logarithm of a, given that of its base. It takes log(1 + u) as log1p(u), which keeps a small u.
func keepingDigits(a Node, logarithm func(Node) Node, ofBase float64) Node {
	for _, terms := range [...][2]*node{{a.a, a.b}, {a.b, a.a}} {
		if one := terms[0]; a.sum && one.constant != nil && *one.constant == 1 {
			return Mul(log1p(Node{terms[1]}), Const(1/ofBase))
		}
	}
	return logarithm(a)
}

func logTo(base float64) func(Node) Node {
	factor := interval.Constant(1 / math.Log(base))
	return elementary(atZero, func(a jet) jet { return a.logTo(base) }, func(a geom.Span) interval.Bounds { return interval.Log(a).Mul(factor) })
}

// smooth is the operation of a function that is bounded and smooth on the whole line, given its derivative.
func smooth(f, derivative func(float64) float64) func(jet) jet {
	return func(a jet) jet {
		a = a.scaled(0)
		if d := derivative(a.v); d != 0 {
			return a.chain(f(a.v), d, 0)
		}
		return number(f(a.v)) // the rate of a may have overflowed
	}
}
