package figure

import (
	"fmt"
	"slices"

	"figgen/internal/layout/page"
	"figgen/internal/quantity"
	"figgen/internal/scene"
)

// tallest is the height of the text on a page of A4 with narrow margins, in millimetres.
const tallest = 250

// Warnings gives those of the scene, and then what only its layout can tell.
func (f *Figure) Warnings() scene.Problems {
	s := f.scene
	warnings := slices.Clone(s.Warnings)
	for i, framing := range f.framings {
		frames := func(yield func(quantity.Values) bool) {
			for _, frame := range s.Kept {
				if !yield(frame.Views[i]) {
					return
				}
			}
			for k := range s.Frames() {
				if len(s.Kept) == s.Frames() || !yield(s.Frame(k).Views[i]) {
					return
				}
			}
		}
		if f.plots[i].IsRough(s.Kept[len(s.Kept)/2].Views[i]) {
			warnings = append(warnings, s.WarnOfDetail(i)...)
		}
		// A sketch is quick, and finds nearly every mark.
		if window := f.Window(i); len(framing.Sketch(window.Box).Undrawn(slices.Values(s.KeptOf(i)))) > 0 {
			warnings = append(warnings, s.WarnOfUndrawn(i, framing.Plot(window).Undrawn(frames))...)
		}
	}
	if s.Output.ForPrint && !s.Output.HeightGiven {
		if height := f.layout.Draw(f.texts(s.Kept[0])).Height * 25.4 / page.PointsPerInch; height > tallest {
			warnings = append(warnings, s.WarningAt("output.preset", fmt.Sprintf("the figure is %.0f mm high, which is more than a page holds", height),
				"share the views between two scenes"))
		}
	}
	return warnings
}
