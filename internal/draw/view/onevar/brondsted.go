package onevar

import (
	"fmt"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/formula/phrase"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Brondsted shows the Brøndsted–Rockafellar theorem: the rectangle round an
// ε-subgradient meets the graph of ∂f.
var Brondsted = &view.Kind{
	Name:    "brondsted-rockafellar",
	Aliases: []string{"br"},
	Summary: "∂εf, ∂f, and the rectangle round an ε-subgradient that must meet ∂f",
	Title:   "Brøndsted–Rockafellar", XLabel: "$x$", YLabel: "$s$",
	Results: []quantity.Source{quantity.Interval, theorem},
	Follows: true,
	Dragged: []quantity.Source{quantity.Xbar},
	Layers: []view.Layer{
		pointLayer(quantity.Interval),
		bandLayer(mark.DashedBound, `$\partial_\varepsilon #$`),
		exactLayer(mark.Subdifferential),
		&view.LayerOf[star]{
			Of: theorem, Check: checkStar, Wish: brondstedWish, Marks: brondstedMarks, Readings: starReadings,
			Across: func(s star, x geom.Span) []float64 { return graphAcross(s.Query, x) },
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
	case geom.Finite(v.Lower):
		return v.Lower
	case geom.Finite(v.Upper):
		return v.Upper
	}
	return 0
}

func checkStar(t star, _ *view.Spec) *quantity.Fault {
	if t.inside || !t.isNumber() || !hasStar(t) {
		return nil
	}
	return &quantity.Fault{At: subgradient, Severity: quantity.Warning, So: ", so its star is hollow",
		Msg: fmt.Sprintf("subgradient = %s is outside the ε-subdifferential %s", phrase.Number(t.s), phrase.Interval(t.Support.Interval, nil))}
}

func starReadings(t star, _ *view.Spec) []view.Reading {
	s := window.Free
	if hasStar(t) {
		s = t.choose(printedBounds(t.Query))
	}
	return []view.Reading{view.Number(`\lambda`, t.lambda), view.Number(`\bar{s}`, s)}
}

// hasStar reports whether there is a slope to star: a bound of a set that is not empty, or a given number.
func hasStar(t star) bool {
	return !t.Support.IsEmpty() || t.isNumber() && geom.Finite(t.F.Sub.Eval(t.Xbar))
}

// rectangle has half-sides λ and ε/λ round (x̄, s).
func rectangle(t star) geom.Box {
	return geom.Box{
		X: geom.Span{Lo: t.Xbar - t.lambda, Hi: t.Xbar + t.lambda},
		Y: geom.Span{Lo: t.s - t.Eps/t.lambda, Hi: t.s + t.Eps/t.lambda},
	}
}

func brondstedWish(t star, e view.Extent) window.Wish {
	i := upright(t.Query, e, t.Xbar)
	if !hasStar(t) {
		return i
	}
	box := rectangle(t)
	if len(steadyBounds(t.F.Sub, t.Xbar, t.Eps, e.Room)) == len(steadyBounds(t.F.Sub, t.Xbar, t.Eps, [2]float64{})) {
		i.Need(box.Corners()...) // the star is not running off with a bound
	}
	i.Tallest = window.Slack * box.Y.Size()
	wide := box.X.Grow(0.3)
	i.Want(window.Surroundings, geom.Pt(wide.Lo, window.Free), geom.Pt(wide.Hi, window.Free))
	return i
}

func brondstedMarks(t star, p *view.Plot) []mark.Mark {
	if !hasStar(t) {
		return p.NothingAt(t.Xbar)
	}
	marks := []mark.Mark{view.Dots(mark.HollowStar, p.TeX(`$\bar{s} \notin \partial_\varepsilon #(\bar{x})$`), geom.Pt(t.Xbar, t.s))}
	if t.inside {
		marks = []mark.Mark{
			view.Dots(mark.Star, `$(\bar{x},\,\bar{s})$`, geom.Pt(t.Xbar, t.s)),
			view.Dots(mark.Witness, `$(x_\lambda,\,s_\lambda)$`, geom.Pt(t.x, t.slope)),
		}
	}
	box := rectangle(t)
	marks = append(marks, view.Region(mark.Rectangle, `$(\bar{x} \pm \lambda,\,\bar{s} \pm \varepsilon/\lambda)$`, box.Corners()...))
	for _, m := range p.Beneath {
		if m.Role != mark.Subdifferential {
			continue
		}
		for _, points := range box.ClipLine(m.Points) {
			marks = append(marks, highlight(p, points, p.TeX(`$\partial #$ inside`)))
		}
	}
	return marks
}
