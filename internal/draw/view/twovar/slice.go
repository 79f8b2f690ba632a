package twovar

import (
	"math"
	"strings"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/onevar"
	"figgen/internal/formula/function"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
)

// Slice is the primal view of t ↦ f(x̄ + t d).
var Slice = &view.Kind{
	Name:    "slice",
	Summary: "the primal view of t ↦ f(x̄ + t d), with d at an angle",
	Plane:   true,
	Title:   "Slice", XLabel: "$t$",
	Results: planeResults,
	Layers:  sliceLayers(),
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
		if err != nil && !geom.Finite(f.Eval(xbar.X, xbar.Y)) { // the line misses the domain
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
	value, err := function.Along(f, p, d)
	if err != nil {
		return nil, err
	}
	if exact, ok := value.PLQ(); ok {
		if !exact.IsConvex() {
			exact = exact.Join(tol.Search)
		}
		sub, err := epssub.FromPLQ(exact)
		return &quantity.Func{Curve: exact, Sub: sub}, err
	}
	curve, err := numeric.Analyse(value.Node())
	if err != nil {
		return nil, err
	}
	sub, err := curve.Convex(tol.Search)
	return &quantity.Func{Curve: curve, Sub: sub}, err
}

func sliceLayers() []view.Layer {
	query := quantity.Derive(func(v quantity.Values) quantity.Query {
		return quantity.Ask(restriction.In(v), 0, quantity.Eps.In(v))
	}, restriction, quantity.Eps)
	layers := []view.Layer{planePointLayer(planeSet, "")}
	for _, l := range onevar.PrimalLayers(restriction, query) {
		layers = append(layers, view.Quote(l, alongLine))
	}
	return append(layers, &view.LayerOf[heading]{Of: sliced, Readings: func(h heading, s *view.Spec) []view.Reading {
		name, _ := s.Symbol()
		bounds := []float64{numeral.Clean(h.lower, h.upper), numeral.Clean(h.upper, h.lower)}
		return []view.Reading{view.Number(`\mathrm{angle}`, h.angle), {Name: `\langle\partial_\varepsilon ` + name + `(\bar{x}),\,d\rangle`, Values: bounds}}
	}})
}

// acrossBox returns the two ends, outside a box, of the line through a point along a direction.
func acrossBox(b geom.Box, at geom.Point, d geom.Point) []geom.Point {
	reach := math.Hypot(at.X-b.X.Lo, at.Y-b.Y.Lo) + b.X.Size() + b.Y.Size()
	return []geom.Point{geom.Pt(at.X-reach*d.X, at.Y-reach*d.Y), geom.Pt(at.X+reach*d.X, at.Y+reach*d.Y)}
}

// sliceLineMarks draws the line of each slice in the plane, with an arrow for d.
func sliceLineMarks(all []heading, p *view.Plot) (marks []mark.Mark) {
	const arrow = 2.6 // ems
	for _, h := range all {
		d, at, u := geom.Direction(h.angle), h.xbar, p.Unit()
		t := arrow * p.Em / math.Hypot(d.X/u.X, d.Y/u.Y)
		head := view.Line(mark.Gap, "", at, geom.Pt(at.X+t*d.X, at.Y+t*d.Y))
		head.Style.Arrow = mark.ArrowEnd
		whole := view.Line(mark.Affine, `$\bar{x} + t d$`, acrossBox(p.Box, at, d)...)
		whole.Style = mark.Style{Width: 0.75, Dash: mark.DashDot}
		marks = append(marks, whole, head)
		for _, side := range []float64{-1, 1} {
			if h.set.Empty() {
				break
			}
			if t := side * h.set.Touch(geom.Pt(side*d.X, side*d.Y)); geom.Finite(t) && t != 0 {
				marks = append(marks, view.Dots(mark.Touch, "", geom.Pt(at.X+t*d.X, at.Y+t*d.Y)))
			}
		}
	}
	return marks
}

// supportingMarks draws the lines ⟨s, d⟩ = v_l and ⟨s, d⟩ = v_u of each slice.
func supportingMarks(all []heading, p *view.Plot) (marks []mark.Mark) {
	for _, h := range all {
		d, middle := geom.Direction(h.angle), geom.Pt(p.X.At(0.5), p.Y.At(0.5))
		for k, v := range []float64{h.lower, h.upper} {
			if t := v - d.X*middle.X - d.Y*middle.Y; geom.Finite(v) && (k == 0 || v != h.lower) {
				ends := acrossBox(p.Box, geom.Pt(middle.X+t*d.X, middle.Y+t*d.Y), geom.Pt(-d.Y, d.X))
				marks = append(marks, view.Line(mark.Support, `$\langle s, d\rangle = v_l,\,v_u$`, ends...))
			}
		}
	}
	return marks
}

// alongLine puts the legends of one variable in terms of the function of two.
func alongLine(p *view.Plot) *strings.Replacer {
	return strings.NewReplacer(p.TeX("$#$"), p.TeX(`$#(\bar{x} + t d)$`), `$(\bar{x},`, "$(0,")
}
