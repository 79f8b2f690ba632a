package expr

import (
	"figgen/internal/formula/function"
	"figgen/internal/formula/set"
	"figgen/internal/formula/syntax"
)

type (
	forms = []signature
	word  = syntax.Word
)

// builtins is the table of operators and built-in functions. A new row is never a
// reserved word. Those of one real argument, such as exp, come from package function.
var builtins = withElementary(map[string]*builtin{
	"+": {forms: forms{
		on(binary(add), Real, Real), on(binary(add), Planar, Planar), on(binary(add), Square, Square), on(binary(add), List, List),
		on(translate, Set, Pair), on(swapped(translate), Pair, Set), on(addSets, Set, Set),
	}},
	"-": {forms: forms{on(unary(negate), linear), on(negateSet, Set)}},
	"*": {
		forms: forms{
			on(binary(multiply), Real, linear), on(binary(multiply), linear, Real), on(binary(image), Square, Planar), on(binary(matrixProduct), Square, Square),
			on(scaleSet, Set, Number), on(swapped(scaleSet), Number, Set), on(mapSet, Matrix, Set),
		},
		hints: hints{Planar | Square: "write dot(p, q) for an inner product, A p for an image, and T(S) for a composition"},
	},
	"/": {forms: forms{on(binary(divide), linear, Real), on(divideSet, Set, Number)}},
	"^": {forms: forms{on(ofTwo(function.Power), Real, Real)}, hints: hints{Square: "write A A or inv(A)"}},

	",":  {forms: forms{onAny(list, Real), on(list, Planar, Planar)}, hints: hints{vector | Square: "a pair is two numbers, and a matrix two pairs: [[2, 1], [0, 1]]"}},
	"()": {forms: forms{on(binary(compose), Real, Real|vector), on(binary(composeParts), Planar|MatrixFunction, Real|Planar)}},

	syntax.Bars:      {forms: forms{on(normOfOrder, Real|vector, Number)}},
	syntax.Prime:     {forms: forms{on(ofOne(function.Derivative), OneVariable), on(unary(transpose), Square)}, hints: primeHints},
	syntax.Transpose: {forms: forms{on(unary(transpose), Square)}, hints: primeHints},

	"max":    {Word: word{Arguments: "g, h, ...", Reduces: 1, Sets: true}, folds: true, over: overSet(valueOf, -1), forms: forms{on(valueOf(function.Greatest), Real), on(ofTwo(function.Maximum), Real, Real)}},
	"min":    {Word: word{Arguments: "g, h, ...", Reduces: 1, Sets: true}, folds: true, over: overSet(valueOf, 1), forms: forms{on(valueOf(function.Least), Real), on(ofTwo(function.Minimum), Real, Real)}},
	"argmax": {Word: word{Arguments: "g) or argmax(g, C", Reduces: 1, Sets: true}, over: overSet(placeOf, -1), forms: forms{on(placeOf(function.Greatest), Real)}},
	"argmin": {Word: word{Arguments: "g) or argmin(g, C", Reduces: 1, Sets: true}, over: overSet(placeOf, 1), forms: forms{on(placeOf(function.Least), Real)}},
	"armijo": armijoRow(),
	"root":   {Word: word{Arguments: "g, a, b", Reduces: 3}, forms: forms{on(leastRoot, OneVariable, Number, Number)}},

	"pow":    {Word: word{Arguments: "g, p"}, forms: forms{on(ofTwo(function.Power), Real, Real)}},
	"square": {Word: word{Arguments: "g"}, forms: forms{on(ofOne(square), Real)}},
	"norm":   {Word: word{Arguments: "a, b"}, forms: forms{onAny(euclidean, Real), on(euclidean, vector), on(normOfOrder, vector, Number)}, hints: hints{vector: "write norm(p), norm(p, 1) or norm(p - q)"}},
	"dot":    {Word: word{Arguments: "p, q"}, forms: forms{on(binary(multiply), Real, Real), on(binary(dot), Planar, Planar), on(binary(dot), List, List)}, hints: hints{Real | vector: "write dot(p, (x, y))"}},
	"outer":  {Word: word{Arguments: "p, q"}, forms: forms{on(binary(outer), Planar, Planar)}},
	"inv":    {Word: word{Arguments: "A"}, forms: forms{on(unary(inverse), Square)}, hints: hints{Real: "for a reciprocal write 1/a"}},
	"det":    {Word: word{Arguments: "A"}, forms: forms{on(unary(determinant), Square)}},

	"indicator": {
		Word:  word{Arguments: "a, b) or indicator(a", Operator: true, Conditions: true},
		forms: forms{on(between, Number), on(between, Number, Number), on(indicator, Comparisons), on(setToFunction(set.Indicator), Set)},
		hints: hints{Real: "indicator(a, b) is 0 for a <= x <= b and +∞ elsewhere"},
	},

	"deriv":      operator("g", on(ofOne(function.Derivative), OneVariable)),
	"closure":    operator("g", on(ofOne(function.Closure), OneVariable)),
	"conj":       operator("g", on(ofOne(function.Conjugate), OneVariable), on(ofOne(function.PlaneConjugate), PlaneFunction)),
	"hull":       {Word: word{Arguments: "g", Operator: true, Sets: true}, forms: forms{on(ofOne(function.Hull), OneVariable), onAny(generated(set.Hull), Pair|Set)}},
	"infconv":    operator("g, h", on(ofTwo(function.InfConv), OneVariable, OneVariable), on(ofTwo(function.PlaneInfConv), Real, Real)),
	"moreau":     operator("g, mu", on(withNumber(function.Moreau), OneVariable, Number), on(withNumber(function.PlaneMoreau), PlaneFunction, Number)),
	"proxavg":    operator("g, h, t", on(proxAverage, OneVariable, OneVariable, Number)),
	"lasrylions": operator("g, a, b", on(lasryLions, OneVariable, Number, Number)),
	"prox":       proximal,
	"tangent":    {Word: word{Arguments: "g, a", Operator: true, Sets: true}, query: true, forms: forms{on(withNumber(function.Tangent), OneVariable, Number), on(tangentCone, Set, Pair)}},
	"grad":       derivative(1, gradient, gradientAt),
	"hess":       derivative(2, hessian, hessianAt),
	"lower":      bound(-1),
	"upper":      bound(1),

	"ball":      makesSet("p, r", on(ball, Pair, Number), on(ball, Pair, Number, Number)),
	"conv":      makesSet("a, b, ...", onAny(generated(set.Hull), Pair|Set|Function)),
	"cone":      makesSet("a, b, ...", onAny(generated(set.Cone), Pair|Set|Function)),
	"polar":     makesSet("C", on(setToSet(set.Polar), Set)),
	"normal":    makesSet("C, p", on(normalCone, Set, Pair), on(normalCone, Set, Pair, Number)),
	"subdiff":   makesSet("g, p, eps", on(subdifferential, Real, Pair), on(subdifferential, Real, Pair, Number)),
	"recession": {Word: word{Arguments: "g) or recession(C", Operator: true, Sets: true}, forms: forms{on(ofOne(function.Recession), Real), on(setToSet(set.Recession), Set)}},
	"support":   measure(set.SupportFunction, set.Support),
	"gauge":     measure(set.GaugeFunction, set.Gauge),
	"dist":      measure(set.DistanceFunction, set.Distance),
	"proj":      fromSet(projection, projectionAt),
})

var primeHints = hints{
	OneVariable: "for a derivative write g'(a) or deriv(g)", PlaneFunction: "for the gradient write grad(g)", Planar: "for an inner product write dot(p, q), or dot(p, A p), and for p qᵀ write outer(p, q)",
}

func withElementary(table map[string]*builtin) map[string]*builtin {
	for _, name := range function.ElementaryNames() {
		apply := func(g function.Value) (function.Value, error) { return function.Elementary(name, g) }
		table[name] = &builtin{Word: word{Arguments: "x"}, forms: forms{on(ofOne(apply), Real)},
			hints: hints{Pair: "take it of each part: (" + name + "(p1), " + name + "(p2))"}}
	}
	return table
}

// operator is the row of a built-in that makes a function.
func operator(arguments string, forms ...signature) *builtin {
	return &builtin{Word: word{Arguments: arguments, Operator: true}, forms: forms}
}

// derivative is the row of a derivative in any number of variables.
func derivative(order int, whole func(g Value) (Value, error), at func(g, p Value) (Value, error)) *builtin {
	atNumber := func(g, x Value) (Value, error) {
		return checked(function.DerivativeAt(g.Function(), order, x.Number()))
	}
	return &builtin{
		Word:  word{Arguments: "g", Operator: true, PointLast: true},
		forms: forms{on(unary(whole), Function|PlaneFunction)},
		at:    forms{on(binary(atNumber), Function, Number), on(binary(at), PlaneFunction, Pair)},
		hints: hints{Number: "the point goes after the function, as in grad(f, p)"},
	}
}

// bound is the row of an end of the ε-subdifferential. At a point, ε may be a function.
func bound(s function.Side) *builtin {
	at := func(args []Value) (Value, error) {
		return checked(s.BoundAt(args[0].Function(), args[1].Function(), args[2].Number()))
	}
	return &builtin{
		Word: word{Arguments: "g, eps", Operator: true, Bound: true}, query: true,
		forms: forms{on(withNumber(s.Bound), OneVariable, Number)},
		at:    forms{on(at, OneVariable, OneVariable, Number)},
		hints: hints{Function: "for the bound at a point a as a function of eps, write upper(g, x)(a)"},
	}
}

type search func(function.Value) (function.Extremum, error)

func valueOf(find search) operation {
	return func(args []Value) (Value, error) {
		m, err := find(args[0].Function())
		v := FromNumber(m.Value + 0)
		v.work = m.Work
		return v, err
	}
}

func placeOf(find search) operation {
	return func(args []Value) (Value, error) {
		m, err := find(args[0].Function())
		v := FromNumber(m.At.X + 0)
		if args[0].Is(PlaneFunction) {
			v = listOf(v, FromNumber(m.At.Y+0))
		}
		v.doubt, v.work = m.Doubt, m.Work
		return v, err
	}
}

func square(g function.Value) (function.Value, error) { return function.Power(g, function.Constant(2)) }

func between(args []Value) (Value, error) {
	return checked(function.Between(args[0].Number(), args[len(args)-1].Number()))
}

func proxAverage(args []Value) (Value, error) {
	return checked(function.ProxAverage(args[0].Function(), args[1].Function(), args[2].Number()))
}

func lasryLions(args []Value) (Value, error) {
	return checked(function.LasryLions(args[0].Function(), args[1].Number(), args[2].Number()))
}
