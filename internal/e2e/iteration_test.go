package e2e

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"figgen/internal/draw/view/methods"
	"figgen/internal/export/exporttest"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/run/build"
	"figgen/internal/scene"
	"figgen/internal/scene/result"
)

type point = geom.Point

// loop is a method as plain Go: it takes x^k to x^(k+1).
type loop func(k float64, x point) point

func lastTraces(s *scene.Scene) (traces []method.Trace) {
	for _, it := range methods.Methods.In(s.Frame(s.Frames() - 1).Main) {
		traces = append(traces, it.Result.(method.Trace))
	}
	return traces
}

func backtrack(f func(point) float64, x, g, d point, c float64) point {
	t := 1.0
	for f(x.Step(t, d)) > f(x)+c*t*g.Dot(d) {
		t /= 2
	}
	return x.Step(t, d)
}

// solved returns the solution of [[a, b], [b, c]] d = r.
func solved(a, b, c float64, r point) point {
	return geom.Pt(c*r.X-b*r.Y, a*r.Y-b*r.X).Over(a*c - b*b)
}

func rosenbrockLoops() []loop {
	f := func(p point) float64 { return (1-p.X)*(1-p.X) + 10*(p.Y-p.X*p.X)*(p.Y-p.X*p.X) }
	grad := func(p point) point { return geom.Pt(2*(p.X-1)-40*p.X*(p.Y-p.X*p.X), 20*(p.Y-p.X*p.X)) }
	v, old := point{}, geom.Pt(-1.2, 1)
	return []loop{
		func(_ float64, x point) point { return backtrack(f, x, grad(x), grad(x).Times(-1), 0.5) },
		func(_ float64, x point) point {
			v = v.Times(0.8).Step(-0.01, grad(x))
			return x.Add(v)
		},
		func(k float64, x point) point {
			z := x.Step(k/(k+3), x.Sub(old))
			old = x
			return z.Step(-0.008, grad(z))
		},
		func(_ float64, x point) point {
			return backtrack(f, x, grad(x), solved(2-40*x.Y+120*x.X*x.X, -40*x.X, 20, grad(x).Times(-1)), 1e-4)
		},
	}
}

func newtonLoop(_ float64, x point) point {
	terms := func(p point) (a, b, c float64) {
		return math.Exp(p.X + 3*p.Y - 0.1), math.Exp(p.X - 3*p.Y - 0.1), math.Exp(-p.X - 0.1)
	}
	f := func(p point) float64 { a, b, c := terms(p); return a + b + c }
	a, b, c := terms(x)
	g := geom.Pt(a+b-c, 3*(a-b))
	return backtrack(f, x, g, solved(a+b+c, 3*(a-b), 9*(a+b), g.Times(-1)), 1e-4)
}

func projectionLoops() []loop {
	disc := func(p point) point { return p.Over(max(1, p.Norm())) }
	line := func(p point) point { return geom.Pt(p.X, 0.9) }
	var q point
	return []loop{
		func(_ float64, x point) point { return line(disc(x)) },
		func(_ float64, x point) point {
			p := disc(x.Add(q))
			q = x.Add(q).Sub(p)
			return line(p)
		},
		func(_ float64, x point) point {
			p := disc(x)
			return x.Add(line(p.Times(2).Sub(x))).Sub(p)
		},
	}
}

func frankWolfeLoop(k float64, x point) point {
	g := x.Sub(geom.Pt(0.3, 1.6))
	corner := slices.MinFunc([]point{{X: -1.5, Y: 1}, {X: 2, Y: 1}, {X: 1.6, Y: -0.6}, {Y: -1.4}, {X: -1.4, Y: -0.5}},
		func(p, q point) int { return int(math.Copysign(1, g.Dot(p.Sub(q)))) })
	return x.Step(2/(k+3), corner.Sub(x))
}

func admmLoop() loop {
	const rho, weight = 4, 2.5
	soft := func(v float64) float64 { return math.Copysign(max(0, math.Abs(v)-weight/rho), v) }
	var u point
	return func(_ float64, x point) point {
		w := solved(2+rho, 1, 5+rho, geom.Pt(2.5, 6.5).Step(rho, x.Sub(u)))
		x = geom.Pt(soft(w.X+u.X), soft(w.Y+u.Y))
		u = u.Add(w).Sub(x)
		return x
	}
}

func TestCourseIterationsAgreeWithPlainLoops(t *testing.T) {
	descent := func(_ float64, x point) point { return x.Step(-0.05, geom.Pt(4*x.X*(x.X*x.X-1)+0.3, 2*x.Y)) }
	for name, loops := range map[string][]loop{
		"rosenbrock": rosenbrockLoops(), "newton-ellipses": {newtonLoop}, "projection-methods": projectionLoops(),
		"frank-wolfe": {frankWolfeLoop}, "admm": {admmLoop()}, "two-wells": {descent, descent},
	} {
		s, err := scene.Load("../../scenes/course/"+name+".toml", scene.Options{ValuesOnly: true})
		mustSucceed(t, err)
		traces := lastTraces(s)
		if len(traces) != len(loops) {
			t.Fatalf("%s has %d methods, want %d", name, len(traces), len(loops))
		}
		for i, trace := range traces {
			if len(trace.States) < 5 {
				t.Errorf("%s, method %d: only %d points: %s", name, i+1, len(trace.States), trace.Stopped)
			}
			x := trace.Start.X
			for k, state := range trace.States[1:] {
				if x = loops[i](float64(k), x); !(x.Distance(state.X) < 1e-9) {
					t.Fatalf("%s, method %d: x^%d is %v, want %v", name, i+1, k+1, state.X, x)
				}
			}
		}
	}
}

func TestNextGivesTheBuiltInIterates(t *testing.T) {
	for start, parts := range map[string]string{
		"3.3":      `g = "(x - 1)^2/2", h = "abs(x)"`,
		"[4, 2.5]": `g = "((x - 1)^2 + x y + y^2)/2", h = "abs(x) + 0.3abs(y)"`,
	} {
		for builtin, written := range map[string]string{
			`kind = "subgradient", step = "t"`:                           `next = "xk - t grad(f, xk)"`,
			`kind = "proximal-point", step = "t"`:                        `next = "prox(f, t, x_k)"`,
			`kind = "proximal-gradient", step = "t", parts = ["g", "h"]`: `next = "prox(h, t, xk - t grad(g, xk))"`,
			`kind = "proximal-gradient", step = "t", parts = ["g", "h"], accelerate = true`: `state = { z = "xk", a = 1 }, ` +
				`next = ["p = prox(h, t, z - t grad(g, z))", "b = (1 + sqrt(1 + 4a^2))/2", "z = p + ((a - 1)/b) (p - xk)", "a = b", "xk = p"]`,
		} {
			text := fmt.Sprintf("define = { %s }\nfunction = 'g + h'\nparams = { k = 20, t = '0.3/sqrt(k + 1)' }\nmethod = [{ start = %s, %s }, { start = %[2]s, %[4]s }]",
				parts, start, builtin, written)
			s, err := scene.Parse("mine.toml", []byte(text), scene.Options{ValuesOnly: true})
			mustSucceed(t, err)
			traces := lastTraces(s)
			if len(traces[0].States) < 5 {
				t.Errorf("%s from %s stops after %d steps", builtin, start, traces[0].Last().K)
			}
			for k, want := range traces[0].States {
				if got := traces[1].States[k].X; !(got.Distance(want.X) < 1e-9) {
					t.Fatalf("%s from %s: x^%d is %v, want %v", written, start, k, got, want.X)
				}
			}
		}
	}
}

func TestIterationsStopAndDrawWhatTheyHave(t *testing.T) {
	for _, c := range []struct{ f, keys, want string }{
		{"(1 - x)^2 + 100(y - x^2)^2", `start = [-1.2, 1], next = "xk - 0.01grad(f, xk)"`, `"stopped": "the next value overflows"`},
		{"x^4/4 - x^2 + 2x", `start = 0, next = "xk - grad(f, xk)/hess(f, xk)"`, `"x": 0, "f": 0, "best": 0, "stopped": "the points go round a cycle of 2 steps"`},
		{"x - log(x)", `start = 3, next = "xk - grad(f, xk)/hess(f, xk)"`, "-3 is outside the domain"},
		{"(x + y)^2", `start = [1, 1], next = "xk - inv(hess(f, xk)) grad(f, xk)"`, "the matrix is singular"},
		{"x^2 + y^2", `start = [1, 1], next = "xk + armijo(f, xk, xk) xk"`, "the direction goes uphill"},
		{"x^2", `start = 1, next = "xk - grad(f, xk)/2"`, `"stopped": "the optimum is reached"`},
		{"abs(x)", `start = 2, next = "xk - xk/abs(xk)"`, `"x": 0, "f": 0, "best": 0, "stopped": "the optimum is reached"`},
		{"", `start = 8, next = "max(xk/2, 1)"`, `"x": 1, "f": null, "best": null, "stopped": "a fixed point is reached"`},
		{"", `start = "(8, 0)", next = ["A = [[0.5, 0], [0, k]]", "norm = A11", "xk = A xk"], until = "xk1 <= 2"`,
			`"x": [2, 0], "f": null, "best": null, "stopped": "the test of until holds", "values": {"A": [[0.5, 0], [0, 1]], "norm": 0.5}`},
	} {
		text := "method = [{ " + c.keys + " }]\noutput.width = 600\n"
		if c.f != "" {
			text += fmt.Sprintf("function = %q", c.f)
		}
		s, err := scene.Parse("mine.toml", []byte(text), scene.Options{})
		mustSucceed(t, err)
		var got strings.Builder
		if mustSucceed(t, result.New(s, false).WriteJSON(&got)); !strings.Contains(got.String(), c.want) {
			t.Errorf("%s: got %s, want %s", c.keys, got.String()[strings.Index(got.String(), "methods"):], c.want)
		}
		src, err := build.Source(s)
		mustSucceed(t, err)
		exporttest.Write(t, src, 1, "svg")
	}
}

const heavyBall = `function = "(1 - x)^2 + 100(y - x^2)^2"
method = [{ start = [-1.2, 1], state = { v = [0, 0] }, next = ["v = 0.5v - 0.0005grad(f, xk)", "xk = xk + v"] }]
`

// BenchmarkIterationEval takes 10,000 steps. Those of the scene's own method should take at most 3 times the built-in ones.
func BenchmarkIterationEval(b *testing.B) {
	const builtin = "function = 'x^2 + 10y^2'\nmethod = [{ kind = 'subgradient', start = [-1.2, 1], step = 0.0005 }]\n"
	for name, text := range map[string]string{"built-in": builtin, "heavy-ball": heavyBall} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s, err := scene.Parse("bench.toml", []byte(text+"params.k = 10000"), scene.Options{ValuesOnly: true})
				mustSucceed(b, err)
				if mustSucceed(b, result.New(s, false).WriteJSON(io.Discard)); lastTraces(s)[0].Last().K != 10_000 {
					b.Fatal("it has stopped")
				}
			}
		})
	}
}

// BenchmarkIterationAnimation draws a frame for each step. 1,000 should take at most 12 times as long as 100.
func BenchmarkIterationAnimation(b *testing.B) {
	for _, steps := range []int{100, 1000} {
		b.Run(fmt.Sprint(steps), func(b *testing.B) {
			for b.Loop() {
				s, err := scene.Parse("bench.toml", fmt.Appendf(nil, "%ssweep = { over = 'k', from = 0, to = %d }", heavyBall, steps), scene.Options{})
				mustSucceed(b, err)
				src, err := build.Source(s)
				mustSucceed(b, err)
				exporttest.Write(b, src, 1, "gif")
			}
		})
	}
}
