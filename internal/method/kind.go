// Package method runs iterations. A method is one file, which declares its keys and its
// fields, takes a step, and describes the construction of that step as data for a view to draw.
package method

import (
	"cmp"
	"strings"

	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// Kinds lists the methods that are built in.
func Kinds() []*Kind {
	return []*Kind{
		subgradientMethod,
		steepestDescent,
		epsDescent,
		proximalPoint,
		proximalGradient,
		cuttingPlanes,
		proximalBundle,
		levelBundle,
	}
}

// Kind is a method.
type Kind struct {
	Name    string
	Label   string // names it in a legend
	Summary string // what x^(k+1) is
	// Needs is all that it reads: f, its keys, and any parameter of the scene.
	Needs []quantity.Source
	// Fields names the Values of its steps.
	Fields []string

	// begin checks the keys, completes a new run, and returns its rule.
	begin func(r *Run, v quantity.Values) (rule, error)
}

// rule takes the step from x^k. It is called once for each k, in order, so it may carry
// state from one to the next. Its error is a Stop, or else a *quantity.Fault of a key.
type rule func(now State) (Step, error)

// Step is what a rule finds.
type Step struct {
	X      geom.Point // with one variable, Y is 0
	F      float64    // f(X), which onConvex fills in; NaN if there is no f
	Values []Value
	// Assigned holds the values of the run's Names, and Period that of a cycle which the step is known to be in.
	Assigned []any
	Period   int
	// Doubt is the first warning that the formulas have given, up to this step.
	Doubt error
	// Null marks a point that is only tried: the path stays where it was.
	Null bool
	// Explain, if set, says how X was found. It is called only for a step that is drawn.
	Explain func() Construction
}

// Value is a number, a geom.Point or a bool, which results and formulas know by its name.
type Value struct {
	Name string
	Is   any
}

// Start is x⁰.
var Start = quantity.Declare[quantity.Point](&quantity.Key{Name: "start", Type: quantity.Position, Sizes: [2]int{1, 2}, Limits: quantity.Finite,
	Doc: "x⁰: a number, or a pair.", Noun: "start", Example: "start = 3, or with two variables start = [4, 2.5]"})

// Stop is the reason why a method cannot go on.
type Stop string

func (s Stop) Error() string { return string(s) }

// The reasons.
const (
	Optimum        Stop = "the optimum is reached"
	OptimumInBox   Stop = "the optimum within the box is reached"
	EpsOptimum     Stop = "the point is within ε of the optimum"
	NoSubgradient  Stop = "there is no subgradient at this point"
	NoMinimum      Stop = "f has no minimum"
	NoMinimumAlong Stop = "f has no minimum along the direction of descent"
	Overflow       Stop = "the next value overflows"
	Outside        Stop = "the next point is outside the domain"
	Stalled        Stop = "the step does not move the point"
	FixedPoint     Stop = "a fixed point is reached"
	Finished       Stop = "the test of until holds"
)

var briefly = map[Stop]string{
	Optimum: "optimal", OptimumInBox: "best in the box", EpsOptimum: `$\varepsilon$-optimal`,
	NoSubgradient: "no subgradient", NoMinimum: "no minimum", NoMinimumAlong: "no minimum",
	Overflow: "overflow", Outside: "leaves the domain", Stalled: "stalled", FixedPoint: "fixed point", Finished: "stops",
}

// Brief returns the reason in a word or two, for a figure.
func (s Stop) Brief() string {
	for _, cause := range [][2]string{{cycling, "cycles"}, {"outside the domain", briefly[Outside]}, {"singular", "singular matrix"}, {"by zero", "division by zero"}, {"uphill", "uphill"}} {
		if strings.Contains(string(s), cause[0]) {
			return cause[1]
		}
	}
	if s == "" {
		return ""
	}
	return cmp.Or(briefly[s], "no next point")
}

// IsSuccess reports whether the method has ended as it should.
func (s Stop) IsSuccess() bool { return s == Optimum || s == FixedPoint || s == Finished }
