package scene

import (
	"fmt"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/spell"
	"figgen/internal/scene/source"
)

// canonical returns the one spelling of a parameter's name.
func (r *reader) canonical(name string) string {
	if len(r.declared[name]) > 0 {
		return name
	}
	if k := r.shape.of("params").find(name); k != nil {
		return k.name
	}
	return expr.CanonicalName(name)
}

func (r *reader) isBuiltin(name string) bool {
	s := r.shape.of("params")
	return s.of(name) != s.others
}

func (r *reader) limitsOf(name string) limits { return *r.shape.of("params").of(name).limits }

// params puts a table of parameters in force, over any that came before.
func (r *reader) params(table *source.Node) {
	for _, n := range items(table) {
		if given(n) || r.symbols[n.Name] == nil {
			r.symbols[n.Name] = r.param(n)
		}
	}
}

// param reads and declares one parameter.
func (r *reader) param(n *source.Node) *term {
	var t *term
	if bound := strings.ToLower(strings.TrimSpace(textOf(n))); n.Name == "subgradient" && (bound == "lower" || bound == "upper") {
		t = &term{node: n, compute: func(*env) *value { return &value{bound: bound} }}
	} else {
		t = r.numbers(n, r.limitsOf(n.Name), n)
	}
	t.name = n.Name
	r.declare(t, n.Key)
	return t
}

// declare records that a term, whose name is typed at a place, gives that name a meaning.
func (r *reader) declare(t *term, at source.Place) {
	t.key = at
	earlier := r.declared[t.name]
	if len(earlier) == 0 {
		r.order = append(r.order, t.name)
	} else if earlier[0].isFunction {
		r.report.Fail(at, source.Brief(t.name)+" is a function in [define], so it cannot be a parameter too", "")
		t.broken = true
	}
	r.declared[t.name] = append(earlier, t)
}

// usedNames returns the names that the given terms need, at first or second
// hand. A value that is overridden counts, as it is in force without the flag.
func (r *reader) usedNames(roots []*term) map[string]bool {
	used := map[string]bool{}
	visit := func(name string) {
		if !used[name] {
			used[name] = true
			roots = append(roots, r.declared[name]...)
		}
	}
	for name := range r.excused {
		visit(name)
	}
	for _, k := range r.shape.of("params").keys {
		roots = append(roots, r.declared[k.name]...)
	}
	for i := 0; i < len(roots); i++ {
		for _, u := range roots[i].uses {
			visit(r.canonical(u.Text))
		}
	}
	return used
}

// reportUnused tells of each name that is given a meaning to no purpose.
func (r *reader) reportUnused(used map[string]bool) {
	if r.tokens > expr.MaxTokens { // some formulas were not read
		return
	}
	for _, name := range r.order {
		if used[name] || r.excused[name] {
			continue
		}
		for i, t := range r.declared[name] {
			if !r.report.Full() && (i == 0 || r.isBuiltin(name)) {
				r.unused(t, "nothing", used)
			}
		}
	}
}

// unused reports that `who` uses a term. A built-in parameter only warns, unless it is swept.
func (r *reader) unused(t *term, who string, used map[string]bool) {
	name := source.Brief(t.name)
	msg := fmt.Sprintf("%s uses %s", who, name)
	switch {
	case !given(t.node), name == "xbar": // eval gives f(x̄) for every scene
	case !r.isBuiltin(t.name):
		r.report.Fail(t.key, msg, r.unusedHint(t, used))
	case t.swept:
		r.report.Fail(t.key, msg+", so every frame would be the same", kindsUsing(name))
	default:
		r.report.Warn(t.key, msg, kindsUsing(name))
	}
}

func (r *reader) unusedHint(t *term, used map[string]bool) string {
	var candidates []string
	for _, k := range r.shape.of("params").keys {
		candidates = append(append(candidates, k.name), k.aliases...)
	}
	for name := range used {
		if name != t.name && r.declared[name] != nil {
			candidates = append(candidates, name)
		}
	}
	if home := r.home(t.name); home != "" && len(t.name) > 1 {
		return fmt.Sprintf("the key %s belongs %s", t.name, home)
	}
	if meant, ok := spell.Nearest(t.name, candidates); ok {
		return "did you mean " + r.canonical(meant) + "?"
	}
	return "use it in a formula, or remove it"
}
