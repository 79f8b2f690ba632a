package expr

import (
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/syntax"
)

// root is a fractional power, which has no real value where its base is negative.
type root struct {
	*syntax.Node
	base     function.Value
	exponent float64
}

// note looks for likely slips in the operands of a power or a composition.
func (c *compiler) note(n *syntax.Node, args []Value) {
	switch {
	case n.Op == syntax.OpApply && args[0].Is(Number):
		c.warnOfConstant(n)
	case n.Op == syntax.OpPower && args[0].Is(Function|PlaneFunction) && args[1].Is(Number) && len(c.roots) < syntax.MaxWarnings:
		base, exponent := args[0].Function(), args[1].Number()
		if exponent != math.Trunc(exponent) && (args[0].Is(PlaneFunction) || base.IsNegative(-inf, inf, nil)) {
			c.roots = append(c.roots, root{n, base, exponent})
		}
	}
}

// warnOfRoots tells of the fractional powers that cut the domain between lo and
// hi, unless the formula adds an indicator that cuts it anyway.
func (c *compiler) warnOfRoots(lo, hi float64) {
	var indicators []function.Value
	if len(c.roots) > 0 && c.Root.Op == syntax.OpSum {
		for _, term := range c.Root.Args {
			if term.Op != syntax.OpCall || term.Name != "indicator" {
				continue
			}
			if v, err := c.value(term); err == nil {
				indicators = append(indicators, v.Function())
			}
		}
	}
	for _, r := range c.roots {
		if !r.base.IsNegative(lo, hi, indicators) {
			continue
		}
		base := r.Args[0]
		if base.Op == syntax.OpBracket {
			base = base.Args[0]
		}
		text := base.Quote(c.Source)
		warning := r.Errorf("%s has no real value where %s < 0, so the function is +∞ there", r.Quote(c.Source), text)
		remedy := "write abs(%s) for %[1]s to keep the whole domain"
		if function.Related(r.exponent, "=", 1.0/3) {
			remedy = "for the real cube root write cbrt(%s)"
		}
		c.warnings = append(c.warnings, *warning.WithHint(remedy, text))
	}
}

// warnOfConstant tells of a(x − 1) for a number a that was put among the
// definitions, since that was most likely meant as a product.
func (c *compiler) warnOfConstant(n *syntax.Node) {
	if name := n.Args[0]; !n.Args[1].Args[0].IsX() {
		warning := n.Errorf("%s is not a product: %s is a constant function, so this is just %[2]s", n.Quote(c.Source), name.Quote(c.Source))
		c.warn(warning.WithHint("for a product, move %s to [params] or write *", name.Quote(c.Source)))
	}
}

// warnOfGraph tells of indicator(L) for an L such as "y = 1", which is a number before it is a line.
func (c *compiler) warnOfGraph(n *syntax.Node, args []Value) {
	if n.Name == "indicator" && len(args) == 1 && args[0].Is(Number) && args[0].graph != nil {
		c.warn(n.Errorf("%s is that of x = %s", n.Quote(c.Source), phrase.Number(args[0].Number())).WithHint("for the set, write its equation in the brackets"))
	}
}

// warnOfDoubt tells of a number that has too few digits, or none that can be trusted.
func (c *compiler) warnOfDoubt(n *syntax.Node, doubt float64) {
	if doubt == inf {
		c.warn(n.Errorf("%s has no value and no one limit, so that from one direction is taken", n.Quote(c.Source)))
		return
	}
	c.warn(n.Errorf("%s may be off by about %s", n.Quote(c.Source), phrase.Scientific(doubt)))
}

func (c *compiler) warn(warning *syntax.Error) {
	if len(c.warnings) < syntax.MaxWarnings {
		c.warnings = append(c.warnings, *warning)
	}
}

// warnOfStars tells of g*(s) and g**(x) for a function g. A product or a power
// would need no parentheses there, so they were most likely meant as conjugates.
// It also notes (g − h)(1), which is a fault only where a number is needed.
func (c *compiler) warnOfStars(n *syntax.Node) {
	for i, right := range n.Args[1:] {
		g := n.Args[i]
		if g.Op == syntax.OpNegate {
			g = g.Args[0]
		}
		if right.Op == syntax.OpPower {
			right = right.Args[0]
		}
		if g.Op == syntax.OpBracket && right.Op == syntax.OpBracket && g.End == right.Start && c.misread == nil && c.isNumber(right) && !c.isNumber(g) {
			at := syntax.Span{Start: g.Start, End: right.End}
			c.misread = at.Errorf("%s is a product, so it depends on x", at.Quote(c.Source)).WithHint("to evaluate a formula, give it a name in [define]")
		}
		if g.Op != syntax.OpName || right.Op != syntax.OpBracket || right.Args[0].Op == syntax.OpSum || g.End > right.Start {
			continue
		}
		reading, ok := map[string][2]string{
			"*": {"product", "conj(%s)%s"}, "∗": {"product", "conj(%s)%s"}, "**": {"power", "conj(conj(%s))%s"},
		}[c.Source[g.End:right.Start]]
		if ok && c.variablesOf(g.Name) > 0 {
			at := syntax.Span{Start: g.Start, End: right.End}
			c.misread = at.Errorf("%s is a %s, not a conjugate", at.Quote(c.Source), reading[0]).
				WithHint("for the conjugate write "+reading[1], g.Quote(c.Source), right.Quote(c.Source))
			c.warn(c.misread)
		}
	}
}

func (c *compiler) isNumber(n *syntax.Node) bool { return n.Variables(c.variablesOf) == 0 }

// warnOfBound tells of upper(g), which is the number upper times g.
func (c *compiler) warnOfBound(n *syntax.Node) {
	if name, g := n.Args[0], n.Args[1].Args[0]; g.Op == syntax.OpName && words[name.Name] != nil && words[name.Name].Bound && c.variablesOf(g.Name) > 0 {
		c.warn(n.Errorf("%s is a product", n.Quote(c.Source)).WithHint("for the bound as a function of x write %s(%s, eps)", name.Name, g.Quote(c.Source)))
	}
}
