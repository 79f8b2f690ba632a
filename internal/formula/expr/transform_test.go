package expr_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
)

// evaluated returns the numbers of the last of some formulas. Each before it is a definition, as "name: formula".
func evaluated(text string) ([]float64, error) {
	names := expr.Names{}
	scope := expr.Scope{Own: func(name string) bool { _, ok := names[name]; return ok }}
	lines := strings.Split(text, "; ")
	for _, line := range lines[:len(lines)-1] {
		name, source, _ := strings.Cut(line, ": ")
		f, err := scope.Parse(source)
		if err == nil {
			names[name], _, err = f.Define(names, expr.Definable, math.Inf(-1), math.Inf(1))
		}
		if err != nil {
			return nil, err
		}
	}
	f, err := scope.Parse(lines[len(lines)-1])
	if err != nil {
		return nil, err
	}
	v, _, err := f.Eval(names, expr.Constant)
	return v.Numbers(), err
}

// checkAgree checks formulas against others, which are worked out by hand.
func checkAgree(t *testing.T, pairs [][2]string) {
	t.Helper()
	for _, pair := range pairs {
		got, err := evaluated(pair[0])
		want, other := evaluated(pair[1])
		if err != nil || other != nil || len(got) != len(want) {
			t.Errorf("%s = %v, %v; want %v, %v", pair[0], got, err, want, other)
			continue
		}
		for i, w := range want {
			if got[i] != w && !(math.Abs(got[i]-w) <= 1e-6*max(1, math.Abs(w)) && !math.IsInf(w, 0)) {
				t.Errorf("%s = %v, want %v", pair[0], got, want)
			}
		}
	}
}

func TestTransformsInThePlane(t *testing.T) {
	const lse = "g: conj(log(exp(x) + exp(y))); "
	checkAgree(t, [][2]string{
		{"conj(x^2 + x y + y^2 + 3x - 1)(1, 2)", "-min(x^2 + x y + y^2 + 3x - 1 - x - 2y)"},
		{lse + "(g(0.25, 0.75), g(0.1, 0.9))", "(-0.5623351446188083, 0.1log(0.1) + 0.9log(0.9))"},
		{lse + "(g(0.5, 0.6), g(-0.1, 1.1))", "(inf, inf)"},
		{lse + "(g(1, 0), g(0, 1))", "(0, 0)"},
		{"g: conj(indicator(abs(x) + abs(y) <= 1)); h: g(x, 1); (lower(h, 0)(1), upper(h, 0)(1))", "(0, 1)"},
		{lse + "h: g(x, 0.3); (argmin(h), min(h))", "(0.7, 0.3log(0.3) + 0.7log(0.7))"},
		{"g: conj((x + 3y)^2/2); h: g(x, 0.7); argmin(h)", "0.7/3"},
		{"g: conj(norm(x, y)); h: g(x, 1); (h(0), h(0.01))", "(0, inf)"},
		{lse + "argmin(g)", "(0.5, 0.5)"},
		{"g: conj(norm(x, y)); (g(0.6, 0.8), g(0.6, 0.80001))", "(0, inf)"},
		{"g: conj(norm(x - 1000, y) + 1); (g(cos(1), sin(1)), g(0.1, 0.2))", "(1000cos(1) - 1, 99)"},
		{"g: conj(sqrt(1 + x^2 + y^2)); (g(0.6, 0.8), g(0.3, 0.4))", "(0, -sqrt(0.75))"},
		{"g: conj(max(x, y, 0)); (g(0.3, 0.7), g(0.4, 0.7))", "(0, inf)"},
		{"g: conj((0.3x - 0.7y)^2); (g(0.6, -1.4), g(0.6, -1.3))", "(1, inf)"},
		{"g: conj(x^2/y + indicator(y >= 0)); (g(2, -1.5), g(2, -0.9))", "(0, inf)"},
		{"g: conj(x^2/y + indicator(y >= 0)); (g(2, -1), g(0, 0))", "(0, 0)"},
		{"g: conj(-log(x) - log(x + y)); (g(-3, -1), g(-1, -1))", "(-2 - log(2), inf)"},
		{"g: conj(exp(x + y) + (x - y)^2); (g(1, -1), g(1, 1))", "(0.25, -1)"},
		{"g: conj(indicator(x^2 + y^2 <= 1)); (g(3, 4), g(0, 0))", "(5, 0)"},
		{"g: conj(indicator(y >= x^2)); (g(2, -1), g(1, 1))", "(1, inf)"},
		{"g: conj(abs(x) + exp(y)); (g(1, 1), g(1.1, 1))", "(-1, inf)"},
		{"g: conj(x^2 + 0y); (g(2, 0), g(2, 1))", "(1, inf)"},
		{"grad(conj((x^2 + y^2)^2/4), (8, 0))", "(2, 0)"},
		{"hess(conj((x^2 + y^2)^2/4), (8, 0))", "[[1/12, 0], [0, 1/4]]"},
		{"grad(conj(indicator(abs(x) + abs(y) <= 1)), (1, 1))", "(0.5, 0.5)"},
		{"conj(conj(norm(x, y) + x y/2 + x^2 + y^2) + 0x)(1, 2)", "sqrt(5) + 6"},
		{"moreau(abs(x) + abs(y), 2)(3, 1)", "2.25"},
		{"argmin(conj(norm(x, y) + 3x + (x^2 + y^2)^2))", "(2, 0)"},
		{"argmin(moreau(max(norm(x - 3, y - 4), 1), 1))", "(2.4, 3.2)"},
		{"argmin(moreau(norm(x - 1, y - 2), 1))", "(1, 2)"},
		{"conj(moreau(norm(x, y), 2))(0.3, 0.4)", "0.25"},
		{"conj(moreau(norm(x, y), 2) + 0x)(0.3, 0.4)", "0.25"},
		{"g: moreau(norm(x, y), 1); h: g(x, 0); (h'(0.5), conj(h)(0.5))", "(0.5, 0.125)"},
		{"T: prox(max(x, y), 1); T(1, 0.5)", "(0.25, 0.25)"},
		{"T: prox(abs(x) + y^2, 1); T(3, 3)", "(2, 1)"},
		{"infconv(norm(x, y), indicator(x^2 + y^2 <= 1))(3, 4)", "4"},
		{"grad(infconv(norm(x, y), indicator(x^2 + y^2 <= 1)), (3, 4))", "(0.6, 0.8)"},
		{"g: infconv(indicator(x^2 + y^2 <= 1), indicator(abs(x) <= 1, y = 0)); (g(0.5, 1), g(2, 0.1))", "(0, inf)"},
		{"infconv(x^2 + y^2, abs(x + y) + abs(x - y))(3, 0)", "5"},
		{"g: recession(exp(x)); (g(-1), g(1))", "(0, inf)"},
		{"recession(log(exp(x) + exp(y)))(1, 2)", "2"},
		{"recession(sqrt(1 + x^2 + y^2) + x)(3, 4)", "8"},
		{"g: recession((x - y)^2 + x); (g(-2, -2), g(1, 2))", "(-2, inf)"},
		{"g: recession(indicator(y >= x^2) + y); (g(0, 2), g(0.1, 2))", "(2, inf)"},
	})
}

func TestMinimisingOut(t *testing.T) {
	const (
		value = "V: min_u((u - 2)^2 + indicator(u^2 - 1 <= x)); "
		dual  = "Q: min_{u,v}(u^2 + v^2 + x (1 - u - v)); "
	)
	checkAgree(t, [][2]string{
		{value + "(V(0), V(-2))", "(1, inf)"},
		{value + "(V'(0), V(-1))", "(-1, 4)"},
		{value + "(conj(V)(-1), argmin(V + x))", "(-1, 0)"},
		{value + "(tangent(V, 0)(2), upper(V, 0)(0))", "(-1, -1)"},
		{dual + "(argmax(Q), max(Q))", "(1, 0.5)"},
		{"M: min_y(x^2 + x y + y^2); M(2)", "3"},
		{"f: x^2 + x y + y^2; M: min_y(f); A: argmin_y(f); (M(2), A(2))", "(3, -1)"},
		{"f: x^2 + x y + y^2; F: F(x, s) = sup_y(s y - f); F(1, 3)", "0"},
		{"g: exp(x); F: max_u(x g'(u) + u e - u g'(u)); (F(1), max_u(3exp(u) - u exp(u)))", "(e, e^2)"}, // Fitzpatrick's function, which is x s on the graph
		{"g: cosh(x); F: max_u(x g'(u) + u sinh(2) - u g'(u)); (F(2), max_u(2sinh(u) + u sinh(2) - u sinh(u)))", "(2sinh(2), 2sinh(2))"},
		{"min_y: 3; 2min_y(1)", "6"},
		{"(min_u(u^4 - 3u^2 + u), argmin_u(u^4 - 3u^2 + u))", "(min(x^4 - 3x^2 + x), argmin(x^4 - 3x^2 + x))"},
		{"(min_u(exp(u)), inf_u(u))", "(0, -inf)"},
		{"(min_u(indicator(u^2 <= -1)), sup_u(log(u)))", "(inf, inf)"},
		{"(min_u(1/u), min_u(sin(u)/u))", "(-inf, -0.21723362821122166)"},
		{"(min_u(log(u - 0.3) + u^2), max_u(1/(u^2 - 2)^2))", "(-inf, inf)"},
		{"p: min_{u,v}(exp(-u) + indicator(u^2/v <= x, v >= 0)); (p(0), p(1))", "(1, 0)"}, // a duality gap
		{"(min_u(sqrt(1 + u^2) - u), min_u(u log(u)))", "(0, -1/e)"},
		{"(argmin_u((u^2 - 1)^2), argmin_u(max(abs(u - 5), 2)))", "(1, 3)"},
		{"(argmax_u(u - indicator(u^2 <= 2)), max_u(sin(u)))", "(sqrt(2), 1)"},
		{"argmin_{u,v}((u - 1)^2 + (v - 2)^2 + indicator(u + v = 1))", "(0, 1)"},
		{`\inf_{\lambda}\left( (\lambda - 1)^2 + 2 \right) + \sup_u \{ 1 - u^2 \}`, "3"},
		{`(\arg\min_{u}((u - 1)^2), \operatorname*{arg\,max}_{t}(-|t - 2|))`, "(1, 2)"},
		{"(min_x((x - 1)^2 + 2), argmin_x((x - 1)^2))", "(2, 1)"},
		{"q: min_u(u + x (1 - u)); (q(1), q(0.5))", "(1, -inf)"},
		{"q: min_u(u^2 + 1 + x (u - 2)(u - 4)); (argmax(q), q(-2))", "(2, -inf)"},
		{"q: min_u(u^2 + 1 + x (u - 2)(u - 4)); (q(-1), q(0))", "(-inf, 1)"},
		{"q: min_{u,v}(u + v + x (u^2 + v^2 - 2)); (max(q), q(-1))", "(-2, -inf)"},
		{"q: min_u(u^4 - 2u^2 + x u); (q'(0), argmax(q))", "(0, 0)"},
		{"q: min_u(u^4 - 2u^2 + x u); (lower(-q, 0)(0), upper(-q, 0)(0))", "(-1, 1)"},
		{"p: min_{u,v}(-u - 2v + indicator(u >= 0, 0 <= v <= 1, u + v <= x)); (lower(p, 0)(1), upper(p, 0)(1))", "(-2, -1)"},
		{"p: min_{u,v}(u^2 + v^2 + indicator(u + 2v = x)); (p(5), p'(5))", "(5, 2)"},
		{"p: min_u(u^4 - 2u^2 + indicator(u >= x)); (p(0.5), p(2))", "(-1, 8)"},
		{"p: min_u(u + indicator(u^2 >= 1, u >= x)); (p(-1), p(0))", "(-1, 1)"},
		{"p: min_u(-log(u) + indicator(u <= x)); (p(0), p(1))", "(inf, 0)"},
		{"p: min_u(u^2 + indicator(abs(u - 1000) + abs(x - 1000) <= 0.01)); (p(1000), p(1000.02))", "(999.99^2, inf)"},
		{"g: cos(x); e1: min_u(g(u) + (u - x)^2/4); (e1(1), e1(7))", "(moreau(cos(x), 2)(1), moreau(cos(x), 2)(7))"},
		{"a: argmin_u(abs(u) + (u - x)^2/2); (a(3), a'(3))", "(2, 1)"},
		{"F: sup_u(x u + u y - u^2); (F(1, 2), F(1, 1))", "(2.25, 1)"},
		{"f: x^4/4; F: sup_u(x f'(u) + u y - u f'(u)); (F(2, 8), F(0, 4))", "(16, 3)"},
		{"f: abs(x); F: sup_u(x f'(u) + u y - u f'(u)); (F(2, 0.5), F(1, 2))", "(2, inf)"},
		{"q: min_u(u x + u^2 y); (q(2, 1), q(1, -1))", "(-1, -inf)"},
		{"k: min_u(abs(u)/2 + (2x - u)^2/2 + (2u - 2x)^4/16); k(0.25)", "min(abs(x)/2 + (0.5 - x)^2/2 + (2x - 0.5)^4/16)"},
		{"max_w(min_u(u^2 + w (1 - u)))", "1"},
		{"s: min_u(max_v(u v - v^2) + (u - x)^2); s(5)", "5"},
	})
}

// Adding 0x hides the rule for a conjugate, so that it is searched for.
func TestIdentitiesOfTransforms(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 3))
	between := func(lo, hi float64) float64 { return math.Round((lo+(hi-lo)*random.Float64())*100) / 100 }
	shapes := []string{
		"norm(x, %vy) + %v (x + y)^2 + x^2", "log(1 + exp(x) + exp(%vy)) + %v x", "max(x, %vy, -x - y) + %v (x^2 + y^2)",
		"sqrt(1 + x^2 + %vy^2) + %v abs(x - y)", "(x - %vy)^2 + y^2 + indicator(x^2 + y^2 <= %v)", "%v abs(x) + %v y^4",
	}
	for i := range 3 * len(shapes) {
		far, mu := [...]float64{0, 30, 1e4}[i/len(shapes)], between(0.3, 2)
		shape := fmt.Sprintf(shapes[i%len(shapes)], between(0.5, 2), between(0.5, 2))
		given := fmt.Sprintf("h: %s; f: h(x - %v, y + %[2]v); g: conj(f); ", shape, far)
		c := fmt.Sprintf("(%v, %v)", far+between(-3, 3), between(-3, 3)-far)
		p := fmt.Sprintf("prox(f, %v, %s)", mu, c)
		s := fmt.Sprintf("((%s - %s)/%v)", c, p, mu)
		pairs := [][2]string{
			{given + "g" + s + " + f(" + p + ") - dot(" + s + ", " + p + ")", "0"}, // Fenchel's equality
			{given + "min(0, g(" + s + "/2 + (0.1, 0.1)) + f(" + p + ") - dot(" + s + "/2 + (0.1, 0.1), " + p + "))", "0"},
			{given + fmt.Sprintf("moreau(f, %v)%s", mu, c), given + fmt.Sprintf("min_{u,v}(f(u, v) + norm((u, v) - %s)^2/%v)", c, 2*mu)},
			{given + fmt.Sprintf("conj(moreau(f, %v))", mu) + s, given + "g" + s + fmt.Sprintf(" + %v/2 norm%s^2", mu, s)},
		}
		if i%len(shapes) != 3 && far == 0 {
			pairs = append(pairs,
				[2]string{given + "conj(g + 0x)(" + p + ")", given + "f(" + p + ")"},
				[2]string{given + fmt.Sprintf("prox(g, 1/%v, %s/%[1]v)", mu, c), given + s}) // Moreau's identity
		}
		checkAgree(t, pairs)
	}
}

func TestTransformsRefuse(t *testing.T) {
	for text, want := range map[string]string{
		"conj(x y)(1, 1)":                          "needs a convex function",
		"prox(x^2 - y^2, 1, (1, 1))":               "needs a convex function",
		"moreau(norm(x, y), 0)(1, 1)":              "needs 0 < mu",
		"infconv(x + y, x - y)(1, 1)":              "−∞",
		"recession(sin(x))(1)":                     "needs a convex function",
		"min_{u,v}(u^4 - u^2 + v^2)":               "convex in its two names",
		"max_{u,v}(sin(u) - v^2)":                  "concave in its two names",
		"min_{u,v,w}(u)":                           "the limit is 2",
		"min_{x,u}(u)":                             "are not x",
		"min_u (u - 1)^2":                          "in one bracket",
		"argmin_u(exp(u))":                         "no point attains",
		"min_u(min_v(min_w(u + v + w)))":           "the limit is 2 levels",
		"g: min_u(min_v(u^2 + v^2 + x + y)); g(1)": "function of 3 variables",
		"min_u(min(x^2 + u))":                      "minimised over",
		"min_u((u, 1))":                            "is needed here",
	} {
		if got, err := evaluated(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s = %v, %v; want an error with %q", text, got, err, want)
		}
	}
}

func TestMarginalsAtAPointAndInOneAnother(t *testing.T) {
	const dual = "d: min_u(u^2 + 1 + x (u - 2)(u - 4)); "
	checkAgree(t, [][2]string{
		{"min_u(u^2 + indicator(u >= x))(2)", "4"},
		{"sup_u(x u + u y - u^2)(1, 2)", "2.25"},
		{"argmin_u((u^2 - 1)^2 + x u)(0)", "1"},
		{"min_u(min_v(u v))", "-inf"},
		{"max_u(max_v(u v) - u^2)", "inf"},
		{"min_u(min_v(u v + x v) + u^2)(1)", "-inf"},
		{"min_u(min_v(u v + indicator(v >= 0)) + (u - 1000)^2)", "-inf"},
		{dual + "(min_u(d(u) + u^2), min_u(d(u) + u^2 + indicator(u >= 0)))", "(-inf, 1)"},
		{dual + "max_u(d(u))", "5"},
	})
}
