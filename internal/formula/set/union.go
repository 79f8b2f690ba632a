package set

import (
	"errors"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// union holds two or more sets, none of which is a union.
type union []Set

// Parts returns the sets that s is the union of.
func Parts(s Set) []Set {
	if u, ok := s.(union); ok {
		return u
	}
	return []Set{s}
}

// Or returns the union of some sets.
func Or(sets ...Set) (Set, error) {
	var all union
	for _, s := range sets {
		if !isEmpty(s) {
			all = append(all, Parts(s)...)
		}
	}
	switch {
	case len(all) == 0:
		return empty, nil
	case len(all) == 1:
		return all[0], nil
	case len(all) > MaxParts:
		return nil, tooMany("parts", MaxParts)
	}
	return limited(all)
}

// And returns the intersection of two sets, part by part.
func And(s, t Set) (Set, error) {
	if len(Parts(s))*len(Parts(t)) > MaxParts {
		return nil, tooMany("parts", MaxParts)
	}
	var all []Set
	for _, a := range Parts(s) {
		for _, b := range Parts(t) {
			both, err := intersect(a, b)
			if err != nil {
				return nil, err
			}
			all = append(all, both)
		}
	}
	return Or(all...)
}

func (u union) nearest(p geom.Point) (geom.Point, error) { return u.nearestBy(Set.nearest, p) }

// nearestBy takes the nearest point of any part. Of two that differ only by the error of a search, it takes the one nearer 0.
func (u union) nearestBy(nearest func(Set, geom.Point) (geom.Point, error), p geom.Point) (best geom.Point, _ error) {
	least := inf
	for _, s := range u {
		q, err := nearest(s, p)
		if errors.Is(err, errEmpty) {
			continue
		} else if err != nil {
			return p, err
		}
		if far := q.Distance(p); better(far, least, q, best) {
			best, least = q, far
		}
	}
	if least == inf {
		return p, errEmpty
	}
	return best, nil
}

// better reports whether a value at p beats the least so far, at q.
func better(value, least float64, p, q geom.Point) bool {
	tie := tol.Typed * max(value, -value, p.Magnitude())
	return value < least-tie || value <= least+tie && p.Norm() < q.Norm()
}

func (u union) contains(p geom.Point) bool {
	return slices.ContainsFunc(u, func(s Set) bool { return s.contains(p) })
}

func (u union) walls() []wall {
	var all wall
	all.Node = fold(u, graph.Min, func(s Set) *graph.Node {
		walls := s.walls()
		all.searched = all.searched || isSearched(walls)
		return graph.Greatest(nodes(walls))
	})
	return []wall{all}
}

// fold joins the formulas of some items as a balanced tree.
func fold[T any](items []T, join func(a, b *graph.Node) *graph.Node, of func(T) *graph.Node) *graph.Node {
	if half := len(items) / 2; half > 0 {
		return join(fold(items[:half], join, of), fold(items[half:], join, of))
	}
	return of(items[0])
}

func (u union) moved(m affine) Set {
	images := make(union, len(u))
	for i, s := range u {
		images[i] = s.moved(m)
	}
	return images
}

func (u union) asConvex() (convex, error) { return nil, errUnion }
func (u union) hull() (convex, error)     { return hullOf(nil, u) }

func (u union) Size() (size int) {
	for _, s := range u {
		size += s.Size()
	}
	return size
}
