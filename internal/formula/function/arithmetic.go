package function

import (
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

type binary func(a, b Value) (Value, error)

// operation is a binary operation in each form of Value.
type operation struct {
	constant func(a, b float64) (float64, error)
	exact    func(f, g plq.Func) (plq.Func, error) // ErrNotPLQ hands over to the formula
	formula  func(a, b *graph.Node) *graph.Node
}

// apply works in the simplest form that holds both operands and the result.
func (o operation) apply(a, b Value) (Value, error) {
	switch form := max(a.form, b.form); {
	case form == constantForm:
		c, err := o.constant(a.constant, b.constant)
		if err != nil {
			return Value{}, err
		}
		return checked(c, a.constant, b.constant)
	case a.Is(-inf) || b.Is(-inf):
		return Value{}, plq.ErrMinusInfinity
	case form == planeForm:
		return planeOperation(o.formula, a, b)
	case form == exactForm:
		f, _ := a.PLQ()
		g, _ := b.PLQ()
		if h, err := o.exact(f, g); !errors.Is(err, plq.ErrNotPLQ) {
			if err != nil {
				return Value{}, err
			}
			v, err := pointwise(h, func(x float64) (float64, error) { return o.constant(a.exactAt(x), b.exactAt(x)) }, a, b)
			// A parabola keeps its formula: multiplied out, 1e-6 − (x − 1000)² loses its digits.
			if err == nil && a.jumps == nil && b.jumps == nil && h.Len() == 1 && h.Piece(0).A != 0 && h.Piece(0).B != 0 {
				v.node = o.formula(a.Node(), b.Node())
			}
			return v, err
		}
	}
	return fromNode(o.formula(a.Node(), b.Node())), nil
}

// checked returns the constant c, which was computed from a and b.
func checked(c, a, b float64) (Value, error) {
	switch {
	case math.IsNaN(c):
		return Value{}, errNotReal
	case math.IsInf(c, 0) && !math.IsInf(a, 0) && !math.IsInf(b, 0):
		return Value{}, plq.ErrOverflow
	}
	return Constant(c + 0), nil
}

// Add returns a + b.
func Add(a, b Value) (Value, error) {
	switch {
	case mirrors(a, b):
		return mirrored(Add, a, b)
	case a.opposite != nil && b.takesInf(), b.opposite != nil && a.takesInf():
		return Value{}, errBothInfinities
	}
	return operation{func(a, b float64) (float64, error) {
		if math.IsInf(a, 0) && a == -b {
			return 0, errInfMinusInf
		}
		return a + b, nil
	}, plq.Sum, graph.Add}.apply(a, b)
}

// Subtract returns a − b.
func Subtract(a, b Value) (Value, error) {
	b, err := Negate(b)
	if err != nil {
		return Value{}, err
	}
	return Add(a, b)
}

// Multiply returns a b.
func Multiply(a, b Value) (Value, error) {
	if v, done, err := scaled(Multiply, a, b); done {
		return v, err
	}
	if v, done, err := scaled(Multiply, b, a); done {
		return v, err
	}
	return operation{func(a, b float64) (float64, error) {
		if min(a, b) == 0 && max(a, b) == inf { // a zero weight keeps the domain
			return inf, nil
		}
		return a * b, nil
	}, plq.Product, graph.Mul}.apply(a, b)
}

// Maximum returns the greater of a and b at each point.
func Maximum(a, b Value) (Value, error) {
	switch {
	case a.Is(-inf):
		return b, nil
	case b.Is(-inf):
		return a, nil
	case mirrors(a, b):
		return mirrored(Minimum, a, b)
	}
	return operation{func(a, b float64) (float64, error) { return max(a, b), nil }, plq.Max, graph.Max}.apply(a, b)
}

// Minimum returns the lesser of a and b at each point.
func Minimum(a, b Value) (Value, error) {
	if mirrors(a, b) {
		return mirrored(Maximum, a, b)
	}
	return operation{
		func(a, b float64) (float64, error) { return min(a, b), nil },
		func(f, g plq.Func) (plq.Func, error) { return plq.Min(f, g), nil },
		graph.Min,
	}.apply(a, b)
}

// Divide returns a/b.
func Divide(a, b Value) (Value, error) {
	if b.Is(0) {
		return Value{}, errDivisionByZero
	}
	if v, done, err := scaled(Divide, a, b); done {
		return v, err
	}
	return operation{
		func(a, b float64) (float64, error) { return a / b, nil },
		func(f, _ plq.Func) (plq.Func, error) {
			switch {
			case b.form != constantForm:
				return f, plq.ErrNotPLQ
			case b.constant < 0 && !isFinite(f):
				return f, plq.ErrMinusInfinity
			}
			// Multiplying by the reciprocal would round twice.
			return mapFinite(f, func(c float64) float64 { return c / b.constant })
		},
		graph.Div,
	}.apply(a, b)
}

// Power returns base to the exponent.
func Power(base, exponent Value) (Value, error) {
	if base.Is(math.E) {
		return Elementary("exp", exponent)
	}
	return operation{
		func(a, b float64) (float64, error) {
			if a == 0 && b < 0 {
				return 0, errDivisionByZero
			}
			return math.Pow(a, b), nil
		},
		func(f, _ plq.Func) (plq.Func, error) {
			switch {
			case exponent.Is(0):
				zero, err := f.Scale(0)
				if err != nil {
					return f, err
				}
				return plq.Sum(zero, plq.Quadratic(0, 0, 1))
			case exponent.Is(0.5):
				return exactRoot(base)
			case exponent.Is(1):
				return f, nil
			case exponent.Is(2):
				return plq.Product(f, f)
			}
			return f, plq.ErrNotPLQ
		},
		graph.Pow,
	}.apply(base, exponent)
}

// exactRoot returns √f if f is the square of an affine function.
func exactRoot(v Value) (plq.Func, error) {
	f := v.exact
	p := f.Piece(0)
	slope, offset := math.Sqrt(p.A), math.Copysign(math.Sqrt(p.C), p.B)
	// The test allows only for the rounding of the square: √(x² + 2x + 1 + δ) is smooth.
	const ulps = 4 * tol.Roundoff
	if f.Len() == 1 && isFinite(f) && math.Abs(2*slope*offset-p.B) <= ulps*math.Abs(p.B) && (p.B == 0 || vanishes(v, -offset/slope)) {
		return exactAbs(plq.Quadratic(0, slope, offset))
	}
	return f, plq.ErrNotPLQ
}

// vanishes reports whether a parabola, as it was written, is 0 at x within its
// rounding error. Multiplied out, 1 + (x − 1e9)² has lost its 1.
func vanishes(v Value, x float64) bool {
	y := graph.Lay(v.Node(), 1).Plain(x)
	return math.Abs(y.V) <= y.Noise
}

func exactAbs(f plq.Func) (plq.Func, error) {
	opposite, err := mapFinite(f, func(c float64) float64 { return -c })
	if err != nil {
		return f, err
	}
	return plq.Max(f, opposite)
}

// exactFunctions are the elementary functions that can keep a function PLQ.
var exactFunctions = map[string]func(Value) (plq.Func, error){
	"abs":  func(v Value) (plq.Func, error) { return exactAbs(v.exact) },
	"sqrt": exactRoot,
}

// Elementary applies a function of package graph's table.
func Elementary(name string, v Value) (Value, error) {
	if v.form == constantForm {
		if name == "floor" { // 0.3/0.1 is 3
			v.constant = solve.Onto([]float64{math.Round(v.constant)}, v.constant)
		}
		if v.constant == 0 && isLogarithm(name) {
			return Value{}, errLogOfZero
		}
		return checked(graph.Value(name, v.constant), v.constant, 0)
	}
	if v.form == planeForm {
		return planeOperation(func(a, _ *graph.Node) *graph.Node { return graph.Apply(name, a) }, v)
	}
	if exact, ok := exactFunctions[name]; ok && v.form == exactForm {
		if f, err := exact(v); err == nil {
			return pointwise(f, func(x float64) (float64, error) { return graph.Value(name, v.exactAt(x)), nil }, v)
		} else if !errors.Is(err, plq.ErrNotPLQ) {
			return Value{}, err
		}
	}
	if name == "sign" && v.form == exactForm && isPiecewiseLinear(v.exact) {
		return Compose(signum, v)
	}
	return fromNode(graph.Apply(name, v.Node())), nil
}

// ElementaryNames lists the functions that Elementary applies.
func ElementaryNames() []string { return graph.Names() }

func isLogarithm(name string) bool { return name == "log" || name == "log2" || name == "log10" }

// Norm returns the p-norm of the items.
func Norm(items []Value, p float64) (Value, error) {
	if err := require(p, "1 <= p", p >= 1); err != nil {
		return Value{}, err
	}
	magnitude := func(i int) (Value, error) { return Elementary("abs", items[i]) }
	highest := slices.MaxFunc(items, func(a, b Value) int { return int(a.form) - int(b.form) }).form
	switch {
	case p == 1 || len(items) == 1:
		return pairwise(len(items), magnitude, Add)
	case p == inf:
		return pairwise(len(items), magnitude, Maximum)
	case p == 2 && highest == planeForm:
		return planeOperation(graph.Norm, items...)
	case p == 2 && highest == constantForm:
		return pairwise(len(items), magnitude, func(a, b Value) (Value, error) {
			return checked(math.Hypot(a.constant, b.constant), a.constant, b.constant)
		})
	}
	sum, err := pairwise(len(items), func(i int) (v Value, err error) {
		if v = items[i]; p != 2 {
			if v, err = magnitude(i); err != nil {
				return v, err
			}
		}
		return Power(v, Constant(p))
	}, Add)
	if err != nil {
		return Value{}, err
	}
	return Power(sum, Constant(1/p))
}
