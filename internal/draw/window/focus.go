package window

// Where a view has marks, they are its subject, as the ε gap is that of a primal view. What the
// curves ask for is then narrowed to the marks and the landmarks near them. Data keep their own span.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	closest    = 0.25 // the least part of the curves' own width that is kept
	marksFlank = 0.3  // the room on each side of the marks, as a part of their width
	marksHigh  = 2.2  // how many times as tall as the marks a window may be
	spreadHigh = 4    // or as the median height of the curves above or below them
	speck      = 0.08 // no landmark is held that would make the marks a smaller part of the window
)

func (f *Fitter) landmarks() (all []geom.Point) {
	for _, s := range f.sights {
		all = append(all, s.landmarks...)
	}
	return all
}

// asked returns the box that the curves ask for. No frame reaches much further
// than most do: tanh(t·x) must not be framed for its flattest frame.
func (f *Fitter) asked() geom.Box {
	const most = 2 // times the median, or a unit if that is more
	var reaches []float64
	for _, s := range f.sights {
		reaches = append(reaches, max(s.core.At(0.5)-s.shown.Lo, s.shown.Hi-s.core.At(0.5)))
	}
	box := geom.Bounding()
	for _, s := range f.sights {
		middle := s.core.At(0.5)
		limit := most * max(quantile(reaches, 0.5), UnitAt(middle))
		own := geom.Box{X: s.shown.Intersect(geom.Span{Lo: middle - limit, Hi: middle + limit}), Y: s.heights}
		if own.X != s.shown { // the heights of its tails go with them
			own.Y = s.heights.Intersect(s.heightsOver(own.X))
		}
		box = box.Union(own)
	}
	return box
}

// heightsOver returns the heights of the landmarks, and the usual ones of the curves over a span.
func (s sight) heightsOver(x geom.Span) geom.Span {
	y := Bounding(s.landmarks...).Y
	for _, g := range s.graphs {
		y = y.Union(g.usualHeights(x))
	}
	return y
}

// focus adds to the points that must show those that the curves ask for. It also returns how tall the window may be.
func (f *Fitter) focus(needed []geom.Point) (_ []geom.Point, tallest float64) {
	box, asked, marks := Bounding(needed...), f.asked(), Bounding(f.scaled(f.wish.marks...)...)
	switch rows := Bounding(f.scaled(f.wish.rows...)...); {
	case len(f.sights) == 0:
		return needed, f.wish.Tallest
	case Resolved(rows.X.Size(), rows.X.Lo):
		return needed, max(marksHigh*box.Y.Size(), box.Y.Size()+spreadHigh*f.spread(box))
	case marks.X.IsEmpty() || f.endsWithin(asked.X.Grow(1)) && f.marksOnlyLandmarks(marks):
		return append(needed, asked.Min(), asked.Max()), f.Tallest()
	}
	whole, own := asked.X.Union(box.X), box.X
	distance := func(p geom.Point) float64 { return math.Abs(p.X - box.X.Clamp(p.X)) }
	near := max(box.X.Size()/2, closest*whole.Size())
	for n, p := range slices.SortedFunc(slices.Values(f.landmarks()), func(p, q geom.Point) int { return cmp.Compare(distance(p), distance(q)) }) {
		wanted := distance(p) <= near || n == 0 && marks.X.Size() == 0 // marks at one abscissa have no scale but the nearest landmark
		if wider := box.Union(Bounding(p)); wanted && !isSpeck(marks, wider) {
			box = wider
		}
	}
	for _, s := range f.sights {
		for _, g := range s.plain { // some of every curve must show
			if wider := box.Union(Bounding(geom.Pt(Free, g.nearestHeight(box)))); f.YScale == mark.Linear && !isSpeck(marks, wider) {
				box = wider
			}
		}
	}
	core := box.X
	if f.Origin && distance(geom.Point{}) <= originReach*near {
		core = Hold(core, 0)
	}
	room := max(marksFlank*core.Size(), (closest*whole.Size()-core.Size())/2)
	balance := (core.Size() - own.Size()) * 2 * marksFlank // landmarks on one side must not push the marks to the edge
	box.X = geom.Span{Lo: max(core.Lo-room, min(whole.Lo, core.Lo-room/3)), Hi: min(core.Hi+room, max(whole.Hi, core.Hi+room/3))}
	if tallest = f.Tallest(); !box.Y.IsEmpty() {
		tallest = max(marksHigh*box.Y.Size(), box.Y.Size()+spreadHigh*f.spread(box))
	}
	box.X = Hold(box.X, own.Lo-balance, own.Hi+balance)
	return append(needed, box.Min(), box.Max()), tallest
}

// endsWithin reports whether no curve has a value at either end of a span.
func (f *Fitter) endsWithin(x geom.Span) bool {
	goesOn := func(g *graph) bool { return g.at(x.Lo).finite() || g.at(x.Hi).finite() }
	return !slices.ContainsFunc(f.sights, func(s sight) bool { return slices.ContainsFunc(s.graphs, goesOn) })
}

// marksOnlyLandmarks reports whether the box of the marks is that of the landmarks which they
// point out, as a dot on the minimiser does. A bounded domain is then still the subject.
func (f *Fitter) marksOnlyLandmarks(marks geom.Box) bool {
	points, marked, size := f.scaled(f.wish.marks...), geom.Bounding(), f.asked().Size().Times(negligible)
	for _, l := range f.landmarks() {
		if near := Around(l, size); l.IsFinite() && slices.ContainsFunc(points, near.Contains) {
			marked = marked.Union(near)
		}
	}
	return !marked.X.IsEmpty() && marked.Grow(0.1).Covers(marks) // the frames between those surveyed may go a little further
}

// isSpeck reports whether marks that stand one above another are too small to tell apart in a box.
func isSpeck(marks, box geom.Box) bool {
	return marks.Y.Size() > negligible*box.Y.Size() && marks.Y.Size() < speck*box.Y.Size() && marks.X.Size() <= speck*box.X.Size()
}

// spread returns the median distance of the main curves from a box, over its span.
func (f *Fitter) spread(box geom.Box) float64 {
	const steps = 32
	var distances []float64
	for _, s := range f.sights {
		for _, g := range s.graphs {
			for k := 0.0; k <= steps; k++ {
				if y := g.at(box.X.At(k / steps)).plain(); geom.Finite(y) {
					distances = append(distances, math.Abs(y-box.Y.Clamp(y)))
				}
			}
		}
	}
	return quantile(distances, 0.5)
}
