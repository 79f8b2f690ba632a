package plane

import (
	"math"
	"slices"
	"strconv"

	"figgen/internal/formula/convexset"
	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// A convex constraint whose least value is 0, such as norm(x, y) ≤ x, holds only
// on a line or at a point. It is broken by the square of the distance from there,
// so rounding would give the set a width of 1e-8. Its gradient still says where it is.

const (
	// thinness is the width, relative to its size and its distance from 0, below which a set has none.
	thinness = 1e-10
	// searchError is that of a minimiser, relative to its distance from 0, or to 1 if that is more.
	searchError = 32 * tol.Roundoff
)

// Equations returns linear constraints that say exactly on which line or point
// some constraints hold, if they hold on no more and are not exact themselves.
func Equations(excesses []*graph.Node) []*graph.Node {
	curved := slices.IndexFunc(excesses, func(g *graph.Node) bool { return !split(graph.Simplify(g), g.Text)[0].IsAffine() })
	if curved < 0 {
		return nil
	}
	g, err := Compile(graph.Greatest(excesses))
	if err != nil || !g.mayBeThin() {
		return nil
	}
	var lines []*graph.Node
	a, b := g.farthestMinimisers()
	noise := searchError * max(a.Norm()+b.Norm(), 1)
	switch {
	case g.near(a.Step(0.5, b.Sub(a))).value != 0:
	case a == b:
		lines = []*graph.Node{equation(graph.Y(), graph.X(), 0, a.Y, 0, noise), equation(graph.X(), graph.Y(), 0, a.X, 0, noise)}
	case g.hidesInRounding(a, b):
		u, v := graph.X(), graph.Y()
		if math.Abs(b.Y-a.Y) > math.Abs(b.X-a.X) {
			u, v, a, b = v, u, geom.Pt(a.Y, a.X), geom.Pt(b.Y, b.X)
		}
		slope, tilt := (b.Y-a.Y)/(b.X-a.X), noise/math.Abs(b.X-a.X)
		lines = []*graph.Node{equation(v, u, slope, a.Y-slope*a.X, tilt, noise+tilt*math.Abs(a.X))}
	}
	var equations []*graph.Node
	for _, line := range lines {
		equations = append(equations, graph.Named(line, excesses[curved].Text), graph.Named(graph.Neg(line), excesses[curved].Text))
	}
	return equations
}

// mayBeThin reports whether f is convex, with a least value that is about 0.
func (f *Function) mayBeThin() bool {
	negative := func(at sighting) bool { return at.v < -margin*at.noise }
	if negative(sighting{dual: f.evaluate(unanchored, geom.Point{})}) ||
		!f.proved() && (slices.ContainsFunc(f.survey().seen, negative) || f.CheckConvex() != nil) {
		return false
	}
	_, least, err := f.Minimum()
	return err == nil && math.Abs(least) < solve.RootNoise
}

// hidesInRounding reports whether f rises on both sides of the segment from a to b, but at first by less than its noise.
func (f *Function) hidesInRounding(a, b geom.Point) bool {
	along := b.Sub(a)
	middle, step := a.Step(0.5, along), thinness*(a.Norm()+b.Norm())/along.Norm()
	hidden := false
	for _, across := range [...]geom.Point{{X: -along.Y, Y: along.X}, {X: along.Y, Y: -along.X}} {
		r := f.soundly(middle.Step(step, across))
		if !(convexset.Slope(r.gradient(), across) > 0) {
			return false
		}
		hidden = hidden || r.v <= margin*r.noise
	}
	return hidden
}

// equation returns v − slope·u − height, for a slope and a height with the given errors.
func equation(v, u *graph.Node, slope, height, tilt, lift float64) *graph.Node {
	const generous = 64
	if k, m := solve.Plain(slope, generous*tilt), solve.Plain(height, generous*lift); isShort(k) && isShort(m) {
		return graph.Sub(v, graph.Affine(k, u, m))
	}
	// Terms that cancel give the formula as much rounding as the line has error.
	line, spare, size := graph.Sub(v, graph.Affine(slope, u, height)), graph.Affine(tilt/tol.Roundoff, u, 0), lift/tol.Roundoff
	return graph.Affine(1, graph.Affine(1, graph.Sub(graph.Add(line, spare), spare), size), -size)
}

// isShort reports whether x has so few digits that it is surely meant exactly.
func isShort(x float64) bool {
	const digits = 7
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return short == x
}
