package view

import (
	"fmt"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Brondsted shows the Brøndsted–Rockafellar theorem: the rectangle round an
// ε-subgradient meets the graph of ∂f.
var Brondsted = &Kind{
	Name:    "brondsted-rockafellar",
	Aliases: []string{"br"},
	Summary: "∂εf, ∂f, and the rectangle round an ε-subgradient that must meet ∂f",
	Title:   "Brøndsted–Rockafellar", XLabel: "$x$", YLabel: "$s$",
	Results: []quantity.Source{quantity.Interval, theorem},
	follows: true,
	Dragged: []quantity.Source{quantity.Xbar},
	layers: []Layer{
		pointLayer(quantity.Interval),
		bandLayer(mark.DashedBound, `$\partial_\varepsilon #$`),
		exactLayer(mark.Subdifferential),
		&layer[star]{
			of: theorem, check: checkStar, interest: brondstedInterest, marks: brondstedMarks, readings: starReadings,
			across: func(s star, x geom.Span) []float64 { return graphAcross(s.Query, x) },
		},
		boundsLayer(quantity.Interval),
	},
}

var (
	lambda = quantity.Declare[float64](&quantity.Param{Key: quantity.Key{Name: "lambda", Aliases: []string{"λ"},
		Doc: "λ of the Brøndsted–Rockafellar view.", Limits: quantity.Positive, Default: 1.0}})
	subgradient = quantity.Declare[any](&quantity.Param{Symbol: `\bar{s}`, Key: quantity.Key{Name: "subgradient",
		Doc:    `The star of the Brøndsted–Rockafellar view: "lower", "upper" or a number.`,
		Limits: quantity.Finite, Words: []string{"lower", "upper"}, Default: "lower"}})
)

// star is the starred point (x̄, s), and the point that the theorem finds near it.
type star struct {
	quantity.Query
	lambda   float64
	choice   any // the value of subgradient
	s        float64
	inside   bool    // s is in ∂εf(x̄)
	x, slope float64 // (x_λ, s_λ), when inside
}

var theorem = quantity.Derive(func(v quantity.Values) star {
	t := star{Query: quantity.Interval.In(v), lambda: lambda.In(v), choice: subgradient.In(v)}
	t.s = t.choose(t.Support.Interval)
	var err error
	t.x, t.slope, err = epssub.BrondstedRockafellar(t.F.Sub, t.Xbar, t.Eps, t.lambda, t.s)
	t.inside = err == nil
	return t
}, quantity.Convex, quantity.Interval, lambda, subgradient).
	Listing(lambda).
	With("subgradient", func(t star) any { return onlyIf(t.inside || t.isNumber(), t.s) }).
	With("x_lambda", func(t star) any { return onlyIf(t.inside, t.x) }).
	With("s_lambda", func(t star) any { return onlyIf(t.inside, t.slope) })

func onlyIf(exists bool, v any) any {
	if !exists {
		return quantity.Missing{}
	}
	return v
}

func (t star) isNumber() bool {
	_, ok := t.choice.(float64)
	return ok
}

// choose takes the chosen slope from an interval. An infinite bound gives way to the other one, or to 0.
func (t star) choose(v epssub.Interval) float64 {
	if t.choice == "upper" {
		v.Lower, v.Upper = v.Upper, v.Lower
	}
	switch {
	case t.isNumber():
		return t.choice.(float64)
	case finite(v.Lower):
		return v.Lower
	case finite(v.Upper):
		return v.Upper
	}
	return 0
}

func checkStar(t star, _ *Spec) *quantity.Fault {
	if t.inside || !t.isNumber() || !hasStar(t) {
		return nil
	}
	return &quantity.Fault{At: subgradient, Severity: quantity.Warning, So: ", so its star is hollow",
		Msg: fmt.Sprintf("subgradient = %s is outside the ε-subdifferential %s", phrase.Number(t.s), phrase.Interval(t.Support.Interval, nil))}
}

func starReadings(t star, _ *Spec) []Reading {
	s := free
	if hasStar(t) {
		s = t.choose(printedBounds(t.Query))
	}
	return []Reading{number(`\lambda`, t.lambda), number(`\bar{s}`, s)}
}

// hasStar reports whether there is a slope to star: a bound of a set that is not empty, or a given number.
func hasStar(t star) bool {
	return !t.Support.IsEmpty() || t.isNumber() && finite(t.F.Sub.Eval(t.Xbar))
}

// rectangle has half-sides λ and ε/λ round (x̄, s).
func rectangle(t star) geom.Box {
	return geom.Box{
		X: geom.Span{Lo: t.Xbar - t.lambda, Hi: t.Xbar + t.lambda},
		Y: geom.Span{Lo: t.s - t.Eps/t.lambda, Hi: t.s + t.Eps/t.lambda},
	}
}

func brondstedInterest(t star, e extent) interest {
	i := upright(t.Query, e, t.Xbar)
	if !hasStar(t) {
		return i
	}
	box := rectangle(t)
	if len(steadyBounds(t.F.Sub, t.Xbar, t.Eps, e.room)) == len(steadyBounds(t.F.Sub, t.Xbar, t.Eps, [2]float64{})) {
		i.need(box.Corners()...) // the star is not running off with a bound
	}
	i.tallest = slack * box.Y.Size()
	wide := box.X.Grow(0.3)
	i.want(surroundings, pt(wide.Lo, free), pt(wide.Hi, free))
	return i
}

func brondstedMarks(t star, p *Plot) []mark.Mark {
	if !hasStar(t) {
		return p.nothingAt(t.Xbar)
	}
	marks := []mark.Mark{dots(mark.HollowStar, p.tex(`$\bar{s} \notin \partial_\varepsilon #(\bar{x})$`), pt(t.Xbar, t.s))}
	if t.inside {
		marks = []mark.Mark{
			dots(mark.Star, `$(\bar{x},\,\bar{s})$`, pt(t.Xbar, t.s)),
			dots(mark.Witness, `$(x_\lambda,\,s_\lambda)$`, pt(t.x, t.slope)),
		}
	}
	box := rectangle(t)
	marks = append(marks, region(mark.Rectangle, `$(\bar{x} \pm \lambda,\,\bar{s} \pm \varepsilon/\lambda)$`, box.Corners()...))
	for _, m := range p.beneath {
		if m.Role != mark.Subdifferential {
			continue
		}
		for _, points := range box.ClipLine(m.Points) {
			marks = append(marks, p.highlight(points, p.tex(`$\partial #$ inside`)))
		}
	}
	return marks
}
