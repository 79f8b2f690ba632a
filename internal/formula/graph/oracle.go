package graph

import (
	"math"
	"sync/atomic"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// A convex function lies above its tangent plane at the centre of a box. What it adds to that
// plane is convex, so it is greatest at a corner, and bounds the slopes in a box of half the size.

// Oracle is a closed convex function of two numbers that has no formula. Its functions
// must be safe for concurrent use, and give answers that depend on the point alone.
type Oracle struct {
	// At returns the value, and any subgradient. It is asked within rounding of the domain, and
	// should give a finite value there. Where the graph is vertical, a long gradient will do.
	At func(p geom.Point) (v float64, slope geom.Point)
	// Wall is a convex formula in x and y that is at most 0 just on the closure of the domain.
	// It may hold oracles. If it is nil, the domain is known only by where At is +∞.
	Wall *Node
	// Cost is the work of At, in operations.
	Cost float64
	// Blur is the error of a gradient, relative to the point, if it is found as a difference of points.
	Blur float64
	// Nonnegative shows that its powers are convex.
	Nonnegative bool
	// Uneven marks one that is not convex after all. Its bounds are estimates from samples.
	Uneven bool
	// Landmarks, if set, gives points that a picture of it should show.
	Landmarks func() []geom.Point
	// Lowest, if set, gives its minimiser that is nearest 0, where that is known without a search.
	Lowest func() (geom.Point, bool)

	wall   *Program
	recent []atomic.Pointer[tangent] // by a hash of the point
}

// tangent is the function at a point.
type tangent struct {
	p, slope geom.Point
	v        float64
}

const (
	// costly is the work from which the answers of an oracle are kept, in so many places.
	costly, remembered = 50, 1 << 12
	// aside is the distance, relative to a point or to 1, at which the sides of a kink are read.
	aside = tol.Search
)

// Node returns the function as a formula in x and y.
func (o Oracle) Node() *Node {
	if o.Cost >= costly {
		o.recent = make([]atomic.Pointer[tangent], remembered)
	}
	n := o.op().Of(X(), Y())
	if o.Wall == nil {
		return n
	}
	o.wall = Lay(o.Wall, 2)
	return Add(n, Indicator(o.Wall))
}

// Landmarks returns those of the oracles that the formula takes at (x, y) itself.
func (p *Program) Landmarks() (points []geom.Point) {
	for _, s := range p.Steps {
		if o := s.Op.Oracle; o != nil && o.Landmarks != nil && s.A == 0 && s.B == 1 {
			points = append(points, o.Landmarks()...)
		}
	}
	return points
}

// Lowest returns the minimiser nearest 0 of a formula that is just an oracle which knows it.
func (p *Program) Lowest() (geom.Point, bool) {
	if s := p.Steps[p.Root]; s.Op.Oracle != nil && s.Op.Oracle.Lowest != nil && s.A == 0 && s.B == 1 {
		return s.Op.Oracle.Lowest()
	}
	return geom.Point{}, false
}

func (o *Oracle) op() *Op {
	return &Op{
		Kind: Smooth, Oracle: o, Over: o.over,
		Value: func(a, b float64) float64 { return o.at(geom.Pt(a, b)).v },
		Partials: func(a, b float64) (v, da, db float64) {
			t := o.at(geom.Pt(a, b))
			return t.v, t.slope.X, t.slope.Y
		},
		Rates: func(_ *Step, a, b, _ float64) Rates {
			g, h := o.at(geom.Pt(a, b)).slope, o.hess(geom.Pt(a, b))
			return Rates{g.X, g.Y, h[0].X, h[0].Y, h[1].Y}
		},
		Derivative: func(n, da, db *Node) *Node {
			return Add(chained(o.partial(0).Of(n.A, n.B), da), chained(o.partial(1).Of(n.A, n.B), db))
		},
		Curvature: func(_ *Program, s *Step, of []Shape) Shape {
			r := unknown
			if r.Convex = !o.Uneven && of[s.A].flat() && of[s.B].flat(); o.Nonnegative {
				r.Lo = 0
			}
			return r
		},
		Branch: func(_, _ float64) uint64 { return 0 }, // its kinks are not listed
	}
}

// at returns the tangent at p, whose value is NaN outside the domain.
func (o *Oracle) at(p geom.Point) tangent {
	if o.recent == nil {
		return o.ask(p)
	}
	hash := (math.Float64bits(p.X)*0x9e3779b97f4a7c15>>7 ^ math.Float64bits(p.Y)) * 0xbf58476d1ce4e5b9
	slot := &o.recent[hash>>40%remembered]
	if t := slot.Load(); t != nil && t.p == p {
		return *t
	}
	t := o.ask(p)
	slot.Store(&t)
	return t
}

func (o *Oracle) ask(p geom.Point) tangent {
	t := tangent{p: p, v: math.NaN()}
	if p.IsFinite() && (o.wall == nil || o.wall.Holds(p)) {
		if v, slope := o.At(p.Add(geom.Point{})); v < inf { // no −0
			t.v, t.slope = v, slope
		}
	}
	return t
}

// Beside returns the gradient with which the function leaves p in a direction. It has so
// few digits that it is the same for all the directions that lead into one smooth part.
func (o *Oracle) Beside(p, d geom.Point) geom.Point {
	h := d.Unit().Times(aside * max(1, p.Magnitude()))
	near, far := o.at(p.Add(h)), o.at(p.Step(2, h))
	if math.IsNaN(near.v + far.v) {
		return o.at(p).slope
	}
	g := far.slope.Mix(near.slope, 2)
	slack := tol.Typed * max(1, g.Magnitude())
	return geom.Pt(solve.Plain(g.X, slack), solve.Plain(g.Y, slack))
}

// IsKink reports whether the gradients round p differ.
func (o *Oracle) IsKink(p geom.Point) bool {
	g := o.at(p).slope
	differs := func(other geom.Point) bool { return other.Distance(g) > tol.Promised*max(1, g.Norm()) }
	for _, d := range [...]geom.Point{{X: 0.96, Y: 0.28}, {X: -0.72, Y: 0.69}, {X: -0.24, Y: -0.97}} {
		if t := o.at(p.Step(aside*max(1, p.Magnitude()), d)); !math.IsNaN(t.v) && differs(t.slope) && differs(o.Beside(p, d)) {
			return true
		}
	}
	return false
}

// hess is a difference of gradients.
func (o *Oracle) hess(p geom.Point) geom.Matrix {
	h := geom.Matrix{}
	for axis := range h {
		h[axis] = rateAlong(p, axis, func(q geom.Point) geom.Point {
			t := o.at(q)
			return t.slope.Times(1 + 0*t.v)
		})
	}
	h[0].Y = (h[0].Y + h[1].X) / 2
	h[1].X = h[0].Y
	return h
}

// rateAlong is a central difference along an axis, or one from the side on which g is a number.
func rateAlong(p geom.Point, axis int, g func(geom.Point) geom.Point) geom.Point {
	h := geom.Point{}.WithPart(axis, 0x1p-20*max(1, math.Abs(p.Part(axis))))
	before, after, width := g(p.Sub(h)), g(p.Add(h)), 2*h.Norm()
	if !before.IsFinite() {
		before, width = g(p), h.Norm()
	} else if !after.IsFinite() {
		after, width = g(p), h.Norm()
	}
	return after.Sub(before).Over(width)
}

// partial returns the row of one part of the gradient.
func (o *Oracle) partial(axis int) *Op {
	return (&Oracle{Uneven: true, Cost: 5 * o.Cost, At: func(p geom.Point) (float64, geom.Point) {
		t := o.at(p)
		return t.slope.Part(axis) + 0*t.v, o.hess(p)[axis]
	}}).op()
}

func (o *Oracle) over(_ *Step, a, b interval.Bounds) interval.Bounds {
	var gaps interval.Events
	r := a.ChainWith(b, func(a, b geom.Span) (s interval.Surface) {
		s, gaps = o.enclose(geom.Box{X: a, Y: b})
		return s
	})
	if r.May |= gaps; r.Value.IsEmpty() {
		return interval.Nowhere(r.May)
	} else if o.Nonnegative {
		r.Value = geom.Span{Lo: max(r.Value.Lo, 0), Hi: max(r.Value.Hi, 0)}
	}
	return r
}

// plane returns the values of the tangent plane over a box.
func (t tangent) plane(box geom.Box) geom.Span {
	x, y := box.X.Add(geom.Only(-t.p.X)), box.Y.Add(geom.Only(-t.p.Y))
	return x.Times(t.slope.X).Add(y.Times(t.slope.Y)).Add(geom.Only(t.v))
}

// enclose bounds the function over a box, and says whether that may reach outside the domain.
func (o *Oracle) enclose(box geom.Box) (s interval.Surface, gaps interval.Events) {
	s = interval.Surface{Value: geom.All, A: geom.All, B: geom.All, AA: positive, AB: geom.All, BB: positive}
	if o.Uneven {
		s.AA, s.BB = geom.All, geom.All
	}
	size, centre := box.Size(), box.Center()
	if !size.IsFinite() {
		centre = box.Clamp(geom.Point{})
	}
	small := size.Magnitude() <= max(1, centre.Magnitude())/4
	if size.IsFinite() && (small || !o.Uneven) && o.aboutCentre(box, &s) {
		return s, 0
	}
	top, seen := -inf, false
	for _, p := range append(box.Corners(), centre) {
		t := o.at(p)
		if top = max(top, t.v); geom.Finite(t.v) {
			if seen = true; !o.Uneven {
				s.Value.Lo = max(s.Value.Lo, t.plane(box).Lo)
			}
		}
	}
	switch {
	case !seen && small && o.wall == nil:
		s.Value = geom.Empty
	case geom.Finite(top) && !o.Uneven:
		s.Value = geom.Span{Lo: min(s.Value.Lo, top), Hi: top}
		return s, 0
	}
	return s, interval.Undefined
}

// aboutCentre bounds values and slopes, if the function is finite on a box of twice the size.
// That is put on a grid, so that its corners are the very centres of the neighbouring boxes.
func (o *Oracle) aboutCentre(box geom.Box, s *interval.Surface) bool {
	middle, reach := box.Center(), max(box.Size().Magnitude(), tol.Search*box.Center().Magnitude(), tol.Typed)
	grid := math.Ldexp(1, math.Ilogb(reach)-12)
	snapped := func(p geom.Point) geom.Point { return geom.Pt(math.Round(p.X/grid), math.Round(p.Y/grid)).Times(grid) }
	if box.Size().IsZero() {
		t := o.at(middle)
		if geom.Finite(t.v) {
			s.Value, s.A, s.B = geom.Only(t.v), geom.Only(t.slope.X), geom.Only(t.slope.Y)
		}
		return geom.Finite(t.v)
	}
	size := geom.Pt(max(box.Width(), reach/4), max(box.Height(), reach/4))
	t, excess := o.at(snapped(middle)), 0.0
	if !geom.Finite(t.v) {
		return false
	}
	var turn geom.Point // of the gradient, which stands in where the excess is only rounding
	for _, corner := range geom.Rect(middle.Sub(size), middle.Add(size)).Corners() {
		c := o.at(snapped(corner))
		if !geom.Finite(c.v) {
			return false
		}
		change := c.slope.Sub(t.slope).Abs()
		excess, turn = max(excess, math.Abs(c.v-t.v-t.slope.Dot(c.p.Sub(t.p)))), geom.Pt(max(turn.X, change.X), max(turn.Y, change.Y))
	}
	rise := geom.Span{Hi: min(excess, turn.Dot(size)) * 0.51}
	if o.Uneven {
		rise = geom.Span{Lo: -turn.Dot(size), Hi: turn.Dot(size)}
	}
	spread := func(axis int) geom.Span {
		return unit.Times(4 * rise.Hi / size.Part(axis)).Add(geom.Only(t.slope.Part(axis)))
	}
	s.Value, s.A, s.B = t.plane(box).Add(rise), spread(0), spread(1)
	return true
}
