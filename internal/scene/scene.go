// Package scene reads a scene file into a valid Scene, or into problems with
// their positions.
//
// The TOML tree is first made to conform to the table of keys. Its values, and the
// rules that the views declare, become terms, which are bound into cells for the
// scene and for each view. Every frame is then evaluated once, so that a Scene
// cannot fail later.
package scene

import (
	"strings"
	"sync/atomic"

	"figgen/internal/draw/view"
	"figgen/internal/quantity"
	"figgen/internal/scene/output"
	"figgen/internal/scene/source"
	"figgen/internal/scene/sweep"
)

// Problem is an error or a warning at a place in a scene.
type Problem = source.Problem

// Problems is a list of problems in the order of the file.
type Problems = source.Problems

// Scene is a checked scene. It is immutable, and safe for concurrent use.
type Scene struct {
	Path, Title string
	Text        string // the decoded source
	Views       []*view.Spec
	Sweep       *Sweep // nil for a still
	Pinned      bool   // the file has a sweep, and --set has fixed its parameter
	Output      Output
	Warnings    Problems

	// Kept holds the frames that are in memory: all of them, or an even spread with the first and the last.
	Kept []Frame
	// Surveys tells, for each view, what was learnt of every frame as it was checked.
	Surveys []*view.Survey

	root       *source.Node
	main       *panel
	panels     []*panel // one for each view
	nonconvex  bool
	valuesOnly bool
	parameters []Parameter

	stride, weight int  // of Kept
	sealed         bool // it has been checked, and may be shared
	evaluations    atomic.Int64
}

// Sweep is the parameter that moves, and how its frames are played.
type Sweep = sweep.Sweep

// Output says which files to write and how they look.
type Output = output.Settings

// Parameter is a parameter that matters to a scene.
type Parameter struct {
	Name     string
	Text     string // its value as --set would take it; empty when Swept
	Swept    bool
	Computed bool // the file gives it by a formula in other names. The others are free
	Set      bool // by --set
	Implied  bool // it is left at its default
	Limits   quantity.Limits
	Range    *[2]float64     // of its slider, if the scene gives one
	Declared *quantity.Param // finds its value in Frame.Main

	term *term
}

// Frames returns the number of frames, which is 1 for a still.
func (s *Scene) Frames() int {
	if s.Sweep == nil {
		return 1
	}
	return len(s.Sweep.Values)
}

// Parameters returns the parameters that the views use, and then the user's own.
func (s *Scene) Parameters() []Parameter { return s.parameters }

// ProblemAt places a problem at a key such as "output.width"; or, when the
// scene leaves that out, at its table or the top of the file.
func (s *Scene) ProblemAt(key, msg, hint string) Problem {
	n := s.root
	for name := range strings.SplitSeq(key, ".") {
		if n.Get(name) == nil {
			break
		}
		n = n.Get(name)
	}
	return n.Problem(msg, hint)
}

// WarningAt is ProblemAt, for a warning.
func (s *Scene) WarningAt(key, msg, hint string) Problem {
	p := s.ProblemAt(key, msg, hint)
	p.Warning = true
	return p
}

// TitleIn returns the figure's title in one frame.
func (s *Scene) TitleIn(f Frame) string { return view.TitleKey.In(f.Main).String() }
