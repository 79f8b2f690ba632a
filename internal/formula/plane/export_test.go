package plane

import "figgen/internal/geom"

// Proved reports whether the rules of composition show that f is convex.
func Proved(f *Function) bool { return f.proved() }

// ByNewton reports whether Newton's method settles the minimum of f + pull·‖· − c‖²/2, and in how many passes over the formula.
func ByNewton(f *Function, pull float64, c geom.Point) (p geom.Point, ok bool, passes int) {
	q, wanted := problem{Function: f, weight: 1, pull: pull, centre: c}, isolated
	if pull > 0 {
		wanted = sharp
	}
	p, found := q.newton(c, geom.Point{}, wanted)
	return p, found == wanted || found == unbounded, q.values
}

// BySearch solves the same problem by the nested search.
func BySearch(f *Function, pull float64, c geom.Point) geom.Point {
	return (&problem{Function: f, weight: 1, pull: pull, centre: c}).solve().p
}
