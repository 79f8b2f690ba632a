package usermarks

import (
	"cmp"
	"math"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/sample"
	"figgen/internal/draw/view"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

var (
	angleAt   = position("at", "The corner of the angle.", "at = [0, 0]")
	angleFrom = position("from", "A point on one ray.", "from = [1, 0]")
	angleTo   = position("to", "A point on the other ray.", "to = [1, 1]")

	angles = markList(&quantity.Key{Name: "angles", Noun: "angle", Doc: "Angles to mark, by an arc or a small square."}, angleAt, angleFrom, angleTo, itemLabel)
)

var angleLayer = &view.ItemLayer{
	List: angles, Points: pointsOf,
	LayerOf: view.LayerOf[quantity.Item]{Check: checkPoints, Wish: holdPoints, Marks: angleMarks},
}

// In ems: the side of the square, and the radius of the arc of a wide and of a narrow angle.
const squareSide, wideRadius, narrowRadius = 0.65, 1.15, 2.6

const angleWidth = 0.65 // points

// angleMarks draws the lesser angle between two rays. Whether it is right is judged in data units,
// so with unequal units its square is a rhombus, and an angle that only looks right has an arc.
func angleMarks(it quantity.Item, p *view.Plot) []mark.Mark {
	given, space, size := pointsOf(it), p.Space(), 2
	if given == nil {
		return nil
	}
	var data [3]sample.Triple
	for i, q := range given {
		if data[i] = (sample.Triple{q.X, q.Y, q.Z}); space.Height != nil {
			if size = 3; q.Size == 2 {
				data[i][2] = space.Height(q.X, q.Y)
			}
		}
	}
	a, b, corner := data[1].Sub(data[0]), data[2].Sub(data[0]), space.To(data[0])
	u, v := space.To(data[1]).Sub(corner), space.To(data[2]).Sub(corner)
	shorter := min(u.Norm(), v.Norm())
	if !(shorter > view.VisibleJump) || !u.IsFinite() || !v.IsFinite() { // a ray has no direction
		return nil
	}
	var origin sample.Triple
	u, v = origin.Step(1/u.Norm(), u), origin.Step(1/v.Norm(), v)
	across := v.Step(-u.Dot(v), u)
	turn := math.Atan2(across.Norm(), u.Dot(v))
	if across.Norm() < tol.Search { // a straight angle turns anticlockwise
		across = sample.Triple{-u[1], u[0]}
	}
	across = origin.Step(1/cmp.Or(across.Norm(), 1), across)
	towards := func(t float64) sample.Triple { return origin.Step(math.Cos(t*turn), u).Step(math.Sin(t*turn), across) }

	const room, arcSteps = 0.7, 32 // room is the most of the shorter ray that the mark takes
	var line []sample.Triple
	if p.XScale == mark.Linear && p.YScale == mark.Linear && math.Abs(a.Dot(b)) <= tol.Promised*a.Norm()*b.Norm() {
		side := min(squareSide*p.Em, room*shorter)
		line = append(line, corner.Step(side, u), corner.Step(side, u).Step(side, v), corner.Step(side, v))
	} else {
		radius := min(max(wideRadius, min(wideRadius/turn, narrowRadius))*p.Em, room*shorter)
		for k := range arcSteps + 1 {
			line = append(line, corner.Step(radius, towards(float64(k)/arcSteps)))
		}
	}
	for i := range line {
		line[i] = space.From(line[i])
	}
	m := styled("angle", it, mark.Line, mark.UserSegment)
	m.Style.Width = cmp.Or(m.Style.Width, angleWidth)
	name := m
	if m.Text, m.Typed = "", ""; name.Text == "" {
		return placed(p, m, pointsIn(line, size))
	}
	if name.Shape = mark.Note; size == 2 { // it stands beyond the middle of the arc
		eighths := int(math.Round(math.Atan2(towards(0.5)[1], towards(0.5)[0])*4/math.Pi)) + 8
		name.Side = cmp.Or(name.Side, mark.Right+mark.Side(eighths%8))
	}
	return append(placed(p, m, pointsIn(line, size)), placed(p, name, pointsIn(line[len(line)/2:][:1], size))...)
}
