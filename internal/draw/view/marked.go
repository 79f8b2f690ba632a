package view

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/geom"
)

const (
	FeaturesHigh = 3    // how many times as tall as the curves between their landmarks a window may be
	Negligible   = 1e-3 // a height that is this small a share of another counts as level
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

// focused returns what the window must hold once the curves have had their say.
func (f *Framing) focused() Interest {
	i := f.interest
	whole, marks := Bounding(slices.Concat(i.Must, i.Features, i.usualEnds())).X, Bounding(i.Subject).X
	if len(i.Ends) == 0 || marks == Nothing || f.spec.XScale == mark.Log || f.spec.YScale == mark.Log {
		curves := slices.Concat(i.Features, i.usualEnds(), i.Usual)
		if f.spec.YScale == mark.Log { // a dip to 0 is then a pole, so the curves are only followed
			for n := range curves {
				curves[n].Y = Free
			}
		}
		i.Must = slices.Concat(i.Must, curves)
		return i
	}
	subject, core, heights := Bounding(i.Subject), Bounding(i.Must).X, Bounding(i.Must).Y
	distance := func(p geom.Point) float64 { return math.Abs(p.X - core.Clamp(p.X)) }
	near := max(core.Size()/2, closest*whole.Size())
	i.Must = slices.Clone(i.Must)
	for n, p := range slices.SortedFunc(slices.Values(i.Features), func(p, q geom.Point) int { return cmp.Compare(distance(p), distance(q)) }) {
		wanted := distance(p) <= near || n == 0 && marks.Size() == 0 // marks at one abscissa have no scale but the nearest landmark
		if taller := Hold(heights, p.Y); wanted && !isSpeck(subject, geom.Box{X: Hold(core, p.X), Y: taller}) {
			i.Must, core, heights = append(i.Must, p), Hold(core, p.X), taller
		}
	}
	if f.spec.Axes == mark.ArrowAxes && distance(geom.Point{}) <= originCost*near {
		core = Hold(core, 0)
	}
	room := max(marksFlank*core.Size(), (closest*whole.Size()-core.Size())/2)
	x := geom.Span{Lo: max(core.Lo-room, min(whole.Lo, core.Lo-room/3)), Hi: min(core.Hi+room, max(whole.Hi, core.Hi+room/3))}
	// Landmarks on one side must not push the marks to the edge.
	balance := (core.Size() - marks.Size()) * 2 * marksFlank
	i.Need(geom.Pt(min(x.Lo, marks.Lo-balance), Free), geom.Pt(max(x.Hi, marks.Hi+balance), Free))
	if y := Bounding(i.Must).Y; y != Nothing {
		i.Tallest = max(marksHigh*y.Size(), y.Size()+spreadHigh*f.spread(x, y))
	}
	return i
}

// isSpeck reports whether marks that stand one above another are too small to tell apart in a box.
func isSpeck(marks, box geom.Box) bool {
	return marks.Y.Size() > Negligible*box.Y.Size() && marks.Y.Size() < speck*box.Y.Size() && marks.X.Size() <= speck*box.X.Size()
}

// spread returns the median distance of the main curves, over x, from some heights.
func (f *Framing) spread(x, y geom.Span) float64 {
	distances := []float64{0}
	for _, p := range slices.Concat(f.followed...) {
		curves, _ := p.(filled[[]Overlay])
		for _, c := range MainCurves(curves.value) {
			for k := 0.0; k <= AcrossSteps; k++ {
				if v := sample.Plain(c, x.At(k/AcrossSteps)); geom.Finite(v) {
					distances = append(distances, math.Abs(v-y.Clamp(v)))
				}
			}
		}
	}
	slices.Sort(distances)
	return distances[len(distances)/2]
}
