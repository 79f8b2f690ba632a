package matrixtext

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"figgen/internal/formula/expr"
	"figgen/internal/formula/function"
	"figgen/internal/formula/syntax"
	"figgen/pkg/plq"
)

// matrices are all the same matrix.
var matrices = []string{
	"[-1 0 -7 -5; 1 1 -1 0; Inf 2 -3 1]",
	"f = [-1 0 -7 -5; 1 1 -1 0; Inf 2 -3 1];",
	"-1,0,-7,-5;1,1,-1,0;%inf,2,-3,1",
	">> plq_f=[-1, 0, -7, -5; ... first\n 1, 1, ...\r\n -1, 0 % second; [\n +inf 2 -3 1]; // done",
	"--> f = [-1 0 ..\n -7 -5; 1 1 -1 0; %inf 2 -3 1]",
	"  -1.    0.  -7.  -5.\n   1.    1.  -1.   0.\n   Inf   2.  -3.   1.\n",
	" f  =\n \n! - 1.    0.  - 7.  - 5. !\n!   1.    1.  - 1.    0. !\n!   Inf   2.000D+00  - 30.0D-01    1. !",
	"ans =\r\n\r\n   1.0e+03 *\r\n\r\n   -0.0010 0 -0.0070 -0.0050\r\n 0.0010 0.0010 -0.0010 0\r\n Inf 0.0020 -0.0030 0.0010\r\n",
	"  Columns 1 through 4\n\n-1\t0\t-7\t-5\n1\t1\t-1\t0\nInf\t2\t-3\t1",
	"Columns 1 through 3\n-1 0 -7\n1 1 -1\nInf 2 -3\nColumn 4\n-5\n0\n1",
	"[[-1.  0. -7. -5.]\n [ 1.  1.\n -1.  0.]\n [inf  2. -3.  1.]]",
	"f = np.array([[-1, 0, -7, -5], # first\n [1, 1, -1, 0], [np.inf, 2, -3, 1]], dtype=float)",
	"array([[-1., 0., -7., -5.],\n [1., 1., -1., 0.],\n [inf, 2., -3., 1.]])",
	`$f = \begin{bmatrix} -1 & 0 & -7 & -5 \\ 1 && 1 && -1 && 0\\` + "\n" + `+\infty & \frac{4}{2} &` + "\n" + `-3 & 1\end{bmatrix}$`,
	`\left[\begin{array}{cccc} -1&0&-7&-5\\1&1&-1&0\\\infty&2&-3&1\\\end{array}\right]`,
	`\begin{pmatrix} -1 & 0 & -7 & -5 \\ 1 & \left(a - 2\right) & -1 & 0 \\ \infty & \mu & -3 & 1 \end{pmatrix}`,
	"[−1\u00a00 −7 −5; 1 1 −1 0; ∞ 2 −3 1]",
	"[xbar 0 -14/2 -sqrt(25); 1 (a - 2) -1 0; inf max(1, 2) -1*a 1]",
	"[-1 0 -7 -5; 1 a - 2 -1 0; inf 4 / 2 -a 1]",
	">> f\n\nf = 3×4\n\n -1 0 -7 -5\n 1 1 -1 0\n 1/0 2 -3 1\n>> ",
	"--> f\n f  = [3x4 double]\n\n -1. 0. -7. -5.\n 1. 1. -1. 0.\n Inf 2. -3. 1.",
	"octave:3> f\nf =\n\n Common scale factor is 0.5\n\n -2 0 -14 -10\n 2 2 -2 0\n Inf 4 -6 2",
	"[[-1, 0, -7, -5], [1, 1, -1, 0], [float('inf'), 2, -3, 1]]",
	"x\ta\tb\tc\n-1\t0\t-7\t-5\n1\t1\t-1\t0\ninf\t2\t-3\t1",
	"⎡−1 0 −7 −5⎤\n⎢ 1 1 −1 0 ⎥\n⎣ +∞ 2 −3 1 ⎦",
	`\begin{bmatrix} -1&0&-7&-5 \\[2pt] 1&1&-1&0 \\[0.5em] \infty&2&-3&1 \end{bmatrix}`,
	"[-1, 0, -7, -5; 1, a -2, -1, 0; inf, 4 eps, - a, 1]",
}

var names = expr.Names{"a": expr.FromNumber(3), "mu": expr.FromNumber(2), "eps": expr.FromNumber(0.5), "xbar": expr.FromNumber(-1)}

// checkPlace checks that an error has a message and lies inside the source.
func checkPlace(t *testing.T, src string, err error) {
	t.Helper()
	if e, ok := errors.AsType[*syntax.Error](err); err != nil && (!ok || e.Msg == "" || e.Start < 0 || e.Start > e.End || e.End > len(src)) {
		t.Fatalf("%q: %#v", src, err)
	}
}

func rows(src string) (plq.Matrix, error) {
	m, err := Parse(expr.Scope{}, src)
	if err != nil {
		return nil, err
	}
	return m.Rows(names)
}

func TestMatrixSpellings(t *testing.T) {
	want := plq.Matrix{{-1, 0, -7, -5}, {1, 1, -1, 0}, {math.Inf(1), 2, -3, 1}}
	for _, src := range matrices {
		if got, err := rows(src); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v, %v", src, got, err)
		}
	}
}

func TestMatrixErrors(t *testing.T) {
	for _, c := range []struct{ src, marked, msg, hint string }{
		{"[]", "[]", "no rows", "[x a b c]"},
		{"[0 1 0 0; inf 0 0]", "inf 0 0", "row 2 has 3 numbers and needs 4", "[x a b c]"},
		{"[0 1 0 0 inf 0 0 0]", "0 1 0 0 inf 0 0 0", "row 1 has 8 numbers", "end each row"},
		{"[inf, 1, 0, 0, 0]", "*", "row 1 has 5 numbers", "commas"},
		{"[inf 0,5 0 0]", "*", "row 1 has 5 numbers", "0.5"},
		{"[inf 1 - 2 - 3 4]", "inf 1 - 2 - 3 4", "more than one way", "commas"},
		{"[inf 1 0 0", "[", "never closed", ""},
		{"inf 1 0 0]", "]", "closes nothing", ""},
		{"inf (1 + a 0 0", "(", "never closed", ""},
		{"f = [0 1 0 0];\ng = [inf 0 0 0];", "g =", "a second matrix", ""},
		{"[0 1 2 inf; 0 0 0 0; 0 1 2 3; 0 0 -1 -3]'", "]'", "cannot be transposed", ""},
		{"2*[inf 1 0 0]", "2*[", "computed with", ""},
		{"[inf NaN 0 0]", "NaN", "not a number", ""},
		{"[inf 1e999 0 0]", "1e999", "too large", ""},
		{"[inf 1/0 0 0]", "1/0", "divides by zero", ""},
		{"[inf 2x 0 0]", "2x", "is a function of x", ""},
		{"[inf 2*b 0 0]", "b", "unknown name b", ""},
		{"Columns 1 to 3\ninf 0 0", "inf", "row 1 has nothing in column 4", ""},
		{"inf 0 0 0\nColumns 1 to 2\n1 2", "1 2", "given twice", ""},
		{strings.Repeat("[", 1000), "[", "the limit is 100", ""},
		{strings.Repeat("1 ", 5000), "*", "over 1000 numbers", ""},
		{strings.Repeat("0 0 0 0;", function.MaxPieces+1), "0 0 0 0", "limit of 200000 pieces", ""},
	} {
		_, err := rows(c.src)
		e, ok := errors.AsType[*syntax.Error](err)
		if !ok || c.marked != "*" && c.src[e.Start:e.End] != c.marked || !strings.Contains(e.Msg, c.msg) || !strings.Contains(e.Hint, c.hint) {
			t.Errorf("%.60s: got %#v, want %q, %q, %q", c.src, err, c.marked, c.msg, c.hint)
		}
	}
}

func TestMatrixPlaces(t *testing.T) {
	const src = "[0 1 0 0;\n inf, 2*μ, - 1, 0]"
	m, err := Parse(expr.Scope{}, src)
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range map[[2]int]string{{0, -1}: "0 1 0 0", {1, 1}: "2*μ", {1, 2}: "- 1"} {
		if start, end := m.Span(at[0], at[1]); src[start:end] != want {
			t.Errorf("%v: got %q, want %q", at, src[start:end], want)
		}
	}
	if got, want := m.Names(), []syntax.Name{{Text: "mu", Start: 18, End: 20}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkParseMatrix(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		x := math.Sqrt(float64(i + 2))
		fmt.Fprintf(&text, "%.17g %.17g %.17g %.17g\n", x, 1/x, -x/3, x*math.Pi)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := rows(text.String()); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzMatrix(f *testing.F) {
	for _, src := range matrices {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		m, err := Parse(expr.Scope{}, src)
		if checkPlace(t, src, err); err != nil {
			return
		}
		numbers, err := m.Rows(names)
		checkPlace(t, src, err)
		for i, row := range numbers {
			if start, end := m.Span(i, -1); start >= end || end > len(src) || slices.ContainsFunc(row[:], math.IsNaN) {
				t.Fatalf("%q: row %d is %v, at %d to %d", src, i, row, start, end)
			}
		}
	})
}
