package plane

import (
	"fmt"
	"slices"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
)

// Constraint says that G ≤ 0.
type Constraint struct {
	G    *Function
	Text string // as it was typed, or in words
	// A Linear constraint is ⟨Normal, p⟩ ≤ Offset.
	Linear bool
	Normal geom.Point
	Offset float64
}

// Region is the set on which all its constraints hold. An equation is two of them.
type Region []Constraint

// NewRegion returns the set on which each of the formulas is at most 0.
func NewRegion(excesses ...Expr) (Region, error) {
	if len(excesses) > 0 {
		if _, _, err := layOut(Greatest(excesses)); err != nil {
			return nil, err
		}
	}
	region := make(Region, len(excesses))
	for i, g := range excesses {
		region[i].G, _ = Compile(g) // a part of what has just been laid out
		if region[i].Text = g.text; g.isAffine() {
			region[i].Linear, region[i].Normal, region[i].Offset = true, geom.Pt(g.poly.x, g.poly.y), 0-g.poly.c
		}
	}
	return region, nil
}

// Function returns the greatest of the constraints, which is at most 0 just on
// the region, and changes its Branch at corners. With no constraints it is −1.
func (r Region) Function() *Function {
	all := make([]Expr, len(r))
	for i, c := range r {
		all[i] = c.G.Expr()
	}
	f, _ := Compile(Greatest(all)) // NewRegion has checked its size
	return f
}

// PointIn searches for a plain point at which g is below 0 by more than rounding.
func PointIn(g Expr) (geom.Point, bool) {
	excess, err := Compile(g)
	within, tooLarge := Compile(Indicator(g))
	if err != nil || tooLarge != nil {
		return geom.Point{}, false
	}
	inside := func(p geom.Point) bool {
		r := excess.evaluate(unanchored, p)
		return r.v < -1e6*r.noise && r.v < -ulp*length(r.gradient())
	}
	found := within.survey()
	for _, at := range append([]sighting{{p: found.inner}}, found.seen...) {
		if !inside(at.p) {
			continue
		}
		for slack := 1 + length(at.p); ; slack /= 4 {
			if p := (geom.Pt(solve.Plain(at.p.X, slack), solve.Plain(at.p.Y, slack))); inside(p) {
				return p, true
			}
		}
	}
	return geom.Point{}, false
}

// Greatest returns the greatest of the formulas, or −1 if there is none.
func Greatest(all []Expr) Expr {
	switch len(all) {
	case 0:
		return Const(-1)
	case 1:
		return all[0]
	}
	return Max(Greatest(all[:len(all)/2]), Greatest(all[len(all)/2:]))
}

// Constraints returns the region whose closure holds the domain of f: its
// comparisons, and what its logarithms and roots need. The slice is shared.
func (f *Function) Constraints() Region { return f.constraints() }

func (f *Function) findConstraints() []Constraint {
	region, err := NewRegion(f.walls(f.shapes(nil))...)
	if err != nil { // the domain is then known only by the values of f
		return nil
	}
	return region
}

// walls returns formulas that are at most 0 on the domain of f.
func (f *Function) walls(shapes []shape) []Expr {
	of := make([][]Expr, len(f.steps))
	for i, s := range f.steps[2:] {
		a, b := of[s.a], of[s.b]
		walls := &of[i+2]
		switch s.op {
		case opConst:
			if s.m == inf {
				*walls = []Expr{Const(1)}
			}
		case opMin:
			*walls = union(a, b)
		case opIf:
			c := Expr{s.node.c}
			inside, outside := joined(joined(split(c, c.text), a), of[s.c]), joined([]Expr{Named(Neg(c), "the pieces")}, b)
			switch {
			case s.node.b.isNowhere():
				*walls = inside
			case s.node.a.isNowhere():
				*walls = outside
			case a != nil || b != nil:
				*walls = union(inside, outside)
			}
		case opCurve:
			*walls = joined(a, s.curve.walls(Expr{s.node.a}, shapes[s.a]))
		default:
			*walls = joined(a, b)
		}
	}
	return of[f.root]
}

// walls returns the constraints that keep a, of the given shape, in the domain of c.
func (c *Curve) walls(a Expr, of shape) (walls []Expr) {
	name := map[string]string{"": "a function", "^": "a power or a root"}[c.name]
	if name == "" {
		name = c.name
	}
	text := fmt.Sprintf("the domain of %s", name)
	if of.lo < c.domain.Lower || of.lo == c.domain.Lower && a.isAffine() && finite(of.lo) {
		walls = append(walls, Named(affine(-1, a, c.domain.Lower), text))
	}
	if of.hi > c.domain.Upper {
		walls = append(walls, Named(affine(1, a, -c.domain.Upper), text))
	}
	return walls
}

// split returns the constraints that say c ≤ 0. Those of |x| + |y| ≤ 1 and the
// like are linear, as long as they are few.
func split(c Expr, text string) []Expr {
	const most = 64
	var parts func(c Expr, depth int) []Expr
	parts = func(c Expr, depth int) (all []Expr) {
		switch {
		case c.poly != nil || depth == 0:
		case c.op == opAbs && c.a.isAffine():
			all = []Expr{{c.a}, Neg(Expr{c.a})}
		case c.op == opMax:
			all = slices.Concat(parts(Expr{c.a}, depth-1), parts(Expr{c.b}, depth-1))
		case c.op == opAffine && c.k > 0:
			for _, part := range parts(Expr{c.a}, depth-1) {
				all = append(all, affine(c.k, part, c.m))
			}
		case c.op == opAdd:
			seconds := parts(Expr{c.b}, depth-1)
			for _, first := range parts(Expr{c.a}, depth-1) {
				for _, second := range seconds {
					all = append(all, Add(first, second))
				}
			}
		}
		if len(all) < 2 || len(all) > most || slices.ContainsFunc(all, func(part Expr) bool { return !part.isAffine() }) {
			return []Expr{c}
		}
		return all
	}
	if c.op == opMax && text == "" { // several comparisons
		return slices.Concat(split(Expr{c.a}, c.a.text), split(Expr{c.b}, c.b.text))
	}
	all := parts(c, 8)
	for i := range all {
		all[i] = Named(all[i], text)
	}
	return all
}

// joined returns the walls of the intersection of two domains.
func joined(a, b []Expr) []Expr {
	if len(a) == 0 {
		return b
	}
	a = slices.Clip(a)
	for _, wall := range b {
		if !slices.ContainsFunc(a, func(w Expr) bool { return w == wall || w.poly != nil && wall.poly != nil && *w.poly == *wall.poly }) {
			a = append(a, wall)
		}
	}
	return a
}

// union returns the one wall of the union of two domains.
func union(a, b []Expr) []Expr {
	if a == nil || b == nil {
		return nil
	}
	return []Expr{Named(Min(Greatest(a), Greatest(b)), "the pieces")}
}
