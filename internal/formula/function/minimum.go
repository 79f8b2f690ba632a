package function

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"figgen/internal/formula/extrema"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// Extremum is the least or the greatest value of a function, and its place that is nearest 0.
type Extremum struct {
	Value float64
	At    geom.Point // Y is 0 for a function of one variable
	Doubt float64    // about how far At may be off, or 0 if it has the stated accuracy
	Work  float64    // the operations that a numerical search took
}

// ErrUnbounded is the error of Least for a function that falls for ever.
var ErrUnbounded = Fault{Predicate: "does not exist: the function is not bounded below, so it has no minimum"}

// Least returns the minimum of g. If g has two variables and no minimum, the value is its infimum.
func Least(g Value) (Extremum, error) {
	m, err := minimise(g, 1)
	if err != nil && !errors.As(err, &Fault{}) {
		err = Fault{Predicate: "cannot be found: " + err.Error()}
	}
	return m, err
}

// Greatest returns the maximum of g.
func Greatest(g Value) (Extremum, error) {
	g, err := Negate(g)
	if err != nil {
		return Extremum{}, err
	}
	m, err := minimise(g, -1)
	switch m.Value = 0 - m.Value; {
	case errors.Is(err, ErrUnbounded):
		err = Fault{Predicate: "does not exist: the function is not bounded above, so it has no maximum"}
	case err != nil && (g.form != planeForm || !errors.As(err, &Fault{})):
		err = Fault{Predicate: "cannot be found: for its negative, " + strings.TrimPrefix(err.Error(), "does not exist: "), Hint: FaultOf(err).Hint}
	}
	return m, err
}

// planeMinimum is minimise for two variables.
func planeMinimum(g Value, sign float64) (Extremum, error) {
	f, err := g.AsPlane()
	if err != nil {
		return Extremum{}, err
	}
	global, err := extrema.GlobalMinimum(f)
	m := Extremum{Value: global.Value, At: global.At, Work: global.Work}
	best, bound := "lowest", "infimum"
	if sign < 0 {
		best, bound = "highest", "supremum"
	}
	switch {
	case errors.Is(err, extrema.ErrUnproved):
		return m, unproved(global, best, sign)
	case !errors.Is(err, plane.ErrNoMinimum):
		return m, err
	case m.Value == -inf:
		return m, ErrUnbounded
	}
	return m, Fault{Predicate: "does not exist: the function only approaches its " + bound + ", " + phrase.Number(sign*m.Value+0)}
}

// unproved says how far a global search has come.
func unproved(g extrema.Global, best string, sign float64) Fault {
	point := func(p geom.Point) string { return "(" + phrase.Number(p.X) + ", " + phrase.Number(p.Y) + ")" }
	found, where := "no point of the domain was found, but bounds do not rule one out", "near "+point(g.Open.Center())
	if g.Value < inf {
		found = fmt.Sprintf("the %s value found is %s, at %s, but bounds do not rule out a better one", best, phrase.Number(sign*g.Value+0), point(g.At))
	}
	if !g.Open.Size().IsFinite() {
		where = "far from the origin"
	}
	return Fault{Predicate: "could not be proved: " + found + " " + where, Hint: "restrict it to a smaller set, such as indicator(-5 <= x <= 5, -5 <= y <= 5)"}
}

// minimise finds the minimum of g. Its messages are about sign·g.
func minimise(g Value, sign float64) (m Extremum, err error) {
	switch f, exact := g.PLQ(); {
	case g.opposite != nil || g.Is(-inf):
		return m, ErrUnbounded
	case g.Is(inf):
		return m, errors.New("the function is +∞ everywhere")
	case g.form == planeForm:
		return planeMinimum(g, sign)
	case !exact:
		found, err := numeric.Minimum(g.node)
		return Extremum{found.Value, geom.Pt(found.At, 0), found.Doubt, found.Work}, err
	default:
		x, err := minimiser(f)
		if err != nil {
			return m, err
		}
		if y, ok := g.AtRow(x); ok {
			return Extremum{Value: y, At: geom.Pt(x, 0)}, nil
		}
		if m.Value, m.At.X = f.Eval(x), x; !near(g.exactAt(x), m.Value, 0) {
			err = Fault{Predicate: fmt.Sprintf("does not exist: the function is not closed at x = %s, and only approaches its best value there", phrase.Number(x)), Hint: "closure(g) closes it"}
		}
		return m, err
	}
}

// minimiser returns the minimiser of f that is nearest 0, and of two the positive one.
func minimiser(f plq.Func) (float64, error) {
	ends := f.Minimizers()
	if ends.IsEmpty() {
		return 0, ErrUnbounded
	}
	if f.IsConvex() {
		return ends.Project(0), nil
	}
	return nearestLowest(f), nil
}

// nearestLowest is minimiser for any f that has one. Values that differ by rounding tie.
func nearestLowest(f plq.Func) float64 {
	var candidates []float64 // from left to right
	for i := range f.Len() {
		if p := f.Piece(i); p.C < inf {
			piece := plq.Interval{Lower: p.Lo, Upper: p.Hi}
			if p.A > 0 {
				candidates = append(candidates, piece.Project(-p.B/(2*p.A)))
			} else if p.A == 0 && p.B == 0 {
				candidates = append(candidates, piece.Project(0))
			} else {
				candidates = append(candidates, p.Lo, p.Hi)
			}
		}
	}
	lowest := 0.0
	for _, x := range candidates {
		if f.Eval(x) < f.Eval(lowest) {
			lowest = x
		}
	}
	least, terms, best := f.Eval(lowest), largestTerm(f.PieceAt(lowest), lowest), inf
	for _, x := range candidates {
		if nearer := math.Abs(x) < math.Abs(best) || near(x, -best, 0); nearer && ties(f.Eval(x), least, max(terms, largestTerm(f.PieceAt(x), x))) {
			best = x
		}
	}
	if best == inf {
		return lowest
	}
	return best
}

// Prox returns x ↦ the minimiser of g(y) + (x − y)²/(2μ) that is nearest 0.
func Prox(v Value, mu float64) (Value, error) {
	if err := cmp.Or(proper(v), requireStep(mu)); err != nil {
		return Value{}, err
	}
	g, ok := v.PLQ()
	if !ok {
		return unanalysed(numeric.Prox(v.node, mu))
	}
	// The minimisers at x are those of h(y) − x·y for h = μg + y²/2, so they are the slopes of h*.
	scaled, err := g.Scale(mu)
	if err != nil {
		return Value{}, err
	}
	h, err := plq.Sum(scaled, plq.Quadratic(0.5, 0, 0))
	if err != nil {
		return Value{}, err
	}
	conjugate, err := h.Conjugate()
	if errors.Is(err, plq.ErrEmptyDomain) {
		return Value{}, Fault{Predicate: "does not exist: the infimum that defines it is not bounded below", Hint: "the function falls too fast for this mu"}
	} else if err != nil {
		return Value{}, err
	}
	return slopes(fromPLQ(conjugate), 1, func(x, left, right float64) float64 {
		ends := plq.Interval{Lower: min(left, right), Upper: max(left, right)}
		if !ends.Contains(0) || g.IsConvex() {
			return ends.Project(0)
		}
		return nearestContact(h, x, ends)
	})
}

// nearestContact returns the point nearest 0 at which h touches its supporting
// line of slope s, given the outermost two, which lie on both sides of 0.
func nearestContact(h plq.Func, s float64, ends plq.Interval) float64 {
	if tilted, err := plq.Sum(h, plq.Quadratic(0, -s, 0)); err == nil {
		return nearestLowest(tilted)
	}
	return ends.Lower
}
