package onevar

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
)

// Graph shows x ↦ ∂εf(x).
var Graph = &view.Kind{
	Name:    "graph",
	Aliases: []string{"subdifferential"},
	Summary: "the graph of x ↦ ∂εf(x)",
	Title:   "Subdifferential view", XLabel: "$x$", YLabel: "$s$",
	Results: []quantity.Source{quantity.Interval},
	Follows: true,
	Dragged: []quantity.Source{quantity.Xbar},
	Layers: []view.Layer{
		pointLayer(quantity.Interval),
		bandLayer(mark.Bound, `bounds of $\partial_\varepsilon #$`),
		&view.LayerOf[[]subdifferentials]{Of: outlined, Marks: levelMarks},
		&view.LayerOf[*quantity.Func]{Of: quantity.Solved, Marks: func(f *quantity.Func, p *view.Plot) []mark.Mark {
			role := mark.Exact
			if p.Spec.Exact { // it is the subject
				role = mark.Bound
			}
			return p.Subdifferential(f, role, p.TeX(`$\partial #$`))
		}},
		&view.LayerOf[quantity.Query]{Of: outermost, Wish: graphWish, Across: graphAcross},
		&view.LayerOf[quantity.Query]{Of: quantity.Interval, Marks: func(q quantity.Query, p *view.Plot) []mark.Mark {
			return present(p, q.Xbar, q.Support.Interval)
		}},
		boundsLayer(quantity.Interval),
	},
}

var levels = quantity.Declare[[]float64](&quantity.Key{Name: "levels", Type: quantity.Numbers, Limits: quantity.NonNegative,
	Doc: "In a graph view, further values of ε to outline.", Distinct: true})

var outlined = quantity.Derive(func(v quantity.Values) (all []subdifferentials) {
	for _, eps := range levels.In(v) {
		all = append(all, subdifferentials{quantity.Solved.In(v), eps})
	}
	return all
}, quantity.Solved, levels)

// outermost is the set at x̄ for the largest ε that the view outlines. It holds all the others.
var outermost = quantity.Derive(func(v quantity.Values) quantity.Query {
	q := quantity.Interval.In(v)
	if eps := slices.Max(append([]float64{0}, levels.In(v)...)); eps > q.Eps {
		return quantity.Ask(q.F, q.Xbar, eps)
	}
	return q
}, quantity.Interval, levels)

// intervalsHigh is how many times as tall as the interval a window may be.
const intervalsHigh = 8

// risersHigh is the same for the riser of ∂f at a kink.
const risersHigh = 5

// upright holds x̄ and the ends of its interval at an abscissa.
func upright(q quantity.Query, e view.Extent, at float64) (i window.Wish) {
	i.Need(geom.Pt(at, window.Free))
	bounds := steadyBounds(q.F.Sub, q.Xbar, q.Eps, e.Room)
	for _, s := range bounds {
		i.Need(geom.Pt(at, s))
	}
	if v := q.Support; !v.IsEmpty() {
		i.Open = [2]bool{v.Lower == -inf, v.Upper == inf}
	}
	if len(bounds) == 2 && q.Eps > 0 && window.Resolved(bounds[1]-bounds[0], bounds[0]) {
		i.Tallest = intervalsHigh * (bounds[1] - bounds[0])
	}
	return i
}

func graphWish(q quantity.Query, e view.Extent) window.Wish {
	f, v, i := q.F.Sub, q.Support, upright(q, e, q.Xbar)
	if !geom.Finite(f.Eval(q.Xbar)) {
		return i
	}
	if riser := v.Upper - v.Lower; e.Eps.Hi == 0 && geom.Finite(riser) && window.Resolved(riser, v.Lower) { // a kink is the subject
		i.Tallest = risersHigh * riser
	}
	var near func(float64) bool
	if i.Tallest > 0 {
		near = func(x float64) bool { // the set at x comes close to the set at x̄
			w := f.Support(x, q.Eps)
			return w.IsEmpty() || max(w.Lower-v.Upper, v.Lower-w.Upper) <= i.Tallest/4
		}
	}
	span := surround(q, near)
	if e.Eps.Hi == 0 && len(f.Breakpoints()) > 1 { // the next breakpoint gives a scale, which a slope that grows slowly must not outrun
		own := surround(q, nil)
		span = geom.Span{Lo: own.Clamp(span.Lo), Hi: own.Clamp(span.Hi)}
	}
	domain := view.SpanOf(f.Domain())
	// A long sweep of x̄ shows much of the graph anyway, and needs less beyond its ends.
	share := span.Size() / (span.Size() + e.Xbar.Size())
	for _, end := range []float64{span.Lo, span.Hi} {
		d := (end - q.Xbar) * share
		if sweep := e.Xbar.Size(); window.Resolved(sweep, q.Xbar) {
			d = math.Copysign(min(math.Abs(d), sweep/4), d)
		}
		i.Want(window.Surroundings, geom.Pt(q.Xbar+d, window.Free), geom.Pt(domain.Clamp(q.Xbar+1.5*d), window.Free))
	}
	for _, x := range neighbours(f.Breakpoints(), q.Xbar, span.Grow(1.5)) {
		if near == nil || near(x) {
			// Go past the kink, to show what the bounds do beyond it.
			i.Want(window.Kinks, geom.Pt(x, window.Free), geom.Pt(domain.Clamp(x+math.Copysign(share*span.Size()/3, x-q.Xbar)), window.Free))
		}
	}
	return i
}

func graphAcross(q quantity.Query, x geom.Span) []float64 {
	d := q.F.Sub.Domain()
	room := min(x.Size(), d.Upper-d.Lower) * 2
	var ys []float64
	for _, x := range steps(x, d, acrossSteps) {
		ys = append(ys, steadyBounds(q.F.Sub, x, q.Eps, [2]float64{room, room})...)
	}
	return ys
}

func levelMarks(all []subdifferentials, p *view.Plot) (marks []mark.Mark) {
	for i, s := range all {
		legend := `$\varepsilon = ` + numeral.Each([]float64{s.eps})[0] + `$`
		marks = append(marks, view.Outline(p.OverX(s.f.Sub, s.eps), mark.Level, i, legend)...)
	}
	return marks
}
