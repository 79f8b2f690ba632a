package graph

import (
	"math"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/geom"
)

// power returns u^p, for a p other than 0.
func power(p float64) *Primitive {
	g := &Primitive{
		Name: "a power or a root", Power: p,
		Value: func(u float64) float64 { return math.Pow(u, p) },
		Slope: func(u, v float64) float64 {
			if v == 0 {
				return p * math.Pow(u, p-1)
			}
			return p * (v / u)
		},
		Bend:       func(u, _ float64) float64 { return p * (p - 1) * math.Pow(u, p-2) },
		Jet:        func(a jet.Jet) jet.Jet { return a.Power(p) },
		Over:       func(u geom.Span) interval.Bounds { return interval.Power(u, p) },
		Derivative: func(a *Node) *Node { return Affine(p, Pow(a, Const(p-1)), 0) },
		Domain:     positive, ConvexOn: positive,
	}
	switch p {
	case 0.5:
		g.Value = math.Sqrt
	case 3:
		g.Value = func(u float64) float64 { return u * u * u }
	case 4:
		g.Value = func(u float64) float64 { return (u * u) * (u * u) }
	}
	switch whole := p == math.Trunc(p); {
	case whole && p < 0:
		g.Domain, g.Knots, g.ConvexOn = geom.All, []float64{0}, geom.Empty
		g.Simple = func(a *Node) *Node { return Div(Const(1), Pow(a, Const(-p))) }
	case math.Mod(p, 2) == 0:
		g.Domain, g.ConvexOn = geom.All, geom.All
	case whole:
		g.Domain, g.ConcaveOn = geom.All, negative
	case 0 < p && p < 1:
		g.ConvexOn, g.ConcaveOn = geom.Empty, positive
	}
	return g
}

var cbrt = &Primitive{
	Name: "cbrt", Value: math.Cbrt, Jet: jet.Jet.Cbrt, Over: interval.Cbrt,
	Slope:  func(_, v float64) float64 { return 1 / (3 * v * v) },
	Bend:   func(u, v float64) float64 { return -2 / (9 * u * v * v) },
	Domain: geom.All, Knots: []float64{0}, ConvexOn: negative, ConcaveOn: positive,
}

func level(_, _ float64) float64 { return 0 }

var (
	sign = &Primitive{
		Name: "sign", Slope: level, Bend: level, Over: interval.Sign,
		Value:  func(u float64) float64 { return jet.Jet{V: u}.Sign() + 0 },
		Jet:    func(a jet.Jet) jet.Jet { return jet.Jet{V: a.Sign()} },
		Domain: geom.All, Levels: atZero, Stepped: true, Open: true,
	}
	floor = &Primitive{
		Name: "floor", Value: math.Floor, Slope: level, Bend: level, Jet: jet.Jet.Floor, Over: interval.Floor,
		Watch:  func(a *Node) *Node { return sin.Of(Affine(math.Pi, a, 0)) }, // it is 0 where a is whole
		Domain: geom.All, Stepped: true, Open: true,
	}
)
