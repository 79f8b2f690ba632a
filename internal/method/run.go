package method

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"figgen/internal/geom"
	"figgen/internal/method/model"
)

// MaxSteps is the largest k.
const MaxSteps = 10_000

// State is the point x^k.
type State struct {
	K    int
	X    geom.Point
	F    float64
	Best float64 // the least F so far
	Move         // the step that led here; zero for the start

	first float64 // f(x⁰), which gives the scale of the values
}

// Move says how a point was found. Each kind fills in its own part.
type Move struct {
	From  geom.Point // where the step was taken from: x^k, a centre, or an extrapolated point
	Step  float64    // t_k
	Slope geom.Point // the subgradient, or ε-subgradient, that was followed
	Trial geom.Point // From − Step·Slope, before a projection or a prox

	Cuts   []model.Cut // the model; shared
	Height float64     // its value at the new point
	Bound  float64     // its least value in the box
	Level  float64

	Null      bool       // the centre stayed
	Aggregate geom.Point // lies in ∂f(From), enlarged by EpsK
	EpsK      float64
}

// Run is one method on one problem. Each step is computed once, when it is first
// needed. It is safe for concurrent use.
type Run struct {
	Kind    *Kind
	Problem Problem
	Options Options

	mu     sync.Mutex
	rule   rule
	states []State
	end    error // why there is no step from the last state

	gaps, distances []float64 // of the first states
}

// New prepares a run. Its error is a *KeyError, or that of o.Step.
func (kind *Kind) New(f Problem, o Options) (*Run, error) {
	value := f.Eval(o.Start)
	if !(math.Abs(value) < math.Inf(1)) {
		err := &KeyError{Key: "start", Msg: fmt.Sprintf("the start %s is outside the domain of f", written(f, o.Start)),
			Hint: "start from a point where f is finite"}
		if isInterior(f, o.Start) {
			err.Msg = fmt.Sprintf("f overflows at the start %s", written(f, o.Start))
		}
		return nil, err
	}
	if o.Polyak && kind != Subgradient {
		return nil, &KeyError{Key: "step", Msg: "only the subgradient method takes Polyak's step", Hint: "give a number, or a formula in k"}
	}
	if _, err := o.step(0); err != nil { // even if no step is taken
		return nil, err
	}
	rule, err := kind.begin(f, o)
	if err != nil {
		return nil, err
	}
	return &Run{Kind: kind, Problem: f, Options: o, rule: rule, states: []State{{X: o.Start, F: value, Best: value, first: value}}}, nil
}

// Trace is a run as it stands after k steps.
type Trace struct {
	*Run
	K int
	// States holds x⁰ … x^k, or fewer if the method has stopped. It is shared.
	States []State
	// Next is x^(k+1), or nil if there is none. Stopped then gives the reason,
	// unless t_k is at fault, which is an error only for a larger k.
	Next    *State
	Stopped Stop

	ahead []State
}

// Last returns x^k. A method that has stopped keeps its last point.
func (t Trace) Last() State { return t.States[len(t.States)-1] }

// Ahead returns the states with Next, if there is one. It is shared.
func (t Trace) Ahead() []State { return t.ahead }

// After returns the run after k steps. The error is that of a step t_i with i < k.
func (r *Run) After(k int) (Trace, error) {
	if k < 0 || k > MaxSteps {
		return Trace{}, fmt.Errorf("k must be from 0 to %d, but is %d", MaxSteps, k)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for len(r.states) <= k+1 && r.end == nil {
		r.end = r.advance()
	}
	t := Trace{Run: r, K: k, States: slices.Clip(r.states[:min(k+1, len(r.states))])}
	t.ahead = slices.Clip(r.states[:min(k+2, len(r.states))])
	if k+1 < len(r.states) {
		t.Next = &r.states[k+1]
	} else if !errors.As(r.end, &t.Stopped) && k >= len(r.states) {
		return Trace{}, r.end
	}
	return t, nil
}

func (r *Run) advance() error {
	now := r.states[len(r.states)-1]
	x, how, err := r.rule(now)
	if errors.Is(err, Optimum) {
		if _, ok := r.Problem.Minimiser(now.X); !ok { // the slope has only underflowed
			return NoMinimum
		}
	}
	if err != nil {
		return err
	}
	if !x.IsFinite() {
		return Overflow
	}
	value := r.Problem.Eval(x)
	if !(math.Abs(value) < math.Inf(1)) {
		if isInterior(r.Problem, x) {
			return Overflow
		}
		return Outside
	}
	r.states = append(r.states, State{K: now.K + 1, X: x, F: value, Best: min(now.Best, value), Move: how, first: now.first})
	return nil
}

// isInterior reports whether x is inside the domain and not on its edge, so that f is finite there.
func isInterior(f Problem, x geom.Point) bool {
	h := accuracy * max(1, x.Norm())
	return !slices.ContainsFunc([]geom.Point{{X: h}, {X: -h}, {Y: h}, {Y: -h}}[:2*f.Variables()], func(d geom.Point) bool {
		y := x.Step(1, d)
		return f.Project(y).Sub(y).Norm() > h/4
	})
}

// step returns t_k.
func (o Options) step(k int) (float64, error) {
	if o.Step == nil {
		return DefaultStep, nil
	}
	t, err := o.Step(k)
	if err == nil && !(t > 0 && t < math.Inf(1)) {
		err = &KeyError{Key: "step", Msg: fmt.Sprintf("the step must be positive and finite, but is %g for k = %d", t, k)}
	}
	return t, err
}

// subgradient returns g(x), the shortest subgradient. It stops the method if there is none, or that is 0.
func subgradient(f Problem, x geom.Point) (geom.Point, error) {
	g, ok := f.Shortest(x, 0)
	switch {
	case !ok:
		return g, noSlope(f, x)
	case g.IsZero():
		return g, Optimum
	}
	return g, nil
}

// noSlope is the reason why no subgradient was found at x. A convex function has one inside its domain.
func noSlope(f Problem, x geom.Point) Stop {
	if isInterior(f, x) {
		return Overflow
	}
	return NoSubgradient
}

// standstill is the reason to stop at a point that a step does not move.
func standstill(f Problem, now State) Stop {
	if isOptimal(f, now) {
		return Optimum
	}
	return Stalled
}
