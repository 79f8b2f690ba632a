package function

// An exact Value holds a closed function. One that is not closed up, such as
// sign(x), holds its closure and lists its own values where it jumps. Each step
// that works point by point carries those along.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// jump is the value of a function at a point where it is not continuous.
type jump struct{ x, value float64 }

func compareJumps(a, b jump) int { return cmp.Compare(a.x, b.x) }

// ties is near for computed numbers, which agree more closely than typed ones.
func ties(a, b, scale float64) bool {
	gap := math.Abs(a - b)
	return a == b || gap < inf && gap <= tol.Buildup*max(math.Abs(a), math.Abs(b), scale)
}

// indexNear returns the index of the item of an ordered list that is at x, within rounding.
func indexNear[T any](items []T, place func(T) float64, x float64) (int, bool) {
	i, _ := slices.BinarySearchFunc(items, x, func(item T, x float64) int { return cmp.Compare(place(item), x) })
	for _, j := range [...]int{i, i - 1} {
		if 0 <= j && j < len(items) && ties(place(items[j]), x, 0) {
			return j, true
		}
	}
	return 0, false
}

func jumpAt(jumps []jump, x float64) (int, bool) {
	return indexNear(jumps, func(j jump) float64 { return j.x }, x)
}

// snappedTo returns the breakpoint that is within rounding of x, or else x.
func snappedTo(breakpoints []float64, x float64) float64 {
	if i, ok := indexNear(breakpoints, func(x float64) float64 { return x }, x); ok {
		return breakpoints[i]
	}
	return x
}

// exactAt returns the value at x of a constant or exact v.
func (v Value) exactAt(x float64) float64 {
	if v.form == constantForm {
		return v.constant
	}
	if i, ok := jumpAt(v.jumps, x); ok {
		return v.jumps[i].value
	}
	return v.byRows(solve.Onto(v.exact.Breakpoints(), x))
}

// withJumps returns the function that has the given values, and is f elsewhere.
func withJumps(f plq.Func, jumps []jump) (Value, error) {
	for i, j := range jumps {
		if jumps[i].x = snappedTo(f.Breakpoints(), j.x); j.value == -inf {
			return Value{}, plq.ErrMinusInfinity
		}
	}
	slices.SortStableFunc(jumps, compareJumps)
	jumps = slices.CompactFunc(jumps, func(a, b jump) bool { return ties(a.x, b.x, 0) })
	f, err := withoutIsolated(f, jumps)
	if err != nil {
		return Value{}, err
	}
	var kept, below []jump
	for _, j := range jumps {
		left, right := f.Limits(j.x)
		scale := largestTerm(f.PieceAt(j.x), j.x)
		if !near(j.value, left, scale) || !near(j.value, right, scale) {
			kept = append(kept, j)
		}
		if lowest := min(left, right); j.value < lowest && !near(j.value, lowest, scale) {
			below = append(below, j)
		}
	}
	if len(below) > 0 {
		points, err := splice(len(below), func(i int) (Value, error) { return restrict(Constant(below[i].value), below[i].x, below[i].x) })
		if err != nil {
			return Value{}, err
		}
		f = plq.Min(f, points.exact)
	}
	return Value{form: exactForm, exact: f, jumps: kept}, nil
}

// withoutIsolated removes the isolated values of f at the jumps: a sum of closures may have
// one where the closure of the sum has none.
func withoutIsolated(f plq.Func, jumps []jump) (plq.Func, error) {
	rows := make(plq.Matrix, 0, f.Len())
	for i := range f.Len() {
		p := f.Piece(i)
		if p.Lo == p.Hi {
			if _, stated := jumpAt(jumps, p.Lo); stated {
				continue
			}
		}
		rows = append(rows, [4]float64{p.Hi, p.A, p.B, p.C})
	}
	switch len(rows) {
	case f.Len():
		return f, nil
	case 0:
		return plq.Func{}, nil
	}
	g, err := plq.New(rows)
	return plq.Min(g, plq.Func{}), err // Min merges the pieces that continue each other
}

// pointwise returns f, the result of a step on the closures of its operands,
// with the values that at gives where the operands jump.
func pointwise(f plq.Func, at func(x float64) (float64, error), operands ...Value) (Value, error) {
	var jumps []jump
	for _, v := range operands {
		for _, j := range v.jumps {
			value, err := at(j.x)
			if err != nil {
				return Value{}, err
			}
			jumps = append(jumps, jump{j.x, value + 0})
		}
	}
	if jumps == nil {
		return fromPLQ(f).withTinyRows(at, operands...), nil
	}
	return withJumps(f, jumps)
}

func except(n *graph.Node, jumps []jump) *graph.Node {
	if len(jumps) == 0 {
		return n
	}
	xs, values := make([]float64, len(jumps)), make([]float64, len(jumps))
	for i, j := range jumps {
		xs[i], values[i] = j.x, j.value
	}
	return graph.Except(n, xs, values)
}

// signum is sign(x).
var signum = func() Value {
	f, _ := plq.New(plq.Matrix{{0, 0, 0, -1}, {inf, 0, 0, 1}})
	return Value{form: exactForm, exact: f, jumps: []jump{{0, 0}}}
}()

// Closure returns the greatest closed function below its argument.
func Closure(g Value) (Value, error) {
	if err := proper(g); err != nil {
		return Value{}, err
	}
	if f, ok := g.PLQ(); ok {
		return fromPLQ(f), nil
	}
	curve, err := g.Analysed()
	if err != nil {
		return Value{}, err
	}
	var lowest []jump
	for _, x := range curve.Breakpoints() {
		left, right := curve.Limits(x)
		lowest = append(lowest, jump{x, min(left, right, curve.Eval(x))})
	}
	return fromNode(except(g.node, lowest)), nil
}
