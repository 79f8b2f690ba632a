// Package extrema searches the plane for the minima, maxima and saddles of a function,
// and for the corners of a set, at any place and scale.
//
// Interval bounds rule out boxes, starting from the whole plane, and what they cannot rule out
// is halved. Local steps then start from the boxes that are left. Each search has a budget of
// boxes and uses no chance, so it is quick and always gives the same answer.
package extrema

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

var inf = math.Inf(1)

// Plane is the box that holds every point.
var Plane = geom.Box{X: geom.All, Y: geom.All}

// Function is a function of two variables that can be bounded over a box, which may have no end.
type Function interface {
	// Eval is +∞ outside the domain.
	Eval(x, y float64) float64
	Bounds(geom.Box) plane.Bounds
}

func value(f Function, p geom.Point) float64 { return f.Eval(p.X, p.Y) }

// gradient is NaN outside the domain, and the mean of the two sides at a kink.
func gradient(f Function, p geom.Point) geom.Point {
	b := f.Bounds(square(p, 0))
	if b.Value.IsEmpty() {
		return geom.Pt(math.NaN(), math.NaN())
	}
	return geom.Pt(b.Slope[0].At(0.5), b.Slope[1].At(0.5))
}

// tight narrows the bounds of f by the mean value theorem, whose excess is only the square of a box's size.
func tight(f Function, box geom.Box) plane.Bounds {
	b := f.Bounds(box)
	if c := box.Center(); b.Continuous && c.IsFinite() {
		v, h := value(f, c), box.Size().Over(2)
		rise := b.Slope[0].Magnitude()*h.X + b.Slope[1].Magnitude()*h.Y + tol.Steps*math.Abs(v)
		if both := b.Value.Intersect(geom.Between(v-rise, v+rise)); !both.IsEmpty() {
			b.Value = both
		}
	}
	return b
}

// changesSign reports whether a slope may, or is 0 throughout.
func changesSign(s geom.Span) bool { return s.Lo < 0 && s.Hi > 0 || s == geom.Span{} }

func square(p geom.Point, r float64) geom.Box {
	return geom.Box{X: geom.Span{Lo: p.X - r, Hi: p.X + r}, Y: geom.Span{Lo: p.Y - r, Hi: p.Y + r}}
}

// A focus is where a search looks first, and how closely. It orders the work and excludes nothing.
type focus struct {
	centre geom.Point
	scale  float64
}

var usual = focus{scale: 1}

// on returns the focus for some points, the first at its centre and as far from the nearest as its scale, and whether that differs enough to look again.
func (f focus) on(points []geom.Point) (next focus, differs bool) {
	const much = 8
	if len(points) == 0 {
		return f, false
	}
	next = focus{points[0], f.scale}
	for i, p := range points[1:] {
		if d := p.Distance(next.centre); i == 0 || d < next.scale {
			next.scale = d
		}
	}
	return next, next.centre.Distance(f.centre) > much/2*min(f.scale, next.scale) || max(next.scale/f.scale, f.scale/next.scale) > much
}

// A cell is a box that a search has not ruled out.
type cell struct {
	geom.Box
	part     geom.Box // all of it, or the near end of one that has no other
	size     float64  // of part
	distance float64  // from the focus
	floor    float64  // a bound below the values in it, in a search for the least
	weight   float64
	stretch  geom.Point // how much each side counts for, in the choice of which to halve
}

// cell measures a box. Its weight is the size that it seems to have from the focus,
// and falls slowly with distance, so that the far plane does not take all the budget.
func (f focus) cell(box geom.Box) cell {
	const stride = 3 // how much further out each step into an endless box goes
	nearest := box.Clamp(f.centre)
	c := cell{Box: box, distance: nearest.Sub(f.centre).Magnitude(), stretch: geom.Pt(1, 1)}
	far := f.scale + c.distance
	around := square(nearest, 2*stride*far)
	if c.part = box; !box.Size().IsFinite() {
		c.part = geom.Box{X: nearEnd(box.X, around.X), Y: nearEnd(box.Y, around.Y)}
	}
	c.size = c.part.Size().Magnitude()
	c.weight = c.size / far / math.Sqrt(math.Sqrt(far/f.scale))
	return c
}

func nearEnd(s, around geom.Span) geom.Span {
	if geom.Finite(s.Size()) {
		return s
	}
	return s.Intersect(around)
}

// narrow has an endless cell be cut across the axis on which it is nearer 0: always if it has no
// end on that either, and otherwise once it is far out, so that strips get narrower as they go.
func (c *cell) narrow() {
	const far, slim = 64, 4
	sides, near, axis := [2]*geom.Span{&c.part.X, &c.part.Y}, c.Clamp(geom.Point{}).Abs(), 0
	if near.Y < near.X {
		axis = 1
	}
	width, in, out := c.Size().Part(axis), 1+near.Part(axis), near.Part(1-axis)
	if width == inf && c.Size().Part(1-axis) == inf {
		*sides[axis] = sides[axis].Intersect(geom.Span{Lo: -2 * slim * in, Hi: 2 * slim * in})
	} else if !(width < inf && out > far*(in+width) && slim*math.Log(out)*width > in) {
		return
	}
	c.stretch = c.stretch.WithPart(1-axis, 0)
}

// halves cuts a cell across its longer side, a little off the middle, since round numbers are where things happen.
func (c cell) halves() [2]geom.Box {
	const at = 0.4871
	a, b, size := c.Box, c.Box, c.part.Size()
	if size.X*c.stretch.X >= size.Y*c.stretch.Y {
		a.X.Hi = c.part.X.At(at)
		b.X.Lo = a.X.Hi
	} else {
		a.Y.Hi = c.part.Y.At(at)
		b.Y.Lo = a.Y.Hi
	}
	return [2]geom.Box{a, b}
}

// apart is how many grains from each other two searches may leave one point.
const apart = 1e3

// grain is the distance within which points near p are one.
func (f focus) grain(p geom.Point) float64 { return tol.Search*f.scale + tol.Typed*p.Magnitude() }

// A verdict is what bounds say of a box.
type verdict int

const (
	ruledOut verdict = iota
	open             // halving it may tell more
	settled          // it stays as it is
)

// cover returns cells that hold all of a box but what a judge rules out, the nearest first. It
// halves the cell with the lowest floor, and of those the weightiest, until it has judged a budget of them.
func (f focus) cover(box geom.Box, budget int, judge func(*cell) verdict) (left []cell) {
	var waiting queue
	consider := func(box geom.Box) {
		c := f.cell(box)
		switch v := judge(&c); {
		case v == ruledOut:
		case v == settled || c.size <= f.grain(c.part.Center()) || !geom.Finite(c.size*c.size):
			left = append(left, c)
		default:
			heap.Push(&waiting, &c)
		}
	}
	for consider(box); budget > 0 && len(waiting) > 0; budget -= 2 {
		for _, half := range heap.Pop(&waiting).(*cell).halves() {
			consider(half)
		}
	}
	for _, c := range waiting {
		left = append(left, *c)
	}
	slices.SortStableFunc(left, func(a, b cell) int { return cmp.Compare(a.distance, b.distance) })
	return left
}

type queue []*cell

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	return q[i].floor < q[j].floor || q[i].floor == q[j].floor && q[i].weight > q[j].weight
}
func (q *queue) Push(c any) { *q = append(*q, c.(*cell)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// dive halves a cell, the latest half first, until a piece that may hold something is as small as a grain.
func (f focus) dive(c cell, grain float64, mayHold func(geom.Box) bool) (geom.Point, bool) {
	const budget = 300
	stack := []geom.Box{c.Box}
	for n := 0; n < budget && len(stack) > 0; n++ {
		c, stack = f.cell(stack[len(stack)-1]), stack[:len(stack)-1]
		if !mayHold(c.Box) {
			continue
		}
		if c.size <= grain {
			return c.Center(), true
		}
		halves := c.halves()
		stack = append(stack, halves[:]...)
	}
	return geom.Point{}, false
}

// explore starts a local search from some of the cells, the nearest first. It passes over those beside a point that is
// found or tried. Cells that gave nothing new may line a valley or an edge for ever, so there it takes longer and longer strides.
func (f focus) explore(cells []cell, starts int, found func() []geom.Point, try func(cell)) {
	const longest = 32 // stride, in cells
	var barren []geom.Box
	for _, c := range cells {
		p, known := c.part.Center(), found()
		if starts == 0 {
			return
		}
		if slices.ContainsFunc(known, square(p, c.size).Contains) || slices.ContainsFunc(barren, func(b geom.Box) bool { return b.Contains(p) }) {
			continue
		}
		try(c)
		starts--
		if known = found(); !slices.ContainsFunc(known, square(p, c.size).Contains) {
			gap := c.distance
			for _, q := range known {
				gap = min(gap, q.Distance(p))
			}
			barren = append(barren, square(p, min(max(c.size, gap/4), longest*c.size)))
		}
	}
}
