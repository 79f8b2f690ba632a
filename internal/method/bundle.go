package method

import (
	"fmt"

	"figgen/internal/geom"
	"figgen/internal/method/model"
)

// bundle is the model of a run, on the domain of f.
type bundle struct {
	model.Model
	f Problem
}

func newBundle(f Problem) (*bundle, error) {
	set, curved := f.Constraints()
	if curved != "" {
		return nil, &KeyError{Key: "kind", Msg: fmt.Sprintf("a method with a model takes only linear constraints, and %s is not linear", curved),
			Hint: "the subgradient and proximal-point methods take any convex constraint"}
	}
	return &bundle{Model: model.Model{Set: set}, f: f}, nil
}

// newBoxedBundle is newBundle on the part of the domain that lies in the box.
func newBoxedBundle(f Problem, o Options) (*bundle, error) {
	if o.Box == nil {
		example := [...]string{"[-5, 5]", "[[-5, 5], [-5, 5]]"}[f.Variables()-1]
		return nil, &KeyError{Key: "box", Msg: "this method needs a box, in which its model has a minimum", Hint: "add box = " + example}
	}
	switch size := o.Box.Hi.Sub(o.Box.Lo); {
	case !size.IsFinite() || !(size.X > 0) || f.Variables() == 2 && !(size.Y > 0):
		return nil, &KeyError{Key: "box", Msg: "each side of the box must run from a finite number to a larger one"}
	case o.Box.Project(o.Start) != o.Start:
		return nil, &KeyError{Key: "start", Msg: fmt.Sprintf("the start %s is outside the box", written(f, o.Start))}
	}
	b, err := newBundle(f)
	if err == nil {
		b.Set.Box = model.Box{Lo: o.Box.Project(b.Set.Lo), Hi: o.Box.Project(b.Set.Hi)}
	}
	return b, err
}

// cut adds the tangent at x^k.
func (b *bundle) cut(now State) error {
	g, err := subgradient(b.f, now.X)
	if err == nil {
		b.Add(model.Cut{At: now.X, Value: now.F, Slope: g})
	}
	return err
}

// bound adds the tangent at x^k, and returns the model's nearest minimiser and
// its least value. It stops the method if f(x^k) is no higher.
func (b *bundle) bound(now State) (lowest geom.Point, bound float64, err error) {
	if err := b.cut(now); err != nil {
		return geom.Point{}, 0, err
	}
	lowest = b.Lowest(now.X)
	bound, gap := b.Gap(lowest, now.F)
	if gap == 0 {
		return geom.Point{}, 0, b.finish(now)
	}
	return lowest, min(bound, now.Best), nil
}

// settle clears the rounding from the solution of a program.
func (b *bundle) settle(x, from geom.Point) geom.Point {
	return b.Set.Project(b.f.Project(tidy(x, from)))
}

// finish is the reason to stop at a point that is the best in the box.
func (b *bundle) finish(now State) Stop {
	y, ok := b.f.Minimiser(now.X)
	if !ok || b.Set.Project(y).Sub(y).Norm() > accuracy*y.Norm() && gapAt(b.f, now) > 0 {
		return OptimumInBox
	}
	return standstill(b.f, now)
}

// fraction returns a key that lies strictly between 0 and 1.
func fraction(key string, value, byDefault float64) (float64, error) {
	switch {
	case value == 0:
		return byDefault, nil
	case !(value > 0 && value < 1):
		return 0, &KeyError{Key: key, Msg: fmt.Sprintf("%s must be between 0 and 1, but is %g", key, value)}
	}
	return value, nil
}
