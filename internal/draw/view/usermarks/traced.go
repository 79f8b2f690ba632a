package usermarks

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/quantity"
)

var (
	curveAt = quantity.Declare[*sample.Path](&quantity.Key{Name: "at", Type: quantity.Path, Limits: quantity.AnyNumber, Sizes: [2]int{2, 3},
		Doc: "A point, which traces the curve as the name in along moves."})
	curveAlong = quantity.Declare[bool](&quantity.Key{Name: "along", Type: quantity.Along, Doc: `A name and its range: { t = [0, "2pi"] }.`})
)

func pointsIn(triples []sample.Triple, size int) (points []quantity.Point) {
	for _, q := range triples {
		points = append(points, quantity.Point{X: q[0], Y: q[1], Z: q[2], Size: size})
	}
	return points
}

// tracedMarks draws the branches of a path. One on which the point rests is a dot.
func tracedMarks(path *sample.Path, arrow mark.Arrow, look mark.Mark, p *view.Plot) (marks []mark.Mark) {
	space, size := p.Space(), path.Size
	if space.Height != nil {
		size = 3
		if s := &look.Style; s.RampTo == (mark.Color{}) && s.Color.Role == colorOf(mark.UserCurve, 0) { // in gray it would be lost on the graph
			s.RampTo.Role, s.Ramp = "text", 0.05
		}
	}
	if p.Coarseness > 1 {
		sketch := *path
		sketch.Most, path = 0, &sketch
	}
	branches, _ := path.Follow(space)
	var rests []mark.Mark
	for _, b := range branches {
		m, first := look, space.To(b.Points[0])
		switch backwards := arrow == mark.ArrowBoth && b.Starts; {
		case !slices.ContainsFunc(b.Points, func(q sample.Triple) bool { return space.To(q).Sub(first).Norm() > view.VisibleJump }):
			if m.Shape = mark.Dots; len(b.Points) > 1 || path.From == path.To {
				rests = append(rests, placed(p, m, pointsIn(b.Points[:1], size))...)
			}
			continue
		case backwards && b.Ends:
			m.Style.Arrow = mark.ArrowBoth
		case backwards:
			slices.Reverse(b.Points)
			fallthrough
		case arrow != 0 && b.Ends:
			m.Style.Arrow = mark.ArrowEnd
		}
		marks = append(marks, placed(p, m, pointsIn(slices.Compact(b.Points), size))...)
	}
	for i := range rests {
		if marks != nil { // the lines carry the name
			rests[i].Legend = ""
		}
	}
	return append(marks, rests...)
}

// HasShapes reports whether a frame has marks that equal units show best.
func HasShapes(v quantity.Values) bool {
	return HasSets(v) || len(angles.In(v))+len(fields.In(v)) > 0 || slices.ContainsFunc(Curves.In(v), func(it quantity.Item) bool { return it.Get(curveAt) != nil })
}
