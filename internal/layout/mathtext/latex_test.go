package mathtext

import (
	"slices"
	"testing"

	"figgen/internal/layout/page"
)

func rewritten(label string) (string, bool) {
	return LaTeX(page.Source{Label: label, End: len(label)}, pictured)
}

func pictured(*page.Run) string { return "picture" }

func TestLaTeX(t *testing.T) {
	for label, want := range map[string]string{
		`$\partial_\varepsilon f(\bar x)$`:  `$\partial _{\varepsilon }f(\bar{x})$`,
		`$\argmin_x \dom f \prox$`:          `$\operatorname*{arg\,min}_{x}\operatorname{dom}f\operatorname{prox}$`,
		`$\widecheck f \mathscr A \bm x$`:   `$\check{f}\mathcal{A}\boldsymbol{x}$`,
		`$x^\frac12 f''^2 {\rm d}x$`:        `$x^{\frac{1}{2}}f^{\prime \prime 2}{\mathrm{d}}x$`,
		`$x̄² ∈ ℝ$`:                         `$\bar{x}^{2}\in \mathbb{R}$`,
		`$\left<a\middle|\sqrt[3]b\right.$`: `$\left\langle a\middle|\sqrt[{3}]{b}\right.$`,
		`$a\text{ if 5\% $b$}$`:             `$a\text{\ if\ 5\%\ $b$}$`,
		`Brøndsted é, −ε`:                   `Br\o{}ndsted\ \'{e},{}\ $-$$\varepsilon $`,
		`\input{x} 50% ^^5c #_&\$`:          `\textbackslash{}input\{x\}\ 50\%\ \textasciicircum{}\textasciicircum{}5c\ \#\_\&\$`,
		`$[0.75, 2]$`:                       `$[0{.}75,2]$`,
		`5 € «a`:                            `5\ $\text{picture}$\ $\text{picture}$a`,
		`$a%b&#$`:                           `$a\% b\& \# $`,
	} {
		if got, ok := rewritten(label); !ok || got != want {
			t.Errorf("%s is written as\n%s (%v), want\n%s", label, got, ok, want)
		}
	}
	for _, label := range []string{``, `$\mathbb{1}$`, `$\input{x}$`, `$\left\llbracket a\right)$`, `$\text{$\text{$\text{$\text{a}$}$}$}$`} {
		if got, ok := rewritten(label); ok {
			t.Errorf("%s is written as %s", label, got)
		}
	}
}

func TestLaTeXOfWrappedLines(t *testing.T) {
	runs, err := Wrap("one two\n$\\mathbb{1}$\n$\\alpha + \\beta_1 = \\gamma$ end", 1)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, run := range runs {
		text, ok := LaTeX(run.Source, pictured)
		if !ok {
			text = "outlines"
		}
		got = append(got, text)
	}
	if want := []string{"one", "two", "outlines", `$\alpha +$`, `$\beta _{1}=$`, `$\gamma $`, "end"}; !slices.Equal(got, want) {
		t.Errorf("the lines are %q, want %q", got, want)
	}
}
