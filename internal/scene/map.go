package scene

import (
	"math"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// vectorField reads a map. A pair is one that is the same everywhere.
func (r *reader) vectorField(t *term) {
	f := parse(r, t, t.node, r.language.Parse)
	t.compute = func(e *env) *value {
		v := e.compile(f, t.node, expr.Planar|expr.Real, math.Inf(-1), math.Inf(1))
		if v == nil {
			return nil
		}
		if !v.definition.Is(expr.Planar) {
			msg, _ := v.definition.Type().Mismatch(source.Brief(keys.Spelling(t.node)), expr.Map)
			return e.fail(t.node.Place, msg, `write a pair of formulas in x and y, such as "(-y, x)", or "-grad(f)" for an f of two variables`)
		}
		var parts [2]*plane.Function
		for i := range parts {
			var err error
			if parts[i], err = v.definition.Part(i).Function().AsPlane(); err != nil {
				return e.fail(t.node.Place, err.Error(), "")
			}
		}
		return &value{data: quantity.VectorField{Typed: keys.Spelling(t.node), At: func(p geom.Point) geom.Point {
			return geom.Pt(parts[0].Eval(p.X, p.Y), parts[1].Eval(p.X, p.Y))
		}}}
	}
}
