package method

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/geom"
)

// checkParts checks that g + h is f, and that g has no kink in the domain of f.
func checkParts(f Problem, o Options) error {
	const order = `write parts = ["g", "h"], with the smooth one first`
	if len(o.Parts) != 2 {
		return &KeyError{Key: "parts", Msg: "a proximal-gradient method needs two parts, whose sum is f", Hint: order}
	}
	g, h, points := o.Parts[0], o.Parts[1], probes(f, o.Start)
	size := func(x geom.Point) float64 { return math.Abs(g.Eval(x)) + math.Abs(h.Eval(x)) }
	unit := 0.0 // the size of the terms that may cancel where the parts are 0
	for _, x := range points {
		if s := size(x); s < math.Inf(1) && x.Sub(o.Start).Norm() <= 1+o.Start.Norm() {
			unit = min(max(unit, s), 1)
		}
	}
	for _, x := range points {
		sum, want := g.Eval(x)+h.Eval(x), f.Eval(x)
		if miss := math.Abs(sum - want); miss > accuracy*max(unit, size(x)) || math.IsInf(miss, 1) {
			return &KeyError{Key: "parts", Msg: fmt.Sprintf("the parts do not add up to f: at %s their sum is %s, but f is %s",
				written(f, x), height(sum), height(want))}
		}
	}
	if lowest, ok := g.Minimiser(o.Start); ok { // where a norm has its tip
		points = slices.Insert(points, 0, lowest)
	}
	if x, ok := g.Kink(slices.DeleteFunc(points, func(x geom.Point) bool { return !(f.Eval(x) < math.Inf(1)) })); ok {
		return &KeyError{Key: "parts", Msg: "the first part must be smooth, but it has a kink at " + written(f, x), Hint: order}
	}
	return nil
}

// probes returns the start, points on spirals round it and the origin, from very
// near to far away, and the nearest points of the domain.
func probes(f Problem, start geom.Point) []geom.Point {
	const turns, growth, goldenAngle = 200, 1.1, 2.399963229728653
	points := []geom.Point{start, {}}
	for i := range turns {
		sin, cos := math.Sincos(goldenAngle * float64(i))
		d := geom.Point{X: cos, Y: sin * float64(f.Variables()-1)}
		radius := math.Pow(growth, float64((i+turns/2)%turns-turns/2)) // from 1 outwards, then the small ones
		points = append(points, geom.Point{}.Step(radius, d), start.Step(radius, d), f.Project(start.Step(radius, d)))
	}
	return slices.Compact(points)
}

// isKink reports whether the slopes of f along d, just before and after x, differ by
// more than the error of those a short way off. The edge of a domain is no kink.
func isKink(f Problem, x, d geom.Point, before, after float64) bool {
	const shortWay, share = 1e-3, 1e-6
	size := max(math.Abs(before), math.Abs(after))
	for _, way := range [...]float64{-shortWay, shortWay} {
		if g, ok := f.Shortest(x.Step(way*max(1, x.Norm()), d), 0); ok {
			size = max(size, g.Norm())
		}
	}
	return after-before > share*size
}

func height(value float64) string {
	if math.IsInf(value, 1) {
		return "+∞"
	}
	return fmt.Sprintf("%.10g", value)
}
