package function

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/pkg/plq"
)

// require checks a number. The rule names it, as in "mu > 0".
func require(v float64, rule string, holds bool) error {
	if holds {
		return nil
	}
	return Fault{Predicate: fmt.Sprintf("needs %s, not %s", rule, phrase.Number(v))}
}

func requireStep(mu float64) error { return require(mu, "0 < mu < inf", 0 < mu && mu < inf) }

// proper checks that functions are nowhere −∞, as far as that is known without analysis.
func proper(functions ...Value) error {
	if slices.ContainsFunc(functions, func(v Value) bool { return v.Is(-inf) || v.opposite != nil }) {
		return Fault{Predicate: "cannot take −∞", Hint: "for a concave g transform -g, as in -conj(-g)(-x); " +
			`if -g is −∞ only off an interval, define it there alone: h = { pieces = [{ on = "0 <= x <= 1", f = "-g" }] }`}
	}
	return nil
}

// transformed applies one of two forms of a transform, unless its numbers have a fault.
func transformed(g Value, fault error, exact func(plq.Func) (plq.Func, error), other func(*graph.Node) (*graph.Node, error)) (Value, error) {
	g, err := upsideDown(g)
	if err := cmp.Or(err, proper(g), fault); err != nil {
		return Value{}, err
	}
	if f, ok := g.PLQ(); ok {
		return exactly(exact(f))
	}
	return numerically(other(g.Node()))
}

// bothPLQ returns two functions in exact form, if both have one.
func bothPLQ(a, b Value) (g, h plq.Func, ok bool) {
	g, first := a.PLQ()
	h, second := b.PLQ()
	return g, h, first && second
}

// Conjugate returns s ↦ sup of s x − g(x).
func Conjugate(g Value) (Value, error) {
	return transformed(g, nil, plq.Func.Conjugate, numeric.Conjugate)
}

// Hull returns the greatest closed convex function below g.
func Hull(g Value) (Value, error) { return transformed(g, nil, plq.Func.Hull, numeric.Hull) }

// Moreau returns x ↦ inf of g(y) + (x − y)²/(2μ).
func Moreau(g Value, mu float64) (Value, error) {
	return transformed(g, requireStep(mu),
		func(f plq.Func) (plq.Func, error) { return f.Moreau(mu) },
		func(n *graph.Node) (*graph.Node, error) { return numeric.Moreau(n, mu) })
}

// LasryLions returns the double envelope of g.
func LasryLions(g Value, a, b float64) (Value, error) {
	return transformed(g, cmp.Or(require(a, "0 < a < inf", 0 < a && a < inf), require(b, "0 < b < a = "+phrase.Number(a), 0 < b && b < a)),
		func(f plq.Func) (plq.Func, error) { return f.LasryLions(a, b) },
		func(n *graph.Node) (*graph.Node, error) { return numeric.LasryLions(n, a, b) })
}

// InfConv returns x ↦ inf of g(y) + h(x − y).
func InfConv(g, h Value) (Value, error) {
	if err := proper(g, h); err != nil {
		return Value{}, err
	}
	if g, h, ok := bothPLQ(g, h); ok {
		return exactly(plq.InfConv(g, h))
	}
	return numerically(numeric.InfConv(g.Node(), h.Node()))
}

// ProxAverage returns the proximal average, which is g for t = 0 and h for t = 1.
func ProxAverage(g, h Value, t float64) (Value, error) {
	if err := cmp.Or(proper(g, h), require(t, "0 <= t <= 1", 0 <= t && t <= 1)); err != nil {
		return Value{}, err
	}
	if g, h, ok := bothPLQ(g, h); ok {
		return exactly(plq.ProxAverage(g, h, t))
	}
	return numerically(numeric.ProxAverage(g.Node(), h.Node(), t))
}
