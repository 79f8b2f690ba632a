package mathtext

import (
	"slices"
	"testing"
)

func TestValuesAreFoundOnlyInMaths(t *testing.T) {
	for text, want := range map[string][]string{
		`$s = \val{f(1)}$ and $\val {\frac{a}{2}}$`: {"f(1)", `\frac{a}{2}`},
		`\val{a} costs \$\val{b}`:                   nil,
		`$\value{a} \\val{b} \$ \val{c}$`:           {"c"},
		`$$\val{a}$$ \val{b}`:                       {"a"},
		`$\text{at $\val{a}$}$`:                     {"a"},
	} {
		values, err := Values(text)
		var got []string
		for _, v := range values {
			got = append(got, text[v.Offset:v.End-1])
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s has the values %q (%v), want %q", text, got, err, want)
		}
	}
	for _, text := range []string{`$\val$`, `$\val x$`, `$\val{ }$`, `$\val{a$ b}`, `$\val`} {
		if _, err := Values(text); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestAFilledValueIsOneAtom(t *testing.T) {
	const text = `$x^\val{a} = \val{b}$`
	values, _ := Values(text)
	if got := Fill(text, values, []string{"10", "{-}2"}); got != `$x^{10} = {{-}2}$` {
		t.Error(got)
	}
}

func TestTheNotationOfACourseIsSet(t *testing.T) {
	for _, maths := range []string{
		`\operatorname{epi} f`, `\operatorname*{arg\,min}_x`, `f \Box g`, `f \square g`, `f \mathbin{\square} g`, `f \oplus g`, `\langle s, x \rangle`,
		`\overline{\mathrm{co}}\, f`, `\nabla f`, `\widehat{f}`, `\mathcal{N}_C`, `\text{gap}`, `\iota_C`, `\delta_C`, `\sigma_C`, `f'_\varepsilon(x; d)`,
		`\lVert x \rVert`, `\|x\|_\infty`, `\bigcup_\eta`, `\tfrac{L}{2}`, `f^{**}`, `f^\ast`, `f^\star`, `\check f`, `\mathrm{Id} + \mu\partial f`,
		`\operatorname{prox}_{\mu f}`, `\top`, `A^\intercal`, `\lfloor x \rfloor`, `\leqslant`, `\varnothing`, `\mathbb{R}`, `\bm{x}`,
		`\triangleq`, `\coloneqq`, `\colon`, `\setminus`, `\dots`, `\pm`, `\uparrow`, `\searrow`, `\dagger`, `\sharp`, `\#`, `\prime`, `\triangle`, `\blacksquare`,
		`{\rm dom}\, f`, `{\cal O}(1/k)`, `\mathop{\rm int}`, `\stackrel{?}{=}`, `\textrm{a}`, `\mbox{a}`, `\lvert x \rvert`, `\boxplus`, `\Delta`, `\bullet`,
		`\textstyle\sum`, `\scriptstyle x`, `\gtrsim`, `\succeq`, `\enspace`, `\angle`, `90^\circ`, `\overleftarrow{D}`, `\ominus`, `\odot`, `\Diamond`, `\triangledown`,
	} {
		if _, err := Typeset("$" + maths + "$"); err != nil || Missing("$"+maths+"$") != nil {
			t.Errorf("%s: %v", maths, err)
		}
	}
}
