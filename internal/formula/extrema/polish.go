package extrema

import (
	"math"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

// newton solves two equations from a start, by Newton's method with differences. It also returns their last Jacobian.
func (f focus) newton(equations func(geom.Point) geom.Point, p geom.Point, size float64) (geom.Point, geom.Matrix, bool) {
	const steps, setbacks, probe = 80, 5, 1e-4 // a multiple root gains a digit in about six steps
	var jacobian geom.Matrix
	for n, worse := 0, 0; n < steps && worse <= setbacks; n++ {
		h, e := max(probe*size, f.grain(p)), equations(p)
		dx, dy := equations(geom.Pt(p.X+h, p.Y)).Sub(e), equations(geom.Pt(p.X, p.Y+h)).Sub(e)
		jacobian = geom.Matrix{dx.Over(h), dy.Over(h)}.Transposed()
		det := dx.Cross(dy)
		if !(math.Abs(det) > tol.Search*(math.Abs(dx.X*dy.Y)+math.Abs(dx.Y*dy.X))) {
			break
		}
		step := geom.Pt(dy.Cross(e), e.Cross(dx)).Times(h / det)
		if p = p.Add(step); step.Magnitude() <= f.grain(p) {
			return p, jacobian, p.IsFinite()
		}
		if !(step.Magnitude() < 0.95*size) {
			worse++
		}
		size = step.Magnitude()
	}
	return p, jacobian, false
}

// descend goes down to a local minimum, by Nelder and Mead's triangle, which needs no slope and so follows
// kinks and edges. A triangle can collapse on one too soon, so it starts afresh, turned, until that gains nothing.
func (f focus) descend(height func(geom.Point) float64, p geom.Point, size float64) (geom.Point, bool) {
	const rounds, turn = 12, 97 // degrees
	for round, idle := 0, 0; round < rounds && idle < 3; round++ {
		q, ok := f.tumble(height, p, geom.Direction(float64(turn*round)).Times(size))
		moved := q.Distance(p)
		if !ok {
			return q, false
		}
		if idle++; height(p)-height(q) > tol.Buildup*math.Abs(height(q)) && moved > tol.Promised*size {
			idle = 0
		}
		p, size = q, min(size, max(moved, size/8, f.grain(p)*apart))
	}
	return p, true
}

// tumble is one run of the triangle. It fails if it starts outside the domain, or runs off.
func (f focus) tumble(height func(geom.Point) float64, p, side geom.Point) (geom.Point, bool) {
	const steps = 250
	type vertex struct {
		geom.Point
		z float64
	}
	at := func(p geom.Point) vertex { return vertex{p, height(p)} }
	a, b, c := at(p), at(p.Add(side)), at(p.Add(side.Left()))
	for range steps {
		if b.z < a.z {
			a, b = b, a
		}
		if c.z < b.z {
			if b, c = c, b; b.z < a.z {
				a, b = b, a
			}
		}
		size := max(b.Sub(a.Point).Magnitude(), c.Sub(a.Point).Magnitude())
		if a.z == inf || !(size*tol.Search < side.Magnitude()) {
			break
		}
		if size <= f.grain(a.Point) || c.z-a.z <= tol.Roundoff*math.Abs(a.z) {
			return a.Point, true
		}
		middle := a.Mix(b.Point, 0.5)
		switch beyond := at(c.Mix(middle, 2)); {
		case beyond.z < a.z:
			further := at(c.Mix(middle, 3))
			if c = beyond; further.z < beyond.z {
				c = further
			}
		case beyond.z < b.z:
			c = beyond
		default:
			if beyond.z < c.z {
				c = beyond
			}
			if within := at(c.Mix(middle, 0.5)); within.z < c.z {
				c = within
			} else {
				b, c = at(middle), at(a.Mix(c.Point, 0.5))
			}
		}
	}
	return a.Point, false
}
