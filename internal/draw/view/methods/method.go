// Package methods has the [[method]] tables of a scene, and the kinds of view that show their runs.
package methods

import (
	"errors"
	"slices"

	"figgen/internal/geom"
	"figgen/internal/method"
	"figgen/internal/method/model"
	"figgen/internal/quantity"
)

// Steps is k, the number of steps that the methods have taken.
var Steps = quantity.Declare[float64](&quantity.Param{Later: true, Slider: [2]float64{0, 50}, Key: quantity.Key{
	Name: "k", Doc: "The number of steps of the methods.", Limits: quantity.Whole(0, method.MaxSteps), Default: 10.0}})

// Methods holds the [[method]] tables. The Result of each is a method.Trace.
var Methods = quantity.Declare[[]quantity.Item](&quantity.Key{
	Name: "method", Doc: "A method of minimisation, run on f.", Type: quantity.Items, Global: true, Noun: "method",
	Example:   `add a [[method]] table, with kind = "subgradient" and a start`,
	Keys:      quantity.Among[*quantity.Key](methodStart, methodLabel, methodColor, methodDash),
	Variants:  methodVariants(),
	Shorthand: map[string]string{"iterate": "x"},
})

// The keys of a method.
var (
	share = quantity.Limits{Lo: quantity.Positive.Lo, Hi: 1}

	methodLabel = quantity.Declare[quantity.Caption](&quantity.Key{Name: "label", Type: quantity.Text, Doc: "The method's entry in the legend."})
	methodColor = quantity.Declare[[]quantity.Color](&quantity.Key{Name: "color", Aliases: []string{"colour"}, Type: quantity.Colors,
		Doc: "A colour, or a role of the theme."})
	methodDash = quantity.Declare[string](&quantity.Key{Name: "style", Type: quantity.Choice,
		Words: []string{"solid", "dashed", "dotted", "dashdot"}, Doc: "The dashes of its path."})
	methodStart = quantity.Declare[quantity.Point](&quantity.Key{Name: "start", Type: quantity.Position, Sizes: [2]int{1, 2}, Limits: quantity.Finite,
		Doc: "x⁰: a number, or a pair.", Noun: "start", Example: "start = 3, or with two variables start = [4, 2.5]"})
	methodStep = &quantity.Key{Name: "step", Type: quantity.Sequence, Limits: quantity.AnyNumber, Words: []string{"polyak"},
		Doc: `t_k, a formula in which k counts the step from 0; 1 by default. The subgradient method also takes "polyak".`}
	methodParts = quantity.Declare[[]quantity.Formula](&quantity.Key{Name: "parts", Type: quantity.Functions, Need: quantity.NeedConvex, Sizes: [2]int{1, 2},
		Doc: "The smooth part of f, and the part whose prox is taken."})
	methodAccelerate = quantity.Declare[bool](&quantity.Key{Name: "accelerate", Type: quantity.Bool, Doc: "true for FISTA."})
	methodBox        = quantity.Declare[[]quantity.Point](&quantity.Key{Name: "box", Type: quantity.Positions, Sizes: [2]int{2, 2}, Limits: quantity.Finite,
		Doc: "Where the model is minimised: [a, b], or [[a, b], [c, d]] with two variables."})
	methodDescent = quantity.Declare[float64](&quantity.Key{Name: "descent", Limits: share, Default: method.DefaultDescent,
		Doc: "The share of the promised fall that makes a step serious."})
	methodLevel = quantity.Declare[float64](&quantity.Key{Name: "level", Limits: share, Default: method.DefaultLevel,
		Doc: "How far the level is from the bound towards the best value."})

	ownKeys = map[string]quantity.Source{
		"start": methodStart, "step": methodStep, "parts": methodParts, "accelerate": methodAccelerate,
		"box": methodBox, "descent": methodDescent, "level": methodLevel,
		"kind": &quantity.Key{Name: "kind"}, // a fault of the whole table
	}
)

// problem is f as the methods see it. They share it, and with it min f.
var problem = quantity.Derive(func(v quantity.Values) method.Problem { return problemOf(quantity.Convex.In(v)) }, quantity.Convex)

func problemOf(f *quantity.Func) method.Problem {
	if f.Plane != nil {
		return method.OnPlane(f.Plane)
	}
	return method.OnLine(f.Sub)
}

// methodVariants declares, for each method, its run, which does not depend on k, and its trace at k.
func methodVariants() (variants []quantity.Variant) {
	for _, kind := range method.Kinds() {
		needs := []quantity.Source{problem, methodStart}
		for _, key := range kind.Keys {
			needs = append(needs, ownKeys[key])
		}
		if kind.Eps {
			needs = append(needs, quantity.Eps)
		}
		run := quantity.Solve(func(v quantity.Values) (*method.Run, error) {
			o, err := methodOptions(v)
			if err != nil {
				return nil, err
			}
			run, err := kind.New(problem.In(v), o)
			return run, placed(err)
		}, needs...)
		trace := quantity.Solve(func(v quantity.Values) (method.Trace, error) {
			trace, err := run.In(v).After(int(Steps.In(v)))
			return trace, placed(err)
		}, run, Steps)
		for _, name := range slices.Concat([]string{"x", "f", "best", "stopped"}, kind.Fields) {
			trace = trace.With(name, func(t method.Trace) any { return methodField(t, name) })
		}
		variants = append(variants, quantity.Variant{Name: kind.Name, Doc: kind.Summary, Rule: trace})
	}
	return variants
}

// placed points a method's error at its key.
func placed(err error) error {
	var fault *method.KeyError
	if errors.As(err, &fault) {
		return &quantity.Fault{At: ownKeys[fault.Key], Msg: fault.Msg, Hint: fault.Hint}
	}
	return err
}

// methodOptions reads the keys of a method. Those that it does not take are zero.
func methodOptions(v quantity.Values) (method.Options, error) {
	variables, start, sides := problem.In(v).Variables(), methodStart.In(v), methodBox.In(v)
	o := method.Options{
		Start: geom.Point{X: start.X, Y: start.Y}, Eps: quantity.Eps.In(v), Polyak: v.Get(methodStep) == "polyak",
		Accelerate: methodAccelerate.In(v), Descent: methodDescent.In(v), Level: methodLevel.In(v),
	}
	o.Step, _ = v.Get(methodStep).(func(int) (float64, error))
	misfit := func(at quantity.Source, one, two string) error {
		return &quantity.Fault{At: at, Msg: [...]string{"f has one variable, so " + one, "f has two variables, so " + two}[variables-1]}
	}
	if start.Size != variables {
		return o, misfit(methodStart, "start must be a number", "start must be a pair, such as [4, 2.5]")
	}
	if sides != nil {
		if len(sides) != variables {
			return o, misfit(methodBox, "box must be [a, b]", "box must be [[a, b], [c, d]]")
		}
		sides = append(slices.Clip(sides), quantity.Point{})
		o.Box = &model.Box{Lo: geom.Point{X: sides[0].X, Y: sides[1].X}, Hi: geom.Point{X: sides[0].Y, Y: sides[1].Y}}
	}
	for _, part := range methodParts.In(v) {
		f := part.Func
		if variables == 1 && f.Plane != nil {
			return o, misfit(methodParts, "its parts must have one too", "")
		}
		if variables == 2 && f.Plane == nil {
			lifted, err := f.Value.AsPlane()
			if err != nil {
				return o, &quantity.Fault{At: methodParts, Msg: err.Error()}
			}
			f = &quantity.Func{Plane: lifted}
		}
		o.Parts = append(o.Parts, problemOf(f))
	}
	return o, nil
}

// methodField returns what results and formulas know of a trace by a name.
func methodField(t method.Trace, name string) any {
	s := t.Last()
	point := func(p geom.Point) any {
		if t.Problem.Variables() == 1 {
			return p.X + 0 // adding 0 turns −0 into 0
		}
		return quantity.Point{X: p.X + 0, Y: p.Y + 0, Size: 2}
	}
	switch {
	case name == "x":
		return point(s.X)
	case name == "f":
		return s.F
	case name == "best":
		return s.Best
	case name == "stopped":
		return string(t.Stopped)
	case s.K == 0: // the others are those of a step
		return quantity.Missing{}
	case name == "bound":
		return s.Bound
	case name == "center":
		return point(s.From)
	case name == "serious":
		return !s.Null
	case name == "aggregate":
		return point(s.Aggregate)
	}
	return s.EpsK
}
