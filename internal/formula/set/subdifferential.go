package set

import (
	"errors"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/function"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// Subdifferential returns ∂εg(p), for a convex g of two variables.
func Subdifferential(g function.Value, p geom.Point, eps float64) (Set, error) {
	f, err := g.AsPlane()
	if err == nil {
		err = f.CheckConvex()
	}
	switch dent, _ := errors.AsType[*plane.NotConvexError](err); {
	case dent != nil:
		return nil, function.Fault{Predicate: "needs a convex function", Hint: dent.Error()}
	case err != nil:
		return nil, err
	case !p.IsFinite():
		return nil, errInfinite
	case !(eps >= 0 && eps < inf):
		return nil, function.Fault{Predicate: "needs a finite eps >= 0"}
	}
	return within(fromSupport(f.Subdifferential(p, eps), searchCost*max(f.Cost/stepCost, 1)))
}

// fromSupport returns the set that some support points describe. It is a polygon if a few of them prove it one.
func fromSupport(s *convexset.Set, cost float64) convex {
	if s.Empty() {
		return empty
	}
	points, normals, whole := s.Survey()
	if normals == nil {
		return bounded(nil)
	}
	rays := sharpened(polarOf(nil, normals).rays)
	if whole {
		return spanned(points, rays)
	}
	return (&body{frame: frame{rays: rays, cost: cost}, farthest: func(d geom.Point) contact {
		bound, at := s.Support(d.Unit())
		return contact{d, at, bound == inf}
	}}).settled()
}
