package plq

import (
	"math"
	"slices"
	"sort"
)

// Func is a closed piecewise linear-quadratic function. It is immutable, cheap
// to copy and safe for concurrent use. The zero Func is +∞ everywhere.
type Func struct {
	rows        Matrix
	breakpoints []float64
	first, end  int             // rows[first:end] runs from the first finite row to the last
	fault       *ConvexityError // nil if the function is convex
}

var nowhere = Matrix{{inf, 0, 0, inf}}

// New returns the function of m, with the rows as given, or the error of [Matrix.Check].
func New(m Matrix) (Func, error) {
	if err := m.Check(); err != nil {
		return Func{}, err
	}
	rows := make(Matrix, len(m))
	for i := range m {
		rows[i] = m.piece(i).row()
	}
	return fromRows(rows), nil
}

// Quadratic returns a·x² + b·x + c. It is +∞ everywhere unless all three are finite.
func Quadratic(a, b, c float64) Func {
	f, _ := New(Matrix{{inf, a, b, c}})
	return f
}

// Indicator returns the function that is 0 on [lo, hi] and +∞ elsewhere.
func Indicator(lo, hi float64) Func {
	if !(lo <= hi) || lo == inf || hi == -inf {
		return Func{}
	}
	return fromRows(tabulate([]Piece{{Lo: lo, Hi: hi}}))
}

// fromRows indexes a valid matrix, which it keeps.
func fromRows(rows Matrix) Func {
	f := Func{rows: rows, breakpoints: make([]float64, 0, len(rows))}
	for i, row := range rows {
		if x := row[0]; x != inf && (i == 0 || x != rows[i-1][0]) {
			f.breakpoints = append(f.breakpoints, x)
		}
		if row[3] != inf {
			if f.end == 0 {
				f.first = i
			}
			f.end = i + 1
		}
	}
	f.breakpoints = slices.Clip(f.breakpoints)
	f.fault = f.firstFault()
	return f
}

func (f Func) matrix() Matrix {
	if f.rows == nil {
		return nowhere
	}
	return f.rows
}

// Matrix returns a copy of the rows of f.
func (f Func) Matrix() Matrix { return slices.Clone(f.matrix()) }

// Len returns the number of rows, which is at least 1.
func (f Func) Len() int { return len(f.matrix()) }

// Piece returns row i, for 0 ≤ i < Len, with the interval on which it holds.
func (f Func) Piece(i int) Piece { return f.matrix().piece(i) }

// pieces returns the finite pieces, in order.
func (f Func) pieces() []Piece {
	pieces := make([]Piece, 0, f.end-f.first)
	for i := f.first; i < f.end; i++ {
		if p := f.rows.piece(i); !p.isInfinite() {
			pieces = append(pieces, p)
		}
	}
	return pieces
}

// Breakpoints returns the distinct finite x of the rows, in increasing order
// and in O(1) time. The slice is shared: do not change it.
func (f Func) Breakpoints() []float64 { return f.breakpoints }

// Domain returns the least interval outside which f is +∞, in O(1) time.
func (f Func) Domain() Interval {
	if f.end == 0 {
		return Empty()
	}
	return Interval{f.rows.piece(f.first).Lo, f.rows[f.end-1][0]}
}

// search returns the first row that ends at or after x, or Len if none does.
func (f Func) search(x float64) int {
	return sort.Search(len(f.rows), func(i int) bool { return f.rows[i][0] >= x })
}

// around returns the pieces just left and just right of x, and the one that is
// lowest at x, given i = search(x). Those that do not exist are infinite.
func (f Func) around(i int, x float64) (left, lowest, right Piece) {
	outside := Piece{Lo: -inf, Hi: inf, C: inf}
	left, lowest, right = outside, outside, outside
	for ; i < len(f.rows); i++ {
		p := f.rows.piece(i)
		if p.Lo > x {
			break
		}
		if lowest.isInfinite() || p.Eval(x) < lowest.Eval(x) {
			lowest = p
		}
		if p.Lo < x {
			left = p
		}
		if p.Hi > x {
			return left, lowest, p
		}
	}
	return left, lowest, right
}

// PieceAt returns the piece that gives f its value at x, in O(log N) time.
func (f Func) PieceAt(x float64) Piece {
	_, p, _ := f.around(f.search(x), x)
	return p
}

// Eval returns f(x) in O(log N) time. It is +∞ outside the domain, and at ±∞.
func (f Func) Eval(x float64) float64 { return f.evalFrom(f.search(x), x) }

func (f Func) evalFrom(i int, x float64) float64 {
	if !finite(x) {
		return math.Abs(x)
	}
	_, p, _ := f.around(i, x)
	return p.Eval(x)
}

// EvalGrid returns f at each of k points: in O(N + k) time if they increase,
// and O(N + k log N) in any order.
func (f Func) EvalGrid(xs []float64) []float64 {
	values := make([]float64, len(xs))
	sorted, i := slices.IsSorted(xs), 0
	for k, x := range xs {
		if !sorted {
			i = f.search(x)
		}
		for i < len(f.rows) && f.rows[i][0] < x {
			i++
		}
		values[k] = f.evalFrom(i, x)
	}
	return values
}

// Limits returns the limits of f from the left and the right at a finite x, in O(log N) time.
func (f Func) Limits(x float64) (left, right float64) {
	p, _, q := f.around(f.search(x), x)
	return p.Eval(x), q.Eval(x)
}
