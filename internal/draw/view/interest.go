package view

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

// Free is a coordinate that a point of interest leaves open.
var Free = math.NaN()

// Interest is what a window should hold for one frame.
type Interest struct {
	Must []geom.Point
	// Subject holds those points of must that are the user's marks.
	Subject []geom.Point
	// A function view asks for the landmarks of its curves, the ends of the span round
	// them, and their usual heights. These give way to the subject.
	Features, Usual []geom.Point
	Ends            []Flanked
	// wanted holds the touching points, the kinks and then the surroundings.
	// Each is taken, in that order, if the window does not grow too tall for it.
	wanted [3][]geom.Point
	// Tallest is the greatest height at which the frame's detail is plain to see, or 0 if it has none.
	Tallest float64
	// Arrows tells whether an interval runs on downwards, and upwards, and needs room to show it.
	Arrows [2]bool
	// flanks lists how far each frame's surroundings reach past its other points, to the left and to the right.
	flanks [2][]float64
}

// Flanked is the span of one frame's landmarks, and the wider one that it would show.
type Flanked struct{ Landmarks, Shown geom.Span }

// usualEnds returns the ends of those, but not much further beyond the landmarks than in most frames:
// tanh(t·x) must not be framed for its flattest frame.
func (i *Interest) usualEnds() (points []geom.Point) {
	const most = 2 // times the median, or a unit if that is more
	widths := make([]float64, len(i.Ends))
	for n, e := range i.Ends {
		widths[n] = max(e.Landmarks.Lo-e.Shown.Lo, e.Shown.Hi-e.Landmarks.Hi)
	}
	slices.Sort(widths)
	for _, e := range i.Ends {
		limit := most * max(widths[len(widths)/2], UnitAt(e.Landmarks.Lo))
		points = append(points, geom.Pt(max(e.Shown.Lo, e.Landmarks.Lo-limit), Free), geom.Pt(min(e.Shown.Hi, e.Landmarks.Hi+limit), Free))
	}
	return points
}

// The ranks of interest.wanted.
const (
	Touching = iota
	Kinks
	Surroundings
)

func (i *Interest) Need(points ...geom.Point) { i.Must = append(i.Must, points...) }

func (i *Interest) Want(rank int, points ...geom.Point) {
	i.wanted[rank] = append(i.wanted[rank], points...)
}

// Heights spans the points that must be held.
func (i *Interest) Heights() geom.Span { return Bounding(slices.Concat(i.Must, i.Features, i.Usual)).Y }

// Bounding returns the least box that holds some points.
func Bounding(points []geom.Point) geom.Box {
	box := geom.Box{X: Nothing, Y: Nothing}
	for _, p := range points {
		box = geom.Box{X: Hold(box.X, p.X), Y: Hold(box.Y, p.Y)}
	}
	return box
}

func (i *Interest) Merge(j Interest) {
	i.Need(j.Must...)
	i.Subject, i.Features = append(i.Subject, j.Subject...), append(i.Features, j.Features...)
	i.Ends, i.Usual = append(i.Ends, j.Ends...), append(i.Usual, j.Usual...)
	for rank := range j.wanted {
		i.Want(rank, j.wanted[rank]...)
	}
	i.Tallest = max(i.Tallest, j.Tallest)
	for side := range 2 {
		i.Arrows[side] = i.Arrows[side] || j.Arrows[side]
		i.flanks[side] = append(i.flanks[side], j.flanks[side]...)
	}
}

// measured returns the interest of one frame with its flanks.
func (i Interest) measured() Interest {
	core, all := Bounding(i.Must).X, Bounding(i.wanted[Surroundings]).X
	if core != Nothing && all != Nothing {
		i.flanks = [2][]float64{{max(core.Lo-all.Lo, 0)}, {max(all.Hi-core.Hi, 0)}}
	}
	return i
}

// usualSurroundings returns the surroundings, but no further out than most frames
// ask for: a few frames that reach far must not squeeze all the others.
func (i *Interest) usualSurroundings() []geom.Point {
	points := slices.Clone(i.wanted[Surroundings])
	if len(i.flanks[0]) == 0 {
		return points
	}
	usual := func(flanks []float64) float64 { return slices.Sorted(slices.Values(flanks))[len(flanks)*3/4] }
	core := Bounding(i.Must).X
	span := geom.Span{Lo: core.Lo - usual(i.flanks[0]), Hi: core.Hi + usual(i.flanks[1])}.Grow(1e-3)
	for n, p := range points {
		if p.X < span.Lo || p.X > span.Hi {
			points[n] = geom.Pt(span.Clamp(p.X), Free)
		}
	}
	return points
}
