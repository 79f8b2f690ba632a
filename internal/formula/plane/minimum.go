package plane

import (
	"errors"
	"math"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// A convex f is minimised as φ(x) = min over y of f(x, y). Each of the two
// searches follows the sign of a derivative down to neighbouring floats, so it
// lands on kinks and edges, and does not mind how f is scaled. The gradients on
// the two sides of the best y, mixed so that their y parts cancel, give φ′(x).

const (
	// reach is the farthest that a minimiser is looked for.
	reach = 1e100
	// speck is the distance from 0 within which a search does not look closer.
	speck = 1e-40
	// underflow is the size below which a slope or a rise may have been rounded to 0.
	underflow = 1e-280
)

// ErrNoMinimum says that a function falls for ever, or only approaches its infimum.
var ErrNoMinimum = errors.New("the function has no minimum: it falls for ever, or only approaches its infimum")

// trial is one point of a search along a line.
type trial struct {
	dual
	p     geom.Point
	t     float64
	slope float64 // of the function along the line, or of the wall
	lean  float64 // where that is 0, the slope of the distance from a preferred point
	ok    bool
}

// descend returns the trials on the two sides of the least point of a line. They
// are the same if the search ends on that point, or at an end of its range.
func descend(search solve.Search, at func(t float64) trial) (below, above trial) {
	search.Zero(func(t float64) float64 {
		tried := at(t)
		tried.t, tried.ok = t, true
		sign := tried.slope
		if sign == 0 {
			sign = 1e-200 * tried.lean
		}
		if sign <= 0 && (!below.ok || t > below.t) {
			below = tried
		}
		if !(sign < 0) && !math.IsNaN(sign) && (!above.ok || t < above.t) {
			above = tried
		}
		if below.ok && above.ok && above.t-below.t <= 2*speck && (!below.outside() || !above.outside()) { // the domain may lie between two walls
			return 0
		}
		return sign
	})
	if !below.ok {
		return above, above
	} else if !above.ok {
		return below, below
	}
	return below, above
}

// better returns the trial that is in the domain and, of two, the flatter.
func better(a, b trial) trial {
	if a.outside() || !b.outside() && math.Abs(b.slope) < math.Abs(a.slope) {
		return b
	}
	return a
}

// problem is to minimise weight·f + pull·‖p − centre‖²/2. Of several minimisers, the one nearest the centre is wanted.
type problem struct {
	*Function
	weight, pull float64
	centre       geom.Point
	lastY        float64
	values       int // of f, that it has taken
}

// aroundZero settles a kink at 0 in two trials. The axes differ, to keep off the diagonals, where ties are common.
var aroundZero = [2][]float64{{-speck, speck}, {-0.7 * speck, 0.7 * speck}}

func wholeLine(axis int, from float64) solve.Search {
	return solve.Search{Lo: -reach, Hi: reach, Knots: aroundZero[axis], From: min(max(from, -reach), reach)}
}

func isOutOfReach(p geom.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) >= reach/2 }

// cut returns f at p or, outside the domain, a wall that has the whole domain on
// its other side. A constraint such as xy ≥ 1 gives one only on the edge itself,
// and a pole gives none, so then it is taken where the way from p to an inner point crosses the edge.
func (f *Function) cut(p geom.Point) dual {
	r := f.soundly(p)
	if !r.outside() || f.proved() && r.distance() < inf || f.survey().seen == nil {
		return r
	}
	inner := f.survey().inner
	way := p.Sub(inner)
	if r.distance() < tol.Typed*way.Norm() && r.gradient().Dot(way) > 0 && way.Norm() < 1e3*(1+inner.Norm()) {
		return r
	}
	var last dual
	solve.Between(func(w float64) float64 {
		on := inner.Step(w, way)
		at := f.evaluate(unanchored, on)
		if at.outside() && at.distance() == inf {
			at = f.soundly(on)
		}
		if !at.outside() {
			last = at
			return -1
		}
		r = at
		return 1
	}, 0, 1)
	switch outwards := r.gradient().Dot(way); {
	case outwards > 0:
		return r
	case outwards < 0: // a quotient has changed sign through a pole
		return r.wall(-1, 0)
	}
	return last.wall(1/last.gradient().Norm(), 0) // beside a pole, the gradient of f points at it
}

// column minimises over y. Its result has the slope φ′(x).
func (q *problem) column(x float64) trial {
	below, above := descend(wholeLine(1, q.lastY), func(y float64) trial {
		q.values++
		r, away := q.cut(geom.Pt(x, y)), geom.Pt(x-q.centre.X, y-q.centre.Y)
		if r.outside() {
			return trial{dual: r, p: geom.Pt(x, y), slope: r.gy}
		}
		r.gx, r.gy = solve.Sum(q.weight*r.gx, q.pull*away.X), solve.Sum(q.weight*r.gy, q.pull*away.Y)
		if q.pull > 0 {
			away.Y = 0
		}
		return trial{dual: r, p: geom.Pt(x, y), slope: r.gy, lean: away.Y}
	})
	best := better(below, above)
	if math.Abs(best.p.Y) < reach && !best.outside() {
		q.lastY = best.p.Y
	}
	best.slope, best.lean = best.gx, 0
	across := geom.Pt(above.gx-below.gx, above.gy-below.gy) // normal to the valley of the best y
	switch {
	case below.t == above.t || across.Y == 0:
	case below.outside() == above.outside():
		best.slope = solve.Sum(below.gx*(above.gy/across.Y), -above.gx*(below.gy/across.Y))
	default:
		if across = below.gradient(); above.outside() {
			across = above.gradient()
		}
		best.slope = solve.Sum(best.gx, -across.X*(best.gy/across.Y))
	}
	if q.pull == 0 && !best.outside() {
		if best.lean = x - q.centre.X; across.Y != 0 {
			best.lean = solve.Sum(best.lean, -(best.p.Y-q.centre.Y)*across.X/across.Y)
		}
	}
	return best
}

func (q *problem) solve() trial {
	q.lastY = q.centre.Y
	if q.pull > 0 {
		return better(descend(wholeLine(0, q.centre.X), q.column))
	}
	var tried []trial
	best := better(descend(wholeLine(0, q.centre.X), func(x float64) trial {
		tried = append(tried, q.column(x))
		return tried[len(tried)-1]
	}))
	if best.outside() || !best.ok {
		return best
	}
	return q.atTip(q.nearestOnFloor(best, tried))
}

// plainest returns p with fewer digits, if that moves it only by rounding and keeps it
// in the domain, and on its kinks and edges. Beside a singular point, rounding includes the step inside.
func (q *problem) plainest(p geom.Point) geom.Point {
	const ulps, nudged = tol.Steps, 64 * clearance
	plain := func(relative, absolute float64) geom.Point {
		return geom.Pt(solve.Plain(p.X, relative*math.Abs(p.X)+absolute), solve.Plain(p.Y, relative*math.Abs(p.Y)+absolute))
	}
	if q.hazards != nil {
		if corner := plain(0, nudged*p.Norm()+distinct*speck); q.examine(unanchored, corner).flaw != sound && q.Eval(corner.X, corner.Y) < inf {
			return corner
		}
	}
	if near := plain(ulps, 4*speck); q.Eval(near.X, near.Y) < inf || q.weight == 0 && !q.evaluate(unanchored, near).outside() {
		p = near
	}
	return q.Land(p, q.weight, q.pull, q.centre)
}

// Prox returns the minimiser of f + ‖· − c‖²/(2t), for a convex f and t > 0.
// The error is plq.ErrOverflow if that is too far away to be found.
func (f *Function) Prox(t float64, c geom.Point) (geom.Point, error) {
	q := problem{Function: f, weight: t, pull: 1, centre: c}
	if p, found := q.newton(c, geom.Point{}, sharp); found >= sharp && !isOutOfReach(p) {
		return q.plainest(p), nil
	}
	best := q.solve()
	if best.outside() || !best.ok {
		return c, plq.ErrEmptyDomain
	} else if isOutOfReach(best.p) {
		return c, plq.ErrOverflow
	}
	return q.plainest(best.p), nil
}

// Project returns the point nearest c of the closed domain of a convex f.
func (f *Function) Project(c geom.Point) (geom.Point, error) {
	if f.Eval(c.X, c.Y) < inf {
		return c, nil
	}
	return f.Prox(0, c)
}

type minimum struct {
	at       geom.Point
	value    float64
	err      error
	values   int  // of f, that the search took
	isolated bool // it is known to be the only one
}

// Minimum returns the least value of a convex f and, of its minimisers, the one
// nearest 0. With ErrNoMinimum the value is the infimum, which may be −∞.
func (f *Function) Minimum() (p geom.Point, value float64, err error) {
	m := f.minimum()
	return m.at, m.value, m.err
}

// Tilted returns the infimum of f(p) − ⟨s, p⟩ for a convex f, which is −f*(s), and any one
// minimiser. The errors are those of Minimum. It is quick enough to be called for each pixel.
func (f *Function) Tilted(s geom.Point) (p geom.Point, value float64, err error) {
	q := problem{Function: f, weight: 1}
	p, found := q.newton(geom.Point{}, s, stationary)
	if found == unbounded {
		return geom.Point{}, -inf, ErrNoMinimum
	} else if value = f.Eval(p.X, p.Y); found >= stationary && value < inf {
		return p, solve.Sum(value, -s.Dot(p)), nil
	}
	g, err := Compile(graph.Add(f.Node(), graph.Add(graph.Affine(-s.X, graph.X(), 0), graph.Affine(-s.Y, graph.Y(), 0))))
	if err != nil {
		return p, value, err
	}
	return g.Minimum()
}

// MinimumWork returns about how many operations CheckConvex and Minimum take. It is the same whether or not they have been called.
func (f *Function) MinimumWork() float64 {
	values := f.minimum().values
	if !f.proved() {
		values += searchValues
	}
	return float64(values) * f.Cost
}

// NearestMinimiser returns the minimiser of a convex f that is nearest c.
func (f *Function) NearestMinimiser(c geom.Point) (geom.Point, error) {
	if m := f.minimum(); m.err != nil || m.isolated || f.unique() {
		return m.at, m.err
	}
	q := problem{Function: f, weight: 1, centre: c}
	return q.plainest(q.solve().p), nil
}

// spoke returns one of n even directions. They keep off the axes and the diagonals, where kinks are common.
func spoke(i, n int) geom.Point { return geom.Direction(17 + 360*float64(i)/float64(n)) }

// allRound holds directions of which one leads out of any half-plane.
var allRound = [...]geom.Point{spoke(0, 3), spoke(1, 3), spoke(2, 3)}

func (f *Function) isUnique() bool {
	a, b := f.farthestMinimisers()
	return a == b
}

// farthestMinimisers returns the two that are farthest apart, of the minimisers that are
// nearest to points all round the first. They are equal if there is only that one.
func (f *Function) farthestMinimisers() (a, b geom.Point) {
	p := f.minimum().at
	size, found := max(p.Norm(), 1), []geom.Point{p}
	a, b = p, p
	for _, d := range allRound {
		q := problem{Function: f, weight: 1, centre: p.Step(size, d)}
		next := q.plainest(q.solve().p)
		for _, other := range found {
			if next.Sub(other).Norm() > max(tol.Buildup*size, b.Sub(a).Norm()) {
				a, b = other, next
			}
		}
		found = append(found, next)
	}
	return a, b
}

func (f *Function) findMinimum() (m minimum) {
	q := &problem{Function: f, weight: 1}
	defer func() { m.values = q.values }()
	if p, known := f.Lowest(); known {
		return minimum{at: p, value: f.Eval(p.X, p.Y)}
	}
	if p, found := q.newton(geom.Point{}, geom.Point{}, isolated); found == unbounded {
		return minimum{value: -inf, err: ErrNoMinimum}
	} else if found == isolated && !isOutOfReach(p) {
		p = q.plainest(p)
		if value := f.near(p).value; value < inf {
			return minimum{at: p, value: value, isolated: true}
		}
	}
	best := q.solve()
	if best.outside() || !best.ok {
		return minimum{value: inf, err: plq.ErrEmptyDomain}
	}
	p := q.plainest(best.p)
	if isOutOfReach(p) || f.fades(p, best.dual) {
		return minimum{value: f.infimum(), err: ErrNoMinimum}
	}
	if value := f.near(p).value; value < inf {
		return minimum{at: p, value: value}
	}
	return minimum{at: p, value: best.v} // p is within rounding of a pole
}

// LineMinimum returns the least t ≥ 0 at which a convex f is least on the ray p + t d.
func (f *Function) LineMinimum(p, d geom.Point) (t float64, err error) {
	l := f.near(p)
	if !(l.slope(d) < 0) {
		return 0, nil
	}
	unit := geom.Point{}.Step(1/d.Norm(), d)
	at := func(t float64) trial {
		if t == 0 {
			return trial{slope: -1}
		}
		r := l.closed(unit.Times(t))
		if r.outside() {
			return trial{dual: r, slope: 1}
		}
		return trial{dual: r, slope: convexset.Slope(r.gradient(), unit), lean: 1}
	}
	best := better(descend(solve.Search{Hi: reach}, at))
	if before := at(0.99 * best.t); best.t >= reach/2 ||
		best.slope == 0 && math.Abs(before.slope) <= max(underflow, tol.Steps*before.gradient().Norm()) {
		return inf, ErrNoMinimum
	}
	return best.t / d.Norm(), nil
}
