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

// table holds the rows of a function. The coefficients of a steep piece cannot give back a tiny value at its end.
type table struct {
	given  []geom.Point
	lowest []geom.Point // one for each x, in order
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
	v := FromPLQ(f)
	v.rows = &table{rows, lowest}
	return v, err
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

// ThroughRows returns a curve that interpolates the rows themselves, if the pieces of v would visibly miss one on a log axis.
func (v Value) ThroughRows() (Curve, bool) {
	const visible = 1e-3
	missed := func(p geom.Point) bool { return p.Y != 0 && math.Abs(v.exact.Eval(p.X)/p.Y-1) > visible }
	if v.rows == nil || !slices.ContainsFunc(v.rows.lowest, missed) {
		return nil, false
	}
	return rowCurve{v.exact, v.rows.lowest}, true
}

type rowCurve struct {
	Curve
	rows []geom.Point
}

func (c rowCurve) Eval(x float64) float64 {
	i, found := slices.BinarySearchFunc(c.rows, x, compareX)
	switch {
	case found:
		return c.rows[i].Y
	case i == 0 || i == len(c.rows):
		return inf
	}
	p, q := c.rows[i-1], c.rows[i]
	return p.Y*((q.X-x)/(q.X-p.X)) + q.Y*((x-p.X)/(q.X-p.X))
}

func (c rowCurve) Limits(x float64) (left, right float64) {
	if left, right = c.Eval(x), c.Eval(x); x == c.rows[0].X {
		left = inf
	}
	if x == c.rows[len(c.rows)-1].X {
		right = inf
	}
	return left, right
}

func compareX(p geom.Point, x float64) int { return cmp.Compare(p.X, x) }

// upsideDown turns −d into the function of the negated rows of d: data are infinite
// beyond their rows only for want of values. It leaves any other function as it is.
func upsideDown(v Value) (Value, error) {
	if v.opposite == nil || v.opposite.rows == nil {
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
