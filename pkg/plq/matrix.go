package plq

import (
	"fmt"
	"math"
)

// Matrix holds a function as rows [x a b c]: it is a·t² + b·t + c from the x of
// the previous row up to t = x. The last x is +∞, except that the single row
// [x 0 0 c] is the indicator of the point x plus c.
//
// A row [x 0 0 +∞] lies outside the domain, and a row [x 0 0 c] that repeats the
// previous x is an isolated value. At a breakpoint the function takes the lowest
// of its values there.
type Matrix [][4]float64

// MatrixError says where and why a matrix is malformed.
type MatrixError struct {
	// Row and Column count from 0. Column is −1 for a fault of the whole row.
	Row, Column int
	// Reason is the fault in words, without its place.
	Reason string
}

// Error gives the reason after the row, counted from 1.
func (e *MatrixError) Error() string { return fmt.Sprintf("row %d: %s", e.Row+1, e.Reason) }

// Unwrap returns [ErrNotPLQ].
func (e *MatrixError) Unwrap() error { return ErrNotPLQ }

// Check returns a [*MatrixError] for the first fault in m, or nil.
func (m Matrix) Check() error {
	if len(m) == 0 {
		return &MatrixError{0, -1, "the matrix has no rows"}
	}
	for i := range m {
		if column, reason := entryFault(m[i]); reason != "" {
			return &MatrixError{i, column, reason}
		}
		if reason := m.orderFault(i); reason != "" {
			return &MatrixError{i, 0, reason}
		}
	}
	return nil
}

// entryFault checks the numbers of one row.
func entryFault(row [4]float64) (column int, reason string) {
	for j, v := range row {
		name := "xabc"[j : j+1]
		switch coefficient := j == 1 || j == 2; {
		case math.IsNaN(v):
			return j, name + " is not a number"
		case coefficient && !finite(v):
			return j, name + " must be finite"
		case v == -inf:
			return j, name + " cannot be -inf"
		case coefficient && v != 0 && row[3] == inf:
			return j, name + " must be 0 in a row whose c is inf"
		}
	}
	return 0, ""
}

// orderFault checks the breakpoint of row i against the rows before it.
func (m Matrix) orderFault(i int) string {
	p := m.piece(i)
	constant := p.A == 0 && p.B == 0
	switch {
	case len(m) == 1 && p.isPoint() && !constant:
		return "the last x must be inf, unless the matrix is a single point [x 0 0 c]"
	case len(m) == 1:
		return ""
	case p.Lo == inf:
		return "no row can follow the one whose x is inf"
	case p.Hi < p.Lo:
		return fmt.Sprintf("the breakpoints must increase, but %g follows %g", p.Hi, p.Lo)
	case p.isPoint() && (!constant || p.isInfinite() || m.piece(i-1).isPoint()):
		return fmt.Sprintf("the breakpoint %g is repeated, which only one isolated value [x 0 0 c] may do", p.Hi)
	case i == len(m)-1 && p.Hi != inf:
		return fmt.Sprintf("the last x must be inf, not %g", p.Hi)
	}
	return ""
}

func (m Matrix) piece(i int) Piece {
	row := &m[i]
	p := Piece{-inf, row[0], row[1], row[2], row[3]}
	if i > 0 {
		p.Lo = m[i-1][0]
	} else if len(m) == 1 && p.Hi != inf {
		p.Lo = p.Hi
	}
	return p
}

// row returns the row of p. Adding 0 turns −0 into 0.
func (p Piece) row() [4]float64 { return [4]float64{p.Hi + 0, p.A + 0, p.B + 0, p.C + 0} }
