package figure

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/geom"
	"figgen/internal/layout"
	"figgen/internal/layout/mathtext"

	"figgen/internal/scene"
)

// panels describes each view for the layout, but for its legend.
func panels(s *scene.Scene, framings []*view.Framing) ([]layout.Panel, error) {
	boxes, err := windows(s, framings)
	if err != nil {
		return nil, err
	}
	all := make([]layout.Panel, len(s.Views))
	for i, box := range boxes {
		v, look := s.Views[i], framings[i].Look()
		all[i] = layout.Panel{
			Window: box, Grid: !v.Hide[view.PartGrid], Group: v.Group,
			X:    layout.Axis{Scale: look.XScale, Fixed: v.X != nil, GivenTicks: v.HasTicks[0], Whole: look.WholeX},
			Y:    layout.Axis{Scale: look.YScale, Fixed: v.Y != nil, GivenTicks: v.HasTicks[1], Zero: framings[i].Zero()},
			Axes: look.Axes, EqualAspect: look.EqualAspect, InlineLegend: look.InlineLegend,
		}
		all[i].XLabel, all[i].YLabel = framings[i].LabelsIn(s.Kept[0].Views[i])
		if s.Output.Letters {
			all[i].Letter = layout.Letter(i)
		}
	}
	return all, nil
}

// title is a view's own, or else its kind's, which a single view does without.
func title(s *scene.Scene, i int, frame scene.Frame) string {
	if s.Views[i].Hide[view.PartTitle] {
		return ""
	}
	return shownTitle(s, i, frame)
}

func shownTitle(s *scene.Scene, i int, frame scene.Frame) string {
	v := s.Views[i]
	if v.Title != nil {
		return v.TitleIn(frame.Views[i])
	}
	usual := v.Kind.Title
	if len(s.Views) == 1 {
		usual = ""
	}
	if name, telling := v.Symbol(); !telling {
		usual = "$" + name + " = {}$" + mathtext.Formula(v.Function)
	} else if name != "f" && usual != "" {
		usual += " of $" + name + "$"
	}
	return usual
}

func windows(s *scene.Scene, framings []*view.Framing) ([]geom.Box, error) {
	groups := map[string][]*view.Framing{}
	for i, v := range s.Views {
		if err := framings[i].Check(); err != nil {
			return nil, err
		}
		groups[v.Group] = append(groups[v.Group], framings[i])
	}
	boxes := make([]geom.Box, len(s.Views))
	for i, v := range s.Views {
		alike, ok := groups[v.Group], false
		if len(alike) > 1 {
			boxes[i], ok = view.Shared(alike)
		}
		if !ok {
			boxes[i] = framings[i].Window()
		}
	}
	return boxes, nil
}

// mostRepeated is how many texts that stand still are measured again in each frame, beside
// those that move. Any more count in the first frame and the last.
const mostRepeated = 16

// sketch draws frames roughly, before the sizes of the plots are known. It keeps only the marks
// that have text beside them, and gives each view a legend entry for whatever it shows in any frame.
func (f *Figure) sketch(frames []scene.Frame) (sketches []layout.Frame, legends [][]mark.Mark) {
	plots := make([]*view.Plot, len(f.framings))
	for i, p := range f.spec.Panels {
		plots[i] = f.framings[i].Sketch(p.Window)
	}
	sketches, legends = make([]layout.Frame, len(frames)), make([][]mark.Mark, len(plots))
	for k, frame := range frames {
		sketches[k] = f.texts(frame)
		for i, marks := range marksOf(plots, frame) {
			still := 0
			for _, m := range marks {
				if p := &f.spec.Panels[i]; m.Role == mark.Fill {
					if p.Bar == nil {
						p.Bar, p.Grid = map[string]bool{}, false
					}
					p.Bar[m.Upto] = true
				}
				shows := slices.IndexFunc(m.Points, func(p geom.Point) bool { return m.Shape != mark.Dots || f.spec.Panels[i].Window.Contains(p) })
				if shows < 0 || m.Text+m.Legend == "" {
					continue
				}
				m.Points, m.Holes = []geom.Point{m.Points[shows]}, nil
				if legends[i] = layout.AddEntries(legends[i], []mark.Mark{m}); m.Text == "" {
					continue
				}
				if m.Still != nil {
					still++
				}
				if m.Still == nil || still <= mostRepeated || k == 0 || k == len(frames)-1 {
					sketches[k].Panels[i].Marks = append(sketches[k].Panels[i].Marks, m)
				}
			}
		}
	}
	return sketches, legends
}

// needed reports whether a legend tells anything. The one curve f needs no key.
func needed(legend []mark.Mark, p layout.Panel) bool {
	return len(legend) > 1 || len(legend) == 1 && (legend[0].Legend != "$f$" || p.InlineLegend)
}

// addLegends gives the panels those legends that are to be shown.
func addLegends(panels []layout.Panel, s *scene.Scene, legends [][]mark.Mark) {
	for i, legend := range legends {
		if needed(legend, panels[i]) && !s.Views[i].Hide[view.PartLegend] {
			panels[i].Legend = legend
		}
	}
}

// measured adds to the sketches the readouts of the frames that the scene has not kept.
func (f *Figure) measured(sketches []layout.Frame) []layout.Frame {
	if len(sketches) == f.scene.Frames() {
		return sketches
	}
	frames := slices.Clone(sketches)
	for k := range f.scene.Frames() {
		frame := sketches[0]
		frame.Panels = make([]layout.Content, len(frame.Panels))
		f.readouts.write(&frame, func(p *printed) []float64 { return p.in(k) })
		frames = append(frames, frame)
	}
	return frames
}
