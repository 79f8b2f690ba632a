package expr

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"figgen/internal/formula/numeric"
	"figgen/internal/formula/phrase"
	"figgen/pkg/plq"
)

// extremum is the computation of min(g), argmin(g), max(g) or argmax(g).
type extremum struct {
	greatest bool // and not least
	place    bool // where it is, and not the value
}

func (e extremum) of(g Value) (v Value, err error) {
	noun, bound := "minimum", "below"
	if e.greatest {
		noun, bound = "maximum", "above"
		if g, err = negate(g); err != nil {
			return Value{}, err
		}
	}
	at, least, err := minimise(g)
	var f fault
	switch {
	case errors.Is(err, errUnbounded):
		return Value{}, fault{predicate: fmt.Sprintf("does not exist: the function is not bounded %s, so it has no %s", bound, noun)}
	case errors.As(err, &f) && !e.greatest:
		return Value{}, err
	case err != nil && e.greatest:
		return Value{}, fault{"cannot be found: for its negative, " + strings.TrimPrefix(err.Error(), "does not exist: "), f.hint}
	case err != nil:
		return Value{}, fault{predicate: "cannot be found: " + err.Error()}
	case e.place:
		return at, nil
	case e.greatest:
		return constant(0 - least), nil
	}
	return constant(least + 0), nil
}

var errUnbounded = errors.New("the function is not bounded below")

// minimise returns the minimiser of g that is nearest 0, a number or a pair, and the least value.
func minimise(g Value) (at Value, least float64, err error) {
	var x float64
	switch f, exact := g.PLQ(); {
	case g.opposite != nil || g.is(-inf):
		return at, 0, errUnbounded
	case g.is(inf):
		return at, 0, errors.New("the function is +∞ everywhere")
	case g.form == planeForm:
		p, least, err := planeMinimum(g)
		return listOf(span{}, constant(p.X+0), constant(p.Y+0)), least, err
	case !exact:
		m, err := numeric.Minimum(g.node)
		return Value{constant: m.At, doubt: m.Doubt}, m.Value, err
	default:
		if x, err = minimiser(f); err != nil {
			return at, 0, err
		}
		if least = f.Eval(x); !near(g.exactAt(x), least, 0) {
			err = fault{fmt.Sprintf("does not exist: the function is not closed at x = %s, and only approaches its best value there", phrase.Number(x)), "closure(g) closes it"}
		}
		return constant(x + 0), least, err
	}
}

// minimiser returns the minimiser of f that is nearest 0, and of two the positive one.
func minimiser(f plq.Func) (float64, error) {
	ends := f.Minimizers()
	if ends.IsEmpty() {
		return 0, errUnbounded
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

// prox returns x ↦ the minimiser of g(y) + (x − y)²/(2μ) that is nearest 0.
func prox(args []Value) (Value, error) {
	mu := args[1].constant
	if err := require(args[1], "0 < mu < inf", 0 < mu && mu < inf); err != nil {
		return Value{}, err
	}
	g, ok := args[0].PLQ()
	if !ok {
		return unanalysed(numeric.Prox(args[0].node, mu))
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
		return Value{}, fault{"does not exist: the infimum that defines it is not bounded below", "the function falls too fast for this mu"}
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
