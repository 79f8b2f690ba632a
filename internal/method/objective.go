package method

import (
	"errors"
	"math"
	"slices"
	"sync"

	"figgen/internal/formula/extrema"
	"figgen/internal/formula/function"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// Objective is what the progress of a run is measured by.
type Objective interface {
	// Eval returns f(x), which is +∞ outside the domain.
	Eval(x geom.Point) float64
	// Least returns the infimum of f, which may be −∞. It is NaN if it cannot be found.
	Least() float64
	// Minimiser returns the minimiser of f that is nearest to x, if one is known.
	Minimiser(x geom.Point) (geom.Point, bool)
}

// F is f, convex or not, or nil in a scene that has none. The methods share it, and with it min f.
var F = quantity.Derive(func(v quantity.Values) Objective {
	switch g := quantity.IfAny.In(v); {
	case g == nil:
		return nil
	case g.Meets(quantity.NeedConvex):
		return newConvex(g)
	default:
		return &nonconvex{g, sync.OnceValues(func() (float64, []geom.Point) { return globalMinimum(g) })}
	}
}, quantity.IfAny)

// nonconvex is an objective that may have several wells.
type nonconvex struct {
	*quantity.Func
	minimum func() (least float64, at []geom.Point)
}

func (f *nonconvex) Eval(x geom.Point) float64 {
	if f.Plane != nil {
		return f.Plane.Eval(x.X, x.Y)
	}
	return f.Curve.Eval(x.X)
}

func (f *nonconvex) Least() float64 {
	least, _ := f.minimum()
	return least
}

func (f *nonconvex) Minimiser(x geom.Point) (geom.Point, bool) {
	_, all := f.minimum()
	if all == nil {
		return x, false
	}
	return slices.MinFunc(all, func(p, q geom.Point) int { return int(math.Copysign(1, p.Distance(x)-q.Distance(x))) }), true
}

// globalMinimum returns min f and argmin f, and in the plane the bottoms of the other wells that are as deep.
func globalMinimum(g *quantity.Func) (least float64, at []geom.Point) {
	m, err := function.Least(g.Value)
	switch {
	case errors.Is(err, function.ErrUnbounded):
		return math.Inf(-1), nil
	case err != nil:
		return math.NaN(), nil
	case g.Plane == nil:
		return m.Value, []geom.Point{m.At}
	}
	at = append(at, m.At)
	for _, c := range extrema.Local(g.Plane) {
		if c.Kind == extrema.Minimum && c.Value <= m.Value+tol.Search*max(1, math.Abs(m.Value)) && c.At.Distance(m.At) > math.Sqrt(tol.Promised)*max(1, m.At.Norm()) {
			at = append(at, c.At)
		}
	}
	return m.Value, at
}
