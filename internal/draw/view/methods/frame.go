package methods

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

// outlook returns a run some way ahead, so that its early frames know where it is going.
func outlook(t method.Trace) method.Trace {
	const horizon = 30
	if ahead, err := t.After(max(t.K+1, horizon)); err == nil {
		return ahead
	}
	return t
}

// grows reports whether the steps of a run are still getting longer, and have become much longer than the first.
func grows(t method.Trace) bool {
	const rise = 1.2
	strides := t.Strides()[1:]
	if t.Stopped == method.Overflow || len(strides) < 3 {
		return t.Stopped == method.Overflow
	}
	late := len(strides) * 2 / 3
	return t.Stopped == "" && leap(strides) < len(strides) && slices.Max(strides[late:]) > rise*slices.Max(strides[:late])
}

// leap returns the index of the first step that is much longer than the first that moves, or else their count.
func leap(strides []float64) int {
	const much = 5
	first := 0.0
	for i, stride := range strides {
		if first = cmp.Or(first, stride); stride > much*first {
			return i
		}
	}
	return len(strides)
}

// isMeasured reports whether the values of f tell how a run is doing.
func (c course) isMeasured() bool {
	return geom.Finite(c.Start.F) && (c.Iteration == nil || geom.Finite(c.Objective.Least()))
}

// settling returns the states that a window should hold: up to the last that is no higher than
// the start. So a run that diverges adds nothing. If f has no minimum, only the first few count.
func (c course) settling() []method.State {
	const runaway = 10
	states := c.Ahead()
	switch {
	case !c.diverges:
		return states
	case !c.isMeasured():
		return states[:1+leap(c.Strides()[1:])]
	case c.Objective.Least() == -inf:
		states = states[:min(len(states), runaway+1)]
	}
	for c.Box == nil && states[len(states)-1].F > states[0].F {
		states = states[:len(states)-1]
	}
	return states
}

// region returns the box of the points that a window on the iterates should hold: the minimiser, unless it is in a
// remote well, and those that are settling, but for wild ones, which are above the start and far from all the others.
func (c course) region() geom.Box {
	const wild, remote = 3, 20 // times the size of the others
	states := c.settling()
	box := window.Bounding(states[0].X)
	best, known := geom.Point{}, false
	if c.Objective != nil {
		best, known = c.Objective.Minimiser(states[0].X)
	}
	if _, convex := c.Objective.(*method.Convex); known && convex {
		box = box.Union(window.Bounding(best))
	}
	take := func(wanted func(*method.State) bool) {
		for k := range states {
			if at := states[k].X; !box.Contains(at) && wanted(&states[k]) {
				box = box.Union(window.Bounding(at))
			}
		}
	}
	take(func(s *method.State) bool { return !(s.F > states[0].F) || c.Box != nil })
	limit := wild * window.Longer(box)
	if !c.diverges && !(c.ending < states[0].F) { // it is not a descent, so its heights say nothing
		limit = inf
	}
	take(func(s *method.State) bool { return s.X.Sub(states[0].X).Norm() <= limit })
	for _, s := range states {
		for _, at := range c.Via(s) {
			if !box.Contains(at) && box.Contains(s.X) && at.IsFinite() {
				box = box.Union(window.Bounding(at))
			}
		}
	}
	if known && best.Distance(states[0].X) <= remote*window.Longer(box) {
		box = box.Union(window.Bounding(best))
	}
	return box
}

// iteratesWish holds the points, the minimiser with some of the far side of
// the valley, and the construction of the next step. Heights are measured from
// the bottom of f in the rise to the start, since a wild step must not flatten the rest.
func iteratesWish(cs []course, _ view.Extent) (i window.Wish) {
	const (
		near, far      = 0.1, 0.35 // of the points' span, beside it
		above, beneath = 2.5, 2.0  // rises
	)
	for _, c := range cs {
		if _, convex := c.Objective.(*method.Convex); !convex || !c.isMeasured() {
			span := window.Padded(c.region().X, 0)
			i.Need(geom.Pt(span.At(-far), window.Free), geom.Pt(span.At(1+far), window.Free))
			for _, s := range c.settling() {
				if at := c.onGraph(s.X); span.Contains(at.X) && at.IsFinite() {
					i.Need(at)
				}
			}
			continue
		}
		f := func(x float64) float64 { return c.Objective.Eval(geom.Point{X: x}) }
		start, span := c.States[0], c.region().X
		low := min(f(span.Lo), f(span.Hi))
		if _, ok := c.Objective.Minimiser(start.X); ok {
			low = c.Objective.Least()
		}
		span = window.Padded(span, 0)
		rise := start.F - low
		if !window.Resolved(rise, low) {
			rise = min(f(span.Lo), f(span.Hi)) - low
		}
		i.Need(geom.Pt(start.X.X, start.F), geom.Pt(span.At(-near), low), geom.Pt(span.At(1+near), low))
		for _, x := range [...]float64{span.At(-far), span.At(1 + far)} {
			if f(x) < start.F {
				i.Need(geom.Pt(x, window.Free))
			}
		}
		top := min(max(f(span.Lo), f(span.Hi)), low+above*rise)
		i.Need(geom.Pt(window.Free, top+near*(top-low)))
		if c.Next == nil {
			continue
		}
		next := c.Next.Construction()
		if next.Model != nil {
			i.Need(geom.Pt(window.Free, max(next.Low, low-beneath*rise)))
		}
		for _, shape := range next.Graph {
			if level, ok := shape.(method.Level); ok && level.Height > low-rise {
				i.Need(geom.Pt(window.Free, level.Height))
			}
		}
	}
	return i
}

func pathsWish(cs []course, _ view.Extent) (i window.Wish) {
	for _, c := range cs {
		i.Need(c.region().Corners()...)
	}
	return i
}

// convergenceFrame holds every error but those of a run that diverges, and the user's marks that are near them.
func convergenceFrame(s *view.Spec, frames []quantity.Values) (geom.Box, any) {
	const decade, near, rowShare = 10, 100, 0.05
	steps, y, zero := 1.0, geom.Empty, false
	var axis errorAxis
	for _, v := range frames {
		e := progress.In(v)
		if axis.show == "" && len(e.tracks) > 0 {
			axis.show = e.tracks[0].show
		}
		for _, line := range e.on(axis) {
			held, scale := len(line.settling()), line.scale()
			for k, value := range line.values {
				switch {
				case !geom.Finite(value):
				case line.isZero(value, scale):
					zero = true
				case value < 0 && s.YScale == mark.Log:
				case k < held || line.show == fall:
					y = window.Hold(y, value)
				default:
					y = window.Hold(y, geom.Span{Lo: -near * scale, Hi: near * scale}.Clamp(value))
				}
			}
		}
		for _, c := range e.courses {
			steps = max(steps, float64(c.K))
		}
	}
	if y == geom.Empty {
		y = geom.Span{Lo: 1, Hi: 1}
	}
	own := y
	for _, v := range window.Spread(frames, view.SurveyedFrames) {
		for _, it := range usermarks.Curves.In(v) {
			for _, rate := range usermarks.GraphsOf(it) {
				for _, value := range [...]float64{rate.Eval(1), rate.Eval(steps)} {
					if value > 0 && geom.Finite(value) {
						y = window.Hold(y, geom.Span{Lo: own.Lo / decade, Hi: own.Hi * near}.Clamp(value))
					}
				}
			}
		}
	}
	for _, p := range view.HeldPoints(s, frames) {
		if p.Y > 0 && p.X >= 1 && p.X <= steps {
			y = window.Hold(y, p.Y)
		}
	}
	box := geom.Box{X: geom.Span{Hi: steps}.Grow(0.03), Y: window.Hold(y, 0).Grow(window.MarginY)}
	if s.YScale == mark.Log {
		scaled := window.AtLeast(mark.Log.ToSpan(y), 1).Grow(0.06)
		if zero {
			scaled.Lo = scaled.At(-3 * rowShare)
		}
		box.Y = mark.Log.FromSpan(scaled)
	}
	if s.XScale == mark.Log {
		box.X = mark.Log.FromSpan(geom.Span{Hi: math.Log10(max(steps, 2))}.Grow(0.03))
	}
	if s.X != nil {
		box.X = window.Given(s.X)
	}
	if s.Y != nil {
		box.Y = window.Given(s.Y)
	}
	if zero && s.YScale == mark.Log {
		axis.zero = mark.Log.From(mark.Log.ToSpan(box.Y).At(rowShare))
	}
	return box, axis
}
