package window

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
)

const (
	landmarksHigh = 3     // how many times as tall as its landmarks a window may be
	meetingsHigh  = 8     // how many times as tall a further meeting of two curves may make them
	mostMeeting   = 5     // curves whose meetings are looked for
	longestTail   = 8     // times the span of the landmarks
	slowTail      = 2.2   // the same, for one that has no asymptote
	arrived       = 0.015 // how near a tail comes to its asymptote, as a part of the height of the landmarks
	level         = 0.01  // landmarks whose height is this part of the rise beside them give no scale
	longestFlank  = 2     // the same, for a flank
)

// A sight is what the curves of one frame ask for, in scaled units.
type sight struct {
	graphs      []*graph     // of the main curves
	landmarks   []geom.Point // on them
	plain       []*graph     // those of them that have none of their own
	heights     geom.Span    // of the landmarks, and of the curves between them
	core, shown geom.Span    // the span of the landmarks, and that with its tails and flanks
	tallest     float64
}

func (s *sight) hold(points ...geom.Point) {
	s.landmarks, s.heights = append(s.landmarks, points...), s.heights.Union(Bounding(points...).Y)
}

// sightOf surveys the curves of a frame, which may also have marks.
func (a Axes) sightOf(curves []Curve, marked bool) sight {
	s := sight{heights: geom.Empty, core: geom.Empty}
	var minor []*graph
	for _, c := range curves {
		if g := a.graphOf(c, geom.All); c.Minor {
			minor = append(minor, g)
		} else {
			s.graphs = append(s.graphs, g)
		}
	}
	if s.graphs == nil {
		s.graphs, minor = minor, nil
	}
	own, centre := s.findLandmarks(marked)
	lone := !Resolved(s.core.Size(), s.core.Lo)
	least := s.core.Size() / 2
	if lone {
		least = loneReach(s.graphs, centre)
	}

	tails, bare := s.core, len(s.landmarks) == 0
	for i, g := range s.graphs {
		if len(own[i]) == 0 { // some of every curve must show
			points := g.points(s.core.At(0.5))
			s.plain, s.heights = append(s.plain, g), s.heights.Union(Bounding(points...).Y)
			if bare { // these stand in for landmarks
				s.hold(points...)
			}
			if lone {
				own[i] = []landmark{centre}
			}
		}
		span := g.withTails(own[i], s.core.Size())
		tails, s.heights = tails.Union(span), Hold(s.heights, g.at(span.Lo).plain(), g.at(span.Hi).plain())
	}
	height := max(s.heights.Size(), 0)
	if rise := s.rise(s.core); len(s.graphs) > 1 || height < level*rise {
		height = max(height, rise)
	}
	s.shown = geom.Span{Lo: s.core.Lo - least, Hi: s.core.Hi + least}
	beside := s.shown
	if len(s.graphs) == 1 { // its walls say nothing of whether its landmarks are level
		beside = s.core.Grow(1.0 / 16)
	}
	if rise := s.rise(s.shown); !Resolved(height, s.heights.Lo) || lone || height <= level*s.rise(beside) {
		height, s.tallest = 0, max(height+2*rise, landmarksHigh*height)
	} else {
		s.tallest = landmarksHigh * height
	}
	s.shown = geom.Span{Lo: s.end(tails, -1, least, height), Hi: s.end(tails, 1, least, height)}
	if beyond := s.shown.Size() / 4; !lone { // the branch beyond a pole keeps its share beside a long flank
		for side, x := range []float64{s.core.Lo, s.core.Hi} {
			if direction := float64(2*side - 1); slices.ContainsFunc(s.graphs, func(g *graph) bool { return g.hasPole(x, direction*beyond) }) {
				s.shown = Hold(s.shown, x+direction*beyond)
			}
		}
	}
	if a.XScale == mark.Log { // a decade on each side, and on to a whole one that is near
		for _, x := range []float64{s.core.Lo - 1, s.core.Hi + 1, math.Round(s.shown.Lo), math.Round(s.shown.Hi)} {
			if slices.ContainsFunc(s.graphs, func(g *graph) bool { return g.at(x).finite() }) {
				s.shown = Hold(s.shown, x)
			}
		}
	}
	for _, g := range minor {
		s.heights = Hold(s.heights, g.nearestHeight(geom.Box{X: s.shown, Y: s.heights}))
	}
	if a.YScale == mark.Log { // a dip to 0 is then a pole, so the curves are only followed
		for i := range s.landmarks {
			s.landmarks[i].Y, s.heights = Free, geom.Empty
		}
	}
	return s
}

// findLandmarks sets the landmarks and their span. It returns those of each graph, in order, and one of them all, or else 0.
func (s *sight) findLandmarks(marked bool) (own [][]landmark, one landmark) {
	var known []landmark
	add := func(g *graph, l landmark) landmark {
		// Two that cannot be told apart are one: the distance between them would be no scale for a window.
		if i := slices.IndexFunc(known, func(k landmark) bool { return !k.within.Intersect(l.within).IsEmpty() }); i >= 0 {
			l.x = known[i].x
		}
		known, s.core = append(known, l), Hold(s.core, l.x)
		if points := g.points(l.x); slices.Contains(g.breaks, l.x) || geom.Finite(g.bounds(l.within).Value.Size()) || !l.isPole(g) {
			s.hold(points...)
		}
		return l
	}
	tables, wave := make([][]reading, len(s.graphs)), false
	for i, g := range s.graphs {
		tables[i] = g.survey(g.scales())
		wave = wave || len(turns(tables[i])) > many
	}
	own = make([][]landmark, len(s.graphs))
	for i, g := range s.graphs {
		for _, l := range g.landmarks(tables[i], max(few+2-2*len(s.graphs), few-2), wave) {
			own[i] = append(own[i], add(g, l))
		}
		slices.SortFunc(own[i], func(a, b landmark) int { return cmp.Compare(a.x, b.x) })
	}

	// Meetings come the nearest first, and stop where one would flatten two landmarks.
	type meeting struct {
		landmark
		on      *graph
		touches bool // which is no accident, so it is held however high
	}
	var all []meeting
	some, heights := Spread(s.graphs, mostMeeting), s.heights
	if marked && len(known) > 0 { // a meeting that matters is among the marks
		some = nil
	}
	for i, g := range some {
		for _, h := range some[:i] {
			touches, crosses := meetings(g, h)
			for n, l := range append(touches, crosses...) {
				all = append(all, meeting{l, g, n < len(touches)})
			}
		}
	}
	if heights.IsEmpty() {
		heights = geom.Span{}
	}
	with := func(y geom.Span, m meeting) float64 { return Hold(y, m.on.at(m.x).y).Size() }
	slices.SortStableFunc(all, func(a, b meeting) int { return cmp.Compare(with(heights, a), with(heights, b)) })
	least, most := s.rise(Padded(s.core, 0)), float64(meetingsHigh) // least is what the window would show anyway
	if len(some) > 2 && Resolved(s.core.Size(), s.core.Lo) {        // among many curves with a shape of their own, one meeting tells little
		most = landmarksHigh
	}
	for _, m := range all {
		near := Padded(s.core, longestTail).Contains(m.x) && (m.touches || with(s.heights, m) <= most*max(s.heights.Size(), s.rise(s.core)))
		if near || with(s.heights, m) <= least || !Resolved(s.core.Size(), s.core.Lo) {
			add(m.on, m.landmark)
		}
	}
	if len(known) == 0 {
		s.core = geom.Span{}
		return own, one
	}
	return own, known[0]
}

// nearestHeight returns the height of a graph over a box that is nearest to the box's middle, or Free if it has none.
func (g *graph) nearestHeight(box geom.Box) float64 {
	if y := g.usualHeights(box.X); !y.IsEmpty() {
		return y.Clamp(Padded(box.Y, 0).At(0.5))
	}
	return Free
}

// isPole reports whether a turn is only a pole that the graph does not list: it still grows at the edge of what is known.
func (l landmark) isPole(g *graph) bool {
	return !(math.Abs(g.at(l.x).y) < 2*math.Abs(g.at(l.within.Grow(16).Lo).y)+1)
}

// withTails returns the span of a graph's landmarks and of its tails, which are limited by the size of all landmarks, if that is not 0.
func (g *graph) withTails(own []landmark, size float64) geom.Span {
	span, heights := geom.Empty, geom.Empty
	for _, l := range own {
		if y := Bounding(g.points(l.x)...).Y; !y.IsEmpty() { // the way up a pole gives no scale
			span, heights = Hold(span, l.x), heights.Union(y)
		}
	}
	for side := 0; side < 2 && len(own) > 0 && !g.wave; side++ {
		l, direction := own[side*(len(own)-1)], float64(2*side-1)
		s, most := g.scaleAt(l, direction), slowTail*size
		if far := 4 * direction * s.tail; s.asymptote { // it has arrived once it is as good as on the line
			most = min(longestTail*size, cmp.Or(Reach(l.x, direction, func(x float64) bool {
				return !(math.Abs(g.at(x).y-2*g.at(x+far).y+g.at(x+2*far).y) < arrived*heights.Size())
			}), size/8))
		}
		if s.tail > 0 {
			span = Hold(span, l.x+direction*min(s.tail, cmp.Or(most, inf)))
		}
	}
	return span
}

// rise is how far the gentler of the graphs rise over a span, but for those that are level.
func (s *sight) rise(span geom.Span) float64 {
	var rises []float64
	for _, g := range s.graphs {
		if y := g.usualHeights(span); Resolved(y.Size(), y.Lo) {
			rises = append(rises, y.Size())
		}
	}
	return quantile(rises, 0.33)
}

// end returns where the window ends on one side. Beyond the landmarks it goes at least some way, and on
// until a curve has moved by their height, within reason; but not on once every curve has left it.
func (s *sight) end(tails geom.Span, direction, least, height float64) float64 {
	some := func(test func(*graph) bool) bool { return slices.ContainsFunc(s.graphs, test) }
	from, other := s.core.At((1+direction)/2), s.core.At((1-direction)/2)
	tail := math.Abs(tails.At((1+direction)/2) - from)
	if !some(func(g *graph) bool { return g.at(from + direction*least/8).finite() }) { // every curve is +∞ on this side
		return from + direction*max(least, tails.Size())/8
	}
	d := Reach(from, direction, func(x float64) bool { return !some(func(g *graph) bool { return g.moves(from, x, height) }) })
	turnsBack := func(g *graph) bool { // or has not yet made much of the height
		y := g.at(from).y
		return !g.moves(other, from, height/2) || (y-g.at(other).y)*(g.at(from+direction*d).y-y) < 0
	}
	switch {
	case some(func(g *graph) bool { return g.wave }) && height > 0:
		d = least / 3
	case height == 0 || d == inf:
		d = least
	case tail > least/2:
		d = tail
	case d > 2*longestFlank*least && !some(func(g *graph) bool { return g.moves(from, from+direction*d/2, height/4) }):
		d *= 1.25 // the foot of a far wall
	case len(s.graphs) == 1 && !some(turnsBack):
		d = least / 2
	case len(s.graphs) == 1 || some(func(g *graph) bool { return g.moves(from, s.core.At(0.5), height/8) }):
		d = max(min(d, 2*longestFlank*least), least)
	default: // the curves are flat between their landmarks, which then give no scale
		d = max(d, least)
	}
	isPole := func(g *graph) bool { return g.hasPole(from, direction*d) }
	if some(isPole) { // the branch beyond it must show
		d = max(d, tails.Size()-s.core.Size())
		for _, g := range s.graphs {
			if isPole(g) {
				s.heights = Hold(s.heights, g.at(from+direction*d).y)
			}
		}
		s.tallest = max(s.tallest, landmarksHigh*s.heights.Size())
		return from + direction*max(d, tail)
	}
	stays := func(x float64) bool { return some(func(g *graph) bool { return !g.moves(from, x, s.tallest) }) }
	if s.tallest > 0 && !stays(from+direction*d) {
		d = Reach(from, direction, func(x float64) bool { return math.Abs(x-from) <= d && stays(x) })
	}
	return from + direction*max(d, tail)
}
