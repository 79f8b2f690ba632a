package view

// A window on the plane is the union of one patch for each frame: x̄ with the curve on which the cone
// touches, or a set of slopes. A patch that is far larger or further out than most is cut down, since
// it is on its way to infinity. The axes have equal units unless the usual patch is thin.

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// HeldPoints returns the points that the layers of a view ask its window to hold.
func HeldPoints(s *Spec, frames []quantity.Values) (points []geom.Point) {
	seen := map[any]bool{}
	for _, v := range frames {
		for _, part := range s.parts(v) {
			if id := part.identity(); id == nil || !seen[id] {
				seen[id] = true
				wish := part.wish(Extent{})
				points = append(points, wish.Needed()...)
			}
		}
	}
	return points
}

const (
	UsualRadius  = 2.0 // of a window on a function that has no scale of its own
	ShapesFramed = 3   // frames in which a function that moves is surveyed
	thinnest     = 8.0 // the ratio of a patch's sides beyond which the axes get units of their own
	Outsize      = 3.0 // how many times the usual reach a patch may have
	stoutest     = 1.5 // the greatest ratio of a window's sides, on the page
)

// A PlaneWindow is what a view of the plane settles for all its frames.
type PlaneWindow struct {
	Equal  bool         // a unit is as long on both axes
	Levels []float64    // of a function that moves; those of any other are chosen in the final window
	Seeds  []geom.Point // some points of the domain, however thin it is
}

// Look returns the view's Look, with the aspect that its window calls for.
func (f *Framing) Look() Look {
	look := f.spec.Look
	if w, ok := f.settled.(PlaneWindow); ok && !look.AspectGiven && look.XScale == mark.Linear && look.YScale == mark.Linear {
		look.EqualAspect = w.Equal
	}
	return look
}

// Finish puts the spans that the scene gives in place of the automatic ones.
func (w *PlaneWindow) Finish(s *Spec, box geom.Box) geom.Box {
	positive := func(span geom.Span, scale mark.Scale) geom.Span {
		const decades = 1e3 // shown of a span that reaches 0
		if scale == mark.Log && span.Lo <= 0 {
			span.Hi = max(span.Hi, span.Size()/2)
			span.Lo = span.Hi / decades
		}
		return span
	}
	box = geom.Box{X: positive(box.X, s.XScale), Y: positive(box.Y, s.YScale)}
	if s.X != nil {
		box.X = SpanOrAll(s.X)
	}
	if s.Y != nil {
		box.Y = SpanOrAll(s.Y)
	}
	if s.X != nil || s.Y != nil {
		w.Equal = !Thin(box.X.Size() / box.Y.Size())
	}
	return box
}

// sharedPlane returns one window for views of the plane, unless one of them would be lost in it.
func sharedPlane(framings []*Framing) (geom.Box, bool) {
	box := framings[0].own
	for _, f := range framings {
		box = Enclose(box, f.own.Corners()...)
	}
	return box, !slices.ContainsFunc(framings, func(f *Framing) bool {
		w, ok := f.settled.(PlaneWindow)
		return !ok || !w.Equal || Longer(box) > 2*Outsize*Longer(f.own)
	})
}

// A Patch is what one frame asks to be shown.
type Patch struct {
	Centre geom.Point
	Reach  [4]float64 // to the left, to the right, down and up
	Open   bool       // what it shows goes on for ever, so its shape says nothing
}

func PatchOf(centre geom.Point, box geom.Box) Patch {
	return Patch{Centre: centre, Reach: [4]float64{centre.X - box.X.Lo, box.X.Hi - centre.X, centre.Y - box.Y.Lo, box.Y.Hi - centre.Y}}
}

// Unite returns a box for some patches, and the usual ratio of their width to their height.
func Unite(patches []Patch) (box geom.Box, ratio float64) {
	var widths, heights, ratios []float64
	for _, c := range patches {
		width, height := c.Reach[0]+c.Reach[1], c.Reach[2]+c.Reach[3]
		widths, heights = append(widths, width), append(heights, height)
		if c.Open || !Resolved(width, c.Centre.X+height) || !Resolved(height, c.Centre.Y+width) {
			width, height = 1, 1 // a segment is drawn as one at any scale
		}
		ratios = append(ratios, width/height)
	}
	if ratio = Median(ratios); !Thin(ratio) {
		ratio = 1
	}
	most := Outsize * max(Median(widths), ratio*Median(heights))
	box = geom.Box{X: Nothing, Y: Nothing}
	for _, c := range patches {
		box = Enclose(box,
			geom.Pt(c.Centre.X-min(c.Reach[0], most), c.Centre.Y-min(c.Reach[2], most/ratio)),
			geom.Pt(c.Centre.X+min(c.Reach[1], most), c.Centre.Y+min(c.Reach[3], most/ratio)))
	}
	if len(patches) < 4 {
		return box, ratio
	}
	var xs, ys []float64
	for _, c := range patches {
		xs, ys = append(xs, c.Centre.X), append(ys, c.Centre.Y)
	}
	x, y := middleHalf(xs), middleHalf(ys)
	far := most + Outsize*max(x.Size(), ratio*y.Size())
	if far > 0 {
		box.X = geom.Span{Lo: max(box.X.Lo, x.Lo-far), Hi: min(box.X.Hi, x.Hi+far)}
		box.Y = geom.Span{Lo: max(box.Y.Lo, y.Lo-far/ratio), Hi: min(box.Y.Hi, y.Hi+far/ratio)}
	}
	return box, ratio
}

func middleHalf(values []float64) geom.Span {
	slices.Sort(values)
	return geom.Span{Lo: values[len(values)/4], Hi: values[len(values)-1-len(values)/4]}
}

// Median is that of the values that are positive and finite, or 0 if there are none.
func Median(values []float64) float64 {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !(v > 0 && v < inf) })
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}

func Thin(ratio float64) bool { return ratio > thinnest || ratio > 0 && ratio < 1/thinnest }

func Longer(box geom.Box) float64 { return max(box.X.Size(), box.Y.Size()) }

func Enclose(box geom.Box, points ...geom.Point) geom.Box {
	for _, p := range points {
		box = geom.Box{X: Hold(box.X, p.X), Y: Hold(box.Y, p.Y)}
	}
	return box
}

func Grown(box geom.Box, margin float64) geom.Box {
	return geom.Box{X: box.X.Grow(margin), Y: box.Y.Grow(margin)}
}

// Squared widens a box until it is nearly square, if a unit of y is ratio times as long as one of x.
func Squared(box geom.Box, ratio float64) geom.Box {
	if !Resolved(max(box.X.Size(), ratio*box.Y.Size()), math.Abs(box.X.Lo)+ratio*math.Abs(box.Y.Lo)) || box.X == Nothing || box.Y == Nothing {
		box = geom.Box{X: Padded(box.X, 0), Y: Padded(box.Y, 0)}
	}
	return geom.Box{X: AtLeast(box.X, ratio*box.Y.Size()/stoutest), Y: AtLeast(box.Y, box.X.Size()/ratio/stoutest)}
}

// AtLeast widens a span about its middle to a size.
func AtLeast(s geom.Span, size float64) geom.Span {
	more := max(size-s.Size(), 0) / 2
	return geom.Span{Lo: s.Lo - more, Hi: s.Hi + more}
}

// Spread picks a few frames, evenly.
func Spread[T any](frames []T, most int) []T {
	picked := make([]T, min(len(frames), most))
	for i := range picked {
		picked[i] = frames[i*(len(frames)-1)/max(len(picked)-1, 1)]
	}
	return picked
}
