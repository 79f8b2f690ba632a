package graph

import (
	"math"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

// Quadratic holds the coefficients of a polynomial of degree at most 2. A nil
// one stands for any other formula.
type Quadratic struct{ XX, XY, YY, X, Y, C float64 }

// Degree is 0, 1 or 2.
func (q *Quadratic) Degree() int {
	switch {
	case q.XX != 0 || q.XY != 0 || q.YY != 0:
		return 2
	case q.X != 0 || q.Y != 0:
		return 1
	}
	return 0
}

func (q *Quadratic) plus(r *Quadratic) *Quadratic {
	if q == nil || r == nil {
		return nil
	}
	return &Quadratic{solve.Sum(q.XX, r.XX), solve.Sum(q.XY, r.XY), solve.Sum(q.YY, r.YY), solve.Sum(q.X, r.X), solve.Sum(q.Y, r.Y), solve.Sum(q.C, r.C)}
}

func (q *Quadratic) times(r *Quadratic) *Quadratic {
	if q == nil || r == nil || q.Degree()+r.Degree() > 2 {
		return nil
	}
	return &Quadratic{
		XX: q.XX*r.C + q.C*r.XX + q.X*r.X,
		XY: q.XY*r.C + q.C*r.XY + solve.Sum(q.X*r.Y, q.Y*r.X),
		YY: q.YY*r.C + q.C*r.YY + q.Y*r.Y,
		X:  solve.Sum(q.X*r.C, q.C*r.X),
		Y:  solve.Sum(q.Y*r.C, q.C*r.Y),
		C:  q.C * r.C,
	}
}

// scaled returns k·q + m.
func (q *Quadratic) scaled(k, m float64) *Quadratic {
	if q == nil {
		return nil
	}
	return &Quadratic{k*q.XX + 0, k*q.XY + 0, k*q.YY + 0, k*q.X + 0, k*q.Y + 0, solve.Sum(k*q.C, m)}
}

func (q *Quadratic) negated() *Quadratic { return &Quadratic{-q.XX, -q.XY, -q.YY, -q.X, -q.Y, -q.C} }

// isConvex allows for the rounding of a square that has been multiplied out.
func (q *Quadratic) isConvex() bool {
	return q.XX >= 0 && q.YY >= 0 && solve.Sum(2*math.Sqrt(q.XX)*math.Sqrt(q.YY), -math.Abs(q.XY)) >= 0
}

// least returns the infimum, by completing one square and then the other.
func (q *Quadratic) least() float64 {
	if !q.isConvex() {
		return -inf
	}
	r := *q
	if r.XX > 0 {
		r = Quadratic{YY: solve.Sum(r.YY, -r.XY*r.XY/(4*r.XX)), Y: solve.Sum(r.Y, -r.XY*r.X/(2*r.XX)), C: solve.Sum(r.C, -r.X*r.X/(4*r.XX))}
	}
	switch {
	case r.X != 0 || r.YY <= 0 && r.Y != 0:
		return -inf
	case r.YY > 0:
		return solve.Sum(r.C, -r.Y*r.Y/(4*r.YY))
	}
	return r.C
}

// Linear returns ⟨a, (x, y)⟩ + b.
func Linear(a geom.Point, b float64) *Node {
	switch {
	case a.Y == 0:
		return Affine(a.X, X(), b)
	case a.X == 0:
		return Affine(a.Y, Y(), b)
	}
	return Add(Affine(a.X, X(), 0), Affine(a.Y, Y(), b))
}
