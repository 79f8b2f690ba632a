package figure

import (
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/layout"
	"figgen/internal/layout/mathtext"
	"figgen/internal/quantity"
	"figgen/internal/scene"
)

// panels describes each view for the layout, but for its legend and its readout.
func panels(s *scene.Scene, framings []*view.Framing) ([]layout.Panel, error) {
	boxes, err := windows(s, framings)
	if err != nil {
		return nil, err
	}
	all := make([]layout.Panel, len(s.Views))
	for i, box := range boxes {
		v := s.Views[i]
		all[i] = layout.Panel{
			Window: box, Title: title(s, v), Grid: !v.Hide[view.PartGrid], Group: v.Group,
			XLabel: given(v.XLabel, v.Kind.XLabel), YLabel: given(v.YLabel, v.Kind.YLabel),
		}
	}
	return all, nil
}

func given(text *string, otherwise string) string {
	if text != nil {
		return *text
	}
	return otherwise
}

// title is a view's own, or else its kind's, which a single view does without.
func title(s *scene.Scene, v *view.Spec) string {
	if v.Hide[view.PartTitle] {
		return ""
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
	return given(v.Title, usual)
}

// kept returns the frames of one view that the scene has in memory.
func kept(s *scene.Scene, view int) []quantity.Values {
	frames := make([]quantity.Values, len(s.Kept))
	for k, frame := range s.Kept {
		frames[k] = frame.Views[view]
	}
	return frames
}

func windows(s *scene.Scene, framings []*view.Framing) ([]mark.Box, error) {
	groups := map[string][]*view.Framing{}
	for i, v := range s.Views {
		if err := framings[i].Check(); err != nil {
			return nil, err
		}
		groups[v.Group] = append(groups[v.Group], framings[i])
	}
	boxes := make([]mark.Box, len(s.Views))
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

// sketch draws the frames roughly. It gives each panel a legend entry for
// whatever it shows in any frame, and reports which panels have tags.
func sketch(panels []layout.Panel, s *scene.Scene, framings []*view.Framing) (tagged []bool) {
	tagged = make([]bool, len(panels))
	plots := make([]*view.Plot, len(panels))
	for i, p := range panels {
		plots[i] = framings[i].Sketch(p.Window)
	}
	for _, frame := range s.Kept {
		for i, in := range frame.Views {
			marks := slices.DeleteFunc(plots[i].Marks(in), func(m mark.Mark) bool {
				return m.Shape == mark.Dots && !slices.ContainsFunc(m.Points, panels[i].Window.Contains)
			})
			// The ∅ beside a guide has nothing to dodge.
			tagged[i] = tagged[i] || slices.ContainsFunc(marks, func(m mark.Mark) bool { return m.Shape == mark.Tag && m.Role != mark.Guide })
			if !s.Views[i].Hide[view.PartLegend] {
				panels[i].Legend = layout.AddEntries(panels[i].Legend, marks)
			}
		}
	}
	for i, p := range panels {
		if len(p.Legend) == 1 && p.Legend[0].Legend == "$f$" {
			panels[i].Legend = nil // one curve needs no key
		}
	}
	return tagged
}
