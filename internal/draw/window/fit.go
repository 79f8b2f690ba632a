package window

// A window starts as the box of what must show. It admits further boxes, the most wanted
// first, while it stays low enough for its detail to be plain, and then follows the curves
// as far as that height allows. A span that the scene gives sets no such limit: the heights
// fit the curves over all of it. On a log axis all this is done in decades.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	// MarginX is the part of a window's content that is added on the left and on the right.
	MarginX = 0.06
	// MarginY is the same below and above.
	MarginY = 0.08
	// Slack is how far what is only wanted may stretch a window that is already too tall.
	Slack = 1.2

	openRoom      = 0.3 // of the window's height, the least length of what has no end
	originReach   = 2   // how many of its own lengths an axis may grow by, to hold the origin
	squarest      = 1.5 // the greatest ratio of the sides of a window on the plane
	decadesToZero = 3   // that a log axis shows in place of the way to 0
	mostDecades   = 300 // from 1, that a log axis can reach
)

// Axes is what the scene and the kind of view say of a window.
type Axes struct {
	X, Y           *[2]float64 // nil is automatic
	XScale, YScale mark.Scale
	Origin         bool // the axes are arrows that cross at 0
	FromZero       bool // the abscissa cannot be negative
	Follows        bool // the heights follow the curves even over an automatic abscissa
}

// Fitter fits one window to the wishes of many frames.
type Fitter struct {
	Axes
	ratio  float64 // on the plane: how many units of x are as long as one of y
	margin float64 // there, in place of MarginX and MarginY
	wish   Wish
	flanks [2][]float64 // how far each wish's surroundings reach past its needs, to the left and right
	sights []sight      // of the curves of each frame that has any
}

// Add takes the wishes of one frame. Its curves are surveyed, so a long sweep should give those of a few frames only.
func (f *Fitter) Add(wishes ...Wish) {
	for _, w := range wishes {
		core, all := Bounding(w.needed...).X, admit(geom.Bounding(), w.wanted[Surroundings], everywhere, inf).X
		if !core.IsEmpty() && !all.IsEmpty() {
			f.flanks = [2][]float64{append(f.flanks[0], max(core.Lo-all.Lo, 0)), append(f.flanks[1], max(all.Hi-core.Hi, 0))}
		}
		for _, edges := range w.Between {
			f.wish.Need(regionBetween(edges)...)
		}
		f.wish.Merge(w)
	}
	for _, w := range wishes {
		if f.X == nil && len(w.Curves) > 0 {
			f.sights = append(f.sights, f.sightOf(w.Curves, len(f.wish.marks) > 0))
		}
	}
}

// Merge adds all that another fitter has taken.
func (f *Fitter) Merge(g *Fitter) {
	f.wish.Merge(g.wish)
	f.flanks, f.sights = [2][]float64{append(f.flanks[0], g.flanks[0]...), append(f.flanks[1], g.flanks[1]...)}, append(f.sights, g.sights...)
}

// Tallest is the greatest that any frame allows, or 0.
func (f *Fitter) Tallest() float64 {
	tallest := f.wish.Tallest
	for _, s := range f.sights {
		tallest = max(tallest, s.tallest)
	}
	return tallest
}

// Beyond returns a coordinate that must show and is too large to draw, if there is one.
func (f *Fitter) Beyond() (float64, bool) {
	points := slices.Concat(f.wish.needed, f.landmarks())
	for _, s := range f.sights {
		for _, g := range s.plain {
			points = append(points, g.points(s.core.At(0.5))...)
		}
	}
	for _, p := range points {
		for _, v := range []float64{p.X, p.Y} {
			if geom.Finite(v) && math.Abs(v) > Largest {
				return v, true
			}
		}
	}
	return 0, false
}

// Fit returns the window.
func (f *Fitter) Fit() geom.Box {
	box := f.fitScaled()
	inData := func(s geom.Span, scale mark.Scale, given *[2]float64) geom.Span {
		if given != nil {
			return Given(given)
		}
		if scale == mark.Log {
			s = geom.Span{Lo: min(max(s.Lo, -mostDecades), mostDecades-1), Hi: max(min(s.Hi, mostDecades), 1-mostDecades)}
		}
		return scale.FromSpan(s)
	}
	return geom.Box{X: inData(box.X, f.XScale, f.X), Y: inData(box.Y, f.YScale, f.Y)}
}

var everywhere = geom.Box{X: geom.All, Y: geom.All}

// fitScaled is Fit in scaled units, as are all spans and points below.
func (f *Fitter) fitScaled() geom.Box {
	logX, logY, given := f.XScale == mark.Log, f.YScale == mark.Log, everywhere
	if f.X != nil {
		given.X = f.XScale.ToSpan(Given(f.X))
	}
	if f.Y != nil {
		given.Y = f.YScale.ToSpan(Given(f.Y))
	}
	needed, tallest := f.focus(f.scaled(f.wish.needed...))
	for _, l := range f.wish.lines {
		if ends := f.scaled(l[:]...); len(ends) == 2 {
			needed = append(needed, onLines([][2]geom.Point{{ends[0], ends[1]}}, Bounding(needed...))...)
		}
	}
	box := Bounding(slices.DeleteFunc(needed, func(p geom.Point) bool { return p.X < given.X.Lo || p.X > given.X.Hi })...)
	held, limit := box.Y, inf
	if tallest > 0 && !held.IsEmpty() && f.X == nil && f.Y == nil && !logY {
		limit = max(tallest, Slack*held.Size())
	}
	for _, boxes := range [][]geom.Box{f.wish.wanted[Touching], f.wish.wanted[Kinks], f.usualSurroundings()} {
		var scaled []geom.Box
		for _, b := range boxes {
			scaled = append(scaled, Bounding(f.scaled(b.Min(), b.Max())...))
		}
		box = admit(box, scaled, given, limit)
	}
	if logX && Bounding(f.wish.needed...).X.Lo <= 0 { // the way to 0 is worth seeing
		box.X = Hold(box.X, box.X.Hi-decadesToZero)
	}

	if f.ratio > 0 {
		box = Floor{box, f.ratio}.squared()
	}

	follows := f.X != nil || box.X.IsEmpty() || f.Follows || logX || logY
	box.X = Padded(f.WithOrigin(box).X, cmp.Or(f.margin, MarginX))
	switch {
	case f.X != nil:
		box.X = given.X
	case f.FromZero && !logX:
		box.X.Lo = 0
	case f.Y != nil && !f.FromZero:
		box.X = f.widen(box.X, given.Y)
	}
	if f.Y != nil {
		return geom.Box{X: box.X, Y: given.Y}
	}
	if follows {
		box.Y = follow(box.Y, Hold(box.Y, f.heights(box.X)...), limit)
	}
	box.Y = Padded(f.WithOrigin(f.glimpse(box)).Y, cmp.Or(f.margin, MarginY))
	room := openRoom * box.Y.Size()
	for side, end := range []float64{held.Lo - room, held.Hi + room} {
		if f.wish.Open[side] {
			box.Y = Hold(box.Y, end)
		}
	}
	return box
}

// glimpse extends a box to a stretch of each curve that it misses, within reason.
func (f *Fitter) glimpse(box geom.Box) geom.Box {
	const most = 3 // times its height
	var missed []geom.Box
	for _, c := range f.wish.Beside {
		if y := f.graphOf(c, geom.All).usualHeights(box.X); !y.IsEmpty() && y.Intersect(Padded(box.Y, MarginY)).IsEmpty() {
			near := y.Clamp(box.Y.Lo)
			missed = append(missed, Bounding(geom.Pt(Free, geom.Span{Lo: near - box.Y.Size()/4, Hi: near + box.Y.Size()/4}.Clamp(y.At(0.5)))))
		}
	}
	return admit(box, missed, everywhere, most*box.Y.Size())
}

// scaled converts points to scaled units. One that is left of a log axis is dropped, and a height below one is free.
func (a Axes) scaled(points ...geom.Point) (kept []geom.Point) {
	for _, p := range points {
		if a.XScale != mark.Log || !(p.X <= 0) {
			kept = append(kept, geom.Pt(a.XScale.To(p.X), a.YScale.To(p.Y)))
		}
	}
	return kept
}

// WithOrigin extends a box to the 0 at which arrows cross, on each automatic axis where that is near.
func (a Axes) WithOrigin(box geom.Box) geom.Box {
	with := func(s geom.Span, scale mark.Scale, given *[2]float64) geom.Span {
		if a.Origin && given == nil && scale == mark.Linear && Padded(s, originReach).Contains(0) {
			return Hold(s, 0)
		}
		return s
	}
	return geom.Box{X: with(box.X, a.XScale, a.X), Y: with(box.Y, a.YScale, a.Y)}
}

// usualSurroundings returns the surroundings, but no further out than most frames
// ask for: a few frames that reach far must not squeeze all the others.
func (f *Fitter) usualSurroundings() []geom.Box {
	boxes := slices.Clone(f.wish.wanted[Surroundings])
	if len(f.flanks[0]) == 0 {
		return boxes
	}
	core := Bounding(f.wish.needed...).X
	span := geom.Span{Lo: core.Lo - quantile(f.flanks[0], 0.75), Hi: core.Hi + quantile(f.flanks[1], 0.75)}.Grow(1e-3)
	for n, b := range boxes {
		if b.X.Lo < span.Lo || b.X.Hi > span.Hi {
			boxes[n] = geom.Box{X: b.X.Through(span.Clamp), Y: geom.Empty}
		}
	}
	return boxes
}

// quantile returns the value that has some part of a list below it, or 0 for an empty list.
func quantile(values []float64, part float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[int(part*float64(len(values)))]
}

// admit grows a box to hold those others, the nearest first, that are in sight and leave it no taller than limit.
func admit(box geom.Box, others []geom.Box, sight geom.Box, limit float64) geom.Box {
	height := func(b geom.Box) float64 { return Hold(box.Y, b.Y.Lo, b.Y.Hi).Size() }
	hidden := func(s, sight geom.Span) bool { return !s.IsEmpty() && (s.Hi < sight.Lo || s.Lo > sight.Hi) }
	for _, b := range slices.SortedFunc(slices.Values(others), func(a, b geom.Box) int { return cmp.Compare(height(a), height(b)) }) {
		if !hidden(b.X, sight.X) && !hidden(b.Y, sight.Y) && height(b) <= limit {
			box = geom.Box{X: Hold(box.X, b.X.Lo, b.X.Hi), Y: Hold(box.Y, b.Y.Lo, b.Y.Hi)}
		}
	}
	return box
}

// widen extends a span until most curves have left the heights that the scene
// gives, so that they fill them. A curve that never leaves sets no width.
func (f *Fitter) widen(x, y geom.Span) geom.Span {
	const most = 2 // times the span, on each side
	shows := func(at float64) bool {
		all := f.heights(geom.Span{Lo: at, Hi: at})
		return len(all) > 0 && 2*len(slices.DeleteFunc(slices.Clone(all), y.Contains)) <= len(all)
	}
	further := func(end, direction float64) float64 {
		if d := Reach(end, direction, shows); d < inf {
			return end + direction*min(d, most*x.Size())
		}
		return end
	}
	return geom.Span{Lo: further(x.Lo, -1), Hi: further(x.Hi, 1)}
}

// follow extends a span towards one that holds it, to a size. Each side may
// have half of the spare height, and what the other side leaves.
func follow(y, all geom.Span, size float64) geom.Span {
	if all.Size() <= size {
		return all
	}
	spare, below, above := size-y.Size(), y.Lo-all.Lo, all.Hi-y.Hi
	below = min(below, max(spare/2, spare-above))
	return geom.Span{Lo: y.Lo - below, Hi: y.Hi + spare - below}
}
