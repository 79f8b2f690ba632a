package set

// What a picture and its window ask of a set.

import (
	"slices"
	"sync"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// Formulas returns constraints that hold just on s.
func Formulas(s Set) plane.Region {
	if r, ok := s.(*region); ok {
		return r.compiled()
	}
	return compile(s.walls())
}

// outlined returns s as a convex set, unless it is better traced from its formulas.
func outlined(s Set) convex {
	r, ok := s.(*region)
	switch {
	case !ok || isSearched(r.all):
		c, _ := s.asConvex()
		return c
	case r.plain() != nil:
		return r.plain()
	}
	return nil
}

// Outline returns the corners, anticlockwise, of what s has in a box: none, a point, the ends of a
// segment, or a polygon as fine as a picture of the box needs. If it reports false, trace the Formulas.
func Outline(s Set, box geom.Box) ([]geom.Point, bool) {
	c := outlined(s)
	if c == nil || isEmpty(c) {
		return nil, c != nil
	}
	if p, ok := c.(*polygon); ok {
		return p.clip(box), true
	}
	return convexset.Of(func(d geom.Point) (float64, geom.Point) {
		end := c.support(d)
		if end.endless {
			return inf, end.at.Unit()
		}
		return end.bound(), end.at
	}).Clip(box), true
}

// clip cuts the rays off well beyond the box, and then cuts the polygon to it.
func (p *polygon) clip(box geom.Box) []geom.Point {
	points := p.corners
	if len(points) == 0 {
		return nil
	} else if len(p.rays) > 0 {
		var onward geom.Point
		reach := 4 * box.Union(geom.Bounding(points...)).Size().Norm()
		for _, r := range p.rays {
			onward = onward.Add(r.Unit())
		}
		for _, r := range append(each(p.rays, geom.Point.Unit), onward.Unit()) {
			points = slices.Concat(points, each(p.corners, func(v geom.Point) geom.Point { return v.Step(reach, r) }))
		}
		points = ring(points)
	}
	if p.thin {
		a, b, ok := box.ClipSegment(points[0], points[farthest(points, points[len(points)-1].Sub(points[0]))])
		if !ok {
			return nil
		}
		return slices.Compact([]geom.Point{a, b})
	}
	return slices.Clone(box.ClipPolygon(points))
}

// IsStrict reports whether some edge of s was typed with < or >.
func IsStrict(s Set) bool {
	return slices.ContainsFunc(Parts(s), func(part Set) bool {
		r, ok := part.(*region)
		return ok && slices.ContainsFunc(r.all, func(w wall) bool { return w.strict })
	})
}

// Excludes reports whether a strict comparison keeps out a point on the edge of s, or just beyond it.
// Of a union, only the part that comes nearest to holding the point counts.
func Excludes(s Set, p geom.Point) (excluded bool) {
	least := inf
	for _, part := range Parts(s) {
		worst, strict := -inf, false
		for _, c := range Formulas(part) {
			v := c.G.Eval(p.X, p.Y)
			worst, strict = max(worst, v), strict || c.Strict && 0 <= v && v < inf
		}
		if worst <= least {
			least, excluded = worst, strict
		}
	}
	return excluded
}

// Landmarks is what a window asks of a convex set.
type Landmarks struct {
	convex
	around func() *polygon
}

// LandmarksOf returns those of a set that has an Outline. Otherwise they are to be found from its Formulas.
func LandmarksOf(s Set) (Landmarks, bool) {
	c := outlined(s)
	return Landmarks{c, sync.OnceValue(func() *polygon { return outer(c) })}, c != nil
}

// Turns gives the support points for some normals, or the corners if those are few.
func (l Landmarks) Turns(normals ...geom.Point) (points []geom.Point) {
	const few = 8
	f := l.outline()
	if p, ok := l.convex.(*polygon); ok && holdsLine(f.rays) {
		return nil
	} else if ok && len(p.corners) <= few {
		return slices.Clone(p.corners)
	}
	for _, n := range normals {
		for _, d := range []geom.Point{n, n.Times(-1)} {
			if r, _ := f.escape(d); r.IsZero() || r.Dot(d) < 0 {
				points = append(points, l.support(d).at)
			}
		}
	}
	if points == nil {
		points = append(points, f.centre)
	}
	return points
}

// Nearest gives the foot on each side of a line, a strip or a half-plane. Other sets have turns.
func (l Landmarks) Nearest(to geom.Point, seen []geom.Point) (feet []geom.Point) {
	p, ok := l.convex.(*polygon)
	if !ok || !holdsLine(p.rays) {
		return nil
	}
	for _, s := range p.sides {
		foot := func(q geom.Point) geom.Point {
			return q.Step((s.offset-s.normal.Dot(q))/s.normal.Dot(s.normal), s.normal)
		}
		if !slices.ContainsFunc(slices.Concat(seen, feet), func(q geom.Point) bool { return foot(q).Distance(q) <= p.slack(q) }) {
			feet = append(feet, foot(to))
		}
	}
	return feet
}

// Meets reports whether the set has a point in a box, or near it.
func (l Landmarks) Meets(box geom.Box) bool { return len(l.around().clip(box)) > 0 }

// outer returns a polygon, or one of supporting lines round a body. That is near enough for a window, and cheap.
func outer(c convex) *polygon {
	if p, ok := c.(*polygon); ok {
		return p
	}
	var sides []side
	for degrees := 0.0; degrees < 360; degrees += 15 {
		d := geom.Direction(degrees)
		sides = append(sides, side{d, c.support(d).bound()})
	}
	return bounded(sides)
}
