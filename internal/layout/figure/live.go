package figure

import (
	"fmt"
	"math"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/quantity"
	"figgen/internal/scene"
)

// Handle is a plot in which a pointer sets parameters of the scene.
type Handle struct {
	Plot  geom.Box
	Turns bool    // the parameters are angles in degrees, and have no axes
	Along []Ruler // the abscissa, and perhaps the ordinate
}

// Ruler is an axis that stands for a parameter, or for one part of a pair.
type Ruler struct {
	Name   string // empty if the view has a value of its own
	Part   int
	Lo, Hi float64
	Log    bool
}

// Handles lists the plots that can be dragged.
func (f *Figure) Handles() (handles []Handle) {
	for i, v := range f.scene.Views {
		w := f.Window(i)
		h := Handle{Plot: f.layout.Plot(i), Turns: v.Kind.Axes == mark.NoAxes}
		axes := []Ruler{{Lo: w.X.Lo, Hi: w.X.Hi, Log: w.XScale == mark.Log}, {Lo: w.Y.Lo, Hi: w.Y.Hi, Log: w.YScale == mark.Log}}
		for _, source := range v.Kind.Dragged {
			p := source.Declared().(*quantity.Param)
			parts := 1
			if _, isPair := f.scene.Kept[0].Main.Get(p).(quantity.Point); isPair {
				parts = 2
			}
			for part := 0; part < parts && len(axes) > 0; part++ {
				if f.follows(i, p) {
					axes[0].Name, axes[0].Part = p.Name, part
				}
				h.Along, axes = append(h.Along, axes[0]), axes[1:]
			}
		}
		if slices.ContainsFunc(h.Along, func(r Ruler) bool { return r.Name != "" }) {
			handles = append(handles, h)
		}
	}
	return handles
}

// follows reports whether view i changes with a parameter of the scene. The user's own marks
// may use any, so unless the view's kind does, two frames are tried with another value.
func (f *Figure) follows(i int, p *quantity.Param) bool {
	s, v := f.scene, f.scene.Views[i]
	own := v.Shown
	if s.Sweep != nil || s.Pinned {
		own = own[1:] // after the swept parameter
	}
	if slices.Contains(own, p) || !slices.ContainsFunc(s.Parameters(), func(q scene.Parameter) bool { return q.Declared == p }) {
		return false
	}
	if slices.Contains(v.Kind.Params(), p) {
		return true
	}
	shown := func(frame scene.Frame) string {
		marks := f.framings[i].Sketch(f.Window(i).Box).Marks(frame.Views[i])
		for n := range marks {
			marks[n].Still = nil
		}
		return fmt.Sprint(marks, f.texts(frame).Title, title(s, i, frame))
	}
	return slices.ContainsFunc([]scene.Frame{s.Kept[0], s.Kept[len(s.Kept)/2]}, func(frame scene.Frame) bool {
		at := quantity.Of[quantity.Point]{Source: p}.In(frame.Main)
		other := func(v float64) float64 { return v + (math.Abs(v)+1)/math.Pi }
		tried, err := s.FrameWith(frame.Number, map[string][]float64{p.Name: []float64{other(at.X), other(at.Y)}[:at.Size]})
		return err != nil || shown(tried) != shown(frame)
	})
}

// Idle lists the parameters that a scene has only because every scene does, and that change nothing in its figure.
func (f *Figure) Idle() (names []string) {
	for _, p := range f.scene.Parameters() {
		idle := p.Declared.Universal && !p.Swept
		for i := range f.scene.Views {
			idle = idle && !f.follows(i, p.Declared)
		}
		if idle {
			names = append(names, p.Name)
		}
	}
	return names
}

// LendWindows gives the figure's windows to another reading of its scene, which is not yet laid out or shared.
func (f *Figure) LendWindows(to *scene.Scene) {
	for i, v := range to.Views {
		if w := f.Window(i); v.Kind.Axes != mark.NoAxes && f.spec.Panels[i].Y.Zero == 0 {
			v.X, v.Y = &[2]float64{w.X.Lo, w.X.Hi}, &[2]float64{w.Y.Lo, w.Y.Hi}
		}
	}
}
