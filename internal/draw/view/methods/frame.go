package methods

import (
	"cmp"
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/view/usermarks"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/quantity"
)

// settling returns the states that a window should hold: up to the last that is no higher than
// the start. So a run that diverges adds nothing. If f has no minimum, only the first few count.
func (c course) settling() []method.State {
	const runaway = 10
	states := c.Ahead()
	if c.Objective.Least() == -inf {
		states = states[:min(len(states), runaway+1)]
	}
	for c.Box == nil && states[len(states)-1].F > states[0].F {
		states = states[:len(states)-1]
	}
	return states
}

// region returns the box of the points that a window on the iterates should hold: the minimiser, and
// those that are settling, but for wild ones, which are above the start and far from all the others.
func (c course) region() geom.Box {
	const wild = 3 // times the size of the others
	states := c.settling()
	box := window.Bounding(states[0].X)
	if best, ok := c.Objective.Minimiser(states[0].X); ok {
		box = box.Union(window.Bounding(best))
	}
	take := func(wanted func(*method.State) bool) {
		for k := range states {
			if at := states[k].X; !box.Contains(at) && wanted(&states[k]) {
				box = box.Union(window.Bounding(at))
			}
		}
	}
	take(func(s *method.State) bool { return s.F <= states[0].F || c.Box != nil })
	limit := wild * window.Longer(box)
	take(func(s *method.State) bool { return s.X.Sub(states[0].X).Norm() <= limit })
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
		axis.show = cmp.Or(axis.show, progress.In(v).show)
		e, ok := progress.In(v).on(axis)
		for _, c := range e.courses {
			if steps = max(steps, float64(c.K)); !ok {
				continue
			}
			values, held := e.of(c), len(c.settling())
			for k, value := range values {
				switch {
				case value <= vanishing*values[0]:
					zero = true
				case k < held || e.show == fall:
					y = window.Hold(y, value)
				default:
					y = window.Hold(y, min(value, near*values[0]))
				}
			}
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
