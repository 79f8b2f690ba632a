package function

import (
	"fmt"
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// Derivative returns g′. At a kink it is the value nearest 0 between the two slopes.
func Derivative(g Value) (Value, error) {
	return remember(g.memo, Task{Name: "slopes"}, func() (Value, error) { return differentiate(g, numeric.Deriv, shortest) })
}

func shortest(_, left, right float64) float64 {
	return geom.Span{Lo: min(left, right), Hi: max(left, right)}.Clamp(0)
}

// differentiate returns g′, given how to find that of a formula, and the choice between the two slopes of an exact g.
func differentiate(g Value, deriv func(*graph.Node) (*graph.Node, error), atKink func(x, left, right float64) float64) (Value, error) {
	switch {
	case g.form == constantForm && !math.IsInf(g.constant, 0):
		return Constant(0), nil
	case g.opposite != nil:
		return slopes(*g.opposite, -1, atKink)
	case g.form == exactForm:
		return slopes(g, 1, atKink)
	}
	if curve, err := g.Analysed(); err == nil && curve.Proper() != nil { // its ends turn downwards
		d, err := deriv(graph.Neg(g.Node()))
		if err != nil {
			return Value{}, err
		}
		return unanalysed(graph.Neg(d), nil)
	}
	return unanalysed(deriv(g.Node()))
}

// slopes returns the derivative of sign·g for an exact g, and +∞ off its domain. Where the slopes on the
// two sides of a point differ, atKink chooses; a side on which g jumps has an infinite slope.
func slopes(g Value, sign float64, atKink func(x, left, right float64) float64) (Value, error) {
	f := g.exact
	rows, jumps := make(plq.Matrix, 0, f.Len()+1), []jump(nil)
	before := plq.Piece{Lo: -inf, Hi: -inf, C: inf}
	extend := func(p plq.Piece) {
		if x := p.Lo; x > -inf {
			value := g.exactAt(x)
			if left, right := sideSlope(before, x, value, -1), sideSlope(p, x, value, 1); value == inf {
				jumps = append(jumps, jump{x, inf})
			} else if !near(left, right, math.Abs(p.B)) || math.IsInf(left, 0) {
				jumps = append(jumps, jump{x, atKink(x, sign*left, sign*right) + 0})
			}
		}
		row := [4]float64{p.Hi, 0, sign*2*p.A + 0, sign*p.B + 0}
		if before = p; p.C == inf {
			row = [4]float64{p.Hi, 0, 0, inf}
		}
		rows = append(rows, row)
	}
	for i := range f.Len() {
		if p := f.Piece(i); p.Lo < p.Hi {
			extend(p)
		} else if f.Len() == 1 { // the domain is one point
			extend(plq.Piece{Lo: -inf, Hi: p.Lo, C: inf})
			extend(plq.Piece{Lo: p.Lo, Hi: inf, C: inf})
		}
	}
	d, err := plq.New(rows)
	if err != nil {
		return Value{}, plq.ErrOverflow
	}
	return withJumps(plq.Min(d, plq.Func{}), jumps) // Min merges the pieces that continue each other
}

// sideSlope returns the slope from (x, value) into the piece p, which lies on the side dir, ±1.
func sideSlope(p plq.Piece, x, value, dir float64) float64 {
	if p.C == inf {
		return dir * inf
	}
	if limit := p.Eval(x); !near(limit, value, largestTerm(p, x)) {
		return dir * (limit - value) * inf
	}
	return p.Slope(x)
}

// Tangent returns g(a) + g′(a)(x − a).
func Tangent(g Value, a float64) (Value, error) {
	if err := require(a, "a finite a", !math.IsInf(a, 0)); err != nil {
		return Value{}, err
	}
	height, err := g.at(a)
	if err != nil {
		return Value{}, err
	}
	if math.IsInf(height, 0) {
		return Value{}, Fault{Predicate: fmt.Sprintf("does not exist: %s is outside the domain", phrase.Number(a))}
	}
	d, err := Derivative(g)
	if err != nil {
		return Value{}, err
	}
	slope, err := d.at(a)
	if err != nil {
		return Value{}, err
	}
	if math.IsInf(slope, 0) {
		return Value{}, Fault{Predicate: fmt.Sprintf("does not exist: the graph is vertical, or has no slope, at %s", phrase.Number(a))}
	}
	offset, err := checked(math.FMA(-slope, a, height), slope, height)
	return fromPLQ(plq.Quadratic(0, slope, offset.constant)), err
}
