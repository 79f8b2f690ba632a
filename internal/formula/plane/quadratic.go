package plane

import "math"

// quadratic holds the coefficients of a polynomial of degree at most 2. A nil
// one stands for any other formula.
type quadratic struct{ xx, xy, yy, x, y, c float64 }

func (q *quadratic) degree() int {
	switch {
	case q.xx != 0 || q.xy != 0 || q.yy != 0:
		return 2
	case q.x != 0 || q.y != 0:
		return 1
	}
	return 0
}

func (q *quadratic) plus(r *quadratic) *quadratic {
	if q == nil || r == nil {
		return nil
	}
	return &quadratic{sum(q.xx, r.xx), sum(q.xy, r.xy), sum(q.yy, r.yy), sum(q.x, r.x), sum(q.y, r.y), sum(q.c, r.c)}
}

func (q *quadratic) times(r *quadratic) *quadratic {
	if q == nil || r == nil || q.degree()+r.degree() > 2 {
		return nil
	}
	return &quadratic{
		xx: q.xx*r.c + q.c*r.xx + q.x*r.x,
		xy: q.xy*r.c + q.c*r.xy + sum(q.x*r.y, q.y*r.x),
		yy: q.yy*r.c + q.c*r.yy + q.y*r.y,
		x:  sum(q.x*r.c, q.c*r.x),
		y:  sum(q.y*r.c, q.c*r.y),
		c:  q.c * r.c,
	}
}

// form returns the terms of degree 2 at (x, y).
func (q *quadratic) form(x, y float64) dual {
	xx, xy, yy := q.xx*x*x, q.xy*x*y, q.yy*y*y
	return dual{xx + xy + yy, 2*q.xx*x + q.xy*y, 2*q.yy*y + q.xy*x, 4 * ulp * (math.Abs(xx) + math.Abs(xy) + math.Abs(yy))}
}

// gradientNoise bounds the change of the gradient as the point moves by its noise.
func (q *quadratic) gradientNoise(noise float64) float64 {
	return 2 * (math.Abs(q.xx) + math.Abs(q.xy) + math.Abs(q.yy)) * noise
}

func (q *quadratic) negated() *quadratic { return q.times(&quadratic{c: -1}) }

// isConvex allows for the rounding of a square that has been multiplied out.
func (q *quadratic) isConvex() bool {
	return q.xx >= 0 && q.yy >= 0 && sum(2*math.Sqrt(q.xx)*math.Sqrt(q.yy), -math.Abs(q.xy)) >= 0
}

// least returns the infimum, by completing one square and then the other.
func (q *quadratic) least() float64 {
	if !q.isConvex() {
		return -inf
	}
	r := *q
	if r.xx > 0 {
		r = quadratic{yy: sum(r.yy, -r.xy*r.xy/(4*r.xx)), y: sum(r.y, -r.xy*r.x/(2*r.xx)), c: sum(r.c, -r.x*r.x/(4*r.xx))}
	}
	switch {
	case r.x != 0 || r.yy <= 0 && r.y != 0:
		return -inf
	case r.yy > 0:
		return sum(r.c, -r.y*r.y/(4*r.yy))
	}
	return r.c
}
