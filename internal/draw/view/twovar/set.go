package twovar

import (
	"math"
	"strings"

	"figgen/internal/draw/view"
	"figgen/internal/formula/phrase"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
	"figgen/internal/quantity"
)

// A planeQuery is ∂εf(x̄) in two variables, with what it was asked of.
type planeQuery struct {
	f    *plane.Function
	xbar geom.Point
	eps  float64
	set  *plane.Set
}

func askPlane(f *quantity.Func, v quantity.Values) planeQuery {
	xbar, eps := quantity.Center.In(v), quantity.Eps.In(v)
	q := planeQuery{f: f.Plane, xbar: geom.Pt(xbar.X, xbar.Y), eps: eps}
	q.set = q.f.Subdifferential(q.xbar, eps)
	return q
}

func (q planeQuery) height() float64 { return q.f.Eval(q.xbar.X, q.xbar.Y) }

var planeSet = quantity.Derive(func(v quantity.Values) planeQuery {
	return askPlane(quantity.Convex.In(v), v)
}, quantity.Convex, quantity.Center, quantity.Eps)

var angle = quantity.Declare[float64](&quantity.Param{Symbol: `\mathrm{angle}`, Later: true, Slider: [2]float64{0, 360}, Key: quantity.Key{
	Name: "angle", Doc: "With two variables, the direction d of a slice, in degrees from the x axis.", Limits: quantity.Finite, Default: 0.0}})

// A heading is the set, seen along the direction at an angle.
type heading struct {
	planeQuery
	angle, lower, upper float64
}

var planeBounds = quantity.Derive(func(v quantity.Values) heading {
	h := heading{planeQuery: planeSet.In(v), angle: angle.In(v)}
	h.lower, h.upper = h.set.Bounds(h.angle)
	return h
}, planeSet, angle).
	With("f", func(h heading) any { return h.height() }).
	Listing(angle).
	With("lower", func(h heading) any { return h.ifAny(func() any { return h.lower }) }).
	With("upper", func(h heading) any { return h.ifAny(func() any { return h.upper }) }).
	With("shortest", func(h heading) any { return h.ifAny(func() any { return pair(h.set.Shortest()) }) }).
	With("bounded", func(h heading) any { return h.set.Empty() || h.set.Bounded() }).
	With("boundary", func(h heading) any { return h.boundary() })

var planeResults = []quantity.Source{planeBounds}

func pair(p geom.Point) quantity.Point { return quantity.Point{X: p.X, Y: p.Y, Size: 2} }

// ifAny returns a value that an empty set does not have.
func (q planeQuery) ifAny(value func() any) any {
	if q.set.Empty() {
		return quantity.Empty{}
	}
	return value()
}

func (q planeQuery) boundary() any {
	corners := []quantity.Point{}
	if q.set.Empty() {
		return corners
	}
	if !q.set.Bounded() {
		return []quantity.Point(nil)
	}
	for _, p := range q.set.Outline() {
		corners = append(corners, pair(p))
	}
	return corners
}

// planePointLayer prints x̄ and ε, and tells of an x̄ that is outside the domain.
func planePointLayer(query quantity.Of[planeQuery], part string) view.Layer {
	return &view.LayerOf[planeQuery]{
		Of: query, Part: part,
		Check: func(q planeQuery, _ *view.Spec) *quantity.Fault {
			if q.height() < inf {
				return nil
			}
			msg := "xbar = (" + phrase.Number(q.xbar.X) + ", " + phrase.Number(q.xbar.Y) + ") is outside the domain"
			for _, c := range q.f.Constraints() {
				if c.Text != "" && c.G.Eval(q.xbar.X, q.xbar.Y) > 0 {
					rest, named := strings.CutPrefix(c.Text, "the domain")
					if !named {
						rest = ", which needs " + rest
					}
					msg += rest
					break
				}
			}
			return &quantity.Fault{At: quantity.Xbar, Severity: quantity.Gap, Msg: msg}
		},
		Readings: func(q planeQuery, _ *view.Spec) []view.Reading {
			size := math.Hypot(q.xbar.X, q.xbar.Y)
			xbar := view.Reading{Name: `\bar{x}`, Values: []float64{numeral.Clean(q.xbar.X, size), numeral.Clean(q.xbar.Y, size)}, Pair: true}
			return []view.Reading{xbar, view.Number(`\varepsilon`, q.eps)}
		},
	}
}
