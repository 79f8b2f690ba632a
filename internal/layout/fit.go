package layout

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

// mostMargin is the largest share of a plot that is kept for labels at one side.
const mostMargin = 0.2

// fitWindows widens each window for its labels and its aspect, as far as it may be.
// It reports whether that changed any.
func (l *Layout) fitWindows(rows []*row) (changed bool) {
	// Views that are to be compared keep the same window.
	type group struct {
		name  string
		asked geom.Box
	}
	shared := map[group]geom.Box{}
	for _, p := range l.panels {
		box, key := l.withMargins(p), group{p.Group, p.asked}
		if other, ok := shared[key]; ok {
			box = box.Union(other)
		}
		shared[key] = box
	}
	for _, r := range rows {
		for i, p := range r.panels {
			box, before := shared[group{p.Group, p.asked}], p.Window
			if p.EqualAspect {
				box = p.evened(box)
			}
			p.Window = geom.Box{X: restored(p.X.Scale, p.asked.X, box.X), Y: restored(p.Y.Scale, p.asked.Y, box.Y)}
			if p.Window != before {
				changed = true
				r.axes[i].fitHeight(p)
			}
		}
	}
	return changed
}

// restored converts a span from scaled units. One that has not changed, or has overflowed, is as it was.
func restored(scale mark.Scale, was, scaled geom.Span) geom.Span {
	s := scale.FromSpan(scaled)
	if size := scale.ToSpan(s).Size(); scaled == scale.ToSpan(was) || math.IsInf(size, 0) || math.IsNaN(size) {
		return was
	}
	return s
}

// withMargins is a panel's window in scaled units, with room for the text of each labelled point, and for the origin of arrows.
func (l *Layout) withMargins(p *panel) geom.Box {
	w := p.window()
	w.Box = p.asked
	box := w.Scaled()
	widen := func(s *geom.Span, v, length, before, after float64) {
		before, after = min(before/length, mostMargin), min(after/length, mostMargin)
		s.Lo = min(s.Lo, (v-before*s.Hi)/(1-before))
		s.Hi = max(s.Hi, (v-after*s.Lo)/(1-after))
	}
	// Arrows that go through the origin go a little way past it.
	withOrigin := func(a Axis, s *geom.Span, length float64) {
		if p.Axes == mark.ArrowAxes && !a.Fixed && a.Scale == mark.Linear && s.Contains(0) {
			widen(s, 0, length, arrowReach*l.em, arrowReach*l.em)
		}
	}
	withOrigin(p.X, &box.X, w.Width)
	withOrigin(p.Y, &box.Y, w.Height)
	sizes := map[string]geom.Point{}
	for _, c := range p.contents {
		for _, m := range c.Marks {
			if m.Text == "" || m.Role == mark.Scaffold || m.Shape != mark.Dots && m.Shape != mark.Note || len(m.Points) == 0 || !w.Contains(m.Points[0]) {
				continue
			}
			size, ok := sizes[identity(&m)]
			if !ok {
				size = l.newCaption(m.Text, l.em, w.Width).size
				sizes[identity(&m)] = size
			}
			// With no side, there is room above the point or below it, and to one side of those.
			at, left, right, high := w.To(m.Points[0]), min(size.X/2, l.em), min(size.X/2, l.em), size.Y+0.8*l.em
			switch m.Side {
			case mark.Left, mark.AboveLeft, mark.BelowLeft:
				left = size.X + 0.8*l.em
			case mark.Right, mark.AboveRight, mark.BelowRight:
				right = size.X + 0.8*l.em
			case mark.Above, mark.Below, mark.Center:
				left, right = size.X/2+0.2*l.em, size.X/2+0.2*l.em
			}
			if !p.X.Fixed {
				widen(&box.X, at.X, w.Width, left, right)
			}
			if !p.Y.Fixed {
				widen(&box.Y, at.Y, w.Height, high, high)
			}
		}
	}
	return box
}

// mostWidening is the factor by which a window may be widened to give it equal aspect. The plot shrinks for the rest.
const mostWidening = 1.35

// evened widens one side of a box towards the shape of the plot.
func (p *panel) evened(box geom.Box) geom.Box {
	ratio := p.plot.Width() / p.plot.Height() * box.Y.Size() / box.X.Size()
	// A box that is too thin for the plot to shrink to is widened in full.
	by := func(ratio float64) float64 { return (max(min(ratio, mostWidening), ratio/2) - 1) / 2 }
	if ratio > 1 && !p.X.Fixed {
		box.X = box.X.Grow(by(ratio))
	} else if ratio < 1 && !p.Y.Fixed {
		box.Y = box.Y.Grow(by(1 / ratio))
	}
	return box
}

// nearlyLevel is the share of its row's height above which a plot of equal aspect brings its neighbours down to its own.
const nearlyLevel = 0.8

// fitAspects shrinks each plot that must have equal aspect. Where that leaves a whole row lower, so is a page that may be.
func (l *Layout) fitAspects(rows []*row, canShrink bool) {
	line, saved := l.hairline(frameWidth), 0.0
	for _, r := range rows {
		was, tallest, tallestEqual := r.panels[0].plot.Height(), 0.0, 0.0
		for _, p := range r.panels {
			if box := p.window().Scaled(); p.EqualAspect {
				perUnit := min(p.plot.Width()/box.X.Size(), was/box.Y.Size())
				width, height := max(perUnit*box.X.Size(), l.em), max(perUnit*box.Y.Size(), l.em)
				p.plot.X.Lo = l.snap(p.plot.X.Lo+(p.plot.Width()-width)/2, line)
				p.plot.X.Hi, p.plot.Y.Hi = l.snap(p.plot.X.Lo+width, line), l.snap(p.plot.Y.Lo+height, line)
				tallestEqual = max(tallestEqual, p.plot.Height())
			}
		}
		for _, p := range r.panels {
			if !p.EqualAspect && tallestEqual > nearlyLevel*was {
				p.plot.Y.Hi = p.plot.Y.Lo + tallestEqual
			}
			tallest = max(tallest, p.plot.Height())
		}
		if !canShrink {
			tallest = was
		}
		for i, p := range r.panels {
			down := l.snap((tallest-p.plot.Height())/2, 0) - saved
			p.plot.Y.Lo, p.plot.Y.Hi = p.plot.Y.Lo+down, p.plot.Y.Hi+down
			if p.plot.Height() < was-l.pixel/2 {
				r.axes[i].fitHeight(p)
			}
		}
		saved += was - tallest
	}
	l.height = l.snap(l.height-saved, 0)
}
