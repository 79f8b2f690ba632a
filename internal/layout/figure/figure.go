// Package figure joins a scene to its views and its layout, and draws its pages.
package figure

import (
	"errors"
	"fmt"
	"slices"

	"figgen/internal/draw/mark"
	"figgen/internal/draw/view"
	"figgen/internal/layout"
	"figgen/internal/layout/mathtext"
	"figgen/internal/layout/numeral"
	"figgen/internal/layout/page"
	"figgen/internal/layout/theme"
	"figgen/internal/scene"
)

// sheetFrames is how many frames stand for an animation in print.
const sheetFrames = 6

// Figure is a scene that is ready to draw. It is safe for concurrent use.
type Figure struct {
	scene  *scene.Scene
	layout *layout.Layout
	plots  []*view.Plot
}

// New settles the windows and the layout of a scene. Its error is a scene.Problems.
func New(s *scene.Scene) (*Figure, error) {
	framings := make([]*view.Framing, len(s.Views))
	for i, survey := range s.Surveys {
		framings[i] = survey.Framing(kept(s, i))
	}
	described, err := panels(s, framings)
	if err != nil {
		return nil, scene.Problems{s.ProblemAt("function", err.Error(), "scale the function or its parameters down")}
	}
	tagged := sketch(described, s, framings)
	out := s.Output
	spec := layout.Figure{
		Width: out.Width, Height: out.Height, OpenWidth: !out.WidthGiven, OpenHeight: !out.HeightGiven,
		DPI: out.DPI, FontSize: out.FontSize, Theme: theme.New(out.Theme, out.Colors), Columns: out.Columns,
		Title: s.Title, Panels: described,
	}
	addReadouts(&spec, s)
	l, err := layout.New(spec)
	if err != nil {
		return nil, scene.Problems{sizeProblem(s, err)}
	}
	f := &Figure{scene: s, layout: l}
	for i, framing := range framings {
		f.plots = append(f.plots, framing.Plot(l.Window(i)))
		if tagged[i] {
			l.Steady(i, len(s.Kept), func(k int) []mark.Mark { return f.plots[i].Marks(s.Kept[k].Views[i]) })
		}
	}
	return f, nil
}

// Marks returns what each view shows of frame k.
func (f *Figure) Marks(k int) [][]mark.Mark {
	frame := f.scene.Frame(k)
	marks := make([][]mark.Mark, len(f.plots))
	for i, p := range f.plots {
		marks[i] = p.Marks(frame.Views[i])
	}
	return marks
}

// Page draws frame k.
func (f *Figure) Page(k int) *page.Page { return f.layout.Page(k, f.Marks(k)) }

// Sheet draws evenly spaced frames, the first and last among them, on one page.
func (f *Figure) Sheet() *page.Page {
	last := f.scene.Frames() - 1
	frames := make([]int, sheetFrames)
	for i := range frames {
		frames[i] = (i*last + (sheetFrames-1)/2) / (sheetFrames - 1)
	}
	var pages []*page.Page
	var captions []string
	for i, k := range slices.Compact(frames) {
		caption := fmt.Sprintf("(%c) Frame %d", 'a'+i, k)
		if sweep := f.scene.Sweep; sweep != nil {
			caption += fmt.Sprintf(": $%s = %s$", sweep.Symbol, numeral.For(sweep.Values).Write(sweep.Values[k]))
		}
		pages, captions = append(pages, f.Page(k)), append(captions, caption)
	}
	return f.layout.Sheet(pages, captions)
}

// Title is the figure's name in plain text: the scene's title, or else that of its only view, or else the output's name.
func (f *Figure) Title() string {
	title := f.scene.Title
	if v := f.scene.Views; title == "" && len(v) == 1 && v[0].Title != nil {
		title = *v[0].Title
	}
	if run, err := mathtext.Typeset(title); err == nil && run.Plain != "" {
		return run.Plain
	}
	return f.scene.Output.Name
}

func sizeProblem(s *scene.Scene, err error) scene.Problem {
	const millimetre = page.PointsPerInch / 25.4
	key, side, size := "output.width", "width", s.Output.Width
	if errors.Is(err, layout.ErrTooLow) {
		key, side, size = "output.height", "height", s.Output.Height
	}
	return s.ProblemAt(key,
		fmt.Sprintf("a %s of %.0f mm (%.0f pixels) is too small to hold the views in %g pt type",
			side, size/millimetre, size*s.Output.DPI/page.PointsPerInch, s.Output.FontSize),
		fmt.Sprintf("give a larger %s, a smaller font_size or fewer views, or shorten the labels", side))
}
