package plane

import (
	"math"
	"slices"

	"figgen/internal/formula/numeric"
	"figgen/pkg/plq"
)

// Curve is a function of one variable inside a formula of two.
type Curve struct {
	name  string  // in package numeric's table, or "^"
	power float64 // for "^"
	exact *plq.Func
	node  numeric.Node

	value func(u float64) float64
	// slopes returns the derivatives from the left and the right at u, where the value is v.
	slopes func(u, v float64) (left, right float64)
	domain plq.Interval
	knots  []float64
	// convexOn and concaveOn are intervals on which that is known.
	convexOn, concaveOn plq.Interval
	restricted          bool // it is +∞ off its domain, where log has merely no value
	stepped             bool // it is constant between its jumps
}

var (
	everywhere = plq.Interval{Lower: -inf, Upper: inf}
	positive   = plq.Interval{Lower: 0, Upper: inf}
	negative   = plq.Interval{Lower: -inf, Upper: 0}
	unit       = plq.Interval{Lower: -1, Upper: 1}
	nowhere    = plq.Empty()
)

// table holds the elementary functions that are worth evaluating directly. Any
// other is analysed by package numeric.
var table = named(map[string]*Curve{
	"exp":   smooth(math.Exp, func(_, v float64) float64 { return v }, everywhere, everywhere, nowhere),
	"log":   smooth(math.Log, func(u, _ float64) float64 { return 1 / u }, positive, nowhere, positive),
	"cosh":  smooth(math.Cosh, func(u, _ float64) float64 { return math.Sinh(u) }, everywhere, everywhere, nowhere),
	"sinh":  smooth(math.Sinh, func(u, _ float64) float64 { return math.Cosh(u) }, everywhere, positive, negative),
	"tanh":  smooth(math.Tanh, func(u, _ float64) float64 { return math.Pow(math.Cosh(u), -2) }, everywhere, negative, positive),
	"sin":   smooth(math.Sin, func(u, _ float64) float64 { return math.Cos(u) }, everywhere, nowhere, nowhere),
	"cos":   smooth(math.Cos, func(u, _ float64) float64 { return -math.Sin(u) }, everywhere, nowhere, nowhere),
	"tan":   smooth(math.Tan, func(_, v float64) float64 { return 1 + v*v }, everywhere, nowhere, nowhere),
	"atan":  smooth(math.Atan, func(u, _ float64) float64 { return 1 / (1 + u*u) }, everywhere, negative, positive),
	"asin":  smooth(math.Asin, func(u, _ float64) float64 { return 1 / math.Sqrt((1-u)*(1+u)) }, unit, positive, negative),
	"acos":  smooth(math.Acos, func(u, _ float64) float64 { return -1 / math.Sqrt((1-u)*(1+u)) }, unit, negative, positive),
	"cbrt":  verticalAtZero(smooth(math.Cbrt, func(_, v float64) float64 { return 1 / (3 * v * v) }, everywhere, negative, positive)),
	"floor": stepped(math.Floor),
	"sign": stepped(func(u float64) float64 {
		if u == 0 {
			return 0
		}
		return math.Copysign(1, u)
	}),
})

func named(curves map[string]*Curve) map[string]*Curve {
	for name, c := range curves {
		c.name = name
	}
	return curves
}

func smooth(value func(float64) float64, slope func(u, v float64) float64, domain, convexOn, concaveOn plq.Interval) *Curve {
	return &Curve{value: value, domain: domain, convexOn: convexOn, concaveOn: concaveOn, slopes: func(u, v float64) (left, right float64) {
		s := slope(u, v)
		return s, s
	}}
}

func verticalAtZero(c *Curve) *Curve {
	c.knots = []float64{0}
	return c
}

func stepped(value func(float64) float64) *Curve {
	c := smooth(value, func(_, _ float64) float64 { return 0 }, everywhere, nowhere, nowhere)
	c.stepped = true
	return c
}

// power returns u^p, for a p that is not a negative whole number.
func power(p float64) *Curve {
	value := func(u float64) float64 { return math.Pow(u, p) }
	switch p {
	case 0.5:
		value = math.Sqrt
	case 3:
		value = func(u float64) float64 { return u * u * u }
	case 4:
		value = func(u float64) float64 { return (u * u) * (u * u) }
	}
	c := smooth(value, func(u, v float64) float64 {
		if v == 0 {
			return p * math.Pow(u, p-1)
		}
		return p * (v / u)
	}, positive, positive, nowhere)
	switch {
	case math.Mod(p, 2) == 0:
		c.domain, c.convexOn = everywhere, everywhere
	case p == math.Trunc(p):
		c.domain, c.concaveOn = everywhere, negative
	case 0 < p && p < 1:
		c.convexOn, c.concaveOn = nowhere, positive
	}
	c.name, c.power = "^", p
	return c
}

// Apply returns the named function of a: neg, or one of package numeric's table.
func Apply(name string, a Expr) (Expr, error) {
	switch log := table["log"]; name {
	case "neg":
		return Neg(a), nil
	case "abs":
		return Expr{&node{op: opAbs, a: a.node, infinite: a.infinite}}, nil
	case "sqrt":
		return Pow(a, Const(0.5)), nil
	case "log1p":
		return Call(log, affine(1, a, 1)), nil
	case "log2":
		return affine(math.Log2E, Call(log, a), 0), nil
	case "log10":
		return affine(math.Log10E, Call(log, a), 0), nil
	}
	if c, ok := table[name]; ok {
		return Call(c, a), nil
	}
	n, _ := numeric.Apply(name, numeric.X())
	return OfNode(n, a)
}

// OfPLQ returns g(a).
func OfPLQ(g plq.Func, a Expr) Expr {
	if q := g.Piece(0); g.Len() == 1 && g.Domain() == everywhere && !a.infinite {
		return polynomial(q.A, q.B, q.C, a)
	}
	c := &Curve{exact: &g, value: g.Eval, domain: g.Domain(), knots: g.Breakpoints(), convexOn: nowhere, concaveOn: nowhere}
	c.restricted = c.domain != everywhere
	c.slopes = func(u, _ float64) (left, right float64) {
		if _, isKnot := slices.BinarySearch(c.knots, u); !isKnot {
			s := g.PieceAt(u).Slope(u)
			return s, s
		}
		return g.PieceAt(math.Nextafter(u, -inf)).Slope(u), g.PieceAt(math.Nextafter(u, inf)).Slope(u)
	}
	if g.IsConvex() {
		c.convexOn = everywhere
	}
	return Call(c, a)
}

// polynomial returns a·t² + b·t + c.
func polynomial(a, b, c float64, t Expr) Expr {
	switch {
	case a == 0:
		return affine(b, t, c)
	case b == 0:
		return affine(a, Mul(t, t), c)
	}
	return affine(1, Mul(affine(a, t, b), t), c)
}

// OfNode returns g(a).
func OfNode(g numeric.Node, a Expr) (Expr, error) {
	analysed, err := numeric.Analyse(g)
	if err != nil {
		return Expr{}, err
	}
	c := &Curve{node: g, value: analysed.Eval, domain: analysed.Domain(), knots: analysed.Breakpoints(), convexOn: nowhere, concaveOn: nowhere}
	c.slopes = func(u, _ float64) (left, right float64) {
		j := analysed.Jet(u)
		return j.Left, j.Right
	}
	if _, err := analysed.Convex(0); err == nil {
		c.convexOn = everywhere
	}
	return Call(c, a), nil
}

// PLQ returns the function in exact form, if it was given so. Otherwise Node holds it.
func (c *Curve) PLQ() (plq.Func, bool) {
	if c.exact == nil {
		return plq.Func{}, false
	}
	return *c.exact, true
}

// Node returns a function that was not given in exact form.
func (c *Curve) Node() numeric.Node { return c.node }

// branch numbers the smooth stretch that holds u, where the value is v.
func (c *Curve) branch(u, v float64) uint64 {
	if c.stepped {
		return math.Float64bits(v + 0)
	}
	i, _ := slices.BinarySearch(c.knots, u)
	return uint64(i)
}

func (c *Curve) hasKnots() bool { return len(c.knots) > 0 || c.domain != everywhere }

// knotNear returns a breakpoint or an end of the domain that is within the slack of u.
func (c *Curve) knotNear(u, slack float64) (float64, bool) {
	i, _ := slices.BinarySearch(c.knots, u)
	for _, knots := range [...][]float64{c.knots[max(i-1, 0):min(i+1, len(c.knots))], {c.domain.Lower, c.domain.Upper}} {
		for _, knot := range knots {
			if math.Abs(knot-u) <= slack && finite(knot) {
				return knot, true
			}
		}
	}
	return u, false
}
