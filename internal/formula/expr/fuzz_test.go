package expr

import (
	"errors"
	"math"
	"slices"
	"testing"

	"figgen/internal/formula/syntax"
)

// checkPlace checks that an error has a message and lies inside the source.
func checkPlace(t *testing.T, src string, err error) {
	t.Helper()
	var e *syntax.Error
	if err == nil {
		return
	}
	if !errors.As(err, &e) || e.Msg == "" || e.Start < 0 || e.Start > e.End || e.End > len(src) {
		t.Fatalf("%q: %#v", src, err)
	}
}

// FuzzFormula reads its input both as a formula and as a condition.
func FuzzFormula(f *testing.F) {
	for _, lists := range spellings {
		for _, src := range lists {
			f.Add(src)
		}
	}
	for _, lists := range conditions {
		for _, src := range lists {
			f.Add(src)
		}
	}
	for _, c := range slices.Concat(syntaxErrors, mathErrors) {
		f.Add(c.src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		lo, hi, err := bounds(src)
		if checkPlace(t, src, err); err == nil && !(lo <= hi) {
			t.Fatalf("%q holds on [%g, %g]", src, lo, hi)
		}
		v, err := compile(src)
		if checkPlace(t, src, err); err != nil {
			return
		}
		if g, ok := v.PLQ(); ok && (math.IsNaN(g.Eval(0)) || g.Eval(0) == -inf) {
			t.Fatalf("%q compiles to %v", src, g.Matrix())
		}
	})
}
