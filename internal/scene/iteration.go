package scene

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/spell"
	"figgen/internal/formula/syntax"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
	"figgen/internal/scene/steps"
)

// program reads the assignments of a method's table.
func (r *reader) program(table *source.Node) *steps.Program {
	return steps.Read(table, r.presentPoint(), r.canonical)
}

// presentPoint returns the spellings of x^k that the scene has left free.
func (r *reader) presentPoint() []string {
	return append(slices.DeleteFunc([]string{"xk", "x_k"}, r.language.Own), "the present point")
}

// stepNames gives a term its locals: k, the present point, and some names. Those hide later words until restore is called.
func (r *reader) stepNames(t *term, names []string) (locals []*term, restore func()) {
	locals = []*term{t.stepName("k"), t.stepName(r.presentPoint()...)}
	for _, name := range names {
		locals = append(locals, t.stepName(name))
	}
	outer := r.language
	r.language.Own = func(name string) bool { return outer.Own(name) || slices.Contains(names, name) }
	return locals, func() { r.language = outer }
}

// isTaken reports whether the scene has a name. A parameter that belongs to some kind of view, as lambda does, is free until the scene gives it.
func (r *reader) isTaken(name string) bool {
	if p := r.builtin(name); p != nil && !p.Universal && name != "k" {
		return slices.ContainsFunc(r.declared[name], func(t *term) bool { return t.site == r.top && (t.isSwept() || t.node.IsGiven()) })
	}
	return r.language.Own(name) || r.symbols[name] != nil
}

// localIn returns the local of t that a name stands for, or is a part of; or nil.
func (r *reader) localIn(t *term, u *use) *term {
	for name, ok := r.canonical(u.Text), true; ok && (r.symbols[name] == nil || t.locals[name] != nil); name, _, ok = partOf(name) {
		if t.locals[name] != nil {
			u.assigned = name != "k"
			return t.locals[name]
		}
	}
	return nil
}

// stepFormula reads a formula that is computed at each step.
func (r *reader) stepFormula(n *source.Node, at *site, want expr.Type) *term {
	t := r.newTerm(n, at)
	f := parse(r, t, n, r.language.Parse)
	if t.broken {
		return t
	}
	for i := range f.Doubts {
		r.Report.Warn(keys.Explain(n, &f.Doubts[i]))
	}
	t.compute = func(e *env) *value {
		v, warnings, err := f.Eval(e, want)
		e.warnOf(n, warnings[len(f.Doubts):])
		if fault, ok := errors.AsType[*syntax.Error](err); ok && f.Variables() > 0 {
			fault.Hint = "x and y are the variables of functions; the present point is xk, as in grad(f, xk) or prox(g, t, xk)"
		}
		switch m := v.Matrix(); {
		case err != nil:
			return e.halt(n, err)
		case v.Is(expr.Number): // which may be the +∞ of a function outside its domain
			return &value{data: v.Number()}
		case !m[0].IsFinite() || !m[1].IsFinite():
			return &value{data: quantity.Halt{Reason: strings.TrimSpace(n.Text) + " is infinite"}}
		case v.Is(expr.Pair):
			return &value{data: quantity.Point{X: m[0].X, Y: m[0].Y, Size: 2}}
		}
		return &value{data: v.Matrix()}
	}
	return t
}

// iteration reads `next`, with the `state`, `via` and `until` beside it.
func (r *reader) iteration(t *term, k *quantity.Key) {
	p, own := r.program(t.site.table), fieldNames(r.variantRules[len(r.variantRules)-1].Declared().(*quantity.Rule))
	isField := func(name string) bool {
		rule, _ := fieldNamed(name, r.plane)
		return rule != nil || r.shorthands[name] != nil || slices.Contains(own, name)
	}
	if t.broken = !p.Check(r.Report, k.Most, r.isTaken, isField); t.broken {
		r.misspelt = true // its formulas go unread
		return
	}
	locals, restore := r.stepNames(t, p.Names)
	defer restore()
	known := map[*term]bool{nil: true, locals[steps.Counter]: true, locals[steps.Point]: true}
	read := func(inner *term, target int) {
		for i, u := range inner.uses {
			if local := r.localIn(t, &inner.uses[i]); !known[local] {
				r.Report.Fail(u.place(), local.name+" is used before it has a value", "assign it earlier, or give its first value in state = { "+local.name+" = … }")
				t.broken = true
			}
		}
		t.inner, known[locals[target]] = append(t.inner, inner), true
	}
	for _, a := range p.State {
		read(r.key(&quantity.Key{Limits: quantity.AnyNumber, Sizes: [2]int{1, 2}, Matrix: true}, a.Formula, t.site), p.Target(a))
	}
	for _, a := range p.Steps {
		read(r.stepFormula(a.Formula, t.site, expr.Constant), p.Target(a))
	}
	read(r.test(t.site.table.Get("until"), t.site), steps.Point)
	t.compute = stepped(locals, func(e *env, machine func() steps.Machine) any {
		return p.Iteration(machine, !e.cell.reaches(locals[steps.Counter], map[*cell]bool{}))
	})
}

// reaches reports whether a cell uses a local, at first or second hand.
func (c *cell) reaches(local *term, seen map[*cell]bool) bool {
	seen[c] = true
	return c.term == local || slices.ContainsFunc(c.inputs, func(input *cell) bool { return !seen[input] && input.reaches(local, seen) })
}

// measure reads a formula in xk, k and the names that any method assigns.
func (r *reader) measure(t *term, key *quantity.Key) {
	var names []string
	for _, table := range r.root.Get("method").All() {
		names = append(names, r.program(table).Names...)
	}
	names = slices.DeleteFunc(names, r.isTaken) // that has been reported
	typed := strings.TrimSpace(keys.Spelling(t.node))
	if meant, ok := spell.Nearest(typed, key.Words); ok && syntax.IsName(typed) && !r.language.Own(typed) && !slices.Contains(names, typed) {
		r.Reject(t.node, fmt.Sprintf("unknown show %q", source.Brief(typed)), fmt.Sprintf("did you mean %q?", meant))
		t.broken = true
		return
	}
	locals, restore := r.stepNames(t, names)
	defer restore()
	t.inner = []*term{r.stepFormula(t.node, t.site, expr.Number)}
	needed := map[int]bool{}
	for i := range t.inner[0].uses {
		needed[slices.Index(locals, r.localIn(t, &t.inner[0].uses[i]))] = true
	}
	t.compute = stepped(locals, func(_ *env, machine func() steps.Machine) any { return steps.Measure(typed, names, needed, machine) })
}

// startsInPlane reports whether the first method starts from a pair, as far as its text tells. With no f, that decides the views.
func (r *reader) startsInPlane() bool {
	seen := map[*term]bool{}
	var isPair func(n *source.Node) bool
	isPair = func(n *source.Node) (pair bool) {
		f, err := r.language.Parse(n.AsText())
		if err != nil {
			return len(n.All()) > 1
		}
		f.Root.Walk(func(part *syntax.Node) {
			pair = pair || part.Op == syntax.OpBracket && len(part.Args) == 2
			if t := r.symbols[part.Name]; part.Op == syntax.OpName && t != nil && !seen[t] {
				seen[t] = true
				pair = pair || r.variables(t) >= 2 || t.isSwept() && r.root.Get("sweep").Get("from").Is(source.List) || !t.isSwept() && isPair(t.node)
			}
		})
		return pair
	}
	methods := r.root.Get("method").All()
	return len(methods) > 0 && isPair(methods[0].Get("start"))
}
