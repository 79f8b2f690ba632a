package plane

import (
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Low is a candidate for the minimum of a function that need not be convex.
type Low struct {
	At           geom.Point
	Value, Noise float64 // +∞ and 0 outside the domain
	// Stationary says that the conditions of first order hold, and Unique that f rises all round.
	Stationary, Unique bool
	Proved             bool // by duality, that no point of the plane is lower
	Work               float64
}

// LowAt returns the value at p.
func (f *Function) LowAt(p geom.Point) Low {
	if p.Magnitude() > 1/tol.Promised && f.isBoundedAway(p) {
		return Low{At: p, Value: inf}
	}
	r := f.evaluate(unanchored, p)
	if r.outside() || p.Magnitude() > 1/tol.Typed && f.Eval(p.X, p.Y) == inf { // it may be on the edge, by rounding or as a limit; far out a constraint may overflow
		r.v = f.Eval(p.X, p.Y)
		r.noise = tol.Steps * math.Abs(r.v)
	} else if f.hazards != nil && f.examine(unanchored, p).flaw >= vertical {
		l := f.near(p)
		r.v, r.noise = l.value, l.noise
	}
	if !(math.Abs(r.v) < vast) || r.overflowed() {
		return Low{At: p, Value: inf}
	}
	return Low{At: p, Value: r.v, Noise: margin*r.noise + underflow}
}

// Descend returns where Newton's method ends on f + pull·‖p‖²/2, from a start and with a first step of about a stride.
func (f *Function) Descend(from geom.Point, stride, pull float64) Low {
	q := &problem{Function: f, weight: 1, pull: pull}
	s, found, proved := q.descent(geom.Point{}), unsolved, false
	defer descents.Put(s)
	if s.local = true; s.enter(from) {
		s.stride = stride / growth
		found = s.run(isolated)
	}
	switch {
	case found == unsolved && s.tangents[f.Root].broken > 0: // it has stopped short of the domain
		q.weight, q.pull, q.centre = 0, 1, s.p
		s.run(sharp)
	case found >= stationary:
		s.p = q.plainest(s.p)
		proved = pull == 0 && f.isQuadratic() && s.bend.xx >= 0 && s.bend.yy >= 0 && s.bend.xy*s.bend.xy <= s.bend.xx*s.bend.yy
	}
	low := f.LowAt(s.p)
	low.Stationary, low.Work = found >= stationary, float64(s.passes)*f.Cost*passWork
	low.Proved = proved && low.Value < inf
	low.Unique = found == isolated && (!proved || s.bend.isDefinite())
	return low
}

// isQuadratic reports whether f is built from quadratics by sums, maxima and constraints. The Lagrangian
// is then a quadratic below f, and if it is convex its minimum is that of f, as on a circle or a hyperbola.
func (f *Function) isQuadratic() bool {
	return !slices.ContainsFunc(f.Steps, func(s graph.Step) bool {
		return !(s.Node.Poly != nil || s.Kind == graph.Constant || s.Kind == graph.Sum || s.Kind == graph.Greater || side(&s) > 0 ||
			s.Kind == graph.Scaling && s.K > 0 || s.Kind == graph.Magnitude && s.Node.A.Poly != nil)
	})
}

// isBoundedAway reports whether a constraint is broken all round p, or at p where rounding blurs its very direction.
// Far out, the noise of a wave such as sin(x) would excuse any breach.
func (f *Function) isBoundedAway(p geom.Point) bool {
	slack := p.Abs().Add(geom.Pt(1, 1)).Times(tol.Buildup)
	return slices.ContainsFunc(f.Constraints(), func(c Constraint) bool {
		b := c.G.Bounds(geom.Rect(p.Sub(slack), p.Add(slack)))
		blurred := b.Slope[0].Size()+b.Slope[1].Size() > (b.Slope[0].Magnitude()+b.Slope[1].Magnitude())/distinct
		return b.Value.Lo > 0 || p.Magnitude() > 1/tol.Typed && blurred && c.G.Eval(p.X, p.Y) > 0
	})
}
