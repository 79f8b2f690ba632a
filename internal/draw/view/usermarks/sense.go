package usermarks

// Let l and r be the one-sided derivatives of g at a kink, which are infinite on a side where g jumps
// or ends. Fréchet's subdifferential is [l, r], and is empty if l > r. The limiting one adds the slopes
// with which the graph arrives at the point, and Clarke's is all that lies between l and r.

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

const clarke, limiting, frechet = "clarke", "limiting", "frechet"

var (
	senseKey = &quantity.Key{Name: "sense", Type: quantity.Choice, Words: []string{clarke, limiting, frechet},
		Doc: "Which subdifferential, of a function that is smooth between its kinks."}
	curveSense = quantity.Declare[string](senseKey)

	senseSymbols = map[string]string{clarke: `$\partial_C$`, limiting: `$\partial_L$`, frechet: `$\partial_F$`}
)

// slopesOf returns the graph of g′.
func slopesOf(g quantity.Formula) (quantity.Curve, error) {
	return function.Remember(g.Value, function.Task{Name: "graph of slopes"}, func() (quantity.Curve, error) {
		d, err := function.Derivative(g.Value)
		if err != nil {
			return nil, err
		}
		return d.Curve()
	})
}

// A kink is a place where g has no derivative.
type kink struct {
	x      float64
	slopes [2]float64 // with which the branches end there; NaN where there is none
	sides  [2]float64 // l and r; NaN if g has no value there
}

// kinksOf lists those of g over a span, unless they are too many to tell apart.
func kinksOf(g quantity.Curve, span geom.Span) (kinks []kink) {
	b := sample.Bound(g, span)
	xs := sample.Within(b.Breakpoints(), span)
	if len(xs) > sample.MaxKnots {
		return nil
	}
	for _, x := range xs {
		k, value := kink{x: x}, b.Eval(x)
		left, right := b.Limits(x)
		for i, limit := range [2]float64{left, right} {
			side := float64(2*i - 1)
			if k.slopes[i], k.sides[i] = math.NaN(), side*(limit-value)*inf; geom.Finite(limit) {
				k.slopes[i] = b.Slope(x, side)
			}
			if _, noise := b.Noisy(x); !geom.Finite(value) {
				k.sides[i] = math.NaN()
			} else if math.Abs(limit-value) <= max(noise, tol.Search*math.Abs(value), tol.Typed*math.Abs(k.slopes[i]*x)) || limit == value {
				k.sides[i] = k.slopes[i]
			}
		}
		kinks = append(kinks, k)
	}
	return kinks
}

// riser returns the interval that a sense gives at the kink, which may be empty.
func (k kink) riser(sense string) geom.Span {
	l, r := k.sides[0], k.sides[1]
	if sense == clarke && (geom.Finite(l) || geom.Finite(r)) {
		l, r = min(l, r), max(l, r)
	}
	if !(l < r) {
		return geom.Empty
	}
	return geom.Span{Lo: l, Hi: r}
}

// senseMarks draws the graph of g′, with a riser or with dots at each kink. A dot is filled if it is in the set.
func senseMarks(g quantity.Formula, sense string, look mark.Mark, p *view.Plot) (marks []mark.Mark) {
	slopes, _ := slopesOf(g)
	for _, m := range p.Curve(slopes, look.Role, look.Series, look.Legend) {
		if m.Shape != mark.Dots && m.Role != mark.Outside {
			marks = append(marks, m)
		}
	}
	closed, open := view.Dots(mark.ClosedEnd, ""), view.Dots(mark.OpenEnd, "")
	for _, k := range kinksOf(g.Curve, p.X) {
		if p.Level(k.sides[0], k.sides[1]) {
			continue
		}
		riser := k.riser(sense)
		if !riser.IsEmpty() {
			marks = append(marks, view.Line(look.Role, look.Legend, geom.Pt(k.x, riser.Lo), geom.Pt(k.x, riser.Hi)))
		}
		for i, s := range k.slopes {
			switch {
			case !geom.Finite(s) || riser.Contains(s) || p.Spec.Hide[view.PartJumps]:
			case sense != frechet && s == k.sides[i]:
				closed.Points = append(closed.Points, geom.Pt(k.x, s))
			default:
				open.Points = append(open.Points, geom.Pt(k.x, s))
			}
		}
	}
	return append(marks, open, closed)
}

// holdKinks is the wish of such a graph where a riser runs on to infinity.
func holdKinks(g quantity.Curve, sense string, on geom.Span) (w window.Wish) {
	for _, k := range kinksOf(g, on) {
		if r := k.riser(sense); !r.IsEmpty() {
			w.Open = [2]bool{w.Open[0] || r.Lo == -inf, w.Open[1] || r.Hi == inf}
		}
	}
	return w
}
