package numeric

// A function that is not convex is transformed by way of its arcs: the stretches
// on which g + k·y²/2 is convex. Only there can a line, or a parabola of curvature
// −k, touch g from below. This file cuts the domain into cells that bend one way.
// Most are proved to, by the bounds on g″. The others are halved, the most doubtful
// first, and what is left is judged by its values and slopes at its ends.

import (
	"cmp"
	"math"
	"slices"

	"figgen/internal/formula/interval"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
)

const (
	// shortestCell is the least width of a cell, relative to its ends.
	shortestCell = tol.Typed
	// slightDent is the depth, relative to the heights of g, of a dent that no longer matters.
	slightDent = 1e-10
	// cellSplits is how many cells may be halved, with splitsPerKnot more for each breakpoint.
	cellSplits, splitsPerKnot = 600, 8
	// manyTurns is the number of inflections from which there may be more between the ends of a cell.
	manyTurns = 24
	// shortBeside is the ratio of widths from which a cell is too short to swing unseen beside another.
	shortBeside = 8
	// everyday is the size of y up to which all doubts count alike.
	everyday = 16
)

// bending is the way in which a cell bends.
type bending uint8

const (
	unproved bending = iota // left only on a cell too short to halve, which is an arc of its own
	upwards
	downwards
	bothWays
)

// bentCell is a range of y with no known breakpoint inside.
type bentCell struct {
	geom.Span
	bending
	believed bool // from its ends, though the bounds leave room for a dent
}

// cutter divides the domain of g + k·y²/2 into cells.
type cutter struct {
	g          *Curve
	k          float64
	base, unit float64 // a height of g, and the least difference in height that doubts are relative to
	done       []bentCell
	open       queue[bentCell]
}

// cells returns the cells in order. If g swings more often than can be followed,
// those that were not settled bend bothWays.
func (c *Curve) cells(k float64) []bentCell {
	t := &cutter{g: c, k: k}
	t.measure()
	ends := slices.Concat([]float64{-farthest}, c.xs, []float64{farthest})
	for i, inside := range c.inside {
		if inside && ends[i] < ends[i+1] {
			t.add(geom.Span{Lo: ends[i], Hi: ends[i+1]})
		}
	}
	budget := cellSplits + splitsPerKnot*min(len(c.xs), cellSplits)
	for spent := 0; spent < budget && len(t.open) > 0; spent++ {
		next := t.open.next()
		t.split(next)
	}
	// Loose bounds never settle, but the ends of their cells soon agree.
	for len(t.open) > 0 {
		next := t.open.next()
		if next.bending, next.believed = t.byEnds(next.Span), true; next.bending == bothWays && budget > 0 {
			t.split(next)
			budget -= 2
		} else {
			t.done = append(t.done, next)
		}
	}
	cells := t.done
	slices.SortFunc(cells, func(a, b bentCell) int { return cmp.Compare(a.Lo, b.Lo) })
	if !c.Complete() || swing(cells) {
		distrust(cells, c.Complete())
	}
	return cells
}

// distrust makes the believed cells bend bothWays. If no breakpoints are missing, it
// spares those that are short beside the proved cells that bend as they do, with no turn between.
func distrust(cells []bentCell, complete bool) {
	for len(cells) > 0 {
		n, proved := 0, 0.0
		for ; n < len(cells) && cells[n].bending == cells[0].bending; n++ {
			if !cells[n].believed && complete {
				proved += cells[n].Size()
			}
		}
		for i, c := range cells[:n] {
			if c.believed && c.Size() > proved/shortBeside {
				cells[i].bending = bothWays
			}
		}
		cells = cells[n:]
	}
}

// swing reports whether the cells turn so often that their ends cannot be believed.
func swing(cells []bentCell) bool {
	turns := 0
	for i, c := range cells {
		if c.bending == bothWays {
			return true
		}
		if i > 0 && c.bending != cells[i-1].bending {
			turns++
		}
	}
	return turns > manyTurns
}

// measure finds the heights of g near 0, so that neither a small factor nor a large constant hides a dent.
func (t *cutter) measure() {
	heights := geom.Empty
	for _, y := range [...]float64{-2, -0.7, 0, 0.3, 1.5} {
		if v := t.g.Eval(t.g.domain.Project(t.g.domain.Project(0) + y)); geom.Finite(v) {
			heights, t.base = heights.Union(geom.Only(v)), v
		}
	}
	if t.unit = 1; heights.Size() > 0 {
		t.unit = min(1, heights.Size())
	}
}

func (t *cutter) split(c bentCell) {
	middle := c.Middle()
	t.add(geom.Span{Lo: c.Lo, Hi: middle})
	t.add(geom.Span{Lo: middle, Hi: c.Hi})
}

func (t *cutter) add(r geom.Span) {
	b := t.g.boundsWithin(r)
	c := bentCell{Span: r, bending: byBounds(b, t.k)}
	if c.bending == unproved {
		doubt := t.doubt(r, b)
		if doubt <= slightDent || isShort(r) {
			c.bending = t.byEnds(r)
		}
		switch {
		case c.bending == bothWays && isShort(r):
			c.bending = unproved
		case c.bending == bothWays || c.bending == unproved: // however slight its dent, its slopes would mislead a search
			t.open.add(c, max(doubt, slightDent)*t.weight(r))
			return
		}
		c.believed = r.Magnitude() > 2*max(everyday, r.Abs().Lo) // what has died down may still swing
	}
	t.done = append(t.done, c)
}

// weight is less far out and close to a breakpoint, where bounds that are loose
// at every scale, as those of sin(x)/x are, would use up all the splits.
func (t *cutter) weight(r geom.Span) float64 {
	xs, reach := t.g.xs, 1.0
	i, _ := slices.BinarySearch(xs, r.Hi)
	if i < len(xs) {
		reach = min(reach, xs[i]-r.Lo)
	}
	if i > 0 {
		reach = min(reach, r.Hi-xs[i-1])
	}
	return reach / max(everyday, r.Abs().Lo)
}

func isShort(r geom.Span) bool {
	return r.Size() <= max(shortestCell*r.Magnitude(), 1/farthest)
}

// boundsWithin encloses f on a cell, less what happens at a breakpoint at its end.
func (c *Curve) boundsWithin(r geom.Span) interval.Bounds {
	inset := func(x float64) float64 {
		if _, isKnot := slices.BinarySearch(c.xs, x); !isKnot {
			return 0
		}
		return min(max(shortestCell*math.Abs(x), 1/farthest), r.Size()/4)
	}
	return c.Bounds(r.Lo+inset(r.Lo), r.Hi-inset(r.Hi))
}

// byBounds returns the way in which g + k·y²/2 is proved to bend.
func byBounds(b interval.Bounds, k float64) bending {
	switch {
	case b.Value.IsEmpty():
		return downwards // nothing can touch it
	case !b.Continuous():
	case b.Bend.Lo+k >= 0:
		return upwards
	case b.Bend.Hi+k <= 0:
		return downwards
	}
	return unproved
}

// doubt returns how far g + k·y²/2 may be from bending one way on a cell, relative to the heights of g and up to 1.
func (t *cutter) doubt(r geom.Span, b interval.Bounds) float64 {
	w, depth := r.Size(), b.Value.Size()
	if b.Continuous() {
		depth = min(depth, w*b.Slope.Size()/4, w*w*min(-b.Bend.Lo-t.k, b.Bend.Hi+t.k)/8)
	}
	if !geom.Finite(depth) { // The bounds tell nothing, as where a part overflows.
		share := min(1, w/max(1, r.Abs().Lo))
		return share * share
	}
	return min(1, depth/max(t.unit, b.Value.Lo-t.base, t.base-b.Value.Hi))
}

// byEnds compares the chord of g + k·y²/2 over a cell with the slopes at its ends.
func (t *cutter) byEnds(r geom.Span) bending {
	a, b, w := t.g.leaving(r.Lo, 1), t.g.leaving(r.Hi, -1), r.Size()
	switch {
	case max(a.Value, b.Value) > solve.Far:
		return upwards
	case min(a.Value, b.Value) < -solve.Far:
		return downwards
	}
	slope, noise := (b.Value-a.Value)/w, margin*(a.Noise+b.Noise)/w
	first, second := slope-a.Right+t.k*w/2, b.Left-slope+t.k*w/2
	switch {
	case min(first, second) >= -noise:
		return upwards
	case max(first, second) <= noise:
		return downwards
	}
	return bothWays
}

// leaving returns f at x, with its limit from the side dir for its value.
func (c *Curve) leaving(x, dir float64) epssub.Jet {
	j := c.at(x)
	if i, isKnot := slices.BinarySearch(c.xs, x); isKnot && !math.IsNaN(c.knots[i].limits[int(dir+1)/2]) {
		j.Value = c.knots[i].limits[int(dir+1)/2]
	}
	return j
}
