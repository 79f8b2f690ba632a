package mathtext

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"golang.org/x/image/font/sfnt"

	"figgen/internal/geom"
	"figgen/internal/layout/page"
)

const rounding = 1e-9 // ems

// labels are typical of the figures, with their plain text.
var labels = map[string]string{
	`$\partial_\varepsilon f(\bar{x}) = [-1.414,\ 0]$`: "∂_ε f(x̄) = [−1.414, 0]",
	`$(\bar{x},\ f(\bar{x}) - \varepsilon)$`:           "(x̄, f(x̄) − ε)",
	`$m = f^*$`:                                        "m = f*",
	`$l_{\bar{x}}$`:                                    "l_x̄",
	`$\check{f}_k$`:                                    "f̌ₖ",
	`$x^{k+1}$`:                                        "xᵏ⁺¹",
	`$|s - v_l| \le \varepsilon/\lambda$`:              "|s − v_l| ≤ ε/λ",
	`$1.5 \times 10^{-7}$`:                             "1.5 × 10⁻⁷",
	`$(-\infty, +\infty)$`:                             "(−∞, +∞)",
	`$\min(\iota_{[-1,1]}(x), x)$`:                     "min(ι_[−1,1](x), x)",
	`$\frac{a+b}{2} x \not\in \sqrt[3]{\mathbb{R}}$`:   "(a+b)/2 x ∉ ³√ℝ",
	`$\left\{ x \middle| \text{if $x'$} \right.$`:      "{x|if x′",
	`Brøndsted–Rockafellar`:                            "Brøndsted–Rockafellar",
	`50% of <b> & #1 \bar{x} \$ office`:                `50% of <b> & #1 \bar{x} $ office`,
	"Привет\tε ≤ m⁻¹\r\ne\u0301":                       "Привет ε ≤ m⁻¹ é",
	"":                                                 "",
}

func typeset(t testing.TB, text string) *page.Run {
	t.Helper()
	run, err := Typeset(text)
	if err != nil {
		t.Fatalf("Typeset(%q): %v", text, err)
	}
	return run
}

func checkInk(t testing.TB, text string, run *page.Run) {
	t.Helper()
	set := page.Text{Run: run, Size: 1}
	for _, p := range set.Outline().Points {
		if !set.Box().Pad(rounding).Covers(geom.Rect(p, p)) {
			t.Fatalf("%q has ink at %v, outside %v", text, p, set.Box())
		}
	}
}

func sameDrawing(a, b *page.Run) bool {
	return slices.EqualFunc(a.Glyphs, b.Glyphs, func(g, h page.Placed) bool {
		return g.Glyph == h.Glyph && g.Scale == h.Scale && math.Hypot(g.At.X-h.At.X, g.At.Y-h.At.Y) < rounding
	})
}

func TestPlainText(t *testing.T) {
	for text, want := range labels {
		if got := typeset(t, text).Plain; got != want {
			t.Errorf("%s reads %q, want %q", text, got, want)
		}
	}
}

func TestSpellingsDrawAlike(t *testing.T) {
	for _, pair := range [][2]string{
		{`$ε∂≤x̄²$`, `$\varepsilon\partial\le\bar{x}^2$`},
		{`$ŷ₁⁻¹ ∈ ℝ$`, `$\hat y^{-1}_1 \in \mathbb R$`},
		{`$f''$`, `$f^{\prime\prime}$`},
		{`$f'^2_+$`, `$f_+^{\prime2}$`},
		{`$a \not= b$`, `$a \ne b$`},
		{`$\frac12$`, `$\tfrac{1}{2}$`},
		{`$$\frac12$$`, `$\dfrac12$`},
		{`$\dom f$`, `$\operatorname{dom} f$`},
		{`$\argmin f$`, `$\operatorname*{arg\,min} f$`},
		{`${\rm d}x$`, `$\mathrm{d}x$`},
		{`$[-1, +2]$`, `$[{-}1, {+}2]$`},
		{`$x = -1$`, `$x = {−}1$`},
		{`$x,\ -1$`, `$x,~{-}1$`},
		{`$\max -x +$`, `$\max {-}x {+}$`},
		{`$a - b$`, `$a\:{-}\:b$`},
		{`$a := b$`, `$a\;{:}{=}\;b$`},
		{`$x^{a+b}$`, `$x^{a{+}b}$`},
		{"e\u0301\u00ad\ta\nb", "é a b"},
	} {
		if !sameDrawing(typeset(t, pair[0]), typeset(t, pair[1])) {
			t.Errorf("%s differs from %s", pair[0], pair[1])
		}
	}
}

// The widths are those of \hbox{…} in pdflatex with lmodern, in ems.
func TestWidthsAgreeWithTeX(t *testing.T) {
	for text, want := range map[string]float64{
		`$\partial_\varepsilon f(\bar{x}) = [-1.414,\ 0]$`: 9.132,
		`$(\bar{x},\ f(\bar{x}) - \varepsilon)$`:           5.762,
		`$m = f^*$`:                                        3.268,
		`$\check{f}_k$`:                                    0.982,
		`$x^{k+1}$`:                                        2.076,
		`$(x_\lambda, s_\lambda)$`:                         3.311,
		`$|s - v_l| \le \varepsilon/\lambda$`:              5.921,
		`$1.5 \times 10^{-7}$`:                             4.574,
		`$\min(\iota_{[-1,1]}(x), x)$`:                     7.333,
		`$\tfrac12\|x\|^2 + \sqrt{x}$`:                     5.286,
		`$\sup_{x \in C} \langle s, x \rangle$`:            5.433,
		`Brøndsted–Rockafellar`:                            9.900,
		`AVA office`:                                       4.583,
	} {
		if got := typeset(t, text).Width; math.Abs(got-want) > 0.025*want {
			t.Errorf("%s is %.3f em wide, want %.3f", text, got, want)
		}
	}
}

func TestScriptsSitWhereTeXPutsThem(t *testing.T) {
	for text, want := range map[string][]float64{ // baselines of the glyphs
		`$x_a$`: {0, 0.15}, `$x^a$`: {0, -0.363}, `$x_a^a$`: {0, 0.247, -0.363}, `$\frac{a}{a}$`: {-0.394, -0.23, 0.345},
	} {
		for i, g := range typeset(t, text).Glyphs {
			if math.Abs(g.At.Y-want[i]) > rounding {
				t.Errorf("%s: glyph %d is at y = %g, want %g", text, i, g.At.Y, want[i])
			}
		}
	}
}

func TestDelimitersHoldTheirContent(t *testing.T) {
	content := "x"
	for range 8 {
		content = `\dfrac{1}{` + content + "}"
		inside := typeset(t, "$"+content+"$")
		for _, text := range []string{`$\left(` + content + `\right)$`, `$\sqrt{` + content + "}$"} {
			run := typeset(t, text)
			first := page.Text{Run: &page.Run{Glyphs: run.Glyphs[:1]}, Size: 1}
			top, bottom := 0.0, 0.0
			for _, p := range first.Outline().Points {
				top, bottom = min(top, p.Y), max(bottom, p.Y)
			}
			if bottom-top < 0.9*(inside.Ascent+inside.Descent) {
				t.Errorf("%s: the sign is only %.2f em tall", text, bottom-top)
			}
		}
	}
}

func TestChangingDigitsMoveNothing(t *testing.T) {
	for _, form := range []string{"0", "A0.0, 0/0", "$0.00$", "$x_0^{-0}$", `$\mathrm{0}$`} {
		want := typeset(t, form)
		for _, digit := range "123456789" {
			got := typeset(t, strings.ReplaceAll(form, "0", string(digit)))
			if got.Width != want.Width || got.Ascent != want.Ascent || got.Descent != want.Descent {
				t.Errorf("%s changes size with the digit %c", form, digit)
			}
		}
	}
}

func TestEveryCommandDraws(t *testing.T) {
	for name := range commands() {
		argument := "{f}{j}"
		if strings.HasPrefix(strings.ToLower(name), "big") || name == "left" {
			argument = `(x \left.\right)`
		}
		if name == "left" {
			argument += `\right]`
		}
		text := strings.ReplaceAll(`$@ x^{@_{@}} \displaystyle @_a^b$`, "@", `{\`+name+argument+"}")
		checkInk(t, text, typeset(t, text))
		if missing := Missing(text); missing != nil {
			t.Errorf(`\%s lacks %q`, name, missing)
		}
	}
}

func TestEveryAlphabetHasItsLetters(t *testing.T) {
	for _, a := range []*alphabet{mathItalic, bold, boldItalic, calligraphic, fraktur, doubleStruck, sansSerif, typewriter} {
		for r := 'A'; r <= 'Z'; r++ {
			_, got := a.pick(r)
			if _, italic := mathItalic.pick(r); a != mathItalic && got == italic {
				t.Errorf("the alphabet of %c lacks %c", a.latin, r)
			}
		}
	}
	if got := Missing(`$abcdefghijklmnopqrstuvwxyz\mathcal{a}` + operators + binaryOps + relations + openings + closings + "$"); got != nil {
		t.Errorf("no font has %q", got)
	}
}

// must relies on this.
func TestEveryGlyphLoads(t *testing.T) {
	for _, f := range []*face{mathFace(), romanFace(), boldFace(), italicFace(), spareFace()} {
		for id := range f.glyphs {
			if g := f.glyph(sfnt.GlyphIndex(id)); g.advance < 0 || g.ink.Width() < 0 {
				t.Errorf("glyph %d has advance %g and ink %v", id, g.advance, g.ink)
			}
		}
	}
}

func TestMissing(t *testing.T) {
	if got := string(Missing("Жǘά∂ 中 $文 中$ \a")); got != "中文\a" {
		t.Errorf("got %q", got)
	}
	if !sameDrawing(typeset(t, "中"), typeset(t, "□")) {
		t.Error("a missing character is not drawn as a box")
	}
}

func TestSymbol(t *testing.T) {
	for name, want := range map[string]string{
		"mu": `\mu`, "t": "t", "x0": "x_{0}", "rate_a": `\mathit{rate}_{a}`, "eps": `\varepsilon`, "xbar": `\bar{x}`,
		"mu_hat": `\hat{\mu}`, "lambda12": `\lambda_{12}`, "a_max": `a_{\mathit{max}}`, "_a": `\textit{_a}`, "é": "é",
	} {
		if got := Symbol(name); got != want {
			t.Errorf("Symbol(%q) = %s, want %s", name, got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	for _, c := range []struct {
		text  string
		width float64
		want  []string
	}{
		{"", 5, []string{""}},
		{"one two three four", 5, []string{"one two", "three four"}},
		{"a\n\nb\r\nc", 50, []string{"a", "", "b", "c"}},
		{" unbreakable\u00a0words", 1, []string{"unbreakable words"}},
		{"when $a = b + c$", 5, []string{"when", "a = b + c"}},
		{"$a + b = c + d$", 4.5, []string{"a + b =", "c + d"}},
		{"$a + b := {c + d}$", 0, []string{"a +", "b :=", "c + d"}},
	} {
		runs, err := Wrap(c.text, c.width)
		var got []string
		for _, run := range runs {
			got = append(got, run.Plain)
			if run.Width > c.width && c.width > 1 {
				t.Errorf("%q is %g em wide, over %g", run.Plain, run.Width, c.width)
			}
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("Wrap(%q, %g) = %q, %v; want %q", c.text, c.width, got, err, c.want)
		}
	}
}

func TestGoroutinesShareGlyphs(t *testing.T) {
	f := newFace(lmmath.TTF, 1)
	var got [8]*glyph
	var group sync.WaitGroup
	for i := range got {
		group.Go(func() { got[i] = f.find('a') })
	}
	group.Wait()
	if len(slices.Compact(got[:])) != 1 {
		t.Error("one shape has several glyphs")
	}
}

func BenchmarkTypeset(b *testing.B) {
	for name, text := range map[string]string{
		"tick": "$-1.5$", "readout": `$\partial_\varepsilon f(\bar{x}) = [-1.414,\ 0]$`, "text": "Brøndsted–Rockafellar",
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Typeset(text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
