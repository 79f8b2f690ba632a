// Package window chooses the part of the plane that a view shows. A window holds the
// landmarks of what is drawn, and then as much round them as their spacing suggests.
//
// Each layer says what it has to show of a frame, as a Wish. A Fitter takes the wishes
// of all frames, finds the landmarks of their curves, and fits one box to them.
package window

import (
	"slices"

	"figgen/internal/geom"
)

// Rank is how much a box is wanted. Those of one rank are taken before any of the next.
type Rank int

// The ranks, from the most wanted.
const (
	Touching Rank = iota
	Kinks
	Surroundings
)

// Wish is what a layer has to show of one frame, in data units. Any coordinate may be Free.
type Wish struct {
	// Tallest is the greatest height at which the frame's detail is plain to see, or 0 if it has none.
	Tallest float64
	// Open tells whether something runs on downwards, and upwards, and needs room to show that.
	Open [2]bool
	// Curves are shown with their landmarks.
	Curves []Curve
	// Between holds the lower and the upper edge of regions, which are shown whole if they are bounded.
	Between [][2]Curve
	// Follow gives heights over a span, which the window takes in as far as Tallest allows.
	Follow []func(geom.Span) []float64

	// Beside holds curves that are not the subject. The window takes in some of each that it would miss, if that is near.
	Beside []Curve

	needed, marks, rows []geom.Point
	lines               [][2]geom.Point
	wanted              [Surroundings + 1][]geom.Box
}

// Need asks for points that the window holds whatever that costs.
func (w *Wish) Need(points ...geom.Point) { w.needed = append(w.needed, points...) }

// Mark is Need for what the view is about. Only the landmarks near such points are shown.
func (w *Wish) Mark(points ...geom.Point) { w.Need(points...); w.marks = append(w.marks, points...) }

// Rows is Need for data. A curve beside them does not widen x.
func (w *Wish) Rows(points ...geom.Point) { w.Need(points...); w.rows = append(w.rows, points...) }

// Line asks for some of the endless line through two points.
func (w *Wish) Line(a, b geom.Point) { w.lines = append(w.lines, [2]geom.Point{a, b}) }

// Want asks for points, each of which is held if the window does not grow too tall for it.
func (w *Wish) Want(rank Rank, points ...geom.Point) {
	for _, p := range points {
		w.WantBox(rank, geom.Bounding(p))
	}
}

// WantBox is Want for boxes, each of which is held whole or not at all.
func (w *Wish) WantBox(rank Rank, boxes ...geom.Box) {
	w.wanted[rank] = append(w.wanted[rank], boxes...)
}

// Merge adds the wishes of v.
func (w *Wish) Merge(v Wish) {
	w.Tallest, w.Open = max(w.Tallest, v.Tallest), [2]bool{w.Open[0] || v.Open[0], w.Open[1] || v.Open[1]}
	w.Curves, w.Between, w.Follow = append(w.Curves, v.Curves...), append(w.Between, v.Between...), append(w.Follow, v.Follow...)
	w.needed, w.marks, w.rows = append(w.needed, v.needed...), append(w.marks, v.marks...), append(w.rows, v.rows...)
	w.lines, w.Beside = append(w.lines, v.lines...), append(w.Beside, v.Beside...)
	for rank, boxes := range v.wanted {
		w.WantBox(Rank(rank), boxes...)
	}
}

// Needed returns the points that must show, with one of each line.
func (w *Wish) Needed() []geom.Point {
	return slices.Concat(w.needed, onLines(w.lines, Bounding(w.needed...)))
}

// Box returns the least box that holds what must show.
func (w *Wish) Box() geom.Box { return Bounding(w.Needed()...) }

// onLines returns of each line the point that is nearest to the middle of a box, in units
// of the box's sides. Where the box has no area, that is the first point of the line.
func onLines(lines [][2]geom.Point, box geom.Box) (points []geom.Point) {
	inUnits := func(p geom.Point) geom.Point { return geom.Pt(p.X/box.X.Size(), p.Y/box.Y.Size()) }
	for _, l := range lines {
		along := inUnits(l[1].Sub(l[0]))
		t := along.Dot(inUnits(box.Center().Sub(l[0]))) / along.Dot(along)
		if !geom.Finite(t) {
			t = 0
		}
		points = append(points, l[0].Mix(l[1], t))
	}
	return points
}
