package numeric

import (
	"math"
	"slices"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
)

const (
	// margin is how many times its noise a value must be out of place to prove anything.
	margin = 4
)

// point is a function at x.
type point struct {
	x float64
	epssub.Jet
}

// Convex returns the curve as a convex function, or a *NotConvexError. A jump,
// or a fall in slope, at a breakpoint counts as rounding if it is within the
// tolerance, relative to the size of the terms there.
func (c *Curve) Convex(tolerance float64) (epssub.Function, error) {
	if err := c.Proper(); err != nil {
		return nil, err
	}
	oracle := epssub.Oracle{At: c.at, Domain: c.domain, Breakpoints: c.xs}
	if c.formula.Shapes(nil)[c.formula.Root].Convex {
		return epssub.FromOracle(oracle)
	}
	if proof := c.hole(); proof != nil {
		return nil, proof
	}
	for _, run := range c.runs(tolerance) {
		if dent(run) != nil {
			return nil, c.plainest(centralDent(run))
		}
	}
	return epssub.FromOracle(oracle)
}

// hole returns a point where f is +∞ between two where it is not, or nil.
func (c *Curve) hole() *NotConvexError {
	var best *NotConvexError
	near := func(i, side int) float64 { // a point of the domain at or beyond knot i
		next := math.Inf(side)
		if j := i + side; j >= 0 && j < len(c.xs) {
			next = c.xs[j]
		}
		if !c.inside[i+max(side, 0)] {
			return c.xs[i]
		}
		return middle(min(c.xs[i], next), max(c.xs[i], next))
	}
	for i, x := range c.xs {
		var xs [3]float64
		switch {
		case !c.inside[i+1] && i+1 < len(c.xs):
			xs = [3]float64{near(i, -1), middle(x, c.xs[i+1]), near(i+1, 1)}
		case c.inside[i] && c.inside[i+1] && !geom.Finite(c.knots[i].Value) && geom.Finite(c.Eval(near(i, -1))+c.Eval(near(i, 1))):
			xs = [3]float64{near(i, -1), x, near(i, 1)}
		default:
			continue
		}
		if best == nil || math.Abs(xs[1]) < math.Abs(best.X[1]) {
			best = c.proof(xs)
		}
	}
	return best
}

// runs returns the probes where f is a number, cut at each breakpoint
// whose fault is within the tolerance.
func (c *Curve) runs(tolerance float64) [][]point {
	var runs [][]point
	points := c.probes()
	run := make([]point, 0, len(points))
	for _, p := range points {
		if !(math.Abs(p.Value) < solve.Far) {
			continue
		}
		if i, ok := slices.BinarySearch(c.xs, p.x); ok && c.knots[i].fault(p.x).within(tolerance) {
			p.Value = c.knots[i].limits[0]
			run = append(run, p)
			runs, run = append(runs, run), run[len(run):]
			p.Value = c.knots[i].limits[1]
		}
		run = append(run, p)
	}
	return append(runs, run)
}

// dent returns three of the sorted points of which the middle one is above the
// chord of the others beyond their noise, or nil. They are the point that is
// highest above the lower hull of them all, and the ends of the edge below it.
func dent(points []point) *[3]point {
	hull := make([]int, 0, len(points))
	for i := range points {
		for n := len(hull); n >= 2 && above(&points[hull[n-2]], &points[hull[n-1]], &points[i], margin) >= 0; n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, i)
	}
	var best *[3]point
	deepest := 0.0
	for e := 1; e < len(hull); e++ {
		a, b := &points[hull[e-1]], &points[hull[e]]
		for i := hull[e-1] + 1; i < hull[e]; i++ {
			if depth := above(a, &points[i], b, -margin); depth > deepest {
				best, deepest = &[3]point{*a, points[i], *b}, depth
			}
		}
	}
	return best
}

// above returns how far m is above the chord from a to b, once the ends are
// raised by the margin of their noise, and m by the given multiple of its own.
func above(a, m, b *point, lift float64) float64 {
	return m.Value + lift*m.Noise - chord(a.x, m.x, b.x, a.Value+margin*a.Noise, b.Value+margin*b.Noise)
}

// chord returns the height at m of the line through (a, fa) and (b, fb).
func chord(a, m, b, fa, fb float64) float64 { return (b-m)/(b-a)*fa + (m-a)/(b-a)*fb }
