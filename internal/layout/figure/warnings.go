package figure

import (
	"fmt"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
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
		short := f.plots[i].Shortfalls(s.Kept[len(s.Kept)/2].Views[i])
		if short&view.CutShort != 0 {
			warnings = append(warnings, s.WarnOfView(i, "a flow line has reached its limit of length or steps, so it is drawn only that far",
				"it neither leaves the window, rests nor closes; try a start nearer to where it is heading")...)
		}
		if short&view.Rough != 0 {
			warnings = append(warnings, s.WarnOfView(i, "this view has more detail than can be traced, so its finest level curves or sets may be wrong",
				"a formula may swing without end, or be constant up to rounding; try a smaller window or fewer levels")...)
		}
		if f.lacksCone(i) {
			warnings = append(warnings, s.WarnOfView(i, "the cone lies outside this view's box, so it is not drawn", `widen x, y or z, or write hide = ["cone"]`)...)
		}
		// A sketch is quick, and finds nearly every mark.
		if window := f.Window(i); len(framing.Sketch(window.Box).Undrawn(slices.Values(s.KeptOf(i)))) > 0 {
			warnings = append(warnings, s.WarnOfUndrawn(i, framing.Plot(window).Undrawn(frames))...)
		}
	}
	warnings = append(warnings, s.WarnOfIdle(f.changes)...)
	if s.Output.ForPrint && !s.Output.HeightGiven {
		if height := f.layout.Draw(f.texts(s.Kept[0])).Height * 25.4 / page.PointsPerInch; height > tallest {
			warnings = append(warnings, s.WarningAt("output.preset", fmt.Sprintf("the figure is %.0f mm high, which is more than a page holds", height),
				"share the views between two scenes"))
		}
	}
	return warnings
}

// lacksCone reports whether view i is a surface that has a cone, and shows nothing of it in any frame.
func (f *Figure) lacksCone(i int) bool {
	v, frames := f.scene.Views[i], f.scene.KeptOf(i)
	if v.Kind.Place == nil || v.Hide[view.PartCone] {
		return false
	}
	sketch, convex := f.framings[i].Sketch(f.Window(i).Box), false
	for _, values := range frames {
		if g, ok := quantity.IfConvex.Lookup(values); !ok || g.Nonconvex {
			continue
		}
		if convex = true; slices.ContainsFunc(sketch.Marks(values), func(m mark.Mark) bool { return m.Role == mark.Anchor }) {
			return false
		}
	}
	return convex && !f.framings[i].Hides(view.PartCone, f.Window(i), slices.Values(frames))
}

// changes reports whether view i would show a part, were that not hidden.
func (f *Figure) changes(i int, part string) bool {
	s, v := f.scene, f.scene.Views[i]
	switch {
	case part == view.PartTitle:
		return shownTitle(s, i, s.Kept[0]) != ""
	case part == view.PartLegend:
		_, legends := f.sketch(s.Kept)
		return needed(legends[i], f.spec.Panels[i])
	case part == view.PartReadout:
		return slices.ContainsFunc(s.Surveys, func(survey *view.Survey) bool { return len(survey.Series) > 0 })
	case part == view.PartInterval && v.Kind.Name == "primal" && !v.Kind.Plane: // released scenes say this, and must gain no warning
		return true
	case part == view.PartGrid && v.Kind.Place == nil:
		return f.spec.Panels[i].Axes == mark.BoxAxes
	}
	return f.framings[i].Hides(part, f.Window(i), slices.Values(s.KeptOf(i)))
}
