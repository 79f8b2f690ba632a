package contour

import (
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/formula/plane"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

const (
	finest   = 0.16 // points; the side of the least cell of a formula, whose diagonal is under half a pixel
	straying = 0.2  // points; the most that bounds may leave between a chord and its curve, before the chord is split
	coarse   = 20.0 // points; the side of a cell that will do for a convex function
	margin   = 9.0  // points beyond the window, where sets are cut

	// MostBoxes limits the work of one picture. A formula of more than shortFormula operations has fewer, in proportion.
	MostBoxes    = 500_000
	shortFormula = 20
)

// A page has a function in a window, with places in points from its lower left corner.
type page struct {
	Field
	window mark.Window
	origin geom.Point // that corner, in scaled units
	unit   geom.Point
}

func pageOf(f Field, w mark.Window) page { return page{f, w, w.To(w.Min()), w.Unit()} }

func (g *page) inData(p geom.Point) geom.Point {
	return geom.Pt(g.window.XScale.From(g.origin.X+p.X*g.unit.X), g.window.YScale.From(g.origin.Y+p.Y*g.unit.Y))
}

func (g *page) onPage(p geom.Point) geom.Point {
	p = g.window.To(p).Sub(g.origin)
	return geom.Pt(p.X/g.unit.X, p.Y/g.unit.Y)
}

// at is the value at a place. It is never NaN.
func (g *page) at(p geom.Point) float64 {
	p = g.inData(p)
	if v := g.Value(p.X, p.Y); !math.IsNaN(v) {
		return v
	}
	return inf
}

// A node is a corner of a cell, counted in the least cells.
type node struct{ i, j int32 }

// A cell is a square of the tree.
type cell struct {
	node       // its lower left corner
	side int32 // a power of 2
}

// corners lists them anticlockwise from the lowest.
func (c cell) corners() [4]node {
	return [4]node{c.node, {c.i + c.side, c.j}, {c.i + c.side, c.j + c.side}, {c.i, c.j + c.side}}
}

// A leaf is a cell that is not split, though a curve may pass through it.
type leaf struct {
	cell
	doubtful bool // its bounds do not show what the curve does there
	pole     bool // it may hold one
}

// A tree covers a page with cells, for some levels.
type tree struct {
	page
	sets   bool       // the sets below the levels are wanted, so the edge of the domain counts
	whole  cell       // the window with its margin
	corner geom.Point // the place of node 0
	step   geom.Point // the size of the least cell
	spare  int        // how many more boxes may be bounded
	rough  bool       // they ran out

	leaves  [][]leaf // of each level
	plateau []bool   // the function equals that level all over some cell
	halved  map[node]bool
	values  map[node]float64
	along   map[edge]geom.Span           // bounds of the values, which serve every level
	poles   map[[2]geom.Point]geom.Point // where the function jumps over every level between two places
	above   map[[2]geom.Point]float64    // a level that the function stays above, between two places
}

func (t *tree) place(n node) geom.Point {
	return geom.Pt(t.corner.X+float64(n.i)*t.step.X, t.corner.Y+float64(n.j)*t.step.Y)
}

func (t *tree) sample(n node) sample {
	p := t.place(n)
	v, known := t.values[n]
	if !known {
		v = t.at(p)
		t.values[n] = v
	}
	return sample{p, v}
}

// over bounds the function between two places, with its slopes for a step of one point.
func (t *tree) over(lo, hi geom.Point) plane.Bounds {
	if t.spare--; t.Bounds == nil {
		return unknown
	}
	box := geom.Rect(t.inData(lo), t.inData(hi))
	b := t.Bounds(box)
	for axis, scale := range [2]mark.Scale{t.window.XScale, t.window.YScale} {
		if b.Slope[axis] = b.Slope[axis].Times(t.unit.Part(axis)); scale == mark.Log {
			b.Slope[axis] = b.Slope[axis].Mul([2]geom.Span{box.X, box.Y}[axis].Times(math.Ln10))
		}
	}
	return b
}

// slack is how far from a level a value may be by rounding alone.
func slack(level float64) float64 { return tol.Steps * math.Abs(level) }

// grow builds the tree for some increasing levels. It takes the cells by size, so that the detail is even if the work runs out.
func grow(f Field, w mark.Window, levels []float64, sets bool) *tree {
	t := &tree{page: pageOf(f, w), sets: sets, spare: MostBoxes * shortFormula / max(f.Cost, shortFormula),
		leaves: make([][]leaf, len(levels)), plateau: make([]bool, len(levels)), halved: map[node]bool{}, values: map[node]float64{},
		along: map[edge]geom.Span{}, poles: map[[2]geom.Point]geom.Point{}, above: map[[2]geom.Point]float64{}}
	// The margins are uneven, so that the sides of cells miss the round numbers where kinks lie.
	t.corner = geom.Pt(-margin-1/math.Phi, -margin-1/math.E)
	size := geom.Pt(w.Width+margin, w.Height+margin).Sub(t.corner)
	for t.whole.side = 1; size.Magnitude() > f.Cell*float64(t.whole.side) && t.whole.side < 1<<24; {
		t.whole.side *= 2
	}
	t.step = size.Over(float64(t.whole.side))
	type task struct {
		cell
		from, to int           // the levels that may meet it
		known    *plane.Bounds // over the cell, or its parent
	}
	for queue := []task{{t.whole, 0, len(levels), &unknown}}; len(queue) > 0; {
		var open []task
		work := 0
		for _, c := range queue {
			size, b := t.step.Times(float64(c.side)), t.centred(c.cell, *c.known) // which often settles the cell, at far less cost
			met := slices.ContainsFunc(levels[c.from:c.to], func(level float64) bool { return level >= b.Value.Lo && !t.isUnder(b, level) })
			if met && !isStraight(b, size) && (!f.Convex || size.Magnitude() <= coarse) {
				b = t.over(t.place(c.node), t.place(c.corners()[2]))
			}
			for c.from < c.to && levels[c.from]+slack(levels[c.from]) < b.Value.Lo {
				c.from++
			}
			if c.from < c.to && b.Whole && b.Value.Size() == 0 && b.Value.Hi >= levels[c.from]-slack(levels[c.from]) {
				t.plateau[c.from] = true
				continue
			}
			for c.from < c.to && t.isUnder(b, levels[c.to-1]) {
				c.to--
			}
			switch {
			case c.from == c.to:
			case f.Convex && (b.Whole || !sets && size.Magnitude() <= coarse) && t.dips(c.cell, levels[c.from]):
				t.keep(leaf{c.cell, !isMonotone(b), hasPole(b)}, c.from, c.to)
			case c.side > 1 && !isStraight(b, size):
				c.known = new(b)
				open, work = append(open, c), work+4*(1+c.to-c.from)
			default:
				t.keep(leaf{c.cell, c.side == 1 && f.Bounds != nil && !isMonotone(b), hasPole(b)}, c.from, c.to)
			}
		}
		queue, t.rough = queue[:0], t.rough || work > t.spare
		for _, c := range open {
			if t.rough {
				t.keep(leaf{cell: c.cell}, c.from, c.to)
				continue
			}
			half := c.side / 2
			for _, n := range [4]node{{c.i + half, c.j}, {c.i, c.j + half}, {c.i + half, c.j + c.side}, {c.i + c.side, c.j + half}} {
				t.halved[n] = true
			}
			for _, n := range (cell{c.node, half}).corners() {
				queue = append(queue, task{cell{n, half}, c.from, c.to, c.known})
			}
		}
	}
	return t
}

// centred narrows bounds that hold over a cell, by its middle value and their slopes.
func (t *tree) centred(c cell, b plane.Bounds) plane.Bounds {
	half := t.step.Times(float64(c.side) / 2)
	rise := max(-b.Slope[0].Lo, b.Slope[0].Hi)*half.X + max(-b.Slope[1].Lo, b.Slope[1].Hi)*half.Y
	if !b.Continuous || !geom.Finite(rise) {
		return b
	}
	middle := t.at(t.place(c.node).Add(half))
	rise += tol.Typed * math.Abs(middle)
	b.Value = geom.Span{Lo: b.Value.Clamp(middle - rise), Hi: b.Value.Clamp(middle + rise)}
	return b
}

func (t *tree) keep(l leaf, from, to int) {
	for k := from; k < to; k++ {
		t.leaves[k] = append(t.leaves[k], l)
	}
}

// dips reports whether a corner of a cell is below a level.
func (t *tree) dips(c cell, level float64) bool {
	corners := c.corners()
	return slices.ContainsFunc(corners[:], func(n node) bool { return t.sample(n).value < level-slack(level) })
}

// isUnder reports whether there is nothing to draw in a box, because the function stays under a level.
func (t *tree) isUnder(b plane.Bounds, level float64) bool {
	if t.sets {
		return b.Whole && b.Value.Hi <= level
	}
	return b.Value.Hi < level-slack(level)
}

// isMonotone reports whether the function is sure to rise or to fall along each axis, or to keep still along one.
func isMonotone(b plane.Bounds) bool {
	steady := func(s geom.Span) bool { return !s.Contains(0) || s.Size() == 0 }
	return b.Continuous && steady(b.Slope[0]) && steady(b.Slope[1])
}

// isStraight reports whether the level curves in a box of some size are near their chords. Where the function
// rises along y, they are graphs with slopes −f_x/f_y, which stray by a quarter of their width times the range of those.
func isStraight(b plane.Bounds, size geom.Point) bool {
	return b.Continuous && slices.ContainsFunc([]int{0, 1}, func(axis int) bool {
		rise := b.Slope[1-axis]
		return !rise.Contains(0) && b.Slope[axis].Mul(geom.Between(1/rise.Lo, 1/rise.Hi)).Size()*size.Part(axis)/4 <= straying
	})
}

// round appends the nodes from a up to b, along the side of a cell. Smaller neighbours have corners there.
func (t *tree) round(nodes []node, a, b node) []node {
	if middle := (node{(a.i + b.i) / 2, (a.j + b.j) / 2}); middle != a && middle != b && t.halved[middle] {
		return t.round(t.round(nodes, a, middle), middle, b)
	}
	return append(nodes, a)
}

// rim appends the nodes round a cell, anticlockwise, and the first again.
func (t *tree) rim(nodes []node, c cell) []node {
	corners := c.corners()
	for k, n := range corners {
		nodes = t.round(nodes, n, corners[(k+1)%4])
	}
	return append(nodes, c.node)
}
