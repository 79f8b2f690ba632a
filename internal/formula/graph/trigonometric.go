package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

func opposite(_, v float64) float64 { return -v }

var (
	sin = &Primitive{
		Name: "sin", Value: math.Sin, Over: interval.Sin, Domain: geom.All,
		Slope: func(u, _ float64) float64 { return math.Cos(u) }, Bend: opposite,
	}
	cos = &Primitive{
		Name: "cos", Value: math.Cos, Over: interval.Cos, Domain: geom.All,
		Slope: func(u, _ float64) float64 { return -math.Sin(u) }, Bend: opposite,
	}
	atan = &Primitive{
		Name: "atan", Value: math.Atan, Over: interval.Atan,
		Slope:  func(u, _ float64) float64 { return 1 / (1 + u*u) },
		Bend:   func(u, _ float64) float64 { return -2 * u / (1 + u*u) / (1 + u*u) },
		Domain: geom.All, ConvexOn: negative, ConcaveOn: positive,
	}
	asin = &Primitive{
		Name: "asin", Value: math.Asin, Jet: jet.Jet.Asin, Over: interval.Asin,
		Slope:  func(u, _ float64) float64 { return 1 / math.Sqrt((1-u)*(1+u)) },
		Bend:   func(u, _ float64) float64 { return u * math.Pow((1-u)*(1+u), -1.5) },
		Domain: unit, ConvexOn: positive, ConcaveOn: negative,
	}
	acos = &Primitive{
		Name: "acos", Value: math.Acos, Jet: jet.Jet.Acos, Over: interval.Acos,
		Slope:  func(u, v float64) float64 { return -asin.Slope(u, v) },
		Bend:   func(u, v float64) float64 { return -asin.Bend(u, v) },
		Domain: unit, ConvexOn: negative, ConcaveOn: positive,
	}
)

// Rows that are each other's derivatives cannot say so in their declarations.
func init() {
	sin.Derivative, cos.Derivative = cos.Of, func(a *Node) *Node { return Neg(sin.Of(a)) }
	exp.Derivative, sinh.Derivative, cosh.Derivative = exp.Of, cosh.Of, sinh.Of
}
