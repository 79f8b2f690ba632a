// Package function is the algebra of real functions of one variable or two:
// their arithmetic, composition, pieces, derivatives and transforms.
//
// A function stays an exact plq.Func while it is piecewise linear-quadratic,
// and is solved numerically from then on. Nothing here knows how a formula is written.
package function

import (
	"fmt"
	"math"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/pkg/plq"
)

// MaxPieces is the most pieces that a function may have, given or computed.
const MaxPieces = 200_000

var inf = math.Inf(1)

// Value is a compiled function of one variable or two. The zero Value is the constant 0.
type Value struct {
	form      form
	constant  float64
	exact     plq.Func
	jumps     []jump // of an exact function that is not closed up
	rows      *table // of an exact function that is read from a file, or computed from one
	node      *graph.Node
	opposite  *Value                  // the exact negative of a node that is −∞ off its domain
	direct    func(x float64) float64 // evaluates a node that needs no analysis
	compiled  *compiled               // the node, if it has two variables
	conjugate func() (Value, error)   // by a rule of the calculus, if one is known
	memo      *memo                   // nil within a formula, where a value is used once
}

// form says which field of a Value holds it. Each form of a function can be turned into the next.
type form uint8

const (
	constantForm form = iota
	exactForm
	numericForm
	planeForm // a function of two variables
)

// FromPLQ returns the value that is f.
func FromPLQ(f plq.Func) Value { return fromPLQ(f).Remembering() }

// WithPLQ returns v with a mended copy of its exact form. It keeps the values at the jumps that are left.
func (v Value) WithPLQ(f plq.Func) Value {
	if len(v.jumps) == 0 {
		return FromPLQ(f)
	}
	var jumps []jump
	for _, j := range v.jumps {
		before, after := v.exact.Limits(j.x)
		switch left, right := f.Limits(j.x); j.value {
		case before:
			j.value = left
		case after:
			j.value = right
		}
		jumps = append(jumps, j)
	}
	if mended, err := withJumps(f, jumps); err == nil {
		return mended.Remembering()
	}
	return v
}

func fromPLQ(f plq.Func) Value     { return Value{form: exactForm, exact: f} }
func fromNode(n *graph.Node) Value { return Value{form: numericForm, node: n} }

// exactly passes on the result of an operation on PLQ functions.
func exactly(f plq.Func, err error) (Value, error) { return fromPLQ(f), err }

// numerically passes on the result of an operation on other functions.
func numerically(n *graph.Node, err error) (Value, error) { return fromNode(n), err }

// unanalysed is numerically for a result whose formula is right at every point, jumps and ends too.
func unanalysed(n *graph.Node, err error) (Value, error) {
	if err != nil {
		return Value{}, err
	}
	v, p := fromNode(n), graph.Lay(n, 1)
	v.direct = func(x float64) float64 {
		if y := p.Plain(x).V; !math.IsNaN(y) {
			return y
		}
		return inf
	}
	return v, nil
}

// PLQ returns the function in exact form, if it is piecewise linear-quadratic and
// nowhere −∞. Of one that is not closed it returns the closure.
func (v Value) PLQ() (plq.Func, bool) {
	if v.form == constantForm {
		return plq.Quadratic(0, 0, v.constant), true
	}
	return v.exact, v.form == exactForm
}

// Node returns the function in the form that is solved numerically.
func (v Value) Node() *graph.Node {
	switch v.form {
	case constantForm:
		return graph.Const(v.constant)
	case exactForm:
		if v.tinyRows() != nil {
			return graph.OfPLQBy(v.exact, v.byRows, graph.X())
		} else if v.node == nil {
			return except(graph.OfPLQ(v.exact, graph.X()), v.jumps)
		}
	}
	return v.node
}

// Is reports whether v is the constant c.
func (v Value) Is(c float64) bool { return v.form == constantForm && v.constant == c }

// Size is the number of pieces, for the limits.
func (v Value) Size() int {
	switch {
	case v.opposite != nil:
		return v.opposite.Size()
	case v.form == exactForm:
		return v.exact.Len()
	}
	return 1
}

// Evaluator returns x ↦ v(x).
func (v Value) Evaluator() (func(float64) float64, error) {
	switch {
	case v.form <= exactForm:
		return v.exactAt, nil
	case v.opposite != nil:
		return func(x float64) float64 { return -v.opposite.exactAt(x) }, nil
	case v.direct != nil:
		return v.direct, nil
	}
	curve, err := v.Analysed()
	if err != nil {
		return nil, err
	}
	return func(x float64) float64 { return curve.Eval(solve.Onto(curve.Breakpoints(), x)) }, nil
}

func (v Value) at(x float64) (float64, error) {
	eval, err := v.Evaluator()
	if err != nil {
		return 0, err
	}
	return eval(x), nil
}

// Doubt returns about how far the value at x may be off, or 0 if it has the stated
// accuracy. It is 0 for an exact function, whose coefficients are checked instead.
func (v Value) Doubt(x float64) float64 {
	switch {
	case v.form != numericForm || v.opposite != nil:
		return 0
	case v.direct != nil:
		return numeric.Doubt(graph.Lay(v.node, 1), x)
	}
	curve, err := v.Analysed()
	if err != nil {
		return 0
	}
	return curve.Doubt(x)
}

// largestTerm is what the rounding of a piece's value at x is relative to.
func largestTerm(p plq.Piece, x float64) float64 {
	if p.C == inf || math.IsInf(x, 0) {
		return 0
	}
	return max(math.Abs(p.A*x*x), math.Abs(p.B*x), math.Abs(p.C))
}

// mapFinite applies change to each coefficient of f, and leaves +∞ as it is.
func mapFinite(f plq.Func, change func(float64) float64) (plq.Func, error) {
	m := f.Matrix()
	rows := make(plq.Matrix, len(m))
	for i, row := range m {
		if rows[i] = row; row[3] == inf {
			continue
		}
		for j := 1; j < len(row); j++ {
			if rows[i][j] = change(row[j]) + 0; math.IsInf(rows[i][j], 0) { // adding 0 turns −0 into 0
				return f, plq.ErrOverflow
			}
		}
	}
	return plq.New(rows)
}

// everyPiece reports whether all the pieces of f pass the test.
func everyPiece(f plq.Func, test func(plq.Piece) bool) bool {
	for i := range f.Len() {
		if !test(f.Piece(i)) {
			return false
		}
	}
	return true
}

func isFinite(f plq.Func) bool {
	return f.Domain() == plq.Interval{Lower: -inf, Upper: inf} && everyPiece(f, func(p plq.Piece) bool { return p.C < inf })
}

func isPiecewiseLinear(f plq.Func) bool {
	return everyPiece(f, func(p plq.Piece) bool { return p.A == 0 })
}

// pairwise combines item(0) … item(n−1) as a balanced tree. If combining is
// linear in the pieces, the whole takes O(N log n) where a chain would take
// O(N n), and only O(log n) results are alive at once.
func pairwise(n int, item func(int) (Value, error), combine binary) (Value, error) {
	var between func(from, to int) (Value, error)
	between = func(from, to int) (Value, error) {
		if to-from == 1 {
			return item(from)
		}
		middle := (from + to + 1) / 2
		left, err := between(from, middle)
		if err != nil {
			return Value{}, err
		}
		right, err := between(middle, to)
		if err != nil {
			return Value{}, err
		}
		return combine(left, right)
	}
	return between(0, n)
}

// Constant returns the function that is c everywhere.
func Constant(c float64) Value { return Value{constant: c} }

// identity is the function x.
var identity = fromPLQ(plq.Quadratic(0, 1, 0))

// Variable returns the function that is its argument of an index, from 0, out of so many.
func Variable(index, of int) Value {
	if index > 0 || of == 2 {
		return fromPlane(graph.Var(index))
	}
	return identity
}

// Number returns the value of a constant.
func (v Value) Number() (float64, bool) { return v.constant, v.form == constantForm }

// Variables returns the number of variables, which is 0 for a constant.
func (v Value) Variables() int {
	switch v.form {
	case constantForm:
		return 0
	case planeForm:
		return 2
	}
	return 1
}

// Check holds the result of a step to the limit on pieces, and to having a value somewhere.
func (v Value) Check() error {
	switch {
	case v.Size() > MaxPieces:
		return Fault{Predicate: fmt.Sprintf("has more than the limit of %d pieces", MaxPieces)}
	case v.opposite != nil && v.opposite.exact.Domain().IsEmpty():
		return errNowhereFinite
	case v.form == exactForm && v.exact.Domain().IsEmpty():
		return plq.ErrEmptyDomain
	}
	return nil
}
