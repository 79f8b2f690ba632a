package view

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Where a function view has points, segments or ticks, they are its subject, as the
// ε gap is that of a primal view. The window that the curves ask for is narrowed to
// those marks and the landmarks near them, and the curves may run out of it.

const (
	closest    = 0.25 // the least part of the curves' own width that is kept
	marksFlank = 0.3  // the room on each side of the marks, as a part of their width
	marksHigh  = 2.2  // how many times as tall as the marks a window may be
	spreadHigh = 4    // or as the median height of the curves above or below them
	speck      = 0.08 // no landmark is held that would make the marks a smaller part of the window
)

// isSubject reports whether a part is a mark that its view is about.
func isSubject(p part) bool {
	it, ok := p.(filled[quantity.Item])
	return ok && it.value.Get(pointData) == nil &&
		slices.ContainsFunc([]quantity.Source{pointAt, segmentFrom, tickAt}, func(key quantity.Source) bool { return it.value.Get(key) != nil })
}

// focused returns what the window must hold once the curves have had their say.
func (f *Framing) focused() interest {
	i := f.interest
	whole, marks := bounding(slices.Concat(i.must, i.features, i.usualEnds())).X, bounding(i.subject).X
	if len(i.ends) == 0 || marks == nothing || f.spec.XScale == mark.Log || f.spec.YScale == mark.Log {
		curves := slices.Concat(i.features, i.usualEnds(), i.usual)
		if f.spec.YScale == mark.Log { // a dip to 0 is then a pole, so the curves are only followed
			for n := range curves {
				curves[n].Y = free
			}
		}
		i.must = slices.Concat(i.must, curves)
		return i
	}
	subject, core, heights := bounding(i.subject), bounding(i.must).X, bounding(i.must).Y
	distance := func(p geom.Point) float64 { return math.Abs(p.X - core.Clamp(p.X)) }
	near := max(core.Size()/2, closest*whole.Size())
	i.must = slices.Clone(i.must)
	for n, p := range slices.SortedFunc(slices.Values(i.features), func(p, q geom.Point) int { return cmp.Compare(distance(p), distance(q)) }) {
		wanted := distance(p) <= near || n == 0 && marks.Size() == 0 // marks at one abscissa have no scale but the nearest landmark
		if taller := hold(heights, p.Y); wanted && !isSpeck(subject, geom.Box{X: hold(core, p.X), Y: taller}) {
			i.must, core, heights = append(i.must, p), hold(core, p.X), taller
		}
	}
	if f.spec.Axes == mark.ArrowAxes && distance(geom.Point{}) <= originCost*near {
		core = hold(core, 0)
	}
	room := max(marksFlank*core.Size(), (closest*whole.Size()-core.Size())/2)
	x := geom.Span{Lo: max(core.Lo-room, min(whole.Lo, core.Lo-room/3)), Hi: min(core.Hi+room, max(whole.Hi, core.Hi+room/3))}
	// Landmarks on one side must not push the marks to the edge.
	balance := (core.Size() - marks.Size()) * 2 * marksFlank
	i.need(pt(min(x.Lo, marks.Lo-balance), free), pt(max(x.Hi, marks.Hi+balance), free))
	if y := bounding(i.must).Y; y != nothing {
		i.tallest = max(marksHigh*y.Size(), y.Size()+spreadHigh*f.spread(x, y))
	}
	return i
}

// isSpeck reports whether marks that stand one above another are too small to tell apart in a box.
func isSpeck(marks, box geom.Box) bool {
	return marks.Y.Size() > negligible*box.Y.Size() && marks.Y.Size() < speck*box.Y.Size() && marks.X.Size() <= speck*box.X.Size()
}

// spread returns the median distance of the main curves, over x, from some heights.
func (f *Framing) spread(x, y geom.Span) float64 {
	distances := []float64{0}
	for _, p := range slices.Concat(f.followed...) {
		curves, _ := p.(filled[[]overlay])
		for _, c := range mainCurves(curves.value) {
			for k := 0.0; k <= acrossSteps; k++ {
				if v := sample.Plain(c, x.At(k/acrossSteps)); finite(v) {
					distances = append(distances, math.Abs(v-y.Clamp(v)))
				}
			}
		}
	}
	slices.Sort(distances)
	return distances[len(distances)/2]
}
