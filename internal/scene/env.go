package scene

import (
	"errors"
	"math"
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/internal/method"
	"figgen/internal/quantity"
	"figgen/internal/scene/convexity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// env is one cell's view of a frame. It is an expr.Env and a convexity.Reporter.
type env struct {
	*evaluation
	cell *cell
	// leftOut is set when a mark has no place in this frame: f(upper) for an infinite bound, or 1/t at 0.
	leftOut bool
}

// prepare makes a compiled function ready for what the views need of it.
func (e *env) prepare(v *value) {
	t, g := e.cell.term, v.definition.Function()
	if f, ok := g.PLQ(); e.cell.moves() && ok && v.definition.Is(expr.Real) {
		e.weight += f.Len()
	} else if e.cell.moves() {
		e.weight += numericWeight
	}
	var f *quantity.Func
	switch _, isPlane := g.Plane(); {
	case !v.definition.Is(expr.Real):
		if n := e.cell.realAt; n != nil {
			msg, hint := v.definition.Type().Mismatch(strings.TrimSpace(n.Text), expr.Real)
			e.report.Fail(n.Place, msg, hint)
		}
	case e.cell.need == quantity.NeedFormula:
	case isPlane && t.variables < 2: // as where a set is made from a definition such as "y = 1"
		e.Fail(t.node.Place, "this function has two variables, but its formula does not show that", "begin it with f(x, y) =")
	case isPlane || t.variables == 2:
		f = e.preparePlane(g)
	default:
		f = convexity.Request{
			Value: g, Need: e.cell.need, Tolerance: t.tolerance,
			Nonconvex: e.scene.nonconvex, WayOut: e.wayOut(), Place: t.node.Place, Parts: v.parts,
		}.Prepare(functionReporter{e})
	}
	if f != nil {
		f.Value, f.Rows, v.data = g, v.rows, f
	}
}

// functionReporter reports the faults of a function, whose messages call it f.
type functionReporter struct{ *env }

func (r functionReporter) Fail(at source.Place, msg, hint string) {
	if r.isOfItem() {
		msg += "; f stands for this formula"
	}
	r.env.Fail(at, msg, hint)
}

// isOfItem reports whether the cell is a key of a mark or a method.
func (e *env) isOfItem() bool { return e.cell.term.site != nil && e.cell.term.site.isItem }

// wayOut tells how to use a function of one variable that is meant not to be convex.
func (e *env) wayOut() string {
	hint := "if that is meant, write nonconvex = true in [function]"
	if f := e.scene.root.Get("function"); f.Get("expr") != nil && f.Place == f.Get("expr").Place { // the file has no such table
		hint = "if that is meant, write function = { expr = " + source.Brief(f.Source()) + ", nonconvex = true }"
		if !strings.Contains(f.File.Text, "function") { // a formula from the command line
			hint = "if that is meant, write a scene with nonconvex = true in [function]"
		}
	}
	switch strict := e.cell.need == quantity.NeedConvex; {
	case strict && e.isOfItem():
		return ""
	case strict && e.scene.hasBuiltinMethod():
		return method.NonconvexHint
	case strict:
		return "a cutting-planes view needs a convex function, even with nonconvex = true"
	case e.isOfItem():
		return hint
	}
	return hint + `, or draw it in a view with kind = "function"`
}

func (s *Scene) hasBuiltinMethod() bool {
	return slices.ContainsFunc(s.root.Get("method").All(), func(n *source.Node) bool { return n.Get("next") == nil })
}

// Lookup returns the value of a name that the term uses.
func (e *env) Lookup(name string) (expr.Value, bool) {
	i, ok := e.cell.term.slots[name]
	if !ok {
		return expr.Value{}, false
	}
	v := e.value(e.cell.inputs[i])
	if e.cell.inputs[i].term.isFunction {
		return v.definition, true
	}
	return quantity.Operand(v.data)
}

// Budget returns the limit on work that the formulas of the frame share.
func (e *env) Budget() *function.Budget { return &e.budget }

// Fail reports a fault in the cell.
func (e *env) Fail(at source.Place, msg, hint string) {
	if e.cell.term.optional && e.usesInfiniteResult() {
		e.leftOut = true
		return
	}
	if e.cell.varies&(byMember|byStep|byTrace) != 0 {
		msg += e.forLocals()
	}
	if e.cell.moves() {
		msg += e.when()
	}
	if !e.stopped {
		e.report.Fail(at, msg, hint)
	}
	e.stopped = e.budget.Exhausted()
}

// failNumber reports the fault of a number, unless it is part of a mark and only lacks a value in this frame,
// or is infinite for this member of a family.
func (e *env) failNumber(n *source.Node, err error) {
	fault, ok := errors.AsType[*syntax.Error](err)
	if ok && fault.Undefined && e.cell.varies&byTrace != 0 ||
		ok && e.cell.term.optional && (fault.Undefined && e.moves(e.cell) || fault.Infinite && e.cell.varies&byMember != 0) {
		e.leftOut = true
		return
	}
	e.Fail(keys.Explain(n, err))
}

func (e *env) usesInfiniteResult() bool {
	return slices.ContainsFunc(e.cell.inputs[:len(e.cell.term.uses)], func(input *cell) bool {
		v, _ := e.value(input).data.(float64)
		return math.IsInf(v, 0) && len(input.inputs) > 0
	})
}

// Warn reports a doubt about the cell.
func (e *env) Warn(at source.Place, msg, hint string) { e.report.Warn(at, msg, hint) }

// fail is Fail, and returns the value that stands for a fault.
func (e *env) fail(at source.Place, msg, hint string) *value {
	e.Fail(at, msg, hint)
	return nil
}

// compile computes a formula in x that is given at n, and applies from lo to hi.
func (e *env) compile(f *expr.Formula, n *source.Node, want expr.Type, lo, hi float64) *value {
	v, warnings, err := f.Define(e, want, lo, hi)
	if err != nil {
		return e.fail(keys.Explain(n, err))
	}
	e.warnOf(n, warnings)
	return &value{definition: v}
}

func (e *env) warnOf(n *source.Node, warnings []syntax.Error) {
	for i := range warnings {
		e.Warn(keys.Explain(n, &warnings[i]))
	}
}
