package method

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

var partsKey = quantity.Declare[[]quantity.Formula](&quantity.Key{Name: "parts", Type: quantity.Functions, Need: quantity.NeedConvex, Sizes: [2]int{1, 2},
	Doc: "The smooth part of f, and the part whose prox is taken."})

const order = `write parts = ["g", "h"], with the smooth one first`

// partsOf returns the two parts of f, each with as many variables as f has.
func partsOf(f *Convex, start geom.Point, v quantity.Values) (g, h *Convex, err error) {
	var parts []*Convex
	for _, part := range partsKey.In(v) {
		if f.Plane == nil && part.Plane != nil {
			return nil, nil, misfit(f.Variables(), partsKey, "its parts must have one too", "")
		}
		if f.Plane != nil && part.Plane == nil {
			lifted, err := part.Value.AsPlane()
			if err != nil {
				return nil, nil, &quantity.Fault{At: partsKey, Msg: err.Error()}
			}
			part.Func = &quantity.Func{Plane: lifted}
		}
		parts = append(parts, newConvex(part.Func))
	}
	if len(parts) != 2 {
		return nil, nil, &quantity.Fault{At: partsKey, Msg: "a proximal-gradient method needs two parts, whose sum is f", Hint: order}
	}
	return parts[0], parts[1], checkParts(f, parts[0], parts[1], start)
}

// checkParts checks that g + h is f, and that g has no kink in the domain of f.
func checkParts(f, g, h *Convex, start geom.Point) error {
	points := probes(f, start)
	size := func(x geom.Point) float64 { return math.Abs(g.Eval(x)) + math.Abs(h.Eval(x)) }
	unit := 0.0 // the size of the terms that may cancel where the parts are 0
	for _, x := range points {
		if s := size(x); s < math.Inf(1) && x.Sub(start).Norm() <= 1+start.Norm() {
			unit = min(max(unit, s), 1)
		}
	}
	for _, x := range points {
		sum, want := g.Eval(x)+h.Eval(x), f.Eval(x)
		if miss := math.Abs(sum - want); miss > tol.Search*max(unit, size(x)) || math.IsInf(miss, 1) {
			return &quantity.Fault{At: partsKey, Msg: fmt.Sprintf("the parts do not add up to f: at %s their sum is %s, but f is %s",
				f.written(x), height(sum), height(want))}
		}
	}
	if lowest, ok := g.Minimiser(start); ok { // where a norm has its tip
		points = slices.Insert(points, 0, lowest)
	}
	if x, ok := g.kink(slices.DeleteFunc(points, func(x geom.Point) bool { return !(f.Eval(x) < math.Inf(1)) })); ok {
		return &quantity.Fault{At: partsKey, Msg: "the first part must be smooth, but it has a kink at " + f.written(x), Hint: order}
	}
	return nil
}

// probes returns the start, points on spirals round it and the origin, from very
// near to far away, and the nearest points of the domain.
func probes(f *Convex, start geom.Point) []geom.Point {
	const turns, growth, goldenAngle = 200, 1.1, 2.399963229728653
	points := []geom.Point{start, {}}
	for i := range turns {
		sin, cos := math.Sincos(goldenAngle * float64(i))
		d := geom.Point{X: cos, Y: sin * float64(f.Variables()-1)}
		radius := math.Pow(growth, float64((i+turns/2)%turns-turns/2)) // from 1 outwards, then the small ones
		points = append(points, geom.Point{}.Step(radius, d), start.Step(radius, d), f.project(start.Step(radius, d)))
	}
	return slices.Compact(points)
}

// kink returns a point at or between some of the given ones where f has more than one slope, if it finds one.
func (f *Convex) kink(points []geom.Point) (geom.Point, bool) {
	if f.Plane != nil {
		return f.kinkInPlane(points)
	}
	for _, x := range geom.Bounding(points...).X.Among(f.Sub.Breakpoints()) {
		if slopes := f.Sub.Support(x, 0).Interval; isKink(f, geom.Point{X: x}, geom.Point{X: 1}, slopes.Lower, slopes.Upper) {
			return geom.Point{X: x}, true
		}
	}
	return geom.Point{}, false
}

// kinkInPlane looks at the first few points, and wherever the branch of the formula changes from one point to the next.
func (f *Convex) kinkInPlane(points []geom.Point) (geom.Point, bool) {
	const few, halvings = 3, 80
	branch := func(x geom.Point) uint64 {
		_, id := f.Plane.Branch(x.X, x.Y)
		return id
	}
	for i, x := range points {
		if i > 0 && branch(points[i-1]) != branch(x) {
			from, id := points[i-1], branch(x)
			for range halvings {
				if middle := x.Step(0.5, from.Sub(x)); branch(middle) == id {
					x = middle
				} else {
					from = middle
				}
			}
			x = tidy(x, points[i])
		} else if i >= few {
			continue
		}
		for _, d := range [...]geom.Point{{X: 1}, {Y: 1}} {
			before, after := -f.Plane.Slope(x, d.Over(-1)), f.Plane.Slope(x, d)
			if after > before && isKink(f, x, d, before, after) {
				return x, true
			}
		}
	}
	return geom.Point{}, false
}

// isKink reports whether the slopes of f along d, just before and after x, differ by
// more than the error of those a short way off. The edge of a domain is no kink.
func isKink(f *Convex, x, d geom.Point, before, after float64) bool {
	const shortWay = 1e-3
	size := max(math.Abs(before), math.Abs(after))
	for _, way := range [...]float64{-shortWay, shortWay} {
		if g, ok := f.shortest(x.Step(way*max(1, x.Norm()), d), 0); ok {
			size = max(size, g.Norm())
		}
	}
	return after-before > tol.Promised*size
}

func height(value float64) string {
	if math.IsInf(value, 1) {
		return "+∞"
	}
	return fmt.Sprintf("%.10g", value)
}
