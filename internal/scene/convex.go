package scene

import (
	"errors"
	"fmt"
	"math"

	"figgen/internal/draw/view"
	"figgen/internal/formula/numeric"
	"figgen/internal/scene/source"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// need is the most that any view asks of a function.
type need int

const (
	unseen         need = iota // only formulas use it
	drawn                      // its curve
	solvedIfConvex             // and ∂εf where that can be had, for eval
	solved                     // ∂εf, by Algorithm 1 if the scene says nonconvex = true
	convex                     // ∂εf of a convex function
)

func needOf(kind *view.Kind) need {
	switch {
	case kind.Strict:
		return convex
	case kind.Convex:
		return solved
	}
	return drawn
}

func (c *cell) require(n need) {
	if c != nil {
		c.need = max(c.need, n)
	}
}

// draw prepares a function for the views. It returns nil after a fault.
func (e *env) draw(v *value) *view.Function {
	var f *view.Function
	var err error
	if exact, ok := v.function.PLQ(); ok {
		f, err = e.drawPLQ(exact)
	} else {
		f, err = e.drawNumeric(v.function.Node())
	}
	if err == nil || f != nil && e.cell.need == solvedIfConvex {
		return f
	}
	e.fail(e.explainFunction(v, f, err))
	return nil
}

func (e *env) drawPLQ(p plq.Func) (*view.Function, error) {
	if p.Domain().IsEmpty() {
		return nil, errors.New("the function is +inf everywhere")
	}
	if e.cell.need == drawn {
		return &view.Function{Curve: p}, nil
	}
	err := p.CheckConvex()
	if err != nil {
		p = p.Join(e.cell.term.tolerance)
		err = p.CheckConvex()
	}
	f := &view.Function{Curve: p}
	switch {
	case err == nil:
		f.Sub, err = epssub.FromPLQ(p)
	case e.nonconvex && e.cell.need != convex:
		f.Nonconvex = true
		f.Sub, err = epssub.FromNonconvex(p)
	}
	return f, err
}

func (e *env) drawNumeric(n numeric.Node) (*view.Function, error) {
	curve, err := numeric.Analyse(n)
	if err != nil {
		return nil, err
	}
	f := &view.Function{Curve: curve}
	if e.cell.need > drawn {
		f.Sub, err = curve.Convex(e.cell.term.tolerance)
	}
	return f, err
}

// explainFunction puts an error in the user's terms, at the piece or the row that causes it.
func (e *env) explainFunction(v *value, f *view.Function, err error) (at source.Place, msg, hint string) {
	locate := v.parts
	if locate == nil {
		locate = func(float64) (source.Place, bool) { return e.cell.term.node.Place, false }
	}
	var fault *plq.ConvexityError
	var dent *numeric.NotConvexError
	switch {
	case errors.As(err, &fault):
		p, _ := f.PLQ()
		return e.explainPLQ(p, fault, locate)
	case errors.As(err, &dent):
		x, cause := breakIn(f.Curve, dent.X)
		at, _ = locate(x)
		hint = `a view with kind = "function" draws any function`
		if e.nonconvex {
			hint = "nonconvex = true serves only PLQ functions; " + hint
		}
		return at, cause + err.Error(), hint
	}
	return e.cell.term.node.Place, err.Error(), ""
}

// breakIn looks for a hole or a jump among three points that prove f is not
// convex. Without one it returns the middle point and no cause.
func breakIn(f view.Curve, proof [3]float64) (x float64, cause string) {
	xs := f.Breakpoints()
	for i, x := range xs {
		left, right := f.Limits(x)
		switch {
		case x < proof[0] || x > proof[2]:
		case x < proof[2] && i+1 < len(xs) && math.IsInf(f.Eval(x/2+xs[i+1]/2), 1):
			return xs[i+1], fmt.Sprintf("f is undefined between %s and %s, so ", number(x), number(xs[i+1]))
		case !math.IsInf(left+right, 0) && math.Abs(right-left) > defaultTolerance*max(1, math.Abs(left)):
			from, to := distinct(left, right)
			return x, fmt.Sprintf("f jumps from %s to %s at x = %s, so ", from, to, number(x))
		}
	}
	return proof[1], ""
}

func (e *env) explainPLQ(p plq.Func, fault *plq.ConvexityError, locate parts) (at source.Place, msg, hint string) {
	x := number(fault.X)
	at, plain := locate(fault.X)
	left, right := distinct(fault.Left, fault.Right)
	rounded := roundingHint(p, e.cell.term.tolerance)
	switch fault.Fault {
	case plq.Concave:
		msg = fmt.Sprintf("f is concave on %s, so it is not convex", interval(plq.Interval{Lower: fault.X, Upper: fault.To}, nil))
	case plq.Jump:
		msg = fmt.Sprintf("f jumps from %s to %s at x = %s, so it is not convex", left, right, x)
		if rounded != "" {
			msg = fmt.Sprintf("f jumps by %s at x = %s, from %s to %s, so it is not convex", scientific(math.Abs(fault.Right-fault.Left)), x, left, right)
		} else if plain {
			hint = joiningHint(p, fault)
		}
	case plq.SlopeFalls:
		msg = fmt.Sprintf("the slope falls from %s to %s at x = %s, so f is not convex", left, right, x)
	case plq.Hole:
		at, _ = locate(fault.To)
		msg = fmt.Sprintf("f is undefined between %s and %s, so it is not convex", x, number(fault.To))
	default:
		msg = fmt.Sprintf("f has an isolated value at x = %s, so it is not convex", x)
	}
	switch {
	case rounded != "":
		hint = rounded
	case hint != "":
	case e.cell.need == convex:
		hint = "the brondsted-rockafellar and cutting-planes views need a convex function, even with nonconvex = true"
	default:
		hint = `if that is meant, write nonconvex = true in [function], or draw it in a view with kind = "function"`
	}
	return at, msg, hint
}

// roundingHint names the least tolerance that makes p convex, if rounding could account for it.
func roundingHint(p plq.Func, tolerance float64) string {
	for _, t := range []float64{1e-9, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2} {
		if t > tolerance && p.Join(t).IsConvex() {
			return fmt.Sprintf("if the coefficients are rounded, write them as fractions such as 1/3, or set tolerance = %s in [function]", scientific(t))
		}
	}
	return ""
}

// joiningHint shifts the piece after a jump so that it meets the one before.
func joiningHint(p plq.Func, jump *plq.ConvexityError) string {
	for i := range p.Len() {
		if q := p.Piece(i); q.Lo == jump.X && q.Hi > q.Lo {
			return fmt.Sprintf("%q would join the pieces", polynomial(q.A, q.B, q.C+jump.Left-jump.Right))
		}
	}
	return ""
}
