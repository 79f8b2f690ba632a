package scene

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
	"figgen/internal/layout/theme"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// readKeys reads the declared keys of a table into a site.
func (r *reader) readKeys(table *source.Node, declared []*quantity.Key, at *site) {
	for _, k := range declared {
		if n := table.Get(k.Name); n != nil {
			at.keys[k] = r.key(k, n, at)
		} else if _, isLength := k.Default.(*quantity.Key); k.Default != nil && !isLength {
			at.keys[k] = &term{node: cmp.Or(table, r.root), compute: constant(k.Default)}
		}
	}
}

// key returns the term for the value of a declared key.
func (r *reader) key(k *quantity.Key, n *source.Node, at *site) *term {
	t := r.newTerm(n, at)
	if t.broken {
		return t
	}
	if word := strings.ToLower(strings.TrimSpace(n.AsText())); slices.Contains(k.Words, word) {
		t.compute = constant(word)
		return t
	}
	switch k.Type {
	case quantity.Number, quantity.Position:
		r.point(t, k)
	case quantity.Numbers:
		r.numbers(t, k)
	case quantity.Positions:
		r.points(t, k)
	case quantity.Function:
		r.formula(t)
		if r.variables(t) > max(k.Sizes[1], 1) {
			r.Reject(n, n.Name+" needs a function of one variable, and this one has two", `fix a variable, as in "f(x, 0)"`)
			t.broken = true
		}
	case quantity.Functions:
		r.formulas(t, k)
	case quantity.Sequence:
		r.sequence(t, k)
	case quantity.Assignments:
		r.iteration(t, k)
	case quantity.Measured:
		r.measure(t, k)
	case quantity.Bindings, quantity.Phrase, quantity.Phrases:
		t.compute = constant(nil)
	case quantity.Range:
		r.interval(t)
	case quantity.Set:
		r.set(t)
	case quantity.Map:
		r.vectorField(t)
	case quantity.Path:
		r.traced(t, k)
	case quantity.Along:
		t.compute = constant(true)
	case quantity.Bool:
		t.compute = constant(n.True)
	case quantity.Choice, quantity.Name:
		t.compute = constant(n.Text)
	case quantity.Text:
		r.caption(t)
	case quantity.Colors:
		r.colors(t)
	case quantity.Items:
		r.items(t, k)
	}
	return t
}

func (r *reader) numbers(t *term, k *quantity.Key) {
	if n := t.node; k.Most > 0 && len(n.Items) > k.Most {
		r.RejectAt(n, n.Items[k.Most].Place, fmt.Sprintf("%s has %s values, but the limit is %d", n.Name, phrase.Grouped(float64(len(n.Items))), k.Most), "")
		t.broken = true
	}
	operands := r.operands(t, t.node.All()...)
	t.compute = func(e *env) *value {
		if numbers, ok := e.numbers(operands, k.Limits); ok {
			return &value{data: numbers}
		}
		return nil
	}
}

func (r *reader) formulas(t *term, k *quantity.Key) {
	for _, n := range t.node.Items {
		t.parts = append(t.parts, r.key(&quantity.Key{Type: quantity.Function, Sizes: k.Sizes}, n, t.site))
	}
	t.compute = gather(func(i int, data any) quantity.Formula {
		return quantity.Formula{Func: data.(*quantity.Func), Typed: keys.Spelling(t.node.Items[i])}
	})
}

// interval reads the abscissae to which a mark is limited.
func (r *reader) interval(t *term) {
	if t.node.Is(source.List) {
		operands := r.operands(t, t.node.Items...)
		t.compute = func(e *env) *value {
			if ends, ok := e.numbers(operands, quantity.AnyNumber); ok {
				return &value{data: [2]float64{min(ends[0], ends[1]), max(ends[0], ends[1])}}
			}
			return nil
		}
		return
	}
	condition := parse(r, t, t.node, r.language.ParseCondition)
	if !t.broken && (condition.Otherwise || condition.Planar) {
		r.Reject(t.node, "on needs an interval of x", `write "0 <= x <= 1" or "[0, 1]"; for a set of the plane, use where`)
		t.broken = true
	}
	t.compute = func(e *env) *value {
		p, err := condition.Piece(e)
		switch fault, _ := errors.AsType[*syntax.Error](err); {
		case err == nil:
			return &value{data: [2]float64{p.Lo, p.Hi}}
		case e.cell.varies != 0 && fault != nil && fault.Undefined: // as a curve that grows from nothing
			return missing
		}
		return e.fail(keys.Explain(t.node, err))
	}
}

func (r *reader) colors(t *term) {
	var colors []quantity.Color
	for _, n := range t.node.Items {
		if c := (quantity.Color{Role: keys.Role(n.AsText())}); c.Role != "" {
			colors = append(colors, c)
		} else if n.Is(source.String) {
			colors = append(colors, quantity.Color{RGB: r.Color(n, theme.Roles()...)})
		}
	}
	if n := len(t.node.Items); n == 0 || n > 2 || n == 2 && t.site.table.Get("for") == nil {
		r.Reject(t.node, "color takes one colour, or two for the ends of a family", `write color = "curve1"`)
	}
	t.compute = constant(colors)
}
