package numeric_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// randomConvex returns a formula that is convex by construction, and finite around 0.
func randomConvex(r *rand.Rand, depth int) string {
	tenths := func(n int) float64 { return float64(1+r.IntN(n)) / 10 }
	if depth == 0 {
		atoms := []string{
			"exp(u)", "cosh(u)", "u^4", "abs(u)^1.5", "abs(u)", "u", "u^2", "sqrt(1 + u^2)", "log(1 + exp(u))", "-log(3 + u)", "-sqrt(3 + u)",
			"(3 + u)*log(3 + u)", "-sqrt(7 - u^2)", "-log(7 - u^2)", "(3 + u)^(-0.5)", "max(u, 0)^3", "abs(u) - log(1 + abs(u))",
		}
		u := fmt.Sprintf("(%g*x + %g)", tenths(30)*float64(1-2*r.IntN(2)), float64(r.IntN(41)-20)/10)
		return strings.ReplaceAll(atoms[r.IntN(len(atoms))], "u", u)
	}
	a, b := randomConvex(r, depth-1), randomConvex(r, r.IntN(depth))
	switch r.IntN(5) {
	case 0:
		return fmt.Sprintf("max(%s, %s)", a, b)
	case 1:
		return fmt.Sprintf("log(exp(%s) + exp(%s))", a, b)
	case 2:
		return fmt.Sprintf("max(%s, 0)^2", a)
	}
	return fmt.Sprintf("%g*(%s) + (%s)", tenths(30), a, b)
}

// A bound s is right if its line stays below f and comes up to it: f*(s) + f(x̄) − s·x̄ = ε.
func TestBoundsMeetTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 250 {
		formula := randomConvex(r, r.IntN(4))
		xbar, eps := (r.Float64()-0.5)/10, math.Pow(10, 4*r.Float64()-3)
		t.Run(formula, func(t *testing.T) {
			f := convex(t, formula)
			got, base := f.Support(xbar, eps), f.Eval(xbar)-eps
			for _, side := range [][2]float64{{got.Lower, got.Left}, {got.Upper, got.Right}} {
				s, touch := side[0], side[1]
				line := func(y float64) float64 { return base + s*(y-xbar) }
				for y := -30.0; y <= 30; y += 0.25 {
					if f.Eval(y) < line(y) && !near(f.Eval(y), line(y), tolerance) {
						t.Fatalf("x̄ = %v, ε = %v: the line of slope %g is above f at %g", xbar, eps, s, y)
					}
				}
				if star := f.Conjugate().Eval(s); !math.IsInf(touch, 0) && !near(star, -line(0), tolerance) {
					t.Errorf("x̄ = %v, ε = %v: f*(%g) = %g, want %g", xbar, eps, s, star, -line(0))
				}
			}
		})
	}
}
