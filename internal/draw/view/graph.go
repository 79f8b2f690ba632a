package view

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/layout/numeral"
)

// Graph shows x ↦ ∂εf(x).
var Graph = &Kind{
	Name:    "graph",
	Summary: "the graph of x ↦ ∂εf(x)",
	Keys:    []string{"levels"},
	Params:  []string{"xbar", "eps"},
	Convex:  true,
	Title:   "Subdifferential view", XLabel: "$x$", YLabel: "$s$",
	interest: graphInterest,
	across:   graphAcross,
	follows:  true,
	marks:    graphMarks,
}

// intervalsHigh is how many times as tall as the interval a window may be.
const intervalsHigh = 8

// upright holds x̄ and the ends of its interval at an abscissa.
func upright(in Input, e extent, at float64) (i interest) {
	i.need(pt(at, free))
	bounds := steadyBounds(in.F.Sub, in.Xbar, in.Eps, e.room)
	for _, s := range bounds {
		i.need(pt(at, s))
	}
	if v := in.Support(); !v.IsEmpty() {
		i.arrows = [2]bool{v.Lower == -inf, v.Upper == inf}
	}
	if len(bounds) == 2 && in.Eps > 0 && resolved(bounds[1]-bounds[0], bounds[0]) {
		i.tallest = intervalsHigh * (bounds[1] - bounds[0])
	}
	return i
}

// outermost returns the input with the largest ε that the view outlines. Its sets hold all the others.
func outermost(in Input) Input {
	for _, eps := range in.Levels {
		in.Eps = max(in.Eps, eps)
	}
	return in
}

func graphInterest(in Input, e extent) interest {
	in = outermost(in)
	f, v, i := in.F.Sub, in.Support(), upright(in, e, in.Xbar)
	if !finite(f.Eval(in.Xbar)) {
		return i
	}
	var near func(float64) bool
	if i.tallest > 0 {
		near = func(x float64) bool { // the set at x comes close to the set at x̄
			w := f.Support(x, in.Eps)
			return w.IsEmpty() || max(w.Lower-v.Upper, v.Lower-w.Upper) <= i.tallest/4
		}
	}
	span := surround(in, near)
	domain := spanOf(f.Domain())
	// A long sweep of x̄ shows much of the graph anyway, and needs less beyond its ends.
	share := span.Size() / (span.Size() + e.xbar.Size())
	for _, end := range []float64{span.Lo, span.Hi} {
		d := (end - in.Xbar) * share
		if sweep := e.xbar.Size(); resolved(sweep, in.Xbar) {
			d = math.Copysign(min(math.Abs(d), sweep/4), d)
		}
		i.want(surroundings, pt(in.Xbar+d, free), pt(domain.Clamp(in.Xbar+1.5*d), free))
	}
	for _, x := range neighbours(f.Breakpoints(), in.Xbar, span.Grow(1.5)) {
		if near == nil || near(x) {
			// Go past the kink, to show what the bounds do beyond it.
			i.want(kinks, pt(x, free), pt(domain.Clamp(x+math.Copysign(share*span.Size()/3, x-in.Xbar)), free))
		}
	}
	return i
}

func graphAcross(in Input, x mark.Span) []float64 {
	in = outermost(in)
	d := in.F.Sub.Domain()
	room := min(x.Size(), d.Upper-d.Lower) * 2
	var ys []float64
	for _, x := range steps(x, d, acrossSteps) {
		ys = append(ys, steadyBounds(in.F.Sub, x, in.Eps, [2]float64{room, room})...)
	}
	return ys
}

func graphMarks(in Input, p *Plot) []mark.Mark {
	marks := p.band(in.F, in.Eps, mark.Bound, 0, p.tex(`bounds of $\partial_\varepsilon #$`))
	for i, text := range numeral.Each(in.Levels) {
		marks = append(marks, p.band(in.F, in.Levels[i], mark.Level, i, `$\varepsilon = `+text+`$`)...)
	}
	marks = append(marks, p.subdifferential(in.F, mark.Exact)...)
	return append(marks, p.present(in.Xbar, in.Support().Interval)...)
}
