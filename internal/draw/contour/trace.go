package contour

// The boundary of the set where f ≤ level is linked cell by cell, with the set on its left. A part of the set, or of
// the rest, that is thinner than the least cell shows no change of sign at the corners. So in doubtful cells the bounds
// are followed down along each side. Where they find that the level is only touched, it counts as crossed twice at
// one place, and the boundary runs out and back along a hair.

import (
	"math"
	"slices"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// A sample is a place, in points, with the value there.
type sample struct {
	geom.Point
	value float64
}

// An edge joins a node to the next on its right, or above it.
type edge [2]node

func edgeOf(a, b node) edge {
	if b.i < a.i || b.j < a.j {
		return edge{b, a}
	}
	return edge{a, b}
}

// A tracer follows the boundary of the set where f ≤ level.
type tracer struct {
	*tree
	level   float64
	strict  bool // the set is where f < level
	roots   []root
	crossed map[edge][2]int // the roots on an edge, from one index up to another
	links   [][2]int
	splits  int // how many more chords may be split
}

func (t *tracer) holds(v float64) bool { return v < t.level || v == t.level && !t.strict }

// trace returns the boundary for the level of some index, and the parts that reach no side of a cell.
// For sets, each line of it ends with its first point.
func (t *tree) trace(k int, level float64, strict bool) (lines [][]root, specks []geom.Point) {
	return (&tracer{tree: t, level: level, strict: strict, crossed: make(map[edge][2]int, len(t.leaves[k])), splits: mostSplits}).run(t.leaves[k])
}

func (t *tracer) run(leaves []leaf) (lines [][]root, specks []geom.Point) {
	for _, l := range leaves {
		for side, corners := 0, l.corners(); l.doubtful && side < 4; side++ {
			t.probe(edgeOf(corners[side], corners[(side+1)%4]))
		}
	}
	var rim []node
	var quiet []leaf
	busy := map[node]bool{} // the corners of doubtful cells in which something is drawn
	claim := func(l leaf) {
		for _, n := range l.corners() {
			busy[n] = true
		}
	}
	for _, l := range leaves {
		rim = t.rim(rim[:0], l.cell)
		switch linked := t.link(rim); {
		case l.doubtful && linked:
			claim(l)
		case l.doubtful && !l.pole:
			quiet = append(quiet, l)
		}
	}
	for _, l := range quiet {
		c, inside := l.corners(), t.holds(t.sample(l.node).value)
		if (t.sets || t.Convex) && inside || slices.ContainsFunc(c[:], func(n node) bool { return busy[n] }) { // a hole so small does not show
			continue
		}
		if s, _, found := t.dive(t.place(c[0]), t.place(c[2]), inside); found {
			specks = append(specks, s.Point)
			claim(l)
		}
	}
	if t.sets {
		t.closeUp()
	}
	if t.rough {
		t.splits = 0
	}
	for _, path := range Chain(t.links) {
		line := []root{t.roots[path[0]]}
		for _, r := range path[1:] {
			line = t.follow(line, t.roots[r], deepest)
		}
		lines = append(lines, line)
	}
	return lines, specks
}

// dive looks between two places, which are in the set or not, for one that is the other way, or where the level is touched.
func (t *tracer) dive(lo, hi geom.Point, inside bool) (at sample, touched, found bool) {
	const least, mostBoxes = 2e-4, 400     // points, and boxes of one dive
	stop, pole := t.spare-mostBoxes, false // bounds say nothing at a pole, so the search there is short
	if level, known := t.above[[2]geom.Point{lo, hi}]; known && !inside && level > t.level {
		return at, false, false
	}
	// The likelier half is tried first, and on that way down few boxes are bounded.
	var search func(lo, hi geom.Point, depth int, likeliest bool) bool
	search = func(lo, hi geom.Point, depth int, likeliest bool) bool {
		if t.spare <= max(stop, 0) {
			t.rough = t.rough || t.spare <= 0
			return false
		}
		size, middle, b := hi.Sub(lo), lo.Mix(hi, 0.5), unknown
		last := size.Magnitude() < least
		if !likeliest || depth < 2 || last {
			b = t.over(lo, hi)
		}
		if inside && t.isUnder(b, t.level) || !inside && b.Value.Lo > t.level+slack(t.level) {
			return false
		}
		if pole = pole || depth == 0 && hasPole(b); pole && (size.X*size.Y > 0 || size.Magnitude() < flat) {
			return false
		}
		if at = (sample{middle, t.at(middle)}); t.holds(at.value) != inside && (t.sets || at.value < inf) {
			return true
		}
		if depth == 0 && !b.Continuous { // nor do they rule out much along a jump
			stop = t.spare - mostBoxes/8
		}
		if last { // the range of a jump or a pole does not shrink with its box
			pad := geom.Pt(finest, finest)
			touched = (t.sets && !inside || !t.sets && !t.isUnder(b, t.level)) &&
				(b.Continuous || b.Value.Size() < inf && b.Value.Size() <= t.over(lo.Sub(pad), hi.Add(pad)).Value.Size()/4)
			if t.at(lo) == inf {
				lo, hi = hi, lo
			}
			touched = touched || !inside && t.at(hi) == inf && t.runsOff(lo, hi) < 0
			return touched
		}
		axis := 0
		if size.Y > size.X {
			axis = 1
		}
		if size.Part(1-axis) == 0 && b.Continuous && !b.Slope[axis].Contains(0) && depth == 0 {
			return false
		}
		halves := [2][2]geom.Point{{lo, hi.WithPart(axis, middle.Part(axis))}, {lo.WithPart(axis, middle.Part(axis)), hi}}
		if t.at(halves[0][0].Mix(halves[0][1], 0.5)) < t.at(halves[1][0].Mix(halves[1][1], 0.5)) == inside {
			halves[0], halves[1] = halves[1], halves[0]
		}
		return search(halves[0][0], halves[0][1], depth+1, likeliest) || search(halves[1][0], halves[1][1], depth+1, false)
	}
	if found = search(lo, hi, 0, true); !found && !inside && pole {
		t.above[[2]geom.Point{lo, hi}] = t.level
	}
	return at, touched, found
}

// probe finds a thin part that crosses an edge whose ends are alike.
func (t *tracer) probe(e edge) {
	misses := func(values geom.Span) bool {
		return values.Lo > t.level+slack(t.level) || values.Hi < t.level-slack(t.level)
	}
	values, bounded := t.along[e]
	if bounded && misses(values) {
		return
	}
	a, b := t.sample(e[0]), t.sample(e[1])
	inside := t.holds(a.value)
	if _, known := t.crossed[e]; known || inside != t.holds(b.value) || inside && t.Convex || a.value == t.level || b.value == t.level {
		return
	}
	if !bounded && len(t.leaves) > 1 {
		if t.along[e] = t.over(a.Point, b.Point).Value; misses(t.along[e]) {
			return
		}
	}
	from := len(t.roots)
	if s, touched, found := t.dive(a.Point, b.Point, inside); found {
		pair := [2]root{{Point: s.Point, touch: true, plateau: t.strict}, {Point: s.Point, touch: true, plateau: t.strict}}
		if !touched {
			p, q := t.rootBetween(a, s), t.rootBetween(s, b)
			// Rounding can make a sliver, whose sides then seem to jump.
			if p.Distance(q.Point) > flat/16 || !p.jump && !q.jump || p.jump && q.jump && math.Abs(s.value-t.level) > tol.Search {
				pair = [2]root{p, q}
			}
		}
		t.roots = append(t.roots, pair[:]...)
	}
	t.crossed[e] = [2]int{from, len(t.roots)}
}

// cross appends the indices of the roots from one node to the next.
func (t *tracer) cross(list []int, from, to node) []int {
	e := edgeOf(from, to)
	on, known := t.crossed[e]
	if !known {
		a, b := t.sample(e[0]), t.sample(e[1])
		if t.holds(a.value) == t.holds(b.value) {
			return list
		}
		on = [2]int{len(t.roots), len(t.roots) + 1}
		t.crossed[e], t.roots = on, append(t.roots, t.rootBetween(a, b))
	}
	for i := on[0]; i < on[1]; i++ {
		list = append(list, i)
	}
	if e[0] != from {
		slices.Reverse(list[len(list)-on[1]+on[0]:])
	}
	return list
}

// link joins the roots on the rim of a cell, and reports whether there are any.
func (t *tracer) link(rim []node) bool {
	round := make([]int, 0, 8) // anticlockwise; by turns they leave the set and enter it
	var in, out int            // how many nodes are in the set, and not
	for k, n := range rim[1:] {
		round = t.cross(round, rim[k], n)
	}
	// With four roots or more, either the parts inside the set are joined or those outside it.
	step := 1
	if len(round) > 2 {
		var centre geom.Point
		for _, r := range round {
			centre = centre.Step(1/float64(len(round)), t.roots[r].Point)
		}
		for _, n := range rim[1:] {
			if t.holds(t.sample(n).value) {
				in++
			} else {
				out++
			}
		}
		// What is thin goes on through the cell.
		joined := in < out || t.Convex
		if !t.Convex && (len(rim) > 5 || in == out) {
			joined = t.holds(t.at(centre))
		}
		if !joined {
			step = len(round) - 1
		}
	}
	first := 1
	if t.holds(t.sample(rim[0]).value) {
		first = 0
	}
	for i := first; i < len(round); i += 2 {
		t.links = append(t.links, [2]int{round[i], round[(i+step)%len(round)]})
	}
	return len(round) > 0
}

// closeUp links the parts of the border of the tree that are in the set.
func (t *tracer) closeUp() {
	rim, corners := t.rim(nil, t.whole), t.whole.corners()
	inside, first, last := t.holds(t.sample(rim[0]).value), len(t.roots), len(t.roots)
	t.roots = append(t.roots, root{Point: t.place(rim[0]), border: true})
	pass := func(r int) {
		if inside {
			t.links = append(t.links, [2]int{last, r})
		}
		last = r
	}
	for k, n := range rim[1:] {
		for _, r := range t.cross(nil, rim[k], n) {
			t.roots[r].cut = true
			pass(r)
			inside = !inside
		}
		if slices.Contains(corners[1:], n) {
			t.roots = append(t.roots, root{Point: t.place(n), border: true})
			pass(len(t.roots) - 1)
		}
	}
	pass(first)
}

// hasPole reports whether a box may hold a pole. Beside another constraint, as in max(1/x − y, −x), only the slope runs off both ways.
func hasPole(b plane.Bounds) bool {
	return b.Value == geom.All || b.Value.Hi == inf && !b.Continuous && (b.Slope[0] == geom.All || b.Slope[1] == geom.All)
}
