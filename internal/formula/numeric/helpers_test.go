package numeric_test

import (
	"math"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/numeric"
	"figgen/pkg/epssub"
)

const tolerance = 1e-6

var inf = math.Inf(1)

func compile(formula string) (*graph.Node, error) {
	parsed, err := expr.Parse(formula)
	if err != nil {
		return nil, err
	}
	value, _, err := parsed.Compile(nil)
	return value.Node(), err
}

func node(t testing.TB, formula string) *graph.Node {
	t.Helper()
	n, err := compile(formula)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return n
}

func analyse(t testing.TB, n *graph.Node) *numeric.Curve {
	t.Helper()
	c, err := numeric.Analyse(n)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func convex(t testing.TB, formula string) epssub.Function {
	t.Helper()
	f, err := analyse(t, node(t, formula)).Convex(tolerance)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return f
}

// near reports whether got is within tol of want, relative to max(1, |want|).
func near(got, want, tol float64) bool {
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= tol*max(1, math.Abs(want))
}
