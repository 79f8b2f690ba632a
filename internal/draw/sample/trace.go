package sample

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/interval"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	// visibleJump is the greatest jump, in points, that a line is drawn across.
	visibleJump = 2 * stray
	// crowded is the distance, in points, between ends in a row that leaves no room for their dots.
	crowded = 1.5
	// traceWork is the work, in operations, after which a curve is traced from its values alone.
	traceWork = 2e7
	// boundsCost is about how many values one set of bounds takes.
	boundsCost = 4
	// finest is the part of a column that is not halved again in a convex curve.
	finest = 1e-9
	// nudge is the part of a column beside a knot that is taken to be upright. Rounding blurs a knot by less.
	nudge = 1e-4
)

// Drawing is a curve as it shows in a window, in data units.
type Drawing struct {
	// Lines has a polyline for each branch, and for the upper and lower edge of each fill.
	Lines [][]geom.Point
	// Fills has a polygon for each place where the curve swings too fast to be followed.
	Fills [][]geom.Point
	Ends  []End
	// Gaps are the spans outside the domain.
	Gaps []geom.Span
}

// End is a place where a curve jumps or ends, with its limits and its value.
type End struct{ X, Left, Value, Right float64 }

// tracer draws a curve from left to right.
type tracer struct {
	Grid
	Bounded
	Drawing
	knots  []float64    // at which both limits are known
	work   float64      // left to spend
	line   []geom.Point // the branch that is being drawn
	swings []swing      // the latest columns, while they are next to each other
}

// point is a curve at x. Its height is NaN outside the domain, and infinite at a pole or past overflow.

// Trace draws a curve.
func (g Grid) Trace(c Curve) Drawing {
	t := tracer{Grid: g, Bounded: Bound(c, g.window.X), work: traceWork}
	t.findEnds()
	from, ends := End{X: g.window.X.Lo, Right: t.Eval(g.window.X.Lo)}, t.Ends
	for _, x := range append(slices.Clip(t.knots), g.window.X.Hi) {
		to, breaks := End{X: x}, len(ends) > 0 && ends[0].X == x
		if breaks {
			to, ends = ends[0], ends[1:]
		} else {
			to.Left = t.Eval(x)
			to.Right = to.Left
		}
		if from.X < to.X {
			start, a := t.beside(from.X, from.Right, to.X)
			end, b := t.beside(to.X, to.Left, from.X)
			t.upright(start, a)
			t.follow(a, b, geom.All)
			t.upright(b, end)
		}
		if from = to; breaks {
			t.lift()
		}
	}
	t.lift()
	return t.Drawing
}

// findEnds finds the jumps and ends that show, and the knots to start from.
func (t *tracer) findEnds() {
	var found []End
	level := func(a, b float64) bool { // heights beyond the reach differ too: a pole may lie between them
		return a == b && finite(a) || finite(a-b) && math.Abs(t.rise(a, b)) <= visibleJump
	}
	for _, x := range slices.Compact(slices.Clone(t.breaks)) {
		e := End{X: x, Value: t.Eval(x)}
		if e.Left, e.Right = t.Limits(x); !level(e.Left, e.Value) || !level(e.Right, e.Value) {
			found = append(found, e)
		}
	}
	for i, e := range found {
		isolated := !finite(e.Left) && !finite(e.Right) && finite(e.Value) // it has nothing but its dot
		first := max(min(i-1, len(found)-3), 0)                            // of three ends that it is among
		roomy := len(found) < 3 || t.width(found[first].X, found[first+2].X) > 2*crowded
		if roomy && !t.Complete && finite(e.Left+e.Right) { // its neighbours may not be listed
			roomy = !t.amidJumps(e.X, crowded)
		}
		if isolated || roomy {
			t.Ends, t.knots = append(t.Ends, e), append(t.knots, e.X)
		}
	}
	if all := Within(t.Breakpoints(), t.window.X); len(t.Ends) == len(found) && len(all) <= MaxKnots {
		t.knots = append(t.knots, all...)
		slices.Sort(t.knots)
		t.knots = slices.Compact(t.knots)
	}
}

// amidJumps reports whether the curve may jump on both sides of x, within a length on the page.
func (t *tracer) amidJumps(x, length float64) bool {
	jumps := func(far float64) bool {
		near := t.nudged(x, far)
		return t.Bounds(min(near, far), max(near, far)).May&interval.Jump != 0
	}
	return jumps(t.moved(x, -length)) && jumps(t.moved(x, length))
}

func (t *tracer) at(x float64) geom.Point {
	t.work -= t.Cost
	y := t.Eval(x)
	if !finite(y) && !t.overflows(x) {
		y = math.NaN()
	}
	return geom.Point{X: x, Y: y}
}

// overflows reports whether the curve, which is not finite at x, has a value there all the same.
func (t *tracer) overflows(x float64) bool {
	b := t.Bounds(x, x)
	return b.May&(interval.PlusInf|interval.MinusInf) == 0 && b.Value.Magnitude() >= math.MaxFloat64 && (b.Continuous() || b.Value.Abs().Lo > 0)
}

// beside returns the limit of the curve as it comes to x from the side of another
// abscissa, and the curve just before it arrives. The two differ where it is vertical.
func (t *tracer) beside(x, limit, other float64) (end, near geom.Point) {
	end, near = geom.Point{X: x, Y: limit}, geom.Point{X: x, Y: t.at(t.nudged(x, other)).Y}
	if math.IsNaN(limit) || math.IsNaN(near.Y) && !finite(limit) {
		return near, near
	}
	if t.reach.Contains(limit) && !(math.Abs(t.rise(limit, near.Y)) > stray/2) {
		return end, end
	}
	return end, near
}

// upright draws the vertical end of a branch, if it has one.
func (t *tracer) upright(a, b geom.Point) {
	if math.Abs(t.rise(a.Y, b.Y)) > 0 {
		t.join(a, b)
	}
}

// nudged moves x a little towards another abscissa, to be clear of a knot at x.
func (t *tracer) nudged(x, other float64) float64 {
	step := t.unit.X * column * nudge
	if t.window.XScale == mark.Log {
		step *= x
	}
	return x + math.Copysign(min(max(step, 256*tol.Roundoff*math.Abs(x)), math.Abs(other-x)/4), other-x)
}

// inside returns the bounds between two abscissae, without either that is a knot.
func (t *tracer) inside(lo, hi float64) interval.Bounds {
	if t.work -= boundsCost * t.Cost; t.work < 0 {
		return interval.Unknown()
	}
	if _, knot := slices.BinarySearch(t.knots, lo); knot {
		lo = t.nudged(lo, hi)
	}
	if _, knot := slices.BinarySearch(t.knots, hi); knot {
		hi = t.nudged(hi, lo)
	}
	return t.Bounds(lo, hi)
}

// follow draws the curve from a to b, where its slope is known to be in a range.
func (t *tracer) follow(a, b geom.Point, slope geom.Span) {
	bounds := t.inside(a.X, b.X)
	if bounds.Value.IsEmpty() {
		t.gap(a.X, b.X)
		return
	}
	if known := bounds.Slope.Intersect(slope); !known.IsEmpty() {
		bounds.Slope = known
	}
	m, width := t.at(t.between(a.X, b.X, 0.5)), t.width(a.X, b.X)
	off := deviation(bounds, a, m, b)
	// A convex or concave curve can be followed to any depth, as it has only one turn.
	arched := bounds.Continuous() && (bounds.Bend.Lo >= 0 || bounds.Bend.Hi <= 0)
	switch {
	case t.fits(bounds, off, width, a, m, b), m.X == a.X, m.X == b.X, width < finest*column:
		t.join(a, b)
	case width <= stepLength && t.straight(width, a.Y, m.Y, b.Y) && !(arched && finite(off)) && t.blind(m.X):
		t.join(a, b)
	case width <= column && (!arched || t.work < 0):
		t.column(bounds, a, b)
	default:
		before, after := slope, slope
		if convex := bounds.Continuous() && bounds.Bend.Lo >= 0; convex && a.Y < m.Y { // once it rises, it goes on rising
			after.Lo = 0
		} else if convex && m.Y > b.Y {
			before.Hi = 0
		}
		t.follow(a, m, before)
		t.follow(m, b, after)
	}
}

// blind reports whether the bounds say nothing even of one point, as when a part of the formula overflows.
func (t *tracer) blind(x float64) bool {
	if t.work < 0 {
		return true
	}
	b := t.Bounds(x, x)
	return !b.Value.IsEmpty() && t.rise(b.Value.Lo, b.Value.Hi) > stray
}

// deviation bounds the vertical distance from a curve to its chord from a to b. It passes through m.
func deviation(f interval.Bounds, a, m, b geom.Point) float64 {
	if !f.Continuous() || !finite(a.Y+m.Y+b.Y) {
		return inf
	}
	h := b.X - a.X
	off := f.Bend.Magnitude() * h * h / 8
	// It is inside the parallelogram of the extreme slopes through a and b.
	slope := (b.Y - a.Y) / h
	if up, down := max(f.Slope.Hi-slope, 0), max(slope-f.Slope.Lo, 0); finite(up + down) {
		off = min(off, h/(1/up+1/down))
	}
	// A convex curve is above the lines from a and from b through m, once past m.
	if t := (m.X - a.X) / h; (f.Bend.Lo >= 0 || f.Bend.Hi <= 0) && 0 < t && t < 1 {
		off = min(off, math.Abs(a.Y+t*(b.Y-a.Y)-m.Y)/min(t, 1-t))
	}
	if math.IsNaN(off) {
		return inf
	}
	return off
}

// fits reports whether the segment from a to b stands for the curve, which is within off of its chord.
func (t *tracer) fits(f interval.Bounds, off, width float64, a, m, b geom.Point) bool {
	if math.IsNaN(a.Y) || math.IsNaN(m.Y) || math.IsNaN(b.Y) {
		return false
	}
	lo, hi := min(a.Y, b.Y), max(a.Y, b.Y)
	monotone := f.Continuous() && (f.Slope.Lo >= 0 || f.Slope.Hi <= 0)
	if !monotone {
		lo, hi = min(lo, f.Value.Lo), max(hi, f.Value.Hi)
		if finite(off) {
			lo, hi = max(lo, min(a.Y, b.Y)-off), min(hi, max(a.Y, b.Y)+off)
		}
	}
	whole := f.May&^interval.Jump == 0
	switch {
	case (whole || width <= stepLength) && t.hidden(lo, hi), whole && t.rise(lo, hi) <= stray, monotone && width <= stray:
		return true
	case !t.reach.Contains(lo) || !t.reach.Contains(hi) || !finite(off):
		return false
	}
	// On a log axis the chord itself is curved, and off counts for most at the lowest point.
	rise := t.rise(a.Y, b.Y)
	chord := a.Y + (m.X-a.X)/(b.X-a.X)*(b.Y-a.Y)
	distance := t.rise(lo, lo+off) + math.Abs(t.rise(a.Y, chord)-rise/2)
	if monotone && lo+off < t.reach.Hi { // it cannot overshoot an end, so the distance at right angles counts
		distance *= width / math.Hypot(width, rise)
	}
	return distance <= stray && lo+off < t.reach.Hi
}

// join draws a segment, unless an end is outside the domain.
func (t *tracer) join(a, b geom.Point) {
	t.settle()
	t.segment(a, b)
}

func (t *tracer) segment(a, b geom.Point) {
	if math.IsNaN(a.Y) || math.IsNaN(b.Y) {
		t.finish()
		return
	}
	if len(t.line) == 0 {
		t.line = append(t.line, t.cutOff(a))
	}
	t.line = append(t.line, t.cutOff(b))
}

func (t *tracer) cutOff(p geom.Point) geom.Point { return geom.Point{X: p.X, Y: t.reach.Clamp(p.Y)} }

// lift ends the branch, with any columns that wait to be drawn.
func (t *tracer) lift() {
	t.settle()
	t.finish()
}

func (t *tracer) finish() {
	if len(t.line) > 0 {
		t.Lines, t.line = append(t.Lines, slices.Clip(t.line)), nil
	}
}

func (t *tracer) gap(lo, hi float64) {
	t.lift()
	if n := len(t.Gaps); n > 0 && t.Gaps[n-1].Hi == lo {
		t.Gaps[n-1].Hi = hi
		return
	}
	t.Gaps = append(t.Gaps, geom.Span{Lo: lo, Hi: hi})
}
