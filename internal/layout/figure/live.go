package figure

import (
	"figgen/internal/draw/mark"
	"figgen/internal/scene"
)

// LendWindows gives the figure's windows to another reading of its scene, which is not yet laid out or shared.
func (f *Figure) LendWindows(to *scene.Scene) {
	for i, v := range to.Views {
		if w := f.Window(i); w.Axes != mark.NoAxes && f.spec.Panels[i].Y.Zero == 0 {
			v.X, v.Y = &[2]float64{w.X.Lo, w.X.Hi}, &[2]float64{w.Y.Lo, w.Y.Hi}
		}
	}
}
