// Package formulatest makes formulas for property tests.
package formulatest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

var shapes = []string{
	"A + B", "A - B", "A*B", "A/B", "max(A, B)", "min(A, B)", "A^2", "A^3", "A^(-1)", "A^1.5", "abs(A)", "sqrt(A)",
	"exp(A)", "exp(-100*A^2)", "log(A)", "log1p(A)", "log2(A)", "sin(A)", "sin(9*A)", "cos(A)", "tan(A)", "atan(A)", "asin(A)", "acos(A)",
	"cosh(A)", "sinh(A)", "tanh(A)", "cbrt(A)", "sign(A)", "floor(A)", "A + indicator(-2, 3)",
}

// Random returns a formula in x of the given depth, with poles, jumps, holes and
// fast swings. It may have no value anywhere.
func Random(r *rand.Rand, depth int) string {
	if depth == 0 {
		return fmt.Sprintf("%g*x + %g", float64(r.IntN(40)-20)/10+0.05, float64(r.IntN(41)-20)/10)
	}
	a, b := Random(r, depth-1), Random(r, r.IntN(depth))
	return strings.NewReplacer("A", "("+a+")", "B", "("+b+")").Replace(shapes[r.IntN(len(shapes))])
}
