package numeric

import (
	"cmp"
	"math"

	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
)

const (
	// patchError is the error allowed to the slopes of a patch, relative to max(1, |slope|).
	patchError = 3e-7
	// patchHalvings is how often the distance to a knot is halved in search of cancellation.
	patchHalvings = 40
	// swelling is the growth of the noise, as that distance halves, that shows cancellation.
	swelling = 1.5
)

// patch stands for a formula on one side of a knot where it cancels to nothing,
// as (exp(x) − 1)/x does at 0. Its slope is the cubic through the formula's
// slopes at 1 to 4 steps from the knot.
type patch struct {
	step         float64    // negative on the left
	value, noise float64    // of the formula, one step from the knot
	differences  [4]float64 // forward, of its slopes
}

// patchAt returns the patch for the side of x on which the formula holds as far
// as x + reach. It is nil if the formula does not cancel there, or is not smooth.
func (p program) patchAt(x, reach float64) *patch {
	probe := func(h float64) jet.Jet { return p.Plain(x + h) }
	step := math.Copysign(math.Ldexp(1, math.Ilogb(reach/5)), reach)
	first := probe(step)
	for range patchHalvings {
		next := probe(step / 2)
		if next.Noise > swelling*first.Noise && next.Noise > tol.Search*math.Abs(step)*max(1, math.Abs(next.D)) {
			if fitted, doubt := p.fit(x, step); doubt <= patchError*max(1, math.Abs(first.D)) {
				return fitted
			}
			return nil
		}
		step, first = step/2, next
	}
	return nil
}

// fit returns the patch at x that has a given step, and about how far its slopes are off.
func (p program) fit(x, step float64) (*patch, float64) {
	first := p.Plain(x + step)
	d := [5]float64{first.D}
	for i := 1; i < len(d); i++ {
		d[i] = p.Plain(x + float64(i+1)*step).D
	}
	for order := 1; order < len(d); order++ {
		for i := len(d) - 1; i >= order; i-- {
			d[i] -= d[i-1]
		}
	}
	return &patch{step, first.V, first.Noise + math.Abs(d[4]*step), [4]float64(d[:4])}, math.Abs(d[4])
}

// covers reports whether the patch, which may be nil, holds at an offset from its knot.
func (p *patch) covers(offset float64) bool {
	return p != nil && offset/p.step >= 0 && offset/p.step < 1
}

// at evaluates Newton's formula for the slope, and its integral.
func (p *patch) at(offset float64) epssub.Jet {
	t, d := offset/p.step-1, p.differences
	slope := d[0] + t*(d[1]+(t-1)/2*(d[2]+(t-2)/3*d[3]))
	mean := d[0] + t*(d[1]/2+d[2]*(t/6-0.25)+d[3]*(t-2)*(t-2)/24)
	return epssub.Jet{Value: p.value + t*p.step*mean, Left: slope, Right: slope, Noise: margin * p.noise}
}

// bend returns the derivative of the slope.
func (p *patch) bend(offset float64) float64 {
	t, d := offset/p.step-1, p.differences
	return (d[1] + d[2]*(t-0.5) + d[3]*(t*t/2-t+1.0/3)) / p.step
}

// patchedBend returns f″ on the side dir of x, at or near a knot where the formula has no value. There f″
// cancels long before f does, as for sin(x)/x, so it is that of the widest patch that is smooth.
func (c *Curve) patchedBend(x, dir float64) (float64, bool) {
	const widest, narrowest = 1.0 / 64, 1.0 / 8192
	knots := geom.Span{Lo: x - widest, Hi: x + widest}.Among(c.xs)
	if len(knots) != 1 || !math.IsNaN(c.formula.Plain(knots[0]).V) {
		return 0, false
	}
	offset := x - knots[0]
	for step := math.Copysign(widest, cmp.Or(offset, dir)); math.Abs(step) > max(narrowest, math.Abs(offset)); step /= 2 {
		if p, doubt := c.formula.fit(knots[0], step); doubt <= patchError*math.Abs(step)*max(1, math.Abs(p.bend(offset))) {
			return p.bend(offset), true
		}
	}
	return 0, false
}

// limit returns the value at the knot and the rate of change away from it, as short decimals if they may be.
func (p *patch) limit() jet.Jet {
	j := p.at(0)
	rate := solve.Plain(j.Right, j.Noise/math.Abs(p.step))
	return jet.Jet{V: solve.Plain(j.Value, j.Noise), D: math.Copysign(1, p.step) * rate, Noise: j.Noise}
}
