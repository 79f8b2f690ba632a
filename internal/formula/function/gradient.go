package function

import (
	"errors"
	"fmt"
	"math"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// Grad returns the gradient, with one part for each variable. At a kink it is the
// shortest slope, and on the edge of the domain it is taken from inside.
func Grad(g Value) ([]Value, error) {
	return remember(g.memo, Task{Name: "gradient"}, func() ([]Value, error) {
		if g.form != planeForm {
			d, err := differentiate(g, numeric.Grad, func(x, left, right float64) float64 {
				if geom.Finite(left) && !geom.Finite(right) {
					return left
				} else if geom.Finite(right) && !geom.Finite(left) {
					return right
				}
				return shortest(x, left, right)
			})
			return []Value{d.Remembering()}, err
		}
		f, err := g.AsPlane()
		if err != nil {
			return nil, err
		}
		parts := make([]Value, 2)
		for axis := range parts {
			n, err := f.Partial(axis)
			if err != nil {
				return nil, err
			}
			parts[axis] = fromPlane(n).Remembering()
		}
		return parts, nil
	})
}

// Hess returns the second derivatives, by rows. They are +∞ at a kink, and where only they jump they are those of one side.
func Hess(g Value) ([][]Value, error) {
	return remember(g.memo, Task{Name: "Hessian"}, func() (rows [][]Value, err error) {
		var h Value
		switch {
		case g.form == planeForm:
			return planeHess(g)
		case g.opposite != nil:
			h, err = bends(g.opposite.exact, -1)
		case g.form == numericForm:
			h, err = unanalysed(numeric.Hess(g.node))
		default:
			f, _ := g.PLQ()
			h, err = bends(f, 1)
		}
		return [][]Value{{h}}, err
	})
}

func planeHess(g Value) ([][]Value, error) {
	f, err := g.AsPlane()
	if err != nil {
		return nil, err
	}
	var parts [3]Value
	for k, axes := range [...][2]int{{0, 0}, {0, 1}, {1, 1}} {
		n, err := f.SecondPartial(axes[0], axes[1])
		if err != nil {
			return nil, err
		}
		parts[k] = fromPlane(n)
	}
	return [][]Value{{parts[0], parts[1]}, {parts[1], parts[2]}}, nil
}

// bends returns the second derivative of sign·f. At a breakpoint that is no kink it is that on the right, if f goes on there.
func bends(f plq.Func, sign float64) (Value, error) {
	rows, jumps := f.Matrix(), []jump(nil)
	for i, row := range rows {
		if row[3] < inf {
			rows[i] = [4]float64{row[0], 0, 0, sign*2*row[1] + 0}
		}
	}
	h, err := plq.New(rows)
	if err != nil {
		return Value{}, plq.ErrOverflow
	}
	for _, x := range f.Breakpoints() {
		p, q := f.PieceAt(math.Nextafter(x, -inf)), f.PieceAt(math.Nextafter(x, inf))
		switch {
		case q.C == inf:
		case p.C == inf || near(p.Slope(x), q.Slope(x), math.Abs(q.B)) && near(p.Eval(x), q.Eval(x), largestTerm(q, x)):
			jumps = append(jumps, jump{x, sign*2*q.A + 0})
		default:
			jumps = append(jumps, jump{x, inf})
		}
	}
	return withJumps(plq.Min(h, plq.Func{}), jumps) // Min merges the pieces that continue each other
}

// GradAt returns the gradient at p of a function of two variables.
func GradAt(g Value, p geom.Point) (geom.Point, error) {
	f, err := g.AsPlane()
	if err != nil {
		return p, err
	}
	if slope := f.Grad(p); slope.IsFinite() {
		return slope, nil
	}
	return p, absent(f.Eval(p.X, p.Y), noSlope, pair(p))
}

// HessAt returns the Hessian at p of a function of two variables.
func HessAt(g Value, p geom.Point) (geom.Matrix, error) {
	f, err := g.AsPlane()
	if err != nil {
		return geom.Matrix{}, err
	}
	if h := f.Hess(p); h[0].IsFinite() && h[1].IsFinite() {
		return h, nil
	}
	return geom.Matrix{}, absent(f.Eval(p.X, p.Y), noBend, pair(p))
}

// DerivativeAt is GradAt, for the order 1, or HessAt, for 2, in one variable.
func DerivativeAt(g Value, order int, x float64) (Value, error) {
	var parts []Value
	var rows [][]Value
	var err error
	reason := noSlope
	if order == 1 {
		parts, err = Grad(g)
	} else if rows, err = Hess(g); err == nil {
		parts, reason = rows[0], noBend
	}
	if err != nil {
		return Value{}, err
	}
	d, err := valueAt(parts[0], x)
	if err != nil || geom.Finite(d.constant) {
		return d, err
	}
	value, _ := g.at(x) // its derivative has been analysed
	return Value{}, absent(value, reason, phrase.Number(x))
}

const (
	noSlope = "the graph is vertical, or has no slope, at"
	noBend  = "the function has no second derivatives at"
)

func pair(p geom.Point) string {
	return fmt.Sprintf("(%s, %s)", phrase.Number(p.X), phrase.Number(p.Y))
}

// absent explains why something does not exist at a point where a function has the given value.
func absent(value float64, reason, at string) error {
	if math.IsInf(value, 0) {
		return Fault{Predicate: "does not exist: " + at + " is outside the domain", Undefined: true}
	}
	return Fault{Predicate: "does not exist: " + reason + " " + at, Undefined: true}
}

// Root returns the least x from a to b at which a function of one variable is 0.
func Root(g Value, a, b float64) (float64, error) {
	if err := require(a, "a finite a", !math.IsInf(a, 0)); err != nil {
		return 0, err
	} else if err := require(b, "b >= a = "+phrase.Number(a), a <= b); err != nil {
		return 0, err
	}
	c, err := g.Analysed()
	if err != nil {
		return 0, err
	}
	x, err := c.Root(a, b)
	if errors.Is(err, numeric.ErrNoRoot) {
		where := phrase.Interval(plq.Interval{Lower: a, Upper: b}, nil)
		return 0, Fault{Predicate: "does not exist: the function is nowhere 0 in " + where, Undefined: true}
	}
	return x, err
}
