package numeric

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

const (
	// blur is the distance from a knot x, relative to max(1, |x|), within which
	// rounding may leave a formula without a value.
	blur = 1e-7
)

// Curve is a formula whose domain and breakpoints are known. It is closed: at a
// breakpoint it takes the least of its value and its limits, unless the formula
// has a function such as sign, which keeps its own. It is safe for concurrent use.
type Curve struct {
	Work float64 // the operations that Analyse took

	formula program
	within  geom.Span // where it was analysed
	endless bool      // whether it has more breakpoints there than are listed
	xs      []float64 // the breakpoints
	knots   []knot    // the function at them
	inside  []bool    // whether the stretch before xs[i], or after the last, meets the domain
	domain  plq.Interval
	sunk    float64  // a plain point at which f is −∞, or +∞ if there is none
	horizon [2]point // the outermost points at which the formula is believed
}

// Complete reports whether Breakpoints lists them all. Of those of a periodic
// formula it lists the ones near 0.
func (c *Curve) Complete() bool { return !c.endless }

// Within returns a curve that is f from lo to hi, and lists the breakpoints
// there, wherever that is. If they run to many hundreds it is still not complete.
func (c *Curve) Within(lo, hi float64) *Curve { return c.narrowed(lo, hi, rangeSplits) }

func (c *Curve) narrowed(lo, hi float64, splits int) *Curve {
	if !c.endless {
		return c
	}
	room := (hi - lo) / 16 // for the limits at a knot on an end
	d, err := c.formula.analyse(geom.Span{Lo: lo - room, Hi: hi + room}, splits)
	if err != nil {
		return c
	}
	return d
}

// around returns a curve that knows of any breakpoint at x.
func (c *Curve) around(x float64) *Curve {
	if _, listed := slices.BinarySearch(c.xs, x); listed || c.within != geom.All || !geom.Finite(x) {
		return c
	}
	const reach = 1e-3
	room := max(reach*min(1, math.Abs(x)), tol.Search*math.Abs(x), 1/farthest)
	return c.narrowed(x-room, x+room, pointSplits)
}

// Proper returns an error if f is −∞ somewhere. Such a function can only be drawn.
func (c *Curve) Proper() error {
	if geom.Finite(c.sunk) {
		return fmt.Errorf("the function is −∞ at x = %g, where +∞ is negated or has a negative factor", c.sunk)
	}
	return nil
}

// Eval returns f(x), which outside the domain is +∞, or −∞ if the formula says so.
func (c *Curve) Eval(x float64) float64 { return c.at(x).Value }

// Domain returns the least closed interval that holds the domain.
func (c *Curve) Domain() plq.Interval { return c.domain }

// Breakpoints returns, in order, the points where f may end, jump or have a
// kink. The slice is shared: do not change it.
func (c *Curve) Breakpoints() []float64 { return c.xs }

// Limits returns the limits of f at x from the left and from the right. One
// that does not exist is NaN.
func (c *Curve) Limits(x float64) (left, right float64) {
	c = c.around(x)
	if i, ok := slices.BinarySearch(c.xs, x); ok {
		return c.knots[i].limits[0], c.knots[i].limits[1]
	}
	y := c.Eval(x)
	return y, y
}

// Doubt returns about how far f(x) may be off, or 0 if it has the stated accuracy.
// A patch mends the rounding of a formula, but not a search that has no sure digit.
func (c *Curve) Doubt(x float64) float64 {
	j := c.at(solve.Onto(c.xs, x))
	if slices.ContainsFunc(c.formula.Steps, func(s graph.Step) bool { return s.Kind == graph.Call && s.G.Value == nil }) {
		if y := c.formula.Plain(x); geom.Finite(y.V) && geom.Finite(y.Noise) && y.Noise >= max(1, math.Abs(y.V)) {
			j.Noise = max(j.Noise, y.Noise)
		}
	}
	return doubt(j, x)
}

// Doubt is that of a Curve, for a formula that needs no analysis.
func Doubt(p *graph.Program, x float64) float64 {
	y := p.Plain(x)
	return doubt(epssub.Jet{Value: y.V, Left: y.D, Right: y.D, Noise: y.Noise}, x)
}

func doubt(j epssub.Jet, x float64) float64 {
	atRoot := !geom.Finite(j.Left+j.Right) && j.Noise <= solve.RootNoise*max(1, math.Abs(x)) // x is taken to be the root itself
	if atRoot || !geom.Finite(j.Value) || !(j.Noise > margin*tol.Promised*max(1, math.Abs(j.Value))) {
		return 0
	}
	return j.Noise
}

// Jet returns f(x) with its one-sided slopes.
func (c *Curve) Jet(x float64) epssub.Jet { return c.at(x) }

// at returns f at x, which is what the formula gives except at and near knots
// and outside the domain. Where f is +∞, its slopes point away from the domain.
func (c *Curve) at(x float64) epssub.Jet {
	i, isKnot := slices.BinarySearch(c.xs, x)
	if isKnot {
		return c.knots[i].Jet
	}
	if geom.Finite(c.sunk) && (c.endless || !c.inside[i]) && math.IsInf(c.formula.At(jet.Variable(x)).V, -1) {
		return epssub.Jet{Value: math.Inf(-1)}
	}
	if !c.inside[i] {
		return wall(x - c.domain.Project(x))
	}
	for side, edge := range &c.horizon {
		if run := x - edge.x; side == 0 && run < 0 || side == 1 && run > 0 {
			edge.Value, edge.Noise = edge.Value+edge.Right*run, edge.Noise*(1+math.Abs(run))
			return edge.Jet
		}
	}
	if i == len(c.xs) || i > 0 && x-c.xs[i-1] < c.xs[i]-x {
		i-- // the nearest knot
	}
	offset := math.Inf(1)
	if i >= 0 {
		offset = x - c.xs[i]
		for _, patch := range c.knots[i].patches {
			if patch.covers(offset) {
				return patch.at(offset)
			}
		}
	}
	y := c.formula.At(jet.Variable(x))
	if !geom.Finite(y.V) || math.IsNaN(y.D) {
		if i >= 0 && geom.Finite(x) && math.Abs(offset) <= blur*max(1, math.Abs(x)) {
			return c.knots[i].beside(offset)
		}
		if y = y.Scaled(0); geom.Finite(y.V) { // only the chain rule has failed, on 0·∞
			h := blur * max(1, math.Abs(x))
			if slope := (c.formula.Plain(x+h).V - y.V) / h; geom.Finite(slope) {
				return epssub.Jet{Value: y.V, Left: slope, Right: slope, Noise: y.Noise}
			}
		}
		if nearby := widened(geom.Only(x)); c.endless && geom.Finite(x) && !c.formula.Over(nearby).Value.IsEmpty() {
			if d := c.around(x); d != c {
				return d.at(x)
			}
		}
		return wall(x)
	}
	if math.IsInf(y.D, 0) && i >= 0 && math.Abs(offset) <= blur*max(1, math.Abs(x)) { // a part is vertical, as in asin(sin(x))
		if j := c.knots[i].beside(offset); geom.Finite(j.Value) && geom.Finite(j.Right) {
			j.Value += j.Right * offset
			return j
		}
	}
	y = y.Scaled(0)
	j := epssub.Jet{Value: y.V, Left: y.D, Right: y.D, Noise: y.Noise + 1/solve.Far}
	if math.Abs(offset) <= 2*tol.Roundoff*math.Abs(x) && geom.Finite(c.knots[i].Right-c.knots[i].Left) {
		j.Left, j.Right = c.knots[i].Left, c.knots[i].Right // 0.1 is the kink of |3x − 0.3|
	}
	return j
}

// wall is the jet of a function that has risen to +∞ in the given direction.
func wall(direction float64) epssub.Jet {
	steep := math.Copysign(math.Inf(1), direction)
	return epssub.Jet{Value: math.Inf(1), Left: steep, Right: steep}
}

// Bounds encloses f from lo to hi, which may be infinite. The bounds are those
// of the formula: they know nothing of limits, so beside the 0 of sin(x)/x they
// stay loose however short the range is.
func (c *Curve) Bounds(lo, hi float64) interval.Bounds {
	return c.formula.Over(geom.Span{Lo: lo, Hi: hi})
}

// Cost returns about how many operations one value of f takes.
func (c *Curve) Cost() float64 { return 1 + c.formula.Cost }
