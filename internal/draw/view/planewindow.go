package view

// A window on the plane is the union of one patch for each frame: x̄ with the curve on which the cone
// touches, or a set of slopes. A patch that is far larger or further out than most is cut down, since
// it is on its way to infinity. The axes have equal units unless the usual patch is thin.

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	thinnest = 8.0 // the ratio of a patch's sides beyond which the axes get units of their own
	outsize  = 3.0 // how many times the usual reach a patch may have
	stoutest = 1.5 // the greatest ratio of a window's sides, on the page
)

// A planeWindow is what a view of the plane settles for all its frames.
type planeWindow struct {
	equal  bool         // a unit is as long on both axes
	levels []float64    // of a function that moves; those of any other are chosen in the final window
	seeds  []geom.Point // some points of the domain, however thin it is
}

// Look returns the view's Look, with the aspect that its window calls for.
func (f *Framing) Look() Look {
	look := f.spec.Look
	if w, ok := f.settled.(planeWindow); ok && !look.AspectGiven && look.XScale == mark.Linear && look.YScale == mark.Linear {
		look.EqualAspect = w.equal
	}
	return look
}

// finish puts the spans that the scene gives in place of the automatic ones.
func (w *planeWindow) finish(s *Spec, box geom.Box) geom.Box {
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
		box.X = spanOrAll(s.X)
	}
	if s.Y != nil {
		box.Y = spanOrAll(s.Y)
	}
	if s.X != nil || s.Y != nil {
		w.equal = !thin(box.X.Size() / box.Y.Size())
	}
	return box
}

// sharedPlane returns one window for views of the plane, unless one of them would be lost in it.
func sharedPlane(framings []*Framing) (geom.Box, bool) {
	box := framings[0].own
	for _, f := range framings {
		box = enclose(box, f.own.Corners()...)
	}
	return box, !slices.ContainsFunc(framings, func(f *Framing) bool {
		w, ok := f.settled.(planeWindow)
		return !ok || !w.equal || longer(box) > 2*outsize*longer(f.own)
	})
}

// A patch is what one frame asks to be shown.
type patch struct {
	centre geom.Point
	reach  [4]float64 // to the left, to the right, down and up
	open   bool       // what it shows goes on for ever, so its shape says nothing
}

func patchOf(centre geom.Point, box geom.Box) patch {
	return patch{centre: centre, reach: [4]float64{centre.X - box.X.Lo, box.X.Hi - centre.X, centre.Y - box.Y.Lo, box.Y.Hi - centre.Y}}
}

// unite returns a box for some patches, and the usual ratio of their width to their height.
func unite(patches []patch) (box geom.Box, ratio float64) {
	var widths, heights, ratios []float64
	for _, c := range patches {
		width, height := c.reach[0]+c.reach[1], c.reach[2]+c.reach[3]
		widths, heights = append(widths, width), append(heights, height)
		if c.open || !resolved(width, c.centre.X+height) || !resolved(height, c.centre.Y+width) {
			width, height = 1, 1 // a segment is drawn as one at any scale
		}
		ratios = append(ratios, width/height)
	}
	if ratio = median(ratios); !thin(ratio) {
		ratio = 1
	}
	most := outsize * max(median(widths), ratio*median(heights))
	box = geom.Box{X: nothing, Y: nothing}
	for _, c := range patches {
		box = enclose(box,
			pt(c.centre.X-min(c.reach[0], most), c.centre.Y-min(c.reach[2], most/ratio)),
			pt(c.centre.X+min(c.reach[1], most), c.centre.Y+min(c.reach[3], most/ratio)))
	}
	if len(patches) < 4 {
		return box, ratio
	}
	var xs, ys []float64
	for _, c := range patches {
		xs, ys = append(xs, c.centre.X), append(ys, c.centre.Y)
	}
	x, y := middleHalf(xs), middleHalf(ys)
	far := most + outsize*max(x.Size(), ratio*y.Size())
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

// median is that of the values that are positive and finite, or 0 if there are none.
func median(values []float64) float64 {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !(v > 0 && v < inf) })
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}

func thin(ratio float64) bool { return ratio > thinnest || ratio > 0 && ratio < 1/thinnest }

func longer(box geom.Box) float64 { return max(box.X.Size(), box.Y.Size()) }

func enclose(box geom.Box, points ...geom.Point) geom.Box {
	for _, p := range points {
		box = geom.Box{X: hold(box.X, p.X), Y: hold(box.Y, p.Y)}
	}
	return box
}

func grown(box geom.Box, margin float64) geom.Box {
	return geom.Box{X: box.X.Grow(margin), Y: box.Y.Grow(margin)}
}

// squared widens a box until it is nearly square, if a unit of y is ratio times as long as one of x.
func squared(box geom.Box, ratio float64) geom.Box {
	if !resolved(max(box.X.Size(), ratio*box.Y.Size()), math.Abs(box.X.Lo)+ratio*math.Abs(box.Y.Lo)) || box.X == nothing || box.Y == nothing {
		box = geom.Box{X: padded(box.X, 0), Y: padded(box.Y, 0)}
	}
	return geom.Box{X: atLeast(box.X, ratio*box.Y.Size()/stoutest), Y: atLeast(box.Y, box.X.Size()/ratio/stoutest)}
}

// atLeast widens a span about its middle to a size.
func atLeast(s geom.Span, size float64) geom.Span {
	more := max(size-s.Size(), 0) / 2
	return geom.Span{Lo: s.Lo - more, Hi: s.Hi + more}
}

// spread picks a few frames, evenly.
func spread[T any](frames []T, most int) []T {
	picked := make([]T, min(len(frames), most))
	for i := range picked {
		picked[i] = frames[i*(len(frames)-1)/max(len(picked)-1, 1)]
	}
	return picked
}
