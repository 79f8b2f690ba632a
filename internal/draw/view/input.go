package view

import (
	"figgen/pkg/epssub"
	"figgen/pkg/plq"
)

// Input is the mathematics of one view in one frame.
type Input struct {
	F *Function

	Xbar, Eps, Lambda float64
	Subgradient       Choice
	Cuts              int
	Params            []Param // the user's own parameters, in the file's order

	Levels []float64 // graph: further values of ε
	Start  []float64 // cutting-planes: the starting points
	Curves []Overlay // function: what to draw; empty means F
	Labels []Label
}

// Param is a named number.
type Param struct {
	Name  string
	Value float64
}

// Label is a user's text at a point of the plot.
type Label struct {
	X, Y float64
	Text string
}

// Overlay is one curve of a function view.
type Overlay struct {
	F       *Function
	Formula string // as typed
	Label   string // empty when the scene gives none
}

// Choice picks the subgradient that the Brøndsted–Rockafellar view stars. The
// zero Choice is the lower bound.
type Choice struct {
	Upper  bool    // the upper bound
	Number bool    // Value, in place of a bound
	Value  float64 // finite
}

// Curve is a function that can be drawn, convex or not. plq.Func is one.
type Curve interface {
	Eval(x float64) float64
	// Breakpoints lists, in order, where the curve may have a kink, a jump or an end.
	Breakpoints() []float64
	// Limits returns the one-sided limits at x, which are +∞ outside the domain.
	Limits(x float64) (left, right float64)
}

// Function is a compiled function. Frames with the same function share one *Function.
type Function struct {
	Curve     Curve           // a plq.Func when the function is PLQ
	Sub       epssub.Function // nil when no view needs ∂εf
	Nonconvex bool            // f is not convex, and Sub is Algorithm 1
}

// PLQ returns the function's matrix form, if it has one.
func (f *Function) PLQ() (plq.Func, bool) {
	p, ok := f.Curve.(plq.Func)
	return p, ok
}

// hull returns the closed convex hull of the function.
func (f *Function) hull() epssub.Function {
	if f.Nonconvex {
		return f.Sub.Conjugate().Conjugate()
	}
	return f.Sub
}

// Value returns a numeric parameter, built in or the user's, by name.
func (in Input) Value(name string) (float64, bool) {
	switch name {
	case "xbar":
		return in.Xbar, true
	case "eps":
		return in.Eps, true
	case "lambda":
		return in.Lambda, true
	case "cuts":
		return float64(in.Cuts), true
	case "subgradient":
		return in.Subgradient.Value, in.Subgradient.Number
	}
	for _, p := range in.Params {
		if p.Name == name {
			return p.Value, true
		}
	}
	return 0, false
}

// Support returns ∂εf(x̄).
func (in Input) Support() epssub.Support { return in.F.Sub.Support(in.Xbar, in.Eps) }

// Star is the starred point (x̄, S) of the Brøndsted–Rockafellar view.
type Star struct {
	S        float64
	Inside   bool    // S is in ∂εf(x̄)
	X, Slope float64 // (x_λ, s_λ), when Inside
}

// of applies the choice to an interval. An infinite bound gives way to the other one, or to 0.
func (c Choice) of(v epssub.Interval) float64 {
	if c.Upper {
		v.Lower, v.Upper = v.Upper, v.Lower
	}
	switch {
	case c.Number:
		return c.Value
	case finite(v.Lower):
		return v.Lower
	case finite(v.Upper):
		return v.Upper
	}
	return 0
}

// Star applies the choice of subgradient.
func (in Input) Star() Star {
	s := in.Subgradient.of(in.Support().Interval)
	x, slope, err := epssub.BrondstedRockafellar(in.F.Sub, in.Xbar, in.Eps, in.Lambda, s)
	return Star{S: s, Inside: err == nil, X: x, Slope: slope}
}

// Model runs the cutting-planes method.
func (in Input) Model() (epssub.Model, error) {
	return epssub.CuttingPlanes(in.F.Sub, in.Start, in.Cuts)
}
