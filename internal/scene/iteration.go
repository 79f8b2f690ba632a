package scene

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/spell"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// assignment is a name, as it is typed, and the formula that gives its value.
type assignment struct {
	name    string
	at      source.Place
	formula *source.Node
}

var leftSide = regexp.MustCompile(`^\s*([^=(),<>!~:|]+?|x[_^]?\([^()]*\))\s*(?::?=|←)`)

// assignments returns the state of a method and its steps. A formula alone is assigned to the present point, "".
func (r *reader) assignments(table *source.Node) (state, steps []assignment) {
	for _, n := range table.Get("state").All() {
		state = append(state, assignment{r.canonical(n.Name), n.Key, n})
	}
	for _, n := range table.Get("next").All() {
		a := assignment{"", n.Place, n}
		if m := leftSide.FindStringSubmatchIndex(n.AsText()); m != nil {
			a = assignment{r.canonical(strings.TrimPrefix(n.Text[m[2]:m[3]], `\`)), n.Within(m[2], m[3]), n.Part(m[1], len(n.Text), "the formula")}
		}
		if slices.Contains(r.presentPoint(), a.name) {
			a.name = ""
		}
		steps = append(steps, a)
	}
	return state, steps
}

// presentPoint returns the spellings of x^k that the scene has left free.
func (r *reader) presentPoint() []string {
	return append(slices.DeleteFunc([]string{"xk", "x_k"}, r.language.Own), "the present point")
}

// assignedNames lists the names that a method carries or assigns, each once.
func (r *reader) assignedNames(table *source.Node) (names []string) {
	state, steps := r.assignments(table)
	for _, a := range slices.Concat(state, steps) {
		if a.name != "" && !slices.Contains(names, a.name) {
			names = append(names, a.name)
		}
	}
	return names
}

// stepNames gives a term its locals, and returns them: k, the present point, and then some more. Those hide later words until restore is called.
func (r *reader) stepNames(t *term, names []string) (k, x *term, more []*term, restore func()) {
	k, x = t.stepName("k"), t.stepName(r.presentPoint()...)
	for _, name := range names {
		more = append(more, t.stepName(name))
	}
	outer := r.language
	r.language.Own = func(name string) bool { return outer.Own(name) || slices.Contains(names, name) }
	return k, x, more, func() { r.language = outer }
}

// localsUsed calls visit for each use of a local of t, or of a part of one, in an inner term.
func (r *reader) localsUsed(t, inner *term, visit func(local *term, u use)) {
	for _, u := range inner.uses {
		for name, ok := r.canonical(u.Text), true; ok && r.symbols[name] == nil; name, _, ok = partOf(name) {
			if local := t.locals[name]; local != nil {
				visit(local, u)
				break
			}
		}
	}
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
		v, _, err := f.Eval(e, want)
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

// program is an iteration as it is read. The inner terms of its term are the first values of the state, the steps, and `until`.
type program struct {
	quantity.Iteration
	steps   []assignment
	via     []*source.Node
	k, x    *term
	names   []*term
	targets []*term // of the steps
}

// iteration reads `next`, with the `state`, `via` and `until` beside it.
func (r *reader) iteration(t *term, k *quantity.Key) {
	table := t.site.table
	state, steps := r.assignments(table)
	p := &program{Iteration: quantity.Iteration{Names: r.assignedNames(table), Carried: len(state)}, steps: steps, via: table.Get("via").All()}
	if t.broken = !r.checkAssignments(table, state, steps, k.Most); t.broken {
		r.Skip(table)
		r.misspelt = true
		return
	}
	var restore func()
	p.k, p.x, p.names, restore = r.stepNames(t, p.Names)
	defer restore()

	known := []*term{p.k, p.x}
	read := func(inner *term) {
		t.inner = append(t.inner, inner)
		r.localsUsed(t, inner, func(local *term, u use) {
			if !slices.Contains(known, local) {
				r.Report.Fail(u.place(), local.name+" is used before it has a value", fmt.Sprintf("assign it earlier, or give its first value in state = { %s = … }", local.name))
				t.broken = true
			}
		})
	}
	for i, a := range state {
		read(r.key(&quantity.Key{Limits: quantity.AnyNumber, Sizes: [2]int{1, 2}, Matrix: true}, a.formula, t.site))
		known = append(known, p.names[i])
	}
	for _, a := range steps {
		read(r.stepFormula(a.formula, t.site, expr.Constant))
		p.targets = append(p.targets, cmp.Or(t.locals[a.name], p.x))
		known = append(known, t.locals[a.name])
	}
	read(r.test(table.Get("until"), t.site))
	for _, n := range p.via {
		if p.Via = append(p.Via, slices.Index(p.Names, r.canonical(strings.TrimSpace(n.AsText())))); p.Via[len(p.Via)-1] < 0 && n.Is(source.String) {
			r.Reject(n, "via takes names that next assigns, and "+source.Brief(n.Text)+" is not one", `assign the point first, as in "p = proj(C, xk)"`)
		}
		t.broken = t.broken || n.Kind == source.Invalid
	}
	t.compute = stepped(func(_ *env, begin func() *stepping) any {
		it := p.Iteration
		it.Timeless = !begin().cell.reaches(p.k, map[*cell]bool{})
		it.Begin = func(start any) ([]any, quantity.Stepper, error) { return p.begin(begin(), start) }
		return &it
	})
}

// reaches reports whether a cell uses a local, at first or second hand.
func (c *cell) reaches(local *term, seen map[*cell]bool) bool {
	seen[c] = true
	return c.term == local || slices.ContainsFunc(c.inputs, func(input *cell) bool { return !seen[input] && input.reaches(local, seen) })
}

var pointLike = regexp.MustCompile(`^(?:[xy]|x_?k?_?[12]|x[_^]?[{(].*|xk\W.*)$`)

// checkAssignments reports whether the names on the left are sound.
func (r *reader) checkAssignments(table *source.Node, state, steps []assignment, most int) bool {
	ok, next := true, table.Get("next")
	fail := func(at source.Place, msg, hint string) {
		r.Report.Fail(at, msg, hint)
		ok = false
	}
	if len(state) > most {
		fail(state[most].at, fmt.Sprintf("state has %d names, but the limit is %d", len(state), most), "")
		return false
	}
	for i, a := range slices.Concat(state, steps) {
		field, _ := fieldNamed(a.name, r.plane)
		switch name := source.Brief(a.name); {
		case a.formula.Kind == source.Invalid:
			ok = false
		case a.name == "" && a.at == a.formula.Place && len(steps) > 1:
			fail(a.at, "in a list, each item is an assignment", `for the next point write "xk = …"`)
		case a.name == "":
		case i < len(state) && slices.Contains(r.presentPoint(), a.name):
			fail(a.at, "the first value of "+name+" is start", "")
		case r.language.Own(a.name) || r.symbols[a.name] != nil:
			fail(a.at, "the scene already has the name "+name+", so a method cannot assign it", "choose another name; the present point is "+r.presentPoint()[0])
		case pointLike.MatchString(a.name):
			fail(a.at, "a method cannot assign "+name, `x and y are the variables of functions; the next point is "xk = …", and another may be u, w or z`)
		case keys.NameFault(a.name) != "":
			fail(a.at, keys.NameFault(a.name), "a name of your own may be v, mu or step_2")
		case field != nil || r.shorthands[a.name] != nil || slices.Contains(fieldNames(r.variantRules[len(r.variantRules)-1].Declared().(*quantity.Rule)), a.name):
			fail(a.at, name+" is already a field, so a method cannot assign it", "choose another name")
		}
	}
	if ok && !slices.ContainsFunc(steps, func(a assignment) bool { return a.name == "" }) {
		fail(next.Place, "next never assigns xk, so the point would not move", `end it with "xk = …"`)
	}
	return ok
}

// begin gives the state its first values.
func (p *program) begin(s *stepping, start any) ([]any, quantity.Stepper, error) {
	s.set(p.k, 0.0)
	s.set(p.x, start)
	for i, name := range p.names[:p.Carried] {
		v, err := s.get(i)
		if errors.As(err, &quantity.Halt{}) {
			err = &placedError{s.cell.inputs[i].term.node.Place, name.name + " has no first value", ""}
		}
		if err != nil {
			return nil, nil, err
		}
		s.set(name, v)
	}
	return p.values(s), func(k int) (any, []any, error) {
		if err := p.step(s, k); err != nil {
			return nil, nil, err
		}
		return s.locals[p.x].data, p.values(s), nil
	}, nil
}

func (p *program) values(s *stepping) []any {
	values := make([]any, len(p.names))
	for i, name := range p.names {
		if v := s.locals[name]; v != nil {
			values[i] = v.data
		}
	}
	return values
}

// step carries out the assignments, unless `until` holds. A test that has no value, as before its names are assigned, does not hold.
func (p *program) step(s *stepping, k int) error {
	s.set(p.k, float64(k))
	if until := len(s.cell.inputs) - 1; s.cell.inputs[until].term.node != nil {
		if holds, err := s.get(until); holds == true {
			return quantity.Halt{}
		} else if err != nil && !errors.As(err, &quantity.Halt{}) {
			return err
		}
	}
	point := typeOf(s.locals[p.x].data)
	mistake := func(at source.Place, format string, args ...any) error {
		return &placedError{at, fmt.Sprintf(format, args...) + s.forLocals(), ""}
	}
	for i, target := range p.targets {
		v, err := s.get(p.Carried + i)
		if err != nil {
			return err
		}
		if before := s.locals[target]; before != nil && typeOf(before.data) != typeOf(v) {
			return mistake(p.steps[i].formula.Place, "%s is %s, so it cannot be given %s", target.name, typeOf(before.data), typeOf(v))
		}
		if x, ok := v.(float64); ok && target == p.x && !geom.Finite(x) {
			return quantity.Halt{Reason: "the next point is infinite"}
		}
		s.set(target, v)
	}
	for j, i := range p.Via {
		if got := typeOf(s.locals[p.names[i]].data); got != point {
			return mistake(p.via[j].Place, "%s is %s, but a point of the path is %s", p.Names[i], got, point)
		}
	}
	return nil
}

func typeOf(constant any) expr.Type {
	v, _ := quantity.Operand(constant)
	return v.Type()
}

// measure reads a formula in xk, k and the names that any method assigns.
func (r *reader) measure(t *term, key *quantity.Key) {
	var names, needed []string
	for _, table := range r.root.Get("method").All() {
		names = append(names, r.assignedNames(table)...)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return r.symbols[name] != nil }) // that has been reported
	typed := strings.TrimSpace(keys.Spelling(t.node))
	if meant, ok := spell.Nearest(typed, key.Words); ok && syntax.IsName(typed) && !r.language.Own(typed) && !slices.Contains(names, typed) {
		r.Reject(t.node, fmt.Sprintf("unknown show %q", source.Brief(typed)), fmt.Sprintf("did you mean %q?", meant))
		t.broken = true
		return
	}
	k, x, _, restore := r.stepNames(t, names)
	defer restore()
	t.inner = []*term{r.stepFormula(t.node, t.site, expr.Number)}
	r.localsUsed(t, t.inner[0], func(local *term, _ use) {
		if local != k && local != x {
			needed = append(needed, local.name)
		}
	})
	t.compute = stepped(func(_ *env, begin func() *stepping) any {
		return &quantity.Measure{Typed: typed, For: func(own []string) func(int, any, []any) (float64, error) {
			if slices.ContainsFunc(needed, func(name string) bool { return !slices.Contains(own, name) }) {
				return nil
			}
			s := begin()
			return func(step int, point any, values []any) (float64, error) {
				s.set(k, float64(step))
				s.set(x, point)
				for i, name := range own {
					s.set(t.locals[name], values[i])
				}
				v, err := s.get(0)
				if number, ok := v.(float64); ok {
					return number, nil
				} else if errors.As(err, &quantity.Halt{}) {
					err = nil
				}
				return math.NaN(), err
			}
		}}
	})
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
