package numeric

import (
	"errors"
	"math"
	"slices"
	"sort"
	"sync"

	"figgen/internal/formula/jet"
	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// conjugate describes g*, for a landscape with no curvature in its tilt.
func (l *landscape) conjugate() epssub.Oracle {
	return epssub.Oracle{Domain: l.slopes, Breakpoints: l.knots(), At: func(s float64) epssub.Jet {
		best, span := l.extremes(s)
		return epssub.Jet{Value: 0 - best.value, Left: span.Lower, Right: span.Upper, Noise: best.noise}
	}}
}

// contact is a stretch on which g touches its hull, which arrives and leaves with the given slopes.
type contact struct {
	plq.Interval
	arc    *arc
	slopes plq.Interval
}

// hull is the closed convex hull of g: its contacts, with straight bridges between and beyond them.
type hull struct {
	epssub.Oracle
	contacts []contact
}

func (l *landscape) hull() (*hull, error) {
	h := &hull{Oracle: epssub.Oracle{Domain: l.g.domain}}
	if s := l.slopes.Lower; s == l.slopes.Upper {
		best := l.lowest(s)
		if !geom.Finite(best.value) {
			return nil, errNothingBelow
		}
		h.At = func(x float64) epssub.Jet {
			return epssub.Jet{Value: best.value + s*x, Left: s, Right: s, Noise: best.noise + jet.Number(s*x).Noise}
		}
		return h, nil
	}
	for i, at := range l.leads {
		a := &l.arcs[at.arc]
		c := contact{a.Domain, a, plq.Interval{Lower: at.from, Upper: l.slopes.Upper}}
		if i+1 < len(l.leads) {
			c.slopes.Upper = l.leads[i+1].from
		}
		if geom.Finite(c.slopes.Lower) {
			c.Lower = a.lowest(c.slopes.Lower).Lower
		}
		if geom.Finite(c.slopes.Upper) {
			c.Upper = max(c.Lower, a.lowest(c.slopes.Upper).Upper)
		}
		if !geom.Finite(c.Project(0)) { // the arc only approaches the last bridge
			continue
		}
		h.contacts = append(h.contacts, c)
		for _, x := range slices.Concat([]float64{c.Lower}, a.Breakpoints, []float64{c.Upper}) {
			if c.Contains(x) && geom.Finite(x) {
				h.Breakpoints = append(h.Breakpoints, x)
			}
		}
	}
	h.At = h.at
	h.Breakpoints = l.confirmed(h.Breakpoints, func(x float64) bool { return l.trusts(h.at(x).Left) })
	if l.swings != nil || len(h.contacts) == 0 {
		h.At = func(x float64) epssub.Jet {
			if len(h.contacts) > 0 {
				if j := h.at(x); geom.Finite(j.Left+j.Right) && l.trusts(j.Left) && (j.Left == j.Right || l.trusts(j.Right)) {
					return j
				}
			}
			return l.biconjugate(x)
		}
	}
	return h, nil
}

// biconjugate returns the hull at x as the highest of the lines below g.
func (l *landscape) biconjugate(x float64) epssub.Jet {
	if x == l.g.domain.Lower || x == l.g.domain.Upper {
		return l.g.at(x)
	}
	search := solve.Search{Lo: l.slopes.Lower, Hi: l.slopes.Upper, From: l.slopes.Project(0)}
	if s := l.g.formula.Plain(x).D; geom.Finite(s) {
		search.From = l.slopes.Project(s)
	}
	hull := epssub.Jet{Value: math.Inf(-1)}
	search.Zero(func(s float64) float64 {
		best, span := l.extremes(s)
		line := epssub.Jet{Value: best.value + s*x, Left: s, Right: s, Noise: best.noise + jet.Number(s*x).Noise}
		if line.Value >= hull.Value-line.Noise {
			hull = line
		}
		miss := span.Project(x) - x
		if math.Abs(miss) <= shortestCell*math.Abs(x) {
			return 0
		}
		return miss
	})
	return hull
}

// near returns the contact that holds x, or else the nearest.
func (h *hull) near(x float64) *contact {
	i := sort.Search(len(h.contacts), func(i int) bool { return h.contacts[i].Upper >= x })
	if i == len(h.contacts) || i > 0 && x-h.contacts[i-1].Upper < h.contacts[i].Lower-x {
		i--
	}
	return &h.contacts[i]
}

func (h *hull) at(x float64) epssub.Jet { return h.near(x).at(x) }

// at returns the hull on the contact, or on a bridge from it.
func (c *contact) at(x float64) epssub.Jet {
	y := c.Project(x)
	j := c.arc.At(y)
	j.Left, j.Right = c.slopes.Project(j.Left), c.slopes.Project(j.Right)
	if y == c.Lower {
		j.Left = c.slopes.Lower
	}
	if y == c.Upper {
		j.Right = c.slopes.Upper
	}
	switch {
	case x < y:
		j.Right = j.Left
	case x > y:
		j.Left = j.Right
	default:
		return j
	}
	rise := j.Left * (x - y)
	j.Value, j.Noise = j.Value+rise, margin*(j.Noise+jet.Number(rise).Noise)
	return j
}

// nonconvex is a function with its hull h. It has ∂εf(x̄) = ∂δh(x̄), where δ = ε − (f(x̄) − h(x̄)).
type nonconvex struct {
	*Curve
	hull      *hull           // nil if no line lies below f
	convex    epssub.Function // the hull
	conjugate func() epssub.Function
}

// Nonconvex is Convex for any curve, by Algorithm 1 of the paper. ∂εf(x̄) is empty
// where f is more than ε above its hull, and everywhere if no line lies below f.
func (c *Curve) Nonconvex() (epssub.Function, error) {
	f, err := c.nonconvex()
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (c *Curve) nonconvex() (*nonconvex, error) {
	if err := c.Proper(); err != nil {
		return nil, err
	}
	f := &nonconvex{Curve: c}
	l, err := newLandscape(c, 0, false)
	if err == nil {
		f.hull, err = l.hull()
	}
	switch {
	case errors.Is(err, errNothingBelow): // f has the conjugate of any such function
		f.convex, err = epssub.FromNonconvex(plq.Quadratic(-1, 0, 0))
		f.conjugate = f.convex.Conjugate
	case err == nil:
		f.convex = function(f.hull.Oracle)
		f.conjugate = sync.OnceValue(func() epssub.Function { return dual{function(l.conjugate()), f.convex} })
	}
	return f, err
}

// dual is the conjugate of a function whose hull is known.
type dual struct {
	epssub.Function
	hull epssub.Function
}

func (d dual) Conjugate() epssub.Function { return d.hull }

func (f *nonconvex) Conjugate() epssub.Function { return f.conjugate() }

// excess returns the height of f above its hull at x, and that height's rounding error.
func (f *nonconvex) excess(x float64) (height, noise float64) {
	j := f.at(x)
	if f.hull == nil || !geom.Finite(j.Value) || !geom.Finite(x) {
		return math.Inf(1), 0
	}
	h := f.hull.At(x)
	if height, noise = j.Value-h.Value, j.Noise+h.Noise; height <= noise {
		return 0, 0
	}
	return height, noise
}

func (f *nonconvex) Support(xbar, eps float64) epssub.Support {
	excess, noise := f.excess(xbar)
	if !(eps >= excess-noise) || !geom.Finite(excess) {
		return epssub.Support{Interval: plq.Empty(), Left: xbar, Right: xbar}
	}
	if excess == 0 || eps > excess+noise {
		return f.convex.Support(xbar, eps-excess)
	}
	s := f.convex.Support(xbar, 0) // Only the bridge over x̄ is left.
	ends := slices.Concat([]float64{math.Inf(-1)}, f.hull.Breakpoints, []float64{math.Inf(1)})
	i := sort.SearchFloat64s(ends, xbar)
	s.Left, s.Right = ends[i-1], ends[i]
	return s
}

// Uncertainty is that of the hull, for epssub.Uncertainty.
func (f *nonconvex) Uncertainty(xbar, eps float64) float64 {
	excess, _ := f.excess(xbar)
	return epssub.Uncertainty(f.convex, xbar, eps-excess)
}
