package scene

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/quantity"
	"figgen/internal/scene/convexity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// functions reads [function] and [define].
func (r *reader) functions(function, define *source.Node) {
	r.tolerance = convexity.Unstated
	if tolerance := function.Get("tolerance"); tolerance.IsGiven() && tolerance.Is(source.Number) {
		r.tolerance = tolerance.Value
	}
	r.top.f = &term{node: r.root, compute: func(*env) *value { return &value{} }}
	if function != nil {
		r.top.f = r.definition(function, expr.Real)
	}
	r.top.f.name = "f"
	for _, n := range define.All() {
		t := r.definition(n, expr.Definable)
		if r.builtin(n.Name) != nil {
			r.Report.Fail(n.Key, source.Brief(n.Name)+" belongs in [params]", "[define] is for functions of x")
			continue
		}
		t.name = n.Name
		r.declare(t, n.Key)
		r.symbols[t.name] = t
	}
}

// needFunction reports that the scene has no function, if f stands for that.
func (r *reader) needFunction(f *term) {
	if !f.isFunction && !f.broken && !r.Partial[r.root] {
		r.Report.Fail(r.root.Place, "function is missing", `for example, write [function], and under it expr = "abs(x)"`)
	}
	f.broken = f.broken || !f.isFunction
}

// variables returns how many variables a function has, and 0 for any other term.
func (r *reader) variables(t *term) int {
	if t == nil || !t.isFunction || t.broken {
		return 0
	}
	return min(max(r.written(t), 1), 2)
}

// written is variables, but gives 0 for a constant, and syntax.OfSet for a set.
func (r *reader) written(t *term) int {
	if t == nil || !t.isFunction || t.broken {
		return 0
	}
	formulas := t.formulas
	t.formulas = nil // so each is counted once, and a cycle ends
	for _, f := range formulas {
		t.variables = max(t.variables, f.VariablesGiven(func(name string) int {
			if name == "f" {
				return r.written(r.functionOf(t))
			}
			return r.written(r.symbols[name])
		}))
	}
	return t.variables
}

// definition reads a table that has one of expr, pieces, plq and csv.
func (r *reader) definition(table *source.Node, types expr.Type) *term {
	t := &term{node: table, site: r.top, isFunction: true, types: types, tolerance: r.tolerance}
	if tolerance := table.Get("tolerance"); tolerance.IsGiven() {
		t.tolerance, t.broken = tolerance.Value, !tolerance.Is(source.Number)
	}
	forms := map[string]func(*term){"expr": r.single, "pieces": func(t *term) { r.pieces(t, !table.Get("closed").IsGiven() || table.Get("closed").IsTrue()) }, "plq": r.matrix, "csv": func(t *term) { r.csv(t, table) }}
	for _, n := range table.All() {
		switch read := forms[n.Name]; {
		case read == nil:
		case t.node != table:
			r.RejectAt(n, n.Key, fmt.Sprintf("the function is given twice, by %s and by %s", t.node.Name, n.Name), "keep one of them")
			t.broken = true
		default:
			t.node = n
			read(t)
		}
	}
	if t.node == table && table.Is(source.Table) && !r.Partial[table] {
		r.Report.Fail(table.Place, "a function needs one of expr, pieces, plq and csv", `for example, expr = "abs(x)"`)
	}
	if pasted := table.Get("plq") != nil || table.Get("csv") != nil; pasted && t.tolerance == convexity.Unstated {
		t.tolerance = keys.DefaultTolerance
	}
	for name, form := range map[string]string{"x": "csv", "y": "csv", "header": "csv", "decimal": "csv", "closed": "pieces"} {
		if n := table.Get(name); n.IsGiven() && n.Kind != source.Invalid && table.Get(form) == nil {
			r.Report.Fail(n.Key, name+" goes with "+form, "")
		}
	}
	t.broken = t.broken || t.compute == nil
	return t
}

// csv reads the function through the rows of a data file.
func (r *reader) csv(t *term, table *source.Node) {
	f, ok := r.files.Function(table)
	if t.broken = t.broken || !ok; t.broken {
		return
	}
	rows := f.Rows()
	points := make([]quantity.Point, len(rows))
	for i, row := range rows {
		points[i] = quantity.Point{X: row.X, Y: row.Y, Size: 2}
	}
	t.compute = func(*env) *value { return &value{definition: expr.FromFunction(f), rows: points} }
}

// formula reads a formula in x that stands in a view.
func (r *reader) formula(t *term) {
	t.isFunction, t.types, t.tolerance = true, expr.Real, r.tolerance
	r.single(t)
}

func (r *reader) single(t *term) {
	parser := r.language.Parse
	if t.types&expr.Set != 0 {
		parser = r.language.ParseDefinition
	}
	f := parse(r, t, t.node, parser)
	t.formulas = []*expr.Formula{f}
	t.compute = func(e *env) *value {
		v := e.compile(f, t.node, t.types, math.Inf(-1), math.Inf(1))
		if v != nil {
			v.parts.Rounding = e.rounding(v.definition.Function(), expr.Typed{F: f})
		}
		return v
	}
}

// piece is an entry of `pieces`.
type piece struct {
	on, f     *source.Node
	condition *expr.Condition
	formula   *expr.Formula
}

func (r *reader) pieces(t *term, closed bool) {
	if t.node.Is(source.List) && len(t.node.Items) == 0 {
		r.Reject(t.node, "pieces is empty", `add a piece: { on = "x >= 0", f = "x^2" }`)
	}
	t.broken = t.broken || !t.node.Is(source.List)
	var pieces []piece
	for _, n := range t.node.All() {
		p := piece{on: n.Get("on"), f: n.Get("f")}
		p.condition = parse(r, t, p.on, r.language.ParseCondition)
		p.formula = parse(r, t, p.f, r.language.Parse)
		pieces, t.formulas = append(pieces, p), append(t.formulas, p.formula)
		if !t.broken && p.condition.Planar {
			t.variables = 2
		}
	}
	t.compute = func(e *env) *value { return e.assemble(pieces, closed) }
}

func (e *env) assemble(pieces []piece, closed bool) *value {
	compiled, typed, ok := make([]function.Piece, len(pieces)), make([]expr.Typed, len(pieces)), true
	for i, p := range pieces {
		typed[i] = expr.Typed{On: p.condition, F: p.formula}
		c := &compiled[i]
		var err error
		if *c, err = p.condition.Piece(e); err != nil {
			e.fail(keys.Explain(p.on, err))
			ok = false
		}
		if v := e.compile(p.formula, p.f, expr.Real, c.Lo, c.Hi); v != nil {
			c.F = v.definition.Function()
		} else {
			ok = false
		}
	}
	if !ok {
		return nil
	}
	f, warnings, err := function.Join(compiled, closed)
	for _, w := range warnings {
		e.Warn(pieces[w.Index].on.Place, w.Msg, w.Hint)
	}
	if fault := (*function.PieceError)(nil); errors.As(err, &fault) {
		return e.fail(pieces[fault.Index].on.Place, fault.Msg, fault.Hint)
	} else if err != nil {
		return e.fail(e.cell.term.node.Key, err.Error(), "")
	}
	return e.joined(f, e.rounding(f, typed...), func(x float64) (source.Place, bool) {
		p := pieces[pieceAt(compiled, x)]
		return p.f.Place, len(p.formula.Names()) == 0
	})
}

// pieceAt returns the index of the piece that applies just right of x, or else at x.
func pieceAt(pieces []function.Piece, x float64) int {
	for _, applies := range []func(function.Piece) bool{
		func(p function.Piece) bool { return !p.Otherwise && p.Lo <= x && (x < p.Hi || p.Lo == x) },
		func(p function.Piece) bool { return p.Otherwise },
		func(p function.Piece) bool { return p.Hi == x },
	} {
		if i := slices.IndexFunc(pieces, applies); i >= 0 {
			return i
		}
	}
	return 0
}

// rounding returns the tolerance that the digits of a function explain, and those of
// the definitions in it that are not mended yet.
func (e *env) rounding(f function.Value, typed ...expr.Typed) float64 {
	if e.cell.term.tolerance != convexity.Unstated {
		return e.cell.term.tolerance
	}
	tolerance := expr.Tolerance(f, e, typed...)
	for _, input := range e.cell.inputs {
		g := e.value(input)
		if _, exact := g.definition.Function().PLQ(); !exact || g.parts.Locate == nil {
			tolerance = max(tolerance, g.parts.Rounding)
		}
	}
	return tolerance
}

// joined mends the rounding between the typed parts of a function.
func (e *env) joined(f function.Value, tolerance float64, locate func(float64) (source.Place, bool)) *value {
	if exact, ok := f.PLQ(); ok {
		f = f.WithPLQ(exact.Join(tolerance))
	}
	return &value{definition: expr.FromFunction(f), parts: convexity.Parts{Locate: locate, Rounding: tolerance}}
}
