package method

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"sync"

	"figgen/internal/formula/solve"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
	"figgen/pkg/epssub"
)

// Convex is a closed convex function of one variable or two. It is safe for concurrent use.
// What only some methods ask of it, such as a prox, is in their files.
type Convex struct {
	*quantity.Func
	least      func() float64
	minimisers func() epssub.Interval // ∂f*(0), with one variable
}

// ConvexF is f, for the methods that need it to be convex.
var ConvexF = quantity.Derive(func(v quantity.Values) *Convex { return F.In(v).(*Convex) }, F, quantity.Convex)

func newConvex(g *quantity.Func) *Convex {
	f := &Convex{Func: g}
	f.minimisers = sync.OnceValue(func() epssub.Interval { return f.Sub.Conjugate().Support(0, 0).Interval })
	f.least = sync.OnceValue(func() float64 {
		if f.Plane != nil {
			_, value, _ := f.Plane.Minimum() // the infimum, if there is no minimum
			return value
		}
		if x, ok := f.Minimiser(geom.Point{}); ok {
			return f.Eval(x)
		}
		return 0 - f.Sub.Conjugate().Eval(0)
	})
	return f
}

// onConvex begins a method that minimises ConvexF. It keeps the run in the domain of f.
func onConvex(begin func(f *Convex, r *Run, v quantity.Values) (rule, error)) func(*Run, quantity.Values) (rule, error) {
	return func(r *Run, v quantity.Values) (rule, error) {
		f, start := ConvexF.In(v), r.Start.X
		if r.Variables != f.Variables() {
			return nil, misfit(f.Variables(), Start, "start must be a number", "start must be a pair, such as [4, 2.5]")
		}
		if r.Objective, r.Start.F = f, f.Eval(start); !geom.Finite(r.Start.F) {
			msg := "the start %s is outside the domain of f"
			if f.isInterior(start) {
				msg = "f overflows at the start %s"
			}
			return nil, &quantity.Fault{At: Start, Msg: fmt.Sprintf(msg, f.written(start)), Hint: "start from a point where f is finite"}
		}
		take, err := begin(f, r, v)
		return func(now State) (Step, error) {
			step, err := take(now)
			if errors.Is(err, Optimum) {
				if _, ok := f.Minimiser(now.X); !ok { // the slope has only underflowed
					return step, NoMinimum
				}
			}
			if err != nil {
				return step, err
			}
			if !step.X.IsFinite() {
				return step, Overflow
			}
			if step.F = f.Eval(step.X); !geom.Finite(step.F) {
				return step, f.lacks(step.X, Outside)
			}
			return step, nil
		}, err
	}
}

// Eval implements Objective.
func (f *Convex) Eval(x geom.Point) float64 {
	if f.Plane != nil {
		return f.Plane.Eval(x.X, x.Y)
	}
	return f.Sub.Eval(x.X)
}

// Least implements Objective.
func (f *Convex) Least() float64 { return f.least() }

// Minimiser implements Objective.
func (f *Convex) Minimiser(x geom.Point) (geom.Point, bool) {
	if f.Plane != nil {
		y := found(f.Plane.NearestMinimiser(x))
		return y, y.IsFinite()
	}
	set := f.minimisers()
	y := geom.Point{X: set.Project(x.X)}
	return y, !set.IsEmpty() && y.IsFinite()
}

// found returns the result of a search, which is not finite if that failed.
func found(p geom.Point, err error) geom.Point {
	if err != nil {
		return geom.Pt(math.NaN(), math.NaN())
	}
	return p
}

// shortest returns the element of ∂εf(x) of least norm, if there is one.
func (f *Convex) shortest(x geom.Point, eps float64) (s geom.Point, ok bool) {
	if f.Plane == nil {
		slopes := f.Sub.Support(x.X, eps).Interval
		s, ok = geom.Point{X: slopes.Project(0)}, !slopes.IsEmpty()
	} else if set := f.Plane.Subdifferential(x, eps); !set.Empty() {
		s, ok = set.Shortest(), true
	}
	return s, ok && s.IsFinite()
}

// subgradient returns g(x), the shortest subgradient. It stops the method if there is none, or that is 0.
func (f *Convex) subgradient(x geom.Point) (geom.Point, error) {
	g, ok := f.shortest(x, 0)
	switch {
	case !ok:
		return g, f.lacks(x, NoSubgradient)
	case g.IsZero():
		return g, Optimum
	}
	return g, nil
}

// project returns the point of the closed domain that is nearest to x.
func (f *Convex) project(x geom.Point) geom.Point {
	if f.Plane != nil { // go all the way to an open edge at 0, where the plane's own stops just inside
		y := found(f.Plane.Project(x))
		for axis := range 2 {
			if math.Abs(y.Part(axis)) <= tol.Steps*math.Abs(x.Part(axis)) {
				y = y.WithPart(axis, 0)
			}
		}
		return y
	}
	y, knots := f.Sub.Domain().Project(x.X), f.Sub.Breakpoints()
	slack := 4 * tol.Steps * math.Abs(y) // a point that is within rounding of a kink goes on it
	if i := sort.SearchFloat64s(knots, y-slack); i < len(knots) && knots[i] <= y+slack {
		y = knots[i]
	}
	return geom.Point{X: y}
}

// isInterior reports whether x is inside the domain and not on its edge.
func (f *Convex) isInterior(x geom.Point) bool {
	h := tol.Search * max(1, x.Norm())
	return !slices.ContainsFunc([]geom.Point{{X: h}, {X: -h}, {Y: h}, {Y: -h}}[:2*f.Variables()], func(d geom.Point) bool {
		y := x.Add(d)
		return f.project(y).Sub(y).Norm() > h/4
	})
}

// lacks is the reason why f has no value, or no slope, at x. Inside its domain only overflow can take those away.
func (f *Convex) lacks(x geom.Point, otherwise Stop) Stop {
	if f.isInterior(x) {
		return Overflow
	}
	return otherwise
}

// written returns x as a scene would give it.
func (f *Convex) written(x geom.Point) string {
	if f.Plane == nil {
		return fmt.Sprintf("%.6g", x.X)
	}
	return fmt.Sprintf("(%.6g, %.6g)", x.X, x.Y)
}

// misfit is the fault of a key that does not suit f, which says what it must be with one variable, or with two.
func misfit(variables int, key quantity.Source, one, two string) error {
	return &quantity.Fault{At: key, Msg: [...]string{"f has one variable, so " + one, "f has two variables, so " + two}[variables-1]}
}

// tidy returns x with the fewest digits that rounding allows, after a step from
// another point. So a step that should end at 0, or on a kink at 0.1, does.
func tidy(x, from geom.Point) geom.Point {
	plain := func(x, from float64) float64 { return solve.Plain(x, tol.Steps*max(math.Abs(x), math.Abs(from))) }
	if !x.IsFinite() {
		return x
	}
	return geom.Pt(plain(x.X, from.X), plain(x.Y, from.Y))
}
