package window

// A window on the plane is the union of one patch for each frame. A patch that is far larger or further out
// than most is cut down, since it is on its way to infinity. The axes have equal units unless the usual patch is thin.

import (
	"math"
	"slices"

	"figgen/internal/geom"
)

const (
	// Outsize is how many times the usual reach a patch may have.
	Outsize = 3.0

	thinnest    = 8.0 // the ratio of a patch's sides beyond which the axes get units of their own
	usualRadius = 2.0 // of a picture that has no scale of its own
)

// A Patch is what one frame has to show round a point.
type Patch struct {
	Centre geom.Point
	geom.Box
	Open bool // it goes on for ever, so its shape says nothing
}

// Floor is a part of the plane to show.
type Floor struct {
	geom.Box
	Ratio float64 // how many units of x are as long as one of y
}

// Unite returns the floor of some patches.
func Unite(patches ...Patch) Floor {
	var widths, heights, ratios, xs, ys []float64
	for _, c := range patches {
		width, height := c.Width(), c.Height()
		widths, heights, xs, ys = append(widths, width), append(heights, height), append(xs, c.Centre.X), append(ys, c.Centre.Y)
		if c.Open || !Resolved(width, c.Centre.X+height) || !Resolved(height, c.Centre.Y+width) {
			width, height = 1, 1 // a segment is drawn as one at any scale
		}
		ratios = append(ratios, width/height)
	}
	f := Floor{Bounding(), 1}
	if ratio := Median(ratios); Thin(ratio) {
		f.Ratio = ratio
	}
	most := Outsize * max(Median(widths), f.Ratio*Median(heights))
	// The middle half of the centres.
	usual := Bounding(geom.Pt(quantile(xs, 0.25), quantile(ys, 0.25)), geom.Pt(quantile(xs, 0.749), quantile(ys, 0.749)))
	far := most + Outsize*max(usual.Width(), f.Ratio*usual.Height())
	if len(patches) < 4 || far == 0 {
		far = inf
	}
	limit := widened(usual, geom.Pt(far, far/f.Ratio))
	for _, c := range patches {
		near := Around(c.Centre, geom.Pt(most, most/f.Ratio))
		f.Hold(limit.Clamp(near.Clamp(c.Min())), limit.Clamp(near.Clamp(c.Max())))
	}
	return f
}

// Hold grows the floor to hold some points.
func (f *Floor) Hold(points ...geom.Point) { f.Box = f.Union(Bounding(points...)) }

// HoldNear holds a box if all of it is within so many sizes of the floor.
func (f *Floor) HoldNear(sizes float64, boxes ...geom.Box) {
	near := f.squared().Grow(sizes)
	for _, b := range boxes {
		if near.Covers(b) {
			f.Hold(b.Min(), b.Max())
		}
	}
}

// Scaled reports whether a box is more than a point.
func Scaled(b geom.Box) bool {
	return !b.X.IsEmpty() && !b.Y.IsEmpty() && Resolved(Longer(b), math.Abs(b.X.Lo)+math.Abs(b.Y.Lo))
}

// squared is the floor, widened until it is nearly square on the page.
func (f Floor) squared() geom.Box {
	if !Scaled(geom.Box{X: f.X, Y: geom.Span{Lo: f.Ratio * f.Y.Lo, Hi: f.Ratio * f.Y.Hi}}) {
		f.X, f.Y = Padded(f.X, 0), Padded(f.Y, 0)
	}
	return geom.Box{X: AtLeast(f.X, f.Ratio*f.Height()/squarest), Y: AtLeast(f.Y, f.Width()/f.Ratio/squarest)}
}

// Fit returns the window for a floor with a margin, and whether its axes should have equal units.
func (f Floor) Fit(axes Axes, margin float64) (box geom.Box, equal bool) {
	if axes.X != nil {
		f.X = Given(axes.X)
	}
	if axes.Y != nil {
		f.Y = Given(axes.Y)
	}
	fitter := Fitter{Axes: axes, ratio: f.Ratio, margin: margin}
	fitter.wish.Need(f.Min(), f.Max())
	if box = fitter.Fit(); axes.X != nil || axes.Y != nil {
		f.Ratio = box.Width() / box.Height()
	}
	return box, !Thin(f.Ratio)
}

// Around returns the box that reaches so far to each side of a point.
func Around(p, reach geom.Point) geom.Box { return widened(geom.Bounding(p), reach) }

func widened(b geom.Box, by geom.Point) geom.Box {
	return geom.Bounding(b.Min().Sub(by), b.Max().Add(by))
}

// radiusAt is how much to show round a landmark that has no scale but its distance to 0.
func radiusAt(p geom.Point) float64 { return max(usualRadius, p.Magnitude()) }

// Median is that of the values that are positive and finite, or 0 if there are none.
func Median(values []float64) float64 {
	return quantile(slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !(v > 0 && v < inf) }), 0.5)
}

// Thin reports whether a ratio of width to height is too far from 1 for equal units.
func Thin(ratio float64) bool { return ratio > thinnest || ratio > 0 && ratio < 1/thinnest }

// Longer returns the longer side of a box.
func Longer(box geom.Box) float64 { return max(box.Width(), box.Height()) }

// AtLeast widens a span about its middle to a size.
func AtLeast(s geom.Span, size float64) geom.Span {
	more := max(size-s.Size(), 0) / 2
	return geom.Span{Lo: s.Lo - more, Hi: s.Hi + more}
}

// InPlane returns the points that a wish asks of a view of the plane, which follows no curve.
func (w *Wish) InPlane() []geom.Point {
	all := *w
	all.needed = slices.Clone(w.needed)
	for _, edges := range w.Between {
		all.Need(regionBetween(edges)...)
	}
	return all.Needed()
}
