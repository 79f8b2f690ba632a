package method

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"figgen/internal/geom"
	"figgen/internal/quantity"
)

// MaxSteps is the largest k.
const MaxSteps = 10_000

// State is the point x^k, with the step that led to it.
type State struct {
	Step
	K    int
	Best float64 // the least F so far

	first float64 // f(x⁰), which gives the scale of the values
}

// Run is a method with its keys. Each step is computed once, when it is first
// needed. It is safe for concurrent use.
type Run struct {
	Kind      *Kind
	Given     quantity.Values // of the kind's Needs
	Start     Step
	Variables int

	// These are for the kind to set, or to change.
	Label     string
	Objective Objective           // nil if there is no f
	Iteration *quantity.Iteration // of a method that the scene writes
	Box       *geom.Box           // that no step leaves, if there is one

	mu     sync.Mutex
	rule   rule
	states []State
	end    error // why there is no step from the last state

	gaps, distances, strides []float64 // of the first states
	gauges                   map[*quantity.Measure]*gauge
}

// New prepares a run, from the values of the kind's Needs.
func (kind *Kind) New(v quantity.Values) (r *Run, err error) {
	start := Start.In(v)
	r = &Run{Kind: kind, Given: v, Start: Step{X: geom.Pt(start.X, start.Y)}, Variables: start.Size, Label: kind.Label}
	if r.rule, err = kind.begin(r, v); err != nil {
		return nil, err
	}
	r.states = []State{{Step: r.Start, Best: r.Start.F, first: r.Start.F}}
	return r, nil
}

// Trace is a run as it stands after k steps.
type Trace struct {
	*Run
	K int
	// States holds x⁰ … x^k, or fewer if the method has stopped. It is shared.
	States []State
	// Next is x^(k+1), or nil if there is none. Stopped then gives the reason,
	// unless a key is at fault, which is an error only for a larger k.
	// Stopped also tells of a cycle, round which the points go on.
	Next    *State
	Stopped Stop

	ahead []State
}

// Last returns x^k. A method that has stopped keeps its last point.
func (t Trace) Last() State { return t.States[len(t.States)-1] }

// Ahead returns the states with Next, if there is one. It is shared.
func (t Trace) Ahead() []State { return t.ahead }

// After returns the run after k steps. The error is that of the first step, or of one from x^i with i < k.
func (r *Run) After(k int) (Trace, error) {
	if k < 0 || k > MaxSteps {
		return Trace{}, fmt.Errorf("k must be from 0 to %d, but is %d", MaxSteps, k)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for len(r.states) <= k+1 && r.end == nil {
		now := r.states[len(r.states)-1]
		var step Step
		if step, r.end = r.rule(now); r.end == nil {
			r.states = append(r.states, State{Step: step, K: now.K + 1, Best: min(now.Best, step.F), first: now.first})
		}
	}
	t := Trace{Run: r, K: k, States: slices.Clip(r.states[:min(k+1, len(r.states))])}
	t.ahead = slices.Clip(r.states[:min(k+2, len(r.states))])
	if k+1 < len(r.states) {
		if t.Next = &r.states[k+1]; t.Last().Period > 0 {
			t.Stopped = cycle(t.Last().Period)
		}
	} else if !errors.As(r.end, &t.Stopped) && (k >= len(r.states) || len(r.states) == 1) {
		return Trace{}, r.end
	}
	return t, nil
}

// Names returns those that the scene's method assigns.
func (r *Run) Names() []string {
	if r.Iteration == nil {
		return nil
	}
	return r.Iteration.Names
}

// Value returns what a step has under a name, or nil.
func (s Step) Value(name string) any {
	if i := slices.IndexFunc(s.Values, func(v Value) bool { return v.Name == name }); i >= 0 {
		return s.Values[i].Is
	}
	return nil
}
