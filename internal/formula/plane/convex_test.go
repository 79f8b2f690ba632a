package plane_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

func TestConvexFunctionsAreAccepted(t *testing.T) {
	for src, byRules := range map[string]bool{
		walk: true, "(x - 3y)^2/7": true, "0.01x^2 + 0.06x*y + 0.09y^2": true, "max(x^2, y^2, norm(x, y))^3": true,
		"log(exp(x) + 2exp(y^2) + 1)": true, "x*log(x) + (1 - y)*log(1 - y)": true, "-log(1 - x^2 - y^2)": true,
		"(x^2 + 1)/y + indicator(y >= 0)": true, "sqrt(1 + x^2 + y^2)": true, "x^3 + 1/y + indicator(x >= 0, y >= 1)": true,
		"-sqrt(min(x, y))": true, "huber(x + y) + g(y, x)": true, "2^x + cosh(y) + indicator(x + y = 1)": true,
		"x*y + x^2 + y^2":                    true,
		"x^4 + y^4 + x^2*y^2":                false,
		"x*log(x) - x*log(y)":                false,
		"-log(x*y) + indicator(x >= 0)":      false,
		"-sqrt(x)*sqrt(y)":                   false,
		"x^2 + y^2 + sin(x + y)":             false,
		"x*y + indicator(x = y)":             false,
		"2abs(x + y) - abs(x + y)":           false,
		"x^2 + abs(y) + x*y + y^2":           false,
		"-log(x*y - 1) + indicator(x >= 0)":  false,
		"(abs(x - 1e6)^3 + abs(y)^3)^(1/3)":  false,
		"y*exp(x/y) + indicator(y >= 0)":     false,
		"x^2 - y^2 + indicator(x + 3y = 17)": false,
	} {
		f := compile(t, src)
		if err := f.CheckConvex(); err != nil || plane.Proved(f) != byRules {
			t.Errorf("%s: got %v, and proved by the rules: %v", src, err, plane.Proved(f))
		}
	}
}

func checkProof(t *testing.T, name string, f *plane.Function) {
	t.Helper()
	var e *plane.NotConvexError
	if !errors.As(f.CheckConvex(), &e) {
		t.Errorf("%s: got %v, want three points", name, f.CheckConvex())
		return
	}
	whole, part := step(e.P[2], -1, e.P[0]), step(e.P[1], -1, e.P[0])
	w := dot(part, whole) / dot(whole, whole)
	if !(0 < w && w < 1) || !nearPoint(step(e.P[0], w, whole), e.P[1], 1e-12) || !(at(f, e.P[1]) > (1-w)*at(f, e.P[0])+w*at(f, e.P[2])) {
		t.Errorf("%s: this proves nothing: %v", name, e)
	}
	t.Log(name, e)
}

func TestOtherFunctionsAreRefusedWithProof(t *testing.T) {
	for _, src := range []string{
		"x*y", "x^2 + 2.0001x*y + y^2", "x^2 - 1e-9y^2", "x^3 + y^2", "sqrt(abs(x)) + y^2", "min(x^2 + y^2, (x - 1)^2 + y^2)",
		"(1 - x)^2 + 100(y - x^2)^2", "abs(x*y)", "x^2*y^2", "x^2/y", "log(x) + y", "norm(x, y) - 1e-3abs(x - 0.3)",
		"x^2 + y^2 + 1.01sin(x + y)", "x^2 + y^2 + exp(-100((x - 2)^2 + (y - 1)^2))", "x^2 + y^2 - 1e-3abs(x + y - 50)",
		"indicator(x^2 + y^2 >= 1)", "indicator(x^2 + y^2 = 1)", "indicator(x*y >= 1)", "indicator(y = x^2)", "indicator(y <= 1e-4x^2)",
		"min(indicator(x >= 0), indicator(y >= 0))", "x*y + indicator(x + y = 1)", "x*y + indicator(abs(x - 500) <= 0.01, abs(y + 70) <= 0.01)",
		"1e-12(x^4 - x^2 + y^2)", "((x - 1e4)^2 - 1)^2 + y^2", "(1e4x)^4 - (1e4x)^2 + y^2", "floor(x) + y^2", "x^2 + y^2 + sign(x - y)",
		"norm(x, y - x^2)", "exp(-x^2) + y^2", "max(x, y) + min(x, 2y)", "(x^2 - y)^2", "1/(x + y)", "(x^2 + y^2)^0.45", "x^2 + y^2 + 1e-6x^3",
	} {
		checkProof(t, src, compile(t, src))
	}
}

func TestProofIsPlain(t *testing.T) {
	const want = "f is not convex: f(0, 0) = 0 is above -1, the height there of the chord between f(-1, 1) = -1 and f(1, -1) = -1"
	if err := compile(t, "x*y").CheckConvex(); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestPieces(t *testing.T) {
	huber, err := pieces(t, "x^2 + y^2 <= 1", "(x^2 + y^2)/2", "otherwise", "norm(x, y) - 1/2")
	if err != nil || huber.CheckConvex() != nil || huber.Eval(3, 4) != 4.5 || huber.Eval(0, 0.5) != 0.125 {
		t.Fatalf("got %v, %v", err, huber.CheckConvex())
	}
	if _, upper := huber.Subdifferential(geom.Point{}, 0.125).Bounds(33); !near(upper, 0.5, 1e-12) {
		t.Errorf("got the bound %v, want 0.5", upper)
	}
	split, err := pieces(t, "x >= 0, y >= 0", "x + y", "x <= 0, y >= 0", "y - x")
	if err != nil || split.CheckConvex() != nil || split.Eval(1, -1) != inf {
		t.Fatalf("got %v, %v", err, split.CheckConvex())
	}
	box := geom.Bounding(geom.Pt(-2, -2), geom.Pt(2, 2))
	if got := split.Subdifferential(geom.Point{}, 0.5).Clip(box); !samePoints(got, []geom.Point{{X: 1, Y: -2}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -2}}) {
		t.Errorf("got the set %v", got)
	}
	if p, err := split.Prox(1, geom.Pt(3, -5)); err != nil || p != (geom.Pt(2, 0)) {
		t.Errorf("got the prox %v, %v", p, err)
	}
	const overlap = "two pieces cover (0, 0): pieces 1 and 2"
	if _, err := pieces(t, "x + y <= 1", "0", "x + y >= -1", "x"); err == nil || err.Error() != overlap {
		t.Errorf("got %v, want %q", err, overlap)
	}
	for name, list := range map[string][]string{
		"a jump":    {"x + y <= 1", "x^2", "otherwise", "x^2 + 0.001"},
		"a ridge":   {"x <= y", "x^2 + y^2", "otherwise", "x^2 + y^2 + (y - x)/1000"},
		"an L":      {"x >= 0, y <= 0", "0", "x <= 0", "0"},
		"two parts": {"x + y <= 0", "0", "x + y >= 0.01", "0"},
	} {
		f, err := pieces(t, list...)
		if err != nil {
			t.Fatal(err)
		}
		checkProof(t, name, f)
	}
}

func BenchmarkCheckConvex(b *testing.B) {
	for name, src := range map[string]string{"rules": walk, "search": "x^4 + y^4 + x^2*y^2 + abs(x - 1)"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := compile(b, src).CheckConvex(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAnOverlapLateInALongListIsFound(t *testing.T) {
	var list []string
	for k := range 40 {
		list = append(list, fmt.Sprintf("x + y >= %d, x + y <= %d", k, k+1+k/38), "0")
	}
	if _, err := pieces(t, list...); err == nil || !strings.HasSuffix(err.Error(), "pieces 39 and 40") {
		t.Errorf("got %v", err)
	}
}

func TestConvexWhere(t *testing.T) {
	for src, want := range map[string]string{
		"x^2/y": "y >= 0", "x log(x/y)": "y >= 0", "x^3 + y^2": "x >= 0", "-sqrt(x y)": "x >= 0, y >= 0", "1/(x y)": "x >= 0, y >= 0",
		"x y": "", "sqrt(-y) + x^2": "",
	} {
		if got := compile(t, src).ConvexWhere(); got != want {
			t.Errorf("%s: got %q, want %q", src, got, want)
		}
	}
}
