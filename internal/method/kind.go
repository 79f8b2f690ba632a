// Package method runs the classical methods of convex minimisation. Each is
// written once, over a Problem of one variable or two.
package method

import (
	"figgen/internal/geom"
	"figgen/internal/method/model"
)

// Kind is a method.
type Kind struct {
	Name    string
	Label   string   // names it in a legend
	Summary string   // what x^(k+1) is
	Keys    []string // its own keys, each a field of Options
	Fields  []string // what its steps add to the results, each a field of Move
	Eps     bool     // it uses the scene's ε

	// begin checks the options, and returns the rule of a new run.
	begin func(f Problem, o Options) (rule, error)
}

// rule takes the step from x^k. Its error is a Stop, or else a fault of the options.
type rule func(now State) (next geom.Point, how Move, err error)

// Kinds lists the methods.
func Kinds() []*Kind {
	return []*Kind{
		Subgradient, SteepestDescent, EpsDescent, ProximalPoint, ProximalGradient,
		CuttingPlanes, ProximalBundle, LevelBundle,
	}
}

// The defaults of the keys.
const (
	DefaultStep    = 1.0
	DefaultDescent = 0.1
	DefaultLevel   = 0.3
)

// Options holds the keys of a method. Each kind reads Start and its own.
type Options struct {
	Start geom.Point
	// Step gives t_k, or DefaultStep if it is nil.
	Step       func(k int) (float64, error)
	Polyak     bool // Polyak's step, in place of Step
	Eps        float64
	Parts      []Problem // g and h
	Accelerate bool
	Box        *model.Box
	Descent    float64 // between 0 and 1; 0 stands for DefaultDescent
	Level      float64 // between 0 and 1; 0 stands for DefaultLevel
}

// KeyError is a fault in one key of a method.
type KeyError struct{ Key, Msg, Hint string }

func (e *KeyError) Error() string { return e.Msg }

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
)

// Brief returns the reason in a word or two, for a figure.
func (s Stop) Brief() string {
	return map[Stop]string{
		Optimum: "optimal", OptimumInBox: "best in the box", EpsOptimum: `$\varepsilon$-optimal`,
		NoSubgradient: "no subgradient", NoMinimum: "no minimum", NoMinimumAlong: "no minimum",
		Overflow: "overflow", Outside: "leaves the domain", Stalled: "stalled",
	}[s]
}
