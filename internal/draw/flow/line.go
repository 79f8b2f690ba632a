package flow

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Lengths, in points.
const (
	leastStep, mostStep = 1e-3, 6
	drift               = 5e-5 // the error of a step. Errors add up, and grow where lines part
	sag                 = 0.02 // of a chord from the line
	still               = 0.1  // a line that stays this near one place for many steps is at rest
	speck               = 0.5  // a smaller line is only its start
)

// MostLength is the longest flow line, in widths plus heights of the window.
const MostLength = 50

// End is why a flow line ends.
type End uint8

// The ends.
const (
	Leaves End = iota // the window
	Rests             // at a zero of the map, or where it ceases to have a value
	Closes            // on itself, as an orbit or on a limit cycle
	Tires             // at a limit
)

// A station is a place on a line, with the velocity at which the line arrives.
type station struct{ at, velocity geom.Point }

// Line follows x′ = f(x) forwards from a point, trying at most so many steps. From outside the window, it may still enter.
func Line(of Map, w mark.Window, from geom.Point, steps int) (line []geom.Point, end End) {
	f := fieldOf(of, w)
	start := f.onPage(from)
	if !start.IsFinite() || !f.at(start).IsFinite() {
		return nil, Rests
	}
	path, end := f.follow(station{start, f.at(start)}, steps)
	if n := firstHalt(path); n > 0 {
		path, end = path[:n+1], Rests
	}
	for _, s := range path {
		line = append(line, s.at)
	}
	if geom.Bounding(line...).Size().Magnitude() < speck {
		return []geom.Point{from}, Rests
	}
	line = geom.Thin(line, sag/2)
	for i, p := range line {
		line[i] = f.inData(p)
	}
	if line[0] = from; end == Closes && path[len(path)-1].at == start {
		line[len(line)-1] = from
	}
	return line, end
}

func (f *field) follow(start station, steps int) ([]station, End) {
	const lingering = 60 // steps
	page := geom.Rect(geom.Point{}, geom.Pt(f.window.Width, f.window.Height)).Pad(still)
	path, h, length := []station{start}, 1.0, 0.0
	// A cycle is found as Brent finds one: the line meets its start, or a milestone that moves on when the length has doubled.
	milestone, since := start, 0.0
	anchor, entered := 0, false
	for range steps {
		now := path[len(path)-1]
		entered = entered || page.Contains(now.at)
		if now.at.Distance(path[anchor].at) > still {
			anchor = len(path) - 1
		}
		switch {
		case entered && !page.Contains(now.at):
			return path, Leaves
		case !moves(now.velocity) || h < leastStep/2 || len(path)-anchor > lingering:
			return path, Rests
		case length > MostLength*(page.Width()+page.Height()):
			return path, Tires
		}
		next, ok := f.step(now, h)
		if !ok {
			h /= 2
			continue
		}
		meets := func(s station, gone float64) bool {
			return gone > 1 && geom.SquaredDistance(s.at, now.at, next.at) < 4*sag*sag && s.velocity.Unit().Dot(next.velocity.Unit()) > 0.9
		}
		for _, s := range []station{start, milestone} {
			if meets(s, length-since) && s.at.Sub(now.at).Dot(next.at.Sub(now.at)) > 0 {
				return append(path, s), Closes
			}
		}
		if path, length, h = append(path, next), length+h, min(max(1.3*h, leastStep), mostStep); length > 2*since+mostStep {
			milestone, since = next, length
		}
	}
	return path, Tires
}

// step goes a length h along a line, if that can be done accurately.
func (f *field) step(now station, h float64) (next station, ok bool) {
	if next, ok = f.explicit(now, h); !ok {
		next, ok = f.implicit(now.at, now.velocity.Unit(), h, min(sag/h, 1))
	}
	for angle := 0.0; !ok && h <= leastStep && angle < 360; angle += 45 { // a corner
		next, ok = f.implicit(now.at, geom.Direction(angle), h, 0.5)
	}
	// The speed falls gently, so that no zero is passed unseen.
	return next, ok && (h < sag/4 || next.velocity.Norm() > now.velocity.Norm()/2)
}

// explicit takes the classical step of order 4. With the slope at its end for the last stage it is of order 3, which gives the error.
func (f *field) explicit(now station, h float64) (next station, ok bool) {
	k := [5]geom.Point{now.velocity.Unit()}
	for i, t := range [4]float64{0.5, 0.5, 1, 1} {
		way := k[i]
		if i == 3 {
			way = k[0].Add(k[3]).Step(2, k[1].Add(k[2])).Over(6)
		}
		next.at = now.at.Step(t*h, way)
		next.velocity = f.at(next.at)
		if k[i+1] = next.velocity.Unit(); !moves(next.velocity) || k[i+1].Distance(k[0]) > min(8*sag/h, 0.2) {
			return next, false
		}
	}
	// At a kink the last two stages agree, but the slopes do not change evenly.
	bend := k[0].Add(k[4]).Sub(k[1].Add(k[2])).Norm()
	return next, h*k[4].Distance(k[3])/6 < drift && h*bend < sag/2
}

// implicit seeks, within an angle of a heading, the direction u in which the field at p + h u points along u.
func (f *field) implicit(p, heading geom.Point, h, angle float64) (next station, ok bool) {
	type try struct {
		u, v  geom.Point
		aside float64
	}
	at := func(u geom.Point) try {
		v := f.at(p.Step(h, u))
		return try{u, v, u.Cross(v)}
	}
	right, left := at(heading.Step(angle, heading.Right()).Unit()), at(heading.Step(angle, heading.Left()).Unit())
	// Where the field is about the same on both sides, interpolation does the rest.
	for right.aside > 0 && left.aside <= 0 && h*right.u.Distance(left.u) > drift/8 && right.v.Unit().Distance(left.v.Unit()) > 0.01 {
		if middle := at(right.u.Add(left.u).Unit()); middle.aside > 0 {
			right = middle
		} else {
			left = middle
		}
	}
	// Of the velocities on the two sides, this mean has no part across the step.
	t := right.aside / (right.aside - left.aside)
	u, v := right.u.Mix(left.u, t), right.v.Mix(left.v, t)
	return station{p.Step(h, u), v}, right.aside > 0 && left.aside <= 0 && moves(v) && v.Dot(u) > tol.Search*right.v.Norm()
}

// firstHalt finds a zero of the field at which its direction does not change, as that of x′ = x². It returns 0 if there is none.
func firstHalt(path []station) int {
	const dip = 200 // how much faster the line is a point away, on both sides
	speed := func(i int) float64 { return path[i].velocity.Norm() }
	for i := 1; i+1 < len(path); i++ {
		if speed(i) > speed(i-1) || speed(i) > speed(i+1) {
			continue
		}
		apart := func(s station) bool { return s.at.Distance(path[i].at) > 1 }
		before, after := i, i+slices.IndexFunc(path[i:], apart)
		for before > 0 && !apart(path[before]) {
			before--
		}
		onward := path[before].velocity.Unit().Dot(path[max(after, i)].velocity.Unit()) > 0.9 // past a saddle it turns
		if after > i && onward && min(speed(before), speed(after)) > dip*speed(i) {
			return i
		}
	}
	return 0
}
