package view

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
)

// An automatic window starts as the box of the points that must show. It admits
// further points, the most wanted first, while it stays low enough for its detail to
// be plain, and then follows the curves as far as that height allows. A span that the
// scene gives sets no such limit: the heights fit the curves over all of it.

const (
	marginX, MarginY = 0.06, 0.08 // of the window's content, on each side
	Slack            = 1.2        // how far optional points may stretch a window that is already too tall
	arrowRoom        = 0.3        // of the window's height, the least length of an interval that has no end
	resolution       = 1e-11      // relative to its position, the least size that a window can have
	Largest          = 1e300      // coordinates beyond this would overflow when a line is extended
	Smallest         = 1e-280     // sizes below this would underflow when divided into points
	originCost       = 2.2        // how many times as long an arrow axis may grow to reach 0
	thinBand         = 1e-3       // relative to its slopes, the room round a band that is too thin to show
	decadesToZero    = 3          // that a log axis shows in place of the way to 0
	mostDecades      = 300        // from 1, that a log axis can reach
	FollowedFrames   = 9          // frames whose curves are followed across the window
)

// across returns the heights of each of a frame's curves over a range of abscissae.
func (f *Framing) across(parts []part, x geom.Span) (all [][]float64) {
	for _, part := range parts {
		curves, _ := part.(filled[[]Overlay])
		for _, o := range curves.value {
			all = append(all, sample.Heights(o.Curve, x, f.spec.XScale))
		}
		all = append(all, part.across(x))
	}
	return all
}

// heights is across in scaled units, for all the curves together.
func (f *Framing) heights(parts []part, x geom.Span) (all []float64) {
	for _, ys := range f.across(parts, f.spec.XScale.FromSpan(x)) {
		if f.spec.YScale == mark.Log {
			ys = decades(ys)
		}
		all = append(all, ys...)
	}
	return all
}

// decades converts heights for a log axis. There a zero is a pole, so the way down to one is cut off.
func decades(ys []float64) (logs []float64) {
	for _, y := range ys {
		if y > 0 && geom.Finite(y) {
			logs = append(logs, math.Log10(y))
		}
	}
	if len(logs) == len(ys) || len(logs) == 0 {
		return logs
	}
	slices.Sort(logs)
	return []float64{sample.Usual(logs).Lo, logs[len(logs)-1]}
}

// Window returns the part of the plane that the view shows in every frame.
func (f *Framing) Window() geom.Box {
	if f.spec.Kind.Frame != nil {
		return f.own
	}
	box := f.scaledWindow()
	if decades := (geom.Span{Lo: -mostDecades, Hi: mostDecades}); f.spec.YScale == mark.Log {
		box.Y = geom.Span{Lo: min(decades.Clamp(box.Y.Lo), mostDecades-1), Hi: max(decades.Clamp(box.Y.Hi), 1-mostDecades)}
	}
	box = geom.Box{X: f.spec.XScale.FromSpan(box.X), Y: f.spec.YScale.FromSpan(box.Y)}
	if f.spec.X != nil {
		box.X = SpanOrAll(f.spec.X)
	}
	if f.spec.Y != nil {
		box.Y = SpanOrAll(f.spec.Y)
	}
	return box
}

// scaled converts points to scaled units. One that is left of a log axis is dropped, and a height below one is free.
func (f *Framing) scaled(points []geom.Point) (kept []geom.Point) {
	for _, p := range points {
		if f.spec.XScale != mark.Log || !(p.X <= 0) {
			kept = append(kept, geom.Pt(f.spec.XScale.To(p.X), f.spec.YScale.To(p.Y)))
		}
	}
	return kept
}

// scaledWindow is Window in scaled units, as are all spans and points below.
func (f *Framing) scaledWindow() geom.Box {
	logX, logY := f.spec.XScale == mark.Log, f.spec.YScale == mark.Log
	given := geom.Box{X: SpanOrAll(nil), Y: SpanOrAll(nil)}
	if f.spec.X != nil {
		given.X = f.spec.XScale.ToSpan(SpanOrAll(f.spec.X))
	}
	if f.spec.Y != nil {
		given.Y = f.spec.YScale.ToSpan(SpanOrAll(f.spec.Y))
	}
	i := f.focused()
	box := Bounding(slices.DeleteFunc(f.scaled(i.Must), func(p geom.Point) bool { return p.X < given.X.Lo || p.X > given.X.Hi }))
	held := box.Y
	limit := inf
	if i.Tallest > 0 && box.Y != Nothing && f.spec.X == nil && f.spec.Y == nil && !logY {
		limit = max(i.Tallest, Slack*box.Y.Size())
	}
	for _, points := range [][]geom.Point{i.wanted[Touching], i.wanted[Kinks], i.usualSurroundings()} {
		box = admit(box, f.scaled(points), given, limit)
	}
	if logX && box.X != Nothing && Bounding(i.Must).X.Lo <= 0 { // the way to 0 is worth seeing
		box.X = Hold(box.X, box.X.Hi-decadesToZero)
	}

	content := box.X
	box.X = Padded(f.withOrigin(box.X, f.spec.XScale), marginX)
	if f.spec.Kind.FromZero && !logX {
		box.X.Lo = 0
	}
	if f.spec.X != nil {
		box.X = given.X
	}
	if f.spec.Y != nil {
		if f.spec.X == nil && !f.spec.Kind.FromZero {
			box.X = f.widen(box.X, given.Y)
		}
		return geom.Box{X: box.X, Y: given.Y}
	}
	if f.spec.X != nil || content == Nothing || f.spec.Kind.Follows || logX || logY {
		box.Y = f.follow(box, limit)
	}
	box.Y = Padded(f.withOrigin(box.Y, f.spec.YScale), MarginY)
	room := arrowRoom * box.Y.Size()
	if i.Arrows[0] {
		box.Y = Hold(box.Y, held.Lo-room)
	}
	if i.Arrows[1] {
		box.Y = Hold(box.Y, held.Hi+room)
	}
	return box
}

// withOrigin extends a span to the 0 at which arrow axes cross, if that is near.
func (f *Framing) withOrigin(s geom.Span, scale mark.Scale) geom.Span {
	if wider := Hold(s, 0); f.spec.Axes == mark.ArrowAxes && scale == mark.Linear && wider.Size() <= originCost*s.Size() {
		return wider
	}
	return s
}

// widen extends a span until the view's curves leave the heights that the scene
// gives, so that they fill them. A curve that never leaves sets no width.
func (f *Framing) widen(x, y geom.Span) geom.Span {
	const most = 2 // times the span, on each side
	shows := func(at float64) bool {
		return slices.ContainsFunc(f.heights(f.followed[len(f.followed)/2], geom.Span{Lo: at, Hi: at}), y.Contains)
	}
	further := func(end, direction float64) float64 {
		if d := Reach(end, direction, shows); d < inf {
			return end + direction*min(d, most*x.Size())
		}
		return end
	}
	return geom.Span{Lo: further(x.Lo, -1), Hi: further(x.Hi, 1)}
}

// admit grows a box to hold those points, the nearest first, that leave it no taller than limit.
func admit(box geom.Box, points []geom.Point, given geom.Box, limit float64) geom.Box {
	height := func(p geom.Point) float64 { return Hold(box.Y, p.Y).Size() }
	for _, p := range slices.SortedFunc(slices.Values(points), func(p, q geom.Point) int { return cmp.Compare(height(p), height(q)) }) {
		hidden := p.X < given.X.Lo || p.X > given.X.Hi || p.Y < given.Y.Lo || p.Y > given.Y.Hi
		if !hidden && height(p) <= limit {
			box = geom.Box{X: Hold(box.X, p.X), Y: Hold(box.Y, p.Y)}
		}
	}
	return box
}

// follow extends the heights of a box towards those of the view's curves, as far as limit allows.
func (f *Framing) follow(box geom.Box, limit float64) geom.Span {
	y := box.Y
	for _, parts := range f.followed {
		for _, v := range f.heights(parts, box.X) {
			y = Hold(y, v)
		}
	}
	if y.Size() <= limit {
		return y
	}
	// Each side may have half of the spare height, and what the other side leaves.
	spare, below, above := limit-box.Y.Size(), box.Y.Lo-y.Lo, y.Hi-box.Y.Hi
	below = min(below, max(spare/2, spare-above))
	return geom.Span{Lo: box.Y.Lo - below, Hi: box.Y.Hi + spare - below}
}
