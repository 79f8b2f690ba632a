package method

import (
	"fmt"
	"math"

	"figgen/internal/geom"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// bundle is the model of a run, on the domain of f.
type bundle struct {
	model.Model
	f *Convex
}

func newBundle(f *Convex) (*bundle, error) {
	b, all := &bundle{f: f}, geom.Span{Lo: math.Inf(-1), Hi: math.Inf(1)}
	if f.Plane == nil {
		b.Set.X = geom.Span{Lo: f.Sub.Domain().Lower, Hi: f.Sub.Domain().Upper}
		return b, nil
	}
	b.Set.Box = geom.Box{X: all, Y: all}
	for _, c := range f.Plane.Constraints() {
		if !c.Linear {
			return nil, &quantity.Fault{At: &quantity.Key{Name: "kind"},
				Msg:  fmt.Sprintf("a method with a model takes only linear constraints, and %s is not linear", c.Text),
				Hint: "the subgradient and proximal-point methods take any convex constraint"}
		}
		b.Set.Sides = append(b.Set.Sides, model.HalfPlane{Normal: c.Normal, Offset: c.Offset})
	}
	return b, nil
}

var boxKey = quantity.Declare[[]quantity.Point](&quantity.Key{Name: "box", Type: quantity.Positions, Sizes: [2]int{2, 2}, Limits: quantity.Finite,
	Doc: "Where the model is minimised: [a, b], or [[a, b], [c, d]] with two variables."})

// newBoxedBundle is newBundle on the part of the domain that lies in the box, which it gives to the run.
func newBoxedBundle(f *Convex, r *Run, v quantity.Values) (*bundle, error) {
	sides := boxKey.In(v)
	if sides == nil {
		example := [...]string{"[-5, 5]", "[[-5, 5], [-5, 5]]"}[r.Variables-1]
		return nil, &quantity.Fault{At: boxKey, Msg: "this method needs a box, in which its model has a minimum", Hint: "add box = " + example}
	}
	if len(sides) != r.Variables {
		return nil, misfit(f.Variables(), boxKey, "box must be [a, b]", "box must be [[a, b], [c, d]]")
	}
	var spans [2]geom.Span
	for axis, side := range sides {
		if spans[axis] = (geom.Span{Lo: side.X, Hi: side.Y}); !(side.Y > side.X) || !geom.Finite(side.Y-side.X) {
			return nil, &quantity.Fault{At: boxKey, Msg: "each side of the box must run from a finite number to a larger one"}
		}
	}
	if r.Box = (&geom.Box{X: spans[0], Y: spans[1]}); !r.Box.Contains(r.Start.X) {
		return nil, &quantity.Fault{At: Start, Msg: fmt.Sprintf("the start %s is outside the box", f.written(r.Start.X))}
	}
	b, err := newBundle(f)
	if err == nil {
		b.Set = b.Set.Within(*r.Box)
	}
	return b, err
}

// cut adds the tangent at x^k.
func (b *bundle) cut(now State) error {
	g, err := b.f.subgradient(now.X)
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
	return b.Set.Clamp(b.f.project(tidy(x, from)))
}

// finish is the reason to stop at a point that is the best in the box.
func (b *bundle) finish(now State) Stop {
	y, ok := b.f.Minimiser(now.X)
	if !ok || b.Set.Clamp(y).Sub(y).Norm() > tol.Search*y.Norm() && gapAt(b.f, now) > 0 {
		return OptimumInBox
	}
	return standstill(b.f, now)
}

// below is the part of the domain where the model of some cuts is at most a level, which has a name.
func (b *bundle) below(cuts []model.Cut, level float64, name string) Polygon {
	return Polygon{b.Set, cuts, level, `model $\check{#}_k \le$ ` + name}
}

// share declares a key that lies strictly between 0 and 1. Its limits admit 1, which is left to checkShare.
func share(name string, byDefault float64, doc string) quantity.Of[float64] {
	return quantity.Declare[float64](&quantity.Key{Name: name, Limits: quantity.Limits{Lo: quantity.Positive.Lo, Hi: 1}, Default: byDefault, Doc: doc})
}

func checkShare(key quantity.Of[float64], v quantity.Values) error {
	if value := key.In(v); value >= 1 {
		return &quantity.Fault{At: key, Msg: fmt.Sprintf("%s must be between 0 and 1, but is %g", key.Declared().(*quantity.Key).Name, value)}
	}
	return nil
}
