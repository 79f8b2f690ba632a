package epssub

import (
	"math"
	"sort"

	"figgen/internal/formula/solve"
	"figgen/internal/tol"
	"figgen/pkg/plq"
)

const (
	// touchTolerance is how nearly, relative to ε, the error of a tangent must
	// equal ε. The slope of the chord is stationary there, so its error is the square.
	touchTolerance = 1e-7
	// chordTolerance is the noise allowed in the slope s of a chord, relative to max(1, |s|).
	chordTolerance = 1e-8
	// quadratureBudget is the most panels into which one integral is split.
	quadratureBudget = 1000
)

func (f *oracle) Support(xbar, eps float64) Support {
	none := Support{Interval: plq.Empty(), Left: xbar, Right: xbar}
	if math.IsInf(xbar, 0) || !f.Domain().Contains(xbar) || !(eps >= 0) {
		return none
	}
	at := f.jet(xbar)
	if math.IsInf(at.Value, 0) {
		return none
	}
	lower, left := f.bound(xbar, at, eps, -1)
	upper, right := f.bound(xbar, at, eps, 1)
	if math.IsInf(lower.Value, -1) || math.IsInf(upper.Value, -1) { // a vertical tangent
		return none
	}
	// Rounding may swap bounds that are equal. Adding 0 turns −0 into 0.
	return Support{Interval: Interval{Lower: min(-lower.Value, upper.Value) + 0, Upper: max(-lower.Value, upper.Value) + 0}, Left: left, Right: right}
}

// bound returns the least slope, in the direction dir, of a chord from
// (x̄, f(x̄) − ε) to the graph, and where that chord ends: at the point y whose
// tangent passes ε below f(x̄).
func (f *oracle) bound(xbar float64, at Jet, eps, dir float64) (slope solve.Term, touch float64) {
	_, ahead := at.along(dir)
	if eps == 0 || math.IsInf(ahead, 1) {
		return solve.Term{Value: ahead}, xbar
	}
	tail := f.tails()[int(dir+1)/2]
	if math.IsInf(eps, 1) || tail.clears(dir*xbar, at, eps) {
		return solve.Term{Value: tail.slope}, dir * math.Inf(1)
	}
	if math.IsInf(ahead, -1) && at.Noise <= solve.RootNoise*max(1, math.Abs(xbar)) { // x̄ is taken to be the end itself
		at.Noise = tol.Roundoff * math.Abs(at.Value)
	}
	var tried, chord, noise float64 // the point tried last, and the slope of the chord to it
	excess := func(y float64) float64 {
		if tried = y; y == xbar {
			chord, noise = math.Inf(1), math.Inf(1)
			return -dir * math.Sqrt(eps)
		}
		j, run := f.jet(y), math.Abs(y-xbar)
		rise, doubt := f.rise(xbar, at, y, j)
		if chord, noise = (rise+eps)/run, doubt/run; rise > solve.Far {
			return dir * math.Inf(1)
		}
		behind, ahead := j.along(dir)
		miss := min(max(eps, behind*run-rise), ahead*run-rise)
		if lost := min(doubt, j.Noise); run > max(1, math.Abs(xbar)) && lost > solve.Significance*(eps+at.Noise) {
			miss = max(miss, lost) // So far out the error may be anything, and no chord further on is measurably lower.
		}
		if math.Abs(miss-eps) <= touchTolerance*eps {
			return 0
		}
		// The error of a tangent grows like (y − x̄)², so its root is nearly linear.
		return dir * (math.Sqrt(max(miss, 0)) - math.Sqrt(eps))
	}
	near, far := searchFrom(f, xbar).Zero(excess)
	if tried != near {
		excess(near)
	}
	slope = solve.Term{Value: chord, Noise: noise}
	if far != near {
		_, least := f.jet(near).along(dir)
		most, _ := f.jet(far).along(dir)
		excess(far)
		slope = solve.Term{Value: min(max(min(slope.Value, chord), least), most), Noise: min(slope.Noise, noise)}
	}
	width := min(1, f.Domain().Upper-f.Domain().Lower)
	reach := cuspReach * max(math.Abs(xbar), width)
	if math.IsInf(ahead, -1) && math.Abs(near-xbar) < reach && slope.Noise > chordTolerance*math.Abs(slope.Value) {
		// On a short domain far from 0 the later terms matter sooner, so the fit is also tried nearer.
		for h := reach; h >= math.Sqrt(reach*cuspReach*width); h /= 2 {
			if fitted := f.cusp(xbar, eps, dir, h); fitted.Noise/math.Abs(fitted.Value) < slope.Noise/math.Abs(slope.Value) {
				slope = fitted
			}
		}
	}
	if tail.reached(slope.Value) {
		return solve.Term{Value: tail.slope}, dir * math.Inf(1)
	}
	return slope, near
}

// rise returns f(y) − f(x) and its error. Where the difference of the values would
// be mostly rounding, as under a large constant or a tiny ε, it integrates f′ instead.
func (f *oracle) rise(x float64, atX Jet, y float64, atY Jet) (rise, doubt float64) {
	if y < x {
		rise, doubt = f.rise(y, atY, x, atX)
		return -rise, doubt
	}
	rise, doubt = atY.Value-atX.Value, atX.Noise+atY.Noise
	tolerance := chordTolerance * (y - x) * max(1, min(math.Abs(atX.Right), math.Abs(atY.Left)), math.Abs(rise)/(y-x))
	floor := tolerance + jitter(x, atX.Right) + jitter(y, atY.Left)
	if !(doubt > floor) {
		return rise, doubt
	}
	q := quadrature{f: f, tolerance: tolerance / 10, budget: quadratureBudget}
	knots, sum := f.Breakpoints(), 0.0
	for i := sort.SearchFloat64s(knots, math.Nextafter(x, y)); x < y && q.budget > 0; i++ {
		end, atEnd := y, atY
		if i < len(knots) && knots[i] < y {
			end, atEnd = knots[i], f.jet(knots[i])
		}
		sum += q.simpson(x, end, atX.Right, f.jet(x/2+end/2).Right, atEnd.Left)
		x, atX = end, atEnd
	}
	if q.budget <= 0 || math.IsNaN(sum) || math.IsInf(sum, 0) {
		return rise, doubt
	}
	return sum, floor
}

// jitter is the noise that comes from rounding x itself, which an integral would suffer too.
func jitter(x, slope float64) float64 {
	if x == 0 {
		return 0
	}
	return slopeRounding * math.Abs(x*slope)
}

// quadrature integrates the derivative of f by the adaptive Simpson rule.
type quadrature struct {
	f         *oracle
	tolerance float64
	budget    int
}

// simpson integrates from a to b, given the slopes at a, the middle and b.
func (q *quadrature) simpson(a, b, sa, sm, sb float64) float64 {
	m := a/2 + b/2
	sl, sr := q.f.jet(a/2+m/2).Right, q.f.jet(m/2+b/2).Left
	coarse := (b - a) / 6 * (finiteOr(sa, sl) + 4*sm + finiteOr(sb, sr))
	fine := (b - a) / 12 * (finiteOr(sa, sl) + 4*sl + 2*sm + 4*sr + finiteOr(sb, sr))
	if q.budget--; q.budget <= 0 || !(math.Abs(fine-coarse) > q.tolerance) {
		return fine + (fine-coarse)/15
	}
	return q.simpson(a, m, sa, sl, sm) + q.simpson(m, b, sm, sr, sb)
}

func finiteOr(x, otherwise float64) float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return otherwise
	}
	return x
}
