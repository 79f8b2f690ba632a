package set

// The hull of comparisons that are not convex, and the distance to them. A global search for each point of a picture would take
// minutes. So interval bounds find the edge once, in small cells; an answer is then the best of those, moved along the edge by Newton's method.

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"figgen/internal/formula/extrema"
	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// vast is the distance at which a set shows the directions in which it has no end.
const vast = 1e30

// bound returns the support function of a region at d, by a global search.
func (r *region) bound(d geom.Point) (float64, error) {
	m, err := Least(function.OfPlane(graph.Linear(d.Times(-1), 0)), r)
	if err != nil && !isAbsent(err) && !errors.Is(err, plq.ErrEmptyDomain) {
		return 0, err
	}
	return -m.Value, nil
}

// edge is what has been seen of the edge of a region.
type edge struct {
	points []geom.Point // its corners and turns, and many more round them
	far    []geom.Point // directions in which the region has no end
}

func (r *region) findEdge() (e edge) {
	search := extrema.Where(r.compiled())
	sides, _ := straight(r.compiled())
	e.far, e.points = farDirections(search, sides), search.Turns(eighths...)
	if e.points != nil {
		room, box := 0.25, geom.Bounding(e.points...)
		if e.far != nil {
			room, box = 4, geom.Bounding(nearestFew(e.points)...)
		}
		e.points = append(e.points, r.edgePoints(box.Pad(room*cmp.Or(box.Size().Magnitude(), 1)))...)
	}
	return e
}

// nearestFew returns some turns, or of endlessly many those that are nearest 0.
func nearestFew(turns []geom.Point) []geom.Point {
	if len(turns) < extrema.Many {
		return turns
	}
	return slices.SortedFunc(slices.Values(turns), func(p, q geom.Point) int { return cmp.Compare(p.Norm(), q.Norm()) })[:2*len(eighths)]
}

// nearestByEdge climbs from the nearest point of the edge, and from the nearest that lies another way.
func (r *region) nearestByEdge(p geom.Point) (best geom.Point, ok bool) {
	e := r.edge()
	if r.holds(p) {
		return p, true
	} else if e.points == nil {
		return p, false
	}
	best, least := p, inf
	try := func(q geom.Point) {
		if better(q.Distance(p), least, q, best) {
			best, least = q, q.Distance(p)
		}
	}
	for apart, n := 0.0, 0; n < 2; apart, n = least/2, n+1 {
		start, near := best, inf
		for _, q := range e.points {
			if u, v := q.Sub(p), q.Sub(best); u.Dot(u) < near && v.Dot(v) >= apart*apart {
				start, near = q, u.Dot(u)
			}
		}
		try(r.climb(start, p, 1).at)
	}
	if q := onto(r.nearestWall(p), p); e.far != nil && Contains(r, q) { // the edge goes on beyond its points
		try(r.climb(q, p, 1).at)
	}
	for _, c := range r.compiled() {
		if foot := p.Step(-c.G.Eval(p.X, p.Y)/c.Normal.Dot(c.Normal), c.Normal); c.Linear && Contains(r, foot) {
			try(foot)
		}
	}
	return best, true
}

func (r *region) findHull() (convex, error) {
	if c, err := r.solved(); !errors.Is(err, errNotConvex) {
		return c, err
	} else if c = r.rim(); c != nil {
		return c, nil
	}
	rays, normals := conic(r.edge().far)
	if holdsLine(rays) || r.edge().points == nil {
		return r.between(normals, len(rays) > 0)
	}
	points := ring(r.edge().points)
	if len(points) < 3 && rays == nil {
		return spanned(points, nil), nil
	}
	b := &body{frame: frame{rays: rays, cost: searchCost * searchCost}}
	b.farthest = func(d geom.Point) contact {
		i, n := farthest(points, d), len(points)
		best := contact{d: d, at: points[i]}
		for _, j := range [...]int{i, i + 1, i + n - 1} { // a neighbour may be across a bay
			if c := r.climb(points[j%n], d, 0); c.endless && rays != nil || c.at.Sub(best.at).Dot(d) > 0 {
				if best = c; c.endless {
					break
				}
			}
		}
		return best
	}
	return b.settled(), nil
}

// between returns the hull of a region that holds a line, from the normals of its sides, or of one that seems empty.
func (r *region) between(normals []geom.Point, endless bool) (convex, error) {
	if !endless {
		normals = axes
	}
	var sides []side
	for _, n := range normals {
		bound, err := r.bound(n)
		if err != nil {
			return nil, err
		}
		sides = append(sides, side{n, bound})
	}
	p := bounded(sides)
	if !isEmpty(p) && !holdsLine(p.rays) {
		return nil, function.Fault{Predicate: "cannot be found: no corner or turn of the set was seen", Hint: "intersect it with a ball"}
	}
	return p, nil
}

// farDirections returns the first and the last direction in which a set meets each side of a vast square.
// Its straight sides are applied first: bounds could not tell an asymptote's two sides apart.
func farDirections(s extrema.Set, sides []side) (all []geom.Point) {
	const halvings = 45
	for _, out := range axes {
		at := func(t float64) geom.Point { return out.Step(t, out.Left()) }
		meets := func(from, to float64) bool { return s.Meets(geom.Bounding(at(from).Times(vast), at(to).Times(vast))) }
		lo, hi := -1.0, 1.0
		for _, k := range sides {
			switch rate, room := k.normal.Dot(out.Left()), k.offset/vast-k.normal.Dot(out); {
			case rate < 0:
				lo = max(lo, room/rate)
			case rate > 0:
				hi = min(hi, room/rate)
			}
		}
		if lo > hi+tol.Steps || !meets(lo, hi) {
			continue
		}
		for _, ends := range [...][2]float64{{lo, hi}, {hi, lo}} {
			near, far := ends[0], ends[1]
			for range halvings {
				if middle := (near + far) / 2; meets(near, middle) {
					far = middle
				} else {
					near = middle
				}
			}
			all = append(all, upright(at(near), tol.Promised))
		}
	}
	return all
}

// edgePoints returns a point of the region for each small cell of a box that its edge crosses.
func (r *region) edgePoints(box geom.Box) (points []geom.Point) {
	const levels, most = 9, 4000
	cells := []geom.Box{box}
	for n := 0; n < levels && len(cells) < most; n++ {
		var finer []geom.Box
		for _, cell := range cells {
			for _, corner := range cell.Corners() {
				if quarter := geom.Bounding(corner, cell.Center()); r.mayEndIn(quarter) {
					finer = append(finer, quarter)
				}
			}
		}
		cells = finer
	}
	for _, cell := range cells {
		if p := onto(r.nearestWall(cell.Center()), cell.Center()); Contains(r, p) {
			points = append(points, p)
		}
	}
	return points
}

func (r *region) mayEndIn(box geom.Box) (ends bool) {
	for _, c := range r.compiled() {
		b := c.G.Bounds(box)
		if b.Value.Lo > 0 {
			return false
		}
		ends = ends || b.Value.Hi >= 0
	}
	return ends
}

// nearestWall passes over straight walls, if there is another: their ends are corners.
func (r *region) nearestWall(p geom.Point) *plane.Function {
	far := func(c plane.Constraint) float64 {
		if far := math.Abs(c.G.Eval(p.X, p.Y)) / c.G.Grad(p).Norm(); !c.Linear && far >= 0 {
			return far
		}
		return inf
	}
	return slices.MinFunc(r.compiled(), func(a, b plane.Constraint) int { return cmp.Compare(far(a), far(b)) }).G
}

// onto takes Newton's steps from p to where g is 0.
func onto(g *plane.Function, p geom.Point) geom.Point {
	const most = 60
	for n := 0; n < most && p.IsFinite(); n++ {
		slope := g.Grad(p)
		step := slope.Times(-g.Eval(p.X, p.Y) / slope.Dot(slope))
		if p = p.Add(step); step.Magnitude() <= tol.Steps*p.Magnitude() {
			break
		}
	}
	return p
}

// climb follows the edge from p to a maximum of ⟨p, aim⟩ − pull·‖p‖²/2: a support point for the pull 0, and the
// point nearest to aim for 1. If it gains for ever, the contact is endless.
func (r *region) climb(p, aim geom.Point, pull float64) contact {
	const most = 100
	g, gain, stride := r.nearestWall(p), 0.0, 1.0
	for range most {
		slope, d := g.Grad(p), aim.Step(-pull, p)
		along := slope.Left().Unit()
		bend := pull + g.Hess(p).Apply(along).Dot(along)*slope.Dot(d)/slope.Dot(slope) // along the edge, downwards
		if bend <= 0 {                                                                 // beyond the centre of curvature
			bend = pull
		}
		step := stride * along.Dot(d) / bend
		if !(bend > 0) || math.Abs(step) <= tol.Buildup*p.Magnitude() {
			break
		}
		q := onto(g, p.Step(step, along))
		rise := q.Sub(p).Dot(aim.Step(-pull, p.Mix(q, 0.5)))
		if !Contains(r, q) || rise < -tol.Steps*p.Magnitude()*d.Norm() {
			if stride /= 4; stride < 1e-2 {
				break
			}
			continue
		}
		p, gain, stride = q, rise, 1
	}
	return contact{aim, p, gain > aim.Norm() && p.Magnitude() > vast}
}
