package numeric

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/interval"
	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// A function that is known only by its values and slopes is sampled at every scale. A range is
// halved until the cubic through its ends foretells its middle, so halving closes in on each kink,
// jump and end of the domain. The samples also stand in for bounds; values come from the function itself.

const (
	// maxSamples limits that work.
	maxSamples = 3000
	// foretold is the error of the cubic, relative to the slopes, below which a range is smooth. Far out it may be more.
	foretold = 3e-4
	// sampledHorizon is how far out the samples go. Where a value beyond it is lost, the tangent stands in, with a doubt of as much.
	sampledHorizon = 0x1p40
)

// table holds the samples of a function.
type table struct {
	at      func(x float64) jet.Jet
	samples []sample // in order
	knots   []float64
	jets    []epssub.Jet // at the knots
	jumps   []float64
	recent  [256]atomic.Pointer[sample] // by a hash of x: bounds ask for the same points again
}

// Sampled returns a function of x, given its value and slope at each point, and the work of that.
// Where the value is ±∞, slopes of opposite signs say that it may be finite between them.
func Sampled(at func(x float64) jet.Jet, cost float64) (*graph.Node, error) {
	t := &table{at: at}
	t.survey()
	finite := slices.DeleteFunc(slices.Clone(t.samples), func(s sample) bool { return !geom.Finite(s.V) })
	if len(finite) == 0 {
		return graph.Const(t.samples[len(t.samples)/2].V), nil
	}
	for _, x := range t.knots {
		t.jets = append(t.jets, t.knotAt(x))
	}
	for _, sign := range [...]float64{1, -1} {
		if !t.isConvex(sign, finite) {
			continue
		}
		o := epssub.Oracle{Breakpoints: t.knots, Domain: plq.Interval{Lower: math.Inf(-1), Upper: math.Inf(1)}, At: func(x float64) epssub.Jet {
			j := t.jet(x)
			return epssub.Jet{Value: sign * j.Value, Left: sign * j.Left, Right: sign * j.Right, Noise: j.Noise}
		}}
		if !geom.Finite(t.samples[0].V) && !nearsOverflow(finite[0]) {
			o.Domain.Lower = t.knots[0]
		}
		if !geom.Finite(t.samples[len(t.samples)-1].V) && !nearsOverflow(finite[len(finite)-1]) {
			o.Domain.Upper = t.knots[len(t.knots)-1]
		}
		n, err := solved(o, cost/searchCost)
		if err != nil {
			return nil, err
		}
		return graph.Affine(sign, n, 0), nil
	}
	g := oracle(t.knots, func(x jet.Jet) jet.Jet {
		j := t.jet(x.V)
		if x.D < 0 {
			j.Right = j.Left
		}
		if !geom.Finite(j.Value) {
			return jet.Jet{V: j.Value}
		}
		return jet.Jet{V: j.Value, D: jet.Times(j.Right, x.D), Noise: j.Noise}.Rounded()
	}, t.over)
	g.Open = t.jumps != nil
	return costing(g, cost)
}

func (t *table) take(x float64) sample {
	s := sample{Jet: t.at(x), x: x}
	if math.IsNaN(s.V) {
		s.V = math.Inf(1)
	}
	t.samples = append(t.samples, s)
	return s
}

// alike reports whether two values are both finite, or the same infinity.
func alike(a, b float64) bool { return a == b || geom.Finite(a) && geom.Finite(b) }

// nearsOverflow reports whether a value is so large that an infinity beside it is no end of the domain.
func nearsOverflow(s sample) bool { return math.Abs(s.V) > 1e100 && geom.Finite(s.V) }

func (t *table) survey() {
	var xs []float64
	for e := -3.0; e < math.Log2(sampledHorizon); e += max(0.5, e/4) {
		xs = append(xs, math.Exp2(e)/math.Phi, -math.Exp2(e)*2/math.E) // off the round numbers
	}
	xs = solve.Ordered(append(xs, -sampledHorizon, sampledHorizon))
	var open [][2]sample
	last := t.take(xs[0])
	for _, x := range xs[1:] {
		next := t.take(x)
		open, last = append(open, [2]sample{last, next}), next
	}
	for ; len(open) > 0; open = open[1:] {
		a, b := open[0][0], open[0][1]
		x, width := a.x/2+b.x/2, b.x-a.x
		size, finite := max(1, math.Abs(x)), geom.Finite(a.V) && geom.Finite(b.V)
		switch {
		case !finite && alike(a.V, b.V) && !(a.D*b.D < 0):
		case !finite && (nearsOverflow(a) || nearsOverflow(b)):
		case finite && width < tol.Search*size:
			t.mark(a, b)
		case width < tol.Roundoff*size:
			if x = solve.Plain(x, tol.Typed*size); !alike(a.V, b.V) || geom.Finite(t.take(x).V) {
				t.knots = append(t.knots, x)
			}
		case len(t.samples) < maxSamples || !alike(a.V, b.V) && len(t.samples) < 2*maxSamples:
			if m := t.take(x); !finite || !isForetold(a, m, b) {
				open = append(open, [2]sample{a, m}, [2]sample{m, b})
			}
		}
	}
	// The ends of the domain were found last, and to more digits than any kink beside them.
	var knots []float64
	for _, x := range slices.Backward(t.knots) {
		if !slices.ContainsFunc(knots, func(k float64) bool { return math.Abs(k-x) <= tol.Promised*max(1, math.Abs(x)) }) {
			knots = append(knots, x)
		}
	}
	t.knots, t.jumps = solve.Ordered(knots), solve.Ordered(t.jumps)
	slices.SortFunc(t.samples, func(a, b sample) int { return cmp.Compare(a.x, b.x) })
}

func isForetold(a, m, b sample) bool {
	const near = 1e3
	width := b.x - a.x
	off := math.Abs(m.V-(a.V+b.V)/2-width*(a.D-b.D)/8)/width + math.Abs(m.D-1.5*(b.V-a.V)/width+(a.D+b.D)/4)
	allowed := foretold * min(max(1, math.Abs(m.x)/near), 1/math.Sqrt(foretold))
	return off <= allowed*max(math.Abs(a.D), math.Abs(b.D))+margin*(a.Noise+m.Noise+b.Noise)/width+blur
}

// mark notes the jump or the kink between two samples that are all but one, if there is one.
func (t *table) mark(a, b sample) {
	width, steep := b.x-a.x, max(math.Abs(a.D), math.Abs(b.D))
	x := solve.Plain(a.x/2+b.x/2, width)
	if math.Abs(b.V-a.V) > margin*(width*steep+a.Noise+b.Noise)+solve.RootNoise {
		t.knots, t.jumps = append(t.knots, x), append(t.jumps, x)
	} else if math.Abs(b.D-a.D) > foretold*steep {
		meet := a.x + (b.V-a.V-b.D*width)/(a.D-b.D)
		t.knots = append(t.knots, solve.Plain(geom.Span{Lo: a.x, Hi: b.x}.Clamp(meet), min(width, margin*(a.Noise+b.Noise)/math.Abs(a.D-b.D)+tol.Steps)))
	}
}

// knotAt returns the function at a knot. A slope that still grows on the way there is vertical.
func (t *table) knotAt(x float64) epssub.Jet {
	const growing = 1.2
	y, h := t.at(x), 4*tol.Search*max(1, math.Abs(x))
	side := func(dir float64) float64 {
		near, far := t.at(x+dir*h), t.at(x+dir*h*solve.Rung*solve.Rung)
		switch {
		case !geom.Finite(near.V):
			return dir * near.V
		case geom.Finite(y.V) && y.V-near.V > solve.Significance*h*math.Abs(near.D)+margin*(y.Noise+near.Noise)+tol.Promised*max(1, math.Abs(y.V)): // it is not closed
			t.jumps = solve.Ordered(append(t.jumps, x))
		case math.Abs(near.D) > growing*max(1, math.Abs(far.D)):
			return math.Copysign(math.Inf(1), near.D)
		case !geom.Finite(y.V) && math.Abs(near.D) < 1/tol.Promised: // rounding has put the end outside
			y.V, y.Noise = near.V-dir*h*near.D, near.Noise
		}
		return solve.Plain(near.D, min(math.Abs(far.D-near.D)/solve.Rung, blur)+tol.Steps*math.Abs(near.D))
	}
	left, right := side(-1), side(1)
	return epssub.Jet{Value: y.V, Left: left, Right: right, Noise: y.Noise}
}

func (t *table) jet(x float64) epssub.Jet {
	if i, isKnot := slices.BinarySearch(t.knots, solve.Onto(t.knots, x)); isKnot {
		return t.jets[i]
	}
	h := 4 * tol.Search * max(1, math.Abs(x))
	for _, jump := range (geom.Span{Lo: x - h, Hi: x + h}).Among(t.jumps) { // rounding blurs its place
		x = jump + math.Copysign(h, x-jump)
	}
	y := t.remembered(x)
	if near := math.Copysign(sampledHorizon, x); math.Abs(x) > sampledHorizon && !(geom.Finite(y.V) && y.IsSound()) {
		if y = t.remembered(near); geom.Finite(y.V) {
			rise := y.D * (x - near)
			y.V, y.Noise = y.V+rise, y.Noise+math.Abs(rise)
		}
	}
	return epssub.Jet{Value: y.V, Left: y.D, Right: y.D, Noise: y.Noise}
}

func (t *table) remembered(x float64) jet.Jet {
	slot := &t.recent[math.Float64bits(x)*0x9e3779b97f4a7c15>>56]
	known := slot.Load()
	if known == nil || known.x != x {
		known = &sample{Jet: t.at(x + 0), x: x}
		slot.Store(known)
	}
	return known.Jet
}

// isConvex reports whether the samples, of which the finite ones are given, show sign·f to be convex.
func (t *table) isConvex(sign float64, finite []sample) bool {
	first, last := finite[0].x, finite[len(finite)-1].x
	if t.jumps != nil || slices.ContainsFunc(t.samples, func(s sample) bool {
		return math.IsInf(sign*s.V, -1) || !geom.Finite(s.V) && s.x-first > tol.Typed*max(1, math.Abs(first)) && last-s.x > tol.Typed*max(1, math.Abs(last))
	}) {
		return false
	}
	for i, b := range finite[1:] {
		a := finite[i]
		if width := b.x - a.x; width > tol.Search*max(1, math.Abs(a.x)) && sign*(a.D-b.D) > blur*max(math.Abs(a.D), math.Abs(b.D))+margin*(a.Noise+b.Noise)/width {
			return false
		}
	}
	return true
}

// over estimates bounds from the cubics through the samples in a range and its ends.
func (t *table) over(x geom.Span) interval.Bounds {
	in := geom.Span{Lo: max(x.Lo, -sampledHorizon), Hi: min(x.Hi, sampledHorizon)}
	end := func(x, dir float64) sample {
		j := t.jet(min(max(x, -solve.Far), solve.Far))
		if dir < 0 {
			j.Right = j.Left
		}
		return sample{Jet: jet.Jet{V: j.Value, D: j.Right, Noise: j.Noise}, x: x}
	}
	from := sort.Search(len(t.samples), func(i int) bool { return t.samples[i].x > in.Lo })
	to := max(from, sort.Search(len(t.samples), func(i int) bool { return t.samples[i].x >= in.Hi }))
	points := slices.Concat([]sample{end(x.Lo, 1)}, t.samples[from:to], []sample{end(x.Hi, -1)})
	b := interval.Bounds{Value: geom.Empty, Slope: geom.Empty, Bend: geom.Empty}
	for i, q := range points[1:] {
		p := points[i]
		for _, s := range [...]sample{p, q} {
			if b.May |= interval.Constant(s.V).May; geom.Finite(s.V) {
				b.Value, b.Slope = b.Value.Union(geom.Only(s.V)), b.Slope.Union(geom.Only(s.D))
			}
		}
		if width := q.x - p.x; geom.Finite(p.V+q.V+width) && width > blur*max(1, math.Abs(p.x)) {
			mean, skew := (q.D-p.D)/width, max(math.Abs((q.V-p.V)/width-(p.D+q.D)/2)-margin*(p.Noise+q.Noise)/width, 0)
			b.Bend = b.Bend.Union(geom.Span{Lo: mean - 8*skew/width, Hi: mean + 8*skew/width})
			b.Slope = b.Slope.Union(geom.Between(p.D, q.D).Add(geom.Span{Lo: -2 * skew, Hi: 2 * skew}))
			if p.D*q.D < 0 {
				b.Value = b.Value.Union(geom.Between(p.V+p.D*width/2, q.V-q.D*width/2))
			}
		}
	}
	switch {
	case b.Value.IsEmpty():
		return interval.Nowhere(b.May)
	case len(widened(x).Among(t.jumps)) > 0:
		b.Slope, b.Bend, b.May = geom.All, geom.All, b.May|interval.Jump
	case b.Bend.IsEmpty() || len(x.Among(t.knots)) > 0:
		b.Bend = geom.All
	}
	return b
}
