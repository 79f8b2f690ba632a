package scene

import (
	"figgen/internal/draw/view/kinds"
	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/formula/set"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

// set reads `where`: the intersection of some sets.
func (r *reader) set(t *term) {
	if len(t.node.Items) == 0 {
		r.Reject(t.node, "where is empty", `write a comparison: "x^2 + y^2 <= 1"`)
		t.broken = true
	}
	var sets []*expr.Formula
	for _, n := range t.node.All() {
		sets = append(sets, parse(r, t, n, r.language.ParseComparisons))
	}
	t.compute = func(e *env) *value {
		var all set.Set
		for i, f := range sets {
			s, warnings, err := f.Set(e)
			if err == nil && all != nil {
				s, err = set.And(all, s)
			}
			if err != nil {
				e.failNumber(t.node.Items[i], err)
				return nil
			}
			e.warnOf(t.node.Items[i], warnings)
			all = s
		}
		return &value{data: all}
	}
}

// preparePlane is prepare for a function of two variables. It returns nil after a fault.
func (e *env) preparePlane(g function.Value) *quantity.Func {
	at := e.cell.term.node.Place
	f, err := g.AsPlane()
	if err != nil {
		e.Fail(at, err.Error(), "")
		return nil
	}
	if e.cell.need < quantity.NeedIfConvex {
		return &quantity.Func{Plane: f}
	}
	err = f.CheckConvex()
	if err != nil && e.cell.need > quantity.NeedIfConvex {
		hint := kinds.AnyPlaneHint
		if e.scene.hasBuiltinMethod() {
			hint = method.NonconvexHint
		}
		if where := f.ConvexWhere(); where != "" {
			hint = "it is convex with + indicator(" + where + "); " + hint
		}
		if e.scene.nonconvex {
			hint = "nonconvex = true serves only functions of one variable; " + hint
		}
		if e.isOfItem() {
			hint = ""
		}
		functionReporter{e}.Fail(at, err.Error(), hint)
		return nil
	}
	return &quantity.Func{Plane: f, Nonconvex: err != nil}
}
