package method

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/tol"
)

// MaxAssignments is the most names in a state, and the most assignments in a step.
const MaxAssignments = 50

// The keys of a method that the scene writes. Next takes in the other three.
var (
	Next = quantity.Declare[*quantity.Iteration](&quantity.Key{Name: "next", Type: quantity.Assignments, Most: MaxAssignments,
		Example: `next = "xk - 0.1grad(f, xk)"`, Doc: "A formula for the next point, or assignments that are carried out in order, one of them to xk."})
	stateKey = &quantity.Key{Name: "state", Type: quantity.Bindings, Doc: "Names that are carried from step to step, with their first values."}
	viaKey   = &quantity.Key{Name: "via", Type: quantity.Phrases, Most: MaxAssignments, Doc: "Assigned names that the path passes through on its way to the next point."}
	untilKey = &quantity.Key{Name: "until", Type: quantity.Phrase, Doc: "A test. Where it holds, the method stops."}
)

// Custom carries out the assignments of the scene. It needs nothing of f, which only measures its progress.
var Custom = &Kind{
	Name: "custom", Label: "iteration", Summary: "what next says",
	Needs: []quantity.Source{F, Start, Next, stateKey, viaKey, untilKey},
	begin: func(r *Run, v quantity.Values) (rule, error) {
		r.Objective, r.Iteration = F.In(v), Next.In(v)
		if g, ok := r.Objective.(interface{ Variables() int }); ok && g.Variables() != r.Variables {
			return nil, misfit(g.Variables(), Start, "start must be a number", "start must be a pair, such as [4, 2.5]")
		}
		first, take, err := r.Iteration.Begin(r.Constant(r.Start.X))
		if err != nil {
			return nil, err
		}
		r.Start.F, r.Start.Assigned = r.height(r.Start.X), first
		watch := cycleWatch{saved: r.Start}
		return func(now State) (Step, error) {
			x, values, doubt, err := take(now.K)
			if halt, ok := errors.AsType[quantity.Halt](err); ok {
				return Step{}, r.stopFor(halt, now)
			} else if err != nil {
				return Step{}, err
			}
			step := Step{X: pointOf(x), Assigned: values, Doubt: doubt}
			step.F = r.height(step.X)
			switch {
			case !r.Iteration.Timeless:
			case step.X != now.X || !slices.Equal(values, now.Assigned):
				step.Period = watch.see(step, r)
			case r.Objective != nil && gapAt(r.Objective, now) == 0:
				return Step{}, Optimum
			default:
				return Step{}, FixedPoint
			}
			return step, nil
		}, nil
	},
}

// Constant returns a point as formulas know it: with one variable, as a number.
func (r *Run) Constant(p geom.Point) any {
	if r.Variables == 1 {
		return p.X + 0 // adding 0 turns −0 into 0
	}
	return quantity.Point{X: p.X + 0, Y: p.Y + 0, Size: 2}
}

func pointOf(constant any) geom.Point {
	v, _ := quantity.Operand(constant)
	return v.Pair()
}

// Via returns the points that the step to a state passes through.
func (r *Run) Via(s State) (points []geom.Point) {
	if r.Iteration != nil && s.K > 0 {
		for _, i := range r.Iteration.Via {
			points = append(points, pointOf(s.Assigned[i]))
		}
	}
	return points
}

// height returns f(x), or NaN if there is no f.
func (r *Run) height(x geom.Point) float64 {
	if r.Objective == nil {
		return math.NaN()
	}
	return r.Objective.Eval(x)
}

func (r *Run) stopFor(halt quantity.Halt, now State) Stop {
	switch f, convex := r.Objective.(*Convex); {
	case halt.Overflow, convex && math.IsInf(now.F, 1) && f.isInterior(now.X):
		return Overflow
	case halt.Reason == "":
		return Finished
	case r.Objective != nil && gapAt(r.Objective, now) == 0: // where many methods divide 0 by 0
		return Optimum
	}
	return Stop(halt.Reason)
}

// cycleWatch finds the period of an iteration by Brent's method: it compares each step with one
// that it has saved, and saves another each time the wait has doubled.
type cycleWatch struct {
	saved        Step
	since, limit int
	width        float64 // of the path since then
	period       int
}

// see returns the period, once the steps go round a cycle that is more than rounding.
func (w *cycleWatch) see(s Step, r *Run) int {
	if w.period > 0 {
		return w.period
	}
	w.since, w.width = w.since+1, max(w.width, s.X.Distance(w.saved.X))
	switch carried := r.Iteration.Carried; {
	case s.X == w.saved.X && slices.Equal(s.Assigned[:carried], w.saved.Assigned[:carried]) && w.width > tol.Promised*max(s.X.Norm(), r.Start.X.Norm()):
		w.period = w.since
	case w.since > w.limit:
		*w = cycleWatch{saved: s, limit: 2*w.limit + 1}
	}
	return w.period
}

const cycling = "the points go round a cycle of "

func cycle(period int) Stop { return Stop(fmt.Sprint(cycling, period, " steps")) }

// Advice tells, for methods that a few lines of a scene can say, which built-in scene has them. The names have no separators.
func Advice() map[string]string {
	advice := map[string]string{}
	for scene, names := range map[string][]string{
		"rosenbrock": {"gradient", "gradientdescent", "gd", "descent", "backtracking", "armijo", "linesearch", "heavyball", "momentum", "polyak",
			"nesterov", "accelerated", "acceleratedgradient", "newton", "dampednewton", "newtonraphson", "quasinewton", "bfgs", "conjugategradient", "cg", "adam"},
		"projection-methods": {"alternatingprojections", "alternatingprojection", "projections", "pocs", "dykstra", "douglasrachford", "peacemanrachford"},
		"frank-wolfe":        {"frankwolfe", "conditionalgradient", "projectedgradient"},
		"admm":               {"admm", "augmentedlagrangian", "primaldual", "chambollepock", "pdhg"},
	} {
		for _, name := range names {
			advice[name] = "leave out kind, and write its step in next; " + copyHint(scene)
		}
	}
	for _, name := range []string{"fista", "ista", "forwardbackward"} {
		advice[name] = `write kind = "proximal-gradient", and for FISTA accelerate = true`
	}
	return advice
}

func copyHint(scene string) string {
	return fmt.Sprintf("the built-in scene %s shows how: figgen new mine --from %s", scene, scene)
}

// NonconvexHint is for a built-in method on a function that is not convex.
var NonconvexHint = "a built-in method needs a convex function, but one written with next takes any; " + copyHint("rosenbrock")
