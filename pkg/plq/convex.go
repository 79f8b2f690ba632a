package plq

import "fmt"

// Fault is a way in which a function fails to be convex.
type Fault int

// The faults that [Func.CheckConvex] reports.
const (
	Concave    Fault = iota + 1 // a piece has a < 0
	Jump                        // two pieces do not meet
	SlopeFalls                  // two pieces meet in a concave kink
	Hole                        // the domain is not an interval
	Isolated                    // an isolated value is not the whole domain
)

// ConvexityError describes the leftmost place where a function is not convex.
type ConvexityError struct {
	// Fault is what is wrong there.
	Fault Fault
	// Row counts from 0. Of two rows that meet, it is the second.
	Row int
	// X is the place. A concave piece or a hole runs from X to To; otherwise To = X.
	X, To float64
	// Left and Right are the values on each side of a jump or a hole, or the
	// slopes on each side of a kink or at the ends of a concave piece. Both hold
	// an isolated value.
	Left, Right float64
}

// Error describes the fault, calling the function f.
func (e *ConvexityError) Error() string {
	var fault string
	switch e.Fault {
	case Concave:
		fault = fmt.Sprintf("f is concave from x = %g to %g", e.X, e.To)
	case Jump:
		fault = fmt.Sprintf("f jumps from %g to %g at x = %g", e.Left, e.Right, e.X)
	case SlopeFalls:
		fault = fmt.Sprintf("the slope of f falls from %g to %g at x = %g", e.Left, e.Right, e.X)
	case Hole:
		fault = fmt.Sprintf("the domain of f has a hole from x = %g to %g", e.X, e.To)
	case Isolated:
		fault = fmt.Sprintf("f has the isolated value %g at x = %g", e.Left, e.X)
	}
	return fault + ", so it is not convex"
}

// IsConvex reports whether f is convex up to rounding, in O(1) time.
func (f Func) IsConvex() bool { return f.fault == nil }

// CheckConvex returns nil if f is convex up to rounding, and otherwise a [*ConvexityError].
func (f Func) CheckConvex() error {
	if f.fault == nil {
		return nil
	}
	fault := *f.fault
	return &fault
}

func (f Func) firstFault() *ConvexityError {
	for i := f.first; i < f.end; i++ {
		q := f.rows.piece(i)
		x := q.Lo
		if q.isInfinite() {
			return f.holeAt(i)
		}
		if q.isPoint() && f.end-f.first > 1 {
			return &ConvexityError{Isolated, i, x, x, q.C, q.C}
		}
		if i > f.first {
			switch p := f.rows.piece(i - 1); {
			case !meets(p, q, x):
				return &ConvexityError{Jump, i, x, x, p.Eval(x), q.Eval(x)}
			case slopeFalls(p, q, x):
				return &ConvexityError{SlopeFalls, i, x, x, p.Slope(x), q.Slope(x)}
			}
		}
		if q.A < 0 {
			return &ConvexityError{Concave, i, x, q.Hi, q.Slope(x), q.Slope(q.Hi)}
		}
	}
	return nil
}

// holeAt describes the hole that begins with row i.
func (f Func) holeAt(i int) *ConvexityError {
	next := i
	for f.rows.piece(next).isInfinite() {
		next++
	}
	p, q := f.rows.piece(i-1), f.rows.piece(next)
	return &ConvexityError{Hole, i, p.Hi, q.Lo, p.Eval(p.Hi), q.Eval(q.Lo)}
}

// joinsConvexly reports whether q continues p without a gap, a jump or a fall in slope.
func joinsConvexly(p, q Piece) bool {
	return p.Hi == q.Lo && !p.isPoint() && !q.isPoint() && meets(p, q, q.Lo) && !slopeFalls(p, q, q.Lo)
}
