package scene

import (
	"cmp"
	"fmt"
	"slices"

	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/keys"
	"figgen/internal/scene/source"
)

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
	if !alone {
		return e.numbers(operands, l)
	}
	numbers := e.operand(operands[0], true, l)
	return numbers, numbers != nil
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
