package surface

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/contour"
	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/numeral"
)

// An Axis is what is written along one side of the box.
type Axis struct {
	Name       string
	Ticks      []mark.Tick
	GivenTicks bool // otherwise round ones are chosen
}

// In ems.
const (
	tickLength = 0.3
	textGap    = 0.35 // from a tick to its text
	shortest   = 1.6  // a shorter axis is seen from its end, and has no scale
	tickPitch  = 2.6  // the least between two ticks, on an axis that is seen from the side
	digitWidth = 0.42
)

const (
	mostTicks   = 6
	farFromZero = 1e3 // how many of its own lengths from 0 an axis may lie before its ticks count from an origin
)

// written returns the name of an axis and its ticks, each with its text.
func (a Axis) written(span geom.Span, most int) (name string, ticks []mark.Tick) {
	name, ticks = a.Name, slices.Clone(a.Ticks)
	origin := 0.0
	if !a.GivenTicks {
		if round := contour.Multiples(span.Grow(2), 3); math.Abs(span.Lo) > farFromZero*span.Size() && len(round) > 0 {
			origin = round[len(round)/2]
			name = cmp.Or(name, "$z$") + map[bool]string{true: "${}-", false: "${}+"}[origin > 0] + numeral.Exact(math.Abs(origin)) + "$"
		}
		for _, at := range contour.Multiples(geom.Span{Lo: span.Lo - origin, Hi: span.Hi - origin}, most) {
			ticks = append(ticks, mark.Tick{At: at})
		}
	}
	values := make([]float64, len(ticks))
	for i, t := range ticks {
		values[i] = t.At
	}
	style := numeral.For(values)
	for i, t := range ticks {
		ticks[i] = mark.Tick{At: origin + t.At, Text: cmp.Or(t.Text, "$"+style.Write(t.At)+"$")}
	}
	return name, ticks
}

// widthOf is about that of a tick's text, in ems.
func widthOf(text string) float64 {
	digits := 0.0
	for _, r := range text {
		switch r {
		case '$', '{', '}':
		case '.':
			digits += 0.55
		case '-':
			digits += 1.55
		default:
			digits++
		}
	}
	return digitWidth * min(digits, 9)
}

// labelStep returns how many evenly spaced ticks apart their texts must be, given the step from one to the next in ems.
func labelStep(ticks []mark.Tick, step Point) int {
	const gap, height = 0.3, 1.0
	widest := 0.0
	for _, t := range ticks {
		widest = max(widest, widthOf(t.Text))
	}
	return int(math.Ceil(min((widest+gap)/math.Abs(step.X), height/math.Abs(step.Y))))
}

// Margin is the room, in ems, that the scale of heights needs to the left of the box.
func (b Box) Margin() float64 {
	_, ticks := Axis{}.written(b.Z, mostTicks)
	widest := 0.0
	for _, t := range ticks {
		widest = max(widest, widthOf(t.Text))
	}
	return tickLength + textGap + widest
}

// Axes returns the marks of the three far walls of the box, and of a scale along an outer edge for each of x, y and z.
func (v View) Axes(axes [3]Axis, grid bool) []mark.Mark {
	sides := [3]Point{{X: half.X}, {Y: half.Y}, {Z: half.Z}}
	var far [3]Point // from the centre to each far wall
	for k, side := range sides {
		far[k] = side.times(-math.Copysign(1, side.dot(v.eye)+nudge))
	}
	var walls, scales []mark.Mark
	wall := func(strength float64, points ...Point) {
		// Like a level curve, the line gives way to text.
		style := mark.Style{Color: mark.Color{Role: "axis"}, Shade: 1 - strength, Dash: mark.Solid, Width: 0.4}
		walls = append(walls, mark.Mark{Shape: mark.Line, Role: mark.Contour, Order: mark.Cone, Points: v.projectAll(points...), Style: style})
	}
	for k, span := range [3]geom.Span{v.X, v.Y, v.Z} {
		a, b := far[(k+1)%3], far[(k+2)%3]
		across := func(strength float64, at Point) {
			wall(strength, at.plus(a).minus(b), at.plus(a).plus(b), at.plus(b).minus(a))
		}
		name, ticks := axes[k].written(span, min(max(int(2*sides[k].length()/v.Unit/v.Em/tickPitch)+1, 4), mostTicks))
		along := func(at float64) Point { return sides[k].times(2*(at-span.Lo)/span.Size() - 1) }
		for _, t := range ticks {
			if grid && span.Grow(-nudge).Contains(t.At) {
				across(0.09, along(t.At))
			}
		}
		across(0.25, sides[k])
		across(0.25, sides[k].times(-1))

		// The scales of x and y lie on the floor, along its lower edges in the picture; that of z is on the left.
		var edge, out Point
		if k < 2 {
			out = far[1-k].times(-math.Copysign(1, v.eye.Z+nudge))
			edge = out.minus(sides[2])
		} else {
			edge = a.minus(b)
			if edge.dot(v.right) > 0 {
				edge = edge.times(-1)
			}
			out = v.right.times(-1)
		}
		scales = append(scales, v.scale(name, ticks, axes[k].GivenTicks, span, edge, out, along)...)
	}
	return append(walls, scales...)
}

// scale draws an axis through a point of the model, with its ticks pointing out.
func (v View) scale(name string, ticks []mark.Tick, given bool, span geom.Span, edge, out Point, along func(float64) Point) []mark.Mark {
	em := v.Em * v.Unit
	ends := v.projectAll(edge.plus(along(span.Lo)), edge.plus(along(span.Hi)))
	marks := []mark.Mark{{Shape: mark.Line, Role: mark.Scaffold, Order: mark.Cone, Points: ends}}
	run := Point{X: ends[1].X - ends[0].X, Y: ends[1].Y - ends[0].Y}
	if run.length() < shortest*em {
		return marks
	}
	away := Point{X: run.Y, Y: -run.X}.unit() // square to the axis, in the picture
	if outside := edge.plus(out); away.dot(Point{X: outside.dot(v.right), Y: outside.dot(v.up)}) < 0 {
		away = away.times(-1)
	}
	beside := func(at, ems float64) geom.Point {
		p := v.project(edge.plus(along(at)))
		return geom.Point{X: p.X + ems*em*away.X, Y: p.Y + ems*em*away.Y}
	}
	widest, every, from := 0.0, 1, 0
	if !given && len(ticks) > 1 {
		every = labelStep(ticks, run.times((ticks[1].At-ticks[0].At)/span.Size()/em))
		if zero := slices.IndexFunc(ticks, func(t mark.Tick) bool { return t.At == 0 }); zero%every+every < len(ticks) {
			from = max(zero, 0) // 0 is written, unless it would be alone
		}
	}
	for i, t := range ticks {
		if !span.Grow(nudge).Contains(t.At) {
			continue
		}
		marks = append(marks, mark.Mark{Shape: mark.Line, Role: mark.Scaffold, Order: mark.Cone, Points: []geom.Point{beside(t.At, 0), beside(t.At, tickLength)}})
		if (i-from)%every != 0 {
			continue
		}
		// The text's centre moves smoothly as the box turns, where a side would jump.
		width := widthOf(t.Text)
		reach := math.Abs(away.X)*width/2 + math.Abs(away.Y)*0.35
		widest = max(widest, reach)
		marks = append(marks, mark.Mark{Shape: mark.Tag, Role: mark.Scaffold, Text: t.Text, Side: mark.Center, Points: []geom.Point{beside(t.At, tickLength+textGap+reach)}})
	}
	if name != "" {
		at := beside(span.At(0.5), tickLength+1.2+2*widest)
		if edge.Z == 0 { // over the upright axis, since there is no room beside it
			at = geom.Point{X: ends[1].X, Y: ends[1].Y + em}
		}
		marks = append(marks, mark.Mark{Shape: mark.Note, Role: mark.Scaffold, Text: name, Side: mark.Center, Points: []geom.Point{at}, Style: mark.Style{Size: 1.2}})
	}
	return marks
}
