package scene

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

// point reads a number, a point or a matrix: a list of coordinates or of rows, or one formula for them all.
func (r *reader) point(t *term, k *quantity.Key) {
	n, nodes, want := t.node, t.node.All(), expr.Number|expr.Pair
	if k.Matrix {
		want = expr.Constant
	}
	hasRows := slices.ContainsFunc(nodes, func(n *source.Node) bool { return n.Is(source.List) })
	switch {
	case !n.Is(source.List):
		nodes = []*source.Node{n}
	case hasRows && len(nodes) == 2 && len(nodes[0].Items) == 2 && len(nodes[1].Items) == 2 && k.Matrix:
		nodes = slices.Concat(nodes[0].Items, nodes[1].Items)
	case hasRows && k.Matrix:
		r.Reject(n, "a matrix has two rows of two numbers", "write [[2, 1], [0, 1]]")
		t.broken, nodes = true, nil
	case hasRows:
		r.Reject(n, n.Name+" cannot be a matrix", "")
		t.broken, nodes = true, nil
	}
	operands := r.operands(t, nodes...)
	t.operands = operands
	t.compute = func(e *env) *value {
		var numbers []float64
		ok := false
		if n.Is(source.List) {
			numbers, ok = e.numbers(operands, r.limitsOf(k))
		} else {
			numbers = e.operand(operands[0], want, r.limitsOf(k))
			ok = numbers != nil
		}
		if !ok {
			return nil
		}
		if n.Implied && k == &r.builtin("xbar").Key && r.plane {
			numbers = []float64{0, 0}
		}
		isMatrix := len(numbers) == 4 && (hasRows || !n.Is(source.List))
		if fault, hint := r.sizeFault(k, n.Name, len(numbers)); fault != "" && !isMatrix {
			return e.fail(n.Place, fault, hint)
		}
		return &value{data: quantity.Pack(numbers)}
	}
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
	case k.Matrix:
		return fmt.Sprintf("%s must be a number, a pair or a matrix, and this is a list of %d", name, size), "a matrix is written by rows: [[2, 1], [0, 1]]"
	case least == 1:
		return fmt.Sprintf("%s must be a number or a pair, and this is a list of %d", name, size), ""
	case size > most && most == 2:
		hint = keys.PointHint
	case size < least:
		hint = "write a point in brackets, such as [1, 2]"
	}
	return fmt.Sprintf("%s has %s, and needs %d", name, phrase.Count(size, "coordinate"), min(max(size, least), most)), hint
}

func (r *reader) points(t *term, k *quantity.Key) {
	one := *k
	one.Type = quantity.Position
	nodes := t.node.Items
	has := func(kind source.Kind) bool {
		return slices.ContainsFunc(nodes, func(n *source.Node) bool { return n.Is(kind) })
	}
	if n := len(nodes); (n == 2 || n == 3) && has(source.Number) || n == 2 && !has(source.List) {
		nodes = []*source.Node{t.node} // a flat list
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
