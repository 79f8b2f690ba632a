package expr

import "slices"

// Test is a parsed comparison of numbers, such as 0 <= t < 1 or k = 2.
type Test struct{ formula *Formula }

// ParseTest reads comparisons that may be chained, and joined by "and" and "or". Its error is an *Error.
func (s Scope) ParseTest(src string) (*Test, error) {
	f, err := s.parseConditions(src)
	if err != nil {
		return nil, err
	}
	return &Test{f}, nil
}

// Names returns each use of a name that is not built in.
func (t *Test) Names() []Name { return t.formula.Names() }

// Tokens returns the count of numbers, names and signs.
func (t *Test) Tokens() int { return t.formula.tokens }

// Holds reports whether the test is true. Numbers that differ only by rounding are equal.
func (t *Test) Holds(env Env) (bool, error) { return t.formula.compiler(env).holds(t.formula.root) }

func (c *compiler) holds(n *node) (bool, error) {
	if n.op == opCompare {
		return c.chainHolds(n)
	}
	decisive := n.op == opOr
	for _, arg := range n.args {
		if holds, err := c.holds(arg); err != nil || holds == decisive {
			return holds, err
		}
	}
	return !decisive, nil
}

func (c *compiler) chainHolds(n *node) (bool, error) {
	var left float64
	for i, arg := range n.args {
		right, err := c.number(arg)
		if err != nil || i > 0 && !related(left, n.relations[i-1], right) {
			return false, err
		}
		left = right
	}
	return true, nil
}

// zeroScale is the size of the numbers whose rounding a comparison with 0
// allows for, so that sin(pi) = 0 holds and 1e-12 > 0 does too.
const zeroScale = 1e-2

func related(a float64, relation string, b float64) bool {
	holding := []string{">", ">=", "≠"}
	if near(a, b, 0) || (a == 0 || b == 0) && near(a, b, zeroScale) {
		holding = []string{"=", "<=", ">="}
	} else if a < b {
		holding = []string{"<", "<=", "≠"}
	}
	return slices.Contains(holding, relation)
}
