package model

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"figgen/internal/geom"
	"figgen/pkg/plq"
)

// Function is a convex function of one variable.
type Function interface {
	Eval(x float64) float64
	Domain() plq.Interval
}

// Stage is the model of one variable after some cuts.
type Stage struct {
	// Cuts holds the tangents in the order in which they were taken. It is shared.
	Cuts []Cut
	// Func is their maximum, on the whole line.
	Func plq.Func
	// Next is its minimiser in the domain that is nearest to the last cut, Lowest
	// its value there, and Gap is f(Next) − Lowest.
	Next, Lowest, Gap float64
}

// Stages is the cutting-planes method of one variable with no box: the first cuts
// are at given points, and each later one is at the minimiser of the model
// before. Each cut is computed once. It is safe for concurrent use.
type Stages struct {
	f      Function
	slopes func(x float64) plq.Interval
	start  []float64

	mu     sync.Mutex
	model  Model
	stages []func() (Stage, error)
	ended  bool // the last stage stands for all later ones
}

// NewStages prepares the method for f, whose subdifferential is slopes.
func NewStages(f Function, slopes func(x float64) plq.Interval, start []float64) *Stages {
	domain := f.Domain()
	return &Stages{f: f, slopes: slopes, start: start, model: Model{Set: Set{Box: geom.Box{X: geom.Span{Lo: domain.Lower, Hi: domain.Upper}}}}}
}

// After returns the stage with the given number of cuts, or the first whose gap
// is 0. It is an error if f has no subgradient at a cut, or the model has no minimum.
func (s *Stages) After(cuts int) (Stage, error) {
	if len(s.start) == 0 || cuts < 1 {
		return Stage{}, errors.New("cutting planes need at least one starting point and one cut")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.stages) < cuts && !s.ended {
		stage, err := s.advance()
		s.stages = append(s.stages, sync.OnceValues(func() (Stage, error) {
			if err == nil {
				stage.Func, err = Envelope(stage.Cuts)
			}
			return stage, err
		}))
	}
	return s.stages[min(cuts, len(s.stages))-1]()
}

// advance takes one more cut.
func (s *Stages) advance() (Stage, error) {
	m, k := &s.model, len(s.stages)
	var x geom.Point
	if k < len(s.start) {
		x.X = s.start[k]
	} else {
		x = m.Lowest(m.cuts[k-1].At)
	}
	cut, err := s.cutAt(x, k < len(s.start))
	if err != nil {
		s.ended = true
		return Stage{}, err
	}
	m.Add(cut)
	stage := Stage{Cuts: m.Cuts(), Next: m.Lowest(x).X}
	const unbounded = "the model has no minimum, as every tangent %s; " +
		"it needs a starting point to the %s of the minimiser of f, where the slope is %s"
	switch {
	case math.IsInf(stage.Next, 1):
		stage, err = Stage{}, fmt.Errorf(unbounded, "falls", "right", "positive")
	case math.IsInf(stage.Next, -1):
		stage, err = Stage{}, fmt.Errorf(unbounded, "rises", "left", "negative")
	default:
		stage.Lowest, stage.Gap = gapOver(m.valley.cuts(), geom.Point{X: stage.Next}, s.f.Eval(stage.Next))
	}
	s.ended = k+1 >= len(s.start) && !(stage.Gap > 0)
	return stage, err
}

// cutAt returns the tangent at x, which was either given or found by the method.
func (s *Stages) cutAt(x geom.Point, given bool) (Cut, error) {
	value, slopes := s.f.Eval(x.X), s.slopes(x.X)
	switch {
	case !slopes.IsEmpty():
		return Cut{At: x, Value: value, Slope: geom.Point{X: slopes.Project(0)}}, nil
	case !given:
		return Cut{}, fmt.Errorf("the model is lowest at x = %g, where f has no subgradient; "+
			"start from points on both sides of the minimiser of f", x.X)
	case value < math.Inf(1):
		return Cut{}, fmt.Errorf("f has no subgradient at the starting point %g; start from a point where f has a tangent", x.X)
	}
	return Cut{}, fmt.Errorf("the starting point %g is outside the domain of f, which runs from %g to %g",
		x.X, s.f.Domain().Lower, s.f.Domain().Upper)
}
