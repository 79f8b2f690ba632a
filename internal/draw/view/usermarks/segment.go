package usermarks

import (
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/draw/window"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

var (
	segmentFrom   = position("from", "Where the segment starts.", "from = [0, 0]")
	segmentTo     = position("to", "Where the segment ends.", "to = [1, 2]")
	segmentArrow  = choice("arrow", mark.Arrows, "Which ends have a head.")
	segmentExtend = quantity.Declare[bool](&quantity.Key{Name: "extend", Type: quantity.Bool, Doc: "Draws the whole line through the two points."})
)

var segmentLayer = &view.ItemLayer{
	List: markList(&quantity.Key{Name: "segments", Noun: "segment", Doc: "Segments, arrows and lines."},
		segmentFrom, segmentTo, segmentArrow, segmentExtend, itemLabel),
	Points:  pointsOf,
	LayerOf: view.LayerOf[quantity.Item]{Check: checkPoints, Wish: segmentWish, Marks: segmentMarks},
}

func segmentWish(it quantity.Item, _ view.Extent) (w window.Wish) {
	if ends := flat(pointsOf(it)); len(ends) == 2 && segmentExtend.In(it.Values) {
		w.Line(ends[0], ends[1])
	} else {
		w.Mark(ends...)
	}
	return w
}

func segmentMarks(it quantity.Item, p *view.Plot) []mark.Mark {
	m, ends := styled("segment", it, mark.Line, mark.UserSegment), pointsOf(it)
	m.Style.Arrow = mark.Arrows[segmentArrow.In(it.Values)]
	if len(ends) == 2 && isPoint(p, ends[0], ends[1]) && !segmentExtend.In(it.Values) {
		m.Shape, m.Role, m.Style, ends = mark.Dots, mark.UserPoint, mark.Style{Color: m.Style.Color, RampTo: m.Style.RampTo, Ramp: m.Style.Ramp}, ends[:1]
	}
	if ends == nil || !segmentExtend.In(it.Values) || p.Spec.Kind.Place != nil {
		return placed(p, m, ends)
	}
	// The line is straight on the page, so it is extended in scaled units.
	a, b, box := p.To(flat(ends)[0]), p.To(flat(ends)[1]), p.Scaled()
	dx, dy := (b.X-a.X)/box.X.Size(), (b.Y-a.Y)/box.Y.Size()
	t := (2 + math.Hypot((a.X-box.X.Lo)/box.X.Size(), (a.Y-box.Y.Lo)/box.Y.Size())) / math.Hypot(dx, dy)
	along := func(t float64) geom.Point { return geom.Pt(a.X+t*(b.X-a.X), a.Y+t*(b.Y-a.Y)) }
	from, to, shows := box.ClipSegment(along(-t), along(t))
	if !shows || !geom.Finite(t) { // two points that coincide give no line
		return nil
	}
	m.Points = []geom.Point{p.From(from), p.From(to)}
	return []mark.Mark{m}
}

// isPoint reports whether a segment has no length, so that it is drawn as a dot.
func isPoint(p *view.Plot, a, b quantity.Point) bool {
	d, box := p.To(geom.Pt(a.X, a.Y)).Sub(p.To(geom.Pt(b.X, b.Y))), p.Scaled()
	return a.Z == b.Z && a.Size == b.Size && math.Abs(d.X) <= tol.Search*box.X.Size() && math.Abs(d.Y) <= tol.Search*box.Y.Size()
}
