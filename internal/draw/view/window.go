package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
)

const (
	marginX, marginY = 0.06, 0.08 // of the window's content, on each side
	slack            = 1.2        // how far optional points may stretch a window that is already too tall
	arrowRoom        = 0.3        // of the window's height, the least length of an interval that has no end
	resolution       = 1e-11      // relative to its position, the least size that a window can have
	largest          = 1e300      // coordinates beyond this would overflow when a line is extended
	smallest         = 1e-280     // sizes below this would underflow when divided into points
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
		f.interest.merge(part.interest(f.extent).measured())
	}
}

// across returns the heights of a frame's curves over a range of abscissae.
func across(parts []part, x mark.Span) (ys []float64) {
	for _, part := range parts {
		ys = append(ys, part.across(x)...)
	}
	return ys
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
	given := mark.Box{X: spanOrAll(f.spec.X), Y: spanOrAll(f.spec.Y)}
	box := bounding(slices.DeleteFunc(slices.Clone(f.interest.must), func(p mark.Point) bool { return p.X < given.X.Lo || p.X > given.X.Hi }))
	held := box.Y
	limit := inf
	if f.interest.tallest > 0 && box.Y != nothing && f.spec.Y == nil {
		limit = max(f.interest.tallest, slack*box.Y.Size())
	}
	for _, points := range [][]mark.Point{f.interest.wanted[touching], f.interest.wanted[kinks], f.interest.usualSurroundings()} {
		box = admit(box, points, given, limit)
	}

	content := box.X
	box.X = padded(box.X, marginX)
	if f.spec.Kind.fromZero {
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
	if f.spec.X != nil || content == nothing || f.spec.Kind.follows {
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
		return slices.ContainsFunc(across(f.followed[len(f.followed)/2], mark.Span{Lo: at, Hi: at}), y.Contains)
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
		for _, v := range across(parts, box.X) {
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
