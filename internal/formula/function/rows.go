package function

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// table holds the rows of a function. The coefficients of a steep piece cannot give back a tiny
// value at its end, so such a piece is expanded about that row, here and in what is computed from it.
type table struct {
	given  []geom.Point // nil in what is computed
	lowest []geom.Point // one for each x, in order
	tiny   []geom.Point // those of them of which a piece loses half the digits
}

// FromRows returns the function that is piecewise linear through some rows, and
// +∞ outside them. A repeated x takes its lowest value.
func FromRows(rows []geom.Point) (Value, error) {
	if len(rows) == 0 {
		return Value{}, plq.ErrEmptyDomain
	}
	lowest := slices.SortedFunc(slices.Values(rows), func(p, q geom.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	lowest = slices.CompactFunc(lowest, func(p, q geom.Point) bool { return p.X == q.X })
	f, err := polyline(corners(lowest))
	if err != nil {
		return Value{}, err
	}
	v := FromPLQ(f)
	v.rows = &table{given: rows, lowest: lowest}
	for _, p := range lowest {
		left, right := f.PieceAt(math.Nextafter(p.X, -inf)), f.PieceAt(math.Nextafter(p.X, inf))
		if p.Y != 0 && math.Abs(p.Y) < math.Sqrt(tol.Roundoff)*max(largestTerm(left, p.X), largestTerm(right, p.X)) {
			v.rows.tiny = append(v.rows.tiny, p)
		}
	}
	return v, nil
}

// Rows returns the rows that v was made from, in their order, or nil. They must not be changed.
func (v Value) Rows() []geom.Point {
	if v.rows == nil {
		return nil
	}
	return v.rows.given
}

// AtRow returns the value at x, if a row is there.
func (v Value) AtRow(x float64) (float64, bool) {
	if v.rows != nil {
		if i, ok := slices.BinarySearchFunc(v.rows.lowest, x, compareX); ok {
			return v.rows.lowest[i].Y, true
		}
	}
	return 0, false
}

func (v Value) tinyRows() []geom.Point {
	if v.rows == nil {
		return nil
	}
	return v.rows.tiny
}

// withTinyRows returns v with the values that at gives at the tiny rows of its operands.
func (v Value) withTinyRows(at func(x float64) (float64, error), operands ...Value) Value {
	var rows []geom.Point
	for _, o := range operands {
		for _, p := range o.tinyRows() {
			if y, err := at(p.X); err == nil && geom.Finite(y) {
				rows = append(rows, geom.Pt(p.X, y))
			}
		}
	}
	if rows != nil {
		slices.SortFunc(rows, func(p, q geom.Point) int { return compareX(p, q.X) })
		rows = slices.Compact(rows)
		v.rows = &table{lowest: rows, tiny: rows}
	}
	return v
}

// byRows returns the value at x of an exact v, from the nearest tiny row of its piece if that has one.
func (v Value) byRows(x float64) float64 {
	if y, ok := v.AtRow(x); ok {
		return y
	}
	y := v.exact.Eval(x)
	if rows := v.tinyRows(); rows != nil && y < inf {
		i, _ := slices.BinarySearchFunc(rows, x, compareX)
		piece, nearest := v.exact.PieceAt(x), inf
		for _, p := range rows[max(i-1, 0):min(i+1, len(rows))] {
			if h := x - p.X; piece.Lo <= p.X && p.X <= piece.Hi && piece.C < inf && math.Abs(h) < nearest {
				y, nearest = p.Y+h*(piece.Slope(p.X)+piece.A*h), math.Abs(h)
			}
		}
	}
	return y
}

// ThroughRows returns a curve that passes through the tiny rows of v, if it has any.
func (v Value) ThroughRows() (Curve, bool) { return rowCurve{v.exact, v}, v.tinyRows() != nil }

type rowCurve struct {
	Curve
	of Value
}

func (c rowCurve) Eval(x float64) float64 { return c.of.byRows(x) }

func (c rowCurve) Limits(x float64) (left, right float64) {
	left, right = c.Curve.Limits(x)
	scale := largestTerm(c.of.exact.PieceAt(x), x)
	own := func(limit float64) float64 {
		if y := c.Eval(x); near(limit, y, scale) {
			return y
		}
		return limit
	}
	return own(left), own(right)
}

func compareX(p geom.Point, x float64) int { return cmp.Compare(p.X, x) }

// upsideDown turns −d into the function of the negated rows of d: data are infinite
// beyond their rows only for want of values. It leaves any other function as it is.
func upsideDown(v Value) (Value, error) {
	if v.opposite == nil || v.opposite.Rows() == nil {
		return v, nil
	}
	rows := slices.Clone(v.opposite.Rows())
	for i := range rows {
		rows[i].Y = 0 - rows[i].Y
	}
	return FromRows(rows)
}

func polyline(points []geom.Point) (plq.Func, error) {
	if len(points) == 1 {
		return plq.New(plq.Matrix{{points[0].X, 0, 0, points[0].Y}})
	}
	m := append(make(plq.Matrix, 0, len(points)+1), [4]float64{points[0].X, 0, 0, inf})
	for i, q := range points[1:] {
		p := points[i]
		b := chordSlope(p, q)
		if math.Abs(q.X) < math.Abs(p.X) {
			p = q // the end nearer 0 loses fewer digits of the intercept
		}
		c := p.Y - b*p.X
		if !(math.Abs(c) < inf) {
			return plq.Func{}, fmt.Errorf("the line from x = %g to %g is too steep or too long to compute with", points[i].X, q.X)
		}
		m = append(m, [4]float64{q.X, 0, b, c})
	}
	return plq.New(append(m, [4]float64{inf, 0, 0, inf}))
}

func chordSlope(p, q geom.Point) float64 { return (q.Y - p.Y) / (q.X - p.X) }

// corners drops the rows that are on the line between their neighbours,
// where rounding would make a kink of either sign.
func corners(rows []geom.Point) []geom.Point {
	kept := []geom.Point{rows[0]}
	for i := 1; i < len(rows); i++ {
		if p, q := kept[len(kept)-1], rows[i]; i+1 < len(rows) {
			b := chordSlope(p, rows[i+1])
			// Reading the decimals and finding the line each round once.
			if math.Abs(q.Y-p.Y-b*(q.X-p.X)) < 2*tol.Roundoff*(math.Abs(p.Y)+math.Abs(q.Y)+math.Abs(b*q.X)) {
				continue
			}
		}
		kept = append(kept, rows[i])
	}
	return kept
}
