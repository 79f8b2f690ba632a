package sample

import (
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/geom"
)

const (
	// columnSplits is how often a column is halved in search of its greatest height, or its least.
	columnSplits = 128
	// jumpSplits is how often a step is halved before what is left of its rise counts as a jump.
	jumpSplits = 60
	// fillColumns is how many columns in a row a curve must turn in to be drawn as a fill.
	fillColumns = 4
)

// swing is a column in which a curve goes beyond the heights at its two sides.
type swing struct {
	a, b, low, high geom.Point
	continuous      bool
}

// column draws the curve from a to b, which are too close for more than its range to show.
func (t *tracer) column(f interval.Bounds, a, b geom.Point) {
	s := swing{a: a, b: b, low: a, high: a, continuous: f.Continuous()}
	if !t.blind(a.X) || !t.blind(b.X) {
		// Each column left may have its share of the work left.
		share := t.work / (t.width(a.X, t.window.X.Hi)/t.width(a.X, b.X) + 1) / (2 * (1 + 2*boundsCost) * t.Cost)
		splits := int(min(max(4*share, 1), columnSplits))
		enough := func(sign float64) func(best, bound float64) bool {
			return func(best, bound float64) bool { return sign*t.rise(best, bound) <= stray }
		}
		s.low, s.high = t.extreme(f, a, b, -1, splits, enough(-1)), t.extreme(f, a, b, 1, splits, enough(1))
		if math.IsNaN(s.low.Y) { // only one search has met the domain
			s.low = s.high
		} else if math.IsNaN(s.high.Y) {
			s.high = s.low
		}
	}
	if math.IsNaN(s.low.Y) && math.IsNaN(b.Y) {
		switch {
		case !f.Continuous():
			t.gap(a.X, b.X)
		case finite(f.Value.Size()): // it has values that floats cannot find, as sin(exp(x)) has past overflow
			s.low, s.high = geom.Point{X: a.X/2 + b.X/2, Y: f.Value.Lo}, geom.Point{X: a.X/2 + b.X/2, Y: f.Value.Hi}
			t.swings = append(t.swings, s)
		default:
			t.lift()
		}
		return
	}
	if !s.turns() && (len(t.swings) == 0 || math.IsNaN(s.low.Y)) {
		t.settle()
		t.link(a, b, s.continuous)
		return
	}
	t.swings = append(t.swings, s)
	if n := len(t.swings); n > 1 && !s.turns() && !t.swings[n-2].turns() {
		t.settle()
	}
}

func (s swing) turns() bool {
	return s.low.X != s.a.X && s.low.X != s.b.X || s.high.X != s.a.X && s.high.X != s.b.X
}

// settle draws the columns that wait: many as a fill, and a few as a line through their extremes.
func (t *tracer) settle() {
	swings := t.swings
	t.swings = t.swings[:0]
	turning := len(swings)
	for turning > 0 && !swings[turning-1].turns() {
		turning--
	}
	if turning >= fillColumns {
		t.fill(swings[:turning])
		swings = swings[turning:]
	}
	for _, s := range swings {
		from, way := s.a, [...]geom.Point{s.low, s.high, s.b}
		if s.high.X < s.low.X {
			way[0], way[1] = s.high, s.low
		}
		for _, p := range way {
			if p.X > from.X {
				t.link(from, p, s.continuous)
				from = p
			}
		}
	}
}

// fill draws the range of a run of columns. An edge does not dip for one column,
// which would only show the beat of the swings against the columns.
func (t *tracer) fill(swings []swing) {
	t.finish()
	var lower, upper []geom.Point
	for i, s := range swings {
		x, low, high := s.a.X/2+s.b.X/2, s.low.Y, s.high.Y
		switch i {
		case 0:
			x = s.a.X
		case len(swings) - 1:
			x = s.b.X
		default:
			before, after := swings[i-1], swings[i+1]
			low, high = min(low, max(before.low.Y, after.low.Y)), max(high, min(before.high.Y, after.high.Y))
		}
		lower, upper = append(lower, t.cutOff(geom.Point{X: x, Y: low})), append(upper, t.cutOff(geom.Point{X: x, Y: high}))
	}
	around := slices.Concat(upper, lower)
	slices.Reverse(around[:len(upper)])
	t.Lines, t.Fills = append(t.Lines, lower, upper), append(t.Fills, around)
}

// onStairs reports whether the jump from p to q is one of a flight whose steps are too narrow to show. That is drawn as a line.
func (t *tracer) onStairs(p, q geom.Point) bool {
	const narrow = 2 * column
	before, after := t.at(t.moved(p.X, -narrow)), t.at(t.moved(q.X, narrow))
	jump := t.rise(p.Y, q.Y)
	return t.rise(before.Y, p.Y)/jump > 0.5 && t.rise(q.Y, after.Y)/jump > 0.5 && t.amidJumps(p.X, narrow)
}

// link draws the step from a to b within a column. Unless the curve is known to
// be continuous, it closes in on the greatest change, and lifts the pen if that is a jump or an end.
func (t *tracer) link(a, b geom.Point, continuous bool) {
	change := func(p, q geom.Point) float64 {
		switch {
		case math.IsNaN(p.Y) != math.IsNaN(q.Y):
			return inf
		case math.IsNaN(p.Y):
			return 0
		}
		return math.Abs(t.rise(p.Y, q.Y))
	}
	p, q := a, b
	for i := 0; !continuous && change(p, q) > visibleJump; i++ {
		m := t.at(p.X/2 + q.X/2)
		switch {
		case i == jumpSplits || m.X == p.X || m.X == q.X:
			if t.segment(a, p); !t.onStairs(p, q) {
				t.finish()
			}
			t.segment(q, b)
			return
		case change(p, m) > change(m, q):
			q = m
		default:
			p = m
		}
	}
	t.segment(a, b)
}
