// Package convexity prepares a compiled function for the views, and explains in
// the user's terms why one is not convex.
package convexity

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"figgen/internal/formula/function"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/internal/quantity"
	"figgen/internal/scene/source"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// Request is a function, with what is asked of it and where it was typed.
type Request struct {
	Value     function.Value
	Need      quantity.Need
	Tolerance float64 // as the scene states it, or Unstated
	Nonconvex bool    // the scene allows a function that is not convex
	WayOut    string  // a hint for a function that is meant not to be convex
	Place     source.Place
	Parts     Parts
}

// Unstated is the tolerance of a function whose scene gives none.
const Unstated = -1

// Parts tells how a function was typed.
type Parts struct {
	// Locate returns the piece or the row that applies just right of x, and whether
	// that is a formula with no parameters. It is nil for a single formula.
	Locate func(x float64) (at source.Place, plain bool)
	// Rounding is the tolerance that the typed digits explain.
	Rounding float64
}

// Reporter takes the faults and the doubts of a function.
type Reporter interface {
	Fail(at source.Place, msg, hint string)
	Warn(at source.Place, msg, hint string)
}

// Prepare returns the function for the views, or nil after reporting a fault.
func (r Request) Prepare(report Reporter) *quantity.Func {
	if r.Tolerance == Unstated {
		r.Tolerance = r.Parts.Rounding
	}
	f, err := r.prepare()
	if err == nil || f != nil && r.Need == quantity.NeedIfConvex {
		if p, ok := f.PLQ(); ok {
			r.warnOfCancelling(p, report)
		}
		return f
	}
	report.Fail(r.explain(f, err))
	return nil
}

// prepare returns a function that can be drawn, if there is one, even with an error.
func (r Request) prepare() (*quantity.Func, error) {
	if p, ok := r.Value.PLQ(); ok && p.Domain().IsEmpty() {
		return nil, errors.New("the function is +inf everywhere")
	}
	curve, err := r.Value.Curve()
	if err != nil {
		return nil, err
	}
	f := &quantity.Func{Curve: curve}
	if r.Need == quantity.NeedCurve {
		if exact, ok := r.Value.ThroughRows(); ok {
			f.Curve = exact
		}
		return f, nil
	}
	if err := r.Value.CheckClosed(); err != nil {
		return f, err
	}
	anyShape := r.Nonconvex && r.Need != quantity.NeedConvex
	if p, ok := r.Value.PLQ(); ok {
		return f, solvePLQ(f, p.Join(r.Tolerance), anyShape)
	}
	analysed, err := r.Value.Analysed()
	if err != nil {
		return f, err
	}
	f.Sub, err = analysed.Convex(r.Tolerance)
	if _, dented := errors.AsType[*numeric.NotConvexError](err); dented && anyShape {
		f.Sub, err = analysed.Nonconvex()
		f.Nonconvex = err == nil
	}
	return f, err
}

// solvePLQ gives f the closed function p as its curve, and the ε-subdifferential of p.
func solvePLQ(f *quantity.Func, p plq.Func, anyShape bool) (err error) {
	f.Curve = p
	switch err = p.CheckConvex(); {
	case err == nil:
		f.Sub, err = epssub.FromPLQ(p)
	case anyShape:
		f.Nonconvex = true
		f.Sub, err = epssub.FromNonconvex(p)
	}
	return err
}

// explain puts an error in the user's terms, at the piece or the row that causes it.
func (r Request) explain(f *quantity.Func, err error) (at source.Place, msg, hint string) {
	locate := r.Parts.Locate
	if locate == nil {
		locate = func(float64) (source.Place, bool) { return r.Place, false }
	}
	var fault *plq.ConvexityError
	var dent *numeric.NotConvexError
	var value *function.ValueError
	switch {
	case errors.As(err, &value):
		return r.Place, value.Msg, value.Hint
	case errors.As(err, &fault):
		p, _ := f.PLQ()
		return r.explainPLQ(p, fault, locate)
	case errors.As(err, &dent):
		x, cause := breakIn(f.Curve, dent.X)
		at, _ = locate(x)
		return at, cause + err.Error(), cmp.Or(r.roundingHint(f.Curve), r.WayOut)
	}
	return r.Place, err.Error(), ""
}

// breakIn looks for a hole or a jump among three points that prove f is not
// convex. Without one it returns the middle point and no cause.
func breakIn(f quantity.Curve, proof [3]float64) (x float64, cause string) {
	xs := f.Breakpoints()
	for i, x := range xs {
		left, right := f.Limits(x)
		switch {
		case x < proof[0] || x > proof[2]:
		case x < proof[2] && i+1 < len(xs) && math.IsInf(f.Eval(x/2+xs[i+1]/2), 1):
			return xs[i+1], fmt.Sprintf("f is undefined between %s and %s, so ", phrase.Number(x), phrase.Number(xs[i+1]))
		case !math.IsInf(left+right, 0) && math.Abs(right-left) > tol.Promised*max(1, math.Abs(left)):
			from, to := phrase.Distinct(left, right)
			return x, fmt.Sprintf("f jumps from %s to %s at x = %s, so ", from, to, phrase.Number(x))
		}
	}
	return proof[1], ""
}

func (r Request) explainPLQ(p plq.Func, fault *plq.ConvexityError, locate func(float64) (source.Place, bool)) (at source.Place, msg, hint string) {
	x := phrase.Number(fault.X)
	at, plain := locate(fault.X)
	left, right := phrase.Distinct(fault.Left, fault.Right)
	rounded := r.roundingHint(p)
	switch fault.Fault {
	case plq.Concave:
		msg = fmt.Sprintf("f is concave on %s, so it is not convex", phrase.Interval(plq.Interval{Lower: fault.X, Upper: fault.To}, nil))
	case plq.Jump:
		msg = fmt.Sprintf("f jumps from %s to %s at x = %s, so it is not convex", left, right, x)
		if rounded != "" {
			msg = fmt.Sprintf("f jumps by %s at x = %s, from %s to %s, so it is not convex", jumpSize(math.Abs(fault.Right-fault.Left)), x, left, right)
		} else if plain {
			hint = joiningHint(p, fault)
		}
	case plq.SlopeFalls:
		msg = fmt.Sprintf("the slope falls from %s to %s at x = %s, so f is not convex", left, right, x)
	case plq.Hole:
		at, _ = locate(fault.To)
		msg = fmt.Sprintf("f is undefined between %s and %s, so it is not convex", x, phrase.Number(fault.To))
	default:
		msg = fmt.Sprintf("f has an isolated value at x = %s, so it is not convex", x)
	}
	return at, msg, cmp.Or(rounded, hint, r.WayOut)
}

// jumpSize writes a small jump, which is known to few digits, as a power of ten.
func jumpSize(jump float64) string {
	if jump < 0.1 {
		return phrase.Scientific(jump)
	}
	return phrase.Number(jump)
}

// mends reports whether a tolerance makes f convex.
func mends(f quantity.Curve, tolerance float64) bool {
	switch f := f.(type) {
	case plq.Func:
		return f.Join(tolerance).IsConvex()
	case *numeric.Curve:
		if len(f.Faults()) > 0 {
			_, err := f.Convex(tolerance)
			return err == nil
		}
	}
	return false
}

// roundingHint names the least tolerance that mends the function, if rounding could account for it.
func (r Request) roundingHint(f quantity.Curve) string {
	for _, t := range []float64{1e-9, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2} {
		if t > r.Tolerance && mends(f, t) {
			return fmt.Sprintf("if the coefficients are rounded, write them as fractions such as 1/3, or set tolerance = %s in [function]", phrase.Scientific(t))
		}
	}
	return ""
}

// joiningHint shifts the piece after a jump so that it meets the one before.
func joiningHint(p plq.Func, jump *plq.ConvexityError) string {
	for i := range p.Len() {
		if q := p.Piece(i); q.Lo == jump.X && q.Hi > q.Lo {
			return fmt.Sprintf("%q would join the pieces", phrase.Polynomial(q.A, q.B, q.C+jump.Left-jump.Right))
		}
	}
	return ""
}
