package numeric

import (
	"errors"
	"fmt"
	"math"

	"figgen/internal/formula/solve"
)

// Minimum returns the least value of g, and the point nearest 0 that takes it.
func Minimum(g Node) (at, least float64, err error) {
	o, err := examine(g)
	if err != nil {
		return 0, 0, err
	}
	l, err := o.landscape(0)
	if errors.Is(err, errSwings) && (l == nil || l.slopes.Contains(0)) {
		return 0, 0, err
	}
	best := low{value: math.Inf(-1)}
	if err == nil && l.slopes.Contains(0) {
		best = l.lowest(0)
	}
	if !finite(best.value) {
		return 0, 0, errors.New("the function has no minimum: it is unbounded below")
	}
	takes := func(y float64) bool { return finite(y) && o.Eval(y) <= best.value+margin*best.noise }
	if at = best.nearest(); !takes(at) {
		// A level stretch that is open at its end has minimisers as near to that as need be.
		for _, y := range [...]float64{at + agreement*max(1, math.Abs(at)), at - agreement*max(1, math.Abs(at))} {
			if takes(y) && o.at(y).Right == 0 {
				return y, o.Eval(y) + 0, nil
			}
		}
		return 0, 0, fmt.Errorf("the function has no minimum: it approaches %.6g as x → %s, but never reaches it", best.value+0, place(at))
	}
	at = o.plainMinimiser(at)
	return at + 0, o.Eval(at) + 0, nil
}

// plainMinimiser moves a minimiser to a short decimal nearby, if the slopes on its two sides bear that out.
func (c *Curve) plainMinimiser(y float64) float64 {
	plain := solve.Plain(y, shortestCell*max(1, math.Abs(y)))
	if a, b := c.at(y), c.at(plain); b.Left <= 0 && 0 <= b.Right && b.Value <= a.Value+a.Noise {
		return plain
	}
	return solve.Plain(y, margin*solve.Roundoff*math.Abs(y))
}

func place(x float64) string {
	switch {
	case finite(x):
		return fmt.Sprintf("%g", x+0)
	case x < 0:
		return "−∞"
	}
	return "+∞"
}
