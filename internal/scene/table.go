package scene

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/phrase"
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
	case quantity.Range:
		r.interval(t)
	case quantity.Set:
		r.set(t)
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

func (r *reader) newTerm(n *source.Node, at *site) *term {
	t := &term{node: n, site: at, broken: n.Kind == source.Invalid, optional: at.optional}
	r.terms = append(r.terms, t)
	return t
}

func constant(data any) func(*env) *value {
	return func(*env) *value { return &value{data: data} }
}

// list is the value of a term that only gathers others.
func (e *env) list() *value {
	all := make([]any, len(e.cell.inputs))
	for i, c := range e.cell.inputs {
		all[i] = e.value(c).data
	}
	return &value{data: all}
}

func (r *reader) numbers(t *term, k *quantity.Key) {
	operands := r.operands(t, t.node.Items...)
	t.compute = func(e *env) *value {
		if numbers, ok := e.numbers(operands, k.Limits); ok {
			return &value{data: numbers}
		}
		return nil
	}
}

// point reads a number or a point: a list of coordinates, or one formula for them all.
func (r *reader) point(t *term, k *quantity.Key) {
	n, nodes := t.node, t.node.All()
	if !n.Is(source.List) {
		nodes = []*source.Node{n}
	}
	operands := r.operands(t, nodes...)
	t.compute = func(e *env) *value {
		numbers, ok := e.coordinates(operands, !n.Is(source.List), r.limitsOf(k))
		if !ok {
			return nil
		}
		if n.Implied && k == &r.builtin("xbar").Key && r.plane {
			numbers = []float64{0, 0}
		}
		if fault, hint := r.sizeFault(k, n.Name, len(numbers)); fault != "" {
			return e.fail(n.Place, fault, hint)
		}
		return &value{data: numberOrPoint(numbers)}
	}
}

// coordinates computes some operands. One that stands alone may give a pair.
func (e *env) coordinates(operands []operand, alone bool, l quantity.Limits) ([]float64, bool) {
	if !alone || operands[0].formula == nil {
		return e.numbers(operands, l)
	}
	n := operands[0].node
	numbers, err := operands[0].formula.Numbers(e)
	if err != nil {
		e.Fail(keys.Explain(n, err))
		return nil, false
	}
	for _, v := range numbers {
		if fault := l.Fault(n.Name, v); fault != "" {
			e.Fail(n.Place, fault, l.Reason)
			return nil, false
		}
	}
	return numbers, true
}

// sizeFault says why a key cannot have some number of coordinates, or returns "".
func (r *reader) sizeFault(k *quantity.Key, name string, size int) (fault, hint string) {
	least, most := cmp.Or(k.Sizes[0], 2), cmp.Or(k.Sizes[1], 2)
	if k.Type == quantity.Number {
		least, most = 1, max(k.Sizes[1], 1)
	}
	switch isXbar := k == &r.builtin("xbar").Key; {
	case isXbar && r.plane && size != 2:
		return "f has two variables, so xbar must be a pair", "for example, write xbar = [1, 0]"
	case isXbar && size == 2 && !r.plane && r.top.f.isFunction && !slices.ContainsFunc(r.views, func(p *panel) bool { return p.spec.Kind.Plane }):
		return "f has one variable, so xbar must be a number", `for two variables, use y in the formula, or start it with "f(x, y) ="`
	case least <= size && size <= most:
		return "", ""
	case most == 1:
		return name + " must be a number, and this is a pair", "the parts of a pair p are p1 and p2"
	case least == 1:
		return fmt.Sprintf("%s must be a number or a pair, and this is a list of %d", name, size), ""
	case size > most && most == 2:
		hint = keys.PointHint
	case size < least:
		hint = "write a point in brackets, such as [1, 2]"
	}
	return fmt.Sprintf("%s has %s, and needs %d", name, phrase.Count(size, "coordinate"), min(max(size, least), most)), hint
}

func numberOrPoint(numbers []float64) any {
	if len(numbers) == 1 {
		return numbers[0]
	}
	all := append(slices.Clip(numbers), 0)
	return quantity.Point{X: all[0], Y: all[1], Z: all[2], Size: len(numbers)}
}

func (r *reader) points(t *term, k *quantity.Key) {
	one := *k
	one.Type = quantity.Position
	nodes := t.node.Items
	if n := len(nodes); (n == 2 || n == 3) && slices.ContainsFunc(nodes, func(n *source.Node) bool { return n.Is(source.Number) }) {
		nodes = []*source.Node{t.node} // a flat list
	} else if n == 2 && !nodes[0].Is(source.List) && !nodes[1].Is(source.List) {
		nodes = []*source.Node{t.node}
	}
	for _, n := range nodes {
		t.parts = append(t.parts, r.key(&one, n, t.site))
	}
	t.compute = gather(func(_ int, data any) quantity.Point {
		p, ok := data.(quantity.Point)
		if !ok {
			p = quantity.Point{X: data.(float64), Size: 1}
		}
		return p
	})
}

func (r *reader) formulas(t *term, k *quantity.Key) {
	for _, n := range t.node.Items {
		t.parts = append(t.parts, r.key(&quantity.Key{Type: quantity.Function, Sizes: k.Sizes}, n, t.site))
	}
	t.compute = gather(func(i int, data any) quantity.Formula {
		return quantity.Formula{Func: data.(*quantity.Func), Typed: keys.Spelling(t.node.Items[i])}
	})
}

// gather computes the list of a term's parts. It is missing if one of them is.
func gather[T any](convert func(i int, data any) T) func(*env) *value {
	return func(e *env) *value {
		all := make([]T, len(e.cell.inputs))
		for i, c := range e.cell.inputs {
			switch data := e.value(c).data; data.(type) {
			case nil: // a function that could not be prepared
				return nil
			case quantity.Missing:
				return missing
			default:
				all[i] = convert(i, data)
			}
		}
		return &value{data: all}
	}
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
	if !t.broken && (condition.Otherwise || condition.Variables() > 1) {
		r.Reject(t.node, "on needs an interval of x", `write "0 <= x <= 1" or "[0, 1]"; for a set of the plane, use where`)
		t.broken = true
	}
	t.compute = func(e *env) *value {
		lo, hi, err := condition.Bounds(e)
		switch fault, _ := errors.AsType[*expr.Error](err); {
		case err == nil:
			return &value{data: [2]float64{lo, hi}}
		case e.cell.varies != 0 && fault != nil && fault.Empty: // as a curve that grows from nothing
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
			colors = append(colors, quantity.Color{RGB: r.color(n, theme.Roles()...)})
		}
	}
	if n := len(t.node.Items); n == 0 || n > 2 || n == 2 && t.site.table.Get("for") == nil {
		r.Reject(t.node, "color takes one colour, or two for the ends of a family", `write color = "curve1"`)
	}
	t.compute = constant(colors)
}
