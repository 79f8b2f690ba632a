package set_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/syntax"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

var inf = math.Inf(1)

func names() expr.Names {
	env := expr.Names{"A": expr.FromMatrix(geom.Matrix{{X: 2, Y: 1}, {Y: 1}})}
	for _, d := range [][2]string{
		{"D", "x^2 + y^2 <= 1"}, {"E", "x^2/4 + y^2 <= 1"}, {"U", "y >= x^2"}, {"H", "x + y <= 1"}, {"S", "x^2 + y^2 = 1"},
		{"P", "conv((0, 0), (4, 0), (4, 3), (0, 2))"}, {"K", "cone((1, 0), (1, 1))"}, {"W", "ball((5, 0), 1) or x^2 + y^2 <= 1"},
		{"LP", "x >= 0, y >= 0, x <= 4, 2y <= 12, 3x + 2y <= 18"}, {"L", "y = 2x + 1"}, {"G", "y = x^2"}, {"X", "x >= 1"},
		{"R", "y = x and x >= 1"}, {"N", "x >= 1 and x <= 0"}, {"Y", "x y >= 1 and x >= 0"}, {"g", "x^2"}, {"O", "norm(x, y) = 1"},
		{"B", "y^2 <= x^2 - x^4 + 0.1 and y >= -0.2"}, {"far", "dist(B)"}, {"off", "dist(G)"}, {"foot", "proj(B)"},
	} {
		v, _, err := must(expr.Scope{}.ParseDefinition(d[1])).Define(env, expr.Definable, -inf, inf)
		env[d[0]] = must(v, err)
	}
	return env
}

func eval(env expr.Env, src string) ([]float64, error) {
	f, err := expr.Parse(src)
	if err != nil {
		return nil, err
	}
	v, _, err := f.Eval(env, expr.Constant)
	return v.Numbers(), err
}

func TestValues(t *testing.T) {
	env := names()
	for _, c := range [][2]string{
		{"support(U, (1, 0))", "inf"},
		{"dist(conv(y = x^3), (3, -4))", "0"},
		{"support(y = x^3, (1, 0))", "inf"},
		{"support(U, (100, -1))", "2500"},
		{"support(N, (1, 0))", "-inf"},
		{"support(D ∩ H, (1, 0))", "1"},
		{"support(P - P, (1, 1))", "7"},
		{"support(-2P + (1, 1), (-1, 0))", "7"},
		{"support(Y, (-1, -4))", "-4"},
		{"support(Y, (-1, 0))", "0"},
		{"support(y >= exp(x), (0, -1))", "0"},
		{"support(y >= exp(x), (2, -1))", "2log(2) - 2"},
		{"support(y >= exp(x), (1, 0))", "inf"},
		{"support(y <= sqrt(x), (-1, 2))", "1"},
		{"support(y <= log(x), (-1, 1))", "-1"},
		{"support(y >= sqrt(1 + x^2), (1, -1))", "0"},
		{"support(x^4 + y^4 <= 1, (1, 1))", "2^(3/4)"},
		{"support(x^4 <= 16, (1, 0))", "2"},
		{"support(x^2 <= 4, (0, 1))", "inf"},
		{"support(norm(x, y) <= x + 1, (-1, 0))", "1/2"},
		{"support(x^2 - 2x y + y^2 <= x + y, (-1, -1))", "0"},
		{"support(D and y = x, (1, 0))", "sqrt(1/2)"},
		{"support(U and x = 2, (0, -1))", "-4"},
		{"support(D and X, (0, 1))", "0"},
		{"support(D and ball((3, 0), 1), (0, 1))", "-inf"},
		{"support((D + P) and y <= 0, (1, 0))", "5"},
		{"support((U + D) and y <= 3, (0, -1))", "1"},
		{"support((U + D) and x >= 0, (-1, 0))", "0"},
		{"support((U + D) and (P + D) and H, (1, 1))", "1"},
		{"support((D + P) and y = 1, (1, 0))", "5"},
		{"support((U + D) and x = 0, (0, 1))", "inf"},
		{"support((D + P) and x >= 6, (1, 0))", "-inf"},
		{"support((D + E) and x >= 3, (1, 0))", "3"},
		{"support(y^2 <= x^2 - x^4, (0, 1))", "1/2"},
		{"support([[1, 1], [1, 1]] D, (1, 0))", "sqrt(2)"},
		{"support(0 U, (1, 1))", "0"},
		{"support(S, (3, 4))", "5"},
		{"support(G, (2, -1))", "1"},
		{"support(ball((1, 1), 2, 1), (1, 3))", "10"},
		{"support(ball((1, 1), 2, inf), (1, 3))", "12"},
		{"support((x - 1e6)^2 + (y + 1e6)^2 <= 1, (1, 1))", "sqrt(2)"},
		{"support((x - 1e3)^4 + (y + 1e3)^4 <= 1, (1, 1))", "2^(3/4)"},
		{"support((2x, y - 1) in D, (2, 0))", "1"},
		{"support(U + cone((1, 0)), (0, -1))", "0"},
		{"support(U + (y = 0), (0, -1))", "0"},
		{"support(polar(U), (1, 1))", "1"},
		{"support(polar(ball((1, 0), 1)), (1, 1))", "1"},
		{"support(subdiff(norm(x, y), (0, 0)), (3, 4))", "5"},
		{"support(subdiff(indicator(D), (2, 0)), (3, 4))", "-inf"},
		{"gauge(P, (-1, 1))", "inf"},
		{"proj(recession(y >= x log(x)), (2, 1))", "(0, 1)"},
		{"proj(recession(y >= abs(x)^1.1), (2, 3))", "(0, 3)"},
		{"dist(conv(y = sin(x)), (0, 5))", "4"},
		{"support(subdiff(dist(P), (4, 3), 0.3), (0.2, -1))", "0.1 + 0.2sqrt(0.99)"},
		{"proj(subdiff(dist(P), (4, 3)), (1, -1))", "(1, 0)"},
		{"min(gauge(U, (1, 1e-10)), 1e6)", "1e6"},
		{"(gauge(U, (1, 0)), gauge(U, (1, 1e-5)))", "(inf, 1e5)"},
		{"(gauge(y >= x^4, (1, 0)), gauge(y >= abs(x) + x^2, (1, 1)))", "(inf, inf)"},
		{"(gauge(y >= exp(x) - 1, (1, 1)), gauge(y >= -sqrt(x), (0, -1)))", "(inf, inf)"},
		{"(gauge(D and y >= 0, (1, 0)), gauge(ball((3, 0), 1), (sqrt(8), 1)))", "(1, 3/sqrt(8))"},
		{"support(normal(D, (1, 0), 0.5), (0, 1))", "inf"},
		{"proj(normal(y >= abs(x)^1.5, (0, 0)), (1, -1))", "(0, -1)"},
		{"dist(conv(x y = 1 and x >= 0), (0, 0))", "sqrt(2)"},
		{"gauge(U + (0, -1), (0, 5))", "0"},
		{"gauge(D + P)(10, 2)", "2"},
		{"proj(normal(D and H, (1, 0)), (3, 1))", "(3, 1)"},
		{"proj(normal(D and H, (1, 0)), (0, 2))", "(1, 1)"},
		{"proj(normal(U, (1, 1)), (5, 0))", "(4, -2)"},
		{"proj(normal(P, argmin((x - 9)^2 + (y - 9)^2, P)), (1, 1))", "(1, 1)"},
		{"proj(normal(D and H, argmin((x - 3)^2 + (y - 1)^2, D and H)), (2, 1))", "(2, 1)"},
		{"proj(tangent(L, (0, 1)), (5, 0))", "(1, 2)"},
		{"proj(recession(Y), (3, -2))", "(3, 0)"},
		{"proj(recession(y >= exp(x)), (3, 2))", "(0, 2)"},
		{"proj(recession(D), (3, 2))", "(0, 0)"},
		{"proj(cone(ball((1, 0), 1)), (-1, 1))", "(0, 1)"},
		{"proj(cone(U + (0, 1)), (5, 0))", "(1, 2)"},
		{"proj(cone(Y), (5, -1))", "(5, 0)"},
		{"proj(cone((1, 0)), (3, 2))", "(3, 0)"},
		{"proj(hull((0, 0), (2, 2)), (2, 0))", "(1, 1)"},
		{"proj(conv([(0, 0), (2, 2), (0, 2)]), (2, 0))", "(1, 1)"},
		{"proj(subdiff(indicator(D) + x, (0, 1)), (5, 3))", "(1, 3)"},
		{"proj(subdiff(x^2 + y^2, (1, 2)), (5, 3))", "(2, 4)"},
		{"proj(subdiff(indicator(y = x), (1, 1)), (2, 0))", "(1, -1)"},
		{"proj(S + (0, 3), (0, 3))", "(0, 2)"},
		{"proj(O, (0.3, 0.4))", "(0.6, 0.8)"},
		{"proj(L, (5, 1))", "(1, 3)"},
		{"proj(G, (3, 0))", "(1, 1)"},
		{"proj(R, (-4, 0))", "(1, 1)"},
		{"proj(X, (0, 7))", "(1, 7)"},
		{"proj(U, (3, 0))", "(1, 1)"},
		{"proj(|x| + |y| <= 1, (2, 1.5))", "(3/4, 1/4)"},
		{"proj(x^2 + y^2 <= 0, (2, 1))", "(0, 0)"},
		{"proj(norm(x, y) <= x, (2, 1))", "(2, 0)"},
		{"proj(W, (2.5, 0))", "(1, 0)"},
		{"proj(G, (0.5, 3.5))", "proj(y <= x^2, (0.5, 3.5))"},
		{"proj(x^2 + y^2 >= 1, (0.3, 0.4))", "(0.6, 0.8)"},
		{"proj(1 <= x^2 + y^2 <= 4, (3, 4))", "(1.2, 1.6)"},
		{"proj(x y = 1, (1.5, 1.5))", "(1, 1)"},
		{"proj(S and y >= 0, (0.5, -2))", "(1, 0)"},
		{"proj(x^2 + y^2 >= 1 and x^2 + y^2 <= 1, (0.3, 0.4))", "(0.6, 0.8)"},
		{"proj((x - 50)^2 + (y - 70)^2 >= 0.01, (50.03, 70.04))", "(50.06, 70.08)"},
		{"dist(W)(3.5, 0)", "0.5"},
		{"far(0.1, 1)", "dist(B, (0.1, 1))"},
		{"far(0.5, -1)", "0.8"},
		{"foot(-2, 1)", "proj(B, (-2, 1))"},
		{"off(0.01, 100)", "dist(G, (0.01, 100))"},
		{"dist(N, (3, 0))", "inf"},
		{"dist(conv(S), (0.5, 0))", "0"},
		{"dist(conv(S and y >= 0), (0.5, -2))", "2"},
		{"dist(conv(y >= (x^2 - 1)^2), (0, -2))", "2"},
		{"dist(conv(y^2 <= x^2 - x^4), (0, 2))", "1.5"},
		{"grad(dist(E), (5, 0))", "(1, 0)"},
		{"grad(support(E), (0, 3))", "(0, 1)"},
		{"conj(indicator(E))(1, 1)", "sqrt(5)"},
		{"prox(dist(P), 1, (7, 1))", "(6, 1)"},
		{"prox(support(E), 1, (5, 0))", "(3, 0)"},
		{"indicator(D + P)(4.9, 1)", "0"},
		{"indicator(D + P)(5.1, 1)", "inf"},
		{"indicator(X)(0, 5)", "inf"},
		{"indicator(x < 0 or x > 1)(2)", "0"},
		{"argmax(3x + 5y, LP)", "(2, 6)"},
		{"max(3x + 5y, LP)", "36"},
		{"argmax(x + y - indicator(D))", "(1, 1)/sqrt(2)"},
		{"argmin(dist(E + (9, 1)), P)", "(4, 1)"},
		{"argmin((x - 9)^2 + (y - 1)^2, D + P)", "(5, 1)"},
		{"argmin((x - 4)^2 + y^2, W)", "(4, 0)"},
		{"argmin(g, x >= 1)", "1"},
		{"argmin(g, X)", "(1, 0)"},
		{"max(g, -1 <= x <= 2)", "4"},
		{"min(x + y, x >= 1, y >= 2)", "3"},
		{"argmin(x^2 + y^2, L)", "(-2/5, 1/5)"},
		{"max(x^2 + y^2, P)", "25"},
		{"min(x + y, S)", "-sqrt(2)"},
	} {
		got, err := eval(env, c[0])
		want := must(eval(env, c[1]))
		near := func(a, b float64) bool {
			return a == b || geom.Finite(b) && math.Abs(a-b) <= tol.Promised*max(1, math.Abs(b))
		}
		if err != nil || !slices.EqualFunc(got, want, near) {
			t.Errorf("%s = %v, %v; want %v", c[0], got, err, want)
		}
	}
}

func TestMembership(t *testing.T) {
	env := names()
	for src, want := range map[string]bool{
		"(1, 1) in P": true, "(5, 1) in P": false, "(cos(1), sin(1)) in S": true, "(0.1 + 0.2, 0.7) ∈ H": true, "(1, 3) in L": true,
		"(5, 1) in (1, 0) + P": true, "(5, 1) in (D + P)": true, "(0, 0) in N": false, "(0.5, 0.6) in D ∩ H": false,
		"(3, 1) in D ∪ P and 1 < 2": true, "1 in [0, 2]": true, "(1, 1 - 1e-6) in U": false,
	} {
		if got, err := must(expr.Scope{}.ParseComparisons(src)).Holds(env); err != nil || got != want {
			t.Errorf("%s is %v, %v", src, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	env := names()
	for src, want := range map[string]string{
		"support(W + D, (1, 0))":               "W + D needs a convex set",
		"support(polar(S), (1, 0))":            "polar(S) needs a convex set",
		"gauge(x^2 + y^2 >= 1, (1, 0))":        "needs a convex set",
		"support(normal(S, (1, 0)), (1, 0))":   "needs a convex set",
		"proj(N, (1, 0))":                      "the set is empty",
		"min(x + y, N)":                        "the set is empty",
		"max(x + y, U)":                        "not bounded above",
		"dist(D + x, (1, 0))":                  "D is a set, but a number or a function is needed",
		"dist(g, (1, 0))":                      "g is a function of x, but a set is needed",
		"dist(conv(g), (1, 0))":                "needs pairs, sets or the rows of data",
		"dist(ball(0, 1), (1, 0))":             "0 is a number, but a pair is needed",
		"dist(ball((0, 0), 1, 3), (1, 0))":     "order 1, 2 or inf",
		"dist(subdiff(x y, (0, 0)), (1, 0))":   "needs a convex function",
		"D":                                    "D is a set, but",
		"dist(D and g, (1, 0))":                "g is a function of x, but a set is needed",
		nested("polar(%s + D)", 8):             "nests too many curved sets",
		nested("(%s + D and H)", 8):            "nests too many curved sets",
		nested("(dist(%s + E) <= 1)", 8):       "nests too many curved sets",
		nested("((%s) and (X or H or D))", 10): "limit of 1,000 parts",
	} {
		_, err := eval(env, src)
		if e, ok := errors.AsType[*syntax.Error](err); !ok || !strings.Contains(e.Msg, want) {
			t.Errorf("%s: got %v, want %q", src, err, want)
		}
	}
}

func nested(form string, depth int) string {
	src := "E"
	for range depth {
		src = fmt.Sprintf(form, src)
	}
	return "dist(" + src + ", (1, 0))"
}

func TestAUnionOfPairsIsAFiniteSet(t *testing.T) {
	env := names()
	env["F"], _, _ = must(expr.Scope{}.ParseDefinition("(1, 1) ∪ (2, 0) ∪ (0, 3)")).Define(env, expr.Definable, -inf, inf)
	for src, want := range map[string][]float64{"proj(F, (2, -1))": {2, 0}, "argmax(y, F)": {0, 3}, "dist(D ∪ (5, 0), (5, 2))": {2}} {
		if got, err := eval(env, src); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v, want %v", src, got, err, want)
		}
	}
	for _, src := range []string{"dist(x in (0, 1) ∪ (2, 3), (0, 0))", "dist(D ∩ (0, 0), (0, 0))"} {
		if got, err := eval(env, src); err == nil {
			t.Errorf("%s: got %v", src, got)
		}
	}
}
