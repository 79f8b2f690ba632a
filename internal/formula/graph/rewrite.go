package graph

// With returns the operation of n on other arguments. Those that it lacks are ignored.
func (n *Node) With(a, b, c *Node) *Node {
	var m *Node
	if n.build != nil {
		m = n.build(n, a, b, c)
	} else {
		m = n.Of(a, b)
	}
	if n.Text != "" {
		return Named(m, n.Text)
	}
	return m
}

// Substitute returns the formula with others in place of its first variables.
func (p *Program) Substitute(with ...*Node) *Node {
	parts := make([]*Node, len(p.Steps))
	for i, s := range p.Steps {
		switch {
		case i >= p.Vars:
			parts[i] = s.Node.With(parts[s.A], parts[s.B], parts[s.C])
		case i < len(with):
			parts[i] = with[i]
		default:
			parts[i] = s.Node
		}
	}
	return parts[p.Root]
}

// Compose returns outer(inner), for an outer formula in x. That stays one step,
// whose knots are found in its own variable, so nested definitions do not multiply out.
func Compose(outer, inner *Node) *Node {
	if inner == X() {
		return outer
	}
	return Lay(outer, 1).Primitive().Of(inner)
}

// Partial returns the derivative of the formula by variable i. It says nothing
// of the domain, and at a kink it is a slope from one side or between the two.
func (p *Program) Partial(i int) *Node {
	zero, parts := Const(0), make([]*Node, len(p.Steps))
	for k, s := range p.Steps {
		switch n := s.Node; {
		case k == i:
			parts[k] = Const(1)
		case n.Uses>>i&1 == 0:
			parts[k] = zero
		default:
			parts[k] = s.Op.Derivative(n, parts[s.A], parts[s.B])
		}
	}
	return parts[p.Root]
}

// Simplify returns n in the fewest kinds of operation, for a solver that works
// in plain floats and goes by the rules of convexity. Jets keep more digits of n as it is.
func Simplify(n *Node) *Node {
	done := map[*Node]*Node{}
	var simplify func(*Node) *Node
	simplify = func(n *Node) *Node {
		if n == nil || !n.involved {
			return n
		}
		if m, ok := done[n]; ok {
			return m
		}
		m := n
		if a, b, c := simplify(n.A), simplify(n.B), simplify(n.C); a != n.A || b != n.B || c != n.C {
			m = n.With(a, b, c)
		}
		var simpler *Node
		if m.simple != nil {
			simpler = m.simple(m)
		} else if m.G != nil && m.G.Simple != nil {
			simpler = m.G.Simple(m.A)
		}
		if simpler != nil {
			if m = simplify(simpler); n.Text != "" {
				m = Named(m, n.Text)
			}
		}
		done[n], done[m] = m, m
		return m
	}
	return simplify(n)
}
