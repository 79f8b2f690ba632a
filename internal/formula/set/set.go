// Package set holds closed sets of the plane as values, and the operations of convex analysis on them.
//
// A convex set is anything that gives support points (body.go), so an operation only says how support
// points combine. A polygon keeps its corners, rays and sides (polygon.go), and a set that is thin or holds
// a line is always one. Comparisons (region.go) and unions (union.go) need not be convex.
// Errors are of type function.Fault. A Set is immutable, and safe for concurrent use.
package set

import (
	"fmt"
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// The limits on one set.
const (
	MaxCorners = 10_000
	MaxParts   = 1000
	// MaxCost is the most steps that one support point may take.
	MaxCost = 1_000_000
	// stepCost is the operations of a formula that take as long as one step, which is a support point of a disc.
	stepCost = 10
	// searchCost is about how many points a search for one direction tries.
	searchCost = 20
)

var inf = math.Inf(1)

// Set is a closed subset of the plane.
type Set interface {
	// asConvex returns the set itself, or errNotConvex; hull returns its closed convex hull.
	asConvex() (convex, error)
	hull() (convex, error)
	nearest(p geom.Point) (geom.Point, error)
	contains(p geom.Point) bool
	// walls returns formulas that are all at most 0 just on the set.
	walls() []wall
	// moved returns its image under a map that has an inverse.
	moved(m affine) Set
	// Size is about how many steps it takes to read the set once.
	Size() int
}

// convex is a *polygon or a *body.
type convex interface {
	Set
	// support returns where the set ends in a direction. The set must not be empty.
	support(d geom.Point) contact
	// normals generate the normal cone at a point of the set.
	normals(p geom.Point) []geom.Point
	outline() *frame
}

// frame is what every convex set knows of itself.
type frame struct {
	rays   []geom.Point // generate the recession cone
	centre geom.Point   // in the relative interior
	size   float64      // of its bounded part, roughly
	cost   float64      // of a support point, in steps
}

func (f *frame) outline() *frame { return f }

// slack is how near to an edge or a corner p must be to lie on it.
func (f *frame) slack(p geom.Point) float64 {
	size := 1.0
	if f.size > 0 {
		size = min(f.size, 1)
	}
	return tol.Search*size + tol.Buildup*max(p.Magnitude(), f.centre.Magnitude(), f.size)
}

// escape returns the ray that runs furthest along d, and whether it does so by more than rounding.
func (f *frame) escape(d geom.Point) (ray geom.Point, escapes bool) {
	most := -inf
	for _, r := range f.rays {
		if along := r.Dot(d) / r.Norm(); along > most {
			ray, most = r, along
		}
	}
	return ray, most > 0 && most > tol.Buildup*d.Norm()
}

// A contact is where a set ends in the direction d: at a point, or nowhere, since it runs on along the ray at.
type contact struct {
	d, at   geom.Point
	endless bool
}

// bound is the value of the support function.
func (c contact) bound() float64 {
	if c.endless {
		return inf
	}
	return c.d.Dot(c.at)
}

// from returns the direction in which the contact lies from p.
func (c contact) from(p geom.Point) geom.Point {
	if c.endless {
		return c.at
	}
	return c.at.Sub(p)
}

var (
	errNotConvex = function.Fault{Predicate: "needs a convex set, and this one is not", Hint: "conv(C) is the convex hull of C"}
	errUnion     = function.Fault{Predicate: "needs a convex set, and a union is not taken for one", Hint: errNotConvex.Hint}
	errEmpty     = function.Fault{Predicate: "does not exist: the set is empty", Undefined: true}
	errInfinite  = function.Fault{Predicate: "needs finite numbers", Undefined: true, Infinite: true}
	errNested    = function.Fault{
		Predicate: "nests too many curved sets: one point of a set may take " + phrase.Grouped(MaxCost) + " steps",
		Hint:      "each polar, and each intersection with a set that has no formula, is a search within a search",
	}
)

func tooMany(what string, limit int) error {
	return function.Fault{Predicate: fmt.Sprintf("has more than the limit of %s %s", phrase.Grouped(float64(limit)), what)}
}

// within passes on a set that keeps the limits.
func within(c convex) (Set, error) {
	switch p, _ := c.(*polygon); {
	case p != nil && len(p.corners) > MaxCorners:
		return nil, tooMany("corners", MaxCorners)
	case c.outline().cost > MaxCost:
		return nil, errNested
	case !c.outline().centre.IsFinite():
		return nil, errInfinite
	}
	return c, nil
}

// isEmpty reports whether s is plainly empty. Comparisons are not solved for it.
func isEmpty(s Set) bool {
	p, ok := s.(*polygon)
	return ok && len(p.corners) == 0
}

// Contains reports whether p is in s, or within rounding of it.
func Contains(s Set, p geom.Point) bool { return p.IsFinite() && s.contains(p) }

// Nearest returns the point of s that is nearest to p; of several, the one nearest 0.
func Nearest(s Set, p geom.Point) (geom.Point, error) {
	if !p.IsFinite() {
		return p, errInfinite
	}
	q, err := s.nearest(p)
	return q.Add(geom.Point{}), err // no −0
}
