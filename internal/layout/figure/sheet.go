package figure

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/layout"
	"figgen/internal/layout/numeral"
	"figgen/internal/layout/page"
	"figgen/internal/scene"
)

// sheetFrames is how many frames stand for an animation in print, unless the scene lists its own.
const sheetFrames = 6

// Sheet draws some frames on one page: evenly spaced ones, with the first and the last, or those that the scene lists.
func (f *Figure) Sheet() *page.Page {
	var frames []scene.Frame
	for _, k := range f.sheetNumbers() {
		frames = append(frames, f.scene.Frame(k))
	}
	spec := f.spec
	spec.Frames, _ = f.sketch(frames)
	f.nameSweep(spec.Frames, frames)
	sheet, err := layout.NewSheet(spec)
	if err != nil { // no size holds a frame's caption, so the figure itself must do
		return f.Draw(frames[0])
	}
	plots := f.plotsOn(sheet.Layout)
	marks := make([][][]mark.Mark, len(frames))
	for n, frame := range frames {
		marks[n] = marksOf(plots, frame)
	}
	return sheet.Draw(marks)
}

func (f *Figure) sheetNumbers() []int {
	if listed := f.scene.Output.Sheet; len(listed) > 0 {
		return listed
	}
	numbers, last := make([]int, sheetFrames), f.scene.Frames()-1
	for i := range numbers {
		numbers[i] = (i*last + (sheetFrames-1)/2) / (sheetFrames - 1)
	}
	return slices.Compact(numbers)
}

// nameSweep adds the swept parameter to frames that do not print it, since nothing else tells them apart.
func (f *Figure) nameSweep(shown []layout.Frame, frames []scene.Frame) {
	sweep := f.scene.Sweep
	if sweep == nil || slices.ContainsFunc(f.readouts.all, func(p *printed) bool { return p.Name == sweep.Symbol }) {
		return
	}
	style := numeral.ForPairs(sweep.Values, sweep.Seconds)
	for n, frame := range frames {
		value := style.Write(sweep.Values[frame.Number])
		if sweep.Seconds != nil {
			value = style.Pair(sweep.Values[frame.Number], sweep.Seconds[frame.Number])
		}
		shown[n].Readout = slices.Insert(shown[n].Readout, 0, layout.Reading{Name: sweep.Symbol, Value: value})
	}
}
