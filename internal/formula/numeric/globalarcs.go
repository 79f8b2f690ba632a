package numeric

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// tilt is what is added to g(y) before it is minimised: k·(y − z)²/2 for a Moreau
// envelope, and −z·y for a conjugate, which has k = 0. Either way the minimiser rises with z.
type tilt float64

func (k tilt) at(y, z float64) (value, slope float64) {
	if k == 0 {
		return -z * y, -z
	}
	slope = float64(k) * (y - z)
	return slope * (y - z) / 2, slope
}

// low is the least value of the tilted g on some set, and the range of y that
// takes it. That is infinite if the value is only approached.
type low struct {
	plq.Interval
	value, noise float64
	unsure       bool // the search was cut short, so any point within the noise may be the minimiser
}

var noLow = low{Interval: plq.Empty(), value: math.Inf(1)}

// nearest returns the minimiser nearest 0.
func (a low) nearest() float64 { return a.Project(0) }

// or returns the lower of the two. Of equals it takes the one nearest 0, and then the positive one.
func (a low) or(b low) low {
	if gap := a.value - b.value; !(math.Abs(gap) <= a.noise+b.noise) || !geom.Finite(gap) {
		if gap > 0 {
			return b
		}
		return a
	}
	x, y := a.nearest(), b.nearest()
	if further := math.Abs(x) - math.Abs(y); further > tol.Search*math.Abs(y) || further >= -tol.Search*math.Abs(x) && y > x && geom.Finite(y) {
		return b
	}
	return a
}

// arc is g on an interval, or at a point, where the tilted g is convex.
type arc struct {
	epssub.Oracle
	tilt      tilt
	conjugate epssub.Oracle // if the tilt is 0
}

func (c *Curve) arc(lo, hi float64, k tilt) arc {
	a := arc{tilt: k, Oracle: epssub.Oracle{
		Domain:      plq.Interval{Lower: lo, Upper: hi},
		Breakpoints: c.xs[sort.SearchFloat64s(c.xs, lo):sort.SearchFloat64s(c.xs, math.Nextafter(hi, math.Inf(1)))],
		At:          c.between(lo, hi),
	}}
	if k == 0 {
		a.conjugate = c.levelled(conjugateOf(a.Oracle))
	}
	return a
}

// levelled mends a conjugate at 0, if that is the slope of an asymptote. Its value
// there is a limit, which 1/log(x) is still far from at the largest float. But a
// jet has an exponent of its own, so the formula can be asked much further out.
func (c *Curve) levelled(star epssub.Oracle) epssub.Oracle {
	if star.Domain.Lower != 0 && star.Domain.Upper != 0 {
		return star
	}
	at, j := star.At, star.At(0)
	if !geom.Finite(j.Value) || j.Left != j.Right || geom.Finite(j.Left) || j.Noise <= jet.Sound*max(1, math.Abs(j.Value)) {
		return star
	}
	dir := math.Copysign(1, j.Left)
	far := c.formula.At(jet.Jet{V: dir, Scale: solve.Far}).Scaled(0)
	if !far.IsSound() || math.Abs(far.V+j.Value) > margin*j.Noise {
		return star
	}
	j.Noise = far.Noise + tol.Roundoff*j.Noise
	j.Value = 0 - solve.Plain(far.V, j.Noise)
	star.At = func(s float64) epssub.Jet {
		if s == 0 {
			return j
		}
		return at(s)
	}
	return star
}

// between returns the closure of f from lo to hi, without regard to what lies outside.
func (c *Curve) between(lo, hi float64) func(float64) epssub.Jet {
	return func(y float64) (j epssub.Jet) {
		switch {
		case lo == hi:
			j = c.at(y)
			j.Left, j.Right = math.Inf(-1), math.Inf(1)
		case y <= lo:
			j = c.leaving(lo, 1)
			j.Left = math.Inf(-1)
		case y >= hi:
			j = c.leaving(hi, -1)
			j.Right = math.Inf(1)
		default:
			j = c.at(y)
		}
		// A fall that is vertical, but too slight for the bounds to see, would hold a search at y.
		if step := shortestCell * max(1, math.Abs(y)); geom.Finite(j.Value) {
			if math.IsInf(j.Left, -1) && y-step > lo {
				j.Left = c.at(y - step).Left
			}
			if math.IsInf(j.Right, 1) && y+step < hi {
				j.Right = c.at(y + step).Right
			}
		}
		return j
	}
}

// function returns the Function of an oracle whose domain is known not to be empty.
func function(o epssub.Oracle) epssub.Function {
	f, _ := epssub.FromOracle(o)
	return f
}

func conjugateOf(o epssub.Oracle) epssub.Oracle { return epssub.OracleOf(function(o).Conjugate()) }

func (a *arc) lowest(z float64) low {
	if a.tilt == 0 {
		j := a.conjugate.At(a.conjugate.Domain.Project(z))
		return low{Interval: plq.Interval{Lower: j.Left, Upper: j.Right}, value: -j.Value, noise: j.Noise}
	}
	return a.tilt.descend(a.Oracle, z)
}

// descend finds the least value of a tilted g that is convex on the domain of o.
func (k tilt) descend(o epssub.Oracle, z float64) low {
	search := solve.Search{Lo: o.Domain.Lower, Hi: o.Domain.Upper, Knots: o.Breakpoints, From: o.Domain.Project(z)}
	near, far := search.Zero(func(y float64) float64 {
		j := o.At(y)
		_, slope := k.at(y, z)
		return min(max(0, j.Left+slope), j.Right+slope)
	})
	best := k.lowAt(near, z, o.At(near))
	if far != near {
		if other := k.lowAt(far, z, o.At(far)); other.value < best.value {
			return other
		}
	}
	return best
}

// lowAt returns the tilted g at y, where g is j.
func (k tilt) lowAt(y, z float64, j epssub.Jet) low {
	added, _ := k.at(y, z)
	return low{Interval: plq.Interval{Lower: y, Upper: y}, value: j.Value + added, noise: j.Noise + margin*tol.Roundoff*math.Abs(added)}
}

// merged joins the neighbouring cells that bend alike, unless g jumps or has a concave kink between them.
func (c *Curve) merged(cells []bentCell) []bentCell {
	var runs []bentCell
	for _, next := range cells {
		if n := len(runs) - 1; n >= 0 && runs[n].Hi == next.Lo && runs[n].bending == next.bending && c.continues(next) {
			runs[n].Hi = next.Hi
		} else {
			runs = append(runs, next)
		}
	}
	return runs
}

// continues reports whether a run may go on through the left end of a cell.
func (c *Curve) continues(next bentCell) bool {
	i, isKnot := slices.BinarySearch(c.xs, next.Lo)
	if !isKnot {
		return true
	}
	k := &c.knots[i]
	return next.bending == upwards && geom.Finite(k.Value) &&
		max(math.Abs(k.limits[0]-k.Value), math.Abs(k.limits[1]-k.Value)) <= margin*k.Noise &&
		k.Left-k.Right <= margin*tol.Roundoff*min(math.Abs(k.Left), solve.Far)
}

// arcs returns, in order, the runs that bend upwards and the breakpoints that they leave out.
func (c *Curve) arcs(runs []bentCell, k tilt) []arc {
	var arcs []arc
	covered := make([]bool, len(c.xs))
	for _, r := range runs {
		if r.bending != upwards && r.bending != unproved {
			continue
		}
		a := c.arc(endless(r.Lo), endless(r.Hi), k)
		for i, x := range a.Breakpoints {
			i += sort.SearchFloat64s(c.xs, r.Lo)
			covered[i] = covered[i] || a.At(x).Value <= c.knots[i].Value+margin*c.knots[i].Noise
		}
		arcs = append(arcs, a)
	}
	for i, x := range c.xs {
		// The limit from a side that bends downwards may be below a value that is not closed up.
		j := c.knots[i].Jet
		j.Value, j.Left, j.Right = min(j.Value, c.knots[i].limits[0], c.knots[i].limits[1]), math.Inf(-1), math.Inf(1)
		if geom.Finite(j.Value) && (!covered[i] || j.Value < c.knots[i].Value) {
			a := arc{tilt: k, Oracle: epssub.Oracle{Domain: plq.Interval{Lower: x, Upper: x}, At: func(float64) epssub.Jet { return j }}}
			a.conjugate = conjugateOf(a.Oracle)
			arcs = append(arcs, a)
		}
	}
	slices.SortFunc(arcs, func(a, b arc) int {
		return cmp.Or(cmp.Compare(a.Domain.Lower, b.Domain.Lower), cmp.Compare(a.Domain.Upper, b.Domain.Upper))
	})
	return arcs
}

// endless turns the outermost end of a cell into an infinite one.
func endless(y float64) float64 {
	if math.Abs(y) == farthest {
		return y * math.Inf(1)
	}
	return y
}

// growth returns the lower limit of (g + k·y²/2)/|y| as y goes out along a run in the direction dir.
func (c *Curve) growth(r bentCell, k, dir float64) float64 {
	if r.bending == bothWays {
		return c.swingingGrowth(k, dir)
	}
	sign, g := 1.0, c.between(endless(r.Lo), endless(r.Hi))
	if r.bending == downwards {
		sign = -1
	}
	slopes := conjugateOf(epssub.Oracle{
		Domain:      plq.Interval{Lower: endless(r.Lo), Upper: endless(r.Hi)},
		Breakpoints: c.xs,
		At: func(y float64) epssub.Jet {
			j, spring := g(y), k*y*y/2
			j.Value, j.Left, j.Right = sign*(j.Value+spring), sign*(j.Left+k*y), sign*(j.Right+k*y)
			j.Noise += tol.Roundoff * spring
			return j
		},
	}).Domain
	if dir < 0 {
		return -sign * slopes.Lower
	}
	return sign * slopes.Upper
}

// swingingGrowth is growth from the lower bounds of g at two vast distances, or NaN.
func (c *Curve) swingingGrowth(k, dir float64) float64 {
	ratio := func(y float64) float64 {
		r := geom.Between(dir*y, dir*y*(1-sameSlope))
		return c.Bounds(r.Lo, r.Hi).Value.Lo/y + k*y/2
	}
	near, far := ratio(math.Sqrt(farthest)), ratio(farthest)
	switch {
	case math.IsInf(far, -1): // the bounds tell nothing
		return math.NaN()
	case !geom.Finite(far) || math.Abs(far) > 1.5*math.Abs(near):
		return math.Copysign(math.Inf(1), far)
	case math.Abs(near) > 1.5*math.Abs(far):
		return 0
	}
	return solve.Plain(far, margin*sameSlope*math.Abs(far))
}
