package graph

import (
	"maps"
	"math"
	"slices"

	"figgen/internal/formula/jet"
)

// functions holds what a formula may call by name, in one variable or two. Each
// is a Primitive, or is built from some and so has their derivatives, bounds and knots.
var functions = map[string]func(a *Node) *Node{
	"abs":   Abs,
	"acos":  acos.Of,
	"asin":  asin.Of,
	"atan":  atan.Of,
	"cbrt":  cbrt.Of,
	"cos":   cos.Of,
	"cosh":  cosh.Of,
	"exp":   exp.Of,
	"floor": floor.Of,
	"log":   keepingDigits(Log, 1),
	"log10": keepingDigits(logTo("log10", 10, math.Log10E), math.Log10E),
	"log1p": log1p.Of,
	"log2":  keepingDigits(logTo("log2", 2, math.Log2E), math.Log2E),
	"sign":  sign.Of,
	"sin":   sin.Of,
	"sinh":  sinh.Of,
	"sqrt":  power(0.5).Of,
	"tan":   func(a *Node) *Node { return Div(sin.Of(a), cos.Of(a)) },
	"tanh":  tanh.Of,
}

// Names lists the functions that Apply and Value know, in order.
func Names() []string { return slices.Sorted(maps.Keys(functions)) }

// Apply returns a function of a, by one of the Names.
func Apply(name string, a *Node) *Node { return functions[name](a) }

// Value returns a function of a number, by one of the Names, or NaN if it has no real value.
func Value(name string, x float64) float64 {
	return Lay(Apply(name, X()), 1).At(jet.Jet{V: x}.Normal()).Scaled(0).V
}
