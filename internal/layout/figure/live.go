package figure

import (
	"sync"

	"figgen/internal/draw/mark"
	"figgen/internal/geom"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/scene"
)

// Plot returns where the window of view i lies on the page.
func (f *Figure) Plot(i int) geom.Box { return f.layout.Plot(i) }

// Like lays out another reading of the figure's scene, which is not yet shared, in the figure's own windows.
func (f *Figure) Like(s *scene.Scene) (*Figure, error) {
	for i, v := range s.Views {
		if w := f.Window(i); v.Kind.Axes != mark.NoAxes && f.spec.Panels[i].Y.Zero == 0 {
			v.X, v.Y = &[2]float64{w.X.Lo, w.X.Hi}, &[2]float64{w.Y.Lo, w.Y.Hi}
		}
	}
	return layOut(s, f.framings)
}

// Swept returns a function that writes the swept parameter of a frame in plain text, as "t = 0.25".
func (f *Figure) Swept() func(k int) string {
	w := f.scene.Sweep
	style := sync.OnceValue(func() numeral.Style {
		if w.Seconds != nil {
			return numeral.ForPairs(w.Values, w.Seconds)
		}
		return numeral.ForSeries(w.Values).Style
	})
	return func(k int) string {
		value := style().Write(w.Values[k])
		if w.Seconds != nil {
			value = style().Pair(w.Values[k], w.Seconds[k])
		}
		run, err := mathtext.Typeset("$" + w.Symbol + " = " + value + "$")
		if err != nil {
			return ""
		}
		return run.Plain
	}
}
