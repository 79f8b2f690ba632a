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
		Summary: "how far each method is from the optimum, against k, on a log axis",
		Title:   "Convergence", XLabel: "$k$",
		Look:     view.Look{YScale: mark.Log, WholeX: true},
		YLabelIn: func(v quantity.Values) string { return progressLabels[progress.In(v).show] },
		Frame:    convergenceFrame,
		Layers: []view.Layer{&view.LayerOf[errorsShown]{
			Of: progress, Check: checkProgress, Marks: convergenceMarks,
			Readings: func(e errorsShown, s *view.Spec) []view.Reading { return methodReadings(e.courses, s) },
		}},
	}
}

var (
	showKey = quantity.Declare[string](&quantity.Key{Name: "show", Type: quantity.Choice, Words: []string{"value", "best", "both", "distance"},
		Default: "value", Distinct: true, Doc: "The gap of the value, of the best value or of both, or the distance to the minimisers."})
	progressLabels = map[string]string{
		"value": `$f(x^k) - \min f$`, "both": `$f(x^k) - \min f$`, "best": `$\min_{i \le k} f(x^i) - \min f$`, "distance": `$\|x^k - x^*\|$`,
		fall: `$f(x^0) - \min_{i \le k} f(x^i)$`,
	}
	progress = quantity.Derive(func(v quantity.Values) errorsShown {
		e := errorsShown{courses.In(v), showKey.In(v)}
		if len(e.courses) > 0 && !e.hasOptimum(e.courses[0]) {
			e.show = fall
		}
		return e
	}, courses, showKey)
)

// fall is what the view shows if there is no optimum to compare with.
const fall = "fall"

// errorsShown is what a convergence view compares.
type errorsShown struct {
	courses []course
	show    string
}

// vanishing is the share of the first error below which an error is drawn as 0: the square of rounding.
const vanishing = 1e-32

// of returns the error of each state of a method.
func (e errorsShown) of(c course) []float64 {
	switch e.show {
	case "distance":
		return c.Distances()
	case "best":
		return leastSoFar(c.Gaps())
	case fall:
		falls := make([]float64, len(c.States))
		for k, s := range c.States {
			falls[k] = c.States[0].F - s.Best
		}
		return falls
	}
	return c.Gaps()
}

// hasOptimum reports whether there is anything to compare with. The values need only an infimum.
func (e errorsShown) hasOptimum(c course) bool {
	if e.show == "distance" {
		return geom.Finite(c.Distances()[0])
	}
	return geom.Finite(c.Objective.Least())
}

func leastSoFar(values []float64) []float64 {
	least := slices.Clone(values)
	for i := 1; i < len(least); i++ {
		least[i] = min(least[i], least[i-1])
	}
	return least
}

func checkProgress(e errorsShown, _ *view.Spec) *quantity.Fault {
	if e.show != fall {
		return nil
	}
	return &quantity.Fault{At: showKey, Severity: quantity.Warning, Msg: "f has no minimum, so the convergence view has no gap to show"}
}

// errorAxis is the ordinate of a convergence view, which is the same in all frames.
type errorAxis struct {
	show string  // that of the first frame
	zero float64 // where on a log axis the errors that are 0 stand, or 0 if there are none
}

// on returns what a frame shows on an axis. It reports false if that is a gap which the frame lacks.
func (e errorsShown) on(axis errorAxis) (errorsShown, bool) {
	return errorsShown{e.courses, axis.show}, axis.show == fall || e.show != fall
}

// Zero lets the layout mark the row of errors that are 0.
func (a errorAxis) Zero() float64 { return a.zero }

func convergenceMarks(e errorsShown, p *view.Plot) (marks []mark.Mark) {
	axis, _ := p.Settled.(errorAxis)
	e, ok := e.on(axis)
	if !ok {
		note := view.Tag(mark.Label, p.TeX("$#$ has no minimum"), p.From(geom.Pt(p.Scaled().X.At(0.5), p.Scaled().Y.At(0.5))))
		note.Side = mark.Center
		return []mark.Mark{note}
	}
	floor := axis.zero
	crowds := func(_ int, at, shown geom.Point) bool { return p.Apart(at, geom.Pt(shown.X, at.Y)) < markerRoom }
	for _, c := range e.courses {
		c = c.shortened(p)
		values := e.of(c)
		places, lines := c.descent(p, values, floor, c.path)
		marks = slices.Concat(marks, lines, c.stations(places, crowds))
		if e.show == "both" {
			_, lines = c.descent(p, leastSoFar(values), floor, func(points ...geom.Point) mark.Mark { return c.stroke("best so far", modelStroke, points...) })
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

// descent returns the places of some errors against k, and the lines between them. If there
// is a floor, the errors that are 0 stand on it, and the lines to them are dotted.
func (c course) descent(p *view.Plot, values []float64, floor float64, stroke func(...geom.Point) mark.Mark) (places []geom.Point, lines []mark.Mark) {
	isZero := func(k int) bool { return floor > 0 && values[k] <= vanishing*values[0] }
	for k, value := range values {
		if isZero(k) {
			value = floor
		}
		places = append(places, geom.Pt(float64(k), value))
	}
	from := 0
	if p.XScale == mark.Log { // which has no place for the start
		places[0].Y, from = window.Free, 1
	}
	for k := from + 1; k <= len(values); k++ {
		if k < len(values) && isZero(k) == isZero(from) {
			continue
		}
		if !isZero(from) {
			lines = append(lines, stroke(places[from:k]...))
		}
		if from = k; k < len(values) {
			lines = append(lines, c.stroke("", guideStroke, places[k-1], places[k]))
		}
	}
	return places, lines
}
