package plane_test

import (
	"math"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

var inf = math.Inf(1)

// definitions are the functions that the formulas of the tests may call.
type definitions map[string]string

var defined = definitions{
	"huber": "moreau(abs(x), 1)", "ent": "x*log(x)", "box": "indicator(-1, 2)", "ln1": "log(x)", "g": "abs(x) + y^2",
	"entropy": "x*log(x) + y*log(y)",
	"star":    "conj(exp(x))", "env": "moreau(x^4 + abs(x), 1)", "shrink": "prox(x^4 + abs(x), 1)", "wells": "hull((x^2 - 1)^2)",
	"leap": "prox(sqrt(abs(x)), 1)", "stairs": "floor(x) + x^3",
}

func (d definitions) Lookup(name string) (expr.Value, bool) {
	v, err := value(d[name])
	return expr.FromFunction(v), err == nil
}

func value(src string) (function.Value, error) {
	f, err := expr.Parse(src)
	if err != nil {
		return function.Value{}, err
	}
	v, _, err := f.Compile(defined)
	return v, err
}

func compile(t testing.TB, src string) *plane.Function {
	t.Helper()
	v, err := value(src)
	if err != nil {
		t.Fatalf("%s: %v", src, err)
	}
	f, err := v.AsPlane()
	if err != nil {
		t.Fatalf("%s: %v", src, err)
	}
	return f
}

// pieces joins pairs of a condition and a formula.
func pieces(t testing.TB, list ...string) (*plane.Function, error) {
	t.Helper()
	var all []function.Piece
	for i := 0; i < len(list); i += 2 {
		on, err := expr.Scope{}.ParseCondition(list[i])
		if err != nil {
			t.Fatal(err)
		}
		piece, err := on.Piece(defined)
		if err != nil {
			t.Fatal(err)
		}
		if piece.F, err = value(list[i+1]); err != nil {
			t.Fatal(err)
		}
		all = append(all, piece)
	}
	v, err := function.Assemble(all)
	if err != nil {
		return nil, err
	}
	return v.AsPlane()
}

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*max(1, math.Abs(want)) && !math.IsInf(want, 0)
}

func nearPoint(got, want geom.Point, tolerance float64) bool {
	return near(got.X, want.X, tolerance) && near(got.Y, want.Y, tolerance)
}

func dot(p, q geom.Point) float64 { return p.X*q.X + p.Y*q.Y }

func step(p geom.Point, t float64, d geom.Point) geom.Point {
	return geom.Pt(p.X+t*d.X, p.Y+t*d.Y)
}

func at(f *plane.Function, p geom.Point) float64 { return f.Eval(p.X, p.Y) }

// reach returns the largest ⟨p, d⟩ over the points.
func reach(points []geom.Point, d geom.Point) float64 {
	most := -inf
	for _, p := range points {
		most = max(most, dot(p, d))
	}
	return most
}

// bruteBound is the least slope of a chord, from values of f alone: a scan and a
// ternary search in log t, over which the slope is unimodal.
func bruteBound(f *plane.Function, xbar, d geom.Point, eps float64) float64 {
	base := at(f, xbar)
	chord := func(log float64) float64 {
		t := math.Exp(log)
		return (at(f, step(xbar, t, d)) - base + eps) / t
	}
	best := -28.0
	for log := best; log < 32; log++ {
		if chord(log) < chord(best) {
			best = log
		}
	}
	lo, hi := best-1, best+1
	for range 90 {
		if a, b := lo+(hi-lo)/3, hi-(hi-lo)/3; chord(a) <= chord(b) {
			hi = b
		} else {
			lo = a
		}
	}
	if best < -27 {
		return inf
	}
	return chord(lo)
}

func substitute(src, u, v string) string { return strings.NewReplacer("U", u, "V", v).Replace(src) }
