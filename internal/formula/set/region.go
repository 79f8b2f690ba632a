package set

// A region is where some formulas are at most 0. It is drawn and tested from those. Only when
// more is asked is it solved: as a polygon, an ellipse, another body, or a set that is not convex.

import (
	"errors"
	"slices"
	"sync"

	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// wall says that a formula is at most 0.
type wall struct {
	*graph.Node
	strict   bool // it was typed as less than 0
	equation bool // the one before it says the reverse
	searched bool // it is the gauge of a body that has no formula
}

func nodes(all []wall) []*graph.Node {
	each := make([]*graph.Node, len(all))
	for i, w := range all {
		each[i] = w.Node
	}
	return each
}

type region struct {
	all       []wall
	depth     int                  // how many images deep it is
	compiled  func() plane.Region  // all, one for one
	plain     func() *polygon      // the set, if all its walls are straight
	equations func() []*graph.Node // the line or the point that it is, where its walls hide that in rounding
	solved    func() (convex, error)
	rim       func() convex // the set that it is the whole edge of, if any
	edge      func() edge
	hulled    func() (convex, error)
}

// Where returns the set on which some constraints hold.
func Where(all []function.Constraint) (Set, error) {
	each, err := function.Excesses(all)
	if err != nil {
		return nil, err
	}
	walls := make([]wall, len(all))
	for i, k := range all {
		walls[i] = wall{Node: each[i], strict: k.Strict, equation: k.Equation}
	}
	return newRegion(walls)
}

// Preimage returns the set of the points that a map, given by its parts, sends into s.
func Preimage(s Set, x, y function.Value) (Set, error) {
	parts, err := function.Excesses([]function.Constraint{{Low: x}, {Low: y}})
	if err != nil {
		return nil, err
	}
	return newRegion(substituted(s.walls(), parts[0], parts[1]))
}

func newRegion(all []wall) (Set, error) {
	switch p := graph.Lay(graph.Simplify(indicatorOf(nodes(all))), 2); {
	case p.TooLong():
		return nil, plane.ErrTooLarge
	case tooCostly(p) && isSearched(all):
		return nil, errNested
	}
	return regionOf(all), nil
}

// tooCostly reports whether a support point of the domain of a formula would pass the limit.
func tooCostly(p *graph.Program) bool { return searchCost*searchCost*p.Cost/stepCost > MaxCost }

func isSearched(all []wall) bool {
	return slices.ContainsFunc(all, func(w wall) bool { return w.searched })
}

func regionOf(all []wall) *region {
	r := &region{all: all}
	r.compiled = sync.OnceValue(func() plane.Region { return compile(all) })
	domain := sync.OnceValue(func() *plane.Function {
		f, _ := plane.Compile(indicatorOf(nodes(all))) // newRegion has checked its size
		return f
	})
	r.plain = sync.OnceValue(func() *polygon {
		if domain() == nil {
			return nil
		}
		if sides, curved := straight(domain().Constraints()); curved == nil && (sides != nil || len(all) == 0) {
			return bounded(sides)
		}
		return nil
	})
	r.equations = sync.OnceValue(func() []*graph.Node { return plane.Equations(nodes(all)) })
	r.solved = sync.OnceValues(func() (convex, error) { return r.solve(domain()) })
	r.edge = sync.OnceValue(r.findEdge)
	r.rim, r.hulled = sync.OnceValue(r.findRim), sync.OnceValues(r.findHull)
	return r
}

// compile returns nil for walls that are too long.
func compile(all []wall) plane.Region {
	region, _ := plane.NewRegion(nodes(all)...)
	for i := range region {
		region[i].Strict, region[i].Equation = all[i].strict, all[i].equation
	}
	return region
}

func indicatorOf(walls []*graph.Node) *graph.Node {
	if len(walls) == 0 {
		return graph.Const(0)
	}
	return fold(walls, graph.Add, graph.Indicator)
}

// straight sorts constraints into those that are linear and the rest.
func straight(all plane.Region) (sides []side, curved plane.Region) {
	for _, c := range all {
		if c.Linear {
			sides = append(sides, side{c.Normal, c.Offset})
		} else {
			curved = append(curved, c)
		}
	}
	return sides, curved
}

// solve returns the region as a convex set, from its indicator.
func (r *region) solve(f *plane.Function) (convex, error) {
	if f == nil {
		return nil, plane.ErrTooLarge
	} else if p := r.plain(); p != nil {
		return p, nil
	}
	sides, curved := straight(f.Constraints())
	if len(curved) == 1 && sides == nil {
		if e, ok := ellipse(curved[0].G.Node(), curved[0].G.Eval); ok {
			return e, nil
		}
	}
	switch {
	case isEmpty(bounded(sides)):
		return empty, nil
	case slices.ContainsFunc(r.compiled(), func(c plane.Constraint) bool { return c.Equation && !c.Linear }):
		return nil, errNotConvex
	case tooCostly(f.Program):
		return nil, errNested
	}
	each := nodes(r.all)
	inside, found := plane.PointIn(graph.Greatest(each))
	if !found {
		if exact, err := plane.Compile(indicatorOf(append(each, r.equations()...))); err == nil {
			f = exact
		}
	}
	switch err := f.CheckConvex(); {
	case errors.Is(err, plq.ErrEmptyDomain):
		return empty, nil
	case err != nil:
		return nil, errNotConvex
	case !found:
		return thinDomain(f)
	}
	b := walled(sides, curved, inside)
	b.formulas, b.closest = r.walls, func(p geom.Point) geom.Point {
		if q, err := f.Project(p); err == nil { // by Newton's method, which is far quicker
			return q
		}
		return b.nearestBySupport(p)
	}
	return b.settled(), nil
}

// findRim knows g = 0 for a g, or −g, that has a value everywhere and is at most 0 on a convex set.
func (r *region) findRim() convex {
	if len(r.all) != 2 || !r.all[1].equation || len(r.compiled()) != 2 || len(r.compiled()[0].G.Constraints()) > 0 {
		return nil
	}
	for _, w := range r.all {
		if c, err := regionOf([]wall{{Node: w.Node}}).solved(); err == nil && !holdsLine(c.outline().rays) {
			return c
		}
	}
	return nil
}

func (r *region) isCircle() bool {
	b, ok := r.rim().(*body)
	return ok && b.radius > 0
}

// isGeneral reports whether only a global search finds the region's support points.
func (r *region) isGeneral() bool {
	_, err := r.solved()
	return errors.Is(err, errNotConvex) && r.rim() == nil
}

func (r *region) nearest(p geom.Point) (geom.Point, error) {
	c, err := r.solved()
	if !errors.Is(err, errNotConvex) {
		if err != nil {
			return p, err
		}
		return c.nearest(p)
	}
	if r.isCircle() {
		b := r.rim().(*body)
		for _, u := range []geom.Point{p.Sub(b.centre), b.centre.Times(-1), axes[0]} {
			if !u.IsZero() {
				return b.farthest(u).at, nil
			}
		}
	}
	if c := r.rim(); c != nil && !c.contains(p) {
		return c.nearest(p)
	} else if r.holds(p) {
		return p, nil
	}
	u, v := graph.Linear(axes[0], -p.X), graph.Linear(axes[1], -p.Y)
	m, err := Least(function.OfPlane(graph.Add(graph.Mul(u, u), graph.Mul(v, v))), r)
	return m.At, err
}

func (r *region) holds(p geom.Point) bool {
	return !slices.ContainsFunc(r.compiled(), func(c plane.Constraint) bool { return c.G.Eval(p.X, p.Y) > 0 })
}

// contains measures the distance to each wall that p is beyond by one step of Newton's method.
func (r *region) contains(p geom.Point) bool {
	slack := (&frame{}).slack(p)
	return !slices.ContainsFunc(r.compiled(), func(c plane.Constraint) bool {
		over := c.G.Eval(p.X, p.Y)
		return over > 0 && !(over <= slack*c.G.Grad(p).Norm())
	})
}

// moved solves the region once for all its images.
func (r *region) moved(m affine) Set {
	to := regionOf(m.walls(r.all))
	image := func(c convex, err error) (convex, error) {
		if c == nil || err != nil {
			return nil, err
		}
		return c.moved(m).(convex), nil
	}
	to.depth = r.depth + 1
	to.solved = sync.OnceValues(func() (convex, error) { return image(r.solved()) })
	to.hulled = sync.OnceValues(func() (convex, error) { return image(r.hulled()) })
	to.rim = sync.OnceValue(func() convex { c, _ := image(r.rim(), nil); return c })
	return to
}

func (r *region) asConvex() (convex, error) { return r.solved() }
func (r *region) hull() (convex, error)     { return r.hulled() }
func (r *region) walls() []wall             { return r.all }
func (r *region) Size() int                 { return 1 + len(r.all)*(1+r.depth*r.depth) }
