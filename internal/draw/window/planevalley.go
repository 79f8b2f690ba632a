package window

// The bend of a curved valley is a landmark. The floor of a valley is where f is level
// across it, and across is the direction in which f curves most.

import (
	"math"
	"slices"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
)

// valley returns the floor of a narrow valley or ridge from a point of it, as far beyond
// each bend as the point is before it. It looks for bends within some multiples of a length.
func valley(f *plane.Function, p geom.Point, length float64) geom.Box {
	const (
		steps, perLength = 160, 10
		least, most      = math.Pi / 4, 0.8 * math.Pi // the turn of one bend
	)
	box, step := Bounding(), length/perLength
	_, start, narrow := ontoFloor(f, p, step)
	for _, heading := range []geom.Point{start, start.Times(-1)} {
		floor, turned := []geom.Point{p}, []float64{0}
		for n := 0; narrow && n < steps; n++ {
			q, along, ok := ontoFloor(f, floor[n].Step(step, heading), step)
			if !ok {
				break
			}
			turn := math.Atan(heading.Cross(along) / heading.Dot(along))
			heading = along.Times(math.Copysign(1, heading.Dot(along)))
			floor, turned = append(floor, q), append(turned, turned[n]+math.Abs(turn))
		}
		if all := turned[len(turned)-1]; all > least {
			bend, _ := slices.BinarySearch(turned, min(all, most)/2)
			box = box.Union(Bounding(floor[:min(2*bend, len(floor))]...).Pad(length / 4))
		}
	}
	return box
}

// ontoFloor goes from a point across a valley to its floor, by Newton's method, and also returns the
// direction of the floor. It fails if that is more than a step away, or the valley is not narrow.
func ontoFloor(f *plane.Function, p geom.Point, step float64) (_, along geom.Point, ok bool) {
	const narrow = 3 // the least ratio of the two curvatures
	h := step / 100
	at := func(i, j float64) float64 { return f.Eval(p.X+i*h, p.Y+j*h) }
	for range 3 {
		xx, yy, xy := at(1, 0)-2*at(0, 0)+at(-1, 0), at(0, 1)-2*at(0, 0)+at(0, -1), (at(1, 1)-at(1, -1)-at(-1, 1)+at(-1, -1))/4
		mean := (xx + yy) / 2
		apart := math.Copysign(math.Hypot((xx-yy)/2, xy), mean) // the curvatures are mean ± apart
		sine, cosine := math.Sincos(math.Atan2(xy/apart, (xx-yy)/2/apart) / 2)
		move := h * (at(-cosine, -sine) - at(cosine, sine)) / 2 / (mean + apart)
		if !(math.Abs(move) < step && math.Abs(mean+apart) > narrow*math.Abs(mean-apart)) {
			return p, along, false
		}
		p, along = p.Step(move, geom.Pt(cosine, sine)), geom.Pt(-sine, cosine)
	}
	return p, along, true
}
