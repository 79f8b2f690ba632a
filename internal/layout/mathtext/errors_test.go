package mathtext

import (
	"errors"
	"strings"
	"testing"
)

func TestErrors(t *testing.T) {
	for _, c := range []struct{ text, before, at, says string }{
		{`é $\lamda$`, "é $", `\lamda`, `did you mean \lambda?`},
		{`$\farc12$`, "$", `\farc`, `did you mean \frac?`},
		{`$\eps$`, "$", `\eps`, `\varepsilon`},
		{`$x \in \R$`, `$x \in `, `\R`, `\mathbb{R}`},
		{`$\softmaxed x$`, "$", `\softmaxed`, `\operatorname`},
		{`$\\alpha$`, "$", `\\`, "one backslash"},
		{`$\text{\"o}$`, `$\text{`, `\"`, "type the letter"},
		{`costs $5 \foo`, "costs ", "$", `\$`},
		{`$$x$`, "", "$$", "never closed"},
		{`$x^{a$`, "$x^", "{", "no matching }"},
		{`$\text{a$`, `$\text`, "{", "no matching }"},
		{`$x}$`, "$x", "}", "no matching {"},
		{`$x^a^b$`, "$x^a", "^", "double superscript"},
		{`$x^a'$`, "$x^a", "'", "double superscript"},
		{`$x_a^b₁$`, "$x_a^b", "₁", "double subscript"},
		{`$x^$`, "$x", "^", "missing an argument"},
		{`$\frac{1}$`, "$", `\frac`, "missing an argument"},
		{`$\sqrt[3{x}$`, `$\sqrt`, "[", "no matching ]"},
		{`$\left(x$`, "$", `\left`, `no matching \right`},
		{`$x\right)$`, "$x", `\right`, `no matching \left`},
		{`$\big x$`, "$", `\big`, "followed by a bracket"},
		{`$\text x$`, "$", `\text`, "in braces"},
		{`$x^\rm a$`, "$x^", `\rm`, "cannot be used here"},
		{"$" + strings.Repeat("{", 101) + "$", "$" + strings.Repeat("{", 100), "{", "more than 100 deep"},
		{"$" + strings.Repeat(`\bar`, 101) + " x$", "$" + strings.Repeat(`\bar`, 100), `\bar`, "more than 100 deep"},
		{strings.Repeat("é", 2001), "", strings.Repeat("é", 2001), "the limit is 2000"},
	} {
		_, err := Typeset(c.text)
		e, ok := errors.AsType[*Error](err)
		if !ok || c.text[:e.Start] != c.before || c.text[e.Start:e.End] != c.at || !strings.Contains(e.Error(), c.says) {
			t.Errorf("%.40s: got %#v, want %q at %.10s", c.text, err, c.says, c.at)
		}
	}
}

func TestLimitsAreInclusive(t *testing.T) {
	typeset(t, strings.Repeat("é", maxLength))
	typeset(t, "$"+strings.Repeat("x^{", maxDepth)+strings.Repeat("}", maxDepth)+"$")
}
