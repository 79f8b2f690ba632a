package set

// A concave function is least on the edge of a bounded body. Between two support points that edge lies in
// the triangle of their chord and tangents, and the least of the three corners is a floor for the arc.

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/formula/graph"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// leastOnEdge returns the minimum of a concave g over a bounded body that has no formula, whose gauge gives bounds too loose to prove it.
func leastOnEdge(g function.Value, s Set) (best function.Extremum, ok bool) {
	const first, mostWork = 16, 2e7
	b, isBody := s.(*body)
	f, inPlane := g.Plane()
	if !isBody || !inPlane || b.formulas != nil || len(b.rays) > 0 || len(f.Constraints()) > 0 {
		return best, false
	}
	if p := graph.Lay(f.Node(), 2); !p.Shapes(nil)[p.Root].Concave || p.Shapes(nil)[p.Root].Convex {
		return best, false
	}
	best.Value = inf
	lowest := inf
	value := func(p geom.Point) float64 { return f.Eval(p.X, p.Y) }
	support := func(d geom.Point) contact {
		c := b.support(d)
		best.Work, lowest = best.Work+stepCost*b.cost+5*f.Cost, min(lowest, value(c.at))
		return c
	}
	fall := func(c contact) float64 { // along the edge, anticlockwise
		if rate := f.Grad(c.at).Unit().Cross(c.d); math.Abs(rate) > tol.Buildup {
			return rate
		}
		return 0
	}
	offer := func(c contact) { // of ties, the nearest 0, and then that with the greater x, then y
		v, same, ahead := value(c.at), tol.Search*c.at.Norm(), c.at.Sub(best.At)
		nearer, lower, tie := best.At.Norm()-c.at.Norm(), best.Value-v, tol.Typed*math.Abs(v)
		if lower > tie || lower >= -tie && (nearer > same || nearer >= -same && (ahead.X > same || ahead.X >= -same && ahead.Y > same)) {
			best.Value, best.At = v, c.at.Add(geom.Point{})
		}
	}
	var arcs [][2]contact
	for i := range first {
		arcs = append(arcs, [2]contact{support(geom.Direction(360.0 * float64(i) / first)), support(geom.Direction(360.0 * float64(i+1) / first))})
	}
	slack := func() float64 { return tol.Promised / 4 * math.Abs(lowest) }
	for ; len(arcs) > 0 && best.Work < mostWork; arcs = arcs[1:] {
		u, v := arcs[0][0], arcs[0][1]
		apex := u.at.Step(v.at.Sub(u.at).Dot(v.d)/u.d.Cross(v.d), u.d.Left())
		ends := min(value(u.at), value(v.at))
		switch floor := min(ends, value(apex)); {
		case !geom.Finite(floor):
			return best, false
		case floor > lowest+slack():
		case floor < ends-slack() && u.d.Distance(v.d) > tol.Promised:
			middle := support(u.d.Add(v.d).Unit())
			arcs = append(arcs, [2]contact{u, middle}, [2]contact{middle, v})
		case fall(u) == 0:
			offer(u)
		case fall(u) > 0 && fall(v) < 0:
			offer(seek(support, fall, u, v))
		}
	}
	return best, len(arcs) == 0 && best.Value <= lowest+slack()
}
