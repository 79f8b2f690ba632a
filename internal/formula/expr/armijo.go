package expr

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// armijoRow takes g, p and d, in one variable or two, and then up to two numbers.
func armijoRow() *builtin {
	row := &builtin{Word: word{Arguments: "g, p, d) or armijo(g, p, d, c, beta", Reduces: syntax.Always}, query: true}
	for _, takes := range [][]Type{{Function, Number, Number, Number, Number}, {PlaneFunction, Pair, Pair, Number, Number}} {
		row.forms = append(row.forms, on(armijo, takes[:3]...), on(armijo, takes[:4]...), on(armijo, takes...))
	}
	return row
}

const (
	mostTrials = 10_000
	trialWork  = 100 // about the operations of one, for the limit on work
)

var (
	errUphill = function.Fault{Predicate: "does not exist: the direction goes uphill", Hint: "go along -grad(g, p)", Undefined: true}
	errNoFall = function.Fault{Predicate: "does not exist: no step along the direction falls enough", Undefined: true}
)

// armijo returns the largest t among 1, β, β², … with g(p + t d) ≤ g(p) + c t ⟨∇g(p), d⟩.
func armijo(args []Value) (Value, error) {
	shares := [2]float64{1e-4, 0.5}
	for i, v := range args[3:] {
		if shares[i] = v.Number(); !(0 < shares[i] && shares[i] < 1) {
			return Value{}, function.Fault{Predicate: "needs " + [2]string{"c", "beta"}[i] + " between 0 and 1"}
		}
	}
	p, d := args[1].Pair(), args[2].Pair() // a number is the first part of a pair
	g, slope, err := withGradient(args[0], p)
	if err != nil {
		return Value{}, err
	}
	height, rate, t := g(p), slope.Dot(d), 1.0
	for trials := range mostTrials {
		switch q := p.Step(t, d); {
		case q == p && t < 1 && rate > tol.Buildup*max(1, math.Abs(height)): // only rounding would let this pass
			return Value{}, errUphill
		case g(q) <= height+shares[0]*t*rate, q == p:
			found := FromNumber(t)
			found.work = trialWork * float64(trials)
			return found, nil
		}
		t *= shares[1]
	}
	return Value{}, errNoFall
}

// withGradient returns the values of a function of one variable or two, and its gradient at p.
func withGradient(v Value, p geom.Point) (values func(geom.Point) float64, slope geom.Point, err error) {
	g := v.Function().Remembering()
	if v.Is(PlaneFunction) {
		slope, err = function.GradAt(g, p)
		f, _ := g.AsPlane() // GradAt has its error
		return func(q geom.Point) float64 { return f.Eval(q.X, q.Y) }, slope, err
	}
	derivative, err := function.DerivativeAt(g, 1, p.X)
	if err != nil {
		return nil, slope, err
	}
	slope.X, _ = derivative.Number()
	curve, err := g.Curve()
	return func(q geom.Point) float64 { return curve.Eval(q.X) }, slope, err
}
