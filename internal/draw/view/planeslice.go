package view

import (
	"math"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/expr"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
	"figgen/pkg/epssub"
)

// Slice is the primal view of t ↦ f(x̄ + t d).
var Slice = &Kind{
	Name:    "slice",
	Summary: "the primal view of t ↦ f(x̄ + t d), with d at an angle",
	Plane:   true,
	Title:   "Slice", XLabel: "$t$",
	Results: planeResults,
	layers:  sliceLayers(),
}

// sliced is planeBounds, as a quantity that only a slice shows.
var sliced = quantity.Derive(planeBounds.In, planeBounds)

// slicings are the directions of the scene's slices.
var slicings = quantity.Derive(func(v quantity.Values) (all []heading) {
	for _, value := range slicedElsewhere.In(v) {
		if h, ok := value.(heading); ok {
			all = append(all, h)
		}
	}
	return all
}, slicedElsewhere)

var slicedElsewhere = quantity.Declare[[]any](&quantity.Elsewhere{Of: sliced})

var restriction = quantity.Of[*quantity.Func]{Source: &quantity.Rule{
	Needs: []quantity.Source{quantity.Convex, quantity.Center, angle},
	Compute: func(v quantity.Values) (any, error) {
		f, xbar := quantity.Convex.In(v).Plane, quantity.Center.In(v)
		along, err := restrict(f, geom.Pt(xbar.X, xbar.Y), geom.Direction(angle.In(v)))
		if err != nil && !finite(f.Eval(xbar.X, xbar.Y)) { // the line misses the domain
			return quantity.Missing{}, nil
		}
		if err != nil {
			return nil, &quantity.Fault{At: angle, Msg: "along the slice, " + err.Error()}
		}
		return along, nil
	},
}}

// restrict returns t ↦ f(p + t d) for a convex f.
func restrict(f *plane.Function, p, d geom.Point) (*quantity.Func, error) {
	const rounding = 1e-9
	value, err := expr.Along(f, p, d)
	if err != nil {
		return nil, err
	}
	if exact, ok := value.PLQ(); ok {
		if !exact.IsConvex() {
			exact = exact.Join(rounding)
		}
		sub, err := epssub.FromPLQ(exact)
		return &quantity.Func{Curve: exact, Sub: sub}, err
	}
	curve, err := numeric.Analyse(value.Node())
	if err != nil {
		return nil, err
	}
	sub, err := curve.Convex(rounding)
	return &quantity.Func{Curve: curve, Sub: sub}, err
}

func sliceLayers() []Layer {
	query := quantity.Derive(func(v quantity.Values) quantity.Query {
		return quantity.Ask(restriction.In(v), 0, quantity.Eps.In(v))
	}, restriction, quantity.Eps)
	layers := []Layer{planePointLayer(planeSet)}
	for _, l := range primalLayers(restriction, query) {
		layers = append(layers, alongLine{l})
	}
	return append(layers, &layer[heading]{of: sliced, readings: func(h heading, s *Spec) []Reading {
		name, _ := s.Symbol()
		bounds := []float64{numeral.Clean(h.lower, h.upper), numeral.Clean(h.upper, h.lower)}
		return []Reading{number(`\mathrm{angle}`, h.angle), {Name: `\langle\partial_\varepsilon ` + name + `(\bar{x}),\,d\rangle`, Values: bounds}}
	}})
}

// alongLine is a layer of one variable, with legends in terms of the function of two, and no checks or readings.
type alongLine struct{ Layer }

type partAlongLine struct{ part }

func (l alongLine) parts(v quantity.Values) []part {
	parts := l.Layer.parts(v)
	for i, p := range parts {
		parts[i] = partAlongLine{p}
	}
	return parts
}

func (partAlongLine) check(*Spec) *quantity.Fault { return nil }
func (partAlongLine) readings(*Spec) []Reading    { return nil }

func (l partAlongLine) marks(p *Plot) []mark.Mark {
	marks := l.part.marks(p)
	names := strings.NewReplacer(p.tex("$#$"), p.tex(`$#(\bar{x} + t d)$`), `$(\bar{x},`, "$(0,")
	for i := range marks {
		marks[i].Legend = names.Replace(marks[i].Legend)
	}
	return marks
}

// acrossBox returns the two ends, outside a box, of the line through a point along a direction.
func acrossBox(b geom.Box, at geom.Point, d geom.Point) []geom.Point {
	reach := math.Hypot(at.X-b.X.Lo, at.Y-b.Y.Lo) + b.X.Size() + b.Y.Size()
	return []geom.Point{pt(at.X-reach*d.X, at.Y-reach*d.Y), pt(at.X+reach*d.X, at.Y+reach*d.Y)}
}

// sliceLineMarks draws the line of each slice in the plane, with an arrow for d.
func sliceLineMarks(all []heading, p *Plot) (marks []mark.Mark) {
	const arrow = 2.6 // ems
	for _, h := range all {
		d, at, u := geom.Direction(h.angle), h.xbar, p.Unit()
		t := arrow * p.Em / math.Hypot(d.X/u.X, d.Y/u.Y)
		head := line(mark.Gap, "", at, pt(at.X+t*d.X, at.Y+t*d.Y))
		head.Style.Arrow = mark.ArrowEnd
		whole := line(mark.Affine, `$\bar{x} + t d$`, acrossBox(p.Box, at, d)...)
		whole.Style = mark.Style{Width: 0.75, Dash: mark.DashDot}
		marks = append(marks, whole, head)
		for _, side := range []float64{-1, 1} {
			if h.set.Empty() {
				break
			}
			if t := side * h.set.Touch(geom.Pt(side*d.X, side*d.Y)); finite(t) && t != 0 {
				marks = append(marks, dots(mark.Touch, "", pt(at.X+t*d.X, at.Y+t*d.Y)))
			}
		}
	}
	return marks
}

// supportingMarks draws the lines ⟨s, d⟩ = v_l and ⟨s, d⟩ = v_u of each slice.
func supportingMarks(all []heading, p *Plot) (marks []mark.Mark) {
	for _, h := range all {
		d, middle := geom.Direction(h.angle), pt(p.X.At(0.5), p.Y.At(0.5))
		for k, v := range []float64{h.lower, h.upper} {
			if t := v - d.X*middle.X - d.Y*middle.Y; finite(v) && (k == 0 || v != h.lower) {
				ends := acrossBox(p.Box, pt(middle.X+t*d.X, middle.Y+t*d.Y), geom.Pt(-d.Y, d.X))
				marks = append(marks, line(mark.Support, `$\langle s, d\rangle = v_l,\,v_u$`, ends...))
			}
		}
	}
	return marks
}
