package view

import (
	"figgen/internal/draw/mark"
)

// Brondsted shows the Brøndsted–Rockafellar theorem: the rectangle round an
// ε-subgradient meets the graph of ∂f.
var Brondsted = &Kind{
	Name:    "brondsted-rockafellar",
	Aliases: []string{"br"},
	Summary: "∂εf, ∂f, and the rectangle round an ε-subgradient that must meet ∂f",
	Params:  []string{"xbar", "eps", "lambda", "subgradient"},
	Convex:  true, Strict: true,
	Title: "Brøndsted–Rockafellar", XLabel: "$x$", YLabel: "$s$",
	interest: brondstedInterest,
	across:   graphAcross,
	follows:  true,
	marks:    brondstedMarks,
	readings: func(in Input) []Reading {
		s := free
		if hasStar(in) {
			s = in.Subgradient.of(printedBounds(in))
		}
		return []Reading{number(`\lambda`, in.Lambda), number(`\bar{s}`, s)}
	},
}

// hasStar reports whether there is a slope to star: a bound of a set that is not empty, or a given number.
func hasStar(in Input) bool {
	return !in.Support().IsEmpty() || in.Subgradient.Number && finite(in.F.Sub.Eval(in.Xbar))
}

// rectangle has half-sides λ and ε/λ round (x̄, s).
func rectangle(in Input, s float64) mark.Box {
	return mark.Box{
		X: mark.Span{Lo: in.Xbar - in.Lambda, Hi: in.Xbar + in.Lambda},
		Y: mark.Span{Lo: s - in.Eps/in.Lambda, Hi: s + in.Eps/in.Lambda},
	}
}

func brondstedInterest(in Input, e extent) interest {
	i := upright(in, e, in.Xbar)
	if !hasStar(in) {
		return i
	}
	box := rectangle(in, in.Star().S)
	if len(steadyBounds(in.F.Sub, in.Xbar, in.Eps, e.room)) == len(steadyBounds(in.F.Sub, in.Xbar, in.Eps, [2]float64{})) {
		i.need(box.Corners()...) // the star is not running off with a bound
	}
	i.tallest = slack * box.Y.Size()
	wide := box.X.Grow(0.3)
	i.want(surroundings, pt(wide.Lo, free), pt(wide.Hi, free))
	return i
}

func brondstedMarks(in Input, p *Plot) []mark.Mark {
	exact := p.subdifferential(in.F, mark.Subdifferential)
	marks := append(p.band(in.F, in.Eps, mark.DashedBound, 0, p.tex(`$\partial_\varepsilon #$`)), exact...)
	if !hasStar(in) {
		return append(marks, p.nothingAt(in.Xbar)...)
	}
	star := in.Star()
	box := rectangle(in, star.S)
	if star.Inside {
		marks = append(marks,
			dots(mark.Star, `$(\bar{x},\,\bar{s})$`, pt(in.Xbar, star.S)),
			dots(mark.Witness, `$(x_\lambda,\,s_\lambda)$`, pt(star.X, star.Slope)))
	} else {
		marks = append(marks, dots(mark.HollowStar, p.tex(`$\bar{s} \notin \partial_\varepsilon #(\bar{x})$`), pt(in.Xbar, star.S)))
	}
	marks = append(marks, region(mark.Rectangle, `$(\bar{x} \pm \lambda,\,\bar{s} \pm \varepsilon/\lambda)$`, box.Corners()...))
	for _, m := range exact {
		for _, points := range box.ClipLine(m.Points) {
			marks = append(marks, p.highlight(points, p.tex(`$\partial #$ inside`)))
		}
	}
	return marks
}
