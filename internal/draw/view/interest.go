package view

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

// free is a coordinate that a point of interest leaves open.
var free = math.NaN()

// interest is what a window should hold for one frame.
type interest struct {
	must []geom.Point
	// subject holds those points of must that are the user's marks.
	subject []geom.Point
	// A function view asks for the landmarks of its curves, the ends of the span round
	// them, and their usual heights. These give way to the subject.
	features, usual []geom.Point
	ends            []flanked
	// wanted holds the touching points, the kinks and then the surroundings.
	// Each is taken, in that order, if the window does not grow too tall for it.
	wanted [3][]geom.Point
	// tallest is the greatest height at which the frame's detail is plain to see, or 0 if it has none.
	tallest float64
	// arrows tells whether an interval runs on downwards, and upwards, and needs room to show it.
	arrows [2]bool
	// flanks lists how far each frame's surroundings reach past its other points, to the left and to the right.
	flanks [2][]float64
}

// flanked is the span of one frame's landmarks, and the wider one that it would show.
type flanked struct{ landmarks, shown geom.Span }

// usualEnds returns the ends of those, but not much further beyond the landmarks than in most frames:
// tanh(t·x) must not be framed for its flattest frame.
func (i *interest) usualEnds() (points []geom.Point) {
	const most = 2 // times the median, or a unit if that is more
	widths := make([]float64, len(i.ends))
	for n, e := range i.ends {
		widths[n] = max(e.landmarks.Lo-e.shown.Lo, e.shown.Hi-e.landmarks.Hi)
	}
	slices.Sort(widths)
	for _, e := range i.ends {
		limit := most * max(widths[len(widths)/2], unitAt(e.landmarks.Lo))
		points = append(points, pt(max(e.shown.Lo, e.landmarks.Lo-limit), free), pt(min(e.shown.Hi, e.landmarks.Hi+limit), free))
	}
	return points
}

// The ranks of interest.wanted.
const (
	touching = iota
	kinks
	surroundings
)

func (i *interest) need(points ...geom.Point) { i.must = append(i.must, points...) }

func (i *interest) want(rank int, points ...geom.Point) {
	i.wanted[rank] = append(i.wanted[rank], points...)
}

// heights spans the points that must be held.
func (i *interest) heights() geom.Span { return bounding(slices.Concat(i.must, i.features, i.usual)).Y }

// bounding returns the least box that holds some points.
func bounding(points []geom.Point) geom.Box {
	box := geom.Box{X: nothing, Y: nothing}
	for _, p := range points {
		box = geom.Box{X: hold(box.X, p.X), Y: hold(box.Y, p.Y)}
	}
	return box
}

func (i *interest) merge(j interest) {
	i.need(j.must...)
	i.subject, i.features = append(i.subject, j.subject...), append(i.features, j.features...)
	i.ends, i.usual = append(i.ends, j.ends...), append(i.usual, j.usual...)
	for rank := range j.wanted {
		i.want(rank, j.wanted[rank]...)
	}
	i.tallest = max(i.tallest, j.tallest)
	for side := range 2 {
		i.arrows[side] = i.arrows[side] || j.arrows[side]
		i.flanks[side] = append(i.flanks[side], j.flanks[side]...)
	}
}

// measured returns the interest of one frame with its flanks.
func (i interest) measured() interest {
	core, all := bounding(i.must).X, bounding(i.wanted[surroundings]).X
	if core != nothing && all != nothing {
		i.flanks = [2][]float64{{max(core.Lo-all.Lo, 0)}, {max(all.Hi-core.Hi, 0)}}
	}
	return i
}

// usualSurroundings returns the surroundings, but no further out than most frames
// ask for: a few frames that reach far must not squeeze all the others.
func (i *interest) usualSurroundings() []geom.Point {
	points := slices.Clone(i.wanted[surroundings])
	if len(i.flanks[0]) == 0 {
		return points
	}
	usual := func(flanks []float64) float64 { return slices.Sorted(slices.Values(flanks))[len(flanks)*3/4] }
	core := bounding(i.must).X
	span := geom.Span{Lo: core.Lo - usual(i.flanks[0]), Hi: core.Hi + usual(i.flanks[1])}.Grow(1e-3)
	for n, p := range points {
		if p.X < span.Lo || p.X > span.Hi {
			points[n] = pt(span.Clamp(p.X), free)
		}
	}
	return points
}
