package set_test

import (
	"slices"
	"testing"
)

// agree checks that each formula has the value of the one beside it.
func agree(t *testing.T, cases [][2]string) {
	t.Helper()
	env := names()
	for _, c := range cases {
		got, err := eval(env, c[0])
		if want := must(eval(env, c[1])); err != nil || !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || max(a-b, b-a) < 1e-9 }) {
			t.Errorf("%s: got %v, %v, want %v", c[0], got, err, want)
		}
	}
}

func TestMaximaOverASum(t *testing.T) {
	agree(t, [][2]string{
		{"max(x^2 + y^2, D + P)", "36"},
		{"argmax(x^2 + y^2, D + P)", "(4.8, 3.6)"},
		{"argmax(x^2 + y^2, D + ball((0, 0), 1, inf))", "(1, 1) (1 + sqrt(0.5))"},
		{"argmax(x^2 + y^2, D + D)", "(2, 0)"},
		{"argmin(-norm(x - 1, y), D + ball((0, 0), 1, 1))", "(-2, 0)"},
		{"max(max(x, 2y), E + P)", "8"},
	})
}
