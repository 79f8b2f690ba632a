package methods

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// These show, against k, how far the methods are from the optimum, with one variable and with two.
var (
	Convergence      = convergenceKind(false)
	PlaneConvergence = convergenceKind(true)
)

func convergenceKind(plane bool) *view.Kind {
	return &view.Kind{
		Name: "convergence", Plane: plane,
		Summary: "how far each method is from the optimum, or any other measure, against k, on a log axis",
		Title:   "Convergence", XLabel: "$k$",
		Look:     view.Look{YScale: mark.Log, WholeX: true},
		YLabelIn: func(v quantity.Values) string { return progress.In(v).label() },
		Frame:    convergenceFrame,
		Layers: []view.Layer{&view.LayerOf[errorsShown]{
			Of: progress, Check: checkProgress, Marks: convergenceMarks,
			Readings: func(e errorsShown, s *view.Spec) []view.Reading { return methodReadings(e.courses, s) },
		}},
	}
}

// errorAxis is the ordinate of a convergence view, which is the same in all frames.
type errorAxis struct {
	show string  // that of the first frame
	zero float64 // where on a log axis the errors that are 0 stand, or 0 if there are none
}

// on returns what a frame shows on an axis. With one measure, the first frame decides between a gap and the fall.
func (e errorsShown) on(axis errorAxis) []track {
	if e.measures > 1 || e.lacking == (axis.show == fall) {
		return e.tracks
	} else if e.lacking { // the frame has no gap
		return nil
	}
	falls := slices.Clone(e.tracks)
	for i := range falls {
		falls[i].take(fall)
	}
	return falls
}

// Zero lets the layout mark the row of errors that are 0.
func (a errorAxis) Zero() float64 { return a.zero }

func convergenceMarks(e errorsShown, p *view.Plot) (marks []mark.Mark) {
	axis, _ := p.Settled.(errorAxis)
	shown := e.on(axis)
	if shown == nil && e.lacking {
		note := view.Tag(mark.Label, p.TeX("$#$ has no minimum"), p.From(geom.Pt(p.Scaled().X.At(0.5), p.Scaled().Y.At(0.5))))
		note.Side = mark.Center
		return []mark.Mark{note}
	}
	floor := axis.zero
	for _, s := range shown {
		crowds := func(_ int, at, shown geom.Point) bool { return p.Apart(at, geom.Pt(shown.X, at.Y)) < markerRoom }
		if s.isCompared() {
			crowds = s.piledUp(p)
		}
		if s.course = s.shortened(p); e.measures > 1 {
			s.distinguish(len(e.courses))
		}
		s.values = s.values[:len(s.States)]
		places, lines := s.descent(p, floor, s.path)
		marks = slices.Concat(marks, lines, s.stations(places, crowds))
		if s.show == "both" {
			s.values = leastSoFar(s.values)
			_, lines = s.descent(p, floor, func(points ...geom.Point) mark.Mark { return s.stroke("best so far", modelStroke, points...) })
			marks = append(marks, lines...)
		}
	}
	if floor > 0 {
		zeros := view.Line(mark.Drop, "", geom.Pt(p.X.Lo, floor), geom.Pt(p.X.Hi, floor))
		zeros.Text, zeros.ID = "0, to rounding", "zero"
		marks = append(marks, zeros)
	}
	return marks
}

// distinguish gives one of several measures its look: a colour of its own if there is one method, and otherwise dashes.
func (s *track) distinguish(methods int) {
	dashes := [...]mark.Dash{mark.Solid, mark.Dashed, mark.Dotted, mark.DashDot}
	if s.variant = s.index; methods == 1 {
		s.label, s.series, s.style = s.name, s.series+1+s.index, mark.Style{}
		return
	}
	method, measure := s.label, s.name
	s.style.Dash = dashes[s.index%len(dashes)]
	s.label = quantity.Caption{Typed: method.Typed + ": " + measure.Typed, Fill: func() string { return method.String() + ": " + measure.String() }}
}

// descent returns the places of the values against k, and the lines between them. If there
// is a floor, the values that are 0 stand on it, and the lines to them are dotted.
func (s track) descent(p *view.Plot, floor float64, stroke func(...geom.Point) mark.Mark) (places []geom.Point, lines []mark.Mark) {
	const plain, zero, absent = 0, 1, 2
	sorts, scale := make([]int, len(s.values)), s.scale()
	for k, value := range s.values {
		switch {
		case !geom.Finite(value), k == 0 && p.XScale == mark.Log: // which has no place for the start
			sorts[k], value = absent, window.Free
		case floor > 0 && s.isZero(value, scale):
			sorts[k], value = zero, floor
		case value < 0 && p.YScale == mark.Log:
			sorts[k], value = absent, window.Free
		}
		places = append(places, geom.Pt(float64(k), value))
	}
	for from, k := 0, 1; k <= len(places); k++ {
		if k < len(places) && sorts[k] == sorts[from] {
			continue
		}
		if sorts[from] == plain {
			lines = append(lines, stroke(places[from:k]...))
		}
		if from = k; k < len(places) && sorts[k-1] != absent && sorts[k] != absent {
			lines = append(lines, s.stroke("", guideStroke, places[k-1], places[k]))
		}
	}
	return places, lines
}
