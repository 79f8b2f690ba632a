package numeric

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/formula/graph"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/tol"
)

// Least is the least value of a function, and the point nearest 0 that takes it.
type Least struct {
	At, Value float64
	Doubt     float64 // about how far At may be off, or 0 if it has the stated accuracy
	Work      float64 // the operations that it took
}

// Minimum minimises g over its whole domain.
func Minimum(g *graph.Node) (Least, error) {
	p := counting(g)
	c, err := p.analyseLine()
	if err != nil {
		return Least{}, err
	}
	o, err := c.examined(g)
	if err != nil {
		return Least{}, err
	}
	l, err := o.landscape(0)
	if errors.Is(err, errSwings) && (l == nil || l.slopes.Contains(0)) {
		return Least{}, err
	}
	best := low{value: math.Inf(-1)}
	if err == nil && l.slopes.Contains(0) {
		best = l.lowest(0)
	}
	if !geom.Finite(best.value) {
		return Least{}, errors.New("the function has no minimum: it is unbounded below")
	}
	takes := func(y float64) bool { return geom.Finite(y) && o.Eval(y) <= best.value+margin*best.noise }
	at := best.nearest()
	if !takes(at) {
		// A level stretch that is open at its end has minimisers as near to that as need be.
		for _, y := range [...]float64{at + tol.Search*max(1, math.Abs(at)), at - tol.Search*max(1, math.Abs(at))} {
			if takes(y) && o.at(y).Right == 0 {
				return Least{At: y, Value: o.Eval(y) + 0, Work: *p.work}, nil
			}
		}
		return Least{}, fmt.Errorf("the function has no minimum: it approaches %.6g as x → %s, but never reaches it", best.value+0, place(at))
	}
	at = o.plainMinimiser(at)
	doubt := o.minimiserDoubt(at)
	return Least{at + 0, c.Eval(at) + 0, doubt, *p.work}, nil
}

// plainMinimiser moves a minimiser to a short decimal nearby, if the slopes on its two sides bear that out.
func (c *Curve) plainMinimiser(y float64) float64 {
	plain := solve.Plain(y, shortestCell*max(1, math.Abs(y)))
	if a, b := c.at(y), c.at(plain); b.Left <= 0 && 0 <= b.Right && b.Value <= a.Value+a.Noise {
		return plain
	}
	return solve.Plain(y, margin*tol.Roundoff*math.Abs(y))
}

// minimiserDoubt returns how far from the minimiser y, towards 0, the slopes are only the rounding of terms that cancel.
func (c *Curve) minimiserDoubt(y float64) float64 {
	const growth = 1.5 // of a true slope, at least, when the distance doubles
	if _, isKnot := slices.BinarySearch(c.xs, y); isKnot {
		return 0
	}
	scale, dir, noise := max(1, math.Abs(y)), -math.Copysign(1, y), c.at(y).Noise
	climb := func(d float64) float64 { return dir * c.at(y+dir*d).Right }
	isSound := func(d float64) bool {
		for k := 1.0; k < 8 && climb(d) <= noise/scale; k *= 2 {
			if !(0 < climb(k*d) && growth*climb(k*d) < climb(2*k*d)) {
				return false
			}
		}
		return true
	}
	doubt := 0.0
	for d := tol.Promised * scale; d < math.Abs(y) && !isSound(d); d *= 2 {
		doubt = 2 * d
	}
	return doubt
}

func place(x float64) string {
	switch {
	case geom.Finite(x):
		return fmt.Sprintf("%g", x+0)
	case x < 0:
		return "−∞"
	}
	return "+∞"
}
