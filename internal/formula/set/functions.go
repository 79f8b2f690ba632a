package set

// The functions of a set. They are formulas for a polygon of few corners, so that their kinks are known exactly.

import (
	"errors"
	"slices"
	"strings"

	"figgen/internal/formula/extrema"
	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

// edgeCost is about the steps of a projection by the points of an edge.
const edgeCost = 2000

// Indicator returns the function that is 0 on s, and +∞ elsewhere.
func Indicator(s Set) (function.Value, error) {
	if isEmpty(s) {
		return function.Value{}, errNowhere
	}
	g := function.OfPlane(fold(Parts(s), graph.Min, func(part Set) *graph.Node {
		each := nodes(part.walls())
		if r, ok := part.(*region); ok {
			each = append(each, r.equations()...)
		}
		return indicatorOf(each)
	}))
	return g.WithConjugate(func() (function.Value, error) { return SupportFunction(s) }), nil
}

var errNowhere = function.Fault{Predicate: "is infinite everywhere: the set is empty"}

// Support returns sup ⟨d, x⟩ over s, which is −∞ for the empty set.
func Support(s Set, d geom.Point) (float64, error) {
	if !d.IsFinite() {
		return 0, errInfinite
	}
	most := -inf
	for _, part := range Parts(s) {
		if r, ok := part.(*region); ok && r.isGeneral() {
			bound, err := r.bound(d)
			if most = max(most, bound); err != nil {
				return 0, err
			}
		} else if c, err := part.hull(); err != nil {
			return 0, err
		} else if !isEmpty(c) {
			bound, _ := supportAt(c, d)
			most = max(most, bound)
		}
	}
	return most + 0, nil
}

// supportAt returns the support function and a subgradient of it.
func supportAt(c convex, d geom.Point) (float64, geom.Point) {
	if d.IsZero() {
		return 0, c.outline().centre
	}
	end := c.support(d)
	return end.bound(), end.at
}

// SupportFunction returns Support as a function. Its domain is the polar of the recession cone.
func SupportFunction(s Set) (function.Value, error) {
	const few = 64
	c, err := s.hull()
	if err != nil {
		return function.Value{}, err
	} else if isEmpty(c) {
		return function.Value{}, errNowhere
	}
	var walls []*graph.Node
	for _, r := range c.outline().rays {
		walls = append(walls, graph.Named(graph.Linear(r, 0), "the domain of the support function"))
	}
	var n *graph.Node
	if p, ok := c.(*polygon); ok && len(p.corners) <= few {
		n = graph.Add(fold(p.corners, graph.Max, func(v geom.Point) *graph.Node { return graph.Linear(v, 0) }), indicatorOf(walls))
	} else {
		o := graph.Oracle{Cost: stepCost * c.outline().cost, At: func(d geom.Point) (float64, geom.Point) { return supportAt(c, d) }}
		if walls != nil {
			o.Wall = graph.Greatest(walls)
		}
		n = o.Node()
	}
	return function.OfPlane(n).WithConjugate(func() (function.Value, error) { return Indicator(c) }), nil
}

// GaugeFunction returns the gauge of a convex set, inf{t > 0 : p ∈ t s}, which is the support function of its polar.
func GaugeFunction(s Set) (function.Value, error) {
	polar, err := Polar(s)
	if err != nil {
		return function.Value{}, err
	}
	return SupportFunction(polar)
}

// Gauge is GaugeFunction at one point.
func Gauge(s Set, p geom.Point) (float64, error) {
	polar, err := Polar(s)
	if err != nil {
		return 0, err
	}
	return Support(polar, p)
}

// Distance returns the distance from p to s, which is +∞ for the empty set.
func Distance(s Set, p geom.Point) (float64, error) {
	q, err := Nearest(s, p)
	if errors.Is(err, errEmpty) {
		return inf, nil
	}
	return q.Distance(p), err
}

// quickly is nearest for the thousands of points of a picture, which a global search for each would take minutes over.
func quickly(s Set, p geom.Point) (geom.Point, error) {
	switch s := s.(type) {
	case union:
		return s.nearestBy(quickly, p)
	case *region:
		if _, err := s.solved(); errors.Is(err, errNotConvex) && !s.isCircle() {
			if q, ok := s.nearestByEdge(p); ok {
				return q, nil
			}
		}
	}
	return s.nearest(p)
}

// projecting returns the cost of a projection on s and whether s is convex, or why there is no projection.
func projecting(s Set) (cost float64, isConvex bool, err error) {
	if _, err := quickly(s, geom.Point{}); err != nil {
		return 0, false, err
	}
	for _, part := range Parts(s) {
		c, _ := part.asConvex()
		if r, ok := part.(*region); ok && r.isCircle() {
			c = r.rim()
		}
		if b, ok := c.(*body); c == nil {
			cost += edgeCost
		} else if ok && b.closest == nil {
			cost += searchCost * b.cost
		} else {
			cost += c.outline().cost
		}
	}
	_, err = s.asConvex()
	return cost, err == nil, nil
}

// DistanceFunction returns Distance as a function. That to a union is the least of those to its parts.
func DistanceFunction(s Set) (function.Value, error) {
	var each []*graph.Node
	for _, part := range Parts(s) {
		cost, isConvex, err := projecting(part)
		if errors.Is(err, errEmpty) {
			continue
		} else if err != nil {
			return function.Value{}, err
		}
		if r, ok := part.(*region); ok && r.isCircle() { // a formula gives the global search true bounds
			each = append(each, graph.Abs(r.rim().walls()[0].Node))
			continue
		}
		each = append(each, graph.Oracle{
			Cost: stepCost * cost, Nonnegative: true, Uneven: !isConvex,
			At: func(p geom.Point) (float64, geom.Point) {
				q, err := quickly(part, p)
				if err != nil {
					return inf, q
				}
				return p.Distance(q), away(part, q, p)
			},
			Landmarks: func() []geom.Point {
				if known, ok := LandmarksOf(part); ok {
					return known.Turns(eighths...)
				}
				return nearestFew(extrema.Where(Formulas(part)).Turns(eighths...))
			},
		}.Node())
	}
	if each == nil {
		return function.Value{}, errNowhere
	}
	g := function.OfPlane(fold(each, graph.Min, func(n *graph.Node) *graph.Node { return n }))
	if _, err := s.asConvex(); err != nil {
		return g, nil
	}
	return g.WithConjugate(func() (function.Value, error) { // σ, on the unit ball
		sigma, err := SupportFunction(s)
		if err != nil {
			return sigma, err
		}
		return function.OfPlane(graph.Add(sigma.Node(), indicatorOf(nodes(disc(geom.Point{}, 1).walls())))), nil
	}), nil
}

// away returns the direction from q, on the edge of s, to p. Where rounding blurs that, a normal of s stands in.
func away(s Set, q, p geom.Point) geom.Point {
	u, far, blur := p.Sub(q).Unit(), p.Distance(q), tol.Steps*p.Magnitude()
	if far == 0 || blur < tol.Search*far {
		return u
	}
	var normals []geom.Point
	switch c, _ := s.asConvex(); c := c.(type) {
	case *body:
		edge, _ := c.beyond(q)
		normals = append(normals, edge.d)
	case *polygon:
		normals = c.normals(q)
	}
	if i := slices.IndexFunc(normals, func(n geom.Point) bool { return n.Unit().Distance(u)*far <= blur }); i >= 0 {
		return normals[i].Unit()
	}
	return u
}

// Projection returns the two parts of the map Nearest. Their gradients are differences.
func Projection(s Set) (parts []function.Value, err error) {
	cost, _, err := projecting(s)
	if err != nil {
		return nil, err
	}
	for axis := range 2 {
		part := func(p geom.Point) float64 {
			q, err := quickly(s, p)
			if err != nil {
				return inf
			}
			return q.Part(axis)
		}
		parts = append(parts, function.OfPlane(graph.OfValues(part, stepCost*cost)))
	}
	return parts, nil
}

// Least returns the minimum of g over s. Its errors are those of function.Least.
func Least(g function.Value, s Set) (function.Extremum, error) {
	best, failure := function.Extremum{Value: inf}, error(errEmpty)
	for _, part := range Parts(s) {
		within, err := Indicator(part)
		if err != nil {
			continue
		}
		if within, err = function.Add(g, within); err != nil {
			return best, err
		}
		m, found := leastOnEdge(g, part)
		if !found {
			m, err = function.Least(within)
		}
		m.Work += best.Work
		switch best.Work = m.Work; {
		case err != nil && solvedEmpty(part):
		case err != nil && m.Value == inf && errors.Is(err, plq.ErrEmptyDomain): // g is +∞ all over it
			if best.Value == inf {
				failure = err
			}
		case err != nil && (m.Value == -inf || !isAbsent(err)):
			return m, err
		case better(m.Value, best.Value, m.At, best.At):
			best, failure = m, err
		}
	}
	return best, failure
}

func solvedEmpty(s Set) bool {
	c, _ := s.asConvex()
	return isEmpty(c)
}

// isAbsent tells a minimum that does not exist, whose infimum is known, from one that was not found.
func isAbsent(err error) bool { return strings.HasPrefix(err.Error(), "does not exist") }
