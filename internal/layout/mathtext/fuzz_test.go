package mathtext

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

func FuzzTypeset(f *testing.F) {
	for text := range labels {
		f.Add(text)
	}
	for _, text := range []string{`$f$`, `$\!\!j\mathit{f}$`, `$\widehat{}\overline{\!}_{}^{}$`, "$\u0304'²\\", "\xff$\xff$", `$\underset{a}{\sum\limits_b}\bigl<$`} {
		f.Add(text)
	}
	f.Fuzz(checkAnyText)
}

// Random tokens reach combinations that random bytes seldom do.
func TestRandomFormulas(t *testing.T) {
	tokens := append(strings.Fields(`x f 1 - = , ( ] { } {} {x+1} ^ _ ' ² ₁ é 中 ~ $ \, \! \bar \widehat \overline \not
		\frac \sqrt \sqrt[3] \left( \left. \middle| \right) \big \sum \limits \max \mathit \mathbb \text \text{ \|
		\overset \phantom \displaystyle \operatorname \dots`), " ", "\n", "\u0304", "\u0338")
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		parts := make([]string, random.IntN(8))
		for i := range parts {
			parts[i] = tokens[random.IntN(len(tokens))]
		}
		checkAnyText(t, "$"+strings.Join(parts, " ")+"$")
	}
}

// checkAnyText checks what holds whether or not text is a valid label.
func checkAnyText(t *testing.T, text string) {
	typeset(t, "$"+Symbol(text)+"$")
	if len(text) <= maxLength/2 {
		typeset(t, Literal(text))
	}
	run, err := Typeset(text)
	lines, wrapErr := Wrap(text, 4)
	if !reflect.DeepEqual(err, wrapErr) {
		t.Fatalf("Typeset says %v, but Wrap %v", err, wrapErr)
	}
	if e, ok := errors.AsType[*Error](err); ok {
		if e.Start < 0 || e.End <= e.Start || e.End > len(text) {
			t.Fatalf("%v blames bytes %d to %d", e, e.Start, e.End)
		}
		return
	}
	checkInk(t, text, run)
	wrapped := 0
	for _, line := range lines {
		checkInk(t, text, line)
		wrapped += len(line.Glyphs)
	}
	if wrapped != len(run.Glyphs) {
		t.Fatalf("wrapping turned %d glyphs into %d", len(run.Glyphs), wrapped)
	}
}
