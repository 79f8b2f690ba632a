package expr

import (
	"math"

	"figgen/pkg/plq"
)

// maxWarnings is as many warnings of one kind as would be read.
const maxWarnings = 10

// root is a fractional power, which has no real value where its base is negative.
type root struct {
	*node
	base plq.Func
}

func (c *compiler) noteRoot(n *node, base, exponent Value) {
	fractional := exponent.form == constantForm && exponent.constant != math.Trunc(exponent.constant)
	if fractional && base.form == exactForm && len(c.roots) < maxWarnings && isNegativeIn(base.exact, -inf, inf) {
		c.roots = append(c.roots, root{n, base.exact})
	}
}

// warnOfRoots tells of the fractional powers that cut the domain between lo and
// hi, unless the formula adds an indicator that cuts it anyway.
func (c *compiler) warnOfRoots(lo, hi float64) {
	if len(c.roots) > 0 && c.root.op == opSum {
		for _, term := range c.root.args {
			if term.op != opCall || term.name != "indicator" {
				continue
			}
			if v, err := c.value(term); err == nil {
				lo, hi = max(lo, v.exact.Domain().Lower), min(hi, v.exact.Domain().Upper)
			}
		}
	}
	for _, r := range c.roots {
		if !isNegativeIn(r.base, lo, hi) {
			continue
		}
		base := r.args[0]
		if base.op == opBracket {
			base = base.args[0]
		}
		text := base.quote(c.src)
		warning := r.errorf("%s has no real value where %s < 0, so the function is +∞ there", r.quote(c.src), text)
		c.warnings = append(c.warnings, *warning.hint("write abs(%s) for %[1]s to keep the whole domain", text))
	}
}

// warnOfConstant tells of a(x − 1) for a number a that was put among the
// definitions, since that was most likely meant as a product.
func (c *compiler) warnOfConstant(n *node) {
	if name := n.args[0]; n.op == opApply && n.args[1].args[0].op != opX && len(c.warnings) < maxWarnings {
		warning := n.errorf("%s is not a product: %s is a constant function, so this is just %[2]s", n.quote(c.src), name.quote(c.src))
		c.warnings = append(c.warnings, *warning.hint("for a product, move %s to [params] or write *", name.quote(c.src)))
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
