package mathtext

import (
	"strings"
	"testing"
)

func TestFormula(t *testing.T) {
	for formula, want := range map[string]string{
		"2x-1":                  "$2x - 1$",
		"x^2/2mu":               `$x^2/2\mu$`,
		"abs(x - 1)**(4/3)":     `$\lvert x - 1\rvert^{4/3}$`,
		"e^-x^2 + 2^-(x + 1)":   `$e^{-x^2} + 2^{-(x + 1)}$`,
		"sqrt(1 + x1^10)":       `$\sqrt{1 + x_1^{10}}$`,
		"moreau(conj(g), 1e-3)": `$\operatorname{moreau}(g^*, 1\mathrm{e}{-}3)$`,
		"conj(f + g) + 2*pi":    `$(f + g)^* + 2 \cdot \pi$`,
		"conj(f)^2":             `$(f^*)^2$`,
		"log1p(x) + rate x":     `$\operatorname{log1p}(x) + \mathit{rate}\,x$`,
		"log2(x) + log10(x)":    `$\log_2(x) + \log_{10}(x)$`,
		"indicator(0, inf)":     `$\operatorname{indicator}(0, \infty)$`,
		"x) + $":                `x) + \$`,
	} {
		got, err := Typeset(Formula(formula))
		if err != nil {
			t.Fatal(err)
		}
		set, err := Typeset(want)
		if err != nil {
			t.Fatal(err)
		}
		bare := strings.NewReplacer(" ", "").Replace
		if bare(got.Plain) != bare(set.Plain) || got.Width > set.Width+0.01 || got.Width < set.Width-0.01 {
			t.Errorf("%s is written %s, want %s", formula, Formula(formula), want)
		}
	}
}
