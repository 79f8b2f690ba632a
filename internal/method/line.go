package method

import (
	"math"
	"sort"
	"sync"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/method/model"
	"figgen/pkg/epssub"
)

// OnLine returns the Problem of a convex function of one variable.
func OnLine(f epssub.Function) Problem {
	l := &line{f: f}
	l.minimisers = sync.OnceValue(func() epssub.Interval { return f.Conjugate().Support(0, 0).Interval })
	l.least = sync.OnceValue(func() float64 {
		if x, ok := l.Minimiser(geom.Point{}); ok {
			return l.Eval(x)
		}
		return 0 - f.Conjugate().Eval(0)
	})
	return l
}

type line struct {
	f          epssub.Function
	minimisers func() epssub.Interval // ∂f*(0)
	least      func() float64
}

func (l *line) Variables() int            { return 1 }
func (l *line) Eval(x geom.Point) float64 { return l.f.Eval(x.X) }
func (l *line) Least() float64            { return l.least() }

func (l *line) Shortest(x geom.Point, eps float64) (geom.Point, bool) {
	slopes := l.f.Support(x.X, eps).Interval
	s := geom.Point{X: slopes.Project(0)}
	return s, !slopes.IsEmpty() && s.IsFinite()
}

func (l *line) Minimiser(x geom.Point) (geom.Point, bool) {
	set := l.minimisers()
	y := geom.Point{X: set.Project(x.X)}
	return y, !set.IsEmpty() && y.IsFinite()
}

// Search needs no direction, as all those in which f falls lead to its minimisers.
func (l *line) Search(x, _ geom.Point) (geom.Point, bool) { return l.Minimiser(x) }

// Prox finds the y with (x − y)/t ∈ ∂f(y).
func (l *line) Prox(x geom.Point, t float64) geom.Point {
	domain := l.f.Domain()
	search := solve.Search{Lo: domain.Lower, Hi: domain.Upper, Knots: l.f.Breakpoints(), From: domain.Project(x.X)}
	inside := domain.Project(0) // f is finite there, or it is an end
	near, far := search.Zero(func(y float64) float64 {
		slopes := l.f.Support(y, 0).Interval
		switch {
		case !slopes.IsEmpty():
			return min(max(0, t*slopes.Lower+(y-x.X)), t*slopes.Upper+(y-x.X))
		case y == domain.Lower || y < inside && y != domain.Upper: // f is vertical there, or overflows
			return math.Inf(-1)
		}
		return math.Inf(1)
	})
	if l.f.Support(near, 0).IsEmpty() {
		return geom.Point{X: far}
	}
	return geom.Point{X: near}
}

// Project also puts a point that is within rounding of a kink on it.
func (l *line) Project(x geom.Point) geom.Point {
	y, knots := l.f.Domain().Project(x.X), l.f.Breakpoints()
	slack := 4 * rounding * math.Abs(y)
	if i := sort.SearchFloat64s(knots, y-slack); i < len(knots) && knots[i] <= y+slack {
		y = knots[i]
	}
	return geom.Point{X: y}
}

func (l *line) Kink(points []geom.Point) (geom.Point, bool) {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		lo, hi = min(lo, p.X), max(hi, p.X)
	}
	for _, x := range l.f.Breakpoints() {
		if slopes := l.f.Support(x, 0).Interval; lo <= x && x <= hi && isKink(l, geom.Point{X: x}, geom.Point{X: 1}, slopes.Lower, slopes.Upper) {
			return geom.Point{X: x}, true
		}
	}
	return geom.Point{}, false
}

func (l *line) Constraints() (model.Set, string) {
	domain := l.f.Domain()
	return model.Set{Box: model.Box{Lo: geom.Point{X: domain.Lower}, Hi: geom.Point{X: domain.Upper}}}, ""
}
