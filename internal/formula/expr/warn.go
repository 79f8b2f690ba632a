package expr

import (
	"math"

	"figgen/internal/formula/phrase"
	"figgen/pkg/plq"
)

// maxWarnings is as many warnings of one kind as would be read.
const maxWarnings = 10

// root is a fractional power, which has no real value where its base is negative.
type root struct {
	*node
	base     Value
	exponent float64
}

func (c *compiler) noteRoot(n *node, base, exponent Value) {
	fractional := exponent.form == constantForm && exponent.constant != math.Trunc(exponent.constant)
	if fractional && len(c.roots) < maxWarnings && (base.form == planeForm || base.form == exactForm && isNegativeIn(base.exact, -inf, inf)) {
		c.roots = append(c.roots, root{n, base, exponent.constant})
	}
}

// warnOfRoots tells of the fractional powers that cut the domain between lo and
// hi, unless the formula adds an indicator that cuts it anyway.
func (c *compiler) warnOfRoots(lo, hi float64) {
	var indicators []Value // of two variables
	if len(c.roots) > 0 && c.root.op == opSum {
		for _, term := range c.root.args {
			if term.op != opCall || term.name != "indicator" {
				continue
			}
			if v, err := c.value(term); err == nil && v.form == exactForm {
				lo, hi = max(lo, v.exact.Domain().Lower), min(hi, v.exact.Domain().Upper)
			} else if err == nil {
				indicators = append(indicators, v)
			}
		}
	}
	for _, r := range c.roots {
		if r.base.form == planeForm && !isNegativeInPlane(r.base, lo, hi, indicators) || r.base.form == exactForm && !isNegativeIn(r.base.exact, lo, hi) {
			continue
		}
		base := r.args[0]
		if base.op == opBracket {
			base = base.args[0]
		}
		text := base.quote(c.src)
		warning := r.errorf("%s has no real value where %s < 0, so the function is +∞ there", r.quote(c.src), text)
		remedy := "write abs(%s) for %[1]s to keep the whole domain"
		if near(r.exponent, 1.0/3, 0) {
			remedy = "for the real cube root write cbrt(%s)"
		}
		c.warnings = append(c.warnings, *warning.hint(remedy, text))
	}
}

// warnOfConstant tells of a(x − 1) for a number a that was put among the
// definitions, since that was most likely meant as a product.
func (c *compiler) warnOfConstant(n *node) {
	if name := n.args[0]; n.op == opApply && n.args[1].args[0].op != opX {
		warning := n.errorf("%s is not a product: %s is a constant function, so this is just %[2]s", n.quote(c.src), name.quote(c.src))
		c.warn(warning.hint("for a product, move %s to [params] or write *", name.quote(c.src)))
	}
}

// warnOfDoubt tells of a number that has too few digits.
func (c *compiler) warnOfDoubt(n *node, doubt float64) {
	if doubt > 0 {
		c.warn(n.errorf("%s may be off by about %s", n.quote(c.src), phrase.Scientific(doubt)))
	}
}

func (c *compiler) warn(warning *Error) {
	if len(c.warnings) < maxWarnings {
		c.warnings = append(c.warnings, *warning)
	}
}

// warnOfStars tells of g*(s) and g**(x) for a function g. A product or a power
// would need no parentheses there, so they were most likely meant as conjugates.
// It also notes (g − h)(1), which is a fault only where a number is needed.
func (c *compiler) warnOfStars(n *node) {
	for i, right := range n.args[1:] {
		g := n.args[i]
		if g.op == opNegate {
			g = g.args[0]
		}
		if right.op == opPower {
			right = right.args[0]
		}
		if g.op == opBracket && right.op == opBracket && g.end == right.start && c.misread == nil && c.isNumber(right) && !c.isNumber(g) {
			at := span{g.start, right.end}
			c.misread = at.errorf("%s is a product, so it depends on x", at.quote(c.src)).hint("to evaluate a formula, give it a name in [define]")
		}
		if g.op != opName || right.op != opBracket || right.args[0].op == opSum || g.end > right.start {
			continue
		}
		reading, ok := map[string][2]string{
			"*": {"product", "conj(%s)%s"}, "∗": {"product", "conj(%s)%s"}, "**": {"power", "conj(conj(%s))%s"},
		}[c.src[g.end:right.start]]
		if ok && c.variablesOf(g.name) > 0 {
			at := span{g.start, right.end}
			c.misread = at.errorf("%s is a %s, not a conjugate", at.quote(c.src), reading[0]).
				hint("for the conjugate write "+reading[1], g.quote(c.src), right.quote(c.src))
			c.warn(c.misread)
		}
	}
}

func (c *compiler) isNumber(n *node) bool { return n.variables(c.variablesOf) == 0 }

// warnOfBound tells of upper(g), which is the number upper times g.
func (c *compiler) warnOfBound(n *node) {
	if name, g := n.args[0], n.args[1].args[0]; functions[name.name].boundAt != nil && g.op == opName && c.variablesOf(g.name) > 0 {
		c.warn(n.errorf("%s is a product", n.quote(c.src)).hint("for the bound as a function of x write %s(%s, eps)", name.name, g.quote(c.src)))
	}
}

// isNegativeIn reports whether f falls below 0, by more than rounding, between lo and hi.
func isNegativeIn(f plq.Func, lo, hi float64) bool {
	return !everyPiece(f, func(p plq.Piece) bool {
		within := plq.Interval{Lower: max(lo, p.Lo), Upper: min(hi, p.Hi)}
		if within.Lower >= within.Upper {
			return true
		}
		negative := func(x float64) bool {
			if math.IsInf(x, 0) {
				return p.A < 0 || p.A == 0 && p.B*x < 0
			}
			return (p.A*x+p.B)*x+p.C < -rounding*max(math.Abs(p.B*x), math.Abs(p.C))
		}
		return !negative(within.Lower) && !negative(within.Upper) && (p.A <= 0 || !negative(within.Project(-p.B/(2*p.A))))
	})
}
