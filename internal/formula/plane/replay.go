package plane

import (
	"slices"

	"figgen/internal/geom"
)

// Algebra does the operations of a formula on values of another kind.
type Algebra[T any] struct {
	Const func(float64) T
	// Do takes the names that the function Do of this package takes.
	Do func(name string, args ...T) (T, error)
	// Call applies a function that came from OfPLQ or OfNode.
	Call func(g *Curve, a T) (T, error)
}

// Replay returns the value of e in an algebra, at the given x and y.
func Replay[T any](e Expr, x, y T, in Algebra[T]) (T, error) {
	steps, root, err := layOut(e)
	if err != nil {
		return x, err
	}
	values := append(make([]T, 0, len(steps)), x, y)
	for _, s := range steps[2:] {
		v, err := in.replay(s, values[s.a], values[s.b], values[s.c])
		if err != nil {
			return v, err
		}
		values = append(values, v)
	}
	return values[root], nil
}

var names = map[op]string{opAdd: "+", opMul: "*", opDiv: "/", opMax: "max", opMin: "min", opNorm: "norm"}

func (in Algebra[T]) replay(s step, a, b, c T) (T, error) {
	var err error
	do := func(name string, args ...T) (v T) {
		if err == nil {
			v, err = in.Do(name, args...)
		}
		return v
	}
	switch {
	case s.op == opConst:
		a = in.Const(s.m)
	case s.op == opAffine:
		if s.k != 1 {
			a = do("*", in.Const(s.k), a)
		}
		if s.m != 0 {
			a = do("+", a, in.Const(s.m))
		}
	case s.op == opMul && s.a == s.b:
		a = do("^", a, in.Const(2))
	case s.op == opAbs:
		a = do("abs", a)
	case s.op == opSoftMax:
		a = do("log", do("+", do("exp", a), do("exp", b)))
	case s.op == opIf:
		a = do("if", c, a, b)
	case s.op != opCurve:
		a = do(names[s.op], a, b)
	case s.curve.name == "^":
		a = do("^", a, in.Const(s.curve.power))
	case s.curve.name != "":
		a = do(s.curve.name, a)
	default:
		return in.Call(s.curve, a)
	}
	return a, err
}

// rebuilt returns the operation of n on other arguments.
func rebuilt(n *node, a, b, c Expr) Expr {
	var e Expr
	switch n.op {
	case opConst:
		e = Expr{n}
	case opAffine:
		e = affine(n.k, a, n.m)
	case opAbs:
		e, _ = Apply("abs", a)
	case opCurve:
		e = Call(n.curve, a)
	case opSoftMax:
		e = binary(opSoftMax, a, b)
	case opIf:
		e = If(c, a, b)
	default:
		e = binaries[names[n.op]](a, b)
	}
	if n.text != "" {
		e = Named(e, n.text)
	}
	return e
}

// Substitute returns e with a in place of x, and b in place of y.
func Substitute(e, a, b Expr) (Expr, error) {
	steps, root, err := layOut(e)
	if err != nil {
		return e, err
	}
	parts := append(make([]Expr, 0, len(steps)), a, b)
	for _, s := range steps[2:] {
		parts = append(parts, rebuilt(s.node, parts[s.a], parts[s.b], parts[s.c]))
	}
	return parts[root], nil
}

// Line returns t ↦ f(p + t d) as a formula in x. A kink or an edge that p is
// within rounding of is put at t = 0.
func (f *Function) Line(p, d geom.Point) Expr {
	l := f.near(p)
	if l.sharp && l.touchesOnly(d) { // rounding would widen that point to an interval
		return affine(1, Indicator(Max(X(), Neg(X()))), l.value)
	}
	anchors := l.besidePole(d)
	parts := make([]Expr, len(f.steps))
	for i, s := range f.steps {
		at, a, b := anchors[i], parts[s.a], parts[s.b]
		a0, b0 := anchors[s.a], anchors[s.b]
		switch {
		case i < 2:
			parts[i] = affine(d.Part(i), X(), at.v)
			continue
		case (s.op == opMax || s.op == opMin) && a0.set && b0.set && at.a == at.b:
			parts[i] = affine(1, rebuilt(s.node, affine(1, a, -a0.v), affine(1, b, -b0.v), a), at.v)
			continue
		case s.op == opMul && !at.set && l.value < inf && (a.isZero() || b.isZero()): // x log x along its edge
			parts[i] = Const(0)
			continue
		case s.op == opCurve && at.set:
			a = affine(1, a, at.u-a0.v)
		case s.op == opAdd: // before the sum, which may or may not cancel to 0 by itself
			a = affine(1, a, at.moved)
		case s.op == opAffine && s.k != 0:
			a = affine(1, a, at.moved/s.k)
		}
		parts[i] = rebuilt(s.node, a, b, parts[s.c])
		if q := parts[i].poly; q != nil && at.set && s.op != opConst {
			parts[i] = polynomial(q.xx, q.x, at.v, X())
		}
	}
	return parts[f.root]
}

// touchesOnly reports whether the line along d meets the domain of a convex function at the point alone.
func (l *local) touchesOnly(d geom.Point) bool {
	set := l.Subdifferential(l.p, 1)
	ahead, _ := set.Cone(d)
	behind, _ := set.Cone(scaled(-1, d))
	return ahead == inf && behind == inf && l.CheckConvex() == nil
}

// besidePole returns the anchors of the point. If the line along d runs on a pole, where the
// formula has no value, they are those of a parallel line a very short way inside the domain.
func (l *local) besidePole(d geom.Point) []anchor {
	divides := func(i int) bool { return !l.anchors[i].set && l.steps[i].curve != table["log"] }
	if l.value == inf || !slices.ContainsFunc(l.hazards, divides) {
		return l.anchors
	}
	h := scaled(l.tiny(), d)
	r := l.examine(l.anchors, h)
	if r.flaw != pole {
		return l.anchors
	}
	in, ok := l.inside(l.anchors, l.p, h, r.normal)
	if !ok {
		return l.anchors
	}
	v, anchors := make([]dual, len(l.steps)), slices.Clone(l.anchors)
	l.fill(l.anchors, scaled(clearance*max(length(l.p), 1)/length(in.step), in.step), v)
	for i, s := range l.steps {
		if s.node.poly != nil {
			anchors[i].v += v[i].v
		} else if s.op == opCurve {
			anchors[i].u += v[s.a].v
		}
	}
	return anchors
}
