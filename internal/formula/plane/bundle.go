package plane

import (
	"math"
	"math/bits"

	"figgen/internal/geom"
	"figgen/internal/tol"
)

// bundle is the quadratic programme of one Newton step: to minimise ⟨d, h d⟩/2 plus the
// highest of some facets, within some walls. In the plane at most three of them decide it.
type bundle struct {
	h      symmetric
	facets [4]facet
	n      int
	d      geom.Point
	// After solve, the first facet is no wall, and each other gives an equation: it is 0, or as high as the first.
	equations [2]equality
	weights   [3]float64 // the multipliers of the facets
}

// equality says that c + ⟨normal, d⟩ = 0.
type equality struct {
	normal   geom.Point
	c, noise float64
}

// against returns the equation of a wall, or of the crease between a facet and another.
func (k *facet) against(base *facet) equality {
	if k.wall {
		return equality{k.g, k.c, k.noise}
	}
	return equality{k.g.Sub(base.g), k.c - base.c, k.noise + base.noise}
}

// cuts reports whether the step d is clearly beyond a wall, or a facet is clearly above another there.
func (k *facet) cuts(base *facet, d geom.Point) bool {
	e := k.against(base)
	return !(e.c+e.normal.Dot(d) <= margin*(k.slack(d)+base.slack(d)*boolean(!k.wall)+tol.Roundoff*math.Abs(e.c)))
}

func boolean(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// solve finds the step, and keeps only the facets that decide it. It fails if the walls leave no room.
func (b *bundle) solve() bool {
subsets:
	for set := uint(1)<<b.n - 1; set > 0; set-- {
		var chosen [4]*facet
		n := 0
		for i := range b.n {
			if k := &b.facets[i]; set>>i&1 == 1 {
				if chosen[n], n = k, n+1; !k.wall && chosen[0].wall {
					chosen[0], chosen[n-1] = k, chosen[0]
				}
			}
		}
		if bits.OnesCount(set) > len(b.weights) || chosen[0].wall || !b.meet(chosen[:n]) {
			continue
		}
		for i := range b.n {
			if set>>i&1 == 0 && b.facets[i].cuts(chosen[0], b.d) {
				continue subsets
			}
		}
		var kept [4]facet
		for i, k := range chosen[:n] {
			kept[i] = *k
		}
		b.facets, b.n = kept, n
		return true
	}
	return false
}

// meet minimises where all of some facets hold as equations, and reports whether no multiplier is negative.
func (b *bundle) meet(facets []*facet) bool {
	g, e, w := facets[0].g, &b.equations, &b.weights
	for i, k := range facets[1:] {
		e[i] = k.against(facets[0])
	}
	switch *w = [3]float64{1}; len(facets) {
	case 1:
		b.d = b.h.inverse().apply(g).Times(-1)
	case 2:
		n := e[0].normal
		b.d = n.Times(-e[0].c / n.Dot(n))
		b.d = b.d.Step(-g.Add(b.h.apply(b.d)).Dot(n.Left())/b.h.along(n.Left()), n.Left())
		w[1] = -g.Add(b.h.apply(b.d)).Dot(n) / n.Dot(n)
	default:
		det := e[0].normal.Cross(e[1].normal)
		if !(math.Abs(det) > tol.Search*e[0].normal.Magnitude()*e[1].normal.Magnitude()) {
			return false
		}
		b.d = e[1].normal.Left().Times(e[0].c/det).Step(-e[1].c/det, e[0].normal.Left())
		pull := g.Add(b.h.apply(b.d))
		w[1], w[2] = e[1].normal.Cross(pull)/det, pull.Cross(e[0].normal)/det
	}
	for i, k := range facets[1:] {
		w[0] -= w[i+1] * boolean(!k.wall)
	}
	return min(w[0], w[1], w[2]) >= 0 && b.d.IsFinite()
}

// lagrangian returns the sum of the facets by their multipliers: its Hessian, the part of that
// which is sure to hold all round the point, and the rounding of its gradient.
func (b *bundle) lagrangian() (h, sure symmetric, blur geom.Point) {
	for i := range b.n {
		k, w := &b.facets[i], b.weights[i]
		h, sure, blur = h.step(w, k.h), sure.step(w*boolean(!k.opaque), k.h), blur.Step(w, k.blur)
	}
	return h, sure, blur
}

// curve sets the Hessian, made definite by at least the given curvature where it is not. That leaves it as it is along one equation, if it can.
func (b *bundle) curve(h symmetric, least float64) {
	if b.h = h; h.isDefinite() {
		return
	}
	if n := b.equations[0].normal.Unit(); b.n == 2 && h.along(n.Left()) > tol.Typed*(math.Abs(h.xx)+math.Abs(h.yy)) {
		along, mixed := h.along(n.Left()), h.apply(n).Dot(n.Left())
		b.h = h.step(along+2*mixed*mixed/along-h.along(n), outer(n, n))
		return
	}
	mean, radius := (h.xx+h.yy)/2, math.Hypot((h.xx-h.yy)/2, h.xy)
	b.h = h.step(max(least, 2*(radius-mean), tol.Search*radius), symmetric{1, 0, 1})
}

// isStationary reports whether the equations hold at the point, and the gradient along them is 0, but for rounding.
func (b *bundle) isStationary() bool {
	for _, e := range b.equations[:b.n-1] {
		if !(math.Abs(e.c) <= 2*margin*e.noise) {
			return false
		}
	}
	_, _, blur := b.lagrangian()
	switch residual := b.h.apply(b.d); b.n {
	case 1:
		return math.Abs(b.facets[0].g.X) <= margin*blur.X && math.Abs(b.facets[0].g.Y) <= margin*blur.Y
	case 2:
		along := b.equations[0].normal.Left()
		return math.Abs(b.facets[0].g.Dot(along)) <= margin*blur.Dot(along.Abs())+math.Abs(residual.Dot(along)+b.facets[0].g.Dot(along))
	}
	return true
}

// doubt returns how far rounding may have moved each part of a stationary point. It is +∞ unless h curves up along the equations.
func (b *bundle) doubt(h symmetric, blur geom.Point) geom.Point {
	switch e := &b.equations; {
	case b.n == 3:
		return e[1].normal.Left().Abs().Times(e[0].noise).Step(e[1].noise, e[0].normal.Left().Abs()).Over(math.Abs(e[0].normal.Cross(e[1].normal)))
	case b.n == 2:
		n, along := e[0].normal, e[0].normal.Left()
		if bend := h.along(along); bend > tol.Typed*(symmetric{math.Abs(h.xx), 0, math.Abs(h.yy)}).along(along) {
			return n.Abs().Times(e[0].noise/n.Dot(n)).Step(blur.Dot(along.Abs())/bend, along.Abs())
		}
	case h.isDefinite():
		inverse := h.inverse()
		inverse.xy = math.Abs(inverse.xy)
		return inverse.apply(blur)
	}
	return geom.Pt(inf, inf)
}
