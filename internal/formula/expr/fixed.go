package expr

import (
	"sync/atomic"

	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
)

// A formula is evaluated again for each frame and each member of a family. Its parts that
// hold no name and no search, such as the constraints of argmin(t x + indicator(…)), are built once.

type fixedParts map[*syntax.Node]*atomic.Pointer[fixedPart]

type fixedPart struct {
	value     Value
	variables int
	work      function.Budget // is charged at each use, so that a refusal does not depend on which came first
}

// find notes the largest such parts below n, and reports whether n is one itself.
func (parts fixedParts) find(n *syntax.Node) bool {
	var fixed []*syntax.Node
	for _, arg := range n.Args {
		if parts.find(arg) {
			fixed = append(fixed, arg)
		}
	}
	searches := n.Op == syntax.OpMarginal || n.Op == syntax.OpCall && len(n.Args) > 0 && n.Binds()
	if len(fixed) == len(n.Args) && n.Op != syntax.OpName && !searches {
		return true
	}
	for _, arg := range fixed {
		if len(arg.Args) > 0 {
			parts[arg] = new(atomic.Pointer[fixedPart])
		}
	}
	return false
}

func (c *compiler) value(n *syntax.Node) (Value, error) {
	kept := c.fixed[n]
	if kept == nil {
		return c.build(n)
	}
	if part := kept.Load(); part != nil && part.variables == c.variables && c.budget.Take(part.work) {
		return part.value, nil
	}
	before := *c.budget
	v, err := c.build(n)
	if err == nil && v.Is(Real) && c.roots == nil && len(c.warnings) == len(c.Doubts) && c.misread == nil {
		kept.Store(&fixedPart{v, c.variables, c.budget.Since(before)})
	}
	return v, err
}
