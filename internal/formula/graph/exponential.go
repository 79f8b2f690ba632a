package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

func itself(_, v float64) float64 { return v }

var (
	exp = &Primitive{
		Name: "exp", Value: math.Exp, Slope: itself, Bend: itself, Jet: jet.Jet.Exp, Over: interval.Exp,
		Domain: geom.All, ConvexOn: geom.All,
	}
	cosh = &Primitive{
		Name: "cosh", Value: math.Cosh, Jet: jet.Jet.Cosh, Over: interval.Cosh,
		Slope: func(u, _ float64) float64 { return math.Sinh(u) }, Bend: itself,
		Domain: geom.All, ConvexOn: geom.All,
	}
	sinh = &Primitive{
		Name: "sinh", Value: math.Sinh, Jet: jet.Jet.Sinh, Over: interval.Sinh,
		Slope: func(u, _ float64) float64 { return math.Cosh(u) }, Bend: itself,
		Domain: geom.All, ConvexOn: positive, ConcaveOn: negative,
	}
	tanh = &Primitive{
		Name: "tanh", Value: math.Tanh, Over: interval.Tanh,
		Slope:  func(u, _ float64) float64 { return math.Pow(math.Cosh(u), -2) },
		Bend:   func(u, v float64) float64 { return -2 * v * math.Pow(math.Cosh(u), -2) },
		Domain: geom.All, ConvexOn: negative, ConcaveOn: positive,
	}
	// Log is the natural logarithm.
	Log = &Primitive{
		Name: "log", Value: math.Log, Jet: jet.Jet.Log, Over: interval.Log,
		Slope:  func(u, _ float64) float64 { return 1 / u },
		Bend:   func(u, _ float64) float64 { return -1 / u / u },
		Domain: positive, ConcaveOn: positive,
		Derivative: func(a *Node) *Node { return Div(Const(1), a) },
		Simple: func(a *Node) *Node {
			if a.IsNumber() {
				return nil
			}
			return logOf(a, 0)
		},
	}
	log1p = &Primitive{
		Name: "log1p", Value: math.Log1p, Jet: jet.Jet.Log1p, Over: interval.Log1p,
		Slope:  func(u, _ float64) float64 { return 1 / (1 + u) },
		Bend:   func(u, _ float64) float64 { return -1 / (1 + u) / (1 + u) },
		Domain: geom.Span{Lo: -1, Hi: inf}, ConcaveOn: geom.All,
		Simple: func(a *Node) *Node { return Log.Of(Affine(1, a, 1)) },
	}
)

// logTo returns the logarithm to a base, which is a factor times the natural one.
func logTo(name string, base, factor float64) *Primitive {
	return &Primitive{
		Name:   name,
		Value:  func(u float64) float64 { return factor * math.Log(u) },
		Slope:  func(u, _ float64) float64 { return factor / u },
		Bend:   func(u, _ float64) float64 { return -factor / u / u },
		Jet:    func(a jet.Jet) jet.Jet { return a.LogTo(base) },
		Over:   func(u geom.Span) interval.Bounds { return interval.Log(u).Times(factor) },
		Domain: positive, ConcaveOn: positive,
		Simple: func(a *Node) *Node { return Affine(factor, Log.Of(a), 0) },
	}
}

// keepingDigits takes a logarithm of 1 + u as a factor times log1p(u), which keeps a small u.
func keepingDigits(logarithm *Primitive, factor float64) func(*Node) *Node {
	return func(a *Node) *Node {
		if a.Kind == Scaling && a.M == 1 {
			return Affine(factor, log1p.Of(Affine(a.K, a.A, 0)), 0)
		}
		return logarithm.Of(a)
	}
}

// logOf returns log a without the exponentials, if a is built from them and from positive
// numbers, and otherwise nil. So log(exp x + exp y) is finite everywhere, and seen to be convex.
func logOf(a *Node, depth int) *Node {
	const deepest = 12
	switch {
	case depth > deepest:
	case a.IsNumber() && a.M > 0:
		return Const(math.Log(a.M))
	case a.G == exp:
		return a.A
	case a.G == cosh:
		return Affine(1, softMax.Of(a.A, Neg(a.A)), -math.Ln2)
	case a.Kind == Scaling && a.K > 0 && a.M >= 0:
		if u := logOf(a.A, depth+1); u != nil && a.M == 0 {
			return Affine(1, u, math.Log(a.K))
		} else if u != nil {
			return softMax.Of(Affine(1, u, math.Log(a.K)), Const(math.Log(a.M)))
		}
	case a.Kind == Sum || a.Kind == Product || a.Kind == Quotient:
		if u := logOf(a.A, depth+1); u != nil {
			if v := logOf(a.B, depth+1); v != nil {
				return map[Kind]func(u, v *Node) *Node{Sum: softMax.Of, Product: Add, Quotient: Sub}[a.Kind](u, v)
			}
		}
	}
	return nil
}
