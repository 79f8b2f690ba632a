package method

import (
	"fmt"
	"math"

	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// subgradientMethod takes x^(k+1) = x^k − t_k grad f(x^k), projected on the domain.
var subgradientMethod = &Kind{
	Name: "subgradient", Label: "subgradient",
	Summary: "a step against grad(f), projected on the domain",
	Needs:   []quantity.Source{ConvexF, Start, stepKey},
	begin: onConvex(func(f *Convex, r *Run, v quantity.Values) (rule, error) {
		byPolyak := v.Get(stepKey) == "polyak"
		if byPolyak {
			r.Label = "Polyak steps"
		} else if err := checkStep(v); err != nil {
			return nil, err
		}
		return func(now State) (Step, error) {
			g, err := f.grad(now.X)
			if err != nil {
				return Step{}, err
			}
			t, err := stepSize(v, now.K)
			if byPolyak {
				t, err = polyak(f, now, g)
			}
			if err != nil {
				return Step{}, err
			}
			trial := tidy(now.X.Step(-t, g), now.X)
			if !trial.IsFinite() {
				return Step{}, Overflow
			}
			x := f.project(trial)
			if x == now.X && isOptimal(f, now) {
				return Step{}, Optimum
			}
			return Step{X: x, Explain: downhill(f, now.X, g, x, trial)}, nil
		}, nil
	}),
}

// grad is subgradient without what a constraint would add to it, since the projection stands for that.
func (f *Convex) grad(x geom.Point) (geom.Point, error) {
	g, err := f.subgradient(x)
	// On a line a constraint can only make the shortest subgradient 0, which ends the run.
	if err == nil && f.Plane != nil {
		if within := f.Plane.Grad(x); within.IsFinite() {
			g = within
		}
	}
	return g, err
}

// downhill explains a step from one point to another, by way of a third, against a subgradient at the first.
func downhill(f *Convex, from, g, to, via geom.Point) func() Construction {
	return func() Construction {
		here := f.onGraph(from)
		return Construction{
			Graph: Crossing(here, f.onGraph(to), here.Y, Tangent{here, g.X, "tangent"}),
			Plane: []Shape{Across{from, g, "tangent to the level set"}}, Via: []geom.Point{via},
		}
	}
}

// polyak returns the step (f(x) − min f)/‖g‖², at which the tangent falls to min f.
func polyak(f *Convex, now State, g geom.Point) (float64, error) {
	switch gap := gapAt(f, now); {
	case math.IsInf(gap, 1):
		return 0, NoMinimum
	case gap == 0:
		return 0, Optimum
	default:
		return gap / g.Norm() / g.Norm(), nil
	}
}

var stepKey = quantity.Declare[func(k int) (float64, error)](&quantity.Key{Name: "step", Type: quantity.Sequence, Limits: quantity.AnyNumber, Words: []string{"polyak"},
	Doc: `t_k, a formula in which k counts the step from 0; 1 by default. The subgradient method also takes "polyak".`})

// checkStep checks t_0, even if no step is taken.
func checkStep(v quantity.Values) error {
	if v.Get(stepKey) == "polyak" {
		return &quantity.Fault{At: stepKey, Msg: "only the subgradient method takes Polyak's step", Hint: "give a number, or a formula in k"}
	}
	_, err := stepSize(v, 0)
	return err
}

// stepSize returns t_k, which is 1 if no formula gives it.
func stepSize(v quantity.Values, k int) (float64, error) {
	formula, given := stepKey.Lookup(v)
	if !given {
		return 1, nil
	}
	t, err := formula(k)
	if err == nil && !(t > 0 && t < math.Inf(1)) {
		err = &quantity.Fault{At: stepKey, Msg: fmt.Sprintf("the step must be positive and finite, but is %g for k = %d", t, k)}
	}
	return t, err
}
