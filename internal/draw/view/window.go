package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/formula/numeric"
	"figgen/internal/formula/solve"
	"figgen/internal/quantity"
)

const (
	marginX, marginY = 0.06, 0.08 // of the window's content, on each side
	slack            = 1.2        // how far optional points may stretch a window that is already too tall
	arrowRoom        = 0.3        // of the window's height, the least length of an interval that has no end
	resolution       = 1e-11      // relative to its position, the least size that a window can have
	largest          = 1e300      // coordinates beyond this would overflow when a line is extended
	smallest         = 1e-280     // sizes below this would underflow when divided into points
	thinBand         = 1e-3       // relative to its slopes, the room round a band that is too thin to show
	decadesToZero    = 3          // that a log axis shows in place of the way to 0
	mostDecades      = 300        // from 1, that a log axis can reach
	followedFrames   = 9          // frames whose curves are followed across the window
)

// Framing gathers what the window of a view must hold over a sweep.
type Framing struct {
	spec     *Spec
	extent   extent
	interest interest
	followed [][]part

	// What a kind that frames itself has chosen.
	own     mark.Box
	settled any
}

func (f *Framing) take(parts []part) {
	for _, part := range parts {
		if q, ok := part.(filled[quantity.Query]); ok && inNoise(q.value) {
			if f.spec.Kind.fromZero { // ε is the abscissa, so only the heights can give way
				s := q.value.Support.Upper
				f.interest.need(pt(free, s-thinBand*math.Abs(s)), pt(free, s+thinBand*math.Abs(s)))
			} else {
				q.value = quantity.Ask(q.value.F, q.value.Xbar, 0)
				part = q
			}
		}
		f.interest.merge(part.interest(f.extent).measured())
	}
}

// inNoise reports whether the ε gap is so near the rounding error of f(x̄) that a
// window scaled to it would show that error. Such a frame is framed as if ε were 0.
func inNoise(q quantity.Query) bool {
	c, ok := q.F.Curve.(*numeric.Curve)
	return ok && q.Eps > 0 && q.Eps < solve.Significance*c.Jet(q.Xbar).Noise
}

// across returns the heights of a frame's curves over a range of abscissae.
func across(parts []part, x mark.Span) (ys []float64) {
	for _, part := range parts {
		ys = append(ys, part.across(x)...)
	}
	return ys
}

// heights is across in scaled units.
func (f *Framing) heights(parts []part, x mark.Span) []float64 {
	ys := across(parts, f.spec.XScale.FromSpan(x))
	if f.spec.YScale == mark.Log {
		return decades(ys)
	}
	return ys
}

// decades converts heights for a log axis. There a zero is a pole, so the way down to one is cut off.
func decades(ys []float64) (logs []float64) {
	for _, y := range ys {
		if y > 0 && finite(y) {
			logs = append(logs, math.Log10(y))
		}
	}
	if len(logs) == len(ys) || len(logs) == 0 {
		return logs
	}
	slices.Sort(logs)
	return []float64{sample.Usual(logs).Lo, logs[len(logs)-1]}
}

// Check reports a point that the window must hold and cannot.
func (f *Framing) Check() error {
	for _, p := range f.interest.must {
		for _, v := range []float64{p.X, p.Y} {
			if finite(v) && math.Abs(v) > largest {
				return fmt.Errorf("the %s view would have to reach %.3g, and a figure can draw numbers only up to %g", f.spec.Kind.Name, v, largest)
			}
		}
	}
	return nil
}

// Shared returns one window for several views that invite comparison, unless
// the detail of one of them would be lost in it.
func Shared(framings []*Framing) (mark.Box, bool) {
	if framings[0].spec.Kind.frame != nil {
		return mark.Box{}, false
	}
	all := Framing{spec: framings[0].spec}
	for _, f := range framings {
		all.interest.merge(f.interest)
		all.followed = append(all.followed, f.followed...)
	}
	box := all.Window()
	return box, !slices.ContainsFunc(framings, func(f *Framing) bool {
		return f.interest.tallest > 0 && box.Y.Size() > 3*max(f.interest.tallest, f.Window().Y.Size())
	})
}

// Window returns the part of the plane that the view shows in every frame.
func (f *Framing) Window() mark.Box {
	if f.spec.Kind.frame != nil {
		return f.own
	}
	box := f.scaledWindow()
	if decades := (mark.Span{Lo: -mostDecades, Hi: mostDecades}); f.spec.YScale == mark.Log {
		box.Y = mark.Span{Lo: min(decades.Clamp(box.Y.Lo), mostDecades-1), Hi: max(decades.Clamp(box.Y.Hi), 1-mostDecades)}
	}
	box = mark.Box{X: f.spec.XScale.FromSpan(box.X), Y: f.spec.YScale.FromSpan(box.Y)}
	if f.spec.X != nil {
		box.X = spanOrAll(f.spec.X)
	}
	if f.spec.Y != nil {
		box.Y = spanOrAll(f.spec.Y)
	}
	return box
}

// scaled converts points to scaled units. One that is left of a log axis is dropped, and a height below one is free.
func (f *Framing) scaled(points []mark.Point) (kept []mark.Point) {
	for _, p := range points {
		if f.spec.XScale != mark.Log || !(p.X <= 0) {
			kept = append(kept, pt(f.spec.XScale.To(p.X), f.spec.YScale.To(p.Y)))
		}
	}
	return kept
}

// scaledWindow is Window in scaled units, as are all spans and points below.
func (f *Framing) scaledWindow() mark.Box {
	logX, logY := f.spec.XScale == mark.Log, f.spec.YScale == mark.Log
	given := mark.Box{X: spanOrAll(nil), Y: spanOrAll(nil)}
	if f.spec.X != nil {
		given.X = f.spec.XScale.ToSpan(spanOrAll(f.spec.X))
	}
	if f.spec.Y != nil {
		given.Y = f.spec.YScale.ToSpan(spanOrAll(f.spec.Y))
	}
	must := f.interest.must
	if f.spec.X == nil {
		must = slices.Concat(must, f.interest.usual)
	}
	box := bounding(slices.DeleteFunc(f.scaled(must), func(p mark.Point) bool { return p.X < given.X.Lo || p.X > given.X.Hi }))
	held := box.Y
	limit := inf
	if f.interest.tallest > 0 && box.Y != nothing && f.spec.X == nil && f.spec.Y == nil && !logY {
		limit = max(f.interest.tallest, slack*box.Y.Size())
	}
	for _, points := range [][]mark.Point{f.interest.wanted[touching], f.interest.wanted[kinks], f.interest.usualSurroundings()} {
		box = admit(box, f.scaled(points), given, limit)
	}
	if logX && box.X != nothing && bounding(f.interest.must).X.Lo <= 0 { // the way to 0 is worth seeing
		box.X = hold(box.X, box.X.Hi-decadesToZero)
	}

	content := box.X
	box.X = padded(box.X, marginX)
	if f.spec.Kind.fromZero && !logX {
		box.X.Lo = 0
	}
	if f.spec.X != nil {
		box.X = given.X
	}
	if f.spec.Y != nil {
		if f.spec.X == nil && !f.spec.Kind.fromZero {
			box.X = f.widen(box.X, given.Y)
		}
		return mark.Box{X: box.X, Y: given.Y}
	}
	if f.spec.X != nil || content == nothing || f.spec.Kind.follows || logX || logY {
		box.Y = f.follow(box, limit)
	}
	box.Y = padded(box.Y, marginY)
	room := arrowRoom * box.Y.Size()
	if f.interest.arrows[0] {
		box.Y = hold(box.Y, held.Lo-room)
	}
	if f.interest.arrows[1] {
		box.Y = hold(box.Y, held.Hi+room)
	}
	return box
}

// widen extends a span until the view's curves leave the heights that the scene
// gives, so that they fill them. A curve that never leaves sets no width.
func (f *Framing) widen(x, y mark.Span) mark.Span {
	const most = 2 // times the span, on each side
	shows := func(at float64) bool {
		return slices.ContainsFunc(f.heights(f.followed[len(f.followed)/2], mark.Span{Lo: at, Hi: at}), y.Contains)
	}
	further := func(end, direction float64) float64 {
		if d := reach(end, direction, shows); d < inf {
			return end + direction*min(d, most*x.Size())
		}
		return end
	}
	return mark.Span{Lo: further(x.Lo, -1), Hi: further(x.Hi, 1)}
}

// admit grows a box to hold those points, the nearest first, that leave it no taller than limit.
func admit(box mark.Box, points []mark.Point, given mark.Box, limit float64) mark.Box {
	height := func(p mark.Point) float64 { return hold(box.Y, p.Y).Size() }
	for _, p := range slices.SortedFunc(slices.Values(points), func(p, q mark.Point) int { return cmp.Compare(height(p), height(q)) }) {
		hidden := p.X < given.X.Lo || p.X > given.X.Hi || p.Y < given.Y.Lo || p.Y > given.Y.Hi
		if !hidden && height(p) <= limit {
			box = mark.Box{X: hold(box.X, p.X), Y: hold(box.Y, p.Y)}
		}
	}
	return box
}

// follow extends the heights of a box towards those of the view's curves, as far as limit allows.
func (f *Framing) follow(box mark.Box, limit float64) mark.Span {
	y := box.Y
	for _, parts := range f.followed {
		for _, v := range f.heights(parts, box.X) {
			y = hold(y, v)
		}
	}
	if y.Size() <= limit {
		return y
	}
	// Each side may have half of the spare height, and what the other side leaves.
	spare, below, above := limit-box.Y.Size(), box.Y.Lo-y.Lo, y.Hi-box.Y.Hi
	below = min(below, max(spare/2, spare-above))
	return mark.Span{Lo: box.Y.Lo - below, Hi: box.Y.Hi + spare - below}
}

var nothing = mark.Span{Lo: inf, Hi: -inf}

func spanOrAll(given *[2]float64) mark.Span {
	if given == nil {
		return mark.Span{Lo: -inf, Hi: inf}
	}
	return mark.Span{Lo: given[0], Hi: given[1]}
}

// hold grows a span to hold v, unless v is free or out of all range.
func hold(s mark.Span, v float64) mark.Span {
	if !(math.Abs(v) <= largest) {
		return s
	}
	return mark.Span{Lo: min(s.Lo, v), Hi: max(s.Hi, v)}
}

// padded adds a margin to a span, and gives a size to one that has none.
func padded(s mark.Span, margin float64) mark.Span {
	if s == nothing {
		s = mark.Span{}
	}
	if !resolved(s.Size(), s.Lo) {
		s = mark.Span{Lo: s.Lo - unitAt(s.Lo), Hi: s.Hi + unitAt(s.Lo)}
	}
	return s.Grow(margin)
}

// resolved reports whether floating point can draw a length at a position.
func resolved(length, at float64) bool { return length > max(resolution*math.Abs(at), smallest) }

// unitAt is the length to show round a position that has no scale of its own.
func unitAt(v float64) float64 { return max(1, 1e3*resolution*math.Abs(v)) }
