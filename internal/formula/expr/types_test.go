package expr

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"figgen/internal/formula/function"
	"figgen/internal/geom"
)

// typedEnv has the pairs p and u, the matrices A and B, and some definitions in order.
func typedEnv(t testing.TB, definitions ...[2]string) *sceneEnv {
	t.Helper()
	env := newEnv(t, "f = x^2 + 3x y + y^4", "g = abs(x)")
	env.others["u"] = FromPair(geom.Pt(1, 1))
	env.others["A"] = FromMatrix(geom.Matrix{{X: 2, Y: 1}, {X: 0, Y: 1}})
	env.others["B"] = FromMatrix(geom.Matrix{{X: 1, Y: 2}, {X: 3, Y: 4}})
	for _, d := range definitions {
		f, err := env.scope().Parse(d[1])
		if err == nil {
			env.others[d[0]], _, err = f.Define(env, Definable, -inf, inf)
		}
		if err != nil {
			t.Fatalf("%s: %v", d[1], err)
		}
	}
	return env
}

func (e *sceneEnv) constant(src string) (Value, error) {
	f, err := e.scope().Parse(src)
	if err != nil {
		return Value{}, err
	}
	v, _, err := f.Eval(e, Constant)
	return v, err
}

func (e *sceneEnv) checkConstants(t *testing.T, cases map[string][]float64) {
	t.Helper()
	for src, want := range cases {
		v, err := e.constant(src)
		if err != nil || !slices.EqualFunc(v.Numbers(), want, func(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }) {
			t.Errorf("%s: got %v, %v, want %v", src, v.Numbers(), err, want)
		}
	}
}

func TestMatrices(t *testing.T) {
	typedEnv(t).checkConstants(t, map[string][]float64{
		"[[1, a], [s, 4]]": {1, 3, 0.5, 4}, "[p, u]": {3, 4, 1, 1}, "A p": {10, 4}, "A(1, 2)": {4, 2}, "A*p/2": {5, 2},
		"A B": {5, 8, 3, 4}, "B A": {2, 3, 6, 7}, "A + B": {3, 3, 3, 5}, "a A - B/2": {5.5, 2, -1.5, 1}, "-A": {-2, -1, 0, -1},
		"A'": {2, 0, 1, 1}, "A''": {2, 1, 0, 1}, "A' u": {2, 2}, "A'(1, 1)": {2, 2}, "A'*u": {2, 2}, "A'A": {4, 2, 2, 2}, "(A B)' u": {8, 12}, "(A B)'*u": {8, 12},
		"inv(A) u": {0, 1}, "inv(A)(1, 1)": {0, 1}, "inv(A)'": {0.5, 0, -0.5, 1}, "inv([[0, 2], [4, 0]])": {0, 0.25, 0.5, 0}, "np.linalg.inv(A) A": {1, 0, 0, 1},
		"det(B)": {-2}, "det B": {-2}, `\det(A)`: {2}, "det([[1, 2], [2, 4]])": {0}, "inv(1e-100 A) u": {0, 1e100},
		"dot(p, A p)": {46}, "s A B u": {6.5, 3.5},
	})
}

func TestMatrixIdentities(t *testing.T) {
	random, env := rand.New(rand.NewPCG(1, 2)), typedEnv(t)
	pair := func() geom.Point { return geom.Pt(float64(random.IntN(9)-4), float64(random.IntN(9)-4)) }
	for range 50 {
		a, p := geom.Matrix{pair(), pair()}, pair()
		env.others["A"], env.others["p"] = FromMatrix(a), FromPair(p)
		env.checkConstants(t, map[string][]float64{
			"A p": {a.Apply(p).X, a.Apply(p).Y}, "(A B)' - B' A'": {0, 0, 0, 0}, "det(A B) - det(A) det(B)": {0}, "dot(A p, u) - dot(p, A' u)": {0},
		})
		if _, err := env.constant("inv(A)"); (err != nil) != (a.Det() == 0) {
			t.Errorf("the inverse of %v: %v", a, err)
		} else if err == nil {
			env.checkConstants(t, map[string][]float64{"inv(A) A": {1, 0, 0, 1}})
		}
	}
}

func TestMaps(t *testing.T) {
	env := typedEnv(t, [][2]string{
		{"T", "(-y, x)"}, {"L", "A (x, y)"}, {"S", "2T - (x, y) + p"}, {"TL", "T(L)"}, {"AT", "A T"}, {"axis", "(x, 0)"}, {"wind", "(1, 0)"}, {"H", "T(u, v) = (v, u^2)"},
		{"circle", "(cos(x), sin(x))"}, {"fA", "f(A (x, y))"}, {"form", "dot((x, y), B (x, y))"}, {"speed", "norm(T)"}, {"J", "[[x, 1], [0, y]]"}, {"back", "A' (x, y)"},
	}...)
	env.checkConstants(t, map[string][]float64{
		"T(p)": {-4, 3}, "T(1, 2)": {-2, 1}, "T(T(u))": {-1, -1}, "L(p)": {10, 4}, "S(u)": {0, 5}, "TL(p)": {-4, 10}, "AT(p)": {-5, 3}, "axis(p)": {3, 0},
		"wind(p)": {1, 0}, "H(p)": {4, 9}, "circle(0)": {1, 0}, "fA(u)": {19}, "f(T(u))": {-1}, "form(u)": {10}, "speed(p)": {5}, "back(u)": {2, 2},
		"J(p)": {3, 1, 0, 4}, "J'(p)": {3, 0, 1, 4}, "inv(J(p)) (4, 4)": {1, 1}, "argmin(‖L - p‖^2)": {-0.5, 4}, "max(dot(circle, (0, 2)) - indicator(0, 1))": {2 * math.Sin(1)},
		"prox(g, 1, 3)": {2}, "prox(g, 1, a) (2)": {4},
	})
}

func TestDerivativesAndRoots(t *testing.T) {
	env := typedEnv(t, [][2]string{
		{"R", "(1 - x)^2 + 100(y - x^2)^2"}, {"down", "-grad(f)"}, {"H", "hess(f)"}, {"newton", "(x, y) - inv(H) grad(f)"},
		{"kinked", "abs(x) + 2abs(y)"}, {"K", "grad(kinked)"}, {"flat", "grad(2x + 3y)"}, {"steepness", "norm(grad(f))"}, {"q", "dot((x, y), B (x, y))"},
	}...)
	env.checkConstants(t, map[string][]float64{
		"grad(R, (-1.2, 1))": {-215.6, -88}, "hess(R, (-1.2, 1)) u": {1810, 680}, "grad(R)(-1.2, 1)": {-215.6, -88}, "grad(R, argmin(‖(x, y) - u‖^2))": {0, 0},
		"grad(abs(x) + 2abs(y), (0, 1))": {0, 2}, "K(0, 1)": {0, 2}, "K(0, 0)": {0, 0}, "grad(x^2 + y^2 + indicator(x >= 1), u)": {2, 2},
		"down(u)": {-5, -7}, "H(u)": {2, 3, 3, 12}, "hess(f)(u)'": {2, 3, 3, 12}, "det(hess(f, u))": {15}, "flat(p)": {2, 3}, "steepness(u)": {math.Sqrt(74)},
		"newton(u)": {-1.6, 1 + 1.0/15}, "u - inv(hess(f, u)) grad(f, u)": {-1.6, 1 + 1.0/15}, "hess(q, p) - B - B'": {0, 0, 0, 0},
		"grad(f(A (x, y)), u) - A' grad(f, A u)": {0, 0}, "grad(x1^2, p)": {6, 0}, "argmin(dot(grad(f, (x, 0)), u)^2 + x)": {-0.02},
		"grad(x^3, 2)": {12}, "hess(x^3, 2)": {12}, "grad(g, 0)": {0}, "grad(x + indicator(1, 2), 1)": {1}, "hess(x^2)(5)": {2},
		"root(x^3 - 2x - 5, 0, 3)": {2.0945514815423265}, "root(sin(x), 1, inf)": {math.Pi}, "root(g - 1, -a, a)": {-1}, "root(f(x, 1) - 5, 0, 9)": {1},
	})
	checkRefusals(t, func(src string) error { _, err := env.constant(src); return err }, []refusal{
		{"grad(f(p))", "f(p)", "f(p) is a number, but a function is needed", "grad(f, p)"},
		{"grad f(p)", "grad", "needs its arguments in parentheses", ""},
		{"grad(down, p)", "down", "is a map", ""},
		{"grad(f, 1)", "grad(f, 1)", "one argument to a function of two", ""},
		{"grad(f, 1, 2)", "grad(f, 1, 2)", "cannot take 3 arguments", "grad(g, p)"},
		{"grad(log(x) + y, (-1, 0))", "*", "does not exist", ""},
		{"root(f, 0, 1)", "f", "is a function of two variables", "slice"},
		{"root(x^2 + 1, 0, inf)", "root(x^2 + 1, 0, inf)", "does not exist", ""},
	})
}

func TestAConstantDefinitionHasDerivatives(t *testing.T) {
	env := typedEnv(t, [2]string{"flat", "3"})
	for _, src := range []string{"grad(flat, 2)", "hess(flat, 2)", "root(flat - 3, 0, 1)"} {
		f, err := Parse(src)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := f.Number(env); err != nil || got != 0 {
			t.Errorf("%s: got %v, %v, want 0", src, got, err)
		}
	}
}

func TestWrongTypes(t *testing.T) {
	env := typedEnv(t, [2]string{"T", "(-y, x)"})
	checkRefusals(t, func(src string) error { _, err := env.constant(src); return err }, []refusal{
		{"1 - A", "A", "A is a matrix, but a number or a function is needed", "A11"},
		{"A + p", "p", "p is a pair, but a matrix is needed", ""},
		{"p A", "A", "A is a matrix, but a number or a function is needed", "A p"},
		{"p(2)", "p", "p is a pair", "p1 and p2"},
		{"T T", "T", "T is a map", "T(S)"},
		{"2/A", "A", "A is a matrix, but a number or a function is needed", ""},
		{"A^2", "A", "is a matrix", "inv(A)"},
		{"sin(T)", "T", "T is a map, but a number or a function is needed", "T(p)"},
		{"conj(T)(1)", "T", "is a map", ""},
		{"inv(a)", "a", "a is a number, but a matrix is needed", "1/a"},
		{"det(p)", "p", "p is a pair, but a matrix is needed", ""},
		{"p' A p", "p", "is a pair", "dot(p, A p)"},
		{"f'(p)", "f", "is a function of two variables", "grad(g)"},
		{"f(A)", "A", "is a matrix", ""},
		{"T(A)", "A", "is a matrix", ""},
		{"T(1)", "T(1)", "one argument to a function of two", ""},
		{"norm(A)", "A", "is a matrix", ""},
		{"T", "T", "T is a map, but a number, a pair or a matrix is needed", "T(p)"},
		{"grad(f)", "grad(f)", "is a map", "grad(f, p)"},
		{"[[1,2],[3,4,5]]", "[3,4,5]", "a list of more than two", "a matrix two pairs"},
		{"[[1,2],[3,4],[5,6]]", "[1,2]", "is a pair", "a matrix two pairs"},
		{"[2 1; 0 1]", "1", "an operator is missing", "by rows"},
		{"Aᵀ p", "ᵀ", "no meaning", "A'"},
		{`A^\top p`, `\top`, "not a TeX command", "A'"},
		{"A.T", "A.T", "unknown name", "A'"},
		{"∇f(p)", "∇", "no meaning", "grad(g)"},
		{"hessian(f, p)", "hessian", "unknown name", "hess(g)"},
		{"[A, B]", "A", "is a matrix", ""},
		{"A (1, 2, 3)", "(1, 2, 3)", "a list of more than two", ""},
		{"norm((1, 2, 3) + (1, 2, 3, 4))", "(1, 2, 3) + (1, 2, 3, 4)", "different lengths", ""},
		{"inv([[0.1, 0.2], [0.3, 0.6]])", "*", "singular", ""},
		{"inv(0A)", "inv(0A)", "singular", ""},
		{"det(1e200 B)", "det(1e200 B)", "overflows", ""},
		{"h(t) = moreau(g, t)", "t", "is a function of t", ""},
	})
}

// Every row must cope with every type in every place: by a value of some type, or by an error with a place.
func TestNoRowTakesAWrongTypeSilently(t *testing.T) {
	env := typedEnv(t, [2]string{"T", "(-y, x)"}, [2]string{"J", "[[x, 1], [0, y]]"}, [2]string{"w", "x^2 + y^2"})
	operands := []string{"s", "g", "w", "p", "T", "A", "J", "(1, 2, 3)"}
	sources := []string{}
	for _, a := range operands {
		sources = append(sources, "-"+a, a+"'", "|"+a+"|")
		for _, b := range operands {
			sources = append(sources, a+" + "+b, a+"*"+b, a+"/"+b, a+"^"+b, a+"("+b+")", a+"'("+b+")", "["+a+", "+b+"]")
		}
		for name, w := range words {
			if w.Least == 1 {
				sources = append(sources, name+"("+a+")")
			}
			for _, b := range operands {
				if w.Most > 1 || w.PointLast {
					sources = append(sources, name+"("+a+", "+b+")", name+"("+a+", "+b+", 1)")
				}
			}
		}
	}
	values := 0
	for _, src := range sources {
		env.budget = function.Budget{}
		f, err := env.scope().Parse(src)
		if err == nil {
			var v Value
			if v, _, err = f.Eval(env, ^Type(0)); err == nil && v.Type().String() != "" {
				values++
			}
		}
		checkPlace(t, src, err)
	}
	if values < 200 || values > len(sources)/4 {
		t.Errorf("%d of %d formulas have a value", values, len(sources))
	}
}

// BenchmarkEvalAgain evaluates the steps of an iteration, whose names change.
func BenchmarkEvalAgain(b *testing.B) {
	for name, src := range map[string]string{"number": "0.8s - a/2 + 1", "pair": "0.8p - 0.01u", "matrix": "p - s inv(A) u", "value": "f(p)", "gradient": "0.8u - 0.01grad(f, p)"} {
		b.Run(name, func(b *testing.B) {
			env := typedEnv(b)
			f, _ := Parse(src)
			b.ReportAllocs()
			for b.Loop() {
				env.budget = function.Budget{}
				if _, _, err := f.Eval(env, Constant); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
