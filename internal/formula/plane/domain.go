package plane

import (
	"cmp"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Constraint says that G ≤ 0.
type Constraint struct {
	G    *Function
	Text string // as it was typed, or in words
	// For pictures: it was typed as G < 0, or is the second half of an equation.
	Strict, Equation bool
	// A Linear constraint is ⟨Normal, p⟩ ≤ Offset.
	Linear bool
	Normal geom.Point
	Offset float64
}

// Region is the set on which all its constraints hold. An equation is two of them.
type Region []Constraint

// NewRegion returns the set on which each of the formulas is at most 0.
func NewRegion(excesses ...*graph.Node) (Region, error) {
	if graph.Lay(graph.Simplify(graph.Greatest(excesses)), 2).TooLong() {
		return nil, ErrTooLarge
	}
	region := make(Region, len(excesses))
	for i, g := range excesses {
		region[i].G, _ = Compile(g) // a part of what has just been laid out
		if region[i].Text, g = g.Text, region[i].G.Node(); g.IsAffine() {
			region[i].Linear, region[i].Normal, region[i].Offset = true, geom.Pt(g.Poly.X, g.Poly.Y), 0-g.Poly.C
		}
	}
	return region, nil
}

// Function returns the greatest of the constraints, which is at most 0 just on
// the region, and changes its Branch at corners. With no constraints it is −1.
func (r Region) Function() *Function {
	all := make([]*graph.Node, len(r))
	for i, c := range r {
		all[i] = c.G.Node()
	}
	f, _ := Compile(graph.Greatest(all)) // NewRegion has checked its size
	return f
}

// PointIn searches for a plain point at which g is below 0 by more than rounding.
func PointIn(g *graph.Node) (geom.Point, bool) {
	excess, err := Compile(g)
	within, tooLarge := Compile(graph.Indicator(g))
	if err != nil || tooLarge != nil {
		return geom.Point{}, false
	}
	inside := func(p geom.Point) bool {
		r := excess.evaluate(unanchored, p)
		return r.v < -1e6*r.noise && r.v < -tol.Roundoff*r.gradient().Norm()
	}
	found := within.survey()
	for _, at := range append([]sighting{{p: found.inner}}, found.seen...) {
		if !inside(at.p) {
			continue
		}
		for slack := 1 + at.p.Norm(); ; slack /= 4 {
			if p := (geom.Pt(solve.Plain(at.p.X, slack), solve.Plain(at.p.Y, slack))); inside(p) {
				return p, true
			}
		}
	}
	return geom.Point{}, false
}

// Constraints returns the region whose closure holds the domain of f: its
// comparisons, and what its logarithms and roots need. The slice is shared.
func (f *Function) Constraints() Region { return f.constraints() }

func (f *Function) findConstraints() []Constraint {
	region, err := NewRegion(f.walls(f.Shapes(nil))...)
	if err != nil { // the domain is then known only by the values of f
		return nil
	}
	return region
}

// walls returns formulas that are at most 0 on the domain of f.
func (f *Function) walls(shapes []graph.Shape) []*graph.Node {
	of := make([][]*graph.Node, len(f.Steps))
	for i, s := range f.Steps[2:] {
		a, b := of[s.A], of[s.B]
		walls := &of[i+2]
		switch s.Kind {
		case graph.Constant:
			if s.M == inf {
				*walls = []*graph.Node{graph.Const(1)}
			}
		case graph.Lesser:
			*walls = union(a, b)
		case graph.Choice:
			c := s.Node.C
			inside, outside := joined(joined(split(c, c.Text), a), of[s.C]), joined([]*graph.Node{graph.Named(graph.Neg(c), "the pieces")}, b)
			switch {
			case s.Node.B.IsNowhere():
				*walls = inside
			case s.Node.A.IsNowhere():
				*walls = outside
			case a != nil || b != nil:
				*walls = union(inside, outside)
			}
		case graph.Call:
			*walls = joined(a, wallsOf(s.G, s.Node.A, shapes[s.A]))
		default:
			*walls = joined(a, b)
		}
	}
	return of[f.Root]
}

// wallsOf returns the constraints that keep a, of the given shape, in the domain of c.
func wallsOf(c *graph.Primitive, a *graph.Node, of graph.Shape) (walls []*graph.Node) {
	text := "the domain of " + cmp.Or(c.Name, "a function")
	if of.Lo < c.Domain.Lo || of.Lo == c.Domain.Lo && a.IsAffine() && geom.Finite(of.Lo) {
		walls = append(walls, graph.Named(graph.Affine(-1, a, c.Domain.Lo), text))
	}
	if of.Hi > c.Domain.Hi {
		walls = append(walls, graph.Named(graph.Affine(1, a, -c.Domain.Hi), text))
	}
	return walls
}

// split returns the constraints that say c ≤ 0. Those of |x| + |y| ≤ 1 and the
// like are linear, as long as they are few.
func split(c *graph.Node, text string) []*graph.Node {
	const most = 64
	var parts func(c *graph.Node, depth int) []*graph.Node
	parts = func(c *graph.Node, depth int) (all []*graph.Node) {
		switch {
		case c.Poly != nil || depth == 0:
		case c.Kind == graph.Magnitude && c.A.IsAffine():
			all = []*graph.Node{c.A, graph.Neg(c.A)}
		case c.Kind == graph.Greater:
			all = slices.Concat(parts(c.A, depth-1), parts(c.B, depth-1))
		case c.Kind == graph.Scaling && c.K > 0:
			for _, part := range parts(c.A, depth-1) {
				all = append(all, graph.Affine(c.K, part, c.M))
			}
		case c.Kind == graph.Sum:
			seconds := parts(c.B, depth-1)
			for _, first := range parts(c.A, depth-1) {
				for _, second := range seconds {
					all = append(all, graph.Add(first, second))
				}
			}
		}
		if len(all) < 2 || len(all) > most || slices.ContainsFunc(all, func(part *graph.Node) bool { return !part.IsAffine() }) {
			return []*graph.Node{c}
		}
		return all
	}
	if c.Kind == graph.Greater && text == "" { // several comparisons
		return slices.Concat(split(c.A, c.A.Text), split(c.B, c.B.Text))
	}
	all := parts(c, 8)
	for i := range all {
		all[i] = graph.Named(all[i], text)
	}
	return all
}

// joined returns the walls of the intersection of two domains.
func joined(a, b []*graph.Node) []*graph.Node {
	if len(a) == 0 {
		return b
	}
	a = slices.Clip(a)
	for _, wall := range b {
		if !slices.ContainsFunc(a, func(w *graph.Node) bool {
			return w == wall || w.Poly != nil && wall.Poly != nil && *w.Poly == *wall.Poly
		}) {
			a = append(a, wall)
		}
	}
	return a
}

// union returns the one wall of the union of two domains.
func union(a, b []*graph.Node) []*graph.Node {
	if a == nil || b == nil {
		return nil
	}
	return []*graph.Node{graph.Named(graph.Min(graph.Greatest(a), graph.Greatest(b)), "the pieces")}
}
